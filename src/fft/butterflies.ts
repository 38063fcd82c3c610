/**
 * Decimation in time of two transforms at once. Addresses are in bytes, and a "pair" is 32 of them: the real parts of the
 * two transforms, then their imaginary parts.
 */
export interface Butterflies {
  /** The first pass, of radix 1, 2, 4 or 8: block b reads the inputs b, b + `blocks`, … and goes to the offset `places[b]` in `pairs`. */
  gather(re: number, im: number, pairs: number, places: number, radix: number, blocks: number): void;
  /** Joins each `radix` (4 or odd) neighbouring transforms of `span` bytes, in place. The table holds the radix's roots, then the twiddle factors. */
  pass(first: number, end: number, span: number, radix: number, table: number, scratch: number): void;
  /** Joins the transforms of the even and the odd samples, `count` long, into one. Its twiddle factors are stored as pairs. */
  combine(pairs: number, re: number, im: number, twiddles: number, count: number, scale: number): void;
}

/** The largest prime that gets a pass of its own. Beyond it Bluestein's method is the faster. */
export const LARGEST_RADIX = 61;

/** The plain twin of kernels/butterflies.as.ts. */
export function plainButterflies(heap: Float64Array): Butterflies {
  const words = new Uint32Array(heap.buffer, heap.byteOffset, 2 * heap.length);
  const [heldRe, heldIm] = [new Float64Array(LARGEST_RADIX), new Float64Array(LARGEST_RADIX)];

  /** Writes the transform of four held values, `step` apart from `from` on. */
  function transformFour(from: number, step: number, to: number, span: number): void {
    const [b, c, d] = [from + step, from + 2 * step, from + 3 * step];
    const sumRe = heldRe[from] + heldRe[c], sumIm = heldIm[from] + heldIm[c], gapRe = heldRe[from] - heldRe[c], gapIm = heldIm[from] - heldIm[c];
    const oddSumRe = heldRe[b] + heldRe[d], oddSumIm = heldIm[b] + heldIm[d], oddGapRe = heldRe[b] - heldRe[d], oddGapIm = heldIm[b] - heldIm[d];
    put(to, sumRe + oddSumRe, sumIm + oddSumIm);
    put(to + span, gapRe + oddGapIm, gapIm - oddGapRe);
    put(to + 2 * span, sumRe - oddSumRe, sumIm - oddSumIm);
    put(to + 3 * span, gapRe - oddGapIm, gapIm + oddGapRe);
  }

  function put(at: number, re: number, im: number): void {
    heap[at] = re;
    heap[at + 2] = im;
  }

  /** (a, b) ← (a + wb, a − wb). */
  function join(a: number, b: number, wRe: number, wIm: number): void {
    const re = heap[b] * wRe - heap[b + 2] * wIm;
    const im = heap[b] * wIm + heap[b + 2] * wRe;
    put(b, heap[a] - re, heap[a + 2] - im);
    put(a, heap[a] + re, heap[a + 2] + im);
  }

  function transformOdd(radix: number, roots: number, to: number, span: number): void {
    for (let k = 0; k < radix; k++) {
      let re = 0;
      let im = 0;
      for (let j = 0; j < radix; j++) {
        const root = roots + 2 * ((j * k) % radix);
        re += heldRe[j] * heap[root] - heldIm[j] * heap[root + 1];
        im += heldRe[j] * heap[root + 1] + heldIm[j] * heap[root];
      }
      put(to + k * span, re, im);
    }
  }

  return {
    gather(re, im, pairs, places, radix, blocks) {
      for (let at = 0; at < 2 * blocks; at++) {
        const to = ((pairs + words[places / 4 + (at >> 1)]) >>> 3) + (at & 1);
        for (let j = 0; j < radix; j++) {
          heldRe[j] = heap[(re >>> 3) + at + 2 * blocks * j];
          heldIm[j] = heap[(im >>> 3) + at + 2 * blocks * j];
        }
        if (radix >= 4) transformFour(0, radix / 4, to, 4);
        else for (let j = 0; j < radix; j++) put(to + 4 * j, heldRe[j], heldIm[j]);
        if (radix === 2) join(to, to + 4, 1, 0);
        if (radix < 8) continue;
        transformFour(1, 2, to + 16, 4);
        join(to, to + 16, 1, 0);
        join(to + 4, to + 20, Math.SQRT1_2, -Math.SQRT1_2);
        join(to + 8, to + 24, 0, -1);
        join(to + 12, to + 28, -Math.SQRT1_2, -Math.SQRT1_2);
      }
    },
    pass(first, end, spanBytes, radix, table) {
      const span = spanBytes >>> 3;
      for (let block = first >>> 3; block < end >>> 3; block += radix * span) {
        for (let index = 0; index < span / 2; index++) {
          const at = block + 4 * (index >> 1) + (index & 1);
          heldRe[0] = heap[at];
          heldIm[0] = heap[at + 2];
          for (let j = 1, w = (table >>> 3) + 2 * radix + 2 * (radix - 1) * (index >> 1); j < radix; j++, w += 2) {
            heldRe[j] = heap[at + j * span] * heap[w] - heap[at + j * span + 2] * heap[w + 1];
            heldIm[j] = heap[at + j * span] * heap[w + 1] + heap[at + j * span + 2] * heap[w];
          }
          if (radix === 4) transformFour(0, 1, at, span);
          else transformOdd(radix, table >>> 3, at, span);
        }
      }
    },
    combine(pairs, re, im, twiddles, count, scale) {
      for (let k = 0; k < count; k++) {
        const at = (pairs >>> 3) + 4 * k;
        const w = (twiddles >>> 3) + 4 * (k >> 1) + (k & 1);
        join(at, at + 1, heap[w], heap[w + 2]);
        for (let half = 0; half < 2; half++) {
          heap[(re >>> 3) + k + half * count] = scale * heap[at + half];
          heap[(im >>> 3) + k + half * count] = scale * heap[at + half + 2];
        }
      }
    },
  };
}
