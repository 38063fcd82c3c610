import { ricker } from "../../broadband/pulses.js";
import { DEGREE, evenlySpaced } from "../../core/axis.js";
import { writeSegy } from "../../formats/segy/write.js";
import { migrate } from "../../imaging/migrate.js";
import { divideMigration } from "../../scenario/migration.js";
import { reduceTasks } from "../../scenario/reduce.js";
import { runScenario } from "../../scenario/run.js";
import { earth } from "../../seismic/earth.js";
import type { Position, Shot } from "../../seismic/records.js";

const [SPEED, FREQUENCY, REFLECTIVITY] = [2000, 12, 0.2];

/** The echo of a point source from a plane that is `depth` (m) under the origin and dips along the diagonal: that of its mirror image. */
function mirroredShot(source: Required<Position>, receivers: Required<Position>[], depth: number, dip: number): Shot {
  const normal = [-Math.sin(dip) / Math.SQRT2, -Math.sin(dip) / Math.SQRT2, Math.cos(dip)];
  const twice = 2 * (normal[2] * (depth - source.depth) - normal[0] * source.x - normal[1] * source.y);
  const traces = receivers.map(({ x, y, depth: z }) => {
    const range = Math.hypot(source.x + twice * normal[0] - x, source.y + twice * normal[1] - y, source.depth + twice * normal[2] - z);
    return new Float64Array(90).map((_, n) => {
      const square = (Math.PI * FREQUENCY * (n / 125 - range / SPEED)) ** 2;
      return (REFLECTIVITY * (1 - 2 * square) * Math.exp(-square)) / range;
    });
  });
  return { source, receivers, traces, sampleRate: 125 };
}

/** The error of the reflection coefficient that `migrate` finds on a plane that dips by 15°, with source and receivers off the grid's nodes. */
export function dippingPlaneError(): number {
  const axis = evenlySpaced(-693, 693, 43);
  const shot = mirroredShot({ x: 47, y: 61, depth: 6 }, axis.flatMap((x) => axis.map((y) => ({ x, y, depth: 11 }))), 240, 15 * DEGREE);
  const model = earth({ x: [-720, 720], y: [-720, 720], depth: 260, soundSpeed: SPEED });
  const options = { pulse: ricker({ frequency: FREQUENCY }), band: [8, 24], condition: "deconvolution", stabiliser: 1e-4, grid: { step: 30, verticalStep: 20 } } as const;
  const { traces, x } = migrate(model, { ...options, shots: [shot] });
  return Math.abs(traces[24 * x.length + 24][12] - REFLECTIVITY);
}

/** The largest difference between one run's image and those of jobs with 2, 5 and 7 tasks, over the image's largest value. */
export function sharingError(): number {
  const shots = [0, 1, 2, 3, 4].map((i) => mirroredShot({ x: 100 * i, y: 0, depth: 0 }, evenlySpaced(0, 400, 21 + 3 * i).map((x) => ({ x, y: 0, depth: 0 })), 200, 0));
  const bytes = writeSegy(shots);
  const context = { readFile: (): Uint8Array => bytes };
  const scenario = (parts: number): Parameters<typeof runScenario>[0] => ({
    version: 1,
    earth: { x: [0, 400], depth: 260, soundSpeed: SPEED, bodies: [{ outline: [[100, 50], [300, 50], [200, 150]], soundSpeed: 3000 }] },
    migration: { shots: { file: "shots.sgy", parts }, pulse: { name: "ricker", frequency: FREQUENCY } },
  });
  const whole = runScenario(scenario(1), context).dataset.variables[0].values;
  const errors = [2, 5, 7].flatMap((parts) => {
    const { dataset } = reduceTasks(divideMigration(scenario(parts), context), (_, task) => runScenario(task, context));
    return Array.from(dataset.variables[0].values, (value, k) => Math.abs(value - whole[k]));
  });
  return Math.max(...errors) / Math.max(...whole);
}
