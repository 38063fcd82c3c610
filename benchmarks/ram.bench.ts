// Against RAM, whose path is in RAM_BIN. It is run in a folder that holds ram.in, and given that folder as its argument.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFieldCase } from "wavemarch/cases";
import { runScenario } from "wavemarch/scenario";
import { bestTime, execute, figure, peer, scratchFolder, wavemarch } from "./harness.js";

const ram = peer("RAM_BIN");
const folder = scratchFolder();

for (const name of ["bathymetry", "deep"]) {
  copyFileSync(`benchmarks/decks/${name}.in`, join(folder, "ram.in"));
  const ours = bestTime(() => wavemarch(["run", "ram.in", "--as-ram", "--out", "ours.line", "--out", "ours.grid"], folder), 3);
  figure(`${name}, --as-ram, whole process`, ours, "ms");
  if (ram) figure(`${name}, RAM over --as-ram`, bestTime(() => execute(ram, ["./"], folder), 3) / ours, "×", { least: 2 });
}

const munk = findFieldCase("ocean/munk");
const everyRange = { ...munk.scenario, receivers: { ranges: { from: 100, to: 1e5, step: 100 }, depths: [800] } };
const ours = bestTime(() => runScenario(everyRange), 30);
figure("munk to 0.1 dB, warm, with its error estimate", ours, "ms");
figure("munk, error", munk.measure(), "dB", { most: 0.1 });
if (ram) {
  writeFileSync(join(folder, "ram.in"), readFileSync("benchmarks/decks/munk.in"));
  figure("munk, RAM on its cheapest grid over ours", bestTime(() => execute(ram, ["./"], folder)) / ours, "×", { least: 5 });
}
