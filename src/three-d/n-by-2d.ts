import { record } from "../core/checks.js";
import { complexArray } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import type { Method, Report } from "../core/method.js";
import type { Boundaries, Boundary } from "../core/parts.js";
import { ReportTally } from "../core/reports.js";
import { pressureField } from "../field/pressure-field.js";
import type { Method3d, Problem3d } from "./method.js";
import { bendingWarnings } from "./survey.js";

/** The settings of {@link nBy2d}. */
export interface NBy2dOptions {
  /** The method along each radial; by default `splitStepPade()`. */
  readonly method?: Method;
  /** Its boundaries. */
  readonly boundary?: Boundary | Boundaries;
}

/** Receivers on more azimuths than this, as on a map, are served by this many even radials. */
const MOST_RADIALS = 720;
const MAP_RADIALS = 360;

const IGNORES_BENDING = "N×2D keeps sound in its vertical plane";

const without = (settings: object, keys: readonly string[]): object => Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)));

/** For each radial by its azimuth, the receivers that it serves and its share in each. */
function radialsOf({ azimuths, grid }: Problem3d): Map<number, { receiver: number; share: number }[]> {
  const radials = new Map<number, { receiver: number; share: number }[]>();
  const serve = (azimuth: number, receiver: number, share: number): void => {
    if (!radials.has(azimuth)) radials.set(azimuth, []);
    radials.get(azimuth)!.push({ receiver, share });
  };
  const count = grid.azimuths ?? (new Set(azimuths).size > MOST_RADIALS ? MAP_RADIALS : undefined);
  azimuths.forEach((azimuth, receiver) => {
    if (count === undefined) return serve(azimuth, receiver, 1);
    const position = (azimuth * count) / 360;
    for (const radial of [Math.floor(position), Math.floor(position) + 1]) {
      const share = 1 - Math.abs(position - radial);
      if (share > 1e-9) serve(((radial % count) * 360) / count, receiver, share);
    }
  });
  return radials;
}

/**
 * Independent radials, each solved by a method of two dimensions. Between two radials a receiver gets a blend of their
 * intensities at its own range, and the phase of the nearer.
 */
export function nBy2d(options: NBy2dOptions = {}): Method3d {
  const { method, boundary } = record("method", options, ["method", "boundary"]);
  return {
    name: "n-by-2d",
    plan(problem) {
      const azimuths = radialsOf(problem).size;
      return { grid: { ...problem.grid, azimuths }, size: { radials: azimuths, bytes: 32 * problem.ranges.length * problem.z.length } };
    },
    solve(problem) {
      const { frequency, z, tolerance, estimateError, starter } = problem;
      const { crossStep, margin } = problem.grid;
      const [grid, limits] = [without(problem.grid, ["crossStep", "margin", "azimuths"]), without(problem.limits, ["memory"])];
      if (problem.given ?? crossStep ?? margin) throw new InputError("method", "N×2D with a given field, a crossStep or a margin", "none of them: its radials are independent");
      const radials = radialsOf(problem);
      const pressure = complexArray(problem.ranges.length * z.length);
      const [intensity, largestShare] = [new Float64Array(pressure.re.length), new Float64Array(problem.ranges.length)];
      const tally = new ReportTally();
      let [done, last] = [0, undefined as Report | undefined];
      for (const [azimuth, served] of radials) {
        const receivers = { ranges: served.map(({ receiver }) => problem.ranges[receiver]), depths: z };
        const onProgress = (): void => problem.progress({ pass: 1, fraction: done / radials.size });
        const settings = { frequency, tolerance, estimateError, starter, method, boundary, grid, limits, onProgress };
        const { re, im, report } = pressureField(problem.section(azimuth), { ...settings, source: { depth: problem.source }, receivers });
        served.forEach(({ receiver, share }, i) => {
          for (let k = 0, from = i * z.length, to = receiver * z.length; k < z.length; k++, from++, to++) {
            intensity[to] += share * (re.data[from] ** 2 + im.data[from] ** 2);
            if (share > largestShare[receiver]) [pressure.re[to], pressure.im[to]] = [re.data[from], im.data[from]];
          }
          largestShare[receiver] = Math.max(largestShare[receiver], share);
        });
        tally.add((last = report), `azimuth ${brief(azimuth)}°`);
        problem.progress({ pass: 1, fraction: ++done / radials.size });
      }
      intensity.forEach((blend, at) => {
        const gain = Math.sqrt(blend / (pressure.re[at] ** 2 + pressure.im[at] ** 2));
        if (gain < Infinity) [pressure.re[at], pressure.im[at]] = [gain * pressure.re[at], gain * pressure.im[at]];
      });
      const warnings = [...tally.warnings, ...bendingWarnings(problem, IGNORES_BENDING)];
      if (largestShare.some((share) => share < 1 - 1e-9)) {
        warnings.push({ code: "between-radials", message: `Receivers between the ${radials.size} radials are interpolated, which the estimate leaves out. grid.azimuths sets their number.` });
      }
      const size = { ...last!.size, radials: radials.size };
      return { pressure, report: { ...last!, method: `n-by-2d ${tally.method}`, grid: { ...last!.grid, azimuths: radials.size }, size, estimatedError: tally.estimatedError, warnings } };
    },
  };
}
