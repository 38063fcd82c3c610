import { evenlySpaced, locate } from "../core/axis.js";
import { isList, isRecord, nonNegative, oneOf, record, refuse } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { Profile } from "../core/medium.js";
import { constant, withKnots } from "./basic.js";
import { blendFeatures, blendValues, rememberLast } from "./blend.js";
import { decibelsPerWavelength, LOSS_UNITS, type LossLaw, type LossUnit } from "./loss.js";
import { type Heading, interpolate, type Interpolation, INTERPOLATIONS, readRows, type Rows } from "./table.js";

/**
 * What happens between two profiles: `"linear"` blends the values at each depth, `"step"` holds a profile from its
 * range on, and `"features"` moves like points in depth.
 */
export type Between = "linear" | "step" | "features";

/** Values at several ranges. The first holds before its range, and the last beyond its own. */
export interface Sections<Value> {
  /** Rising ranges, m. */
  readonly ranges: ArrayLike<number>;
  /** One value for each range. */
  readonly profiles: readonly Value[];
  /** By default `"linear"`. */
  readonly between?: Between;
}

/** A table with a choice of interpolation. */
export interface InterpolatedRows {
  /** The table. */
  readonly rows: Rows;
  /** By default `"linear"`. */
  readonly interpolation?: Interpolation;
}

/** A property at one range: a number, the values at a layer's [top, bottom], a table, or a function of z and range (m). */
export type ProfileInput = number | readonly number[] | Rows | InterpolatedRows | ((z: number, range: number) => number);

/** A property of a medium, which may change with range. */
export type Property = ProfileInput | Sections<ProfileInput>;

/** A loss with its unit. */
export interface LossWithUnit {
  /** The loss. */
  readonly value: Property;
  /** Its unit. */
  readonly unit: LossUnit;
}

/** A loss: dB per wavelength unless it comes with a unit or as a law. */
export type Attenuation = Property | LossWithUnit | LossLaw;

/** Where a property is wanted: the range, and the faces of its layer there (m), at a frequency (Hz). */
export interface Place {
  readonly range: number;
  readonly from: number;
  readonly to: number;
  readonly frequency: number;
}

/** A checked property. Where nothing has changed it gives the same profile object again. */
export interface Quantity {
  at(place: Place): Profile;
  stations(range: number): readonly number[];
}

/** How to read a property. */
interface Reading {
  readonly position: Heading;
  readonly value: Heading;
  /** Whether positions count from the layer's own first face, so that the profile moves with it. */
  readonly follows: boolean;
}

/** How many times a function of range is sampled to plan a grid. */
const RANGE_SAMPLES = 257;

export const fixed = (profile: Profile): Quantity => ({ at: () => profile, stations: () => [] });

function placed(profile: Profile, follows: boolean): Quantity {
  if (!follows || profile.uniform) return fixed(profile);
  const shift = rememberLast((from: number) => withKnots((z) => profile(z - from), (profile.knots ?? []).map((knot) => knot + from)));
  return { at: ({ from }) => shift(from), stations: () => [] };
}

function readFunction(field: string, given: Profile & ((z: number, range: number) => number), reading: Reading): Quantity {
  const { position, value, follows } = reading;
  const atRange = (range: number): Profile => {
    const checked = (z: number): number => {
      const result = given(z, range);
      try {
        return value.check(field, result);
      } catch {
        return value.check(`${field} at ${position.name} ${brief(z, 7)} m, range ${brief(range, 7)} m`, result);
      }
    };
    checked(0);
    return Object.assign(checked, { knots: given.knots, uniform: given.uniform });
  };
  const first = placed(atRange(0), follows);
  // A parameter with a default is not counted in `length`, so a function of fewer than two is also tried with no range.
  const usesRange = (z: number): boolean => [NaN, 1e3, 1e5].some((range) => !Object.is(given(z, range), given(z, 0)));
  if (given.knots || (given.length < 2 && ![0, 1, 10].some(usesRange))) return first;
  return { at: (place) => placed(atRange(place.range), follows).at(place), stations: (range) => evenlySpaced(0, range, RANGE_SAMPLES) };
}

function readProfile(field: string, given: unknown, reading: Reading): Quantity {
  const { position, value, follows } = reading;
  if (typeof given === "number") return fixed(constant(value.check(field, given)));
  if (typeof given === "function") return readFunction(field, given as Profile, reading);
  if (isRecord(given) && "rows" in given) {
    const { rows, interpolation = "linear" } = record(field, given, ["rows", "interpolation"]);
    const columns = readRows(`${field}.rows`, rows, position, value);
    return placed(interpolate(...columns, oneOf(`${field}.interpolation`, interpolation, INTERPOLATIONS)), follows);
  }
  if (!isList(given)) {
    if (isRecord(given)) record(field, given, ["ranges", "profiles", "between", "rows", "interpolation"]);
    refuse(field, given, `a number, rows of [${position.name}, ${value.name}], a function, or { ranges, profiles, between }`);
  }
  if (given.length !== 2 || isList(given[0])) return placed(interpolate(...readRows(field, given, position, value)), follows);
  const ends = [0, 1].map((i) => value.check(`${field}[${i}]`, given[i]));
  if (ends[0] === ends[1]) return fixed(constant(ends[0]));
  const across = rememberLast((from: number, to: number) => interpolate([from, to], ends));
  return { at: ({ from, to }) => across(from, to), stations: () => [] };
}

/** Checked {@link Sections}. */
interface Sectioning {
  readonly ranges: readonly number[];
  readonly between: Between;
}

export const isSections = (given: unknown): given is Sections<unknown> => isRecord(given) && ("ranges" in given || "profiles" in given);

export function readSections(field: string, given: Sections<unknown>): Sectioning {
  const { ranges: list, profiles, between = "linear" } = record(field, given, ["ranges", "profiles", "between"]);
  if (!isList(list) || list.length === 0) refuse(`${field}.ranges`, list, "a list of ranges in m");
  if (!Array.isArray(profiles) || profiles.length !== list.length) refuse(`${field}.profiles`, profiles, `a list of ${list.length}, one for each range`);
  const ranges = Array.from(list, (range, i) => nonNegative(`${field}.ranges[${i}]`, range, "m"));
  const fall = ranges.findIndex((range, i) => range < ranges[i - 1]);
  if (fall > 0) throw new InputError(`${field}.ranges[${fall}]`, `range ${ranges[fall]} after ${ranges[fall - 1]}`, "ranges in rising order");
  return { ranges, between: oneOf(`${field}.between`, between, ["linear", "step", "features"]) };
}

/** The section that a range lies in, and the share of the way to the next. */
export function sectionAt({ ranges, between }: Sectioning, range: number): [index: number, share: number] {
  const i = locate(ranges, range);
  if (i < 0 || i === ranges.length - 1 || between === "step") return [Math.max(i, 0), 0];
  return [i, (range - ranges[i]) / (ranges[i + 1] - ranges[i])];
}

/** Joins one quantity for each section into one along the whole path. */
export function joinSections(sections: Sectioning, parts: readonly Quantity[]): Quantity {
  const blend = sections.between === "features" ? blendFeatures : blendValues;
  return {
    at(place) {
      const [i, share] = sectionAt(sections, place.range);
      return share === 0 ? parts[i].at(place) : blend(parts[i].at(place), parts[i + 1].at(place), share);
    },
    stations: (range) => parts.flatMap((each) => each.stations(range)).concat(sections.ranges),
  };
}

export function readProperty(field: string, given: unknown, reading: Reading): Quantity {
  if (!isSections(given)) return readProfile(field, given, reading);
  const sections = readSections(field, given);
  return joinSections(sections, given.profiles.map((each, i) => readProfile(`${field}.profiles[${i}]`, each, reading)));
}

/** Reads a loss in any unit as dB per wavelength, for a wave of the given speed. */
export function readAttenuation(field: string, given: unknown, reading: Omit<Reading, "value">, speed: Quantity): Quantity {
  const loss = { ...reading, value: { name: "loss", check: nonNegative } };
  let [values, unit]: [Quantity, LossUnit] = [fixed(constant(0)), "dB/m"];
  if (isRecord(given) && typeof given.decibelsPerMetre === "function") {
    const law = given as unknown as LossLaw;
    const atFrequency = rememberLast((frequency: number) => (z: number) => nonNegative(field, law.decibelsPerMetre(frequency, z), "dB/m"));
    values = { at: ({ frequency }) => atFrequency(frequency), stations: () => [] };
  } else if (isRecord(given) && ("unit" in given || "value" in given)) {
    unit = oneOf(`${field}.unit`, record(field, given, ["value", "unit"]).unit, LOSS_UNITS);
    values = readProperty(`${field}.value`, given.value, loss);
  } else return given === undefined ? values : readProperty(field, given, loss);

  const convert = rememberLast((value: Profile, c: Profile, frequency: number): Profile => {
    const converted = (z: number): number => decibelsPerWavelength(value(z), unit, frequency, c(z));
    return value.uniform && c.uniform ? constant(converted(0)) : withKnots(converted, value.knots ?? []);
  });
  return { at: (place) => convert(values.at(place), speed.at(place), place.frequency), stations: (range) => values.stations(range) };
}
