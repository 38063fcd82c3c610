import type { Warning } from "../../core/errors.js";

/** A table that was read from a file, ready for `ocean()` and its siblings. */
export interface TableReading {
  /** Rows of [position, value] in SI, by rising position. */
  readonly rows: [number, number][];
  /** What was left out, merged, reordered or assumed. */
  readonly warnings: Warning[];
}

/** Sorts rows by position, and replaces those at one position by their mean. */
export function sortedAndMerged({ rows, warnings }: TableReading, name: string): TableReading {
  const sorted = rows.toSorted((a, b) => a[0] - b[0]);
  const merged: [number, number][] = [];
  for (let first = 0, last = 0, sum = 0; first < sorted.length; first = last, sum = 0) {
    while (sorted[last]?.[0] === sorted[first][0]) sum += sorted[last++][1] - sorted[first][1];
    merged.push([sorted[first][0], sorted[first][1] + sum / (last - first)]);
  }
  const notes: Warning[] = [];
  if (rows.some(([position], i) => position < rows[i - 1]?.[0])) notes.push({ code: "rows-sorted", message: `The rows were put in order of rising ${name}.` });
  if (merged.length < rows.length) notes.push({ code: "rows-merged", message: `${rows.length - merged.length} rows repeat a ${name}; the values at each were averaged.` });
  return { rows: merged, warnings: [...warnings, ...notes] };
}

/** Depths from a column that may count upwards, as an elevation does. */
export function downwards(depths: number[], warnings: Warning[]): number[] {
  if (depths.some((depth) => depth > 0) || depths.every((depth) => depth === 0)) return depths;
  warnings.push({ code: "sign-changed", message: "No depth is positive, so they are taken as elevations, and their sign is changed." });
  return depths.map(Math.abs);
}
