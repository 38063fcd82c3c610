import { integer } from "./checks.js";
import { describeValues, summarised } from "./summary.js";

/** A two-dimensional array of numbers, laid out as the `ndarray` package lays them out. */
export interface Matrix {
  /** The values. */
  readonly data: Float64Array;
  /** The number of rows and of columns: for a field, of ranges and of depths. */
  readonly shape: readonly [number, number];
  /** How far apart in `data` neighbours are, along each of the two directions. */
  readonly stride: readonly [number, number];
  /** The index in `data` of the first value. */
  readonly offset: number;
  /** The value in row i and column j. */
  get(i: number, j: number): number;
}

/** Wraps values that are stored row after row. */
export function matrix(data: Float64Array, rows: number, columns: number): Matrix {
  const values: Matrix = {
    data,
    shape: [rows, columns],
    stride: [columns, 1],
    offset: 0,
    get: (i, j) => data[checkedIndex(i, j, rows, columns)],
  };
  return summarised(values, () => [`Matrix of ${rows} × ${columns}; get(i, j) reads one value`, describeValues("data", data, "")]);
}

function checkedIndex(i: number, j: number, rows: number, columns: number): number {
  return integer("row", i, 0, rows - 1) * columns + integer("column", j, 0, columns - 1);
}
