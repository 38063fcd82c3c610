/**
 * Arithmetic on complex symmetric blocks. Arguments are byte offsets of (re, im) pairs. A dense block holds its lower triangle,
 * row after row; a tridiagonal one holds each diagonal entry and the one after it. `work` has room for three lines.
 */
interface BlockFunctions {
  /** out = own + joint·before·joint, for tridiagonal `own` and `joint` and dense `before`. With `before` zero, out = own. */
  schurComplement(out: number, own: number, joint: number, before: number, work: number, rows: number): void;
  /** Replaces a dense block by minus its inverse, by Gauss–Jordan sweeps that keep the symmetry. */
  negatedInverse(block: number, work: number, rows: number): void;
  /** out = block·vector. */
  multiplySymmetric(block: number, vector: number, out: number, work: number, rows: number): void;
}

/** The index in the heap of an entry of a dense block. */
const entry = (block: number, i: number, j: number): number => block / 8 + (i >= j ? i * (i + 1) + 2 * j : j * (j + 1) + 2 * i);

/** The same for a tridiagonal block. */
const banded = (block: number, i: number, j: number): number => block / 8 + 2 * (i + j);

export function plainBlocks(heap: Float64Array): BlockFunctions {
  /** heap[to] += sign·heap[a]·heap[b]. */
  const accumulate = (to: number, a: number, b: number, sign = 1): void => {
    heap[to] += sign * (heap[a] * heap[b] - heap[a + 1] * heap[b + 1]);
    heap[to + 1] += sign * (heap[a] * heap[b + 1] + heap[a + 1] * heap[b]);
  };
  return {
    schurComplement(out, own, joint, before, work, rows) {
      heap.fill(0, out / 8, entry(out, rows, 0));
      for (let i = 0; i < rows; i++) {
        for (let j = Math.max(0, i - 1); j <= i; j++) heap.copyWithin(entry(out, i, j), banded(own, i, j), banded(own, i, j) + 2);
        if (before === 0) continue;
        const last = Math.min(i + 1, rows - 1);
        heap.fill(0, work / 8, work / 8 + 2 * rows);
        for (let j = 0; j <= last; j++) for (let k = Math.max(0, i - 1); k <= last; k++) accumulate(work / 8 + 2 * j, banded(joint, i, k), entry(before, k, j));
        for (let j = 0; j <= i; j++) for (let k = Math.max(0, j - 1); k <= Math.min(j + 1, last); k++) accumulate(entry(out, i, j), work / 8 + 2 * k, banded(joint, k, j));
      }
    },
    negatedInverse(block, work, rows) {
      const [column, scaled, inverse] = [0, 1, 2].map((line) => work / 8 + 2 * rows * line);
      for (let k = 0; k < rows; k++) {
        const pivot = entry(block, k, k);
        const norm = heap[pivot] ** 2 + heap[pivot + 1] ** 2;
        heap.set([heap[pivot] / norm, -heap[pivot + 1] / norm], inverse);
        heap.fill(0, scaled, inverse);
        for (let i = 0; i < rows; i++) {
          heap.copyWithin(column + 2 * i, entry(block, i, k), entry(block, i, k) + 2);
          accumulate(scaled + 2 * i, column + 2 * i, inverse);
        }
        for (let i = 0, at = block / 8; i < rows; i++) for (let j = 0; j <= i; j++, at += 2) accumulate(at, scaled + 2 * i, column + 2 * j, -1);
        for (let i = 0; i < rows; i++) heap.copyWithin(entry(block, i, k), scaled + 2 * i, scaled + 2 * i + 2);
        heap.set([-heap[inverse], -heap[inverse + 1]], pivot);
      }
    },
    multiplySymmetric(block, vector, out, _work, rows) {
      heap.fill(0, out / 8, out / 8 + 2 * rows);
      for (let i = 0; i < rows; i++) for (let j = 0; j < rows; j++) accumulate(out / 8 + 2 * i, entry(block, i, j), vector / 8 + 2 * j);
    },
  };
}
