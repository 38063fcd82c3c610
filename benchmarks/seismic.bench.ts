// The cost of migration and of the march in time for each point and step, at two sizes, and migration's memory against the number of shots.
import { ricker } from "wavemarch/broadband";
import { earth, migrate, type Shot } from "wavemarch/imaging";
import { waveField } from "wavemarch/time-domain";
import { figure } from "./harness.js";

const pulse = ricker({ frequency: 12 });
const soundSpeed = (z: number, x: number, y: number): number => 2500 + 0.2 * z + 400 * Math.sin((x + y) / 300);
const receivers = [[0, 0], [20, 0], [0, 20]].map(([x, y]) => ({ x, y, depth: 0 }));
const shot = (count: number): Shot =>
  ({ source: receivers[0], receivers: receivers.slice(0, count), sampleRate: 250, traces: receivers.slice(0, count).map(() => new Float64Array(250).map((_, n) => Math.sin(n / 3))) });

/** The least CPU time (ns) of three runs. */
const cpuTime = (run: () => unknown): number => Math.min(...[0, 1, 2].map(() => {
  const started = process.cpuUsage();
  run();
  return 1000 * process.cpuUsage(started).user;
}));

/** For each point, frequency and step in depth, on a grid whose sides with their padding of 40 nodes are as given. */
function migrationCost(columns: number, rows: number, steps: number): number {
  const model = earth({ x: [0, 20 * (columns - 41)], ...(rows > 1 && { y: [0, 20 * (rows - 41)] }), depth: 10 * steps, soundSpeed });
  const options = { shots: [shot(rows > 1 ? 3 : 2)], pulse, band: [5, 25], aperture: 1e6, grid: { step: 20, verticalStep: 10 } } as const;
  let frequencies = 0;
  return cpuTime(() => ({ frequencies } = migrate(model, options).report.size)) / (columns * rows * steps * frequencies);
}

for (const [name, steps, small, large] of [["2-D", 100, [1024, 1], [10240, 1]], ["3-D", 20, [96, 96], [288, 320]]] as const) {
  const costs = [small, large].map(([columns, rows]) => migrationCost(columns, rows, steps));
  [small, large].forEach((size, i) => figure(`${name} FFD, ${size.join(" × ")}: per point, frequency and step`, costs[i], "ns"));
  figure(`${name} FFD: ten times the points, over N log N`, (costs[1] / costs[0]) * (Math.log(small[0] * small[1]) / Math.log(large[0] * large[1])), "×", { most: 1.3 });
}

const marchCosts = [300, 950].map((cells) => {
  const [model, steps] = [earth({ x: [0, 10 * cells], depth: 10 * cells, soundSpeed: 2000 }), 600];
  const options = { duration: steps / 1000, sources: [{ x: 1500, depth: 1500, pulse, delay: 0.1 }], receivers: { x: 0, depths: 0 }, grid: { step: 10, timeStep: 1e-3 } };
  const cost = cpuTime(() => waveField(model, options)) / ((cells + 33) ** 2 * steps);
  figure(`Explicit march of order 8, ${cells}² cells: per point and step`, cost, "ns");
  return cost;
});
figure("Explicit march: ten times the cells, over N", marchCosts[1] / marchCosts[0], "×", { most: 2 });

/** The memory (MB) in use when the last of some shots is asked for. */
function memoryAfter(count: number): number {
  let bytes = 0;
  function* shots(): Generator<Shot> {
    for (let i = 1; i < count; i++) yield { ...shot(2), receivers: Array.from({ length: 200 }, (_, r) => ({ x: 10 * r, depth: 0 })), traces: Array.from({ length: 200 }, () => new Float64Array(250).fill(i)) };
    for (let sweep = 0; sweep < 2; sweep++) globalThis.gc!();
    bytes = process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
    yield shot(2);
  }
  migrate(earth({ x: [0, 2000], depth: 200, soundSpeed }), { shots: shots(), pulse });
  return bytes / 1e6;
}

const [few, many] = [10, 300].map(memoryAfter);
figure("Migration: memory after 10 shots of 0.4 MB", few, "MB");
figure("Migration: memory after 300 shots, over that", many / few, "×", { most: 1.1 });
