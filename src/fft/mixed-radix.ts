import { defineKernel, type Kernel, type KernelChoice, type Workspace } from "../numerics/kernel.js";
import { type Butterflies, LARGEST_RADIX, plainButterflies } from "./butterflies.js";
import { binary } from "./kernels/butterflies.wasm.js";

/** Writes `scale` times the forward transform. With the real and imaginary arrays exchanged, it is the inverse. */
export type Engine = (re: Float64Array, im: Float64Array, outRe: Float64Array, outIm: Float64Array, scale: number) => void;

/** The radix of the first pass and then of the others, or nothing if a prime factor is too large. */
export function radicesOf(length: number): number[] | undefined {
  let [rest, twos] = [length, 0];
  for (; rest % 2 === 0; rest /= 2) twos++;
  const leading = twos < 3 ? twos : 2 + (twos % 2);
  const radices = [2 ** leading, ...Array<number>((twos - leading) / 2).fill(4)];
  for (let prime = 3; prime <= LARGEST_RADIX; prime += 2) for (; rest % prime === 0; rest /= prime) radices.push(prime);
  return rest === 1 ? radices : undefined;
}

/** One pass: `radix` transforms of `span` bytes become one. */
interface Pass {
  readonly radix: number;
  readonly span: number;
  readonly table: number;
}

/** The tables of one length in an arena, and its views of the arena's buffers. */
interface Layout {
  readonly firstRadix: number;
  readonly passes: readonly Pass[];
  readonly places: number;
  readonly halves: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const SCRATCH_BYTES = 4096;
/** Transforms of up to this many bytes are finished one at a time, while they are in the fastest cache. */
const CACHED_BYTES = 16384;
/** Keeps the buffers from falling on the same lines of the cache. */
const STAGGER = 1088;
/** An arena for more pairs than this belongs to its plan, and is collected with it. */
const MOST_SHARED_PAIRS = 2 ** 19;

let kernel: Kernel<Butterflies> | undefined;
const butterflies = (): Kernel<Butterflies> => (kernel ??= defineKernel(binary, plainButterflies));

/** Which arithmetic a transform runs on here. */
export const fftKernel = (choice: KernelChoice = "simd"): KernelChoice => (choice === "simd" && butterflies().hasSimd() ? "simd" : "plain");

/** A workspace that plans share: buffers for a number of pairs, and the tables of the lengths last used. */
class Arena {
  readonly capacity: number;
  readonly #workspace: Workspace<Butterflies>;
  readonly #layouts = new Map<number, Layout>();
  readonly #re = SCRATCH_BYTES;
  readonly #im: number;
  readonly #pairs: number;
  readonly #tables: number;
  #free: number;

  constructor(capacity: number, choice: KernelChoice) {
    this.capacity = capacity = 256 * Math.ceil(capacity / 256);
    this.#im = this.#re + 16 * capacity + STAGGER;
    this.#pairs = this.#im + 16 * capacity + STAGGER;
    this.#free = this.#tables = this.#pairs + 32 * capacity + STAGGER;
    this.#workspace = butterflies().workspace(this.#tables + (capacity > MOST_SHARED_PAIRS ? 1 : 3) * Arena.#tableBytes(capacity), choice);
  }

  static #tableBytes(count: number): number {
    return 36 * count + 16384;
  }

  #allocate(bytes: number): number {
    const address = this.#free;
    this.#free += 32 * Math.ceil(bytes / 32);
    return address;
  }

  #layOut(length: number, count: number): Layout {
    const { heap } = this.#workspace;
    if (this.#free + Arena.#tableBytes(count) > heap.byteLength) {
      this.#layouts.clear();
      this.#free = this.#tables;
    }
    const putRoot = (at: number, gap: number, turns: number): void => {
      heap[at] = Math.cos(2 * Math.PI * turns);
      heap[at + gap] = -Math.sin(2 * Math.PI * turns);
    };
    const [firstRadix, ...radices] = radicesOf(count)!;
    const places = this.#allocate((4 * count) / firstRadix);
    const offsets = new Uint32Array(heap.buffer, places, count / firstRadix);
    offsets[0] = 0;
    let size = firstRadix;
    const passes = radices.map((radix): Pass => {
      const table = this.#allocate(16 * (radix + size * (radix - 1)));
      let at = table / 8;
      for (let j = 0; j < radix; j++, at += 2) putRoot(at, 1, j / radix);
      for (let k = 0; k < size; k++) for (let j = 1; j < radix; j++, at += 2) putRoot(at, 1, (j * k) / (size * radix));
      // Digit reversal: the last digit of a block's index picks its transform in this pass.
      for (let block = (size / firstRadix) * radix - 1; block >= 0; block--) offsets[block] = offsets[Math.floor(block / radix)] + 32 * size * (block % radix);
      const span = 32 * size;
      size *= radix;
      return { radix, span, table };
    });
    const halves = this.#allocate(16 * (count + 1));
    if (count < length) for (let k = 0; k <= count; k++) if (k < count || k % 2) putRoot(halves / 8 + 4 * (k >> 1) + (k & 1), 2, k / length);
    const view = (address: number): Float64Array => heap.subarray(address / 8, address / 8 + 2 * count);
    const layout = { firstRadix, passes, places, halves, re: view(this.#re), im: view(this.#im) };
    this.#layouts.set(length, layout);
    return layout;
  }

  /** Runs the passes up to `level` on the one transform that starts at `first`, depth first. */
  #finish(passes: readonly Pass[], level: number, first: number): void {
    const { radix, span } = passes[level];
    const splits = level > 0 && radix * span > CACHED_BYTES;
    if (splits) for (let j = 0; j < radix; j++) this.#finish(passes, level - 1, first + j * span);
    for (let i = splits ? level : 0; i <= level; i++) {
      this.#workspace.functions.pass(first, first + radix * span, passes[i].span, passes[i].radix, passes[i].table, 0);
    }
  }

  /** The even and odd samples of an even length fill the two lanes. An odd length runs in both. */
  transform(re: Float64Array, im: Float64Array, outRe: Float64Array, outIm: Float64Array, scale: number): void {
    const { length } = re;
    const count = pairsOf(length);
    const layout = this.#layouts.get(length) ?? this.#layOut(length, count);
    const { functions, heap } = this.#workspace;
    if (count < length) {
      layout.re.set(re);
      layout.im.set(im);
    } else {
      for (let j = 0; j < 2 * length; j++) {
        layout.re[j] = re[j >> 1];
        layout.im[j] = im[j >> 1];
      }
    }
    functions.gather(this.#re, this.#im, this.#pairs, layout.places, layout.firstRadix, count / layout.firstRadix);
    if (layout.passes.length > 0) this.#finish(layout.passes, layout.passes.length - 1, this.#pairs);
    if (count < length) {
      functions.combine(this.#pairs, this.#re, this.#im, layout.halves, count, scale);
      outRe.set(layout.re);
      outIm.set(layout.im);
      return;
    }
    for (let j = 0, at = this.#pairs / 8; j < length; j++, at += 4) {
      outRe[j] = scale * heap[at];
      outIm[j] = scale * heap[at + 2];
    }
  }
}

const pairsOf = (length: number): number => (length % 2 === 0 ? length >> 1 : length);

const shared: Partial<Record<KernelChoice, Arena>> = {};

/** The transform of a length with small prime factors. It holds no memory of its own, unless it is very long. */
export function mixedRadix(length: number, choice: KernelChoice): Engine {
  const count = pairsOf(length);
  let own: Arena | undefined;
  return (re, im, outRe, outIm, scale) => {
    if (count > MOST_SHARED_PAIRS) own ??= new Arena(count, choice);
    else if ((shared[choice]?.capacity ?? 0) < count) shared[choice] = new Arena(Math.max(4096, 2 ** Math.ceil(Math.log2(count))), choice);
    (own ?? shared[choice]!).transform(re, im, outRe, outIm, scale);
  };
}
