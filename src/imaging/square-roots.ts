import { DEGREE } from "../core/axis.js";
import { integer, oneOf, positive, record, refuse, within } from "../core/checks.js";

/** An approximation of cos θ = √(1 − t²), as a function of t = sin θ. */
export type SquareRoot = (sine: number) => number;

/** How a field is carried down one step: by a phase shift at one speed, with a time shift for the local speed, or with a finite-difference correction too. */
export type Extrapolation = "phase-shift" | "split-step" | "fourier-finite-difference";

/** The coefficients of that correction: those of Ristow and Rühl (1994), or of Zhang and Zhang (2006), which reach steeper waves. */
export type Coefficients = "ristow-ruhl" | "zhang-zhang";

/** The correction is −bt²/(1 − at²), with b = (1 − p)/2 and p = v₀/v. These give a. Zhang and Wong print a and b exchanged. */
export const DENOMINATORS: Readonly<Record<Coefficients, (ratio: number) => number>> = {
  "ristow-ruhl": (p) => (p * p + p + 1) / 4,
  "zhang-zhang": (p) => 0.3767 * (p * p + 1),
};

/** The choice of extrapolator. */
export interface ExtrapolatorOptions {
  /** By default `"fourier-finite-difference"`. */
  readonly method?: Extrapolation;
  /** By default `"zhang-zhang"`. */
  readonly coefficients?: Coefficients;
}

export const readExtrapolator = ({ method = "fourier-finite-difference", coefficients = "zhang-zhang" }: ExtrapolatorOptions): Required<ExtrapolatorOptions> => ({
  method: oneOf("method", method, ["phase-shift", "split-step", "fourier-finite-difference"]),
  coefficients: oneOf("coefficients", coefficients, ["ristow-ruhl", "zhang-zhang"]),
});

const sum = (count: number, term: (index: number) => number): number => Array.from({ length: count }, (_, i) => term(i + 1)).reduce((a, b) => a + b);

/** Equations (33), (45), (47), (49) and (52) to (55) of Zhang and Wong. */
const FAMILIES = {
  "orthogonal-pade": (t: number) => (2.02 - 2.081 * t) / (1.998 - 1.752 * t),
  chebyshev: (t: number) => 1 - (0.4767 * t * t) / (1 - 0.3767 * t * t),
  taylor(t: number, order: number) {
    let term = 1;
    return 1 + sum(order, (n) => (term *= (t * t * (n - 1.5)) / n));
  },
  "continued-fraction": (t: number, order: number) => Array.from({ length: order }).reduce((root: number) => 1 - (t * t) / (1 + root), 1),
  quadrature: (t: number, order: number) => 1 - sum(order, (l) => {
    const node = Math.cos((l * Math.PI) / (order + 1));
    return ((1 - node * node) * t * t) / ((order + 1) * (1 - (t * node) ** 2));
  }),
};

/**
 * A classical approximation of the one-way square root. `order` counts the powers of t² in Taylor's series, the levels of the
 * continued fraction, or the points of Gauss's quadrature. The first two families have order 1 alone.
 */
export function squareRoot(family: "orthogonal-pade" | "chebyshev" | "taylor" | "continued-fraction" | "quadrature", order = 1): SquareRoot {
  const root = FAMILIES[oneOf("family", family, Object.keys(FAMILIES) as (typeof family)[])];
  integer("order", order, 1, root.length === 1 ? 1 : 100);
  return (sine) => root(sine, order);
}

/** What an extrapolator makes of the square root where the reference speed is `ratio` times the true one, Zhang and Wong (58). It is NaN for a wave that it drops. */
export function extrapolatorRoot(ratio: number, options: ExtrapolatorOptions = {}): SquareRoot {
  const { method, coefficients } = readExtrapolator(record("options", options, ["method", "coefficients"]));
  const p = positive("ratio", ratio);
  const [a, b] = [DENOMINATORS[coefficients](p), method === "fourier-finite-difference" ? (1 - p) / 2 : 0];
  return (t) => Math.sqrt(1 / (p * p) - t * t) + (method === "phase-shift" ? 0 : 1 - 1 / p) - (b * t * t) / (1 - a * t * t);
}

/** The angle from the vertical (degrees) at which an approximation, once within `error` of cos θ, first leaves it. It is 0 if the first degree is never within. */
export function accurateAngle(root: SquareRoot, error = 0.01): number {
  if (typeof root !== "function") refuse("root", root, 'a function, such as squareRoot("chebyshev")');
  within("error", error, 0, 1);
  const holds = (hundredths: number): boolean => Math.abs(root(Math.sin((hundredths * DEGREE) / 100)) - Math.cos((hundredths * DEGREE) / 100)) <= error;
  let angle = 0;
  while (!holds(angle)) if (++angle > 100) return 0;
  while (angle < 9000 && holds(angle + 1)) angle++;
  return angle / 100;
}
