// A column that is all fluid, crossed in WebAssembly SIMD. Its plain twin is the crossing of one cell after another.
import { type Complex, complex } from "../core/complex.js";
import { LimitError } from "../core/errors.js";
import { defineKernel, type Workspace } from "../numerics/kernel.js";
import { type FluidCell, STRIDE } from "./fluid-cell.js";
import { binary } from "./kernels/chain.wasm.js";
import { type Direction, Wave } from "./wave.js";

/** Addresses are byte offsets. */
interface ChainFunctions {
  /** Writes each cell's matrix for p and v at a trial k², or its derivative in k², over exp(growth); and then that growth. */
  matrices(cells: number, pairs: number, re: number, im: number, derivative: boolean, etas: number, out: number): void;
  /** Carries the stored wave across cells, storing one after each. It returns the part of the added level that is not growth. */
  sweep(out: number, cell: number, count: number, direction: Direction, wave: number): number;
  /** Stores Σ direction·W(exit, matrix·entry) over a joined solution, and returns the same sum of sizes, weighted by the cells' residuals. */
  pairing(out: number, cells: number, count: number, joint: number, waves: number, result: number): number;
}

const kernel = /* @__PURE__ */ defineKernel<ChainFunctions | undefined>(binary, () => undefined);
/** With fewer cells the calls cost more than they save. */
const FEWEST_CELLS = 4;
/** Numbers for a pair of cells before its weights, and for a pair of matrices. */
const [HEAD, MATRIX] = [24, 18];

/** One memory serves every chain, and holds the one that was used last. */
let shared: { readonly space: Workspace<ChainFunctions | undefined>; holder?: symbol } | undefined;

/** Each pair has its number of orders and whether any weight is complex, and then the values of its two cells in turn. */
function packed(cells: readonly FluidCell[]): { table: Float64Array; etas: number } {
  const pairs = Array.from({ length: Math.ceil(cells.length / 2) }, (_, i) => [cells[2 * i], cells[2 * i + 1] ?? cells[2 * i]]);
  const lengths = pairs.map(([a, b]) => Math.max(a.weights.length, b.weights.length));
  const table = new Float64Array(lengths.reduce((sum, length) => sum + HEAD + 2 * length, 0));
  let [at, etas] = [0, 0];
  pairs.forEach((pair, i) => {
    table[at] = lengths[i] / STRIDE;
    pair.forEach(({ thickness: h, meanRe, meanIm, threshold, faces, residual, weights }, lane) => {
      const [ratio, product] = [faces[2] / faces[0], h * faces[0] * faces[2]];
      const head = [h * h, meanRe, meanIm, threshold, faces[1], faces[3], ratio, product, 1 / product, 1 / ratio, residual];
      for (let j = 0; j < head.length; j++) table[at + 2 + 2 * j + lane] = head[j];
      for (let j = 0; j < weights.length; j++) table[at + HEAD + 2 * j + lane] = weights[j];
      for (let j = 1; j < weights.length; j += 2) if (weights[j] !== 0) table[at + 1] = 1;
    });
    etas += 4 * (table[at] + 2);
    at += HEAD + 2 * lengths[i];
  });
  return { table, etas };
}

/** The cells between the two ends of a stack. Waves are stored as the stack stores them, so cell i leads from place i to place i + 1. */
export class Chain {
  readonly #count: number;
  readonly #table: Float64Array;
  readonly #self = Symbol();
  /** Where each block begins in the heap, in numbers. */
  readonly #out: number;
  readonly #etas: number;
  readonly #waves: number;
  readonly #result: number;
  /** The k² whose matrices the heap holds. */
  #re = NaN;
  #im = NaN;

  /** A chain of the cells, where that is quicker and the host can run it. */
  static of(cells: readonly FluidCell[]): Chain | undefined {
    return cells.length >= FEWEST_CELLS && kernel.hasSimd() ? new Chain(cells) : undefined;
  }

  private constructor(cells: readonly FluidCell[]) {
    const { table, etas } = packed(cells);
    this.#count = cells.length;
    this.#table = table;
    this.#out = table.length;
    this.#etas = this.#out + MATRIX * Math.ceil(cells.length / 2);
    this.#waves = this.#etas + etas;
    this.#result = this.#waves + Wave.SIZE * (cells.length + 2);
  }

  #prepare({ re, im }: Complex, derivative: boolean): Workspace<ChainFunctions> {
    if (shared?.holder !== this.#self) {
      if (!shared || shared.space.heap.length < this.#result + 2) shared = { space: kernel.workspace(12 * this.#result + 2 ** 19) };
      if (!shared.space.functions) throw new LimitError("points", `${this.#count} cells`, "as many as 2 GiB can hold");
      shared.space.heap.set(this.#table);
      [shared.holder, this.#re] = [this.#self, NaN];
    }
    const space = shared.space as Workspace<ChainFunctions>;
    if (derivative || re !== this.#re || im !== this.#im) space.functions.matrices(0, (this.#count + 1) >> 1, re, im, derivative, 8 * this.#etas, 8 * this.#out);
    this.#re = derivative ? NaN : re;
    this.#im = im;
    return space;
  }

  /** Takes a wave from one end across `count` cells. With a `store`, it is saved there at the start and after each cell; from the far end, one place on. */
  carry(wave: Wave, trial: Complex, direction: Direction, count = this.#count, store?: Float64Array): void {
    const { functions, heap } = this.#prepare(trial, false);
    const start = direction > 0 ? 0 : this.#count + 1;
    const [at, end, level] = [this.#waves + Wave.SIZE * start, this.#waves + Wave.SIZE * (start + direction * count), wave.level];
    wave.saveAt(heap, at);
    const rescaled = functions.sweep(8 * this.#out, direction > 0 ? 0 : this.#count - 1, count, direction, 8 * at);
    wave.loadAt(heap, end);
    wave.growth += wave.level - level - rescaled;
    store?.set(heap.subarray(Math.min(at, end), Math.max(at, end) + Wave.SIZE), Math.min(at, end) - this.#waves);
  }

  /** The cells' part of Σ direction·W(exit, carried entry) for a joined solution, with the matrices at a trial or with their derivatives. */
  pairing(waves: Float64Array, joint: number, trial: Complex, derivative: boolean): [sum: Complex, residual: number] {
    const { functions, heap } = this.#prepare(trial, derivative);
    heap.set(waves, this.#waves);
    const residual = functions.pairing(8 * this.#out, 0, this.#count, joint, 8 * this.#waves, 8 * this.#result);
    return [complex(heap[this.#result], heap[this.#result + 1]), residual];
  }
}
