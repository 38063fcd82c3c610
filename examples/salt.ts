// Makes shot records over a body of salt, writes them as SEG-Y, and migrates them with two extrapolators, all from the command line.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { readSegy } from "wavemarch/formats";
import type { Section } from "wavemarch/imaging";

const folder = "output/salt";
const wavemarch = (...words: string[]): unknown => execFileSync(process.execPath, ["dist/cli/main.js", ...words], { stdio: "inherit" });
const { earth, shotRecords } = JSON.parse(readFileSync("examples/salt-shots.json", "utf8"));
const CELL = 10; // m

mkdirSync(folder, { recursive: true });
wavemarch("run", "examples/salt-shots.json", "--out", `${folder}/shots.sgy`);

function imageBy(method: string): Section {
  const migration = { shots: { file: "shots.sgy" }, pulse: shotRecords.pulse, mute: { speed: 2000 }, method, grid: { step: CELL, verticalStep: CELL } };
  writeFileSync(`${folder}/${method}.json`, JSON.stringify({ version: 1, title: `Salt: ${method}`, earth, migration }));
  wavemarch("run", `${folder}/${method}.json`, "--out", `${folder}/${method}.sgy`, "--out", `${folder}/${method}.png`);
  return readSegy(readFileSync(`${folder}/${method}.sgy`)).section();
}

/** At each x of a stretch, how far (m) the strongest value within six cells of a layer's top lies above or below it. */
function misplacements({ depths, traces }: Section, layer: number, from: number, to: number): number[] {
  const top: number[][] = earth.layers[layer].top;
  return traces.slice(from / CELL, to / CELL + 1).map((trace, i) => {
    const x = from + i * CELL;
    const [[x0, z0], [x1, z1]] = top.slice(top.findLastIndex(([corner]) => corner <= x));
    const depth = z0 + ((z1 - z0) * (x - x0)) / (x1 - x0);
    const near = Array.from(depths, (_, n) => n).filter((n) => Math.abs(depths[n] - depth) <= 6 * CELL);
    return Math.abs(depths[near.reduce((best, n) => (trace[n] > trace[best] ? n : best))] - depth);
  });
}

const images = ["fourier-finite-difference", "split-step"].map(imageBy);
const stretches = [["dip of 40°", 0, 150, 650], ["dip of 20°", 0, 750, 1350], ["level", 1, 400, 1400], ["under the salt, upper", 0, 1600, 2650], ["under the salt, lower", 1, 1600, 2650]] as const;
console.log("Error of depth, m: mean and worst     FFD       split-step");
for (const [name, layer, from, to] of stretches) {
  const [ffd, splitStep] = images.map((image) => misplacements(image, layer, from, to)).map((errors) => [errors.reduce((a, b) => a + b) / errors.length, Math.max(...errors)]);
  console.log(name.padEnd(32), ...[...ffd, ...splitStep].map((error) => error.toFixed(1).padStart(6)));
  if (ffd[1] > 2 * CELL || (name.startsWith("under") && ffd[0] >= splitStep[0])) process.exitCode = 1;
}
console.log(`pictures in ${folder}`);
