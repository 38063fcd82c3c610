import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/errors.js";
import { readInput } from "../jobs/files.js";
import type { Scenario } from "../scenario/scenario.js";
import { readFlp, type ToolboxFieldRequest } from "../toolbox/companions.js";
import { originOf } from "../toolbox/environment.js";
import { readEnv } from "../toolbox/read-env.js";

/** The `.flp` file of the deck's own name, or the `field.flp` of older releases. */
function requestBeside(path: string): ToolboxFieldRequest {
  const stem = path.replace(/\.env$/i, "");
  const found = [`${stem}.flp`, `${stem}.FLP`, join(dirname(path), "field.flp")].find((each) => existsSync(each));
  if (!found) throw new InputError(`${stem}.flp`, "no such file", "one beside the .env file, since it holds the ranges");
  try {
    return readFlp(readInput(found));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${basename(found)}, ${error.field}`, error.found, error.expected) : error;
  }
}

/** What KRAKENC and FIELD would compute from a `.env` file and its `.flp` file. */
export function toolboxScenario(bytes: Uint8Array, path: string): Scenario {
  const deck = readEnv(bytes);
  if (deck.frequencies) throw new InputError("options, letter 6", '"B" (broadband), which this command does not support', "a deck of one frequency");
  const { source, coupling, coherent, mostModes, profileRanges, ranges, sourceDepths, receiverDepths } = requestBeside(path);
  if (sourceDepths.length > 1) throw new InputError("number of source depths", String(sourceDepths.length), "1: run each source by itself");
  const finite = source === "line" ? ranges : ranges.filter((range) => range !== 0);
  if (finite.length < ranges.length) process.stderr.write("warning: Range 0 is left out, since every mode is infinite there.\n");
  const isCoupled = coupling === "one-way" && profileRanges.length > 1;
  return {
    version: 1,
    title: deck.title,
    toolbox: { file: basename(path), ranges: profileRanges },
    frequency: deck.frequency,
    source: { depth: sourceDepths[0] - originOf(deck) },
    receivers: { ranges: finite, depths: receiverDepths.map((depth) => depth - originOf(deck)) },
    method: { name: "modes", phaseSpeeds: deck.phaseSpeeds, leaky: !isCoupled, source, coupling, coherent, mostModes },
  };
}
