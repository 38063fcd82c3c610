import { type Complex, complex, divide, exp, scale } from "../core/complex.js";

/** What a contour must serve. */
interface Demand {
  /** No pole or branch point has a larger real part, 1/m. */
  readonly largestWavenumber: number;
  /** The trapezoidal rule repeats the field at this distance in range, m. */
  readonly period: number;
  /** The least distance from the source to a receiver, m. */
  readonly nearest: number;
  /** −ln of the relative error aimed at. */
  readonly nepers: number;
}

/**
 * The path k = s·ln(1 + exp(t/s)) with Im t = −ε, in equal steps of t. It leaves the origin at 45° and then runs ε under the real
 * axis, which damps each repeat of the field by exp(−ε·period). Having no corner and no end, it keeps the trapezoidal rule's
 * exponential convergence.
 */
export class Contour {
  /** The step of t, 1/m. */
  readonly step: number;
  /** ε, 1/m. */
  readonly offset: number;
  readonly count: number;
  /** From this sample on, k = t to rounding. */
  readonly straightFrom: number;
  readonly #bend: number;
  readonly #start: number;
  readonly #taperMiddle: number;
  readonly #taperWidth: number;

  constructor({ largestWavenumber, period, nearest, nepers }: Demand) {
    this.step = (2 * Math.PI) / period;
    this.offset = nepers / period;
    this.#bend = (4 * this.offset) / Math.PI;
    this.#start = -nepers * this.#bend;
    // Near the source's depth the integrand does not decay. A logistic taper of width w errs by exp(−πwr) at range r.
    this.#taperWidth = (nepers + 3) / (Math.PI * nearest);
    this.#taperMiddle = largestWavenumber + nepers * this.#taperWidth;
    this.count = Math.ceil((this.#taperMiddle + (nepers + 6) * this.#taperWidth - this.#start) / this.step);
    this.straightFrom = Math.ceil((36 * this.#bend - this.#start) / this.step);
  }

  /** The wavenumber of a sample, and its weight dk, 1/m. */
  sample(index: number): [wavenumber: Complex, weight: Complex] {
    const t = complex(this.#start + index * this.step, -this.offset);
    const weight = this.step / (1 + Math.exp((t.re - this.#taperMiddle) / this.#taperWidth));
    if (index >= this.straightFrom) return [t, complex(weight)];
    const power = exp(scale(t, 1 / this.#bend));
    const logarithm = complex(Math.log1p(power.re * (2 + power.re) + power.im ** 2) / 2, Math.atan2(power.im, 1 + power.re));
    return [scale(logarithm, this.#bend), scale(divide(power, complex(1 + power.re, power.im)), weight)];
  }
}
