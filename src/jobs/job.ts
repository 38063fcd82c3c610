import { isRecord, oneOf, record, refuse } from "../core/checks.js";
import { parseJson } from "../formats/json.js";
import type { TextInput } from "../formats/text.js";
import { divide } from "../scenario/divide.js";
import type { Study } from "../scenario/reduce.js";
import { checkScenario, type Scenario, type ScenarioContext } from "../scenario/scenario.js";
import { type Reduction, REDUCTIONS, type Sweep, Tasks } from "../scenario/sweep.js";

/** A scenario, the values to sweep, and how to join the results. */
export interface Job {
  /** The version of the format. */
  readonly version: 1;
  /** What each task runs, once the swept values are put in. */
  readonly scenario: Scenario;
  /** A task for each combination. Without it, a scenario that has parts of its own, such as frequencies, is split into those. */
  readonly sweep?: Sweep;
  /** By default `"gather"`. */
  readonly reduce?: Reduction;
  /** The swept paths that are summed or averaged over; by default all. The others are gathered. */
  readonly over?: readonly string[];
}

export function checkJob(given: unknown): Job {
  const job = record("job", given as Job, ["version", "scenario", "sweep", "reduce", "over"]);
  if (job.version !== 1) refuse("version", job.version, "1, the only version of the job format that this release knows");
  checkScenario(job.scenario);
  oneOf("reduce", job.reduce ?? "gather", REDUCTIONS);
  if (job.sweep === undefined && job.reduce !== undefined) refuse("sweep", job.sweep, "values to sweep, since a reduction is given");
  if (job.over !== undefined && !Array.isArray(job.over)) refuse("over", job.over, "a list of swept paths");
  return job;
}

/** Reads a job file. A plain scenario is read as a job with no sweep. */
export function parseJob(input: TextInput): Job {
  const given = parseJson(input);
  return checkJob(isRecord(given) && !("scenario" in given || "sweep" in given) ? { version: 1, scenario: given } : given);
}

export function studyOf({ scenario, sweep, reduce = "gather", over }: Job, context: ScenarioContext): Study {
  const divided = sweep === undefined ? divide(scenario, context) : undefined;
  if (divided) return divided;
  const tasks = new Tasks(scenario, sweep ?? {});
  over?.forEach((path) => oneOf("over", path, tasks.paths));
  return { tasks, reduce, over };
}
