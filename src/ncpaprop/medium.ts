// From ncpaprop's files to the options of atmosphere().
import type { AtmosphereOptions } from "../atmosphere/atmosphere.js";
import { evenlySpaced } from "../core/axis.js";
import { describe, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { inFile } from "../formats/in-file.js";
import type { TextInput } from "../formats/text.js";
import type { InterpolatedRows, LossWithUnit, Property } from "../profiles/quantity.js";
import { interpolate } from "../profiles/table.js";
import { checkRising, numberOf, readRowsOf, readTable, splitLines } from "./lines.js";
import { type NcpaProfile, type NcpaProfileOptions, readNcpaProfile } from "./profile.js";
import { conversionFrom } from "./units.js";

/** A profile, and where along the path it was taken. */
export interface PlacedProfile {
  /** m. */
  readonly range: number;
  /** The profile. */
  readonly profile: NcpaProfile;
}

/** Reads a summary file, whose lines are a range in km and the name of a profile, which `readFile` fetches. */
export function readNcpaSummary(input: TextInput, readFile: (name: string) => TextInput, options: NcpaProfileOptions = {}): PlacedProfile[] {
  const rows = splitLines(input).lines.map(({ text, field }) => {
    const [, range, name] = /^([-+\d.eE]+)[\s,;]+(.*[^\s,;])/.exec(text) ?? [];
    if (name === undefined) throw new InputError(field, describe(text), "a range in km, and the name of a profile");
    return { values: [numberOf(range, field)], field, name };
  });
  if (rows.length === 0) throw new InputError("file", "no rows", "rows of a range in km and the name of a profile");
  checkRising(rows, "range");
  return rows.map(({ values, name }) => ({ range: 1000 * values[0], profile: inFile(name, () => readNcpaProfile(readFile(name), options)) }));
}

/** The monotone cubic through the points, as rows close enough for straight lines to stand for it. */
function smoothTrack(ranges: readonly number[], heights: readonly number[]): number[][] {
  const curve = interpolate(ranges, heights, "monotone-cubic");
  const parts = Math.max(1, Math.min(32, Math.floor(1000 / ranges.length)));
  const fine = ranges.slice(1).flatMap((range, i) => evenlySpaced(ranges[i], range, parts + 1).slice(1));
  return [0, ...[ranges[0], ...fine].filter((range) => range > 0)].map((range) => [range, curve(range)]);
}

/** Reads a topography file as a `terrain`: rows of [range, altitude] in m. Its own are in km and m, unless `#% r unit` or `#% z unit` say otherwise. */
export function readNcpaTopography(input: TextInput): number[][] {
  const { directives, lines } = splitLines(input);
  const convert = { r: conversionFrom("", "km", "distance"), z: conversionFrom("", "m", "distance") };
  for (const { text, field } of directives) {
    const [, axis, unit] = /^([rz])[\s,:;=]+([^,;]+)/i.exec(text) ?? [];
    if (unit === undefined) throw new InputError(field, describe(text), '"#% r unit" or "#% z unit"');
    convert[axis.toLowerCase() as "r" | "z"] = conversionFrom(field, unit, "distance");
  }
  const rows = readRowsOf(lines, ["range", "height"]);
  checkRising(rows, "range");
  return smoothTrack(rows.map(({ values }) => convert.r(values[0])), rows.map(({ values }) => convert.z(values[1])));
}

/** Reads an attenuation file, of altitudes in km and Np/m, as an `absorption`. Its last value holds above it. */
export function readNcpaAttenuation(input: TextInput): LossWithUnit {
  const rows = readRowsOf(splitLines(input).lines, ["height in km", "attenuation in Np/m"]);
  checkRising(rows, "height");
  for (const { values, field } of rows) if (values[1] < 0) refuse(field, values[1], "an attenuation that is not negative");
  return { value: { rows: rows.map(({ values: [km, loss] }) => [1000 * km, loss]), interpolation: "monotone-cubic" }, unit: "Np/m" };
}

/** Reads a starter file as rows of [altitude in m, re, im]. Its own altitudes are in km. */
export const readNcpaStarter = (input: TextInput): number[][] => readTable(input, ["height in km", "real part", "imaginary part"]).map(([km, re, im]) => [1000 * km, re, im]);

/**
 * The options of `atmosphere()` for one profile, or for several along a path. As in ePape the nearest one applies, and
 * the terrain passes through their ground heights.
 *
 * @example
 * ```ts
 * const air = atmosphere({ ...ncpaAtmosphere(readNcpaProfile(bytes)), top: 150e3 });
 * ```
 */
export function ncpaAtmosphere(given: NcpaProfile | readonly PlacedProfile[]): AtmosphereOptions {
  const placed = Array.isArray(given) ? (given as PlacedProfile[]) : [{ range: 0, profile: given as NcpaProfile }];
  if (placed.length === 0 || placed.some((each) => !each?.profile?.altitudes)) refuse("profile", given, "the result of readNcpaProfile() or readNcpaSummary()");
  const switches = placed.map(({ range }, i) => (i === 0 ? 0 : Math.max(0, (range + placed[i - 1].range) / 2)));
  const property = (key: Exclude<keyof NcpaProfile, "ground">, absent?: number): Property | undefined => {
    if (placed.every(({ profile }) => !profile[key])) return undefined;
    const profiles = placed.map(({ range, profile: { altitudes, [key]: values } }): InterpolatedRows | number =>
      values ? { rows: altitudes.map((z, i) => [z, values[i]]), interpolation: "monotone-cubic" } : (absent ?? refuse(`${key} at range ${range} m`, values, "the columns that the other profiles have")));
    return placed.length === 1 ? profiles[0] : { ranges: switches, profiles, between: "step" };
  };
  const grounds = placed.map(({ profile }) => profile.ground ?? Math.max(0, profile.altitudes[0]));
  return {
    temperature: property("temperature"),
    pressure: property("pressure"),
    density: property("density"),
    soundSpeed: property("soundSpeed"),
    wind: { east: property("east", 0), north: property("north", 0) },
    terrain: grounds.every((ground) => ground === grounds[0]) ? grounds[0] : smoothTrack(placed.map(({ range }) => range), grounds),
    absorption: "sutherland-bass",
  };
}
