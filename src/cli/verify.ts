import { casesUnder, type CaseResult, runCase } from "../cases/verify.js";
import { brief } from "../core/errors.js";
import { type Command, readWords } from "./command.js";
import { print } from "./files.js";

export const command: Command = {
  help: `Usage: wavemarch verify [PREFIX] [--json]

Runs the benchmark cases whose ids begin with PREFIX, such as "ocean/", or all of them. Exits with 1 if one fails.

  --json   Print a list of { id, source, oracle, error, limit, pass }.
`,

  async run(words) {
    const [{ json }, prefix] = readWords(words, ["[PREFIX]"], { json: "flag" });
    const cases = casesUnder(prefix);
    const width = Math.max(...cases.map(({ id }) => id.length));
    const results: CaseResult[] = [];
    for (const each of cases) {
      const result = runCase(each);
      results.push(result);
      const figures = result.failure ?? `${brief(result.error, 3)} (limit ${each.limit}) ${each.unit}`;
      if (!json) await print(`${result.pass ? "pass" : "FAIL"}  ${each.id.padEnd(width)}  ${figures}\n`);
    }
    const passed = results.filter(({ pass }) => pass).length;
    await print(json ? `${JSON.stringify(results, null, 2)}\n` : `${passed} of ${results.length} cases pass\n`);
    return passed === results.length ? 0 : 1;
  },
};
