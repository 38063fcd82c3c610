import { dirname, extname } from "node:path";
import { finite, oneOf } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { filesIn, readInput, writeOutputs } from "../jobs/files.js";
import { normalModes } from "../modes/normal-modes.js";
import { type DatasetPlotOptions, plotLoss, plotModes, plotOutcome, plotProfile } from "../plot/index.js";
import { fieldCall } from "../scenario/field.js";
import { prepareScenario, runScenario } from "../scenario/run.js";
import { isSavedResult, loadResult } from "../scenario/saved.js";
import type { Outcome, Scenario, ScenarioContext } from "../scenario/scenario.js";
import { type Command, readWords } from "./command.js";
import { checkOutput, print } from "./files.js";
import { formatOf, readScenario } from "./inputs.js";
import { printReport, withProgress } from "./terminal.js";

/** What a file holds: a scenario, and its result, which is computed only if it is wanted and was not saved. */
interface Subject {
  readonly scenario: Scenario;
  readonly context: ScenarioContext;
  outcome(): Outcome;
}

async function open(path: string, isLine: boolean): Promise<Subject> {
  const [bytes, context] = [readInput(path), filesIn(dirname(path))];
  if (isSavedResult(bytes)) {
    const saved = loadResult(bytes);
    const hasSea = saved.field !== undefined && "ocean" in saved.scenario;
    return { scenario: saved.scenario, context, outcome: () => ({ ...saved, environment: hasSea ? fieldCall(saved.scenario, context).environment : undefined }) };
  }
  const scenario = await readScenario(formatOf(path, bytes), bytes, path, isLine ? "line" : "grid");
  await prepareScenario(scenario, context);
  const outcome = (): Outcome => {
    const result = withProgress((onProgress) => runScenario(scenario, { ...context, onProgress }));
    printReport(result.report);
    return result;
  };
  return { scenario, context, outcome };
}

const KINDS: Readonly<Record<string, (subject: Subject, options: DatasetPlotOptions) => string>> = {
  result: ({ outcome }, options) => plotOutcome(outcome(), options),
  loss({ outcome }, options) {
    const result = outcome();
    return result.field && !options.at ? plotLoss(result.field, { title: options.title }) : plotOutcome(result, options);
  },
  profile({ scenario, context }, { title }) {
    const { environment, options: { azimuth } } = fieldCall(scenario, context);
    return plotProfile(environment, { title, azimuth });
  },
  modes({ scenario, context }, { title }) {
    const { environment, options: { frequency, azimuth } } = fieldCall(scenario, context);
    return plotModes(normalModes(environment, { frequency, azimuth }), { title });
  },
};

const numberIn = (field: string, word = ""): number => finite(field, word.trim() === "" || Number.isNaN(Number(word)) ? word : Number(word));

export const command: Command = {
  help: `Usage: wavemarch plot FILE [options]

Draws a scenario, a deck or a saved result. Prints SVG unless --out is given.

  --out FILE         A file that ends in .svg or .png.
  --kind KIND        result (the default: the picture that suits it), loss, profile or modes.
  --title TEXT       By default the scenario's.
  --limits LOW,HIGH  The ends of the colour bar.
  --at AXIS=VALUE    Hold an axis at a position, as in --at depth=30. May be repeated.
  --variable NAME    The variable to draw; by default the first.
`,

  async run(words) {
    const [options, path] = readWords(words, ["FILE"], { out: "value", kind: "value", title: "value", limits: "value", at: "list", variable: "value" });
    const { out, title, variable } = options;
    const kind = oneOf("--kind", options.kind ?? "result", Object.keys(KINDS));
    const ending = oneOf("--out (its ending)", extname(out ?? "a.svg").toLowerCase(), [".svg", ".png"]);
    if (out !== undefined) checkOutput(out, path);
    const ends = options.limits?.split(",").map((word) => numberIn("--limits", word));
    if (ends && ends.length !== 2) throw new InputError("--limits", options.limits!, "LOW,HIGH");
    const at = options.at && Object.fromEntries(options.at.map((pair) => [pair.split("=")[0], numberIn("--at", pair.split("=")[1])]));
    const svg = KINDS[kind](await open(path, kind === "loss"), { title, variable, at, limits: ends && [ends[0], ends[1]] });
    if (out === undefined) return print(svg);
    writeOutputs(new Map([[out, ending === ".svg" ? svg : await (await import("./png.js")).toPng(svg)]]));
  },
};
