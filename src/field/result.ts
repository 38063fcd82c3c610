import { part } from "../core/checks.js";
import { type Complex, type ComplexArray, complex } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { type Matrix, matrix } from "../core/matrix.js";
import type { Vertical } from "../core/medium.js";
import type { Report } from "../core/method.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";

/** Complex pressure on a grid of receivers, whether in the sea or the air. */
export interface Field {
  /** Whether z is a depth or a height. */
  readonly vertical: Vertical;
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Depth or height of the source, m. */
  readonly source: number;
  /** Ranges of the receivers, m, in the order asked for. */
  readonly ranges: Float64Array;
  /** Their depths or heights, m, in the order asked for. */
  readonly z: Float64Array;
  /** Real part of the pressure, by range and then z. The time factor is exp(−iωt), and the free field exp(ikR)/R. */
  readonly re: Matrix;
  /** Imaginary part of the pressure. */
  readonly im: Matrix;
  /** The pressure at range i and z j. */
  get(i: number, j: number): Complex;
  /** How it was computed, and how far to trust it. */
  readonly report: Report;
}

/** A {@link Field} whose z also goes by its own name, `depths` or `heights`. */
export type PressureField<V extends Vertical = "depth"> = Field & Readonly<Record<`${V}s`, Float64Array>>;

/** Wraps pressures that are stored range after range. */
export function fieldOf<V extends Vertical>(about: Omit<Field, "re" | "im" | "get"> & { vertical: V }, pressure: ComplexArray): PressureField<V> {
  const re = matrix(pressure.re, about.ranges.length, about.z.length);
  const im = matrix(pressure.im, about.ranges.length, about.z.length);
  const field: Field = { ...about, re, im, get: (i, j) => complex(re.get(i, j), im.get(i, j)) };
  const summary = (): string[] => [
    `Field at ${brief(about.frequency)} Hz, source at ${about.vertical} ${brief(about.source)} m`,
    describeValues("ranges", about.ranges, "m"),
    describeValues(`${about.vertical}s`, about.z, "m"),
    describeValues("transmission loss", transmissionLoss(field).data, "dB"),
    ...describeReport(about.report),
  ];
  return summarised({ ...field, [`${about.vertical}s`]: about.z } as PressureField<V>, summary, "plotField");
}

/** −20 log₁₀|p| in dB re 1 m. */
export const lossOf = (re: number, im: number): number => -10 * Math.log10(re * re + im * im);

/** Transmission loss, −20 log₁₀|p| in dB re 1 m, by range and then z. It is infinite where the pressure is zero, as at a free surface. */
export function transmissionLoss(field: Field): Matrix {
  const { re, im } = part("field", field, "get", "the result of pressureField()");
  const loss = new Float64Array(re.data.length);
  for (let i = 0; i < loss.length; i++) loss[i] = lossOf(re.data[i], im.data[i]);
  return matrix(loss, ...re.shape);
}
