// The files under fixtures/ were written by the release that brought in their version. They must never be written again.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { collectJob, jobStatus, parseJob, runJob } from "wavemarch/jobs";
import { loadResult, parseScenario, runScenario } from "wavemarch/scenario";
import { distance, folderWith } from "./support/index.js";

const directory = "test/fixtures/version-1";
const readFile = (name) => readFileSync(join(directory, name));
// JSON has no negative zero.
const valuesOf = ({ dataset }) => dataset.variables.map(({ values }) => Array.from(values, (value) => value + 0));

test("a scenario of version 1 still runs, and its results load whole from both formats", () => {
  const [json, netcdf] = ["result.json", "result.nc"].map((name) => loadResult(readFile(name)));
  expect([netcdf.scenario, netcdf.report, valuesOf(netcdf)]).toEqual([json.scenario, json.report, valuesOf(json)]);
  expect([json.scenario.title, json.report.tolerance, [...json.field.ranges]]).toEqual(["Version 1", 0.02, [1000, 1500, 2000]]);
  for (const scenario of [parseScenario(readFile("scenario.json")), json.scenario]) expect(distance(runScenario(scenario, { readFile }).field, json.field)).toBeLessThan(0.02);
});

test("job folders of version 1 are collected with no task run again", () => {
  expect(valuesOf(collectJob(`${directory}/sweep.job`))[1].slice(6)).toEqual(valuesOf(loadResult(readFile("result.json")))[1]);
  const now = runScenario(parseScenario(readFile("pulse.json")), { readFile });
  expect(valuesOf(collectJob(`${directory}/pulse.job`))).toEqual(valuesOf(now).map(([level]) => [expect.closeTo(level, 1)]));
});

test("a job of version 1 resumes in its folder, wherever the two were moved", async () => {
  const copy = folderWith();
  cpSync(directory, copy, { recursive: true });
  const folder = join(copy, "sweep.job");
  rmSync(join(folder, "tasks/0/0.result"));
  expect(jobStatus(folder).done).toBe(1);
  await runJob(parseJob(readFile("sweep.json")), { folder, directory: copy });
  expect(jobStatus(folder).done).toBe(2);
});
