import { finite, record, refuse } from "../core/checks.js";
import type { Warning } from "../core/errors.js";
import { enforce, type Limits } from "../core/limits.js";
import type { Monitoring } from "../field/options.js";

/** What every march of a waveform takes. */
export interface RunOptions extends Monitoring {
  /** Replaces any of `defaultLimits`. `points` counts one line or plane of the grid, and `outputs` also bounds the whole of it. */
  readonly limits?: Partial<Limits>;
}

export const RUN_KEYS = ["limits", "onProgress", "signal"] as const;

/** How a result was computed, and what is known to be wrong with it. */
export interface RunReport<Grid> {
  /** Name of the method. */
  readonly method: string;
  /** The settings of the run, which may be given back as the `grid` option. */
  readonly grid: Grid;
  /** Counts that set its cost, such as `points` and `steps`. */
  readonly size: Readonly<Record<string, number>>;
  /** Signs that the grid or the window did not suit the waves. */
  readonly warnings: readonly Warning[];
}

/** A stretch of one coordinate. */
export interface Span {
  /** Where it begins, m. */
  readonly from: number;
  /** Where it ends, m. */
  readonly to: number;
}

export function readSpan(field: string, span: Span, ...otherKeys: string[]): Span {
  record(field, span, ["from", "to", ...otherKeys]);
  const [from, to] = [finite(`${field}.from`, span.from, "m"), finite(`${field}.to`, span.to, "m")];
  return to > from ? { from, to } : refuse(`${field}.to`, to, `more than ${from} m`);
}

export function enforceGrid(limits: Limits, { points, values, steps }: Record<"points" | "values" | "steps", number>): void {
  enforce(limits, "points", points, "points across the grid");
  enforce(limits, "outputs", values, "values in the grid");
  enforce(limits, "steps", steps, "steps");
  enforce(limits, "work", values * steps, "values times steps");
}

export function largestMagnitude(values: Float64Array, from = 0, to = values.length): number {
  let largest = 0;
  for (let i = from; i < to; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Keeps the first warning of each kind. */
export class Warnings {
  readonly list: Warning[] = [];

  add(code: string, message: string): void {
    if (!this.list.some((each) => each.code === code)) this.list.push({ code, message });
  }
}
