import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogue } from "wavemarch/cases";
import { isHeavy } from "./support/index.js";

test("every case of the catalogue runs in a test file or in .ci/run", () => {
  const sources = readdirSync("test").filter((name) => name.endsWith(".test.ts")).map((name) => readFileSync(`test/${name}`, "utf8"));
  const prefixes = Array.from(sources.join("").matchAll(/testCases\("(.+?)"\)/g), ([, prefix]) => prefix);
  expect(catalogue().map(({ id }) => id).filter((id) => !isHeavy(id) && !prefixes.some((prefix) => id.startsWith(prefix)))).toEqual([]);
});
