import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { collectJob, JobError, jobStatus, runJob } from "wavemarch/jobs";
import { seededRandom } from "wavemarch/numerics";
import { runScenario } from "wavemarch/scenario";
import { expectRefusal, folderWith, sand, wavemarch } from "./support/index.js";

const scenario = {
  version: 1, ocean: { depth: 100, soundSpeed: 1500, seabed: sand }, frequency: 50, source: { depth: 36 },
  receivers: { ranges: [1000, 2000, 3000], depths: [20, 46] },
};
const job = { version: 1, scenario, sweep: { frequency: [40, 50, 60], "source.depth": { from: 30, to: 40, step: 10 } } };
const alone = (frequency, depth) => runScenario({ ...scenario, frequency, source: { depth } }).field;

test("gathered tasks are the single runs, and reductions their sum and mean intensity, whatever the number of workers", async () => {
  const folder = join(folderWith(), "job");
  const { dataset } = await runJob(job, { folder, workers: 2 });
  expect(dataset.axes.map(({ name, unit }) => name + unit)).toEqual(["frequencyHz", "source_depthm", "rangem", "depthm"]);
  expect(dataset.variables[1].values.subarray(18, 24)).toEqual(alone(50, 40).re.data);
  expect((await runJob(job, { workers: 1 })).dataset).toEqual(dataset);

  const [upper, lower] = [alone(60, 30).get(2, 1), alone(60, 40).get(2, 1)];
  const last = async (reduce) => (await runJob({ ...job, reduce, over: ["source.depth"] }, { folder })).dataset.variables[0].values[17];
  expect(await last("sum")).toBeCloseTo(-20 * Math.log10(Math.hypot(upper.re + lower.re, upper.im + lower.im)), 10);
  expect(await last("mean-intensity")).toBeCloseTo(-10 * Math.log10(Math.hypot(upper.re, upper.im, lower.re, lower.im) ** 2 / 2), 10);
});

test("a resumed job redoes only what is missing, cut off, altered or misplaced", async () => {
  const folder = folderWith();
  const first = await runJob(job, { folder });
  const file = (task) => join(folder, "tasks", "0", `${task}.result`);
  const untouched = statSync(file(5)).ino;
  rmSync(file(0));
  truncateSync(file(1), 300);
  writeFileSync(file(2), readFileSync(file(2)).map((byte, i, all) => (i === all.length - 3 ? byte ^ 1 : byte)));
  writeFileSync(file(3), readFileSync(file(4)));
  expect(jobStatus(folder)).toEqual({ tasks: 6, done: 2, queued: 0, failures: [] });
  expect(() => collectJob(folder)).toThrow(JobError);
  expect(await runJob(job, { folder })).toEqual(first);
  expect(statSync(file(5)).ino).toBe(untouched);
  await expect(runJob({ ...job, scenario: { ...scenario, tolerance: 0.05 } }, { folder })).rejects.toThrow(/different scenario/);
});

test("a failed task is named with its parameters, and the others are kept", async () => {
  const folder = folderWith();
  await expect(runJob({ ...job, sweep: { frequency: [40, -1, 60] } }, { folder })).rejects.toThrow(/2 of 3 tasks[^]*task 1 \(frequency = -1\): frequency: found -1/);
  expect(jobStatus(folder).failures.map(({ parameters }) => parameters)).toEqual([{ frequency: -1 }]);
});

test("a signal stops a job, with progress told until then", async () => {
  const [folder, controller] = [folderWith(), new AbortController()];
  const onProgress = ({ done, secondsLeft }) => done === 2 && secondsLeft > 0 && controller.abort(new Error("enough"));
  const long = { ...job, sweep: { frequency: { from: 40, to: 400, step: 1 } } };
  await expect(runJob(long, { folder, onProgress, signal: controller.signal })).rejects.toThrow("enough");
  expect(jobStatus(folder)).toMatchObject({ failures: [], done: expect.toSatisfy((done) => done >= 2 && done < 300) });
});

test("bad jobs and foreign folders are refused", async () => {
  await expect(runJob({ ...job, sweep: { "sorce.depth": [1] } })).rejects.toThrow(/Did you mean "source"/);
  await expect(runJob({ ...job, scenario: { ...scenario, ocean: { depth: () => 1 } } })).rejects.toThrow(/depth: found a function/);
  await expect(runJob(job, { folder: folderWith({ "notes.txt": "mine" }) })).rejects.toThrow(/belong to no job/);
  expectRefusal(() => jobStatus(folderWith({ "job.json": '{ "format": "wavemarch job folder", "version": 2 }' })), /version: found 2/);
});

test("killed at ten random moments, a job keeps what it finished and ends with the same bytes", async () => {
  const cwd = folderWith({ "sweep.json": JSON.stringify({ ...job, sweep: { frequency: { from: 21, to: 100, step: 0.2 } }, reduce: "sum" }) });
  const random = seededRandom(7);
  const done = () => (statSync(join(cwd, "sweep.job/job.json"), { throwIfNoEntry: false }) ? jobStatus(join(cwd, "sweep.job")).done : 0);
  for (let kill = 0, before = 0, patience = 1; kill < 10; kill++) {
    const child = spawn(process.execPath, [resolve("dist/cli/main.js"), "job", "run", "sweep.json"], { cwd, stdio: "ignore", timeout: (100 + Math.round(800 * random())) * patience, killSignal: "SIGKILL" });
    await once(child, "exit");
    // On a busy machine every kill could come before the job has begun.
    if (kill >= 4 && done() === 0) patience *= 2;
    expect(done()).toBeGreaterThanOrEqual(before);
    before = done();
  }
  const [resumed, whole] = [["sweep.job"], ["sweep.json", "--folder", "whole", "--workers", "1"]].map((words) => wavemarch(cwd, "job", "run", ...words).stdout);
  expect(whole).toMatch(/^range_m,depth_m,tl_db,re,im\n1000,20,/);
  expect(resumed).toBe(whole);
});
