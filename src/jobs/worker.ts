import { JobFolder } from "./folder.js";

let opened: JobFolder | undefined;

/** What a thread of the pool does with each task. A pool serves one job. */
export default function work({ path, task }: { path: string; task: number }): Promise<boolean> {
  return (opened ??= new JobFolder(path)).run(task);
}
