import { basename } from "node:path";
import { oneOf } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { fieldDataset } from "../formats/dataset.js";
import { decodeText } from "../formats/text.js";
import type { Scenario, Outcome, ScenarioContext } from "../scenario/scenario.js";

/** Whether a deck's receivers are to be those of its line or of its grid. A scenario has only one set. */
export type Receivers = "line" | "grid";

/** Turns a file into the scenario that it describes. */
type Reader = (bytes: Uint8Array, path: string, receivers: Receivers) => Promise<Scenario>;

const ramReader = (dialect: "ram" | "ramgeo" | "rams"): Reader => async (bytes, _, receivers) => {
  const { ramScenario, readRamDeck } = await import("../ram/index.js");
  return ramScenario(readRamDeck(bytes, { dialect }), receivers);
};

/** The formats of input, and the file names that suggest each. The first that fits is taken. */
const READERS: Readonly<Record<string, [name: RegExp, read: Reader]>> = {
  scenario: [/\.json$/i, async (bytes) => (await import("../scenario/scenario.js")).parseScenario(bytes)],
  toolbox: [/\.env$/i, async (bytes, path) => (await import("./toolbox.js")).toolboxScenario(bytes, path)],
  ramgeo: [/ramgeo/i, ramReader("ramgeo")],
  rams: [/(?<![a-z])rams(?![a-z])/i, ramReader("rams")],
  ifd: [/(?<![a-z])ifd(?![a-z])/i, (bytes) => import("../ifd/index.js").then(({ ifdScenario, readIfdDeck }) => ifdScenario(readIfdDeck(bytes)))],
  ram: [/\.in$/i, ramReader("ram")],
};

export const FORMATS = Object.keys(READERS);

export function formatOf(path: string, bytes: Uint8Array, given?: string): string {
  if (given !== undefined) return oneOf("--format", given, FORMATS);
  // An IFD deck has no title, and opens with ten numbers.
  if (/^\s*(?:[-+.\dEeDd]+[ \t,]+){9}\d/.test(decodeText(bytes).slice(0, 200))) return "ifd";
  return FORMATS.find((format) => READERS[format][0].test(basename(path))) ?? (/^\s*\{/.test(decodeText(bytes)) ? "scenario" : "ram");
}

export const readScenario = (format: string, bytes: Uint8Array, path: string, receivers: Receivers = "line"): Promise<Scenario> =>
  READERS[format][1](bytes, path, receivers);

/** Returns a function that runs RAM's own scheme once, for the line and, if asked, the grid. */
export async function asRam(format: string, bytes: Uint8Array, grid: boolean): Promise<(context: ScenarioContext) => Map<Receivers, Outcome>> {
  if (format !== "ram" && format !== "ramgeo") throw new InputError("--as-ram", `a file in the format "${format}"`, "a RAM or RAMGeo deck");
  const { ramScenario, readRamDeck, runAsRam } = await import("../ram/index.js");
  const deck = readRamDeck(bytes, { dialect: format });
  return ({ onProgress }) => {
    const fields = runAsRam(deck, { grid, onProgress });
    const outcomes = new Map<Receivers, Outcome>();
    for (const receivers of ["line", "grid"] as const) {
      const field = fields[receivers];
      if (!field) continue;
      outcomes.set(receivers, { scenario: ramScenario(deck, receivers), report: field.report, field, get dataset() { return fieldDataset(field); } });
    }
    return outcomes;
  };
}
