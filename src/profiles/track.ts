import { evenlySpaced } from "../core/axis.js";
import { isList, nonNegative, refuse } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { type Heading, interpolate, readRows, type Rows } from "./table.js";

/** A length (m) along the path: a number, rows of [range, value] joined by straight lines, or a function of range (m). */
export type Track = number | Rows | ((range: number) => number);

/** Something that may change with range. */
export interface AlongRange<Value> {
  at(range: number): Value;
  /** Ranges between which it changes about linearly, out to `range` at least. */
  stations(range: number): readonly number[];
}

export const metres = (name: string): Heading => ({ name, check: (field, value) => nonNegative(field, value, "m") });

/** How many times a function of range is sampled to plan a grid. The march itself calls it at every step. */
const TRACK_SAMPLES = 1025;

export function readTrack(field: string, track: unknown, heading: Heading): AlongRange<number> {
  if (typeof track === "number") {
    heading.check(field, track);
    return { at: () => track, stations: () => [] };
  }
  if (typeof track === "function") {
    const at = (range: number): number => heading.check(`${field} at range ${brief(range, 7)} m`, track(range));
    at(0);
    return { at, stations: (range) => evenlySpaced(0, range, TRACK_SAMPLES) };
  }
  if (!isList(track)) refuse(field, track, `a number, rows of [range, ${heading.name}], or a function of range`);
  const [ranges, values] = readRows(field, track, metres("range"), heading);
  return { at: interpolate(ranges, values), stations: () => ranges };
}
