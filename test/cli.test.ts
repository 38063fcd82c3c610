import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseScenario, runScenario } from "wavemarch/scenario";
import { deck } from "../dist/cases/ocean/ram.data.js";
import { folderWith, wavemarch } from "./support/index.js";

const scenario = readFileSync("examples/pekeris.json", "utf8");

test("run prints the library's field as CSV, and its report apart", () => {
  const { status, stdout, stderr } = wavemarch(".", "run", "examples/pekeris.json");
  const lines = stdout.trimEnd().split("\n");
  const { re, im } = runScenario(parseScenario(scenario)).field.get(99, 0);
  expect([status, lines[0], lines.length]).toEqual([0, "range_m,depth_m,tl_db,re,im", 1001]);
  expect(lines[100].split(",").map(Number)).toEqual([1000, 46, expect.closeTo(-20 * Math.log10(Math.hypot(re, im)), 9), re, im]);
  expect(stderr).toMatch(/estimated error/);
});

test.each([[[]], [["--as-ram"]]])("a deck gives RAM's files and a picture whose title stays text, with %j", (flags) => {
  const folder = folderWith({ "ram.in": `<script>${deck}` });
  expect(wavemarch(folder, "run", "ram.in", "--out", "tl.line", "--out", "tl.grid", "--out", "field.SVG", ...flags).status).toBe(0);
  expect(readFileSync(join(folder, "tl.line"), "utf8")).toMatch(/^ +500\.0+ +4\d\.\d+\n +1000\.0+ /);
  expect(readFileSync(join(folder, "tl.grid")).length).toBe(12 + 100 * 1004);
  expect(readFileSync(join(folder, "field.SVG"), "utf8")).toContain("&#60;script&#62;range-dependent");
});

test.each([
  [scenario.replace('"version": 1', '"version": 2'), [], /version: found 2/],
  [scenario.replace("frequency", "frequncy"), [], /Did you mean "frequency"/],
  [scenario.replace('"pade"', '"pad"'), [], /Did you mean "pade"/],
  [scenario.replace("36 }", "36, }"), [], /line 5/],
  [scenario, ["--as-ram"], /--as-ram/],
  [scenario, ["--tolerence", "1"], /Did you mean "--tolerance"/],
  [scenario, ["--out", "missing/a.csv"], /missing\/a.csv/],
  [deck.slice(0, 200), [], /cut off/],
])("bad input %# exits with 2 and one line, and leaves the output as it was", (input, flags, message) => {
  const folder = folderWith({ input, "kept.csv": "earlier" });
  const { status, stdout, stderr } = wavemarch(folder, "run", "input", "--out", "kept.csv", ...flags);
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([2, "", 1]);
  expect(stderr).toMatch(message);
  expect([readdirSync(folder).length, readFileSync(join(folder, "kept.csv"), "utf8")]).toEqual([2, "earlier"]);
});

test("verify lists its cases as JSON, and refuses a prefix that has none", () => {
  const [result] = JSON.parse(wavemarch(".", "verify", "ocean/lloyd", "--json").stdout);
  expect(Object.keys(result)).toEqual(["id", "source", "oracle", "error", "limit", "pass"]);
  expect(wavemarch(".", "verify", "oceans/").status).toBe(2);
  expect(wavemarch(".", "--help").stdout).toMatch(/run +Solve/);
});
