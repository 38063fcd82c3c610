import { GAS_CONSTANT, HEAT_RATIO } from "../atmosphere/absorption.js";
import { DEGREE } from "../core/axis.js";
import { describe, record } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { TextInput } from "../formats/text.js";
import { checkRising, type Line, numberOf, readRowsOf, splitLines } from "./lines.js";
import { conversionFrom, type Dimension } from "./units.js";

/** One of ncpaprop's atmospheric profiles, in SI. Each list has a value for each altitude. */
export interface NcpaProfile {
  /** Rising heights above sea level, m. */
  readonly altitudes: readonly number[];
  /** The altitude of the ground (Z0), m. */
  readonly ground?: number;
  /** K. */
  readonly temperature?: readonly number[];
  /** Pa. */
  readonly pressure?: readonly number[];
  /** kg/m³. */
  readonly density?: readonly number[];
  /** The column C0, or CEFF, which already holds the wind, m/s. */
  readonly soundSpeed?: readonly number[];
  /** The wind towards the east, m/s. */
  readonly east?: readonly number[];
  /** The wind towards the north, m/s. */
  readonly north?: readonly number[];
}

/** The settings of {@link readNcpaProfile}. */
export interface NcpaProfileOptions {
  /** A header file, which takes the place of the profile's own header. */
  readonly header?: TextInput;
}

/** The tags that are used. Others are skipped. */
const DIMENSIONS: Readonly<Record<string, Dimension>> = {
  Z: "distance", Z0: "distance", U: "speed", V: "speed", WS: "speed", WD: "direction", T: "temperature", RHO: "density", P: "pressure", C0: "speed", CEFF: "speed",
};
const MOST_COLUMNS = 1000;

interface Heading {
  /** From 1; 0 for a scalar. */
  readonly column: number;
  readonly convert: (value: number) => number;
  readonly scalar?: number;
}

function readHeader(directives: readonly Line[], prefix: string): Map<string, Heading> {
  const headings = new Map<string, Heading>();
  for (const { text, field: line } of directives) {
    const [field, [place, name = "", unit = "", value = ""]] = [prefix + line, text.split(/;/.test(text) ? ";" : /[,\t]/).map((cell) => cell.trim())];
    const [column, tag] = [/^\d+$/.test(place) ? Number(place) : NaN, name.toUpperCase()];
    if (!(column <= MOST_COLUMNS) || tag === "") throw new InputError(field, describe(text), '"#% column, tag, unit", or "#% 0, tag, unit, value"');
    if (headings.has(tag)) throw new InputError(field, `a second ${tag}`, "each tag once");
    if (column > 0 && [...headings.values()].some((other) => other.column === column)) throw new InputError(field, `a second column ${column}`, "each column once");
    const convert = Object.hasOwn(DIMENSIONS, tag) ? conversionFrom(field, unit, DIMENSIONS[tag]) : (same: number): number => same;
    headings.set(tag, { column, convert, scalar: column === 0 && Object.hasOwn(DIMENSIONS, tag) ? convert(numberOf(value, field)) : undefined });
  }
  return headings;
}

/** Reads an atmospheric profile of ncpaprop: a header of `#% column, tag, unit` lines, and a row for each altitude. */
export function readNcpaProfile(input: TextInput, options: NcpaProfileOptions = {}): NcpaProfile {
  const { header } = record("options", options, ["header"]);
  const own = splitLines(input);
  const [directives, prefix] = header === undefined ? [own.directives, ""] : [splitLines(header).directives, "header, "];
  if (directives.length === 0) throw new InputError(`${prefix}line 1`, "no header", 'lines such as "#% 1, Z, km" that name the columns, here or in a header file');
  const headings = readHeader(directives, prefix);
  const headerEnd = prefix + directives[directives.length - 1].field;
  const names = Array.from({ length: Math.max(...[...headings.values()].map(({ column }) => column)) }, (_, i) => [...headings].find(([, { column }]) => column === i + 1)?.[0] ?? "unnamed");
  const has = (tag: string): boolean => headings.has(tag);
  const lack = (what: string): never => {
    throw new InputError(headerEnd, `a header that ends with the columns ${names.join(", ")}`, what);
  };
  if (headings.get("Z")?.column !== 1) lack("the altitude, Z, as column 1");
  if (!["T", "C0", "CEFF"].some(has) && !(has("P") && has("RHO"))) lack("also T, C0, or both P and RHO, to give the sound speed");
  for (const [one, other] of [["U", "V"], ["V", "U"], ["WS", "WD"], ["WD", "WS"]]) if (has(one) && !has(other)) lack(`also ${other}, to go with ${one}`);

  const rows = readRowsOf(own.lines, names);
  if (rows.length < 2) throw new InputError(rows[0].field, "the only row", "two altitudes or more");
  checkRising(rows, "height");
  const column = (tag: string, least = -Infinity, most = Infinity, unit = ""): number[] | undefined => {
    const heading = headings.get(tag);
    return heading && rows.map(({ values, field }) => {
      const value = heading.scalar ?? heading.convert(values[heading.column - 1]);
      if (value >= least && value <= most) return value;
      throw new InputError(`${field} (${tag})`, `${brief(value)} ${unit}`, `from ${least} to ${most} ${unit}. Check the unit in the header`);
    });
  };
  const [temperature, pressure, density] = [column("T", 80, 5000, "K"), column("P", 1e-12, 1e7, "Pa"), column("RHO", 1e-18, 100, "kg/m³")];
  const soundSpeed = column(has("CEFF") ? "CEFF" : "C0", 100, 3000, "m/s");
  const [speeds, directions] = [column("WS"), column("WD")];
  const part = (tag: string, share: (angle: number) => number): number[] | undefined =>
    (has("CEFF") ? undefined : (column(tag) ?? speeds?.map((speed, i) => speed * share(directions![i] * DEGREE))));
  const [east, north] = [part("U", Math.sin), part("V", Math.cos)];
  rows.forEach(({ field }, i) => {
    const still = soundSpeed?.[i] ?? Math.sqrt(HEAT_RATIO * (pressure && density ? pressure[i] / density[i] : GAS_CONSTANT * temperature![i]));
    if (still < 100 || still > 3000) throw new InputError(field, `a pressure and a density that make the sound speed ${brief(still)} m/s`, "from 100 to 3000 m/s. Check their units");
    const wind = Math.hypot(east?.[i] ?? 0, north?.[i] ?? 0);
    if (wind >= still) throw new InputError(field, `a wind of ${brief(wind)} m/s`, `less than the sound speed, ${brief(still)} m/s`);
  });
  return { altitudes: column("Z")!, ground: column("Z0")?.[0], temperature, pressure, density, soundSpeed, east, north };
}
