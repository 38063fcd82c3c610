// The number of modes in a rectangle of the k² plane, by the argument principle. It owes nothing to the search for them.
import { add, type Complex, complex, scale, sqrt } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";
import type { Mismatch, Stack } from "./stack.js";

/** A rectangle of k², 1/m². */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export const contains = ({ left, right, bottom, top }: Box, { re, im }: Complex): boolean => re >= left && re < right && im >= bottom && im < top;

/** The most that the logarithm of the function, less its known trend, may change between two samples. A root between them gives ln 3. */
const STEP = 0.9;

/** Im √(re + i·im), with no object made. */
function imaginaryRoot(re: number, im: number): number {
  const twice = Math.sqrt(2 * (Math.sqrt(re * re + im * im) + Math.abs(re)));
  return re > 0 ? im / twice : im < 0 ? -twice / 2 : twice / 2;
}

/** Counts roots between two branch cuts. Samples are kept, since boxes that are halved share most of theirs. */
export class Counter {
  readonly #stack: Stack;
  readonly #sheet: number;
  readonly #isClear: (im: number) => boolean;
  readonly #samples = new Map<string, Mismatch>();

  /** `isClear` tells whether a level line is known to have every root and all the medium on one side of it. */
  constructor(stack: Stack, sheet: number, isClear: (im: number) => boolean) {
    this.#stack = stack;
    this.#sheet = sheet;
    this.#isClear = isClear;
  }

  #at({ re, im }: Complex): Mismatch {
    const key = `${re} ${im}`;
    let value = this.#samples.get(key);
    if (!value) this.#samples.set(key, (value = this.#stack.mismatch({ re, im, sheet: this.#sheet })));
    if (Number.isNaN(value.re + value.im + value.level)) throw new NumericalError(`the depth equation has no finite solution at k² = ${re} + ${im}i`);
    return value;
  }

  /**
   * The turn of the argument from a to b, or NaN if they are too far apart to be sure of it. Most of it is the change of Σ Im(γh),
   * which is known, so that a line clear of the roots needs few samples however many modes it passes.
   */
  #turn(a: Complex, b: Complex): number {
    const isDoubtful = a.im === b.im && !this.#isClear(a.im);
    const { slabs } = this.#stack;
    let expected = 0, doubt = 0;
    for (let i = 0; i < slabs.length && doubt <= STEP; i++) {
      const { re, im, thickness } = slabs[i];
      // Where a slab's own wave changes from growing to decaying, it has no trend, and only short steps are safe.
      const turns = a.re < re && a.im < im !== b.im < im;
      if (turns) doubt += thickness * (sqrt(complex(a.re - re, a.im - im)).re + sqrt(complex(b.re - re, b.im - im)).re);
      const change = turns ? 0 : thickness * (imaginaryRoot(b.re - re, b.im - im) - imaginaryRoot(a.re - re, a.im - im));
      expected += change;
      if (isDoubtful) doubt += Math.abs(change);
    }
    if (doubt > STEP) return NaN;
    const [first, second] = [this.#at(a), this.#at(b)];
    const [re, im] = [second.re * first.re + second.im * first.im, second.im * first.re - second.re * first.im];
    const rise = Math.log(Math.hypot(second.re, second.im) / Math.hypot(first.re, first.im)) + second.level - first.level;
    const beyond = Math.atan2(im, re) - expected;
    const surprise = beyond - 2 * Math.PI * Math.round(beyond / (2 * Math.PI));
    return Math.hypot(rise, surprise) < STEP ? expected + surprise : NaN;
  }

  /** The turn along an edge, or NaN if a root lies on it. It is halved `splits` times at least. */
  #along(a: Complex, b: Complex, splits: number, finest: number): number {
    const middle = scale(add(a, b), 0.5);
    if (splits <= 0) {
      const first = this.#turn(a, middle);
      const whole = Number.isNaN(first) ? NaN : first + this.#turn(middle, b);
      if (!Number.isNaN(whole) || Math.abs(b.re - a.re) + Math.abs(b.im - a.im) < finest) return whole;
    }
    const first = this.#along(a, middle, splits - 1, finest);
    return Number.isNaN(first) ? NaN : first + this.#along(middle, b, splits - 1, finest);
  }

  /** The number of roots in a box, or NaN if one lies on its edge. */
  count({ left, right, bottom, top }: Box, splits: number): number {
    const corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)];
    const finest = 4 * Number.EPSILON * Math.max(Math.abs(right), Math.abs(top));
    const turn = corners.reduce((sum, corner, i) => sum + this.#along(corner, corners[(i + 1) % 4], splits, finest), 0);
    return Math.round(turn / (2 * Math.PI));
  }
}
