import { type Complex, type ComplexArray, complexArray } from "../../core/complex.js";

/** Where a band matrix may be non-zero: row i and column i both end at index `last[i]`, which never falls. */
export interface Skyline {
  readonly halfWidth: number;
  readonly last: Int32Array;
}

/** Entry (i, j) is stored at 2i·halfWidth + halfWidth + j. */
export const entryOf = ({ halfWidth }: Skyline, row: number, column: number): number => (2 * row + 1) * halfWidth + column;

export const bandMatrix = ({ halfWidth, last }: Skyline): ComplexArray => complexArray(last.length * (2 * halfWidth + 1));

/** Factors K − zM as LU, with the inverse pivots on the diagonal. There is no pivoting: z must lie off the spectrum. */
export function factorShifted(shape: Skyline, stiffness: ComplexArray, mass: ComplexArray, z: Complex, { re, im }: ComplexArray): void {
  for (let i = 0; i < re.length; i++) {
    re[i] = stiffness.re[i] - z.re * mass.re[i] + z.im * mass.im[i];
    im[i] = stiffness.im[i] - z.re * mass.im[i] - z.im * mass.re[i];
  }
  const { last } = shape;
  for (let k = 0; k < last.length; k++) {
    const pivotRow = entryOf(shape, k, 0);
    const norm = 1 / (re[pivotRow + k] ** 2 + im[pivotRow + k] ** 2);
    const inverseRe = (re[pivotRow + k] *= norm);
    const inverseIm = (im[pivotRow + k] *= -norm);
    for (let i = k + 1; i <= last[k]; i++) {
      const row = entryOf(shape, i, 0);
      const mRe = re[row + k] * inverseRe - im[row + k] * inverseIm;
      const mIm = (im[row + k] = re[row + k] * inverseIm + im[row + k] * inverseRe);
      re[row + k] = mRe;
      for (let j = k + 1; j <= last[k]; j++) {
        re[row + j] -= mRe * re[pivotRow + j] - mIm * im[pivotRow + j];
        im[row + j] -= mRe * im[pivotRow + j] + mIm * re[pivotRow + j];
      }
    }
  }
}

/** Solves in place with the factors from {@link factorShifted}. */
export function solveFactored(shape: Skyline, { re, im }: ComplexArray, { re: xRe, im: xIm }: ComplexArray): void {
  const { last } = shape;
  const stride = 2 * shape.halfWidth;
  for (let k = 0; k < last.length; k++) {
    const valueRe = xRe[k];
    const valueIm = xIm[k];
    for (let i = k + 1, at = entryOf(shape, i, k), end = last[k]; i <= end; i++, at += stride) {
      xRe[i] -= re[at] * valueRe - im[at] * valueIm;
      xIm[i] -= re[at] * valueIm + im[at] * valueRe;
    }
  }
  for (let k = last.length - 1; k >= 0; k--) {
    const row = entryOf(shape, k, 0);
    let sumRe = xRe[k];
    let sumIm = xIm[k];
    for (let j = last[k]; j > k; j--) {
      sumRe -= re[row + j] * xRe[j] - im[row + j] * xIm[j];
      sumIm -= re[row + j] * xIm[j] + im[row + j] * xRe[j];
    }
    xRe[k] = sumRe * re[row + k] - sumIm * im[row + k];
    xIm[k] = sumRe * im[row + k] + sumIm * re[row + k];
  }
}

/** Writes the product of a band matrix and a vector. */
export function multiplyBand(shape: Skyline, { re, im }: ComplexArray, x: ComplexArray, product: ComplexArray): void {
  for (let i = 0; i < shape.last.length; i++) {
    const row = entryOf(shape, i, 0);
    let sumRe = 0;
    let sumIm = 0;
    for (let j = Math.max(0, i - shape.halfWidth); j <= shape.last[i]; j++) {
      sumRe += re[row + j] * x.re[j] - im[row + j] * x.im[j];
      sumIm += re[row + j] * x.im[j] + im[row + j] * x.re[j];
    }
    product.re[i] = sumRe;
    product.im[i] = sumIm;
  }
}

/** Adds `factor` times one vector to another. */
export function addScaled(sum: ComplexArray, factor: Complex, { re, im }: ComplexArray): void {
  for (let i = 0; i < re.length; i++) {
    sum.re[i] += factor.re * re[i] - factor.im * im[i];
    sum.im[i] += factor.re * im[i] + factor.im * re[i];
  }
}
