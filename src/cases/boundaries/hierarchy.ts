import { transparent } from "../../boundaries/transparent.js";
import { add, type Complex, type ComplexArray, complex, multiply, polar, scale, ZERO } from "../../core/complex.js";
import type { Method } from "../../core/method.js";
import { pressureField } from "../../field/pressure-field.js";
import { integrate } from "../../numerics/quadrature.js";
import { ocean, type OceanOptions } from "../../ocean/ocean.js";
import { iterativeParabolic } from "../../propagators/iterative/method.js";
import { splitStepPade } from "../../propagators/pade.js";
import { userStarter } from "../../starters/analytic.js";
import { type Case, pressureOf } from "../case.js";
import { tabulate } from "../ocean/cases.js";
import { beam, carrier, casesFrom, distance, firstMode, orderMiss } from "./support.js";

const K0 = (2 * Math.PI * 50) / 1500;
const DEPTHS = { from: 4, to: 200, step: 4 };

/** A Gaussian beam in a uniform medium, under a free surface or with both ends open. */
interface Setting {
  /** ν/k₀² = n² − 1. */
  readonly contrast: number;
  readonly isOpenAbove?: boolean;
  readonly step?: number;
}

function partialSum(order: number, { contrast, isOpenAbove, step = 0.5 }: Setting): ComplexArray {
  const soundSpeed = 1500 / Math.sqrt(1 + contrast);
  return pressureOf(pressureField(ocean({ depth: 200, soundSpeed, seabed: { soundSpeed, density: 1000 } }), {
    frequency: 50, source: { depth: 100 }, receivers: { ranges: [1000], depths: DEPTHS }, method: iterativeParabolic({ order }), starter: beam(100, 20),
    boundary: isOpenAbove ? { near: transparent() } : {}, estimateError: false, grid: { verticalStep: 0.5, rangeStep: step, referenceSpeed: 1500, extent: 200 },
  }));
}

/** The coefficient of εʲ in exp(ik₀r(√(1 + εX) − 1)/ε), or for no j the whole function at ε = 1. */
function coefficient(j: number | undefined, x: number, phase: number): Complex {
  if (j === undefined) return x > -1 ? polar(1, phase * (Math.sqrt(1 + x) - 1)) : ZERO;
  const exponents = [x / 2];
  const series = [polar(1, phase * exponents[0])];
  for (let m = 1; m <= j; m++) {
    exponents.push((exponents[m - 1] * x * (0.5 - m)) / (m + 1));
    series.push(series.reduce((sum, earlier, i) => add(sum, multiply(earlier, complex(0, (phase * (m - i) * exponents[m - i]) / m))), ZERO));
  }
  return series[j];
}

function exactTerm(j: number | undefined, { contrast, isOpenAbove }: Setting): ComplexArray {
  const exact = (range: number, z: number): Complex => multiply(carrier(K0, range), integrate((share) => {
    const q = 0.5 * share;
    const standing = Math.cos(q * (z - 100)) - (isOpenAbove ? 0 : Math.cos(q * (z + 100)));
    return scale(coefficient(j, contrast - (q / K0) ** 2, K0 * range), (10 / Math.sqrt(Math.PI)) * Math.exp(-100 * q * q) * standing);
  }, 160));
  return tabulate(exact, 1000, DEPTHS);
}

function termError(j: number, setting: Setting): number {
  const [sum, before] = [partialSum(j, setting), j > 0 ? partialSum(j - 1, setting) : undefined];
  return distance({ re: sum.re.map((re, i) => re - (before?.re[i] ?? 0)), im: sum.im.map((im, i) => im - (before?.im[i] ?? 0)) }, exactTerm(j, setting));
}

/** For one mode, with k₀ set well off its wavenumber: how far order 2 is from the wide-angle solution, as a share of how far order 0 is. */
function gainOverDensityJump(depth: OceanOptions["depth"], carrierSpeed?: (range: number) => number): number {
  const run = (method: Method): ComplexArray => pressureOf(pressureField(ocean({ depth, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500 } }), {
    frequency: 25, source: { depth: 110 }, receivers: { ranges: { from: 1000, to: 2000, step: 50 }, depths: [30, 90, 150] }, method, starter: userStarter(firstMode(200).shape),
    estimateError: false, tolerance: 0.01, grid: { verticalStep: 4, rangeStep: 5, referenceSpeed: 1620, extent: 1000 },
  }));
  const wide = run(splitStepPade());
  return distance(run(iterativeParabolic({ order: 2, carrierSpeed })), wide) / distance(run(iterativeParabolic({ order: 0, carrierSpeed })), wide);
}

export function hierarchyCases(): Case[] {
  const make = casesFrom("boundaries", "Petrov and Ehrhardt (2015)");
  const [oracle, unit, plain] = ["A Fourier integral", "relative L2", { contrast: 0 }];
  const limits = [5e-4, 1e-2, 0.25];
  const worstShare = (setting: Setting): number => Math.max(...limits.map((limit, j) => termError(j, setting) / limit));
  return [
    ...limits.map((limit, j) => make(`hierarchy-term-${j}`, oracle, unit, limit, () => termError(j, plain))),
    make("hierarchy-faster-medium", oracle, "largest share of the three limits above", 1, () => worstShare({ contrast: -0.05 })),
    make("hierarchy-both-ends", oracle, "largest share of the three limits above", 1, () => worstShare({ contrast: 0, isOpenAbove: true })),
    make("hierarchy-partial-sum", "The exact square root", unit, 2e-3, () => distance(partialSum(2, plain), exactTerm(undefined, plain))),
    make("hierarchy-order", oracle, "miss of order 2", 0.1, () => orderMiss(termError(1, { contrast: 0, step: 2 }), termError(1, { contrast: 0, step: 1 }), 2)),
    make("hierarchy-density", "Split-step Padé", "error of order 2 over that of order 0", 0.2, () => gainOverDensityJump(200)),
    make("hierarchy-slope", "Split-step Padé", "error of order 2 over that of order 0", 0.2, () => gainOverDensityJump([[0, 200], [2000, 235]])),
    make("hierarchy-changing-carrier", "Split-step Padé", "error of order 2 over that of order 0", 0.2, () =>
      gainOverDensityJump([[0, 200], [2000, 235]], (range) => 1650 - 0.05 * range)),
  ];
}
