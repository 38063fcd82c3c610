import { integer, record } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Monitoring } from "../field/options.js";
import { errorInFile } from "../formats/in-file.js";
import { endOfShot } from "../formats/segy/gathers.js";
import { openTraces, readSegy, type SegyShotOptions } from "../formats/segy/read.js";
import { migrate, migratePart } from "../imaging/migrate.js";
import { MIGRATION_KEYS, type MigrationOptions, planImage } from "../imaging/plan.js";
import type { Shot } from "../seismic/records.js";
import { pulsesOf } from "./broadband.js";
import { type EarthInput, readEarth, type SegyInput } from "./earth.js";
import { readNamed } from "./parts.js";
import type { Result, Study } from "./reduce.js";
import { type Common, COMMON_KEYS, openedFileOf, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { Tasks } from "./sweep.js";
import { warningsIn, withTables } from "./tables.js";
import { metres } from "./time-domain.js";

/** What to migrate, and how. */
interface Migration extends Omit<MigrationOptions, keyof Monitoring | "shots"> {
  /** The records, in a SEG-Y file. A job has a task for each of its parts. */
  readonly shots: SegyInput & SegyShotOptions;
}

/** A depth image of shot records. */
export interface MigrationScenario extends Common {
  /** The model. */
  readonly earth: EarthInput;
  /** What to migrate, and how. */
  readonly migration: Migration;
}

/** Each task stores a whole image, so a job of many shots gives several to each. */
const MOST_PARTS = 64;

function readMigration(scenario: Scenario, context: ScenarioContext): Migration {
  record("scenario", scenario, [...COMMON_KEYS, "earth", "migration"]);
  const options = record("migration", scenario.migration as Migration, MIGRATION_KEYS);
  record("migration.shots", options.shots, ["file", "format", "trust", "datum", "parts", "part"]);
  return { ...options, pulse: readNamed("migration.pulse", options.pulse ?? null, pulsesOf(context))! };
}

function named<Value>(file: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw errorInFile(file, error);
  }
}

export function runMigration(scenario: Scenario, context: ScenarioContext): Outcome {
  const { shots: { file, format, trust, ...which }, ...options } = readMigration(scenario, context);
  const [[model, warnings], source] = [readEarth(scenario.earth, context), openedFileOf("migration.shots.file", file, context)];
  const segy = named(file, () => readSegy(source, { format, trust }));
  const reader = segy.shots(which)[Symbol.iterator]();
  const shots: Iterable<Shot> = { [Symbol.iterator]: () => ({ next: () => named(file, () => reader.next()) }) };
  const { x, y, depths, data, report } = (which.part === undefined ? migrate : migratePart)(model, { ...options, shots, onProgress: context.onProgress, signal: context.signal });
  const dataset = { axes: [metres("x", x), ...(y ? [metres("y", y)] : []), metres("depth", depths)], variables: [{ name: "image", unit: "", values: data }] };
  return { scenario, dataset, report: { ...report, warnings: [...warnings, ...warningsIn(file, segy.warnings), ...report.warnings] } };
}

/** A task for each part of the file, with their images summed. */
export function divideMigration(scenario: Scenario, context: ScenarioContext): Study {
  const { shots, ...options } = readMigration(scenario, context);
  const { grid, band, aperture } = planImage(readEarth(withTables(scenario, context)[0].earth, context)[0], options);
  const source = openedFileOf("migration.shots.file", shots.file, context);
  const traces = named(shots.file, () => openTraces(source, { format: shots.format, trust: shots.trust }));
  const guess = (): number => Math.min(MOST_PARTS, Math.ceil(traces.layout.traces / endOfShot(traces, 0)));
  const parts = integer("migration.shots.parts", shots.parts ?? named(shots.file, guess), 1, traces.layout.traces);
  const settled = { ...scenario, migration: { ...(scenario.migration as Migration), grid, band, aperture, shots: { ...shots, parts } } };
  const finish = (result: Result): Result => {
    if (result.dataset.variables[0].values.some((value) => value !== 0)) return result;
    throw new InputError("migration.shots", "an image that is zero everywhere", "live traces that are not wholly muted");
  };
  return { tasks: new Tasks(settled, { "migration.shots.part": shots.part === undefined ? { from: 0, to: parts - 1, step: 1 } : [shots.part] }), reduce: "sum", settled, finish };
}
