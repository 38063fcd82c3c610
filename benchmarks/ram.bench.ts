// Against RAM, whose path is in RAM_BIN. It is run in a folder that holds ram.in, and given that folder as its argument.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pressureField, transmissionLoss } from "wavemarch";
import { type Curve, plotCurves } from "wavemarch/plot";
import { fieldCall } from "wavemarch/scenario";
import { bestInTurns, bestTime, execute, figure, peer, scratchFolder, wavemarch } from "./harness.js";
import { caseOf, deckOf, errorOf, type Race, type RamGrid, SPACINGS } from "./ram-decks.js";

const ram = peer("RAM_BIN");
const folder = scratchFolder();

for (const name of ["bathymetry", "deep"]) {
  copyFileSync(`benchmarks/decks/${name}.in`, join(folder, "ram.in"));
  const words = ["run", "ram.in", "--as-ram", "--out", "ours.line", "--out", "ours.grid"];
  const [ours, theirs] = bestInTurns([() => wavemarch(words, folder), () => ram && execute(ram, ["./"], folder)], 5);
  figure(`${name}, --as-ram, whole process`, ours, "ms");
  if (ram) figure(`${name}, RAM over --as-ram`, theirs / ours, "×", { least: 3 });
}

/** RAM's time (ms) less that of starting any process, and its error (dB). */
function ramOn(program: string, race: Race, grid: RamGrid): [number, number] {
  writeFileSync(join(folder, "ram.in"), deckOf(race, grid));
  const runs = race === "munk" ? 3 : 30;
  const time = bestTime(() => execute(program, ["./"], folder), runs) - bestTime(() => execute("true", [], folder), 30);
  const losses = readFileSync(join(folder, "tl.line"), "utf8").trim().split("\n").map((line) => Number(line.trim().split(/\s+/)[1]));
  return [time, errorOf(race, (range) => losses[Math.round(range / grid.rangeStep) - 1])];
}

/** Our time (ms), warm and with the error estimate, and our error (dB). */
function oursOn(race: Race, tolerance: number): [number, number] {
  const { scenario } = caseOf(race);
  const ranges = { ...scenario.receivers.ranges, step: SPACINGS[race] };
  const { environment, options } = fieldCall({ ...scenario, tolerance, receivers: { ...scenario.receivers, ranges } });
  const loss = transmissionLoss(pressureField(environment, options)).data;
  return [bestTime(() => pressureField(environment, options), race === "munk" ? 20 : 400), errorOf(race, (range) => loss[(range - ranges.from) / ranges.step])];
}

const cheapest = JSON.parse(readFileSync("benchmarks/ram-grids.json", "utf8")) as Record<Race, RamGrid>;
const ratios = (Object.keys(SPACINGS) as Race[]).flatMap((race) => {
  // Both take three turns, since a busy spell of the machine may outlast one.
  const turns = [0, 1, 2].map(() => [oursOn(race, 0.1), ram ? ramOn(ram, race, cheapest[race]) : [0, 0]]);
  const [[time, error], [ramTime, ramError]] = [0, 1].map((side) => turns.map((turn) => turn[side]).sort(([a], [b]) => a - b)[0]);
  figure(`${race} to 0.1 dB, warm, with its error estimate`, time, "ms");
  figure(`${race}, error`, error, "dB", { most: 0.1 });
  if (!ram) return [];
  figure(`${race}, RAM's error on its cheapest grid`, ramError, "dB");
  figure(`${race}, RAM over ours`, ramTime / time, "×", { least: 3 });
  return ramTime / time;
});

if (ram) {
  figure("RAM over ours, geometric mean", ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length), "×", { least: 10 });
  const curve = (label: string, points: [number, number][]): Curve => ({
    label,
    x: { name: "time", unit: "ms", values: Float64Array.from(points, ([time]) => time) },
    y: { name: "median_error", unit: "dB", values: Float64Array.from(points, ([, error]) => error) },
  });
  // The floor stays midway between two nodes, and finer grids get the terms and the absorber that they need.
  const refined = (cells: number): RamGrid =>
    ({ ...cheapest.pekeris, verticalStep: 100 / (cells + 0.5), ...(cells > 700 && { terms: 6, extent: 250 }) });
  const curves = [
    curve("wavemarch", [0.3, 0.1, 0.03, 0.01, 0.003].map((tolerance) => oursOn("pekeris", tolerance))),
    curve("RAM", [100, 200, 400, 621, 1200, 2400].map((cells) => ramOn(ram, "pekeris", refined(cells)))),
  ];
  mkdirSync("output", { recursive: true });
  writeFileSync("output/error-against-time.svg", plotCurves(curves, { title: "The Pekeris guide at 100 Hz, to 10 km", logarithmic: ["x", "y"], height: 400 }));
}
