import type { ComplexArray } from "../core/complex.js";

/** Copies each horizontal row of a plane in turn into `row`, which has one value for each line, lets `change` work on it, and copies it back. */
export function alongRows({ re, im }: ComplexArray, row: ComplexArray, change: (index: number) => void): void {
  const lines = row.re.length;
  const rows = re.length / lines;
  for (let index = 0; index < rows; index++) {
    for (let line = 0, at = index; line < lines; line++, at += rows) {
      row.re[line] = re[at];
      row.im[line] = im[at];
    }
    change(index);
    for (let line = 0, at = index; line < lines; line++, at += rows) {
      re[at] = row.re[line];
      im[at] = row.im[line];
    }
  }
}
