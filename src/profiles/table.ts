import { locate } from "../core/axis.js";
import { finite, isList, oneOf, positive, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Profile } from "../core/medium.js";

/** Rows of [position, value], in rising position. A repeated position makes a jump. */
export type Rows = ArrayLike<ArrayLike<number>>;

/** How a table is filled in between its rows. `"n2-linear"` is linear in 1/value², as for a sound speed. */
export type Interpolation = "linear" | "n2-linear" | "monotone-cubic";

export const INTERPOLATIONS: readonly Interpolation[] = ["linear", "n2-linear", "monotone-cubic"];

/** Checks one number of the caller's input, and returns it. */
export type Check = (field: string, value: unknown) => number;

/** One of the two columns of a table. */
export interface Heading {
  readonly name: string;
  readonly check: Check;
}

/** Checks a table and copies its two columns. */
export function readRows(field: string, rows: unknown, position: Heading, value: Heading): [number[], number[]] {
  const shape = `[${position.name}, ${value.name}]`;
  if (!isList(rows) || rows.length === 0) refuse(field, rows, `rows of ${shape}`);
  const [positions, values]: number[][] = [[], []];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isList(row) || row.length !== 2) {
      const turned = isList(row) && rows.length === 2 ? ". The table seems to be given as two long rows: transpose it" : "";
      refuse(`${field}[${i}]`, row, `one row of ${shape}${turned}`);
    }
    positions.push(position.check(`${field}[${i}][0]`, row[0]));
    values.push(value.check(`${field}[${i}][1]`, row[1]));
    if (positions[i] < positions[i - 1]) {
      throw new InputError(`${field}[${i}][0]`, `${position.name} ${positions[i]} after ${positions[i - 1]}`, `${position.name}s in rising order`);
    }
  }
  return [positions, values];
}

/** The slopes of the piecewise cubic of Fritsch and Butland (1984), which never overshoots its data. */
function monotoneSlopes(x: readonly number[], y: readonly number[]): number[] {
  const width = (i: number): number => (i >= 0 && i + 1 < x.length ? x[i + 1] - x[i] : 0);
  const secant = (i: number): number => (y[i + 1] - y[i]) / width(i);
  const endSlope = (near: number, far: number): number => {
    if (width(near) === 0) return 0;
    if (width(far) === 0) return secant(near);
    const parabolic = secant(near) + ((secant(near) - secant(far)) * width(near)) / (width(near) + width(far));
    return parabolic * secant(near) <= 0 ? 0 : Math.sign(parabolic) * Math.min(Math.abs(parabolic), 3 * Math.abs(secant(near)));
  };
  return x.map((_, i) => {
    if (width(i - 1) === 0) return endSlope(i, i + 1);
    if (width(i) === 0) return endSlope(i - 1, i - 2);
    if (secant(i - 1) * secant(i) <= 0) return 0;
    const [before, after] = [2 * width(i) + width(i - 1), width(i) + 2 * width(i - 1)];
    return (before + after) / (before / secant(i - 1) + after / secant(i));
  });
}

/** The profile through checked columns. It holds its first and last values beyond them. */
export function interpolate(x: readonly number[], y: readonly number[], interpolation: Interpolation = "linear"): Profile {
  const slopes = interpolation === "monotone-cubic" ? monotoneSlopes(x, y) : undefined;
  const squared = interpolation === "n2-linear";
  const last = x.length - 1;
  let i = 0; // The interval of the call before, which is usually right again.
  const value = (z: number): number => {
    if (z >= x[last]) return y[last];
    if (z < x[0]) return y[0];
    if (!(z >= x[i] && z < x[i + 1])) i = Math.max(0, locate(x, z));
    const width = x[i + 1] - x[i];
    const t = (z - x[i]) / width;
    if (squared) return 1 / Math.sqrt((1 - t) / y[i] ** 2 + t / y[i + 1] ** 2);
    const rise = y[i + 1] - y[i];
    if (!slopes) return y[i] + t * rise;
    return y[i] + t * rise + t * (1 - t) * ((1 - t) * (width * slopes[i] - rise) - t * (width * slopes[i + 1] - rise));
  };
  return Object.assign(value, { knots: x, uniform: y.every((each) => each === y[0]) });
}

/** A profile through rows of [z, value]. It holds its first and last values beyond them. */
export function table(rows: Rows, interpolation: Interpolation = "linear"): Profile {
  oneOf("interpolation", interpolation, INTERPOLATIONS);
  const check = interpolation === "n2-linear" ? positive : finite;
  return interpolate(...readRows("rows", rows, { name: "position", check: finite }, { name: "value", check }), interpolation);
}
