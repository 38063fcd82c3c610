import { isRecord, refuse, text } from "../core/checks.js";
import type { Warning } from "../core/errors.js";
import type { Environment } from "../core/medium.js";
import type { Monitoring } from "../field/options.js";
import type { Field } from "../field/result.js";
import { type ByteSource, byteSourceOf } from "../formats/bytes.js";
import type { Dataset } from "../formats/dataset.js";
import { parseJson } from "../formats/json.js";
import type { TextInput } from "../formats/text.js";

/** A call as JSON. One of its keys, such as `ocean`, names its form, and the form decides the other keys. */
export interface Scenario {
  /** The version of the format. */
  readonly version: 1;
  /** Free text for pictures and saved results. */
  readonly title?: string;
  /** The keys of the form. */
  readonly [key: string]: unknown;
}

/** What the JSON of every form has. The schema is generated from the types in this folder whose names end in `Scenario`. */
export interface Common extends Pick<Scenario, "version" | "title"> {
  /** Where an editor finds the schema. */
  readonly $schema?: string;
}

/** Keys that any form may have. */
export const COMMON_KEYS = ["$schema", "version", "title"] as const;

/** What a scenario needs from its host. */
export interface ScenarioContext extends Monitoring {
  /** Gives the contents of a file that the scenario names. */
  readonly readFile?: (name: string) => Uint8Array;
  /** Gives a large file, of which only a part is needed, piece by piece. Without it `readFile` serves. */
  readonly openFile?: (name: string) => ByteSource;
}

/** The contents of a file that a scenario names. */
export function fileOf(field: string, name: unknown, { readFile }: ScenarioContext): Uint8Array {
  return readFile ? readFile(text(field, name)) : refuse(field, name, "no file, or a readFile in the scenario's context");
}

/** The same file, to be read piece by piece. */
export function openedFileOf(field: string, name: unknown, context: ScenarioContext): ByteSource {
  return context.openFile?.(text(field, name)) ?? byteSourceOf(fileOf(field, name, context));
}

/** What every kind of report has. */
export interface BasicReport {
  /** Name of the method. */
  readonly method: string;
  /** The settings of the run. */
  readonly grid: object;
  /** The measured error, where the method measures one: dB for a field. */
  readonly estimatedError?: number;
  /** What that error leaves out. */
  readonly warnings: readonly Warning[];
}

/** What a scenario gives, whatever its form. */
export interface Outcome {
  /** The scenario that was run. */
  readonly scenario: Scenario;
  /** The numbers. */
  readonly dataset: Dataset;
  /** How they were computed, and how far to trust them. */
  readonly report: BasicReport;
  /** The field, if the result is one. */
  readonly field?: Field;
  /** The medium of that field. */
  readonly environment?: Environment;
}

/** Checks what all scenarios share. The rest is checked when it runs. */
export function checkScenario(given: unknown): Scenario {
  if (!isRecord(given)) refuse("scenario", given, 'an object, such as { "version": 1, "ocean": …, "frequency": … }');
  if (given.version !== 1) refuse("version", given.version, "1, the only version of the scenario format that this release knows");
  if (given.title !== undefined) text("title", given.title);
  return given as Scenario;
}

/** Reads a scenario file, in any common encoding. */
export function parseScenario(input: TextInput): Scenario {
  return checkScenario(parseJson(input));
}
