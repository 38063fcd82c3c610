import { integer, part, record, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { type Matrix, matrix } from "../core/matrix.js";
import type { Vertical } from "../core/medium.js";
import { type JointReport, ReportTally } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { monitor, type Monitoring } from "./options.js";
import { fieldOf, type PressureField } from "./result.js";

/** The settings of {@link ensembleMean}. */
export interface EnsembleOptions extends Monitoring {
  /** The number of random fields. */
  readonly realisations: number;
  /** The seed of the first; the others count on from it. By default 0. */
  readonly seed?: number;
}

/** Means over the realisations of a random medium. */
export interface Ensemble<V extends Vertical = "depth"> {
  /** The root of the mean of |p|², as a real pressure. Its levels are those of the mean intensity. */
  readonly field: PressureField<V>;
  /** The standard error of those levels, dB, by range and then depth or height. */
  readonly standardError: Matrix;
  /** The mean of p itself, which is the coherent part. */
  readonly coherent: PressureField<V>;
  /** How the realisations were computed. */
  readonly report: JointReport;
}

const isSame = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((value, i) => value === b[i]);

/**
 * Averages fields over seeds, holding one at a time.
 *
 * @example
 * ```ts
 * const { field, standardError } = ensembleMean((seed) => pressureField(air.withSeed(seed), options), { realisations: 50 });
 * ```
 */
export function ensembleMean<V extends Vertical>(fieldFor: (seed: number) => PressureField<V>, options: EnsembleOptions): Ensemble<V> {
  if (typeof fieldFor !== "function") refuse("fieldFor", fieldFor, "a function from a seed to a field");
  const { realisations, seed = 0 } = record("options", options, ["realisations", "seed", "onProgress", "signal"]);
  const count = integer("realisations", realisations, 2, 1e7);
  const [tally, progress] = [new ReportTally(), monitor(options)];
  const realise = (each: number): PressureField<V> => part(`the field of seed ${each}`, fieldFor(each), "get", "the result of pressureField()");
  const first = realise(integer("seed", seed, 0));
  const { vertical, frequency, source, ranges, z } = first;
  const [re, im, mean, spread] = [0, 0, 0, 0].map(() => new Float64Array(first.re.data.length));
  for (let n = 0; n < count; n++) {
    const field = n === 0 ? first : realise(seed + n);
    if (!isSame(field.ranges, ranges) || !isSame(field.z, z)) throw new InputError(`the field of seed ${seed + n}`, "other receivers", `those of seed ${seed}`);
    field.re.data.forEach((real, at) => {
      // Welford's (1962) update of the mean and the sum of squared deviations.
      const intensity = real ** 2 + field.im.data[at] ** 2;
      const deviation = intensity - mean[at];
      mean[at] += deviation / (n + 1);
      spread[at] += deviation * (intensity - mean[at]);
      re[at] += real / count;
      im[at] += field.im.data[at] / count;
    });
    tally.add(field.report, `seed ${seed + n}`);
    progress({ pass: 1, fraction: (n + 1) / count });
  }
  const report = tally.report({ realisations: count });
  const about = { vertical: vertical as V, frequency, source, ranges, z, report: { ...first.report, estimatedError: report.estimatedError, warnings: report.warnings } };
  const errors = spread.map((sum, at) => (sum > 0 ? (10 * Math.LOG10E * Math.sqrt(sum / (count * (count - 1)))) / mean[at] : 0));
  const field = fieldOf(about, { re: mean.map(Math.sqrt), im: new Float64Array(mean.length) });
  const ensemble = { field, standardError: matrix(errors, ranges.length, z.length), coherent: fieldOf(about, { re, im }), report };
  return summarised(ensemble, () => ["Ensemble", describeValues("standard error", errors, "dB"), ...describeReport(report)]);
}
