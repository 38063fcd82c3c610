import { statSync } from "node:fs";
import { dirname } from "node:path";
import { oneOf } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { collectJob, describeFailures, jobStatus } from "../jobs/collect.js";
import { type Contents, readInput, writeOutputs } from "../jobs/files.js";
import { JobFolder } from "../jobs/folder.js";
import { type Job, parseJob } from "../jobs/job.js";
import type { JobProgress } from "../jobs/local.js";
import { cancelJob, runElement, submitJob } from "../jobs/slurm.js";
import type { Outcome } from "../scenario/scenario.js";
import { type Command, positiveOption, readWords } from "./command.js";
import { checkOutput, checkSpared, print } from "./files.js";
import { clearBar, drawBar, printReport } from "./terminal.js";
import { contentsOf, endingOf } from "./writers.js";

/** A job from its file, or from the folder that an earlier run made. */
function locateJob(path: string, folder?: string): { job: Job; folder: string; directory: string } {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const { job, directory } = new JobFolder(path);
    return { job, directory, folder: folder ?? path };
  }
  return { job: parseJob(readInput(path)), directory: dirname(path), folder: folder ?? `${path.replace(/\.json$/i, "")}.job` };
}

/** Checks the outputs, and only then computes what goes in them. */
async function deliver(outs: readonly string[], input: string, compute: () => Outcome | Promise<Outcome>): Promise<void> {
  const endings = outs.map((out) => (checkOutput(out, input), endingOf(out)));
  const outcome = await compute();
  const files = new Map<string, Contents>();
  for (const [i, out] of outs.entries()) files.set(out, await contentsOf(outcome, endings[i]));
  if (outs.length === 0) await print(await contentsOf(outcome, ".csv"));
  writeOutputs(files);
  printReport(outcome.report);
}

/** A bar on a terminal, and elsewhere a line every ten seconds. */
function progressShower(): (progress: JobProgress) => void {
  let shown = performance.now();
  return ({ tasks, done, secondsLeft }) => {
    if (performance.now() - shown < (process.stderr.isTTY ? 100 : 10_000)) return;
    shown = performance.now();
    const left = secondsLeft < 100 ? `${Math.ceil(secondsLeft)} s` : secondsLeft < 6000 ? `${Math.round(secondsLeft / 60)} min` : `${(secondsLeft / 3600).toFixed(1)} h`;
    if (process.stderr.isTTY) drawBar(`${done}/${tasks}`, done / tasks, `${left} left`);
    else process.stderr.write(`${done} of ${tasks} tasks, ${left} left\n`);
  };
}

const SLURM_OPTIONS = { name: "value", partition: "value", account: "value", time: "value", "array-size": "value", sbatch: "list" } as const;

async function run(words: string[]): Promise<void> {
  const [options, path] = readWords(words, ["JOB"], { folder: "value", workers: "value", out: "list", slurm: "flag", ...SLURM_OPTIONS });
  const misplaced = (options.slurm ? ["workers", "out"] : Object.keys(SLURM_OPTIONS)).find((name) => name in options);
  if (misplaced) throw new InputError(`--${misplaced}`, options.slurm ? "it with --slurm" : "it without --slurm", options.slurm ? "it on a local run only" : "both");
  const { job, ...place } = locateJob(path, options.folder);
  if (options.slurm) {
    const { name, partition, account, time, sbatch } = options;
    const arraySize = positiveOption("array-size", options["array-size"]);
    const { id, tasks, elements } = submitJob(job, { ...place, name, partition, account, time, arraySize, sbatch: sbatch?.map((word) => `--${word}`) });
    return print(id ? `Submitted array ${id}: ${tasks} tasks in ${elements} elements, kept in ${place.folder}\n` : "Every task is finished or in the queue.\n");
  }
  const { runJob } = await import("../jobs/local.js");
  const workers = positiveOption("workers", options.workers);
  checkSpared(options.out ?? [], job, place.directory);
  return deliver(options.out ?? [], path, () => runJob(job, { ...place, workers, onProgress: progressShower() }).finally(clearBar));
}

const ACTIONS: Readonly<Record<string, Command["run"]>> = {
  run,
  submit: (words) => run([...words, "--slurm"]),
  async status(words) {
    const [{ json }, folder] = readWords(words, ["FOLDER"], { json: "flag" });
    const status = jobStatus(folder);
    const { tasks, done, queued, failures } = status;
    await print(json ? `${JSON.stringify(status)}\n` : `${done} of ${tasks} done, ${queued} queued, ${failures.length} failed${describeFailures(failures)}\n`);
  },
  cancel: (words) => print(`Cancelled ${cancelJob(readWords(words, ["FOLDER"], {})[1])} array elements.\n`),
  collect(words) {
    const [{ out = [] }, folder] = readWords(words, ["FOLDER"], { out: "list" });
    const { job, directory } = new JobFolder(folder);
    checkSpared(out, job, directory);
    return deliver(out, folder, () => collectJob(folder));
  },
  async work(words) {
    const [, folder, submission, element] = readWords(words, ["FOLDER", "SUBMISSION", "ELEMENT"], {});
    return (await runElement(folder, Number(submission), Number(element))) ? 0 : 1;
  },
};

export const command: Command = {
  help: `Usage: wavemarch job run JOB [--folder FOLDER] [--workers N] [--out FILE]
       wavemarch job run JOB --slurm [--partition P] [--account A] [--time T] [--name N]
       wavemarch job status FOLDER [--json]
       wavemarch job cancel FOLDER
       wavemarch job collect FOLDER [--out FILE]

JOB is a job file, a scenario, or the folder of an earlier run. Running it again does only what is missing or damaged.

  --folder FOLDER   Where results are kept; by default JOB with the ending .job.
  --workers N       Threads on this machine; by default one for each core.
  --out FILE        As for "wavemarch run". Without it, CSV is printed.
  --slurm           Submit a Slurm job array, and return. "job submit" means the same.
  --array-size N    The most elements in the array; by default the cluster's limit.
  --sbatch OPTION   A further option for sbatch, without its dashes: --sbatch mem=2G. May be repeated.
`,
  run: ([action, ...words]) => ACTIONS[oneOf("job", action, Object.keys(ACTIONS))](words),
};
