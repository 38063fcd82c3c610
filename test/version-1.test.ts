// What release 1 promised. The files under fixtures/version-1 must never be edited.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { loadResult, parseScenario, runScenario, saveResult } from "wavemarch/scenario";

const directory = resolve("test/fixtures/version-1");
const readFile = (name) => readFileSync(join(directory, name));

// Each program asserts for itself.
test.each(readdirSync(join(directory, "programs")).filter((name) => name.endsWith(".ts")))("the program %s still runs", async (name) => {
  await expect(import(join(directory, "programs", name))).resolves.toBeDefined();
});

// The names of types are checked by .ci/list-api.ts.
test.each(Object.entries(JSON.parse(String(readFile("names.json")))))("%s exports its values still, and its program uses each", async (name, { values }) => {
  expect(Object.keys(await import(resolve("dist", name === "index" ? "" : name, "index.js")))).toEqual(expect.arrayContaining(values));
  const body = String(readFile(`programs/${name}.ts`)).replace(/^import [^;]*;/gm, "");
  expect(values.filter((value) => !new RegExp(`\\b${value}\\b`).test(body))).toEqual([]);
});

const valuesOf = ({ axes, variables }, name) => [...axes, ...variables].find((each) => each.name === name).values;
const first = (name) => (dataset) => valuesOf(dataset, name)[0];
/** Where the last axis has the largest value, in the trace at a share of the way through the others. */
const peakAlong = (share, from = 0) => ({ axes, variables: [{ values }] }) => {
  const last = axes.at(-1).values;
  const row = Math.floor((share * values.length) / last.length) * last.length;
  const trace = last.map((position, n) => (position < from ? 0 : Math.abs(values[row + n])));
  return last[trace.indexOf(Math.max(...trace))];
};
const DOUBLED = 20 * Math.log10(100 / 2);
const mirror = (k, a, b) => -10 * Math.log10(1 / a ** 2 + 1 / b ** 2 - (2 * Math.cos(k * (b - a))) / (a * b));

test.each([
  ["atmosphere", "range height", (dataset) => valuesOf(dataset, "tl")[1], 90, 10], // between spherical and cylindrical spreading in the duct
  ["fan", "azimuth range height", first("tl"), DOUBLED, 0.3],
  ["ensemble", "range height", first("tl"), DOUBLED, 0.3],
  ["ocean3d", "azimuth range depth", first("tl"), mirror(Math.PI / 30, Math.hypot(600, 10), Math.hypot(600, 90)), 0.2],
  ["radio", "range height", first("propagation_factor"), 6, 0.3],
  ["blast", "range height time", peakAlong(0), 0.00025, 1e-4], // in reduced time, the peak ends the rise
  ["fluid", "range height", first("positive_duration"), 0.2, 0.02],
  ["time-domain", "x depth time", peakAlong(0), 200 / 2000, 0.012],
  ["shot-records", "source_x x depth time", peakAlong(0.5, 0.15), 400 / 2000, 0.015],
  ["migration", "x depth", peakAlong(0.5, 100), 200, 30],
])("the scenario %s.json still gives its known answer, which is saved and loaded whole", (name, axes, measure, expected, within) => {
  const outcome = runScenario(parseScenario(readFile(`${name}.json`)), { readFile });
  expect(outcome.dataset.axes.map((each) => each.name).join(" ")).toBe(axes);
  expect(Math.abs(measure(outcome.dataset) - expected)).toBeLessThan(within);
  expect(loadResult(saveResult(outcome, "netcdf")).dataset).toEqual(outcome.dataset);
});
