import { type Pulse, tapered } from "../../broadband/pulses.js";
import { type Axis, DEGREE, evenlySpaced, expandAxis } from "../../core/axis.js";
import { finite, nonNegative, oneOf, positive, record, refuse } from "../../core/checks.js";
import { brief } from "../../core/errors.js";
import { enforce, type Limits } from "../../core/limits.js";
import { extremes } from "../../core/summary.js";
import { frequenciesOf, peakOf, transientOf } from "../pulses.js";
import type { RunOptions, Warnings } from "../run.js";
import { type Air, type Ground, isTransparent } from "./medium.js";
import { sourceField } from "./start.js";

/** The numerical settings of {@link progressiveWave}. Each one given overrides the automatic choice. */
export interface WindowGrid {
  /** Spacing in range, which the window also moves at each step, m. */
  readonly rangeStep?: number;
  /** Spacing in height, m. */
  readonly verticalStep?: number;
  /** Spacing in the ground, m. */
  readonly groundStep?: number;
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
  /** The radius of the wave's front up to which it spreads linearly, m. By default, and at the least, it is 1.25 times the pulse's length. */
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
  /** The time (s) from which the march is nonlinear. */
  readonly onset: number;
  /** The range (m) within which a point source's spreading is held. */
  readonly core?: number;
  /** How far a transparent ground must reach down, m. */
  readonly depth: number;
  readonly initial: (range: number, height: number) => number;
}

const GRID_KEYS = ["rangeStep", "verticalStep", "groundStep", "window", "front", "extent", "referenceSpeed"] as const;

export function planWindow(air: Air, options: ProgressiveWaveOptions, limits: Limits, warnings: Warnings): Plan {
  const receivers = record("receivers", options.receivers, ["ranges", "heights"]);
  const [ranges, heights] = [expandAxis("receivers.ranges", receivers.ranges, limits), expandAxis("receivers.heights", receivers.heights, limits)];
  const given = record("grid", options.grid ?? {}, GRID_KEYS);
  for (const key of GRID_KEYS) if (given[key] !== undefined) positive(`grid.${key}`, given[key]);
  const { initial } = options;
  if (initial === undefined) return planSource(air, options, { ranges, heights }, limits, warnings);
  if (typeof initial !== "function" || options.source || options.pulse) refuse("initial", initial, "a function of range and height, with no source or pulse");
  const [rangeStep, window, front, extent] = (["rangeStep", "window", "front", "extent"] as const).map((key) => positive(`grid.${key}`, given[key], "m"));
  const { verticalStep = rangeStep, groundStep = verticalStep, referenceSpeed = air.speedAt(0)(0) } = given;
  const grid = { rangeStep, verticalStep, groundStep, window, front, extent, referenceSpeed };
  return { grid, ranges, heights, startTime: 0, onset: 0, depth: extent, initial: (range, height) => finite("initial", initial(range, height), "Pa") };
}

/** The share of its reach towards a matched layer over which the start fades out. */
const FADE = 0.3;

/** A quarter of a radian of the wave that enters the ground at a frequency (Hz), m. */
function groundStepFor({ inertia, resistance }: Ground, frequency: number, speed: number): number {
  const omega = 2 * Math.PI * frequency;
  return speed / (4 * omega * Math.sqrt(Math.hypot(inertia - 1, resistance / omega)));
}

function planSource(air: Air, options: ProgressiveWaveOptions, { ranges, heights }: Pick<Plan, "ranges" | "heights">, limits: Limits, warnings: Warnings): Plan {
  const source = record("source", options.source, ["height", "radius", "shape"]);
  const height = nonNegative("source.height", source.height, "m");
  const isPoint = oneOf("source.shape", source.shape ?? "point", ["point", "line"]) === "point";
  const pulse = transientOf(options.pulse!);
  const given = options.grid ?? {};
  const { referenceSpeed: speed = air.speedAt(0)(height) } = given;
  const [[nearest, furthest], [lowest, highest]] = [extremes(ranges), extremes(heights)];
  const length = speed * (pulse.span[1] - pulse.span[0]);
  const radius = 1.25 * length;
  const linearTo = Math.max(radius, positive("source.radius", source.radius ?? radius, "m"));
  if (nearest < radius) refuse("receivers.ranges", nearest, `at least ${brief(radius)} m, which is 1.25 times the pulse's length`);

  const frequencies = frequenciesOf(pulse);
  const [wavelength, shortest] = [speed / frequencies.dominant, speed / frequencies.highest];
  const { rangeStep = Math.min(wavelength / 40, shortest / 10) } = given;
  enforce(limits, "points", length / rangeStep, "points along the pulse");
  if (rangeStep > shortest / 5) warnings.add("coarse-grid", `The pulse has waves of ${brief(shortest)} m, with under 5 points to each. Lower grid.rangeStep.`);
  const isFree = isTransparent(air.ground);
  const slope = (isFree ? Math.max(highest - height, height - lowest) : height + highest) / nearest;
  if (slope > Math.tan(30 * DEGREE)) warnings.add("steep-path", `Sound reaches a receiver at ${brief(Math.atan(slope) / DEGREE, 2)}°, and the equation's travel time is 1 % short at 30°.`);

  // The top clears the Fresnel zone of the longest path, and keeps its echo from grazing the matched layer.
  const clearance = Math.max(length, Math.sqrt(furthest * wavelength), furthest / 25);
  const top = Math.max(height, highest) + clearance;
  const speeds = evenlySpaced(0, furthest, 9).flatMap((range) => evenlySpaced(0, given.extent ?? top, 33).map((z) => air.speedAt(range)(z)));
  const [slowest, fastest] = extremes(speeds).map((each) => each / speed - 1);
  // Shallow paths vary slowly with height.
  const shallow = Math.max(1, Math.min(4, 0.4 / Math.max(slope, Math.sqrt(wavelength / nearest), Math.sqrt(2 * (fastest - slowest)))));
  const { verticalStep = given.rangeStep ?? rangeStep * shallow } = given;
  const { groundStep = air.ground ? Math.min(verticalStep, groundStepFor(air.ground, Math.sqrt(frequencies.dominant * frequencies.highest), speed)) : verticalStep } = given;

  // The front clears the lead of the shock, which the ground may double in strength, and that of the fastest air.
  const path = Math.max(0, isPoint ? Math.log(furthest / linearTo) : 2 * (Math.sqrt(furthest) - Math.sqrt(linearTo)));
  const steepening = (2 * air.nonlinearity * peakOf(pulse) * path) / (air.density * speed ** 2);
  const lead = Math.min(steepening, Math.sqrt(steepening * length));
  const { front = radius + lead + Math.max(0, fastest) * furthest + 12 * rangeStep } = given;
  if (front < radius) refuse("grid.front", front, `at least ${brief(radius)} m, where the wave's front starts`);
  const { window = front - radius + 1.5 * length + lead + Math.max(0, -slowest) * furthest + (0.6 * (height + highest) ** 2) / nearest } = given;

  // A front of radius ρ is z²/(2ρ) behind its tip at a distance z from it. What the window holds of it should end short of the layers.
  const spread = Math.sqrt(2 * radius * Math.max(length, window - front + radius)) / (1 - FADE);
  const { extent = Math.max(top, height + spread) } = given;
  if (extent <= height) refuse("grid.extent", extent, `more than source.height, ${height} m`);
  if (extent - height < (1 - FADE) * spread) warnings.add("low-top", `The start is cut off at grid.extent, which adds a false tail to the signals. Raise that to ${brief(height + spread, 3)} m.`);
  const depth = Math.max(clearance - Math.min(height, lowest), Math.min(spread, extent - height) - height, 0);
  if (air.ground && !isFree && height ** 2 < 2 * radius * length) {
    warnings.add("start-on-ground", `The pulse meets the ground before the march starts, so the first ${brief(radius)} m of ground are taken as rigid.`);
  }
  const wave = sourceField({ pulse, radius, speed, isPoint }, rangeStep, verticalStep);
  const fade = (z: number): number => (z > height ? tapered((z - height) / (extent - height), [-1, 1], FADE / 2) : isFree ? tapered((z - height) / (depth + height), [-1, 1], FADE / 2) : 1);
  return {
    grid: { rangeStep, verticalStep, groundStep, window, front, extent, referenceSpeed: speed },
    ranges,
    heights,
    startTime: pulse.span[0] + radius / speed,
    onset: pulse.span[0] + linearTo / speed,
    core: isPoint ? radius - length : undefined,
    depth,
    initial: (range, z) => fade(z) * (isFree ? wave(range, z - height) : z < 0 ? 0 : wave(range, z - height) + wave(range, z + height)),
  };
}
