import { choices, refuse, text } from "../core/checks.js";
import { WavemarchError } from "../core/errors.js";
import type { Case, FieldCase } from "./case.js";
import { catalogue } from "./catalogue.js";

/** How a case came out. */
export interface CaseResult extends Pick<Case, "id" | "source" | "oracle" | "limit"> {
  /** The measured error, in the case's unit; infinite if the solver failed. */
  readonly error: number;
  /** Whether the error is within the limit. */
  readonly pass: boolean;
  /** The solver's message, if it failed. */
  readonly failure?: string;
}

export function casesUnder(prefix = ""): Case[] {
  const all = catalogue();
  const cases = all.filter(({ id }) => id.startsWith(text("prefix", prefix)));
  const groups = new Set(all.map(({ id }) => `${id.split("/")[0]}/`));
  return cases.length > 0 ? cases : refuse("prefix", prefix, `the start of a case's id: ${choices(prefix, [...groups])}`);
}

export function runCase(each: Case): CaseResult {
  const { id, source, oracle, limit } = each;
  try {
    const error = each.measure();
    return { id, source, oracle, error, limit, pass: error <= limit };
  } catch (error) {
    if (!(error instanceof WavemarchError)) throw error;
    return { id, source, oracle, error: Infinity, limit, pass: false, failure: error.message };
  }
}

/** Runs the cases whose ids begin with a prefix, or all of them. */
export function verify(prefix = ""): CaseResult[] {
  return casesUnder(prefix).map(runCase);
}

/**
 * The case with an id, of those whose answer is a field.
 *
 * @example
 * ```ts
 * const { scenario, errorOf, limit } = findFieldCase("ocean/pekeris");
 * errorOf(mySolver(scenario)) <= limit;
 * ```
 */
export function findFieldCase(id: string): FieldCase {
  const cases = catalogue().filter((each): each is FieldCase => "errorOf" in each);
  return cases.find((each) => each.id === id) ?? refuse("id", id, choices(id, cases.map((each) => each.id)));
}
