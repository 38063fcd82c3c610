import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { catalogue } from "wavemarch/cases";
import { folderWith, wavemarch } from "./support/index.js";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const isValid = new Ajv().compile(read("scenario.schema.json"));
const pekeris = read("examples/pekeris.json");

test("the schema takes every scenario of the examples and the catalogue, and the one that init writes", () => {
  const folder = folderWith({ "cast.csv": "depth,c\n0,1500\n50,1490" });
  wavemarch(folder, "init", "--cast", "cast.csv");
  const examples = readdirSync("examples").filter((name) => name.endsWith(".json")).map((name) => read(`examples/${name}`)).filter((each) => !each.sweep);
  const cases = catalogue().flatMap(({ id, scenario }) => (scenario ? { ...JSON.parse(JSON.stringify(scenario)), title: id } : []));
  expect([...examples, ...cases, read(join(folder, "scenario.json"))].filter((each) => !isValid(each))).toEqual([]);
});

test.each([{ version: 2 }, { frequncy: 1 }, { method: "pad" }, { method: { name: "pade", terms: 3 } }, { source: { height: 1 } }])("the schema refuses %j", (change) => {
  expect(isValid({ ...pekeris, ...change })).toBe(false);
});
