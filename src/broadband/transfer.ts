import { type Axis, expandAxis } from "../core/axis.js";
import { integer, record } from "../core/checks.js";
import { type Complex, type ComplexArray, complexArray, elementAt } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import type { Environment, Vertical } from "../core/medium.js";
import { type JointReport, ReportTally } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { FIELD_KEYS, type FieldOptions, monitor, readRequest } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";

/** The options of `pressureField`, but for the frequency. */
export type BroadbandOptions<V extends Vertical = "depth"> = Omit<FieldOptions<V>, "frequency">;

export const BROADBAND_KEYS = [...FIELD_KEYS.filter((key) => key !== "frequency"), "onProgress", "signal"];

/** The field of a unit source at many frequencies. Its `re` and `im` run by frequency, then range, then depth or height. */
export interface TransferFunction extends ComplexArray {
  /** Whether z is a depth or a height. */
  readonly vertical: Vertical;
  /** Frequencies, Hz. */
  readonly frequencies: Float64Array;
  /** Ranges of the receivers, m. */
  readonly ranges: Float64Array;
  /** Their depths or heights, m. */
  readonly z: Float64Array;
  /** How it was computed. */
  readonly report: JointReport;
  /** The pressure at frequency n, range i and z j. */
  get(n: number, i: number, j: number): Complex;
}

export function transferOf(about: Omit<TransferFunction, "get">): TransferFunction {
  const { frequencies, ranges, z } = about;
  const get = (n: number, i: number, j: number): Complex =>
    elementAt(about, (integer("n", n, 0, frequencies.length - 1) * ranges.length + integer("i", i, 0, ranges.length - 1)) * z.length + integer("j", j, 0, z.length - 1));
  const axes = [describeValues("frequencies", frequencies, "Hz"), describeValues("ranges", ranges, "m"), describeValues(`${about.vertical}s`, z, "m")];
  return summarised({ ...about, get }, () => ["Transfer function", ...axes, ...describeReport(about.report)]);
}

/** The settings of {@link transferFunction}. */
export interface TransferOptions<V extends Vertical = "depth"> extends BroadbandOptions<V> {
  /** Frequencies in Hz: a list, or `{ from, to, step }`. */
  readonly frequencies: Axis;
}

/**
 * The field at each of many frequencies, by any method, each on its own grid. A job does the same on all cores.
 *
 * @example
 * ```ts
 * transferFunction(sea, { frequencies: [50, 100], source: { depth: 36 }, receivers: { ranges: [1000], depths: [46] } }).get(1, 0, 0);
 * ```
 */
export function transferFunction<V extends Vertical>(environment: Environment<V>, options: TransferOptions<NoInfer<V>>): TransferFunction {
  const { frequencies: axis, onProgress, ...rest } = record("options", options, ["frequencies", ...BROADBAND_KEYS]);
  const { problem, ranges, z } = readRequest(environment, { ...rest, frequency: 1 }, true);
  const frequencies = expandAxis("frequencies", axis, problem.limits);
  const size = ranges.length * z.length;
  enforce(problem.limits, "outputs", frequencies.length * size, "values in the transfer function");
  const { re, im } = complexArray(frequencies.length * size);
  const [tally, progress] = [new ReportTally(), monitor({ onProgress, signal: rest.signal })];
  frequencies.forEach((frequency, n) => {
    const field = pressureField(environment, { ...rest, frequency });
    re.set(field.re.data, n * size);
    im.set(field.im.data, n * size);
    tally.add(field.report, `${brief(frequency)} Hz`);
    progress({ pass: 1, fraction: (n + 1) / frequencies.length });
  });
  const { method, estimatedError, warnings } = tally;
  const report = { method, grid: { frequencies: frequencies.length }, estimatedError, warnings };
  return transferOf({ vertical: environment.vertical, frequencies, ranges, z, re, im, report });
}
