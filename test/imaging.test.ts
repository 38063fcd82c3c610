import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LimitError } from "wavemarch";
import { ricker } from "wavemarch/broadband";
import { readSegy, writeSegy } from "wavemarch/formats";
import { earth, migrate } from "wavemarch/imaging";
import { runJob } from "wavemarch/jobs";
import { plotDataset } from "wavemarch/plot";
import { runScenario } from "wavemarch/scenario";
import { shotRecords } from "wavemarch/time-domain";
import { expectRefusal, folderWith, testCases, warningCodes, wavemarch } from "./support/index.js";

testCases("imaging/");

const pulse = ricker({ frequency: 12 });
const layered = { x: [0, 1000], depth: 400, soundSpeed: 2000, layers: [{ top: 300, soundSpeed: 2200 }] };
const line = { sources: { x: [500], depth: 13 }, receivers: { x: { from: 0, to: 1000, step: 20 }, depths: 6 }, duration: 0.8 };
const model = earth(layered);
const [shot] = shotRecords(model, { ...line, pulse });
const call = { shots: [shot], pulse, mute: { speed: 2000 }, grid: { step: 20, verticalStep: 10 } };
const peakOf = (trace) => trace.indexOf(Math.max(...trace));

test.each(["phase-shift", "split-step", "fourier-finite-difference"])("%s finds the depth and the strength of a reflector in two-way records", (method) => {
  const image = migrate(model, { ...call, method, condition: "deconvolution", stabiliser: 1e-3, band: [6, 24] });
  expect(image.depths[peakOf(image.traces[25])]).toBe(300);
  expect(image.traces[25][30] / (200 / 4200)).toBeCloseTo(1, 0.7);
  expect(warningCodes(image)).toEqual([]);
});

test("a record that starts late gives the same image", () => {
  const late = { ...shot, start: 20 / shot.sampleRate, traces: shot.traces.map((trace) => trace.slice(20)) };
  const [whole, cut] = [shot, late].map((each) => migrate(model, { ...call, shots: [each] }).traces[25]);
  expect(cut[30] / whole[30]).toBeCloseTo(1, 2);
});

const moved = (change) => [{ ...shot, receivers: shot.receivers.map(change) }];
const salty = earth({ ...layered, bodies: [{ outline: [[0, 100], [500, 100], [0, 200]], soundSpeed: 4000 }] });

test.each([
  ["grid-aliasing", { grid: { step: 60 } }],
  ["grid-aliasing", { grid: { verticalStep: 30 } }],
  ["receiver-aliasing", { shots: [{ ...shot, receivers: shot.receivers.filter((_, i) => i % 4 === 0), traces: shot.traces.filter((_, i) => i % 4 === 0) }] }],
  ["time-aliasing", { shots: [{ ...shot, sampleRate: shot.sampleRate / 5, traces: shot.traces.map((trace) => trace.filter((_, n) => n % 5 === 0)) }] }],
  ["receivers-outside", { shots: moved((place) => ({ ...place, x: place.x + 100 })) }],
  ["off-the-line", { shots: moved((place) => ({ ...place, y: place.x })) }],
  ["blank-image", { mute: { speed: 2, delay: 1 } }],
  ["lateral-contrast", { method: "split-step" }, salty],
])("warns of %s", (code, options, medium = model) => expect(warningCodes(migrate(medium, { ...call, ...options }))).toEqual([code]));

test.each([
  [{ shots: [] }, /shots: found none/],
  [{ shots: [{ ...shot, source: { x: 50000, depth: 0 } }] }, /shot 1, source.x: found 50000, expected a place in the model/],
  [{ shots: moved(() => ({ x: 0, depth: 0 })) }, /all 51 at x = 0 m/],
  [{ shots: moved((place) => ({ ...place, depth: -80 })) }, /depth \(none is in the model\): found -80/],
  [{ shots: [{ ...shot, traces: shot.traces.with(3, shot.traces[3].with(7, NaN)) }] }, /shot 1.traces\[3\]\[7\]: found NaN/],
  [{ grid: { referenceSpeed: 2100 } }, /grid.referenceSpeed/],
  [{ band: [500, 600] }, /^band/],
])("bad input %# is refused", (options, message) => expectRefusal(() => migrate(model, { ...call, ...options }), message));

test("a slip of unit is refused before allocating", () => {
  for (const options of [{ grid: { step: 1e-6 } }, { limits: { memory: 1e5 } }]) expect(() => migrate(model, { ...call, ...options })).toThrow(LimitError);
});

test("a model is its last region at each point, or its grid interpolated", () => {
  expect([[150, 100], [150, 400], [350, 0], [9999, -5]].map(([z, x]) => salty.soundSpeed(z, x))).toEqual([4000, 2000, 2200, 2200]);
  const soundSpeed = { x: [0, 10], y: [0, 20], depths: [0, 40], traces: [[1000, 1400], [1200, 1600], [1100, 1500], [1300, 1700]] };
  expect(earth({ soundSpeed }).soundSpeed(10, 3, 5)).toBeCloseTo(1180, 9);
  expectRefusal(() => earth({ soundSpeed, depth: 4000 }), /earth.depth: found 0 to 4000 m, expected a part of the grid/);
});

test("jobs make shots and migrate them as single runs do, through SEG-Y and the command line", async () => {
  const named = { name: "ricker", frequency: 12 };
  const records = { version: 1, earth: layered, shotRecords: { ...line, pulse: named, sources: { x: [400, 500, 600], depth: 13 }, receivers: { offsets: { from: -400, to: 400, step: 20 }, depths: 6 } } };
  const depths = Array.from({ length: 41 }, (_, n) => 10 * n);
  const speeds = writeSegy({ x: [0, 1000], depths, traces: [0, 1].map(() => depths.map((z) => (z <= 300 ? 2000 : 2200))) });
  const image = { version: 1, earth: { soundSpeed: { file: "speed.SGY" } }, migration: { ...call, shots: { file: "shots.sgy" }, pulse: named } };
  const folder = folderWith({ "records.json": JSON.stringify(records), "image.json": JSON.stringify(image), "speed.SGY": speeds });
  const bytesOf = (name) => readFileSync(join(folder, name));
  expect(wavemarch(folder, "job", "run", "records.json", "--workers", "1", "--out", "shots.sgy").status).toBe(0);
  const shots = [...readSegy(bytesOf("shots.sgy")).shots()];
  expect(shots.map(({ source, receivers }) => [source.x, source.depth, receivers[0].x])).toEqual([[400, 13, 0], [500, 13, 100], [600, 13, 200]]);
  expect(shots.flatMap(({ traces }) => traces.flatMap((trace) => [...trace]))).toEqual(Array.from(runScenario(records).dataset.variables[0].values, Math.fround));

  expect(wavemarch(folder, "run", "image.json", "--out", "image.segy").status).toBe(0);
  const single = readSegy(bytesOf("image.segy")).section();
  const { dataset, report } = await runJob({ version: 1, scenario: image }, { directory: folder, workers: 1 });
  expect([report.grid.tasks, peakOf(single.traces[25])]).toEqual([3, 30]);
  expect(dataset.variables[0].values[25 * 41 + 30] / single.traces[25][30]).toBeCloseTo(1, 6);

  expect(wavemarch(folder, "run", "image.json", "--out", "shots.sgy")).toMatchObject({ status: 2, stderr: expect.stringMatching(/found the input file/) });
  writeFileSync(join(folder, "shots.sgy"), bytesOf("shots.sgy").subarray(0, -100));
  expect(wavemarch(folder, "run", "image.json")).toMatchObject({ status: 2, stderr: expect.stringMatching(/shots.sgy, trace 123: .*cut off/) });
});

test("a volume is drawn along its middle line", () => {
  const axes = [["x", [0, 1]], ["y", [6100000, 6100025, 6100050]], ["depth", [0, 1]]].map(([name, values]) => ({ name, unit: "m", values: Float64Array.from(values) }));
  expect(plotDataset({ axes, variables: [{ name: "image", unit: "", values: new Float64Array(12).map((_, i) => i) }] })).toContain("y 6100025 m");
});

test("a scenario gives snapshots", () => {
  const timeDomain = { duration: 0.2, sources: [{ x: 500, depth: 0, pulse: { name: "ricker", frequency: 12 } }], snapshots: [0.2, 0.1], grid: { step: 20 } };
  const { axes, variables: [{ values }] } = runScenario({ version: 1, earth: layered, timeDomain }).dataset;
  expect(axes.map(({ name, values }) => [name, values.length])).toEqual([["time", 2], ["x", 51], ["depth", 21]]);
  expect(Math.abs(20 * peakOf(values.subarray((51 + 25) * 21, (51 + 26) * 21)) - 200)).toBeLessThanOrEqual(20);
});
