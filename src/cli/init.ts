import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../core/errors.js";
import { readCast } from "../formats/tables/cast.js";
import { readDepthTrack } from "../formats/tables/tracks.js";
import { readInput, writeOutputs } from "../jobs/files.js";
import { type Command, positiveOption, readWords } from "./command.js";
import { checkOutput } from "./files.js";

const twoDigits = (value: number): number => Number(value.toPrecision(2));

export const command: Command = {
  help: `Usage: wavemarch init [FILE] [options]

Writes a scenario to start from, by default scenario.json. It never replaces a file.

  --cast FILE       A table of sound speed, or of temperature and salinity, against depth or pressure.
  --track FILE      A table of depth against range.
  --frequency HZ    By default 100.
`,

  async run(words) {
    const [{ cast, track, frequency }, path = "scenario.json"] = readWords(words, ["[FILE]"], { cast: "value", track: "value", frequency: "value" });
    if (existsSync(path)) throw new InputError(path, "a file that is there already", "a new name");
    checkOutput(path);
    const nearby = (file: string): string => relative(dirname(resolve(path)), file).replaceAll("\\", "/");
    const floor = track === undefined ? undefined : readDepthTrack(readInput(track)).rows;
    const bottom = cast === undefined ? 100 : readCast(readInput(cast)).rows.at(-1)![0];
    const deepest = floor?.reduce((most, [, depth]) => Math.max(most, depth), 0) ?? twoDigits(bottom);
    const range = floor?.at(-1)![0] || 100 * deepest;
    const scenario = {
      $schema: nearby(fileURLToPath(new URL("../../scenario.schema.json", import.meta.url))),
      version: 1,
      title: "A first field",
      ocean: {
        depth: track === undefined ? deepest : { file: nearby(track) },
        soundSpeed: cast === undefined ? [[0, 1520], [30, 1495], [100, 1490]] : { file: nearby(cast) },
        seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 },
      },
      frequency: positiveOption("frequency", frequency, "Hz") ?? 100,
      source: { depth: twoDigits((floor?.[0][1] ?? deepest) / 3) },
      receivers: {
        ranges: { from: twoDigits(range / 500), to: range, step: twoDigits(range / 500) },
        depths: { from: 0, to: twoDigits(1.2 * deepest), step: twoDigits(deepest / 100) },
      },
      tolerance: 0.1,
    };
    // Objects and lists with none inside them, and tables, go on one line.
    const text = JSON.stringify(scenario, null, 2).replace(/\{\n[^{}[\]]*\n *\}|\[\n[^{}"]*\]/g, (part) => part.replace(/\[\n */g, "[").replace(/\n *\]/g, "]").replace(/\n */g, " "));
    writeOutputs(new Map([[path, `${text}\n`]]));
    process.stderr.write(`Wrote ${path}, with a seabed of sand. Edit it, and then: wavemarch run ${path} --out field.png\n`);
  },
};
