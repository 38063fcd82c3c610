// The text files that go with a .env file.
import { nonNegative, positive, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { ListReader } from "../formats/fortran.js";
import type { TextInput } from "../formats/text.js";
import type { ToolboxPoint } from "./deck.js";
import { letterOf, readCount, readVector } from "./reading.js";

/** What a `.flp` file asks of FIELD. */
export interface ToolboxFieldRequest {
  /** The kind of source. */
  readonly source: "point" | "line";
  /** How modes pass from one profile to the next. */
  readonly coupling: "adiabatic" | "one-way";
  /** Whether pressures are added, or intensities. */
  readonly coherent: boolean;
  /** The most modes to use. */
  readonly mostModes: number;
  /** The range of each environment of the `.env` file, m. */
  readonly profileRanges: readonly number[];
  /** Ranges of the receivers, m. */
  readonly ranges: readonly number[];
  /** Depths of the sources, m. */
  readonly sourceDepths: readonly number[];
  /** Depths of the receivers, m. */
  readonly receiverDepths: readonly number[];
}

/** Reads a `.flp` file. */
export function readFlp(input: TextInput): ToolboxFieldRequest {
  const reader = new ListReader(input);
  reader.items(["title"]);
  const [options] = reader.items(["options"]);
  const source = letterOf(options, 0, "source", { R: "point", X: "line" } as const, { S: "a point source without spreading" });
  const coupling = letterOf(options, 1, "coupling", { A: "adiabatic", C: "one-way", " ": "adiabatic" } as const);
  letterOf(options, 2, "beam pattern", { O: true, " ": true }, { "*": "a source beam pattern" });
  const coherent = letterOf(options, 3, "summation", { C: true, I: false, " ": true });
  const mostModes = Math.ceil(positive(`line ${reader.line + 1} (most modes)`, reader.numbers(["most modes"])[0]));
  const [profileRanges, ranges] = [readVector(reader, "profile ranges", 1000), readVector(reader, "receiver ranges", 1000)];
  const [sourceDepths, receiverDepths] = [readVector(reader, "source depths"), readVector(reader, "receiver depths")];
  if (readVector(reader, "range offsets").some((offset) => offset !== 0)) {
    throw new InputError(`line ${reader.line} (range offsets)`, "a tilted array, which is not supported", "offsets of 0");
  }
  return { source, coupling, coherent, mostModes, profileRanges, ranges, sourceDepths, receiverDepths };
}

/** The contents of a `.bty` file. */
export interface ToolboxBathymetry {
  /** Rows of [range, depth] in m, for the `depth` of `ocean()`. */
  readonly depth: readonly (readonly [number, number])[];
  /** In the long form, the half-space from each of those ranges on. Its loss is in the unit of the `.env` file. */
  readonly seabeds?: readonly Omit<ToolboxPoint, "depth">[];
}

/** Reads a `.bty` file. Its curvilinear form differs only in how BELLHOP reflects rays, so both forms give straight lines. */
export function readBty(input: TextInput): ToolboxBathymetry {
  const reader = new ListReader(input);
  const [options] = reader.items(["options"]);
  letterOf(options, 0, "interpolation", { L: true, C: true }, { R: "BELLHOP3D's grid" });
  const isLong = letterOf(options, 1, "form", { S: false, " ": false, L: true });
  const names = ["range", "depth", ...(isLong ? ["sound speed", "shear speed", "density", "loss", "shear loss"] : [])];
  const rows: number[][] = [];
  for (let count = readCount(reader, "number of points"); count > 0; count--) {
    const row = reader.numbers(names, [NaN, NaN, ...(rows.at(-1)?.slice(2) ?? [])]);
    if (row[0] <= (rows.at(-1)?.[0] ?? -Infinity)) refuse(`line ${reader.line} (range)`, row[0], `more than ${rows.at(-1)![0]} km, the range before`);
    nonNegative(`line ${reader.line} (depth)`, row[1], "m");
    rows.push(row);
  }
  const depth = rows.map(([range, floor]) => [1000 * range, floor] as const);
  if (!isLong) return { depth };
  return { depth, seabeds: rows.map(([, , soundSpeed, shearSpeed, density, attenuation, shearAttenuation]) => ({ soundSpeed, shearSpeed, density: 1000 * density, attenuation, shearAttenuation })) };
}

/** Reads a `.ssp` file as the `soundSpeed` of `ocean()`: ranges (m), and rows of [depth, speed] at each. It holds no depths, so they are given (m). */
export function readSsp(input: TextInput, depths: readonly number[]): Readonly<Record<"ranges", number[]> & Record<"profiles", number[][][]>> {
  const reader = new ListReader(input);
  const names = (name: string, count: number): string[] => Array.from({ length: count }, () => name);
  const ranges = reader.numbers(names("range", readCount(reader, "number of profiles"))).map((range) => 1000 * range);
  const rows = Array.from(depths, () => reader.numbers(names("sound speed", ranges.length)).map((speed) => positive(`line ${reader.line} (sound speed)`, speed, "m/s")));
  if (!reader.isAtEnd) throw new InputError(`line ${reader.line + 1}`, "more rows", `${depths.length}, one for each depth`);
  return { ranges, profiles: ranges.map((_, i) => rows.map((row, j) => [depths[j], row[i]])) };
}
