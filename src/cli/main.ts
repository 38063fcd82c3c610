#!/usr/bin/env node
import { choices } from "../core/checks.js";
import { InputError, WavemarchError } from "../core/errors.js";
import type { Program } from "../ncpaprop/program.js";
import type { Command } from "./command.js";

async function ncpaprop(name: string, load: () => Promise<Program>): Promise<{ command: Command }> {
  return { command: (await import("./ncpaprop.js")).commandOf(name, await load()) };
}

/** Each command is loaded when it is called, so that none pays for the others. */
const COMMANDS: Readonly<Record<string, [summary: string, load: () => Promise<{ command: Command }>]>> = {
  init: ["Write a scenario to start from", () => import("./init.js")],
  run: ["Solve a scenario or a peer's deck", () => import("./run.js")],
  plot: ["Draw a scenario, a deck or a saved result", () => import("./plot.js")],
  modes: ["Find the normal modes of a scenario or a peer's deck", () => import("./modes.js")],
  modess: ["Infrasound modes, with the options and files of ncpaprop's Modess", () => ncpaprop("modess", async () => (await import("../ncpaprop/modess.js")).modess())],
  wmod: ["Wide-angle infrasound modes, as its WMod", () => ncpaprop("wmod", async () => (await import("../ncpaprop/modess.js")).wmod())],
  epape: ["The infrasound parabolic equation, as its ePape", () => ncpaprop("epape", async () => (await import("../ncpaprop/epape.js")).epape())],
  modbb: ["Infrasound pulses, as its ModBB", () => ncpaprop("modbb", async () => (await import("../ncpaprop/modbb.js")).modbb())],
  job: ["Sweep a scenario on all cores, or on a Slurm cluster", () => import("./job.js")],
  verify: ["Run the catalogue of benchmark cases", () => import("./verify.js")],
};

const HELP = `Usage: wavemarch COMMAND [options]

${Object.entries(COMMANDS).map(([name, [summary]]) => `  ${name.padEnd(9)}${summary}`).join("\n")}

"wavemarch COMMAND --help" describes a command, and "wavemarch --version" gives the release.
Results go to standard output; warnings and progress go to standard error.
The exit status is 2 for bad input, and 1 for a computation or a case that fails.
`;

async function main([name, ...rest]: string[]): Promise<number | void> {
  const asksHelp = (word: string): boolean => word === "--help" || word === "-h";
  if (name === undefined || name === "help" || asksHelp(name)) return void process.stdout.write(HELP);
  if (name === "--version") {
    const { readFileSync } = await import("node:fs");
    return void process.stdout.write(`${JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version}\n`);
  }
  if (!Object.hasOwn(COMMANDS, name)) throw new InputError("command", JSON.stringify(name), choices(name, Object.keys(COMMANDS)));
  const { command } = await COMMANDS[name][1]();
  return rest.some(asksHelp) ? void process.stdout.write(command.help) : command.run(rest);
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`wavemarch: standard output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ?? 0;
} catch (error) {
  if (!(error instanceof WavemarchError)) throw error;
  process.stderr.write(`wavemarch: ${error.message}\n`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
