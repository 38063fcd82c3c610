import { DEGREE } from "../core/axis.js";
import { type ComplexArray, complexArray } from "../core/complex.js";

/** A level grid with y changing fastest. It has one row in two dimensions. */
export interface Plane {
  readonly columns: number;
  readonly rows: number;
  /** The spacing in x and y, and in depth, m. */
  readonly step: number;
  readonly verticalStep: number;
}

/** The angle from the vertical at which the sides let a wave out with no reflection, degrees. */
const MATCHED_ANGLE = 30;

const [FIRST, LAST] = [1, 2];

/**
 * The finite-difference stage of Zhang and Wong (63), along x and then y: [1 + (α − iβ)δ²]P′ = [1 + (α + iβ)δ²]P.
 *
 * With q = 1/(α − iβ) that is P′ = (α + iβ)qP − 2i(δ² + q)⁻¹βq²P. Here √β·q stands on each side of the inverse, which changes nothing in a
 * uniform slab, and keeps the step unitary however sharply the speed changes (after Biondi 2002). Numerov's 1/12 in α makes δ² fourth order.
 * The pivots keep a positive imaginary part, so that no rows need exchanging.
 */
export class Correction {
  readonly #plane: Plane;
  readonly #sine: number;
  /** For each axis, its stride and which nodes end its lines. */
  readonly #axes: readonly (readonly [number, Uint8Array])[];
  /** αω² without Numerov's term, √(βω), and the slowness. */
  readonly #slab: readonly Float64Array[];
  readonly #work: readonly ComplexArray[];

  /** With an `angle` of 0 the sides reflect everything. */
  constructor(plane: Plane, angle = MATCHED_ANGLE) {
    const { columns, rows } = plane;
    const size = columns * rows;
    const ends = (stride: number, count: number): [number, Uint8Array] =>
      [stride, new Uint8Array(size).map((_, k) => (Math.floor(k / stride) % count === 0 ? FIRST : Math.floor(k / stride) % count === count - 1 ? LAST : 0))];
    this.#plane = plane;
    this.#sine = Math.sin(angle * DEGREE);
    this.#axes = rows > 1 ? [ends(rows, columns), ends(1, rows)] : [ends(1, columns)];
    this.#slab = [0, 1, 2].map(() => new Float64Array(size));
    this.#work = [0, 1, 2, 3].map(() => complexArray(size));
  }

  /** Takes up a slab, none of which is slower than the reference speed (m/s). */
  setSlab(slowness: Float64Array, reference: number, denominator: (ratio: number) => number): void {
    const [{ step, verticalStep }, [alphas, roots, kept]] = [this.#plane, this.#slab];
    kept.set(slowness);
    for (let k = 0; k < slowness.length; k++) {
      const ratio = Math.min(1, reference * slowness[k]);
      alphas[k] = denominator(ratio) / (slowness[k] * step) ** 2;
      roots[k] = Math.sqrt(((1 - ratio) * verticalStep) / (4 * slowness[k])) / step;
    }
  }

  /** Corrects fields of one angular frequency (rad/s), in place. */
  apply(omega: number, fields: readonly ComplexArray[]): void {
    for (const [stride, ends] of this.#axes) {
      this.#factor(omega, stride, ends);
      for (const field of fields) {
        if (stride === 1) this.#solveAlong(field, ends);
        else this.#solveAcross(field, stride, ends);
      }
    }
  }

  #factor(omega: number, stride: number, ends: Uint8Array): void {
    const [alphas, roots, slowness] = this.#slab;
    const [{ re: turnRe, im: turnIm }, { re: wRe, im: wIm }, { re: pivotRe, im: pivotIm }] = this.#work;
    const [perSquare, perRoot, halfPhase] = [omega ** -2, omega ** -0.5, (omega * this.#sine * this.#plane.step) / 2];
    for (let k = 0; k < ends.length; k++) {
      const alpha = alphas[k] * perSquare + 1 / 12;
      const root = roots[k] * perRoot;
      const beta = root * root;
      const norm = 1 / (alpha * alpha + beta * beta);
      turnRe[k] = (alpha * alpha - beta * beta) * norm;
      turnIm[k] = 2 * alpha * beta * norm;
      wRe[k] = root * alpha * norm;
      wIm[k] = root * beta * norm;
      let re = alpha * norm - 2;
      let im = beta * norm;
      if (ends[k] !== 0) {
        // ∂P/∂n = ikP midway to the node beyond, with k = ω·sin θ/v, which reflects as (81) does.
        const h = halfPhase * slowness[k];
        re += (1 - h * h) / (1 + h * h);
        im += (2 * h) / (1 + h * h);
      }
      if (ends[k] !== FIRST) {
        re -= pivotRe[k - stride];
        im -= pivotIm[k - stride];
      }
      const inverse = 1 / (re * re + im * im);
      pivotRe[k] = re * inverse;
      pivotIm[k] = -im * inverse;
    }
  }

  /** Lines whose nodes are neighbours in memory, so that the last value can stay in a register. */
  #solveAlong({ re, im }: ComplexArray, ends: Uint8Array): void {
    const [{ re: turnRe, im: turnIm }, { re: wRe, im: wIm }, { re: pivotRe, im: pivotIm }, { re: yRe, im: yIm }] = this.#work;
    for (let first = 0, length = ends.indexOf(LAST) + 1; first < ends.length; first += length) {
      let a = 0, b = 0;
      for (let k = first; k < first + length; k++) {
        const u = re[k], v = im[k], c = wRe[k], d = wIm[k], p = pivotRe[k], q = pivotIm[k];
        const real = c * u - d * v - a, imaginary = c * v + d * u - b;
        yRe[k] = a = real * p - imaginary * q;
        yIm[k] = b = real * q + imaginary * p;
      }
      a = b = 0;
      for (let k = first + length - 1; k >= first; k--) {
        const u = re[k], v = im[k], c = wRe[k], d = wIm[k], p = pivotRe[k], q = pivotIm[k], r = turnRe[k], s = turnIm[k];
        const real = yRe[k] - (p * a - q * b);
        b = yIm[k] - (p * b + q * a);
        a = real;
        re[k] = r * u - s * v + 2 * (c * b + d * a);
        im[k] = r * v + s * u - 2 * (c * a - d * b);
      }
    }
  }

  /** Lines that lie side by side, all at once. */
  #solveAcross({ re, im }: ComplexArray, stride: number, ends: Uint8Array): void {
    const [{ re: turnRe, im: turnIm }, { re: wRe, im: wIm }, { re: pivotRe, im: pivotIm }, { re: yRe, im: yIm }] = this.#work;
    for (let k = 0; k < ends.length; k++) {
      let a = wRe[k] * re[k] - wIm[k] * im[k];
      let b = wRe[k] * im[k] + wIm[k] * re[k];
      if (ends[k] !== FIRST) {
        a -= yRe[k - stride];
        b -= yIm[k - stride];
      }
      yRe[k] = a * pivotRe[k] - b * pivotIm[k];
      yIm[k] = a * pivotIm[k] + b * pivotRe[k];
    }
    for (let k = ends.length - 1; k >= 0; k--) {
      let a = yRe[k];
      let b = yIm[k];
      if (ends[k] !== LAST) {
        a -= pivotRe[k] * yRe[k + stride] - pivotIm[k] * yIm[k + stride];
        b -= pivotRe[k] * yIm[k + stride] + pivotIm[k] * yRe[k + stride];
        yRe[k] = a;
        yIm[k] = b;
      }
      const real = turnRe[k] * re[k] - turnIm[k] * im[k] + 2 * (wRe[k] * b + wIm[k] * a);
      im[k] = turnRe[k] * im[k] + turnIm[k] * re[k] - 2 * (wRe[k] * a - wIm[k] * b);
      re[k] = real;
    }
  }
}
