import { WavemarchError } from "../core/errors.js";
import { reduceTasks } from "../scenario/reduce.js";
import type { Outcome } from "../scenario/scenario.js";
import { describeParameters } from "../scenario/sweep.js";
import { JobFolder } from "./folder.js";
import { queuedTasks } from "./slurm.js";

/** A task that ran and failed. */
export interface TaskFailure {
  /** Its number, from 0. */
  readonly task: number;
  /** Its swept values, by path. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Why it failed. */
  readonly message: string;
}

/** How far a job has come. */
export interface JobStatus {
  /** The number of tasks. */
  readonly tasks: number;
  /** Those whose results are stored and pass their checksums. */
  readonly done: number;
  /** Unfinished ones that Slurm is running or holds in its queue. */
  readonly queued: number;
  /** Those that failed when they were last run. */
  readonly failures: readonly TaskFailure[];
}

/** The first few failures, a line each. */
export function describeFailures(failures: readonly TaskFailure[]): string {
  const lines = failures.slice(0, 10).map(({ task, parameters, message }) => `\n  task ${task} (${describeParameters(parameters)}): ${message}`);
  return lines.join("") + (failures.length > lines.length ? `\n  and ${failures.length - lines.length} more` : "");
}

/** A job that cannot be collected yet. Its finished tasks are kept, and running it again does only the rest. */
export class JobError extends WavemarchError {
  /** The name of the error's class. */
  override name = "JobError";
  /** The job's folder. */
  readonly folder: string;
  /** What is done, and what failed. */
  readonly status: JobStatus;

  /** Builds the message from the status. */
  constructor(folder: string, status: JobStatus) {
    const { done, tasks, failures } = status;
    super(`${done} of ${tasks} tasks are done and kept in ${folder}; ${failures.length} failed.${describeFailures(failures)}`);
    this.folder = folder;
    this.status = status;
  }
}

function statusOf(folder: JobFolder): JobStatus {
  const { tasks } = folder.study;
  const unfinished = folder.unfinished();
  const queued = unfinished.length > 0 ? queuedTasks(folder) : new Set<number>();
  const idle = unfinished.filter((task) => !queued.has(task));
  const failures = idle.flatMap((task) => {
    const message = folder.failure(task);
    return message === undefined ? [] : { task, parameters: tasks.parameters(task), message };
  });
  return { tasks: tasks.count, done: tasks.count - unfinished.length, queued: unfinished.length - idle.length, failures };
}

/** Checks every result in a job's folder, and asks Slurm about what was submitted. */
export function jobStatus(folder: string): JobStatus {
  return statusOf(new JobFolder(folder));
}

export function collect(folder: JobFolder): Outcome {
  const result = reduceTasks(folder.study, (task) => {
    const stored = folder.result(task);
    if (!stored) throw new JobError(folder.path, statusOf(folder));
    return stored;
  });
  return { scenario: folder.job.scenario, ...result };
}

/**
 * Joins the results in a job's folder.
 *
 * @throws JobError if a task is unfinished, damaged or failed.
 */
export function collectJob(folder: string): Outcome {
  return collect(new JobFolder(folder));
}
