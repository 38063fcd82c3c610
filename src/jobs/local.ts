import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { integer, record } from "../core/checks.js";
import { InputError, WavemarchError } from "../core/errors.js";
import type { Outcome } from "../scenario/scenario.js";
import { collect } from "./collect.js";
import { StorageError } from "./files.js";
import { JobFolder } from "./folder.js";
import type { Job } from "./job.js";

/** How far a job on this machine has come. */
export interface JobProgress {
  /** The number of tasks. */
  readonly tasks: number;
  /** Those that have ended, in this run or an earlier one. */
  readonly done: number;
  /** The time left at this run's pace so far, s. */
  readonly secondsLeft: number;
}

/** The settings of {@link runJob}. */
export interface RunJobOptions {
  /** Where results are kept, so that the job can resume. By default a temporary folder, which is removed on success. */
  readonly folder?: string;
  /** Where the files that the scenario names are; by default the working directory. */
  readonly directory?: string;
  /** Threads; by default one for each core. */
  readonly workers?: number;
  /** Called when a task ends. */
  readonly onProgress?: (progress: JobProgress) => void;
  /** Stops the job. Finished tasks stay in its folder. */
  readonly signal?: AbortSignal;
}

async function runUnfinished(folder: JobFolder, workers: number, { onProgress, signal }: RunJobOptions): Promise<void> {
  const todo = folder.unfinished();
  if (todo.length === 0) return;
  const threads = Math.min(workers, todo.length);
  const pool = new Piscina({ filename: new URL("./worker.js", import.meta.url).href, minThreads: threads, maxThreads: threads, execArgv: [] });
  const { count } = folder.study.tasks;
  const started = performance.now();
  let [next, ended] = [0, 0];
  const stop = (): void => void pool.destroy();

  // Twice as many feeders as threads keeps a task waiting for each, and the pool's queue short.
  const feed = async (): Promise<void> => {
    while (next < todo.length) {
      const task = todo[next++];
      try {
        await pool.run({ path: folder.path, task });
      } catch (error) {
        if (next === Infinity) return;
        next = signal?.aborted || isStorageFault(error) ? Infinity : next;
        signal?.throwIfAborted();
        if (isStorageFault(error)) throw new StorageError(`${error.message}. Finished tasks are kept: make room, and run the job again.`);
        folder.recordFailure(task, error); // The thread itself died, as for lack of memory.
      }
      const left = todo.length - ++ended;
      onProgress?.({ tasks: count, done: count - left, secondsLeft: (left * (performance.now() - started)) / (1000 * ended) });
      signal?.throwIfAborted();
    }
  };
  // A thread that fails between tasks is reported by this event alone, which would end the process if nothing listened.
  const broken = new Promise<never>((_, reject) =>
    pool.on("error", (error: Error) => reject(new WavemarchError(`A thread failed between tasks (${error.message}). Finished tasks are kept in ${folder.path}.`))));
  signal?.addEventListener("abort", stop);
  try {
    await Promise.race([broken, Promise.all(Array.from({ length: 2 * threads }, feed))]);
  } finally {
    next = Infinity;
    signal?.removeEventListener("abort", stop);
    await pool.destroy();
  }
}

/** An error loses its class on the way from a thread, but keeps its message. */
const isStorageFault = (error: unknown): error is Error => error instanceof Error && error.message.includes(" could not be written: ");

/**
 * Runs a job on a pool of threads, and joins its results. Tasks that its folder already holds are not run again.
 *
 * @example
 * ```ts
 * const { dataset } = await runJob({ version: 1, scenario, sweep: { frequency: { from: 20, to: 200, step: 10 } } });
 * ```
 * @throws JobError, once all the others have ended, if a task failed.
 */
export async function runJob(job: Job, options: RunJobOptions = {}): Promise<Outcome> {
  const { folder: given, directory, signal } = record("options", options, ["folder", "directory", "workers", "onProgress", "signal"]);
  const workers = integer("workers", options.workers ?? availableParallelism(), 1, 4096);
  signal?.throwIfAborted();
  const path = given ?? mkdtempSync(join(tmpdir(), "wavemarch-job-"));
  const discard = (): void => void (given === undefined && rmSync(path, { recursive: true }));
  let folder: JobFolder;
  try {
    folder = JobFolder.prepare(job, path, directory);
  } catch (error) {
    if (error instanceof InputError) discard();
    throw error;
  }
  await runUnfinished(folder, workers, options);
  const outcome = collect(folder);
  discard();
  return outcome;
}
