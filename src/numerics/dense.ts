import type { ComplexArray } from "../core/complex.js";

/**
 * Solves a small dense system in place, by elimination with partial pivoting. The matrix is stored row after row and
 * is destroyed; `vector` becomes the solution. A singular matrix gives values that are not finite.
 */
export function solveDense({ re, im }: ComplexArray, vector: ComplexArray): void {
  const n = vector.re.length;
  const exchange = (array: Float64Array, i: number, j: number): void => {
    const kept = array[i];
    array[i] = array[j];
    array[j] = kept;
  };
  const size = (at: number): number => Math.abs(re[at]) + Math.abs(im[at]);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (size(i * n + k) > size(best * n + k)) best = i;
    for (let j = k; j < n; j++) {
      exchange(re, k * n + j, best * n + j);
      exchange(im, k * n + j, best * n + j);
    }
    exchange(vector.re, k, best);
    exchange(vector.im, k, best);
    // The diagonal is replaced by its inverse.
    const pivot = k * n + k;
    const norm = 1 / (re[pivot] ** 2 + im[pivot] ** 2);
    re[pivot] *= norm;
    im[pivot] *= -norm;
    for (let i = k + 1; i < n; i++) {
      const mRe = re[i * n + k] * re[pivot] - im[i * n + k] * im[pivot];
      const mIm = re[i * n + k] * im[pivot] + im[i * n + k] * re[pivot];
      for (let j = k + 1; j < n; j++) {
        re[i * n + j] -= mRe * re[k * n + j] - mIm * im[k * n + j];
        im[i * n + j] -= mRe * im[k * n + j] + mIm * re[k * n + j];
      }
      vector.re[i] -= mRe * vector.re[k] - mIm * vector.im[k];
      vector.im[i] -= mRe * vector.im[k] + mIm * vector.re[k];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    let sumRe = vector.re[k];
    let sumIm = vector.im[k];
    for (let j = k + 1; j < n; j++) {
      sumRe -= re[k * n + j] * vector.re[j] - im[k * n + j] * vector.im[j];
      sumIm -= re[k * n + j] * vector.im[j] + im[k * n + j] * vector.re[j];
    }
    vector.re[k] = sumRe * re[k * n + k] - sumIm * im[k * n + k];
    vector.im[k] = sumRe * im[k * n + k] + sumIm * re[k * n + k];
  }
}
