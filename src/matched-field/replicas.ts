import { type Axis, expandAxis } from "../core/axis.js";
import { finite, nonNegative, record, refuse } from "../core/checks.js";
import { type ComplexArray, complexArray } from "../core/complex.js";
import type { Warning } from "../core/errors.js";
import { enforce, resolveLimits } from "../core/limits.js";
import { densityAt, type Environment, type Vertical } from "../core/medium.js";
import { ReportTally } from "../core/reports.js";
import { extremes } from "../core/summary.js";
import { FIELD_KEYS, type FieldOptions, monitor } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";

/** Where a phone is, beside its depth or height, from the origin of the environment's ranges. */
export interface PhoneOffset {
  /** Along the track, towards the sources, m; by default 0. */
  readonly x?: number;
  /** Across the track, m; by default 0. */
  readonly y?: number;
}

/** The settings of {@link replicas}: those of `pressureField`, with an array and a search in place of source and receivers. */
export interface ReplicaOptions<V extends Vertical = "depth"> extends Omit<FieldOptions<V>, "source" | "receivers"> {
  /** The phones: `{ depth, x, y }` in the sea, and `{ height, x, y }` in the air, m. */
  readonly array: readonly (PhoneOffset & Readonly<Record<V, number>>)[];
  /** The trial positions of the source: `{ ranges, depths }` or `{ ranges, heights }`, m. */
  readonly search: Readonly<Record<"ranges" | `${V}s`, Axis>>;
}

/** The pressure that each trial source would give at each phone. Its `re` and `im` run by range, then z, then phone. */
export interface Replicas extends ComplexArray {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The number of phones. */
  readonly phones: number;
  /** Ranges of the trial sources, m. */
  readonly ranges: Float64Array;
  /** Their depths or heights, m. */
  readonly z: Float64Array;
  /** The largest estimated error of any phone's field, dB. */
  readonly estimatedError?: number;
  /** What that estimate leaves out. */
  readonly warnings: readonly Warning[];
}

/** The medium as a phone at x (m) along the track sees it. Behind the origin it is that of the origin. */
function seenFrom<V extends Vertical>(environment: Environment<V>, x: number): Environment<V> {
  return {
    vertical: environment.vertical,
    waveguide(sounding) {
      const guide = environment.waveguide(sounding);
      const shifted = (range: number): number => Math.max(0, range + x);
      return {
        ...guide,
        column: (range) => guide.column(shifted(range)),
        stations: (range) => [0, ...guide.stations(shifted(range))].map((station) => station - x),
        warnings: (range) => guide.warnings(shifted(range)),
      };
    },
  };
}

/**
 * Replicas for matched-field processing, from one field for each phone. By reciprocity, the pressure at a phone from a source
 * is that at the source from the phone, with the wind reversed, times the density at the phone over that at the source.
 */
export function replicas<V extends Vertical>(environment: Environment<V>, options: ReplicaOptions<NoInfer<V>>): Replicas {
  const keys = [...FIELD_KEYS.filter((key) => key !== "source" && key !== "receivers"), "array", "search", "onProgress", "signal"];
  const { array, search, onProgress, ...rest } = record("options", options, keys);
  const { vertical } = environment;
  const limits = resolveLimits(rest.limits);
  if (!Array.isArray(array) || array.length === 0) refuse("array", array, `a list of phones, such as { ${vertical}: 50 }`);
  const ranges = expandAxis("search.ranges", record("search", search, ["ranges", `${vertical}s`]).ranges, limits);
  const z = expandAxis(`search.${vertical}s`, search[`${vertical}s`], limits);
  enforce(limits, "outputs", ranges.length * z.length * array.length, "values in the replicas");
  const azimuth = rest.azimuth === undefined ? undefined : finite("azimuth", rest.azimuth, "degrees") + 180;
  const guide = environment.waveguide({ frequency: rest.frequency, azimuth, reach: { range: extremes(ranges)[1], z: extremes(z)[1] } });
  const { re, im } = complexArray(ranges.length * z.length * array.length);
  const [tally, progress] = [new ReportTally(), monitor({ onProgress })];

  array.forEach((given, phone) => {
    const { x = 0, y = 0, [vertical]: position } = record(`array[${phone}]`, given, [vertical, "x", "y"]);
    const own = nonNegative(`array[${phone}].${vertical}`, position, "m");
    const distances = ranges.map((range) => Math.hypot(range - finite(`array[${phone}].x`, x, "m"), finite(`array[${phone}].y`, y, "m")));
    const call = { ...rest, azimuth, source: { [vertical]: own }, receivers: { ranges: distances, [`${vertical}s`]: z } } as unknown as FieldOptions<V>;
    const field = pressureField(x === 0 ? environment : seenFrom(environment, x), call);
    const density = densityAt(guide.column(Math.max(0, x)), own);
    ranges.forEach((range, i) => {
      const column = guide.column(range);
      for (let j = 0, at = i * z.length; j < z.length; j++, at++) {
        const ratio = density / densityAt(column, z[j]);
        re[at * array.length + phone] = ratio * field.re.data[at];
        im[at * array.length + phone] = ratio * field.im.data[at];
      }
    });
    tally.add(field.report, `phone ${phone}`);
    progress({ pass: 1, fraction: (phone + 1) / array.length });
  });
  return { frequency: rest.frequency, phones: array.length, ranges, z, re, im, estimatedError: tally.estimatedError, warnings: tally.warnings };
}
