import { integer, isList, record, refuse } from "../core/checks.js";
import { type ComplexArray, complexArray, copyInto, subarray } from "../core/complex.js";
import { checkComplex, type Fft, fft, type FftOptions } from "./fft.js";

/** The settings of {@link gridFft}. */
export interface GridFftOptions extends FftOptions {
  /** The axes to transform; by default all. The others count the members of a batch. */
  readonly axes?: readonly number[];
}

/** Lines are copied this many at a time, so that every line of the cache is used whole. */
const BUNDLE = 8;

/** Applies a transform in place to every line of an array whose neighbours are `stride` apart. */
function alongAxis(plan: Fft, stride: number): (data: ComplexArray, direction: "forward" | "inverse") => void {
  const { length } = plan;
  const bundle = complexArray(BUNDLE * length);
  const lines = Array.from({ length: BUNDLE }, (_, line) => subarray(bundle, line * length, (line + 1) * length));
  const copy = (values: Float64Array, held: Float64Array, first: number, count: number, back: boolean): void => {
    for (let j = 0, at = first; j < length; j++, at += stride) {
      if (back) for (let line = 0; line < count; line++) values[at + line] = held[line * length + j];
      else for (let line = 0; line < count; line++) held[line * length + j] = values[at + line];
    }
  };
  return (data, direction) => {
    for (let slab = 0; slab < data.re.length; slab += length * stride) {
      if (stride === 1) plan[direction](subarray(data, slab, slab + length));
      for (let first = 0; stride > 1 && first < stride; first += BUNDLE) {
        const count = Math.min(BUNDLE, stride - first);
        copy(data.re, bundle.re, slab + first, count, false);
        copy(data.im, bundle.im, slab + first, count, false);
        for (let line = 0; line < count; line++) plan[direction](lines[line]);
        copy(data.re, bundle.re, slab + first, count, true);
        copy(data.im, bundle.im, slab + first, count, true);
      }
    }
  };
}

/**
 * Plans the transform of a row-major array of any number of dimensions, along all its axes or some.
 *
 * @example
 * ```ts
 * gridFft([rows, columns]).forward(data); // two-dimensional
 * gridFft([rows, columns], { axes: [0] }).forward(data); // a batch: every column
 * ```
 */
export function gridFft(shape: readonly number[], options: GridFftOptions = {}): Fft {
  if (!isList(shape) || shape.length === 0) refuse("shape", shape, "a list of sizes");
  const sizes = Array.from(shape, (size, axis) => integer(`shape[${axis}]`, size, 1));
  const { axes = sizes.map((_, axis) => axis), ...rest } = record("options", options, ["axes", "kernel", "backend"]);
  if (!Array.isArray(axes) || new Set(axes).size < axes.length) refuse("axes", axes, "a list of distinct axes");
  const product = (from: number): number => sizes.slice(from).reduce((a, b) => a * b, 1);
  const length = product(0);
  const sweeps = axes.map((axis, i) => alongAxis(fft(sizes[integer(`axes[${i}]`, axis, 0, sizes.length - 1)], rest), product(axis + 1)));
  const run = (direction: "forward" | "inverse") => (data: ComplexArray, out = data): void => {
    checkComplex("data", data, length);
    checkComplex("out", out, length);
    if (out !== data) copyInto(out, data);
    for (const sweep of sweeps) sweep(out, direction);
  };
  return { length, forward: run("forward"), inverse: run("inverse") };
}
