import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isRecord, refuse, text } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { parseJson } from "../formats/json.js";
import type { Result, Study } from "../scenario/reduce.js";
import { prepareScenario, runScenario } from "../scenario/run.js";
import { checkScenario, type Scenario } from "../scenario/scenario.js";
import { type Contents, filesIn, readInput, storageError, writeOutputs } from "./files.js";
import { asJson, fingerprintOf } from "./identity.js";
import { checkJob, type Job, studyOf } from "./job.js";
import { decodeTask, encodeTask } from "./task-file.js";

/** The contents of `job.json`. */
interface Manifest {
  readonly format: "wavemarch job folder";
  readonly version: 1;
  readonly fingerprint: string;
  /** Where the scenario's files are, relative to the folder, so that the two can move together. */
  readonly directory: string;
  readonly job: Job;
  /** What is run in place of the job's own scenario. */
  readonly settled?: Scenario;
}

const MANIFEST = "job.json";

function readManifest(path: string): Manifest {
  const manifest = parseJson(readInput(join(path, MANIFEST)));
  if (!isRecord(manifest) || manifest.format !== "wavemarch job folder") throw new InputError(path, `a ${MANIFEST} of another kind`, "a job's folder");
  if (manifest.version !== 1) refuse(`${join(path, MANIFEST)}: version`, manifest.version, "1, the only version that this release knows");
  text(`${MANIFEST}: directory`, manifest.directory);
  checkJob(manifest.job);
  return manifest as unknown as Manifest;
}

/** Writes a file whole or not at all, with the folders that lead to it. */
export function store(path: string, contents: Contents): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw storageError(path, error);
  }
  writeOutputs(new Map([[path, contents]]));
}

/** A job on disk. The files are its only state, so any process that can see them can run, resume or collect it. */
export class JobFolder {
  readonly path: string;
  readonly job: Job;
  /** Where the scenario's files are. */
  readonly directory: string;
  readonly study: Study;
  readonly #fingerprint: string;

  constructor(path: string) {
    const { job, fingerprint, directory, settled = job.scenario } = readManifest(text("folder", path));
    this.path = resolve(path);
    this.job = job;
    this.#fingerprint = fingerprint;
    this.directory = resolve(path, directory);
    this.study = studyOf({ ...job, scenario: checkScenario(settled) }, filesIn(this.directory));
  }

  /** Makes the folder of a job, or takes up the one that the same job left. Only the reduction may differ. */
  static prepare(given: Job, path: string, directory = "."): JobFolder {
    const job = asJson(checkJob(given));
    let { settled } = studyOf(job, filesIn(text("directory", directory)));
    const fingerprint = fingerprintOf(job, directory);
    const expected = "the same job's folder, or a new one";
    if (existsSync(join(text("folder", path), MANIFEST))) {
      const earlier = readManifest(path);
      if (earlier.fingerprint !== fingerprint) throw new InputError(path, "the work of a different scenario, sweep or input file", expected);
      settled = earlier.settled;
    } else if (existsSync(path) && !(existsSync(`${path}/`) && readdirSync(path).every((name) => name.startsWith(`${MANIFEST}.`)))) {
      throw new InputError(path, "files that belong to no job", expected);
    }
    const manifest: Manifest = { format: "wavemarch job folder", version: 1, fingerprint, directory: relative(path, directory), job, settled };
    const [file, contents] = [join(path, MANIFEST), `${JSON.stringify(manifest, null, 1)}\n`];
    if (!existsSync(file) || readFileSync(file, "utf8") !== contents) store(file, contents);
    return new JobFolder(path);
  }

  /** A thousand tasks to a folder, which keeps shared file systems quick. */
  #file(task: number, ending: string): string {
    return join(this.path, "tasks", String(Math.floor(task / 1000)), `${task}.${ending}`);
  }

  /** A task's parameters are part of its identity, so that a file in the wrong place is not taken for it. */
  #identity(task: number): string {
    return `${this.#fingerprint} ${JSON.stringify(this.study.tasks.parameters(task))}`;
  }

  /** A task's result, if it is there and whole. */
  result(task: number): Result | undefined {
    const file = this.#file(task, "result");
    return existsSync(file) ? decodeTask(this.#identity(task), readFileSync(file)) : undefined;
  }

  /** The tasks whose results are missing or damaged. */
  unfinished(): number[] {
    const tasks: number[] = [];
    for (let task = 0; task < this.study.tasks.count; task++) if (!this.result(task)) tasks.push(task);
    return tasks;
  }

  /** Why a task failed when it was last run, if it did. */
  failure(task: number): string | undefined {
    const file = this.#file(task, "failed");
    return existsSync(file) ? readFileSync(file, "utf8") : undefined;
  }

  recordFailure(task: number, error: unknown): void {
    store(this.#file(task, "failed"), error instanceof Error ? error.message : String(error));
  }

  /** Runs a task, and stores its result or its failure. It throws only if it can store neither. */
  async run(task: number): Promise<boolean> {
    let result: Result;
    try {
      const [scenario, context] = [this.study.tasks.scenario(task), filesIn(this.directory)];
      await prepareScenario(scenario, context);
      result = runScenario(scenario, context);
    } catch (error) {
      this.recordFailure(task, error);
      return false;
    }
    store(this.#file(task, "result"), encodeTask(this.#identity(task), result));
    rmSync(this.#file(task, "failed"), { force: true });
    return true;
  }
}
