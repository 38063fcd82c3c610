import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { integer, record, refuse, text } from "../core/checks.js";
import { WavemarchError } from "../core/errors.js";
import { JobFolder, store } from "./folder.js";
import type { Job } from "./job.js";

/** The settings of {@link submitJob}. Those left out are the cluster's defaults. */
export interface SlurmOptions {
  /** The job's folder, which every node must see under the same path, as it must this package and Node. */
  readonly folder: string;
  /** Where the files that the scenario names are; by default the working directory. */
  readonly directory?: string;
  /** The name in the queue; by default "wavemarch". */
  readonly name?: string;
  /** The partition. */
  readonly partition?: string;
  /** The account to charge. */
  readonly account?: string;
  /** The time limit of each element of the array, as `sbatch` takes it, such as `"2:00:00"`. */
  readonly time?: string;
  /** The most elements in the array. The cluster's own limit always holds; an element runs as many tasks as that needs. */
  readonly arraySize?: number;
  /** Further options for `sbatch`, such as `"--mem=2G"`. */
  readonly sbatch?: readonly string[];
}

/** What was handed to Slurm. */
export interface Submission {
  /** Slurm's id of the array; absent if no task was left to submit. */
  readonly id?: string;
  /** The number of tasks. */
  readonly tasks: number;
  /** The elements of the array that share them. */
  readonly elements: number;
}

/** The file `slurm/N.json`. Element e runs the tasks at positions e, e + elements, …, which evens out costs that rise along a sweep. */
interface Assignment {
  readonly version: 1;
  readonly elements: number;
  readonly tasks: readonly number[];
  readonly id?: string;
  /** Where `--clusters` or SBATCH_CLUSTERS sent it. An id means nothing on another cluster. */
  readonly cluster?: string;
}

/** Every name reaches the script as an argument, so none is ever read by a shell. */
const SCRIPT = '#!/bin/sh\nexec "$1" "$2" job work "$3" "$4" "$SLURM_ARRAY_TASK_ID"\n';

function slurm(program: string, words: readonly string[]): string {
  // Variables such as SQUEUE_STATES would hide elements from the listing.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  const { error, status, stdout, stderr } = spawnSync(program, words, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status === 0) return stdout;
  throw new WavemarchError(status === null ? `Slurm's ${program} could not be run (${error?.message}). Is it on the PATH?` : `${program} failed: ${stderr.trim()}`);
}

/** Indices must be less than MaxArraySize, and max_array_tasks may limit their number further. */
function largestArray(): number {
  const config = slurm("scontrol", ["show", "config"]);
  const size = Math.min(Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001), Number(/max_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
  if (size === 0) throw new WavemarchError("This cluster has job arrays switched off (MaxArraySize is 0).");
  return size;
}

const assignmentFile = ({ path }: JobFolder, number: number): string => join(path, "slurm", `${number}.json`);
const readAssignment = (folder: JobFolder, number: number): Assignment => JSON.parse(readFileSync(assignmentFile(folder, number), "utf8"));
const shareOf = ({ tasks, elements }: Assignment, element: number): number[] =>
  Array.from({ length: Math.ceil((tasks.length - element) / elements) }, (_, i) => tasks[element + i * elements]);

function assignmentNumbers({ path }: JobFolder): number[] {
  const names = existsSync(join(path, "slurm")) ? readdirSync(join(path, "slurm")) : [];
  return names.filter((name) => /^\d+\.json$/.test(name)).map((name) => parseInt(name));
}

const on = (cluster?: string): string[] => (cluster === undefined ? [] : [`--clusters=${cluster}`]);

/** The elements of this job's arrays that are waiting or running. */
function liveElements(folder: JobFolder): { assignment: Assignment; element: number }[] {
  const all = assignmentNumbers(folder).map((number) => readAssignment(folder, number));
  return [...new Set(all.map(({ cluster }) => cluster))].flatMap((cluster) => {
    const assignments = new Map(all.filter((each) => each.cluster === cluster).map((each) => [each.id, each]));
    const rows = slurm("squeue", [...on(cluster), "--me", "--all", "--array", "--noheader", "--format=%F %K"]).split("\n").map((row) => row.trim().split(" "));
    return rows.flatMap(([id, element]) => (assignments.has(id) ? { assignment: assignments.get(id)!, element: Number(element) } : []));
  });
}

export const queuedTasks = (folder: JobFolder): Set<number> => new Set(liveElements(folder).flatMap(({ assignment, element }) => shareOf(assignment, element)));

/**
 * Submits, as one Slurm job array, those tasks of a job that are neither finished nor in the queue.
 *
 * @example
 * ```ts
 * const { id } = submitJob(job, { folder: "sweep.job", partition: "batch", time: "2:00:00" });
 * ```
 */
export function submitJob(job: Job, options: SlurmOptions): Submission {
  const { name = "wavemarch", partition, account, time, arraySize, sbatch = [] } =
    record("options", options, ["folder", "directory", "name", "partition", "account", "time", "arraySize", "sbatch"]);
  const settings = Object.entries({ "job-name": name, partition, account, time }).flatMap(([key, value]) => (value === undefined ? [] : `--${key}=${text(key, value)}`));
  if (!Array.isArray(sbatch) || !sbatch.every((word) => /^--[a-z]/.test(word))) refuse("sbatch", sbatch, 'a list of long options, such as "--mem=2G"');
  const ours = sbatch.find((word) => /^--(array|chdir|wrap|test-only)(=|$)/.test(word));
  if (ours !== undefined) refuse("sbatch", ours, "none of --array, --chdir, --wrap and --test-only. The option arraySize bounds the array");
  const most = Math.min(arraySize === undefined ? Infinity : integer("arraySize", arraySize, 1), largestArray());
  const folder = JobFolder.prepare(job, options.folder, options.directory);
  const queued = queuedTasks(folder);
  const tasks = folder.unfinished().filter((task) => !queued.has(task));
  const elements = Math.min(most, tasks.length);
  if (elements === 0) return { tasks: 0, elements };

  const number = Math.max(0, ...assignmentNumbers(folder)) + 1;
  const assignment: Assignment = { version: 1, elements, tasks };
  store(assignmentFile(folder, number), JSON.stringify(assignment));
  const script = join(folder.path, "slurm", "element.sh");
  store(script, SCRIPT);
  // Slurm expands % anywhere in the log's path, and drops backslashes, which nothing escapes.
  const log = folder.path.includes("\\") ? "/dev/null" : join(folder.path.replaceAll("%", "%%"), "slurm", "%A_%a.log");
  const words = [`--output=${log}`, ...settings, ...sbatch, "--parsable", `--array=0-${elements - 1}`, `--chdir=${folder.path}`];
  const program = fileURLToPath(new URL("../cli/main.js", import.meta.url));
  let answer: string;
  try {
    answer = slurm("sbatch", [...words, script, process.execPath, program, folder.path, String(number)]);
  } catch (error) {
    rmSync(assignmentFile(folder, number));
    throw error;
  }
  // The line is "id" or "id;cluster". A site's wrapper may print others round it.
  const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
  if (id === undefined) throw new WavemarchError(`sbatch gave no job id, but ${JSON.stringify(answer)}. Look at the queue before submitting again.`);
  store(assignmentFile(folder, number), JSON.stringify({ ...assignment, id, cluster }));
  return { id, tasks: tasks.length, elements };
}

/** Cancels what Slurm still holds of a job, and returns the number of array elements that were. Finished tasks are kept. */
export function cancelJob(folder: string): number {
  const live = liveElements(new JobFolder(folder));
  for (const { id, cluster } of new Set(live.map(({ assignment }) => assignment))) slurm("scancel", [...on(cluster), id!]);
  return live.length;
}

/** What one element of an array does. It returns whether all its tasks succeeded. */
export async function runElement(path: string, number: number, element: number): Promise<boolean> {
  const folder = new JobFolder(path);
  const assignment = readAssignment(folder, integer("submission", number, 1, Math.max(0, ...assignmentNumbers(folder))));
  const share = shareOf(assignment, integer("element", element, 0, assignment.elements - 1));
  let succeeded = true;
  for (const task of share) if (folder.result(task) === undefined && !(await folder.run(task))) succeeded = false;
  return succeeded;
}
