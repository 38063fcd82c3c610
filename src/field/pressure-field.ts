import { locate } from "../core/axis.js";
import { part } from "../core/checks.js";
import { type ComplexArray, complexArray } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import type { Environment, Vertical } from "../core/medium.js";
import type { Method, Problem, Report } from "../core/method.js";
import { splitStepPade } from "../propagators/pade.js";
import { type FieldOptions, readRequest } from "./options.js";
import { fieldOf, type PressureField } from "./result.js";

const methodOf = ({ method = splitStepPade() }: { method?: Method }): Method => part("method", method, "solve", "splitStepPade()");

function withMediumWarnings(report: Report, { guide, ranges }: Problem, method: Method): Report {
  const message = `The method "${method.name}" meets the air above each piece of ground, but not the ground's slopes. Use splitStepPade() or terrainFollowing().`;
  const flattened = guide.terrain && !method.followsTerrain ? [{ code: "slopes-ignored", message }] : [];
  return { ...report, warnings: [...guide.warnings(ranges[ranges.length - 1]), ...flattened, ...report.warnings] };
}

/** Puts back the factor √ρ, if the medium left it out, in the pressures at one range (m) from index `at` on. */
function restoreAmplitude({ guide: { amplitude }, source }: Problem, range: number, z: Float64Array, { re, im }: ComplexArray, at: number): void {
  if (!amplitude) return;
  const atSource = amplitude(0, source);
  z.forEach((height, j) => {
    const factor = amplitude(range, height) / atSource;
    re[at + j] *= factor;
    im[at + j] *= factor;
  });
}

/** Where each of the caller's positions is among the distinct, rising ones. */
const indicesIn = (rising: Float64Array, given: Float64Array): Int32Array => Int32Array.from(given, (value) => locate(rising, value));

function gather(from: ComplexArray, start: number, indices: Int32Array, into: ComplexArray, at: number): void {
  for (let j = 0; j < indices.length; j++) {
    into.re[at + j] = from.re[start + indices[j]];
    into.im[at + j] = from.im[start + indices[j]];
  }
}

/**
 * The field of a point source, on a grid chosen to meet a tolerance, with a measured error.
 *
 * @example
 * ```ts
 * const field = pressureField(sea, {
 *   frequency: 25,
 *   source: { depth: 100 },
 *   receivers: { ranges: { from: 10, to: 4000, step: 10 }, depths: [30, 150] },
 * });
 * transmissionLoss(field).get(99, 0); // dB at 1000 m and 30 m
 * field.report.estimatedError; // dB
 * ```
 */
export function pressureField<V extends Vertical>(environment: Environment<V>, options: FieldOptions<NoInfer<V>>): PressureField<V> {
  const { problem, ranges, z } = readRequest(environment, options, true);
  const method = methodOf(options);
  const solution = method.solve(problem);
  let { pressure } = solution;
  if (problem.ranges !== ranges || problem.z !== z) {
    const columns = indicesIn(problem.z, z);
    pressure = complexArray(ranges.length * z.length);
    indicesIn(problem.ranges, ranges).forEach((row, i) => gather(solution.pressure, row * problem.z.length, columns, pressure, i * z.length));
  }
  ranges.forEach((range, i) => restoreAmplitude(problem, range, z, pressure, i * z.length));
  const report = withMediumWarnings(solution.report, problem, method);
  return fieldOf({ vertical: environment.vertical, frequency: options.frequency, source: problem.source, ranges, z, report }, pressure);
}

/** The pressure at one range. */
export interface FieldColumn extends ComplexArray {
  /** The range, m. */
  readonly range: number;
}

/** A field that is computed as it is iterated. Each column reuses the arrays of the one before: copy what you keep. */
export interface FieldStream extends Iterable<FieldColumn> {
  /** Depths or heights of the receivers, m, in the order asked for. */
  readonly z: Float64Array;
  /** How the field is computed, and how far to trust it. */
  readonly report: Report;
}

/**
 * As {@link pressureField}, one range at a time, so that memory does not grow with range. The grid is settled first, on a
 * sample of the receivers. The ranges must rise.
 *
 * @example
 * ```ts
 * for (const { range, re, im } of streamField(sea, options)) console.log(range, Math.hypot(re[0], im[0]));
 * ```
 */
export function streamField<V extends Vertical>(environment: Environment<V>, options: FieldOptions<NoInfer<V>>): FieldStream {
  const { problem, ranges, z } = readRequest(environment, options, false);
  const method = methodOf(options);
  if (!method.stream) throw new InputError("method", `"${method.name}", which does not march`, "a marching method, or a call of pressureField");
  if (problem.ranges !== ranges) throw new InputError("receivers.ranges", "ranges that fall or repeat", "rising ranges, since a march cannot go back");
  const { columns, report } = method.stream(problem);
  const indices = indicesIn(problem.z, z);
  return {
    z,
    report: withMediumWarnings(report, problem, method),
    *[Symbol.iterator]() {
      const ordered = complexArray(z.length);
      let i = 0;
      for (const column of columns) {
        gather(column, 0, indices, ordered, 0);
        restoreAmplitude(problem, ranges[i], z, ordered, 0);
        yield { range: ranges[i++], ...ordered };
      }
    },
  };
}
