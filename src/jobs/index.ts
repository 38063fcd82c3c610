/**
 * Sweeps of a scenario on all cores or on a Slurm cluster, which survive being killed. This subpath needs Node's modules.
 * @module wavemarch/jobs
 */
export type { Reduction, Sweep } from "../scenario/sweep.js";
export { collectJob, JobError, type JobStatus, jobStatus, type TaskFailure } from "./collect.js";
export { StorageError } from "./files.js";
export { type Job, parseJob } from "./job.js";
export { type JobProgress, runJob, type RunJobOptions } from "./local.js";
export { cancelJob, type SlurmOptions, type Submission, submitJob } from "./slurm.js";
