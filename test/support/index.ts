import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { InputError, ocean } from "wavemarch";
import { catalogue } from "wavemarch/cases";

export { medianDifference } from "../../benchmarks/random-guides.js";

/** The prefixes of the heavy cases, which `.ci/run` gives to `wavemarch verify`. */
const heavy = Array.from(readFileSync(".ci/run", "utf8").matchAll(/^step node dist\/cli\/main.js verify (\S+)$/gm), ([, prefix]) => prefix);
export const isHeavy = (id: string) => heavy.some((prefix) => id.startsWith(prefix));

/** One test for each case of the catalogue whose id begins with the prefix, but for the heavy ones. */
export function testCases(prefix: string) {
  test.each(catalogue().filter(({ id }) => id.startsWith(prefix) && !isHeavy(id)))("$id is within its limit", (each) => {
    expect(each.measure()).toBeLessThanOrEqual(each.limit);
  });
}

export function expectRefusal(call: () => unknown, message: RegExp) {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
}

/** A folder with these files in it, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "wavemarch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

/** Runs the command line in a folder. */
export const wavemarch = (cwd: string, ...words: string[]) =>
  spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...words], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });

/** The relative L2 distance between the pressures of two fields. */
export function distance(a, b) {
  const squares = a.re.data.map((re, i) => (re - b.re.data[i]) ** 2 + (a.im.data[i] - b.im.data[i]) ** 2);
  const sizes = b.re.data.map((re, i) => re ** 2 + b.im.data[i] ** 2);
  return Math.sqrt(squares.reduce((x, y) => x + y) / sizes.reduce((x, y) => x + y));
}

/** The same distance of a field from a closed form, which takes a range and a depth or height (m). */
export function distanceFrom(exact, field) {
  const values = Array.from(field.ranges).flatMap((range) => Array.from(field.z, (z) => exact(range, z)));
  return distance(field, { re: { data: values.map(({ re }) => re) }, im: { data: values.map(({ im }) => im) } });
}

/** gain·exp(i(kR + phase))/R. */
export const wave = (k, R, gain = 1, phase = 0) => ({ re: (gain * Math.cos(k * R + phase)) / R, im: (gain * Math.sin(k * R + phase)) / R });

export const warningCodes = ({ report }) => report.warnings.map(({ code }) => code);

export const sand = { soundSpeed: 1700, density: 1500, attenuation: 0.5 };

/** Water without a floor. */
export const openWater = ocean({ depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } });
