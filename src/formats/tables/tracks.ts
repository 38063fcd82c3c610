import { record } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import type { TextInput } from "../text.js";
import { type Columns, readColumns, TABLE_KEYS, type TableOptions } from "./columns.js";
import type { ColumnName } from "./quantities.js";
import { downwards, sortedAndMerged, type TableReading } from "./rows.js";

const read = (input: TextInput, sets: ColumnName[][], options: TableOptions): Columns => readColumns(input, sets, record("options", options, TABLE_KEYS));

/** Rows along a track, which may be listed from either end. A repeated range is a step, and stays. */
function alongRange({ values: { range = [] }, lines, warnings }: Columns, values: readonly number[]): TableReading {
  const rows = range.map((each, i): [number, number] => [each, values[i]]);
  const sign = range[range.length - 1] < range[0] ? -1 : 1;
  const odd = range.findIndex((each, i) => sign * each < sign * range[i - 1]);
  if (odd > 0) throw new InputError(`line ${lines[odd]} (range)`, `${range[odd]} m after ${range[odd - 1]} m`, "ranges in order");
  if (sign > 0) return { rows, warnings };
  return { rows: rows.reverse(), warnings: [...warnings, { code: "rows-sorted", message: "The rows were put in order of rising range." }] };
}

/** Reads rows of [range, depth] from a table of range and depth, or of range and elevation. Land is at depth 0. */
export function readDepthTrack(input: TextInput, options: TableOptions = {}): TableReading {
  const columns = read(input, [["range", "depth"], ["range", "height"]], options);
  const { values: { depth, height = [] }, warnings, lines } = columns;
  const depths = depth ? downwards(depth, warnings) : height.map((each) => 0 - each);
  const land = depths.findIndex((each) => each < 0);
  if (land >= 0 && depths.every((each) => each <= 0)) throw new InputError("table", "elevations that are all above the sea", "depths, or negative elevations");
  if (land >= 0) warnings.push({ code: "land", message: `The track is above the sea from line ${lines[land]}; its depth there is taken as 0.` });
  return alongRange(columns, depths.map((each) => Math.max(0, each)));
}

/** Reads rows of [range, height of the ground]. */
export function readTerrain(input: TextInput, options: TableOptions = {}): TableReading {
  const columns = read(input, [["range", "height"]], options);
  return alongRange(columns, columns.values.height!);
}

export function readThickness(input: TextInput, options: TableOptions = {}): TableReading {
  const columns = read(input, [["range", "thickness"]], options);
  return alongRange(columns, columns.values.thickness!);
}

/** Reads rows of [height, modified refractivity M]. A column of refractivity N gets the earth's curvature added, 0.157 per metre. */
export function readRefractivity(input: TextInput, options: TableOptions = {}): TableReading {
  const { values: { height = [], modifiedRefractivity, refractivity }, warnings } = read(input, [["height", "modifiedRefractivity"], ["height", "refractivity"]], options);
  return sortedAndMerged({ rows: height.map((z, i) => [z, modifiedRefractivity?.[i] ?? refractivity![i] + 0.157 * z]), warnings }, "height");
}

/** A reader of one property against depth or height. */
export const propertyReader = (position: ColumnName, name: ColumnName) => (input: TextInput, options: TableOptions = {}): TableReading => {
  const { values, warnings } = read(input, [[position, name]], options);
  return sortedAndMerged({ rows: values[position]!.map((z, i) => [z, values[name]![i]]), warnings }, position);
};
