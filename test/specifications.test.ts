// Behaviour that the manuals of Slurm, piscina and NetCDF, and the CF conventions, call for.
import { chmodSync, cpSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Piscina } from "piscina";
import { afterEach, expect, test, vi } from "vitest";
import { WavemarchError } from "wavemarch";
import { readBathymetry } from "wavemarch/formats";
import { cancelJob, jobStatus, parseJob, runJob, submitJob } from "wavemarch/jobs";
import { loadResult, saveResult } from "wavemarch/scenario";
import { expectRefusal, folderWith } from "./support/index.js";

const directory = "test/fixtures/version-1";
const job = parseJob(readFileSync(`${directory}/sweep.json`));

afterEach(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));

/** Stand-ins for Slurm's commands, whose array 41 is on the cluster "north" alone. */
function slurmWith(answer) {
  const scripts = {
    scontrol: "echo 'MaxArraySize = 1001'",
    sbatch: `printf '${answer}'`,
    squeue: `case "$*" in *--clusters=north*) printf 'CLUSTER: north\\n41 0\\n41 1\\n';; esac`,
    scancel: 'echo "$@" > "$0.log"',
  };
  const place = folderWith(Object.fromEntries(Object.entries(scripts).map(([name, script]) => [name, `#!/bin/sh\n${script}\n`])));
  for (const name of Object.keys(scripts)) chmodSync(join(place, name), 0o755);
  vi.stubEnv("PATH", place + delimiter + process.env.PATH);
  return { folder: join(place, "a.job"), cancelled: () => readFileSync(join(place, "scancel.log"), "utf8") };
}

test.skipIf(process.platform === "win32")("an array on another cluster is watched and cancelled there", () => {
  const { folder, cancelled } = slurmWith("Welcome\\n41;north\\n");
  expect(submitJob(job, { folder, directory, sbatch: ["--clusters=north"] }).id).toBe("41");
  expect([jobStatus(folder).queued, submitJob(job, { folder, directory }).tasks, cancelJob(folder), cancelled()]).toEqual([2, 0, 2, "--clusters=north 41\n"]);
});

test.skipIf(process.platform === "win32")("a submission of version 1 is still found in the queue", () => {
  const { folder } = slurmWith("");
  cpSync(`${directory}/sweep.job`, folder, { recursive: true });
  mkdirSync(join(folder, "slurm"));
  cpSync(`${directory}/submission.json`, join(folder, "slurm/1.json"));
  expect(cancelJob(folder)).toBe(2);
});

test.skipIf(process.platform === "win32")("a submission with no id is an error, and options that would be overridden are refused", () => {
  const { folder } = slurmWith("");
  expect(() => submitJob(job, { folder, directory })).toThrow(/no job id/);
  expectRefusal(() => submitJob(job, { folder, directory, sbatch: ["--array=0-9%2"] }), /sbatch.*arraySize/);
});

test("the pool's error event fails the job, and not the process", async () => {
  vi.spyOn(Piscina.prototype, "run").mockImplementation(function () {
    setImmediate(() => this.emit("error", new Error("idle")));
    return new Promise(() => {});
  });
  const error = await runJob(job, { folder: join(folderWith(), "a.job"), directory, workers: 1 }).catch((each) => each);
  expect([error instanceof WavemarchError, error.message]).toEqual([true, expect.stringMatching(/between tasks \(idle\)/)]);
});

/** A classic NetCDF file, laid out by the format's grammar, with a grid of 2 by 2 of one type. */
function gridFile(type, values, attributes, axes = [["lon", {}], ["lat", {}]]) {
  const KINDS = { byte: [1, 1, "Int8"], short: [3, 2, "Int16BE"], int: [4, 4, "Int32BE"], float: [5, 4, "FloatBE"], double: [6, 8, "DoubleBE"] };
  const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const numbers = (kind, list) => padded(list.reduce((bytes, value, i) => (bytes[`write${KINDS[kind][2]}`](value, i * KINDS[kind][1]), bytes), Buffer.alloc(list.length * KINDS[kind][1])));
  const words = (...list) => numbers("int", list);
  const text = (letters) => Buffer.concat([words(letters.length), padded(Buffer.from(letters))]);
  const attribute = ([name, value]) => [text(name), ...(typeof value === "string" ? [words(2), text(value)] : [words(KINDS[value[0]][0], value.length - 1), numbers(value[0], value.slice(1))])];
  const variables = [...axes.map(([name, own], i) => [name, [i], own, "double", [10, 11]]), ["depth", [1, 0], attributes, type, values]];
  const data = variables.map(([, , , kind, list]) => numbers(kind, list));
  const header = (at) => Buffer.concat([
    Buffer.from("CDF\x01"), words(0, 10, 2), ...axes.flatMap(([name]) => [text(name), words(2)]), words(0, 0, 11, 3),
    ...variables.flatMap(([name, dimensions, own, kind], i) => [
      text(name), words(dimensions.length, ...dimensions, Object.keys(own).length > 0 ? 12 : 0, Object.keys(own).length), ...Object.entries(own).flatMap(attribute),
      words(KINDS[kind][0], data[i].length, (at += data[i].length) - data[i].length),
    ]),
  ]);
  return Buffer.concat([header(header(0).length), ...data]);
}

test.each([
  ["several missing values", "short", [10, 20, 998, 999], { missing_value: ["short", 998, 999] }, [10, 20, NaN, NaN]],
  ["a valid range, before unpacking", "short", [-5, 10, 20, 30], { valid_range: ["short", 0, 25], scale_factor: ["float", 2] }, [NaN, 20, 40, NaN]],
  ["a valid maximum", "float", [10, 20, 30, 40], { valid_max: ["float", 35] }, [10, 20, 30, NaN]],
  ["the default fill of 32 bits", "int", [10, 20, 30, -2147483647], {}, [10, 20, 30, NaN]],
  ["a negative fill in a byte", "byte", [10, 20, 30, -128], { _FillValue: ["byte", -128] }, [10, 20, 30, NaN]],
  ["unsigned bytes", "byte", [10, 20, -56, -1], { _Unsigned: "true", _FillValue: ["byte", -1] }, [10, 20, 200, NaN]],
  ["a fill in doubles over single floats", "float", [10, 20, 30, 9999.9], { missing_value: ["double", 9999.9] }, [10, 20, 30, NaN]],
  ["kilometres in full", "short", [1, 2, 3, 4], { units: "kilometers" }, [1000, 2000, 3000, 4000]],
  ["centimetres", "short", [100, 200, 300, 400], { units: "cm" }, [1, 2, 3, 4]],
])("a NetCDF grid with %s", (_, type, values, attributes, expected) => {
  expect(Array.from(readBathymetry(gridFile(type, values, attributes)).values)).toEqual(expected);
});

test("coordinates are known by any of CF's spellings of their units, and may be packed", () => {
  const { longitudes, latitudes } = readBathymetry(gridFile("short", [1, 2, 3, 4], {}, [["i", { units: "degreesE", add_offset: ["double", 5] }], ["j", { units: "degree_N" }]]));
  expect([Array.from(longitudes), Array.from(latitudes)]).toEqual([[15, 16], [10, 11]]);
});

test("names and units outside ASCII survive NetCDF", () => {
  const dataset = { axes: [{ name: "θ", unit: "°", values: Float64Array.of(1) }], variables: [{ name: "pressure", unit: "µPa", values: Float64Array.of(2) }] };
  expect(loadResult(saveResult({ scenario: { version: 1 }, report: { method: "own", grid: {}, warnings: [] }, dataset }, "netcdf")).dataset).toEqual(dataset);
});
