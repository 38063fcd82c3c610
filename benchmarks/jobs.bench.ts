// A job of 256 frequencies on two workers, against the speed-up that two separate processes get, and the collector's memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { collectJob, type Job, runJob } from "wavemarch/jobs";
import type { Scenario } from "wavemarch/scenario";
import { bestTime, figure, PLAIN_ENVIRONMENT, scratchFolder } from "./harness.js";

const folder = scratchFolder();
const scenario: Scenario = {
  version: 1,
  ocean: { depth: [[0, 300], [20000, 200]], soundSpeed: [[0, 1520], [300, 1490]], seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } },
  source: { depth: 50 },
  receivers: { ranges: { from: 100, to: 20000, step: 100 }, depths: [40] },
};
const sweep = (from: number, step: number): Job => ({ version: 1, scenario, sweep: { frequency: { from, to: 355, step } } });

let runs = 0;
/** The best time (ms) of these jobs side by side, each as a process. */
async function timeOf(workers: number, ...jobs: Job[]): Promise<number> {
  let best = Infinity;
  for (let repeat = 0; repeat < 2; repeat++) {
    const started = performance.now();
    await Promise.all(jobs.map((job) => {
      const file = join(folder, `${runs++}.json`);
      writeFileSync(file, JSON.stringify(job));
      return once(spawn(process.execPath, [resolve("dist/cli/main.js"), "job", "run", file, "--workers", String(workers)], { stdio: "ignore", env: PLAIN_ENVIRONMENT }), "exit");
    }));
    best = Math.min(best, performance.now() - started);
  }
  return best;
}

const [one, two, apart] = [await timeOf(1, sweep(100, 1)), await timeOf(2, sweep(100, 1)), await timeOf(1, sweep(100, 2), sweep(101, 2))];
figure("one worker, per task", one / 256, "ms");
figure("speed-up of two workers", one / two, "×");
figure("the same over that of two processes", apart / two, "×", { least: 0.9 });

/** The most memory that is in use while the tasks of a sum are collected, and the time per task. */
async function collecting(tasks: number): Promise<[bytes: number, time: number]> {
  const small = { ...scenario, frequency: 10, estimateError: false, receivers: { ranges: { from: 10, to: 2000, step: 10 }, depths: [40] } };
  const path = join(folder, `sum-${tasks}`);
  await runJob({ version: 1, scenario: small, sweep: { "source.depth": { from: 200 / tasks, to: 200, step: 200 / tasks } }, reduce: "sum" }, { folder: path });
  const program = `import { collectJob } from "wavemarch/jobs"; collectJob(process.argv[1]); process.stdout.write(String(process.resourceUsage().maxRSS));`;
  const child = spawn(process.execPath, ["--max-semi-space-size=1", "--input-type=module", "-e", program, path]);
  return [Number(await once(child.stdout, "data")), bestTime(() => collectJob(path), 2) / tasks];
}

const [[few], [many, perTask]] = [await collecting(1000), await collecting(10000)];
figure("collector's peak memory at ten times the tasks", many / few, "×", { most: 1.2 });
figure("collecting, per task of 200 receivers", perTask, "ms");
