// The wide-angle equation in the bare form in which it is analysed (St. Mary and Lee; Akrivis), on any meshes.
import { complexNumber, finite, isList, oneOf, positive, record, refuse } from "../../core/checks.js";
import {
  add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, I, multiply, scale, setElement, subarray, subtract,
} from "../../core/complex.js";
import { defaultLimits, enforce } from "../../core/limits.js";
import type { Pencil } from "../../numerics/resolvent.js";
import { solveTridiagonal, type Tridiagonal, tridiagonal } from "../../numerics/tridiagonal.js";
import { addToDiagonal, assembleChain, lumpedLink, multiplyTridiagonal } from "../../operators/chain.js";
import { march, type MarchPlan } from "../march.js";
import { readNodes } from "./three-point-grid.js";

/** The operator L = b(z, r) + α·w⁻¹∂z w ∂z on a mesh, with u = 0 at z = 0 and ∂u/∂z + μu = g at the last node. */
export interface ModelOperator {
  /** Rising nodes from 0. A jump of b or w must lie on one. */
  readonly nodes: ArrayLike<number>;
  /** α, which is 1/k₀² in physical units. */
  readonly diffusion: number;
  /** b, which is n² − 1 in physical units. */
  readonly potential: (z: number, range: number) => Complex | number;
  /** w, which is 1/ρ; by default 1. */
  readonly weight?: (z: number) => number;
  /** μ; by default 0, a rigid end. */
  readonly robin?: number;
  /** g, or a function that gives it at a range; by default 0. */
  readonly robinValue?: Complex | number | ((range: number) => Complex | number);
}

/** (1 + qL)·∂u/∂r = i(c₀ + c₁L)u. For the envelope c₀ = 0 and c₁ = k₀(p − q), where √(1 + L) ≈ (1 + pL)/(1 + qL). */
export interface ModelScheme {
  /** q. */
  readonly denominator: number;
  /** c₀ and c₁. */
  readonly rates: readonly [number, number];
  /** By default `"crank-nicolson"`, of second order. `"forward-euler"` is of first order, and amplifies every wave at every step. */
  readonly stepping?: "crank-nicolson" | "forward-euler";
}

/** A solution at the last range. */
export interface ModelSolution {
  /** u at every node. */
  readonly field: ComplexArray;
  /** The largest factor by which a step raised the weighted L² norm. */
  readonly largestGrowth: number;
}

/** The discrete norms in which the schemes are stable and converge. */
export interface WeightedNorms {
  /** √(Σ mⱼ|uⱼ|²), where mⱼ is half of w·h summed over the node's two cells. */
  readonly l2: number;
  /** √(Σ w|Δu|²/h). */
  readonly h1: number;
  /** The dual of `h1`. */
  readonly hMinus1: number;
  /** The largest |uⱼ|. */
  readonly max: number;
}

/** L as M⁻¹K over the nodes past the first, and the load that g adds to the last row of Ku. */
function discretise(operator: ModelOperator, range: number): Pencil & { edgeLoad: Complex } {
  const keys = ["nodes", "diffusion", "potential", "weight", "robin", "robinValue"];
  const { diffusion, potential, weight = (): number => 1, robin = 0, robinValue = 0 } = record("operator", operator, keys);
  const nodes = readNodes("operator.nodes", operator.nodes);
  for (const [name, value] of Object.entries({ potential, weight })) if (typeof value !== "function") refuse(`operator.${name}`, value, "a function");
  let flux = 0;
  const links = Array.from(nodes.subarray(1), (to, i) => {
    const length = to - nodes[i];
    const w = positive("operator.weight", weight(to - length / 2));
    const [first, second] = [nodes[i] + 1e-9 * length, to - 1e-9 * length].map((z) => complexNumber("operator.potential", potential(z, range)));
    flux = positive("operator.diffusion", diffusion) * w;
    return lumpedLink(flux / length, [(w * length) / 2, (w * length) / 2], [first, second]);
  });
  const pencil = assembleChain(links, -1, links.length);
  addToDiagonal(pencil.stiffness, links.length - 1, complex(-flux * finite("operator.robin", robin)));
  return { ...pencil, edgeLoad: scale(complexNumber("operator.robinValue", typeof robinValue === "function" ? robinValue(range) : robinValue), flux) };
}

/** aM + bK. */
function combine({ mass, stiffness }: Pencil, a: Complex, b: Complex): Tridiagonal {
  const sum = tridiagonal(mass.diagonal.re.length);
  for (const band of ["lower", "diagonal", "upper"] as const) {
    sum[band].re.forEach((_, row) => setElement(sum[band], row, add(multiply(a, elementAt(mass[band], row)), multiply(b, elementAt(stiffness[band], row)))));
  }
  return sum;
}

/** The step is (left[0] + left[1]·L)u⁺ = (right[0] + right[1]·L)u. */
function stepFactors(scheme: ModelScheme, step: number): { left: Complex[]; right: Complex[]; implicit: number } {
  const { denominator, rates, stepping = "crank-nicolson" } = record("scheme", scheme, ["denominator", "rates", "stepping"]);
  const implicit = oneOf("scheme.stepping", stepping, ["crank-nicolson", "forward-euler"]) === "crank-nicolson" ? 0.5 : 0;
  const side = (share: number): Complex[] => [1, finite("scheme.denominator", denominator)].map((real, i) =>
    complex(real, share * step * finite(`scheme.rates[${i}]`, rates?.[i])));
  return { left: side(-implicit), right: side(1 - implicit), implicit };
}

/** The factor by which one step multiplies an eigenvector of L. The step is solvable as long as this is finite for all of them. */
export function amplificationFactor(scheme: ModelScheme, step: number, eigenvalue: Complex | number): Complex {
  const { left, right } = stepFactors(scheme, positive("step", step));
  const at = ([constant, slope]: Complex[]): Complex => add(constant, multiply(slope, complexNumber("eigenvalue", eigenvalue)));
  return divide(at(right), at(left));
}

function sampled(field: string, { nodes }: ModelOperator, values: (z: number) => Complex | number): ComplexArray {
  if (typeof values !== "function") refuse(field, values, "a function of z");
  const result = complexArray(nodes.length);
  for (let j = 1; j < nodes.length; j++) setElement(result, j, complexNumber(field, values(nodes[j])));
  return result;
}

const massNorm = ({ mass }: Pencil, { re, im }: ComplexArray): number => Math.sqrt(mass.diagonal.re.reduce((sum, m, j) => sum + m * (re[j] ** 2 + im[j] ** 2), 0));

/** Marches the model equation from a field at range 0 over rising `ranges`, which start at 0 and need not be evenly spaced. */
export function marchModelEquation(operator: ModelOperator, scheme: ModelScheme, ranges: ArrayLike<number>, start: (z: number) => Complex | number): ModelSolution {
  const stations = readNodes("ranges", isList(ranges) ? ranges : refuse("ranges", ranges, "a list"));
  const rows = discretise(operator, 0).mass.diagonal.re.length;
  enforce(defaultLimits, "work", 100 * rows * stations.length, "operations");
  const field = sampled("start", operator, start);
  const [free, load] = [subarray(field, 1), complexArray(rows)];
  let largestGrowth = 0;
  const advance = (from: number, to: number): void => {
    const { left, right, implicit } = stepFactors(scheme, to - from);
    const pencil = discretise(operator, from + implicit * (to - from));
    const before = massNorm(pencil, free);
    multiplyTridiagonal(combine(pencil, right[0], right[1]), free, load);
    setElement(load, rows - 1, add(elementAt(load, rows - 1), multiply(scale(I, (to - from) * scheme.rates[1]), pencil.edgeLoad)));
    copyInto(free, solveTridiagonal(combine(pencil, left[0], left[1]), load));
    if (before > 0) largestGrowth = Math.max(largestGrowth, massNorm(pencil, free) / before);
  };
  const plan: MarchPlan = {
    grid: {},
    points: rows + 1,
    stages: Array.from(stations.subarray(1), (to, i) => ({ from: stations[i], to, steps: 1 })),
    kernel: "plain",
    warnings: [],
    causeOfGrowth: scheme?.stepping === "forward-euler" ? "forward Euler amplifies every wave at every step" : "the potential or the end condition adds energy",
    start: () => ({ advance, read: (_, into) => copyInto(into, field) }),
  };
  for (const column of march(plan, stations.subarray(1), Float64Array.from(operator.nodes))) copyInto(field, column);
  return { field, largestGrowth };
}

/** Solves the two-point problem Lu = f at a range, to second order. L may be indefinite, since the elimination pivots. */
export function solveTwoPoint(operator: ModelOperator, rightSide: (z: number) => Complex | number, range = 0): ComplexArray {
  const pencil = discretise(operator, finite("range", range));
  const field = sampled("rightSide", operator, rightSide);
  const last = field.re.length - 2;
  const load = complexArray(last + 1);
  multiplyTridiagonal(pencil.mass, subarray(field, 1), load);
  setElement(load, last, subtract(elementAt(load, last), pencil.edgeLoad));
  copyInto(field, solveTridiagonal(pencil.stiffness, load), 1);
  return field;
}

/** The weighted norms of values at an operator's nodes. */
export function weightedNorms(operator: ModelOperator, values: ComplexArray): WeightedNorms {
  const pencil = discretise({ nodes: operator?.nodes, weight: operator?.weight, diffusion: 1, potential: () => 0 }, 0);
  const rows = pencil.mass.diagonal.re.length;
  if (values?.re?.length !== rows + 1 || values.im?.length !== rows + 1) refuse("values", values, `{ re, im } with one value for each of the ${rows + 1} nodes`);
  const [free, product] = [subarray(values, 1), complexArray(rows)];
  const pair = (a: ComplexArray, b: ComplexArray): number => Math.sqrt(Math.abs(a.re.reduce((sum, re, j) => sum + re * b.re[j] + a.im[j] * b.im[j], 0)));
  multiplyTridiagonal(pencil.stiffness, free, product);
  const h1 = pair(free, product);
  multiplyTridiagonal(pencil.mass, free, product);
  const max = free.re.reduce((most, re, j) => Math.max(most, Math.hypot(re, free.im[j])), 0);
  return { l2: massNorm(pencil, free), h1, hMinus1: pair(product, solveTridiagonal(pencil.stiffness, product)), max };
}
