import { integer } from "../core/checks.js";
import { type ComplexArray, complexArray } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";

/** A complex tridiagonal matrix. Each band has one entry per row; `lower[0]` and the last of `upper` must be zero. */
export interface Tridiagonal {
  /** The entry left of the diagonal. */
  readonly lower: ComplexArray;
  /** The diagonal. */
  readonly diagonal: ComplexArray;
  /** The entry right of the diagonal. */
  readonly upper: ComplexArray;
}

/** Allocates a tridiagonal matrix of zeros. */
export function tridiagonal(rows: number): Tridiagonal {
  return { lower: complexArray(rows), diagonal: complexArray(rows), upper: complexArray(rows) };
}

/** Doubles kept per row: the inverse pivot, two entries of U, the multiplier, and whether the rows were exchanged. */
export const FACTOR_WIDTH = 9;

/** Gaussian elimination with partial pivoting, which fills one more band, of the block from row `first` up to `rows`. */
export function eliminate({ lower, diagonal, upper }: Tridiagonal, factors: Float64Array, first = 0, rows = diagonal.re.length): void {
  // (a, b) is the row under elimination; (c, d, e) is the next.
  let aRe = diagonal.re[first], aIm = diagonal.im[first], bRe = upper.re[first], bIm = upper.im[first];
  for (let row = first; row < rows; row++) {
    const next = row + 1 < rows;
    const cRe = next ? lower.re[row + 1] : 0;
    const cIm = next ? lower.im[row + 1] : 0;
    const dRe = next ? diagonal.re[row + 1] : 0;
    const dIm = next ? diagonal.im[row + 1] : 0;
    const eRe = next ? upper.re[row + 1] : 0;
    const eIm = next ? upper.im[row + 1] : 0;
    const exchange = Math.abs(cRe) + Math.abs(cIm) > Math.abs(aRe) + Math.abs(aIm);
    const pivotRe = exchange ? cRe : aRe;
    const pivotIm = exchange ? cIm : aIm;
    const norm = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
    if (!(norm > 0 && norm < Infinity)) {
      throw new NumericalError(`The tridiagonal matrix is singular or not finite at row ${row}.`);
    }
    const at = row * FACTOR_WIDTH;
    const pRe = (factors[at] = pivotRe * norm);
    const pIm = (factors[at + 1] = -pivotIm * norm);
    const uRe = (factors[at + 2] = exchange ? dRe : bRe);
    const uIm = (factors[at + 3] = exchange ? dIm : bIm);
    const vRe = (factors[at + 4] = exchange ? eRe : 0);
    const vIm = (factors[at + 5] = exchange ? eIm : 0);
    const mRe = (factors[at + 6] = exchange ? aRe * pRe - aIm * pIm : cRe * pRe - cIm * pIm);
    const mIm = (factors[at + 7] = exchange ? aRe * pIm + aIm * pRe : cRe * pIm + cIm * pRe);
    factors[at + 8] = exchange ? 1 : 0;
    aRe = (exchange ? bRe : dRe) - (mRe * uRe - mIm * uIm);
    aIm = (exchange ? bIm : dIm) - (mRe * uIm + mIm * uRe);
    bRe = (exchange ? 0 : eRe) - (mRe * vRe - mIm * vIm);
    bIm = (exchange ? 0 : eIm) - (mRe * vIm + mIm * vRe);
  }
}

/** Solves in place with the factors from {@link eliminate}. */
export function substitute(factors: Float64Array, { re, im }: ComplexArray, first = 0, rows = re.length): void {
  for (let row = first, at = first * FACTOR_WIDTH; row + 1 < rows; row++, at += FACTOR_WIDTH) {
    const kept = row + factors[at + 8];
    const other = 2 * row + 1 - kept;
    const xRe = re[kept];
    const xIm = im[kept];
    re[row + 1] = re[other] - (factors[at + 6] * xRe - factors[at + 7] * xIm);
    im[row + 1] = im[other] - (factors[at + 6] * xIm + factors[at + 7] * xRe);
    re[row] = xRe;
    im[row] = xIm;
  }
  let xRe = 0, xIm = 0, yRe = 0, yIm = 0;
  for (let row = rows - 1, at = row * FACTOR_WIDTH; row >= first; row--, at -= FACTOR_WIDTH) {
    const sRe = re[row] - (factors[at + 2] * xRe - factors[at + 3] * xIm) - (factors[at + 4] * yRe - factors[at + 5] * yIm);
    const sIm = im[row] - (factors[at + 2] * xIm + factors[at + 3] * xRe) - (factors[at + 4] * yIm + factors[at + 5] * yRe);
    yRe = xRe;
    yIm = xIm;
    xRe = re[row] = factors[at] * sRe - factors[at + 1] * sIm;
    xIm = im[row] = factors[at] * sIm + factors[at + 1] * sRe;
  }
}

function checkLength(field: string, { re, im }: ComplexArray, rows: number): void {
  integer(`${field}.re.length`, re.length, rows, rows);
  integer(`${field}.im.length`, im.length, rows, rows);
}

/** Factors a matrix with partial pivoting, and returns a function that solves with it in place. */
export function factorTridiagonal(matrix: Tridiagonal): (vector: ComplexArray) => void {
  const rows = integer("diagonal.re.length", matrix.diagonal.re.length, 1);
  for (const band of ["lower", "diagonal", "upper"] as const) checkLength(band, matrix[band], rows);
  const factors = new Float64Array(rows * FACTOR_WIDTH);
  eliminate(matrix, factors);
  return (vector) => {
    checkLength("vector", vector, rows);
    substitute(factors, vector);
  };
}

/**
 * The solution x of Ax = b, by elimination with partial pivoting.
 *
 * @example
 * ```ts
 * const [matrix, rightSide] = [tridiagonal(3), complexArray(3)];
 * matrix.diagonal.re.fill(2);
 * rightSide.re.fill(1);
 * solveTridiagonal(matrix, rightSide).re; // 0.5, 0.5, 0.5
 * ```
 */
export function solveTridiagonal(matrix: Tridiagonal, rightSide: ComplexArray): ComplexArray {
  const solution = { re: Float64Array.from(rightSide.re), im: Float64Array.from(rightSide.im) };
  factorTridiagonal(matrix)(solution);
  return solution;
}
