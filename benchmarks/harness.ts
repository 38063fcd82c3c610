import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The least time (ms) of several runs. Whatever else the machine does only adds to a time. */
export function bestTime(run: () => unknown, runs = 5): number {
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const started = performance.now();
    run();
    best = Math.min(best, performance.now() - started);
  }
  return best;
}

/** The least time (ms) of each of some runs. They take turns, so that a busy spell of the machine falls on all alike. */
export function bestInTurns(runs: readonly (() => unknown)[], turns: number, repeats = 1): number[] {
  const best = runs.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++) runs.forEach((run, i) => (best[i] = Math.min(best[i], bestTime(run, repeats))));
  return best;
}

/** Prints a figure. With bounds it is a guard: outside them, the benchmark exits with 1. */
export function figure(name: string, value: number, unit: string, { least = -Infinity, most = Infinity } = {}): void {
  const holds = value >= least && value <= most;
  const bound = least > -Infinity ? `at least ${least}` : most < Infinity ? `at most ${most}` : "";
  console.log(`${holds ? "  " : "✗ "}${name.padEnd(64)}${String(Number(value.toPrecision(3))).padStart(9)} ${unit}${bound && `  (${bound})`}`);
  if (!holds) process.exitCode = 1;
}

/** The path of a peer's program, from an environment variable. */
export function peer(variable: string): string | undefined {
  if (!process.env[variable]) console.log(`  ${variable} is not set, so that comparison is left out.`);
  return process.env[variable] || undefined;
}

/** A fresh folder, which is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "wavemarch-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The environment of a timed process. Node reads any extra certificates as it starts, which can take twice as long as all the rest. */
export const PLAIN_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function execute(program: string, words: readonly string[], folder: string): void {
  execFileSync(program, words, { cwd: folder, stdio: "ignore", env: PLAIN_ENVIRONMENT });
}

/** Runs our own command line as a whole process. */
export function wavemarch(words: readonly string[], folder: string): void {
  execute(process.execPath, [fileURLToPath(new URL("../dist/cli/main.js", import.meta.url)), ...words], folder);
}

/** The time (µs) of a routine of a compiled library, whose path is in an environment variable. It is called through Python. */
export function libraryTime(variable: string, routine: "zgttrs" | "fftw", size: number): number | undefined {
  const path = peer(variable);
  return path ? Number(execFileSync("python3", ["benchmarks/libraries.py", routine, path, String(size)], { encoding: "utf8" })) : undefined;
}
