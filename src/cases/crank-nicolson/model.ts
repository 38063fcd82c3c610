import { evenlySpaced } from "../../core/axis.js";
import { abs, type Complex, type ComplexArray, complex, elementAt, exp, multiply, polar, scale, subtract } from "../../core/complex.js";
import { amplificationFactor, marchModelEquation, type ModelOperator, type ModelScheme, solveTwoPoint } from "../../propagators/crank-nicolson/model-equation.js";
import { casesFrom, orderMiss } from "../boundaries/support.js";
import type { Case } from "../case.js";

const largestError = (field: ComplexArray, nodes: ArrayLike<number>, exact: (z: number) => Complex): number =>
  Math.max(...Array.from(nodes, (z, j) => abs(subtract(elementAt(field, j), exact(z)))));

/** Claerbout's equation with k₀ = 2, in a guide 10 deep with a Robin bottom. */
const CLAERBOUT: ModelScheme = { denominator: 0.25, rates: [0, 1] };
const robinGuide = (cells: number, potential: ModelOperator["potential"]): ModelOperator =>
  ({ nodes: evenlySpaced(0, 10, cells + 1), diffusion: 0.25, potential, robin: 0.5 });

function changingMediumError(steps: number): number {
  const kappa = 0.8391345549528787;
  const [first, last] = [0, 0.2].map((change) => change - kappa ** 2 / 4);
  const phase = 100 * (4 * (last - first) - 16 * Math.log((4 + last) / (4 + first)));
  const operator = robinGuide(steps, (_, range) => 0.01 * range);
  const { field } = marchModelEquation(operator, CLAERBOUT, evenlySpaced(0, 20, steps + 1), (z) => Math.sin(kappa * z));
  return largestError(field, operator.nodes, (z) => polar(Math.sin(kappa * z), phase));
}

function stMaryCases(): Case[] {
  const make = casesFrom("crank-nicolson", "St. Mary and Lee (1985)");
  const [exact, ranges] = ["A solution in closed form", evenlySpaced(0, 20, 21)];
  return [
    make("changing-medium", exact, "largest error", 6e-4, () => changingMediumError(200)),
    make("changing-medium-order", exact, "miss of order 2", 0.1, () => orderMiss(changingMediumError(100), changingMediumError(200), 2)),
    make("unitary", "The norm is conserved", "change of the norm", 1e-12, () =>
      Math.abs(marchModelEquation(robinGuide(100, (z) => 0.3 * Math.sin(37 * z * z)), CLAERBOUT, ranges, (z) => polar(1, 5 * z * z)).largestGrowth - 1)),
    make("stationary", exact, "largest error", 1e-10, () => {
      const operator = { ...robinGuide(50, () => 0), robinValue: 3 };
      return largestError(marchModelEquation(operator, CLAERBOUT, ranges, (z) => z / 2).field, operator.nodes, (z) => complex(z / 2));
    }),
    make("forward-growth", "The amplification factor of a discrete mode", "error of the factor", 1e-12, () => {
      const [scheme, kappa] = [{ ...CLAERBOUT, stepping: "forward-euler" } as const, 0.25 * Math.PI];
      const { largestGrowth } = marchModelEquation({ ...robinGuide(10, () => 0), robin: 0 }, scheme, [0, 1, 2], (z) => Math.sin(kappa * z));
      return Math.abs(largestGrowth - abs(amplificationFactor(scheme, 1, -(Math.sin(kappa / 2) ** 2))));
    }),
  ];
}

const EIGENVALUE = -0.2372446626386292;

/** `count` cells between two values, whose widths alternate as 1 to 2. The first value is left out. */
const alternating = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * (i + (i % 2 ? 1 : 2 / 3))) / count);

function layeredGuide(cells: number): ModelOperator {
  const nodes = [0, ...alternating(0, 0.4, cells / 2), ...alternating(0.4, 1, cells / 2)];
  return { nodes, diffusion: 0.01, robin: 1, weight: (z) => (z < 0.4 ? 1 : 0.6), potential: (z, range) => complex((z < 0.4 ? 0.1 : -0.1) + 0.2 * range, 0.05) };
}

function layeredMode(z: number): number {
  const [above, below] = [0.1, -0.1].map((potential) => Math.sqrt((potential - EIGENVALUE) / 0.01));
  if (z <= 0.4) return Math.sin(above * z);
  return Math.sin(0.4 * above) * Math.cos(below * (z - 0.4)) + (above * Math.cos(0.4 * above) * Math.sin(below * (z - 0.4))) / (0.6 * below);
}

function roughMeshError(cells: number, stepping: ModelScheme["stepping"]): number {
  const operator = layeredGuide(cells);
  const logarithm = (range: number): Complex => {
    const value = complex(1 + 0.25 * (EIGENVALUE + 0.2 * range), 0.0125);
    return complex(Math.log(abs(value)), Math.atan2(value.im, value.re));
  };
  const factor = exp(multiply(complex(0, -40), subtract(logarithm(1), logarithm(0))));
  const { field } = marchModelEquation(operator, { denominator: 0.25, rates: [-2, 0], stepping }, [0, ...alternating(0, 1, cells)], layeredMode);
  return largestError(field, operator.nodes, (z) => scale(factor, layeredMode(z)));
}

function twoPointError(cells: number): number {
  const operator = layeredGuide(cells);
  return largestError(solveTwoPoint(operator, (z) => scale(complex(EIGENVALUE + 0.1, 0.05), layeredMode(z)), 0.5), operator.nodes, (z) => complex(layeredMode(z)));
}

export function modelCases(): Case[] {
  const make = casesFrom("crank-nicolson", "Akrivis (1996)");
  const exact = "A solution in closed form";
  const order = (stepping: ModelScheme["stepping"], declared: number): number => orderMiss(roughMeshError(80, stepping), roughMeshError(160, stepping), declared);
  return [
    ...stMaryCases(),
    make("rough-mesh", exact, "largest error", 1e-4, () => roughMeshError(160, "crank-nicolson")),
    make("rough-mesh-order", exact, "miss of order 2", 0.1, () => order("crank-nicolson", 2)),
    make("forward-euler-order", exact, "miss of order 1", 0.1, () => order("forward-euler", 1)),
    make("two-point-order", exact, "miss of order 2", 0.1, () => orderMiss(twoPointError(80), twoPointError(160), 2)),
  ];
}
