import { dirname, extname } from "node:path";
import { evenlySpaced } from "../core/axis.js";
import { isRecord, nonNegative, oneOf } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { type Environment, structuredExtent } from "../core/medium.js";
import { type Contents, filesIn, readInput, writeOutputs } from "../jobs/files.js";
import { type NormalModeOptions, type NormalModes, normalModes } from "../modes/normal-modes.js";
import { type Command, positiveOption, readWords } from "./command.js";
import { checkOutput, print } from "./files.js";
import { formatOf, FORMATS, readScenario } from "./inputs.js";

/** What a file says about the modes that are wanted. */
interface ModeCall {
  readonly environment: Environment;
  readonly options: NormalModeOptions;
  readonly title?: string;
  /** The depths (m) at which a `.mod` file is to hold the shapes, if the file names them. */
  readonly depths?: number[];
}

async function readCall(format: string, bytes: Uint8Array, path: string): Promise<ModeCall> {
  if (format === "toolbox") {
    const [{ readEnv }, { originOf, toolboxEnvironment }] = await Promise.all([import("../toolbox/read-env.js"), import("../toolbox/environment.js")]);
    const deck = readEnv(bytes);
    const { title, frequency, phaseSpeeds, sourceDepths, receiverDepths } = deck;
    if (deck.frequencies) process.stderr.write(`warning: The deck is broadband; one frequency is solved, by default ${frequency} Hz.\n`);
    const depths = [...sourceDepths, ...receiverDepths].map((depth) => depth - originOf(deck));
    return { environment: toolboxEnvironment(deck), options: { frequency, phaseSpeeds, leaky: true }, title, depths };
  }
  const scenario = await readScenario(format, bytes, path);
  const { environment, options: { frequency, azimuth, limits } } = (await import("../scenario/field.js")).fieldCall(scenario, filesIn(dirname(path)));
  const { phaseSpeeds, leaky, wideAngle } = (isRecord(scenario.method) ? scenario.method : {}) as Partial<NormalModeOptions>;
  return { environment, options: { frequency, azimuth, limits, phaseSpeeds, leaky, wideAngle }, title: scenario.title };
}

function csvOf({ modes }: NormalModes): string {
  const rows = modes.map(({ wavenumber, phaseSpeed, groupSpeed }, i) => `${i + 1},${wavenumber.re},${wavenumber.im},${phaseSpeed},${groupSpeed}\n`);
  return `mode,k_re,k_im,phase_speed,group_speed\n${rows.join("")}`;
}

async function modFileOf(result: NormalModes, { depths, title }: ModeCall): Promise<Contents> {
  const extent = structuredExtent(result.column);
  const count = 1 + Math.max(100, Math.ceil(3 * extent * (result.modes[0]?.wavenumber.re ?? 0)));
  return (await import("../toolbox/mod.js")).writeMod(result, depths ?? evenlySpaced(0, extent, count), title);
}

export const command: Command = {
  help: `Usage: wavemarch modes FILE [options]

Finds the normal modes of a scenario or a peer's deck, and prints CSV by falling k_re (1/m; speeds in m/s).
A Toolbox deck keeps its own window of phase speeds; otherwise the trapped modes are found.

  --out FILE       Write a .csv file, or a .mod file for the Acoustics Toolbox. May be repeated.
  --frequency HZ   By default the file's.
  --range M        The range whose medium is meant; by default 0.
  --slowest M/S    The least phase speed.
  --fastest M/S    The greatest phase speed.
  --leaky          Go on to the modes that radiate into the half-space.
  --format NAME    ${FORMATS.join(", ")}; by default the file's name decides.
`,

  async run(words) {
    const kinds = { out: "list", frequency: "value", range: "value", slowest: "value", fastest: "value", leaky: "flag", format: "value" } as const;
    const [given, path] = readWords(words, ["FILE"], kinds);
    const outputs = (given.out ?? []).map((out) => [out, oneOf("--out (its ending)", extname(out).toLowerCase(), [".csv", ".mod"])]);
    for (const [out] of outputs) checkOutput(out, path);
    const bytes = readInput(path);
    const call = await readCall(formatOf(path, bytes, given.format), bytes, path);
    const { options } = call;
    const result = normalModes(call.environment, {
      ...options,
      frequency: positiveOption("frequency", given.frequency, "Hz") ?? options.frequency,
      range: given.range === undefined ? 0 : nonNegative("--range", Number.isNaN(Number(given.range)) ? given.range : Number(given.range), "m"),
      phaseSpeeds: {
        from: positiveOption("slowest", given.slowest, "m/s") ?? options.phaseSpeeds?.from,
        to: positiveOption("fastest", given.fastest, "m/s") ?? options.phaseSpeeds?.to,
      },
      leaky: given.leaky ?? options.leaky,
    });
    const files = new Map<string, Contents>();
    for (const [out, ending] of outputs) files.set(out, ending === ".csv" ? csvOf(result) : await modFileOf(result, call));
    if (files.size === 0) await print(csvOf(result));
    writeOutputs(files);
    const error = result.modes.reduce((most, { estimatedError }) => Math.max(most, estimatedError), 0);
    process.stderr.write([`modes: ${result.modes.length}, estimated error ${brief(error, 2)} /m\n`, ...result.warnings.map(({ message }) => `warning: ${message}\n`)].join(""));
  },
};
