import type { Pulse } from "../../broadband/pulses.js";
import { type Axis, DEGREE, evenlySpaced, expandAxis } from "../../core/axis.js";
import { finite, nonNegative, oneOf, positive, record, refuse } from "../../core/checks.js";
import { brief } from "../../core/errors.js";
import type { Limits } from "../../core/limits.js";
import { extremes } from "../../core/summary.js";
import { frequenciesOf, peakOf, transientOf } from "../pulses.js";
import type { RunOptions, Warnings } from "../run.js";
import type { Air } from "./medium.js";

/** The numerical settings of {@link progressiveWave}. Each one given overrides the automatic choice. */
export interface WindowGrid {
  /** Spacing in range, which the window also moves at each step, m. */
  readonly rangeStep?: number;
  /** Spacing in height, m. */
  readonly verticalStep?: number;
  /** The length of the window, m. */
  readonly window?: number;
  /** The range of its front at the start, m. */
  readonly front?: number;
  /** The height at which the matched layer begins, m. */
  readonly extent?: number;
  /** The speed c₀ of the window, m/s; by default that of sound at the source. */
  readonly referenceSpeed?: number;
}

/** Where a blast comes from. */
export interface BlastSource {
  /** Its height, m. */
  readonly height: number;
  /** The radius of the wave's front when the march takes over from linear spreading, m; by default the height, or twice the pulse's length if that is more. */
  readonly radius?: number;
  /** A `"point"`, the default, spreads as 1/R from the pulse at 1 m, and a `"line"` as 1/√R. */
  readonly shape?: "point" | "line";
}

/** What {@link progressiveWave} is to compute. */
export interface ProgressiveWaveOptions extends RunOptions {
  /** The source. */
  readonly source?: BlastSource;
  /** Its waveform, as at 1 m. */
  readonly pulse?: Pulse;
  /** In place of both: the pressure (Pa) at t = 0, with no spreading across the plane. It needs `rangeStep`, `window`, `front` and `extent` in the grid. */
  readonly initial?: (range: number, height: number) => number;
  /** A receiver at every pair, m. */
  readonly receivers: Readonly<Record<"ranges" | "heights", Axis>>;
  /** Times at which to keep the whole window, s. The nearest step is taken. */
  readonly snapshots?: ArrayLike<number>;
  /** Settings to fix. */
  readonly grid?: WindowGrid;
}

/** A checked call, with its grid. */
export interface Plan {
  readonly grid: Required<WindowGrid>;
  readonly ranges: Float64Array;
  readonly heights: Float64Array;
  readonly startTime: number;
  readonly isPoint: boolean;
  readonly initial: (range: number, height: number) => number;
}

const GRID_KEYS = ["rangeStep", "verticalStep", "window", "front", "extent", "referenceSpeed"] as const;

/** The start fades out between these angles. Steeper sound is beyond the equation, and would soon fall behind the window. */
const [FULL_ANGLE, LAST_ANGLE] = [50 * DEGREE, 80 * DEGREE];

export function planWindow(air: Air, options: ProgressiveWaveOptions, limits: Limits, warnings: Warnings): Plan {
  const receivers = record("receivers", options.receivers, ["ranges", "heights"]);
  const [ranges, heights] = [expandAxis("receivers.ranges", receivers.ranges, limits), expandAxis("receivers.heights", receivers.heights, limits)];
  const given = record("grid", options.grid ?? {}, GRID_KEYS);
  for (const key of GRID_KEYS) if (given[key] !== undefined) positive(`grid.${key}`, given[key]);
  const { initial } = options;
  if (initial === undefined) return planSource(air, options, { ranges, heights }, warnings);
  if (typeof initial !== "function" || options.source || options.pulse) refuse("initial", initial, "a function of range and height, with no source or pulse");
  const [rangeStep, window, front, extent] = (["rangeStep", "window", "front", "extent"] as const).map((key) => positive(`grid.${key}`, given[key], "m"));
  const grid = { rangeStep, window, front, extent, verticalStep: given.verticalStep ?? rangeStep, referenceSpeed: given.referenceSpeed ?? air.speedAt(0)(0) };
  return { grid, ranges, heights, startTime: 0, isPoint: false, initial: (range, height) => finite("initial", initial(range, height), "Pa") };
}

function planSource(air: Air, options: ProgressiveWaveOptions, { ranges, heights }: Pick<Plan, "ranges" | "heights">, warnings: Warnings): Plan {
  const source = record("source", options.source, ["height", "radius", "shape"]);
  const height = nonNegative("source.height", source.height, "m");
  const isPoint = oneOf("source.shape", source.shape ?? "point", ["point", "line"]) === "point";
  const pulse = transientOf(options.pulse!);
  const given = options.grid ?? {};
  const { referenceSpeed = air.speedAt(0)(height) } = given;
  const [[nearest, furthest], [, highest]] = [extremes(ranges), extremes(heights)];
  const length = referenceSpeed * (pulse.span[1] - pulse.span[0]);
  const radius = positive("source.radius", source.radius ?? Math.max(2 * length, Math.min(height, nearest / 2)), "m");
  if (radius <= length) refuse("source.radius", radius, `more than the pulse's length, ${brief(length)} m`);
  if (nearest < radius) refuse("receivers.ranges", nearest, `ranges beyond source.radius, ${brief(radius)} m`);

  const frequencies = frequenciesOf(pulse);
  const shortest = referenceSpeed / frequencies.highest;
  const { rangeStep = Math.min(referenceSpeed / frequencies.dominant / 40, shortest / 12) } = given;
  if (rangeStep > shortest / 5) warnings.add("coarse-grid", `The pulse has waves of ${brief(shortest)} m, with under 5 points to each. Lower grid.rangeStep.`);
  const isFree = air.ground?.resistance === 0 && air.ground.inertia === air.ground.porosity && air.ground.thickness === undefined;
  const rise = isFree ? Math.max(...heights.map((each) => Math.abs(each - height))) : height + highest;
  const steepest = Math.atan2(rise, nearest) / DEGREE;
  if (steepest > 30) warnings.add("steep-path", `Sound reaches a receiver at ${brief(steepest, 2)}°, and the equation's phase is 1 % off at 30°.`);

  // The top clears the Fresnel zone of the longest path; the front clears the lead of the shock and of the fastest air.
  const { extent = Math.max(height, highest) + Math.max(length, Math.sqrt((furthest * referenceSpeed) / frequencies.dominant)) } = given;
  const speeds = evenlySpaced(0, furthest, 9).flatMap((range) => evenlySpaced(0, extent, 33).map((z) => air.speedAt(range)(z)));
  const [slowest, fastest] = extremes(speeds).map((speed) => (speed / referenceSpeed - 1) * furthest);
  const path = isPoint ? Math.log(furthest / radius) : 2 * (Math.sqrt(furthest) - Math.sqrt(radius));
  const steepening = (air.nonlinearity * peakOf(pulse) * path) / (air.density * referenceSpeed ** 2);
  const lead = Math.min(steepening, Math.sqrt(steepening * length));
  const { front = radius + lead + Math.max(0, fastest) + 12 * rangeStep } = given;
  if (front < radius) refuse("grid.front", front, `at least source.radius, ${brief(radius)} m`);
  const { window = front - radius + 1.5 * length + lead + Math.max(0, -slowest) + (0.6 * (height + highest) ** 2) / nearest } = given;

  const startTime = pulse.span[0] + radius / referenceSpeed;
  const wave = (range: number, rise: number): number => {
    const distance = Math.hypot(range, rise);
    const fade = Math.max(0, Math.min(1, (LAST_ANGLE - Math.atan2(Math.abs(rise), range)) / (LAST_ANGLE - FULL_ANGLE)));
    const pressure = fade > 0 ? pulse.pressure(startTime - distance / referenceSpeed) : 0;
    return pressure && (Math.sin((Math.PI / 2) * fade) ** 2 * pressure) / (isPoint ? distance : Math.sqrt(distance));
  };
  if (air.ground && !isFree && radius * Math.sin(FULL_ANGLE) > height) {
    warnings.add("start-on-ground", `The wave meets the ground before its radius is ${brief(radius)} m, and up to there the ground is taken as rigid. Lower source.radius.`);
  }
  const initial = (range: number, z: number): number => (isFree ? wave(range, z - height) : z < 0 ? 0 : wave(range, z - height) + wave(range, z + height));
  return { grid: { rangeStep, verticalStep: given.verticalStep ?? rangeStep, window, front, extent, referenceSpeed }, ranges, heights, startTime, isPoint, initial };
}
