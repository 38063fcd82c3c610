// Results that are made of several fields in the air, or of one and its geometry.
import { type Axis, signedAxis } from "../core/axis.js";
import { part, positive, record } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { enforce, resolveLimits } from "../core/limits.js";
import { type Matrix, matrix } from "../core/matrix.js";
import { type JointReport, ReportTally } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { FIELD_KEYS, type FieldOptions, monitor } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";
import { type Field, type PressureField, transmissionLoss } from "../field/result.js";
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

/**
 * The field along each of several azimuths, by any method. No sound passes from one to another.
 *
 * @example
 * ```ts
 * const { fields } = azimuthFan(air, { frequency: 0.1, azimuths: [0, 90], source: { height: 0 }, receivers: { ranges: [200e3], heights: [0] } });
 * ```
 */
export function azimuthFan(air: Atmosphere, options: FanOptions): Fan {
  const { azimuths: axis, onProgress, ...rest } = record("options", options, ["azimuths", ...FIELD_KEYS.filter((key) => key !== "azimuth"), "onProgress", "signal"]);
  const limits = resolveLimits(rest.limits);
  const [azimuths, tally, progress] = [signedAxis("azimuths", axis, limits, "degrees"), new ReportTally(), monitor({ onProgress, signal: rest.signal })];
  const fields = Array.from(azimuths, (azimuth, n) => {
    const field = pressureField(air, { ...rest, azimuth });
    enforce(limits, "outputs", azimuths.length * field.re.data.length, "values in the fan");
    tally.add(field.report, `azimuth ${brief(azimuth)}°`);
    progress({ pass: 1, fraction: (n + 1) / azimuths.length });
    return field;
  });
  const report = tally.report({ azimuths: azimuths.length });
  return summarised({ azimuths, fields, report }, () => ["Fan of fields", describeValues("azimuths", azimuths, "degrees"), ...describeReport(report)]);
}
