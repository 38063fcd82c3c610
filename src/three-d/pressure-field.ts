import { integer, part } from "../core/checks.js";
import { type Complex, elementAt } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { type Matrix, matrix } from "../core/matrix.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { lossOf } from "../field/result.js";
import { cartesianPade } from "./cartesian/pade.js";
import type { FieldPlan, Method3d, Report3d } from "./method.js";
import { type Field3dOptions, type HorizontalAxis, readRequest3d } from "./options.js";
import type { Ocean3d } from "./sea.js";

/** Complex pressure on a map, a line or an arc, at some depths. */
export interface Field3d {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The source's x, y and depth, m. */
  readonly source: Readonly<Record<"x" | "y" | "depth", number>>;
  /** x and y, or azimuth and range. */
  readonly axes: readonly [HorizontalAxis, HorizontalAxis];
  /** Depths of the receivers, m, in the order asked for. */
  readonly depths: Float64Array;
  /** Depth of the sea floor at the receivers, m. */
  readonly floor: Matrix;
  /** Real part of the pressure, along the two axes and then depth. The time factor is exp(−iωt), and the free field exp(ikR)/R. */
  readonly re: Float64Array;
  /** Imaginary part of the pressure. */
  readonly im: Float64Array;
  /** The pressure at index i of the first axis, j of the second, and depth k, which is by default the first. */
  get(i: number, j: number, k?: number): Complex;
  /** How it was computed, and how far to trust it. */
  readonly report: Report3d;
}

const methodOf = ({ method = cartesianPade() }: Field3dOptions): Method3d => part("method", method, "plan", "cartesianPade(), or nBy2d({ method }) for a method of two dimensions");

/** The grid and the memory that {@link pressureField} would begin with. It allocates neither, and refuses neither. */
export function planField(sea: Ocean3d, options: Field3dOptions): FieldPlan {
  const { problem } = readRequest3d(sea, options);
  return methodOf(options).plan(problem);
}

/**
 * The field of a point source in three dimensions, on a grid chosen to meet a tolerance, with a measured error.
 *
 * @example
 * ```ts
 * const field = pressureField(wedge, {
 *   frequency: 25,
 *   source: { depth: 100 },
 *   receivers: { x: { from: 1000, to: 25000, step: 50 }, y: 0, depths: 30 },
 * });
 * transmissionLoss(field).get(80, 0); // dB at x = 5000 m
 * ```
 */
export function pressureField(sea: Ocean3d, options: Field3dOptions): Field3d {
  const { problem, axes, source, floors } = readRequest3d(sea, options);
  const { pressure, report } = methodOf(options).solve(problem);
  const { frequency, z } = problem;
  const [rows, columns] = axes.map(({ values }) => values.length);
  const get = (i: number, j: number, k = 0): Complex =>
    elementAt(pressure, (integer("i", i, 0, rows - 1) * columns + integer("j", j, 0, columns - 1)) * z.length + integer("k", k, 0, z.length - 1));
  return summarised({ frequency, source, axes, depths: z, floor: matrix(floors, rows, columns), ...pressure, get, report }, () => [
    `Field at ${brief(frequency)} Hz, source at x ${brief(source.x)} m, y ${brief(source.y)} m, depth ${brief(source.depth)} m`,
    ...axes.map(({ name, values, unit }) => describeValues(name, values, unit)),
    describeValues("depths", z, "m"),
    describeValues("transmission loss", pressure.re.map((re, i) => lossOf(re, pressure.im[i])), "dB"),
    ...describeReport(report),
  ]);
}

/** Transmission loss, −20 log₁₀|p| in dB re 1 m, along the two axes, at the depth with the given index. */
export function transmissionLoss(field: Field3d, depthIndex = 0): Matrix {
  const { re, im, depths, floor } = part("field", field, "get", "the result of pressureField()");
  integer("depthIndex", depthIndex, 0, depths.length - 1);
  return matrix(floor.data.map((_, i) => lossOf(re[i * depths.length + depthIndex], im[i * depths.length + depthIndex])), ...floor.shape);
}

/** The loss (dB) of the mean of |p|² over those of the receivers' depths that are in the water. It is infinite where none is, as on land. */
export function depthAveragedLoss(field: Pick<Field3d, "re" | "im" | "depths" | "floor">): Matrix {
  const { re, im, depths, floor } = field;
  part("field.floor", floor, "get", "the result of pressureField()");
  const lossAt = (bottom: number, receiver: number): number => {
    let [sum, count] = [0, 0];
    for (let k = 0, at = receiver * depths.length; k < depths.length; k++, at++) {
      if (bottom > 0 && depths[k] <= bottom) [sum, count] = [sum + re[at] ** 2 + im[at] ** 2, count + 1];
    }
    return -10 * Math.log10(sum / Math.max(1, count));
  };
  return matrix(floor.data.map(lossAt), ...floor.shape);
}
