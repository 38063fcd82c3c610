// Results that are made of several fields in the air, or of one and its geometry.
import { type Axis, type EvenAxis, expandAxis } from "../core/axis.js";
import { finite, integer, isList, isRecord, part, positive, record } from "../core/checks.js";
import { brief, type Warning } from "../core/errors.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import { type Matrix, matrix } from "../core/matrix.js";
import { ReportTally } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { FIELD_KEYS, type FieldOptions, monitor } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";
import { type Field, fieldOf, type PressureField, transmissionLoss } from "../field/result.js";
import type { Atmosphere } from "./atmosphere.js";

/** The settings of {@link relativeLevel}. */
export interface RelativeLevelOptions {
  /** The air, whose terrain then enters the distance from the source. */
  readonly atmosphere?: Atmosphere;
  /** A fixed distance (m) to take the free field at, in place of each receiver's own. */
  readonly distance?: number;
}

/** The level relative to the lossless free field, 20 log₁₀(|p|R) in dB, by range and then height. */
export function relativeLevel(field: Field, options: RelativeLevelOptions = {}): Matrix {
  const { atmosphere, distance } = record("options", options, ["atmosphere", "distance"]);
  if (distance !== undefined) positive("distance", distance, "m");
  if (atmosphere !== undefined) part("atmosphere", atmosphere, "terrain", "the result of atmosphere()");
  const [loss, { ranges, z, source }] = [transmissionLoss(field), field];
  const rises = ranges.map((range) => (atmosphere ? atmosphere.terrain(range) - atmosphere.terrain(0) : 0));
  const levels = loss.data.map((value, at) => {
    const i = Math.floor(at / z.length);
    return 20 * Math.log10(distance ?? Math.hypot(ranges[i], rises[i] + z[at % z.length] - source)) - value;
  });
  return matrix(levels, ranges.length, z.length);
}

/** How a result over many fields was computed. */
export interface JointReport {
  /** Name of the method. */
  readonly method: string;
  /** The number of fields, by what they run over. */
  readonly grid: Readonly<Record<string, number>>;
  /** The largest estimated error of any one field, dB. */
  readonly estimatedError?: number;
  /** The first warning of each kind, with the number of fields that gave it. */
  readonly warnings: readonly Warning[];
}

const reportOf = ({ method, estimatedError, warnings }: ReportTally, grid: JointReport["grid"]): JointReport => ({ method, grid, estimatedError, warnings });

/** Azimuths may be negative, which positions may not. */
export function expandAzimuths(field: string, azimuths: Axis, limits: Limits): Float64Array {
  if (isList(azimuths) && azimuths.length > 0) return Float64Array.from(azimuths, (value, i) => finite(`${field}[${i}]`, value, "degrees"));
  if (!isRecord(azimuths)) return Float64Array.of(finite(field, azimuths, "degrees"));
  const { from, to } = azimuths as unknown as EvenAxis;
  const shift = 360 * Math.ceil(Math.max(0, -finite(`${field}.from`, from, "degrees"), -finite(`${field}.to`, to, "degrees")) / 360);
  return expandAxis(field, { ...(azimuths as unknown as EvenAxis), from: from + shift, to: to + shift }, limits).map((azimuth) => azimuth - shift);
}

/** The settings of {@link azimuthFan}. */
export interface FanOptions extends Omit<FieldOptions<"height">, "azimuth"> {
  /** Degrees clockwise from north: a list, or `{ from, to, step }`. */
  readonly azimuths: Axis;
}

/** Fields along several bearings. */
export interface Fan {
  /** Degrees clockwise from north. */
  readonly azimuths: Float64Array;
  /** The field along each. */
  readonly fields: readonly PressureField<"height">[];
  /** How they were computed. */
  readonly report: JointReport;
}

/** The field along each of several azimuths, by any method. No sound passes from one to another. */
export function azimuthFan(air: Atmosphere, options: FanOptions): Fan {
  const { azimuths: axis, onProgress, ...rest } = record("options", options, ["azimuths", ...FIELD_KEYS.filter((key) => key !== "azimuth"), "onProgress", "signal"]);
  const limits = resolveLimits(rest.limits);
  const [azimuths, tally, progress] = [expandAzimuths("azimuths", axis, limits), new ReportTally(), monitor({ onProgress, signal: rest.signal })];
  const fields = Array.from(azimuths, (azimuth, n) => {
    const field = pressureField(air, { ...rest, azimuth });
    enforce(limits, "outputs", azimuths.length * field.re.data.length, "values in the fan");
    tally.add(field.report, `azimuth ${brief(azimuth)}°`);
    progress({ pass: 1, fraction: (n + 1) / azimuths.length });
    return field;
  });
  const report = reportOf(tally, { azimuths: azimuths.length });
  return summarised({ azimuths, fields, report }, () => ["Fan of fields", describeValues("azimuths", azimuths, "degrees"), ...describeReport(report)]);
}

/** The settings of {@link turbulentEnsemble}. */
export interface EnsembleOptions extends FieldOptions<"height"> {
  /** The number of random fields. */
  readonly realisations: number;
  /** The seed of the first; the others count on from it. By default 0. */
  readonly seed?: number;
}

/** Means over turbulence, by range and then height. */
export interface Ensemble {
  /** The root of the mean of |p|², as a real pressure. Its levels are those of the mean intensity. */
  readonly field: PressureField<"height">;
  /** The standard error of those levels, dB. */
  readonly standardError: Matrix;
  /** The mean of p itself, which is the coherent part. */
  readonly coherent: PressureField<"height">;
  /** How the realisations were computed. */
  readonly report: JointReport;
}

/** The mean field over realisations of an atmosphere's turbulence, by any marching method. */
export function turbulentEnsemble(air: Atmosphere, options: EnsembleOptions): Ensemble {
  part("environment", air, "withSeed", "the result of atmosphere()");
  const { realisations, seed = 0, onProgress, ...rest } = record("options", options, ["realisations", "seed", ...FIELD_KEYS, "onProgress", "signal"]);
  const count = integer("realisations", realisations, 2, 1e7);
  const [tally, progress] = [new ReportTally(), monitor({ onProgress, signal: rest.signal })];
  const first = pressureField(air.withSeed(integer("seed", seed, 0)), rest);
  const [re, im, mean, spread] = [0, 0, 0, 0].map(() => new Float64Array(first.re.data.length));
  for (let n = 0; n < count; n++) {
    const field = n === 0 ? first : pressureField(air.withSeed(seed + n), rest);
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
  const report = reportOf(tally, { realisations: count });
  const { frequency, source, ranges, z } = first;
  const about = { vertical: "height" as const, frequency, source, ranges, z, report: { ...first.report, estimatedError: report.estimatedError, warnings: report.warnings } };
  const errors = spread.map((sum, at) => (sum > 0 ? (10 * Math.LOG10E * Math.sqrt(sum / (count * (count - 1)))) / mean[at] : 0));
  const field = fieldOf(about, { re: mean.map(Math.sqrt), im: new Float64Array(mean.length) });
  const ensemble = { field, standardError: matrix(errors, ranges.length, z.length), coherent: fieldOf(about, { re, im }), report };
  return summarised(ensemble, () => ["Turbulent ensemble", describeValues("standard error", errors, "dB"), ...describeReport(report)]);
}
