import type { Trace } from "../broadband/synthesis.js";
import { integer } from "../core/checks.js";
import { brief, NumericalError } from "../core/errors.js";
import type { Matrix } from "../core/matrix.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { largestMagnitude, type RunReport, type Warnings } from "./run.js";

/** The pressure on a plane at one time. */
export interface Snapshot {
  /** The time, s. */
  readonly time: number;
  /** The ranges of the window's nodes, m. */
  readonly ranges: Float64Array;
  /** Their heights, m. */
  readonly heights: Float64Array;
  /** Pa, by range and then height. */
  readonly pressure: Matrix;
}

/** Signals at a grid of receivers, in a window of time that travels with the wave. */
export interface Waveforms<Grid> {
  /** Ranges of the receivers, m. */
  readonly ranges: Float64Array;
  /** Their heights, m. */
  readonly heights: Float64Array;
  /** Their distances to the side, m: a single 0 except in three dimensions. */
  readonly offsets: Float64Array;
  /** The reduced times t − range/`reductionSpeed` of the samples, s. */
  readonly times: Float64Array;
  /** The speed of the window, m/s. */
  readonly reductionSpeed: number;
  /** Pressure by range, offset, height and time, the last changing fastest, Pa. */
  readonly pressure: Float64Array;
  /** How it was computed. */
  readonly report: RunReport<Grid>;
  /** The signal at range i, height j and offset k, in true time. */
  trace(i: number, j?: number, k?: number): Trace;
}

export function waveformsOf<Grid extends object, More>(parts: Omit<Waveforms<Grid>, "trace"> & More): Waveforms<Grid> & More {
  const { ranges, heights, offsets, times, reductionSpeed, pressure, report } = parts;
  const trace = (i: number, j = 0, k = 0): Trace => {
    const line = integer("range index", i, 0, ranges.length - 1) * offsets.length + integer("offset index", k, 0, offsets.length - 1);
    const at = (line * heights.length + integer("height index", j, 0, heights.length - 1)) * times.length;
    return { samples: pressure.subarray(at, at + times.length), sampleRate: (times.length - 1) / (times[times.length - 1] - times[0]), start: times[0] + ranges[i] / reductionSpeed };
  };
  return summarised({ ...parts, trace }, () => [
    "Waveforms; trace(i, j) reads one",
    describeValues("ranges", ranges, "m"),
    describeValues("heights", heights, "m"),
    describeValues("pressure", pressure, "Pa"),
    ...describeReport(report),
  ]);
}

/** Warns of a signal that is still strong after a share of the window. What is under a hundredth of the loudest at its range is passed over. */
export function checkEnds({ ranges, heights, times: { length }, pressure }: Waveforms<object>, share: number, setting: string, warnings: Warnings): void {
  const size = pressure.length / ranges.length;
  ranges.forEach((range, i) => {
    const loudest = largestMagnitude(pressure, i * size, (i + 1) * size);
    if (!Number.isFinite(loudest)) throw new NumericalError(`The march grew without bound before range ${brief(range)} m.`);
    for (let at = i * size; at < (i + 1) * size; at += length) {
      const late = largestMagnitude(pressure, at + Math.floor(share * length), at + length);
      if (late <= 0.01 * loudest || late <= 0.2 * largestMagnitude(pressure, at, at + length)) continue;
      warnings.add("signal-cut", `The window ends before the signal at range ${brief(range)} m and height ${brief(heights[(at / length) % heights.length])} m does. Raise ${setting}.`);
    }
  });
}
