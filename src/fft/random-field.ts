import { isList, nonNegative, positive, record, refuse } from "../core/checks.js";
import { complexArray } from "../core/complex.js";
import { seededRandom } from "../numerics/random.js";
import { checkLength, fftWavenumbers } from "./fft.js";
import { gridFft } from "./grid.js";

/** The settings of {@link randomField}. */
export interface RandomFieldOptions {
  /** The number of points along each axis: one, two, three or more. */
  readonly shape: readonly number[];
  /** The spacing along each axis, m. */
  readonly spacing: readonly number[];
  /** The spectral density at a wavenumber (rad/m) for each axis. Its integral over all of them, of both signs, is the variance. */
  readonly spectrum: (...wavenumbers: number[]) => number;
  /** The same seed gives the same field. */
  readonly seed: number;
}

/** One realisation of a homogeneous Gaussian field with a given spectrum: real, periodic and row-major. */
export function randomField(options: RandomFieldOptions): Float64Array {
  const { shape, spacing, spectrum, seed } = record("options", options, ["shape", "spacing", "spectrum", "seed"]);
  const plan = gridFft(shape);
  if (!isList(spacing) || spacing.length !== shape.length) refuse("spacing", spacing, `a list of ${shape.length}, one for each axis`);
  if (typeof spectrum !== "function") refuse("spectrum", spectrum, "a function of wavenumber");
  const axes = shape.map((size, axis) => fftWavenumbers(size, positive(`spacing[${axis}]`, spacing[axis], "m")));
  const cell = shape.reduce((volume, size, axis) => (volume * 2 * Math.PI) / (size * spacing[axis]), 1);
  const random = seededRandom(seed);
  const field = complexArray(checkLength("points of the field", plan.length));
  const wavenumbers = shape.map(() => 0);
  for (let at = 0; at < plan.length; at++) {
    for (let axis = shape.length - 1, rest = at; axis >= 0; rest = Math.floor(rest / shape[axis--])) wavenumbers[axis] = axes[axis][rest % shape[axis]];
    // Box and Muller (1958): each part has the cell's whole variance, since only the real part of the sum is kept.
    const amplitude = Math.sqrt(-2 * Math.log(1 - random()) * cell * nonNegative("spectrum", spectrum(...wavenumbers)));
    const phase = 2 * Math.PI * random();
    field.re[at] = amplitude * Math.cos(phase);
    field.im[at] = amplitude * Math.sin(phase);
  }
  plan.forward(field);
  return field.re;
}
