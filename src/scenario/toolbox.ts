import { record } from "../core/checks.js";
import type { Environment } from "../core/medium.js";
import type { FieldOptions } from "../field/options.js";
import { toolboxEnvironment } from "../toolbox/environment.js";
import { readEnvProfiles } from "../toolbox/read-env.js";
import { type Common, fileOf, type ScenarioContext } from "./scenario.js";

/** The field in the medium of a Toolbox deck. */
export interface ToolboxScenario extends Common, FieldOptions {
  /** The deck and, if it holds several profiles, their ranges in m. */
  readonly toolbox: { readonly file: string; readonly ranges?: number[] };
}

/** The medium of a `.env` file: `{ file }`, with the `ranges` (m) of its environments if it has several. */
export function readToolbox(given: unknown, context: ScenarioContext): Environment {
  const { file, ranges = [0] } = record("toolbox", given as { file: unknown; ranges?: number[] }, ["file", "ranges"]);
  return toolboxEnvironment(readEnvProfiles(fileOf("toolbox.file", file, context), ranges?.length || 1), ranges);
}
