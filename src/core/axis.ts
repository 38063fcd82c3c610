import { finite, isList, isRecord, nonNegative, positive, record, refuse } from "./checks.js";
import { enforce, type Limits } from "./limits.js";

/** Equally spaced positions (m). `to` is included if a whole number of steps reaches it, and may be less than `from`. */
export interface EvenAxis {
  /** The first position. */
  readonly from: number;
  /** The last position. */
  readonly to: number;
  /** The spacing. */
  readonly step: number;
}

/** Positions (m) along one direction: one, a list in any order, or equally spaced. */
export type Axis = number | ArrayLike<number> | EvenAxis;

/** The positions of an axis, in the order given. None may be negative. */
export const expandAxis = (field: string, axis: Axis, limits: Limits): Float64Array => expand(field, axis, limits, "m", 0);

/** The same for coordinates or angles of either sign. */
export const signedAxis = (field: string, axis: Axis, limits: Limits, unit = "m"): Float64Array => expand(field, axis, limits, unit, -Infinity);

function expand(field: string, axis: Axis, limits: Limits, unit: string, least: number): Float64Array {
  const check = least === 0 ? nonNegative : finite;
  if (typeof axis === "number") return Float64Array.of(check(field, axis, unit));
  if (isList(axis) && axis.length > 0) {
    enforce(limits, "outputs", axis.length, `values of ${field}`);
    return Float64Array.from(axis, (value, i) => check(`${field}[${i}]`, value, unit));
  }
  if (!isRecord(axis)) refuse(field, axis, `a list of positions in ${unit}, or { from, to, step }`);
  record(field, axis, ["from", "to", "step"]);
  const from = check(`${field}.from`, axis.from, unit);
  const to = check(`${field}.to`, axis.to, unit);
  const given = to < from && typeof axis.step === "number" ? Math.abs(axis.step) : axis.step;
  const step = positive(`${field}.step`, given, unit);
  const count = Math.floor((Math.abs(to - from) / step) * (1 + 1e-12)) + 1;
  enforce(limits, "outputs", count, `values of ${field}`);
  // Counting in a power of ten where one fits makes the third step of 0.1 come out as 0.3.
  const power = [1, 1e3, 1e6].find((each) => [from, step].every((x) => Math.round(x * each) / each === x));
  const [first, stride] = power ? [Math.round(from * power), Math.round(step * power)] : [from, step];
  const positions = new Float64Array(count);
  for (let i = 0; i < count; i++) positions[i] = Math.max(least, (first + (to < from ? -i : i) * stride) / (power ?? 1));
  return positions;
}

/** The index of the last of the rising `values` that is at most `x`, or −1 if there is none. */
export function locate(values: ArrayLike<number>, x: number): number {
  let low = -1;
  let high = values.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The distinct values, rising. A list that already rises comes back as it is. */
export function distinctRising(values: Float64Array): Float64Array {
  if (values.every((value, i) => i === 0 || value > values[i - 1])) return values;
  return values.toSorted().filter((value, i, sorted) => i === 0 || value > sorted[i - 1]);
}

/** `count` equally spaced values from `from` to `to`, both included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(i === count - 1 ? to : from + ((to - from) * i) / (count - 1));
  return values;
}

/** The value below which the given share of the values lie, interpolated linearly. */
export function quantile(values: ArrayLike<number>, share: number): number {
  let rising = 1;
  while (rising < values.length && values[rising - 1] <= values[rising]) rising++;
  const sorted = rising < values.length ? new Float64Array(values).sort() : values;
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (above - below) * (position % 1);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;
