import { isList, record, refuse, within } from "../../core/checks.js";
import { brief, InputError } from "../../core/errors.js";
import { enforce, resolveLimits } from "../../core/limits.js";
import { extremes } from "../../core/summary.js";
import { monitor } from "../../field/options.js";
import { enforceGrid, RUN_KEYS, Warnings } from "../run.js";
import { checkEnds, type Snapshot, type Waveforms, waveformsOf } from "../waveforms.js";
import { LAYER_CELLS, type Layout } from "./diffraction.js";
import { type Air, type BlastMedium, isTransparent, readAir } from "./medium.js";
import { type Plan, planWindow, type ProgressiveWaveOptions, type WindowGrid } from "./plan.js";
import { MovingWindow } from "./window.js";

/** The result of {@link progressiveWave}. */
export interface ProgressiveWave extends Waveforms<Required<WindowGrid>> {
  /** The window at the times asked for. Negative heights are in the ground. */
  readonly snapshots: readonly Snapshot[];
}

/** Cells of a ground that goes on, above its matched layer. */
const GROUND_CELLS = 32;

/** Steps between looks at the front of the window. A shock gains less than half a cell in each. */
const WATCH_EVERY = 8;

function layoutOf({ ground }: Air, { grid, heights, depth }: Plan): Layout {
  const { rangeStep, verticalStep, groundStep, window, extent, referenceSpeed } = grid;
  const highest = extremes(heights)[1];
  if (extent < Math.max(highest, 4 * verticalStep)) refuse("grid.extent", extent, `four cells or more, and above the highest receiver at ${highest} m`);
  if (window < 8 * rangeStep) refuse("grid.window", window, "eight cells or more");
  const open = Math.max(GROUND_CELLS, isTransparent(ground) ? Math.ceil(depth / groundStep) : 0) + LAYER_CELLS;
  const surface = !ground ? 0 : ground.thickness === undefined ? open : Math.max(1, Math.round(ground.thickness / groundStep));
  const [columns, rows] = [Math.round(window / rangeStep), surface + Math.round(extent / verticalStep) + LAYER_CELLS];
  return { columns, rows, surface, rangeStep, verticalStep, groundStep: ground?.thickness ? ground.thickness / surface : groundStep, referenceSpeed };
}

function checkStrength(window: MovingWindow, { nonlinearity }: Air, warnings: Warnings): void {
  const strength = window.peak() / window.stiffness;
  const peak = `a peak of ${brief(window.peak())} Pa where steepening begins`;
  if (nonlinearity * strength > 0.4) throw new InputError("pulse", peak, `a weak shock, under ${brief((0.4 * window.stiffness) / nonlinearity)} Pa. Raise source.radius`);
  if (nonlinearity * strength > 0.1) warnings.add("strong-shock", `There is ${peak}, and the equation keeps only the second order in amplitude.`);
}

function watchFront(window: MovingWindow, warnings: Warnings): void {
  if (window.peak(1) === 0 || window.peak(1) <= 0.02 * window.peak()) return;
  warnings.add("leaves-window", `The wave runs out of the front of its window at ${brief(window.front)} m, and is wrong from there on. Raise grid.front and grid.window.`);
}

/**
 * A weak shock over porous ground, by the nonlinear progressive-wave equation (Leissing et al. 2009).
 *
 * @example
 * ```ts
 * const blast = progressiveWave({ ground: { flowResistivity: 1e5 } }, {
 *   source: { height: 3 },
 *   pulse: friedlander({ amplitude: 12000, duration: 0.001 }),
 *   receivers: { ranges: [12], heights: [3] },
 * });
 * waveformFigures(blast.trace(0, 0)).peak; // Pa
 * ```
 */
export function progressiveWave(medium: BlastMedium, options: ProgressiveWaveOptions): ProgressiveWave {
  const { snapshots: wanted = [] } = record("options", options, ["source", "pulse", "initial", "receivers", "snapshots", "grid", ...RUN_KEYS]);
  const [air, limits, progress, warnings] = [readAir(medium), resolveLimits(options.limits), monitor(options), new Warnings()];
  const plan = planWindow(air, options, limits, warnings);
  const { grid, ranges, heights, startTime } = plan;
  const layout = layoutOf(air, plan);
  if (extremes(ranges)[0] < grid.front - grid.window) refuse("receivers.ranges", extremes(ranges)[0], `ranges that the window passes, from ${brief(grid.front - grid.window)} m`);
  const { columns, rows, rangeStep, referenceSpeed } = layout;
  const timeStep = rangeStep / referenceSpeed;
  if (!isList(wanted)) refuse("snapshots", wanted, "a list of times in s");
  const snapshotSteps = Array.from(wanted, (time, i) => Math.round((within(`snapshots[${i}]`, time, startTime, 1e9, "s") - startTime) / timeStep));
  const steps = Math.max(1, Math.ceil((extremes(ranges)[1] - grid.front) / rangeStep) + columns - 1, ...snapshotSteps);
  enforceGrid(limits, { points: rows, values: rows * columns, steps });
  enforce(limits, "outputs", columns * (ranges.length * heights.length + rows * wanted.length), "values in the result");

  const window = new MovingWindow(air, layout, grid.front, plan.core);
  window.fill(plan.initial);
  const onset = Math.round((plan.onset - startTime) / timeStep);
  const readers = Array.from(heights, (height) => window.reader(height));
  const pressure = new Float64Array(ranges.length * heights.length * columns);
  const snapshots: Snapshot[] = [];
  // Each column is one reduced time. It passes a receiver between two steps, over which it changes only slowly.
  const listen = (range: number, i: number): void => {
    const position = (window.front - range) / rangeStep;
    for (let column = Math.max(0, Math.floor(position)); column < Math.min(columns, position + 1); column++) {
      const weight = 1 - Math.abs(column - position);
      readers.forEach((read, j) => (pressure[(i * heights.length + j) * columns + column] += weight * read(column)));
    }
  };
  // Strang's splitting, whose half steps of advection are joined except where the whole window is wanted.
  for (let step = 0; step <= steps; step++) {
    const isWhole = step === 0 || step === onset || snapshotSteps.includes(step);
    if (step > 0) window.diffract();
    if (step > 0 && isWhole) window.advect(0.5);
    if (step === onset) checkStrength(window, air, warnings);
    window.isNonlinear = step >= onset;
    ranges.forEach(listen);
    snapshotSteps.forEach((each, i) => each === step && (snapshots[i] = window.snapshot(startTime + step * timeStep)));
    if (step % WATCH_EVERY === 0) watchFront(window, warnings);
    window.advect(isWhole ? 0.5 : 1);
    progress({ pass: 1, fraction: step / steps });
  }
  const times = new Float64Array(columns).map((_, column) => startTime - grid.front / referenceSpeed + column * timeStep);
  const report = { method: "progressive-wave", grid: { ...grid, groundStep: layout.groundStep }, size: { points: rows * columns, steps }, warnings: warnings.list };
  const result = waveformsOf({ ranges, heights, offsets: Float64Array.of(0), times, reductionSpeed: referenceSpeed, pressure, report, snapshots });
  checkEnds(result, 0.97, "grid.window", warnings);
  return result;
}
