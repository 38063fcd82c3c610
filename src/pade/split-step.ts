import { integer, record, within } from "../core/checks.js";
import { type Complex, complex, divide, exp, scale, sqrt, ZERO } from "../core/complex.js";
import { type Approximant, MOST_TERMS } from "./approximant.js";
import { matchTaylor } from "./taylor.js";

/** The settings of a split-step approximant that is matched at X = 0. */
export interface SplitStepOptions {
  /** The number of poles, from 1 to 20. */
  readonly terms: number;
  /** σ = k₀Δr, the range step in radians. */
  readonly phaseStep: number;
  /**
   * How many matched derivatives are traded for a zero, at X = −3 and then at X = −1.5; by default 1.
   * With none the modulus is 1 for all real X, so nothing evanescent decays. With one it is below 1. With two it may exceed 1.
   */
  readonly constraints?: number;
}

/** exp(iσ(√(1 + X) − 1)), the exact step. */
export function exactStep(phaseStep: number, x: number): Complex {
  const root = sqrt(complex(1 + x));
  return exp(complex(-phaseStep * root.im, phaseStep * (root.re - 1)));
}

function match(options: SplitStepOptions, power: number, smoothing: number): Omit<Approximant, "exact"> {
  const { terms, phaseStep, constraints = 1 } = record("options", options, ["terms", "phaseStep", "constraints"]);
  integer("terms", terms, 1, MOST_TERMS);
  within("phaseStep", phaseStep, 1e-9, 1e6, "radians");
  const zeros = [-3, -1.5].slice(0, integer("constraints", constraints, 0, Math.min(2, terms)));
  return matchTaylor(terms, { phaseStep, power, smoothing }, zeros.map((x) => ({ x, value: ZERO })));
}

/**
 * The split-step Padé approximant of exp(iσ(√(1 + X) − 1)) (Collins 1993).
 *
 * @example
 * ```ts
 * validAngle(splitStep({ terms: 6, phaseStep: 10 }), 1e-3); // degrees
 * ```
 */
export function splitStep(options: SplitStepOptions): Approximant {
  return { ...match(options, 0, 0), exact: (x) => exactStep(options.phaseStep, x) };
}

/**
 * The operator of the self-starter (Collins 1999): (1 − X)²(1 + X)^(−1/4)·exp(iσ(√(1 + X) − 1)).
 * Applied to (1 − X)⁻²δ(z − zₛ) it gives the field of a point source one step out.
 */
export function starterOperator(options: SplitStepOptions): Approximant {
  const exact = (x: number): Complex => divide(scale(exactStep(options.phaseStep, x), (1 - x) ** 2), sqrt(sqrt(complex(1 + x))));
  return { ...match(options, -0.25, 2), exact };
}
