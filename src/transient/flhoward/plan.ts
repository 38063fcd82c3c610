import type { Pulse } from "../../broadband/pulses.js";
import { type Axis, DEGREE, evenlySpaced, expandAxis, signedAxis } from "../../core/axis.js";
import { finite, integer, positive, record, refuse, within } from "../../core/checks.js";
import { brief } from "../../core/errors.js";
import { enforce, type Limits } from "../../core/limits.js";
import { extremes } from "../../core/summary.js";
import { fastLength } from "../../fft/fft.js";
import { frequenciesOf, peakOf, type Waveform, waveformOf } from "../pulses.js";
import { enforceGrid, largestMagnitude, type RunOptions, type Warnings } from "../run.js";
import { jitterOf } from "./flows.js";
import { densityOf, type Fluid, slabsOf, speedOf } from "./fluid.js";
import { Plane } from "./plane.js";
import { crossAxis, type CrossSpan } from "./side.js";
import { faceOf, type PlaneSource } from "./source.js";

/** The numerical settings of {@link flhoward}. Each one given overrides the automatic choice. */
export interface FlhowardGrid {
  /** The longest step in range, m. */
  readonly rangeStep?: number;
  /** Spacing in height, m. */
  readonly verticalStep?: number;
  /** Spacing to the side, m. */
  readonly crossStep?: number;
  /** The reduced time at which the window begins, s. */
  readonly start?: number;
  /** Its length, s. That of a steady tone is its period. */
  readonly duration?: number;
  /** The number of samples in it. */
  readonly samples?: number;
  /** The speed c̄ of the window, m/s; by default the mean sound speed at range 0. */
  readonly referenceSpeed?: number;
}

/** What {@link flhoward} is to compute. */
export interface FlhowardOptions extends RunOptions {
  /** The pressure on the plane at range 0. */
  readonly pulse: Pulse;
  /** How it is spread over that plane; by default evenly. */
  readonly source?: PlaneSource;
  /** The extent across the march: neither direction for one dimension, one for two, and both for three. */
  readonly domain?: Readonly<Partial<Record<"height" | "offset", CrossSpan>>>;
  /** A receiver at every combination, m. Heights and offsets are by default 0. */
  readonly receivers: Readonly<Record<"ranges", Axis> & Partial<Record<"heights" | "offsets", Axis>>>;
  /** By default `"simplified"`, which Luquet et al. recommend. `"full"` adds the mean wind's shear and its terms of second order. */
  readonly operator?: "simplified" | "full";
  /** The order of the splitting in the range step: 1, or by default Strang's 2. */
  readonly order?: 1 | 2;
  /** Settings to fix. */
  readonly grid?: FlhowardGrid;
}

/** The share of a pulse's window, at its end, in which late sound is absorbed so that it does not come round to the front. */
export const TAIL = 0.12;

export interface Plan extends Record<"ranges" | "heights" | "offsets" | "gains" | "delays", Float64Array> {
  readonly grid: Required<FlhowardGrid>;
  readonly plane: Plane;
  readonly pulse: Waveform;
  readonly nonlinearity: number;
}

const mean = (values: ArrayLike<number>): number => Float64Array.from(values).reduce((sum, value) => sum + value) / values.length;

/** The least distance (m) from a receiver to a part of an absorbing layer that the source lights. */
function gapToLitLayer({ y, z }: Plane, gains: Float64Array, offsets: Float64Array, heights: Float64Array): number {
  const [bright, [left, right], [low, high]] = [largestMagnitude(gains) / 5, extremes(offsets), extremes(heights)];
  return gains.reduce((least, gain, at) => {
    const [i, j] = [Math.floor(at / z.loss.length), at % z.loss.length];
    if (Math.abs(gain) <= bright || y.loss[i] + z.loss[j] === 0) return least;
    return Math.min(least, Math.hypot(Math.max(0, left - y.positions[i], y.positions[i] - right), Math.max(0, low - z.positions[j], z.positions[j] - high)));
  }, Infinity);
}

export function planMarch(fluid: Fluid, options: FlhowardOptions, limits: Limits, warnings: Warnings): Plan {
  const receivers = record("receivers", options.receivers, ["ranges", "heights", "offsets"]);
  const ranges = expandAxis("receivers.ranges", receivers.ranges, limits);
  const [heights, offsets] = (["heights", "offsets"] as const).map((key) => signedAxis(`receivers.${key}`, receivers[key] ?? 0, limits));
  const given = record("grid", options.grid ?? {}, ["rangeStep", "verticalStep", "crossStep", "start", "duration", "samples", "referenceSpeed"]);
  for (const [key, value] of Object.entries(given)) if (value !== undefined) (key === "start" ? finite : positive)(`grid.${key}`, value);
  const domain = record("domain", options.domain ?? {}, ["height", "offset"]);
  const pulse = waveformOf(options.pulse);
  const [length, [nearest, furthest]] = [pulse.span[1] - pulse.span[0], extremes(ranges)];
  const { dominant, highest } = pulse.periodic ? { dominant: 1 / length, highest: 1 / length } : frequenciesOf(pulse);
  const [speed, density] = [speedOf(fluid), densityOf(fluid)];
  const wavelength = speed(heights[0], 0, offsets[0]) / dominant;
  const across = Math.min(wavelength / 8, (wavelength * dominant) / highest / 2);
  const [y, z] = [crossAxis("offset", domain.offset, given.crossStep, across, limits), crossAxis("height", domain.height, given.verticalStep, across, limits)];
  enforce(limits, "points", y.period * z.period, "points across the grid");
  const plane = new Plane(y, z);
  if ([y, z].some(({ period, step }) => period > 1 && step > wavelength / 2)) warnings.add("coarse-grid", `The grid has under two points across a wavelength of ${brief(wavelength)} m.`);
  const { referenceSpeed = Number(mean(plane.sample((offset, height) => speed(height, 0, offset))).toPrecision(12)) } = given;
  const nonlinearity = within("nonlinearity", fluid.nonlinearity ?? 1.2, 0, 100);
  // β/(ρc³), for a wave that goes as √ρ.
  const densities = evenlySpaced(0, furthest, 17).map((range) => density(heights[0], range, offsets[0]));
  const steepening = (nonlinearity * mean(densities.map((each) => 1 / Math.sqrt(each * densities[0])))) / referenceSpeed ** 3;
  const { gains, delays } = faceOf(plane, options.source, referenceSpeed);
  const gap = gapToLitLayer(plane, gains, offsets, heights);
  if (gap < Infinity && furthest > 0 && (pulse.periodic || Math.hypot(furthest, gap) - furthest < 2 * length * referenceSpeed)) {
    warnings.add("edge-wave", `An absorbing layer cuts the source's wave off ${brief(gap, 3)} m from a receiver, which hears that edge. Widen the domain.`);
  }

  // The window holds the source's delays, the growth of an N wave, the fastest and the slowest line through the fluid, and the edge waves.
  // It does not depend on the seed of the turbulence, so that realisations can be joined.
  const stretch = steepening * peakOf(pulse) * largestMagnitude(gains) * furthest;
  const window = (): [start: number, duration: number] => {
    const [slabAt, lags] = [slabsOf({ ...fluid, turbulence: undefined }, plane, wavelength / 2), new Float64Array(plane.points)];
    for (const from of furthest > 0 ? evenlySpaced(0, furthest, 17).slice(0, -1) : []) {
      const { soundSpeed, velocity } = slabAt(from, from + furthest / 16);
      soundSpeed.forEach((local, at) => (lags[at] += (furthest / 16) * (1 / (local + velocity[0][at]) - 1 / referenceSpeed)));
    }
    const [[early, late], [first, last]] = [extremes(lags), extremes(delays)];
    const margin = Math.min(stretch, Math.sqrt((stretch * length) / 2)) + 0.25 * length + jitterOf(fluid.turbulence, furthest, referenceSpeed);
    const start = pulse.span[0] + first + Math.min(0, early) - margin;
    const { radius, height = 0, offset = 0, elevation = 0 } = options.source ?? {};
    const aside = (positions: Float64Array, centre: number): number => Math.max(...extremes(positions).map((each) => Math.abs(each - centre)));
    const rim = radius === undefined ? 0 : Math.hypot(nearest, radius + Math.hypot(aside(heights, height), aside(offsets, offset))) - nearest;
    const slant = Math.min(last - first, (furthest * (1 / Math.cos(elevation * DEGREE) - 1)) / referenceSpeed);
    const edge = rim / referenceSpeed + slant + (plane.points > 1 ? length : 0);
    const end = pulse.span[1] + last + Math.max(0, late) + margin + edge;
    return [start - 0.05 * (end - start), (1.05 * (end - start)) / (1 - TAIL)];
  };
  const automatic = pulse.periodic ? [0, length] : given.start !== undefined && given.duration !== undefined ? [] : window();
  const { start = automatic[0], duration = automatic[1] } = given;
  if (pulse.periodic && Math.abs(duration / length - Math.max(1, Math.round(duration / length))) > 1e-9) refuse("grid.duration", duration, `a whole number of periods of ${length} s`);
  const perPeriod = steepening > 0 ? (plane.points > 1 ? 64 : 512) : pulse.periodic ? 8 : 16;
  const wanted = given.samples ?? duration * Math.max(perPeriod * dominant, 4 * highest);
  enforce(limits, "points", wanted, "samples in the window");
  const samples = integer("grid.samples", given.samples ?? fastLength(Math.max(4, wanted)), 4);
  if (samples < 2.5 * highest * duration) warnings.add("coarse-grid", `The pulse reaches ${brief(highest)} Hz, which ${samples} samples do not resolve. Raise grid.samples.`);
  const isUniform = plane.points === 1 && fluid.turbulence === undefined && ![fluid.soundSpeed, fluid.density, fluid.flow?.x].some((each) => typeof each === "function");
  const { rangeStep = Math.min(isUniform ? Infinity : wavelength / 4, (furthest || 1) / Math.max(20, (50 * stretch) / length)) } = given;
  enforceGrid(limits, { points: plane.points, values: y.period * z.period * samples, steps: furthest / rangeStep + ranges.length });
  enforce(limits, "outputs", ranges.length * heights.length * offsets.length * samples, "values in the result");
  const grid = { rangeStep, verticalStep: z.step, crossStep: y.step, start, duration, samples, referenceSpeed };
  return { grid, plane, pulse, nonlinearity, ranges, heights, offsets, gains, delays };
}
