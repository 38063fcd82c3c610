import { integer, positive, record, refuse, within } from "../core/checks.js";
import { abs, type Complex, complex, scratchArray, divide, elementAt, multiply, ONE, polar, scale, setElement, subtract, ZERO } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";
import { solveDense } from "../numerics/dense.js";
import { type Approximant, errorAt, MOST_TERMS, zerosOf } from "./approximant.js";
import { exactStep } from "./split-step.js";

/** An interval of √(1 + X), which is the horizontal wavenumber over k₀: cos θ for a plane wave in the reference medium. */
export interface Band {
  /** The steepest wave. */
  readonly low: number;
  /** The most nearly horizontal wave. It exceeds 1 where the medium is slower than the reference. */
  readonly high: number;
}

/** The settings of {@link fittedSplitStep}. */
export interface FittedOptions {
  /** The number of poles, from 1 to 20. */
  readonly terms: number;
  /** σ = k₀Δr, the range step in radians. */
  readonly phaseStep: number;
  /** The waves that must be carried. */
  readonly band: Band;
}

/** A split-step approximant fitted over a band. */
export interface FittedApproximant extends Approximant {
  /** Its largest error over the band. */
  readonly error: number;
}

/**
 * `count` values of X that span a band: Chebyshev points in a power of √(1 + X). A long step oscillates evenly in
 * √(1 + X); with a short one the branch point X = −1 is the difficulty, and a lower power draws the points towards it.
 */
export function bandNodes({ low, high }: Band, phaseStep: number, count: number): number[] {
  const oscillation = phaseStep * (high - low);
  const power = (oscillation + 1) / (oscillation + 1 + 3 * Math.log(high / low));
  const [from, to] = [low ** power, high ** power];
  const nodes: number[] = [];
  for (let i = 0; i < count; i++) {
    const share = (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2;
    nodes.push((from + share * (to - from)) ** (2 / power) - 1);
  }
  return nodes;
}

/** The largest error at the ends of a band and between the nodes of a fit. */
function errorOverBand(approximant: Approximant, band: Band, nodes: readonly number[]): number {
  let error = Math.max(errorAt(approximant, band.low ** 2 - 1), errorAt(approximant, band.high ** 2 - 1));
  for (let i = 1; i < nodes.length; i++) error = Math.max(error, errorAt(approximant, (nodes[i - 1] + nodes[i]) / 2));
  return error;
}

/** As {@link fittedSplitStep}, unchecked, and undefined where the fit has a pole that would make a march grow. */
export function tryFit(terms: number, phaseStep: number, band: Band): FittedApproximant | undefined {
  const exact = (x: number): Complex => exactStep(phaseStep, x);
  const nodes = bandNodes(band, phaseStep, 2 * terms);
  const [supports, tests] = [0, 1].map((parity) => nodes.filter((_, i) => i % 2 === parity));
  const values = supports.map(exact);

  // The barycentric form (Σ wₖfₖ/(X − yₖ))/(1 + Σ wₖ/(X − yₖ)) interpolates at the supports yₖ for any weights,
  // and at the tests if the weights solve this Loewner system.
  const [loewner, weights] = [scratchArray(terms * terms), scratchArray(terms)];
  tests.forEach((test, i) => {
    const value = exact(test);
    setElement(weights, i, value);
    for (let k = 0; k < terms; k++) setElement(loewner, i * terms + k, scale(subtract(values[k], value), 1 / (test - supports[k])));
  });
  solveDense(loewner, weights);
  const w = supports.map((_, k) => elementAt(weights, k));

  const centre = (nodes[0] + nodes[2 * terms - 1]) / 2;
  const radius = Math.min(4, (3 * terms) / phaseStep);
  const guesses = w.map((_, j) => subtract(complex(centre), polar(radius, (Math.PI * (j + 0.5)) / terms)));
  const poles = zerosOf({ constant: ONE, poles: supports.map((y) => complex(y)), residues: w }, guesses, 1e-7);
  if (!poles.every((pole) => pole.im < 0)) return undefined;

  // Residues by interpolation at the supports, which makes up for what round-off did to the poles.
  const scaled = supports.map((y, k) => {
    let value = values[k];
    for (let j = 0; j < terms; j++) {
      value = scale(multiply(value, complex(y - poles[j].re, -poles[j].im)), j === k ? 1 : 1 / (y - supports[j]));
    }
    return value;
  });
  const residues = poles.map((pole, j) => {
    let [sumRe, sumIm, product] = [0, 0, ONE];
    for (let k = 0; k < terms; k++) {
      const distance = complex(pole.re - supports[k], pole.im);
      const term = divide(scaled[k], distance);
      sumRe += term.re;
      sumIm += term.im;
      product = multiply(product, k === j ? distance : divide(distance, subtract(pole, poles[k])));
    }
    return multiply(product, complex(sumRe, sumIm));
  });
  const approximant = { constant: ZERO, poles, residues, exact };
  const error = errorOverBand(approximant, band, nodes);
  return error < 1 && residues.every((residue) => abs(residue) > 0) ? { ...approximant, error } : undefined;
}

/**
 * The rational function of type (n − 1, n) that interpolates exp(iσ(√(1 + X) − 1)) at 2n points of a band.
 *
 * For the same error it allows steps several times longer than one matched at X = 0. Since |P|² − |Q|² vanishes at
 * all 2n points and nowhere else, the modulus is below 1 outside the band: what it cannot carry, it damps.
 *
 * @throws NumericalError if there is no stable fit, because the step is far too long for the terms, or because the
 * terms are so many that the error would be under round-off.
 */
export function fittedSplitStep(options: FittedOptions): FittedApproximant {
  const { terms, phaseStep, band } = record("options", options, ["terms", "phaseStep", "band"]);
  integer("terms", terms, 1, MOST_TERMS);
  within("phaseStep", phaseStep, 1e-9, 1e6, "radians");
  record("band", band, ["low", "high"]);
  if (positive("band.high", band.high) <= positive("band.low", band.low)) refuse("band.high", band.high, "more than band.low");
  const fit = tryFit(terms, phaseStep, band);
  if (fit) return fit;
  throw new NumericalError(`No stable fit of ${terms} terms exists for a step of ${phaseStep} radians over this band.`);
}
