import ndarray, { type NdArray } from "ndarray";
import { type Axis, expandAxis } from "../core/axis.js";
import { part, record } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import type { Matrix } from "../core/matrix.js";
import type { Between, Sections } from "../profiles/quantity.js";
import type { Rows } from "../profiles/table.js";

/**
 * A result, such as `field.re` or `transmissionLoss(field)`, as an ndarray over the same memory.
 *
 * @example
 * ```ts
 * toNdarray(transmissionLoss(field)).pick(null, 0); // the first depth, at every range
 * ```
 */
export function toNdarray(values: Matrix): NdArray<Float64Array> {
  const { data, shape, stride, offset } = part("values", values, "get", "the result of transmissionLoss()");
  return ndarray(data, [...shape], [...stride], offset);
}

/** Where the values of a gridded medium lie. */
export interface GriddedAxes {
  /** The rising range of each row, m. */
  readonly ranges: Axis;
  /** The rising depth or height of each column, m. */
  readonly z: Axis;
  /** What happens between ranges; by default `"linear"`. */
  readonly between?: Between;
}

/** An ndarray of any type and strides, by range and then depth or height, as a property of a medium such as `soundSpeed`. */
export function griddedProperty(values: Pick<NdArray, "shape" | "get">, axes: GriddedAxes): Sections<Rows> {
  const { between } = record("axes", axes, ["ranges", "z", "between"]);
  const [ranges, z] = [expandAxis("axes.ranges", axes.ranges, defaultLimits), expandAxis("axes.z", axes.z, defaultLimits)];
  const shape = String(part("values", values, "get", "an ndarray").shape);
  if (shape !== `${ranges.length},${z.length}`) {
    throw new InputError("values", `the shape [${shape}]`, `[${ranges.length},${z.length}], by range and then depth or height`);
  }
  return { ranges, between, profiles: Array.from(ranges, (_, i) => Array.from(z, (position, j) => [position, values.get(i, j)])) };
}
