import { integer, part, refuse } from "../core/checks.js";
import { complexArray } from "../core/complex.js";
import { InputError, type Warning } from "../core/errors.js";
import { type Matrix, matrix } from "../core/matrix.js";
import { type Field, lossOf } from "./result.js";

/** Means over the realisations of a random medium, by range and then depth or height. */
export interface EnsembleMean {
  /** The transmission loss of the mean intensity, dB. */
  readonly incoherent: Matrix;
  /** The transmission loss of the mean pressure, dB. */
  readonly coherent: Matrix;
  /** The standard error of `incoherent`, from the spread of the realisations, dB. */
  readonly standardError: Matrix;
  /** The first warning of each kind. */
  readonly warnings: readonly Warning[];
}

/** Averages the fields for the seeds 0 to `count` − 1, holding one at a time. */
export function ensembleMean(count: number, fieldFor: (seed: number) => Field): EnsembleMean {
  integer("count", count, 2);
  if (typeof fieldFor !== "function") refuse("fieldFor", fieldFor, "a function from a seed to a field");
  const realise = (seed: number): Field => part(`the field of seed ${seed}`, fieldFor(seed), "get", "the result of pressureField()");
  let field = realise(0);
  const { ranges, z } = field;
  const mean = complexArray(ranges.length * z.length);
  const [intensity, square] = [mean.re.slice(), mean.re.slice()];
  const warnings = new Map<string, Warning>();
  const isSame = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((value, i) => value === b[i]);
  for (let seed = 0; seed < count; seed++) {
    if (seed > 0) field = realise(seed);
    if (!isSame(field.ranges, ranges) || !isSame(field.z, z)) throw new InputError(`the field of seed ${seed}`, "other receivers", "those of seed 0");
    field.re.data.forEach((re, i) => {
      const im = field.im.data[i];
      mean.re[i] += re / count;
      mean.im[i] += im / count;
      intensity[i] += (re * re + im * im) / count;
      square[i] += (re * re + im * im) ** 2 / count;
    });
    for (const warning of field.report.warnings) if (!warnings.has(warning.code)) warnings.set(warning.code, warning);
  }
  const table = (value: (each: number, i: number) => number): Matrix => matrix(intensity.map(value), ranges.length, z.length);
  return {
    incoherent: table((each) => -10 * Math.log10(each)),
    coherent: table((_, i) => lossOf(mean.re[i], mean.im[i])),
    standardError: table((each, i) => (each === 0 ? 0 : 10 * Math.LOG10E * Math.sqrt(Math.max(0, square[i] / each ** 2 - 1) / (count - 1)))),
    warnings: [...warnings.values()],
  };
}
