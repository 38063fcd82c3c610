import { isRecord } from "../core/checks.js";
import type { Warning } from "../core/errors.js";
import { errorInFile } from "../formats/in-file.js";
import { readSegy, type SegyOptions, type SegySectionOptions } from "../formats/segy/read.js";
import { readCast } from "../formats/tables/cast.js";
import { type Earth, earth, type EarthOptions, type EarthSpeed } from "../seismic/earth.js";
import { fileOf, openedFileOf, type ScenarioContext } from "./scenario.js";
import { warningsIn } from "./tables.js";

/** A SEG-Y file. */
export interface SegyInput extends SegyOptions {
  /** Its name, relative to the scenario. */
  readonly file: string;
}

/** A model for shot records and migration. */
export interface EarthInput extends Omit<EarthOptions, "soundSpeed"> {
  /** The sound speed wherever no layer or body lies, m/s. A file is a grid if its name ends in .sgy or .segy, and otherwise a table. */
  readonly soundSpeed: EarthSpeed | (SegyInput & SegySectionOptions);
}

export function readEarth(given: unknown, context: ScenarioContext): [Earth, Warning[]] {
  if (!isRecord(given) || !isRecord(given.soundSpeed) || !("file" in given.soundSpeed)) return [earth(given as EarthOptions), []];
  const { file, format, trust, ...options } = given.soundSpeed as unknown as SegyInput;
  const source = openedFileOf("earth.soundSpeed.file", file, context);
  try {
    if (!/\.se?gy$/i.test(file)) {
      const { rows, warnings } = readCast(fileOf("earth.soundSpeed.file", file, context), options);
      return [earth({ ...given, soundSpeed: rows }), warningsIn(file, warnings)];
    }
    const segy = readSegy(source, { format, trust });
    return [earth({ ...given, soundSpeed: segy.section(options) }), warningsIn(file, segy.warnings)];
  } catch (error) {
    throw errorInFile(file, error);
  }
}
