import { isRecord } from "../core/checks.js";
import type { Warning } from "../core/errors.js";
import { inFile } from "../formats/in-file.js";
import { readCast } from "../formats/tables/cast.js";
import type { TableReading } from "../formats/tables/rows.js";
import { propertyReader, readDepthTrack, readRefractivity, readTerrain, readThickness } from "../formats/tables/tracks.js";
import { fileOf, type Scenario, type ScenarioContext } from "./scenario.js";

type Reader = (bytes: Uint8Array, options: object) => TableReading;

/** The reader of `{ "file": … }` at a place, by the end of its path without the keys that only nest: indices, `profiles`, `rows` and `value`. */
const READERS: readonly [path: RegExp, read: Reader][] = [
  [/^(atmosphere|blast|fluid)\.soundSpeed$/, propertyReader("height", "soundSpeed")],
  [/^(atmosphere|fluid)\.density$/, propertyReader("height", "density")],
  [/^ocean(3d)?\.(.*\.)?(soundSpeed|shearSpeed)$/, readCast],
  [/^ocean(3d)?\.(.*\.)?density$/, propertyReader("depth", "density")],
  [/^ocean(3d)?\.(.*\.)?(attenuation|shearAttenuation)$/, propertyReader("depth", "attenuation")],
  [/^ocean\.(depth|.*\.bottom)$/, readDepthTrack],
  [/^earth\.layers\.top$/, readDepthTrack],
  [/^earth\.(layers|bodies)\.soundSpeed$/, readCast],
  [/\.thickness$/, readThickness],
  [/\.terrain$/, readTerrain],
  [/\.modifiedRefractivity$/, readRefractivity],
];

export const warningsIn = (file: unknown, warnings: readonly Warning[]): Warning[] => warnings.map(({ code, message }) => ({ code, message: `${file}: ${message}` }));

/** A scenario with the tables that it names put in, and what their readers had to say. */
export function withTables(scenario: Scenario, context: ScenarioContext): [Scenario, Warning[]] {
  const warnings: Warning[] = [];
  const visit = (value: unknown, path: string, depth: number): unknown => {
    if (depth > 16) return value;
    if (Array.isArray(value)) return value.some(isRecord) ? value.map((each) => visit(each, path, depth + 1)) : value;
    if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
    const read = "file" in value ? READERS.find(([pattern]) => pattern.test(path))?.[1] : undefined;
    if (!read) {
      const inner = (key: string): string => (["profiles", "rows", "value"].includes(key) ? path : path ? `${path}.${key}` : key);
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, visit(each, inner(key), depth + 1)]));
    }
    const { file, ...options } = value;
    const bytes = fileOf(`${path}.file`, file, context);
    const table = inFile(file, () => read(bytes, options));
    warnings.push(...warningsIn(file, table.warnings));
    return table.rows;
  };
  return [visit(scenario, "", 0) as Scenario, warnings];
}
