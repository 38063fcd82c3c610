import { integer } from "../core/checks.js";
import { type Complex, type ComplexArray, ZERO } from "../core/complex.js";
import { defineKernel, type KernelChoice, type Workspace } from "./kernel.js";
import { binary } from "./kernels/resolvent.wasm.js";
import type { Rational } from "./rational.js";
import { plainResolvent, type ResolventFunctions } from "./resolvent-plain.js";
import type { Tridiagonal } from "./tridiagonal.js";

/** The operator X = M⁻¹K, as two tridiagonal matrices of one size. */
export interface Pencil {
  /** K. */
  readonly stiffness: Tridiagonal;
  /** M. */
  readonly mass: Tridiagonal;
}

const kernel = /* @__PURE__ */ defineKernel(binary, plainResolvent);

/** The arithmetic that a request for `choice` gets on this host. */
export const availableKernel = (choice: KernelChoice = "simd"): KernelChoice =>
  choice === "simd" && kernel.hasSimd() ? "simd" : "plain";

/** Complex vectors at the start of the heap, in this order; K and M take three each. */
const [STIFFNESS, MASS, FIELD, PREVIOUS, LOAD, VECTORS] = [0, 3, 6, 7, 8, 9];

/**
 * Applies a rational function of a tridiagonal pencil to a vector, again and again: u ← d₀u + Σ dⱼ(K − zⱼM)⁻¹Mu.
 *
 * The systems are independent, so they fill the SIMD lanes. Each is eliminated from both ends towards the rows that
 * changed last, and a moving interface costs only the rows that it passes. There is no pivoting: the poles must lie
 * off the numerical range of the pencil, as those of a stable propagator do.
 */
export class ResolventSum {
  /** The vector u, to be read and written in place. */
  readonly field: ComplexArray;
  /** @internal The vector as it was before the last {@link apply}. */
  readonly previous: ComplexArray;
  /** The arithmetic in use. */
  readonly kernel: KernelChoice;

  readonly #workspace: Workspace<ResolventFunctions>;
  readonly #rows: number;
  readonly #mostTerms: number;
  /** Doubles from a vector's real parts to its imaginary parts. */
  readonly #span: number;
  /** Byte addresses of the poles and residues, the two sets of factors, and the solutions. */
  readonly #terms: number;
  #inward = 0;
  #outward = 0;
  #work = 0;
  #pairs = 0;
  #constant: Complex = ZERO;
  #meetingRow = 0;
  #isMassReal = true;
  /** The rows whose factors are out of date, both ends included. */
  #staleFrom = Infinity;
  #staleTo = -Infinity;

  /** Allocates for vectors of `rows` values and functions of up to `mostTerms` poles. */
  constructor(rows: number, mostTerms: number, choice?: KernelChoice) {
    this.#rows = integer("rows", rows, 1);
    this.#mostTerms = integer("mostTerms", mostTerms, 1);
    this.#span = 8 * Math.ceil((rows + 3) / 8);
    this.#terms = 8 * (2 * VECTORS * this.#span + 8);
    const pairs = Math.ceil(mostTerms / 2);
    this.#workspace = kernel.workspace(this.#terms + pairs * (64 + 128 * (rows + 2)), choice);
    this.kernel = this.#workspace.kind;
    this.field = this.#view(FIELD);
    this.previous = this.#view(PREVIOUS);
  }

  #start(vector: number): number {
    return 8 + 2 * vector * this.#span;
  }

  #view(vector: number): ComplexArray {
    const { heap } = this.#workspace;
    const [re, im] = [this.#start(vector), this.#start(vector) + this.#span];
    return { re: heap.subarray(re, re + this.#rows), im: heap.subarray(im, im + this.#rows) };
  }

  /** Copies in the rows `from` to `to` of the pencil, both included; by default all of them. */
  setPencil({ stiffness, mass }: Pencil, from = 0, to = this.#rows - 1): void {
    const { heap } = this.#workspace;
    const bands = [stiffness.lower, stiffness.diagonal, stiffness.upper, mass.lower, mass.diagonal, mass.upper];
    integer("pencil rows", stiffness.diagonal.re.length, this.#rows, this.#rows);
    integer("to", to, integer("from", from, 0), this.#rows - 1);
    for (let band = 0; band < bands.length; band++) {
      const { re, im } = bands[band];
      const start = this.#start(STIFFNESS + band);
      for (let row = from; row <= to; row++) {
        heap[start + row] = re[row];
        heap[start + this.#span + row] = im[row];
      }
    }
    for (let row = from; row <= to && this.#isMassReal; row++) this.#isMassReal = !(mass.lower.im[row] || mass.diagonal.im[row] || mass.upper.im[row]);
    this.#staleFrom = Math.min(this.#staleFrom, from);
    this.#staleTo = Math.max(this.#staleTo, to);
  }

  /** Chooses the function that {@link apply} applies. */
  setRational({ constant, poles, residues }: Rational): void {
    const { heap } = this.#workspace;
    const pairs = Math.ceil(integer("poles", poles.length, 1, this.#mostTerms) / 2);
    if (pairs !== this.#pairs) {
      const rowBytes = 32 * pairs;
      this.#pairs = pairs;
      this.#inward = this.#terms + 64 * pairs;
      this.#outward = this.#inward + rowBytes * (2 * this.#rows + 1);
      this.#work = this.#outward + rowBytes * (this.#rows + 2);
      // The sweeps read one row before and after each array, which another layout may have used.
      for (const array of [this.#outward, this.#work]) {
        for (const row of [-1, this.#rows]) heap.fill(0, (array + row * rowBytes) / 8, (array + (row + 1) * rowBytes) / 8);
      }
    }
    for (let lane = 0; lane < 2 * pairs; lane++) {
      // An odd count is padded with a repeated pole of zero residue.
      const [pole, residue] = lane < poles.length ? [poles[lane], residues[lane]] : [poles[0], ZERO];
      const at = this.#terms / 8 + (lane >> 1) * 8 + (lane & 1);
      heap[at] = pole.re;
      heap[at + 2] = pole.im;
      heap[at + 4] = residue.re;
      heap[at + 6] = residue.im;
    }
    this.#constant = constant;
    this.#staleFrom = 0;
    this.#staleTo = this.#rows - 1;
  }

  #refactor(): void {
    const top = Math.min(this.#staleFrom, this.#meetingRow);
    const bottom = Math.max(this.#staleTo, this.#meetingRow);
    const meeting = (this.#staleFrom + this.#staleTo) >> 1;
    const factor = (first: number, count: number, direction: number, meets: boolean): void =>
      this.#workspace.functions.factor(
        8 * this.#start(STIFFNESS), this.#terms, this.#inward, this.#outward,
        first, count, direction, meets, this.#pairs, 8 * this.#span,
      );
    factor(top, meeting - top, 1, false);
    factor(bottom, bottom - meeting, -1, false);
    factor(meeting, 1, 1, true);
    this.#meetingRow = meeting;
    this.#staleFrom = Infinity;
    this.#staleTo = -Infinity;
  }

  /** Replaces {@link field} by the function of the pencil applied to it. */
  apply(): void {
    integer("poles set by setRational", this.#pairs, 1);
    if (this.#staleFrom <= this.#staleTo) this.#refactor();
    const { functions } = this.#workspace;
    const field = 8 * this.#start(FIELD), load = 8 * this.#start(LOAD), span = 8 * this.#span;
    const meeting = this.#meetingRow, last = this.#rows - 1, pairs = this.#pairs;
    const { re, im } = this.#constant;
    functions.multiplyMass(8 * this.#start(MASS), field, 8 * this.#start(PREVIOUS), load, this.#rows, this.#isMassReal, span);
    functions.eliminate(this.#inward, this.#work, load, last, last - meeting, -1, pairs, span);
    functions.eliminate(this.#inward, this.#work, load, 0, meeting + 1, 1, pairs, span);
    functions.substitute(this.#outward, this.#work, field, re, im, meeting, meeting + 1, -1, pairs, span);
    functions.substitute(this.#outward, this.#work, field, re, im, meeting + 1, last - meeting, 1, pairs, span);
  }

  /**
   * Adds `weight` times one row of each of the first `count` terms dⱼ(X − zⱼ)⁻¹u of the last {@link apply}
   * to `sums`, from index `at` on.
   * @internal
   */
  accumulateTerms(row: number, weightRe: number, weightIm: number, count: number, sums: ComplexArray, at: number): void {
    const { heap } = this.#workspace;
    const { re, im } = sums;
    const start = this.#work / 8 + row * this.#pairs * 4;
    for (let lane = 0; lane < count; lane++) {
      const x = start + (lane >> 1) * 4 + (lane & 1);
      re[at + lane] += weightRe * heap[x] - weightIm * heap[x + 2];
      im[at + lane] += weightRe * heap[x + 2] + weightIm * heap[x];
    }
  }

  /** Offers the memory to the next instance. This one, and its vectors, must not be used afterwards. */
  release(): void {
    this.#workspace.release();
  }
}
