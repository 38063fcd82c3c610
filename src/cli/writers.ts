import { extname } from "node:path";
import { oneOf } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Field } from "../field/result.js";
import type { Contents } from "../jobs/files.js";
import type { Outcome } from "../scenario/scenario.js";

function fieldIn({ field }: Outcome, ending: string): Field {
  if (field) return field;
  throw new InputError("--out", `the ending ${ending}, which holds a field over range and depth`, "another ending for this kind of scenario");
}

/** The formats of `--out`, by ending. Each loads its own code. */
const WRITERS: Readonly<Record<string, (outcome: Outcome) => Promise<Contents>>> = {
  ".csv": async ({ dataset }) => (await import("../formats/csv.js")).csvChunks(dataset),
  ".grid": async (outcome) => (await import("../ram/outputs.js")).writeTlGrid(fieldIn(outcome, ".grid")),
  ".line": async (outcome) => (await import("../ram/outputs.js")).writeTlLine(fieldIn(outcome, ".line")),
  ".svg": async (outcome) =>
    (await import("../plot/field.js")).plotField(fieldIn(outcome, ".svg"), { environment: outcome.environment, title: outcome.scenario.title || undefined }),
};

export const ENDINGS = Object.keys(WRITERS);

export const endingOf = (path: string): string => oneOf("--out (its ending)", extname(path).toLowerCase(), ENDINGS);

export const contentsOf = (outcome: Outcome, ending: string): Promise<Contents> => WRITERS[ending](outcome);
