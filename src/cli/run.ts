import { dirname } from "node:path";
import { InputError } from "../core/errors.js";
import { type Contents, filesIn, readInput, writeOutputs } from "../jobs/files.js";
import type { Form } from "../scenario/form.js";
import type { Outcome, Scenario, ScenarioContext } from "../scenario/scenario.js";
import { type Command, positiveOption, readWords } from "./command.js";
import { checkOutput, checkSpared, print } from "./files.js";
import { asRam, formatOf, FORMATS, readScenario, type Receivers } from "./inputs.js";
import { printReport, withProgress } from "./terminal.js";
import { contentsOf, endingOf, ENDINGS } from "./writers.js";

/** A single field is the usual case, and is spared the loading of every other form. */
async function runnerOf(scenario: Scenario, files: ScenarioContext): Promise<Form> {
  const [{ formKeyOf, runForm }, { runField }] = await Promise.all([import("../scenario/form.js"), import("../scenario/field.js")]);
  if (!formKeyOf(scenario)) return (given, context) => runForm(runField, given, context);
  const { prepareScenario, runScenario } = await import("../scenario/run.js");
  await prepareScenario(scenario, files);
  return runScenario;
}

export const command: Command = {
  help: `Usage: wavemarch run FILE [options]

Solves a scenario, or the problem that a peer's deck describes, to the tolerance. Prints CSV unless --out is given.

  --out FILE       Write a file in the format of its ending: ${ENDINGS.join(" ")}. May be repeated.
                   RAM's outputs are --out tl.line and --out tl.grid.
  --tolerance DB   The median error allowed; by default the scenario's, or 0.1.
  --format NAME    ${FORMATS.join(", ")}; by default the file's name decides.
  --grid           Use a RAM deck's output grid, not its one receiver depth. Pictures and tl.grid always do.
  --as-ram         Run RAM's own scheme on the deck's own grid, with RAM's own errors.
`,

  async run(words) {
    const [options, path] = readWords(words, ["FILE"], { out: "list", tolerance: "value", format: "value", grid: "flag", "as-ram": "flag" });
    const tolerance = positiveOption("tolerance", options.tolerance, "dB");
    const bytes = readInput(path);
    const format = formatOf(path, bytes, options.format);
    const outputs = (options.out ?? [undefined]).map((out) => {
      const ending = out === undefined ? ".csv" : endingOf(out);
      if (out !== undefined) checkOutput(out, path);
      const wantsGrid = format.startsWith("ram") && ending !== ".line" && (options.grid || [".grid", ".png", ".svg"].includes(ending));
      return { out, ending, receivers: (wantsGrid ? "grid" : "line") as Receivers };
    });
    const wanted = new Set(outputs.map(({ receivers }) => receivers));

    let outcomes = new Map<Receivers, Outcome>();
    if (options["as-ram"]) {
      if (tolerance !== undefined) throw new InputError("--tolerance", "it together with --as-ram, which keeps the deck's grid", "one of the two");
      const run = await asRam(format, bytes, wanted.has("grid"));
      outcomes = withProgress((onProgress) => run({ onProgress }));
    } else {
      for (const receivers of wanted) {
        const scenario = { ...(await readScenario(format, bytes, path, receivers)), ...(tolerance && { tolerance }) };
        checkSpared(options.out ?? [], scenario, dirname(path));
        const run = await runnerOf(scenario, filesIn(dirname(path)));
        outcomes.set(receivers, withProgress((onProgress) => run(scenario, { onProgress, ...filesIn(dirname(path)) })));
      }
    }

    const files = new Map<string, Contents>();
    for (const { out, ending, receivers } of outputs) {
      const contents = await contentsOf(outcomes.get(receivers)!, ending);
      if (out === undefined) await print(contents);
      else files.set(out, contents);
    }
    writeOutputs(files);
    new Set(Array.from(outcomes.values(), ({ report }) => report)).forEach(printReport);
  },
};
