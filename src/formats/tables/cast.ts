import { DEGREE } from "../../core/axis.js";
import { oneOf, record, within } from "../../core/checks.js";
import { brief, InputError } from "../../core/errors.js";
import { seawaterSoundSpeed } from "../../profiles/seawater.js";
import type { TextInput } from "../text.js";
import { readColumns, TABLE_KEYS, type TableOptions } from "./columns.js";
import type { ColumnName } from "./quantities.js";
import { downwards, sortedAndMerged, type TableReading } from "./rows.js";

/** The settings of {@link readCast}. */
export interface CastOptions extends TableOptions {
  /** Degrees, for depth from pressure and speed from temperature; by default a Sea-Bird header's, or 45. */
  readonly latitude?: number;
  /** For a cast of temperature alone, as from an expendable probe. */
  readonly salinity?: number;
  /** Which half of a cast down and back is kept; by default `"down"`, whose water the instrument has not stirred. */
  readonly direction?: "down" | "up";
}

/** Depth (m) from sea pressure (dbar), by Saunders and Fofonoff's formula (UNESCO 1983, equation 25). */
function depthOfPressure(pressure: number, latitude: number): number {
  const x = Math.sin(latitude * DEGREE) ** 2;
  const gravity = 9.780318 * (1 + (5.2788e-3 + 2.36e-5 * x) * x) + 1.092e-6 * pressure;
  return ((((-1.82e-15 * pressure + 2.279e-10) * pressure - 2.2512e-5) * pressure + 9.72659) * pressure) / gravity;
}

/** One half of a cast that turns at its deepest row. Rows in no order at all are kept whole. */
function oneWay({ rows, warnings }: TableReading, direction: "down" | "up"): TableReading {
  const turn = rows.reduce((best, [depth], i) => (depth > rows[best][0] ? i : best), 0);
  const halves = { down: rows.slice(0, turn + 1), up: rows.slice(turn) };
  const span = (half: typeof rows): number => rows[turn][0] - half.reduce((least, [depth]) => Math.min(least, depth), Infinity);
  const travel = rows.reduce((sum, [depth], i) => sum + Math.abs(depth - (rows[i - 1]?.[0] ?? depth)), 0);
  const isShuffled = travel / rows.length > span(rows) / 5 && travel > 2 * span(rows);
  if (isShuffled || span(halves.down) === 0 || span(halves.up) === 0 || (halves.up.length < 3 && halves.down.length > 2)) return { rows, warnings };
  const kept = span(halves[direction]) >= span(rows) / 2 ? direction : direction === "down" ? "up" : "down";
  const message = `The cast turns at ${brief(rows[turn][0])} m. Its ${kept}-cast is used, and ${rows.length - halves[kept].length} rows are left out. The option direction chooses.`;
  return { rows: halves[kept], warnings: [...warnings, { code: "cast-turns", message }] };
}

/**
 * Reads rows of [depth, sound speed] from a spreadsheet's export or a Sea-Bird `.cnv` file. The table has depth or pressure,
 * and sound speed or else temperature and salinity.
 *
 * @example
 * ```ts
 * const { rows, warnings } = readCast(await readFile("cast.csv"));
 * const sea = ocean({ depth: 120, soundSpeed: rows, seabed });
 * ```
 */
export function readCast(input: TextInput, options: CastOptions = {}): TableReading {
  const direction = oneOf("direction", record("options", options, [...TABLE_KEYS, "latitude", "salinity", "direction"]).direction ?? "down", ["down", "up"]);
  const properties: ColumnName[][] = [["soundSpeed"], ["temperature", "salinity"], ["temperature"]];
  const sets = properties.flatMap((each): ColumnName[][] => [["depth", ...each], ["pressure", ...each]]);
  const { values, lines, warnings, latitude: stated } = readColumns(input, sets, options);
  const latitude = within("latitude", options.latitude ?? stated ?? 45, -90, 90, "degrees");
  if (values.temperature && !values.salinity && options.salinity === undefined) {
    throw new InputError("header", "temperature but no salinity", "a column of salinity or of sound speed, or the option salinity, such as 35");
  }
  const depths = downwards(values.depth ?? values.pressure!.map((pressure) => depthOfPressure(pressure, latitude)), warnings);
  const speedAt = (i: number): number => {
    try {
      return values.soundSpeed?.[i] ?? seawaterSoundSpeed({ temperature: values.temperature![i], salinity: values.salinity?.[i] ?? options.salinity!, depth: depths[i], latitude });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${lines[i]} (${error.field})`, error.found, `${error.expected}. The option fill names a value that marks a gap`) : error;
    }
  };
  const rows: [number, number][] = [];
  depths.forEach((depth, i) => depth >= 0 && values.soundSpeed?.[i] !== 0 && rows.push([depth, speedAt(i)]));
  if (rows.length === 0) throw new InputError("table", "no row under the surface", "a cast");
  if (rows.length < depths.length) warnings.push({ code: "rows-skipped", message: `${depths.length - rows.length} rows from above the water were left out.` });
  return sortedAndMerged(oneWay({ rows, warnings }, direction), "depth");
}
