import { type ComplexArray, complexArray } from "../../core/complex.js";
import { symletTransform } from "../../numerics/wavelet.js";
import { lineFilter, type Response } from "../fourier/mirror.js";

/** What is dropped, as shares of the largest value. */
export interface Thresholds {
  /** Of the coefficients of the field, at each step. */
  readonly signal: number;
  /** Of the entries of the matrix. */
  readonly matrix: number;
}

/** Shares a relative error equally between the two terms of V_M·N + V_s·√N, for N steps (Zhou, Douvenot and Chabory 2020). */
export const thresholdsFor = (error: number, steps: number): Thresholds => ({ signal: error / (2 * Math.sqrt(steps)), matrix: error / (2 * steps) });

/** The entries of one column that are kept, by their distance from the start of the column's block. */
interface SparseColumn extends ComplexArray {
  readonly offsets: Int32Array;
}

/** A step in the wavelet domain. */
interface WaveletStep {
  /** Advances a periodic line in place. */
  (line: ComplexArray): void;
  /** The number of entries that are stored. */
  readonly entries: number;
}

function largestSquare({ re, im }: ComplexArray): number {
  let largest = 0;
  for (let j = 0; j < re.length; j++) {
    const square = re[j] * re[j] + im[j] * im[j];
    if (square > largest) largest = square;
  }
  return largest;
}

/** Sends each wavelet of one block through a Fourier step on a line of `size` points. */
function columnsOn(size: number, spacing: number, levels: number, response: Response, threshold: number): SparseColumn[] {
  const [transform, filter] = [symletTransform(size, levels), lineFilter(size, spacing, response)];
  const dense = Array.from({ length: 2 ** levels }, (_, index) => {
    const line = complexArray(size);
    line.re[index] = 1;
    transform.inverse(line.re);
    filter(line);
    transform.forward(line.re);
    transform.forward(line.im);
    return line;
  });
  const floor = threshold ** 2 * Math.max(...dense.map(largestSquare));
  return dense.map(({ re, im }) => {
    const kept = Array.from(re.keys()).filter((j) => re[j] ** 2 + im[j] ** 2 > floor);
    return { offsets: Int32Array.from(kept, (j) => (2 * j < size ? j : j - size)), re: Float64Array.from(kept, (j) => re[j]), im: Float64Array.from(kept, (j) => im[j]) };
  });
}

const reachOf = (columns: readonly SparseColumn[]): number =>
  Math.max(...columns.map(({ offsets }) => offsets.reduce((most, offset) => Math.max(most, Math.abs(offset)), 0)));

/**
 * The free step M = WPWᵀ. Every block of 2^levels columns is a translate of the first, which alone is stored. That is found on the
 * shortest line that holds it, so neither the work of building nor the memory depends on the grid.
 */
export function waveletStep(points: number, spacing: number, levels: number, response: Response, thresholds: Thresholds): WaveletStep {
  const block = 2 ** levels;
  let size = Math.min(points, 64 * block);
  let columns = columnsOn(size, spacing, levels, response, thresholds.matrix);
  while (size < points && reachOf(columns) > size / 4) columns = columnsOn((size = Math.min(points, 2 * size)), spacing, levels, response, thresholds.matrix);
  const margin = reachOf(columns);
  const [transform, product] = [symletTransform(points, levels), complexArray(points + 2 * margin)];

  const step = (line: ComplexArray): void => {
    transform.forward(line.re);
    transform.forward(line.im);
    const floor = thresholds.signal ** 2 * largestSquare(line);
    const [sumRe, sumIm] = [product.re.fill(0), product.im.fill(0)];
    for (let j = 0; j < points; j++) {
      const valueRe = line.re[j];
      const valueIm = line.im[j];
      if (valueRe * valueRe + valueIm * valueIm <= floor) continue;
      const { offsets, re, im } = columns[j & (block - 1)];
      const start = margin + (j & -block);
      for (let entry = 0; entry < offsets.length; entry++) {
        const at = start + offsets[entry];
        sumRe[at] += re[entry] * valueRe - im[entry] * valueIm;
        sumIm[at] += re[entry] * valueIm + im[entry] * valueRe;
      }
    }
    for (const [values, sums] of [[line.re, sumRe], [line.im, sumIm]]) {
      values.set(sums.subarray(margin, margin + points));
      for (let j = 0; j < margin; j++) {
        values[points - margin + j] += sums[j];
        values[j] += sums[margin + points + j];
      }
      transform.inverse(values);
    }
  };
  return Object.assign(step, { entries: columns.reduce((sum, { offsets }) => sum + offsets.length, 0) });
}
