import { record } from "../core/checks.js";
import type { Environment } from "../core/medium.js";
import { toolboxEnvironment } from "../toolbox/environment.js";
import { readEnvProfiles } from "../toolbox/read-env.js";
import { fileOf, type ScenarioContext } from "./scenario.js";

/** The medium of a `.env` file: `{ file }`, with the `ranges` (m) of its environments if it has several. */
export function readToolbox(given: unknown, context: ScenarioContext): Environment {
  const { file, ranges = [0] } = record("toolbox", given as { file: unknown; ranges?: number[] }, ["file", "ranges"]);
  return toolboxEnvironment(readEnvProfiles(fileOf("toolbox.file", file, context), ranges?.length || 1), ranges);
}
