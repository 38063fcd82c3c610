import { existsSync } from "node:fs";
import { ReportTally } from "../core/reports.js";
import { readInput, writeOutputs } from "../jobs/files.js";
import { helpOf, Parameters } from "../ncpaprop/parameters.js";
import type { Output, Program } from "../ncpaprop/program.js";
import type { Command } from "./command.js";
import { checkOutput, print } from "./files.js";
import { printReport, withProgress } from "./terminal.js";

/** One of ncpaprop's programs as a command. Like them, it writes its files into the working folder. */
export const commandOf = (name: string, { summary, options, run }: Program): Command => ({
  help: `Usage: wavemarch ${name} [options]\n\n${summary}. Defaults are in brackets.\n\n${helpOf(options)}`,
  async run(words) {
    const given = new Parameters(words, options, readInput, existsSync);
    if (given.has("printparams")) await print(String(given));
    for (const path of ["dispersion_file", "output_waveform_file", "modal_starter_file"].flatMap((option) => given.optional(option) ?? [])) checkOutput(path);
    const output: Output = { files: new Map(), tally: new ReportTally() };
    withProgress((onProgress) => run(given, output, onProgress));
    for (const path of output.files.keys()) for (const input of new Set(given.inputs)) checkOutput(path, input);
    writeOutputs(output.files);
    const { method, estimatedError, warnings } = output.tally;
    printReport({ method, grid: { files: output.files.size }, estimatedError, warnings });
  },
});
