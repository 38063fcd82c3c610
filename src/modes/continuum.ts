import { median } from "../core/axis.js";
import { abs, add, type ComplexArray, divide, multiply, subtract } from "../core/complex.js";
import { brief, type Warning } from "../core/errors.js";
import { DECIBELS_PER_NEPER, structuredExtent } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { isSolid, Stack } from "./stack.js";
import type { Modes } from "./mode-set.js";
import type { Summation } from "./sum.js";
import { trialAt, Wave } from "./wave.js";

const ANGLES = 24;

/**
 * Warns if sound steeper than the window reaches the receivers. Its intensity is estimated from the energy flux (Weston 1971): the rays
 * between θ and θ + dθ give 2 dθ/(rD) in a fluid of thickness D, less what the floor takes at each bounce, one in every 2D/tan θ.
 */
export function continuumWarning({ ranges, z, tolerance, limits }: Problem, set: Modes, { source }: Summation, pressure: ComplexArray): Warning[] {
  const { column } = set.stack;
  const index = column.layers.findIndex((layer) => !isSolid(layer) && layer.to > layer.from);
  if (index < 0 || set.lowest === 0) return [];
  const fluid = column.layers[index];
  const floor = Math.min(fluid.to, structuredExtent(column));
  const [thickness, k] = [floor - fluid.from, column.angularFrequency / fluid.material.soundSpeed(floor)];
  if (set.lowest >= k * k) return [];
  const below = new Stack({ ...column, near: "open", layers: [{ ...fluid, from: floor, to: floor }, ...column.layers.slice(index + 1)] }, { accuracy: 1e-6, limits });
  const [waves, wave] = [below.allocate(), new Wave()];
  const least = Math.acos(Math.sqrt(set.lowest) / k);
  const rays = Array.from({ length: ANGLES }, (_, i) => {
    const share = (i + 0.5) / ANGLES;
    const angle = least + (Math.PI / 2 - least) * share ** 3;
    below.sweepFromFar(trialAt({ re: (k * Math.cos(angle)) ** 2, im: 0 }), 0, waves);
    const incident = multiply({ re: 0, im: (k * Math.sin(angle)) / fluid.material.density(floor) }, wave.load(waves, 1).p);
    const reflection = abs(divide(subtract(incident, wave.v), add(incident, wave.v)));
    return { width: ((Math.PI / 2 - least) * 3 * share ** 2) / ANGLES, decay: (-Math.log(reflection + 1e-300) * Math.tan(angle)) / thickness };
  });
  const errors = ranges.map((range, i) => {
    const flux = rays.reduce((sum, { width, decay }) => sum + width * Math.exp(-decay * range), 0) * (2 / thickness) * (source === "line" ? (2 * Math.PI) / k : 1 / range);
    const intensity = median(z.map((_, j) => pressure.re[i * z.length + j] ** 2 + pressure.im[i * z.length + j] ** 2));
    // A wave of random phase moves the level by a median of about half its relative amplitude, in nepers.
    return 0.5 * DECIBELS_PER_NEPER * Math.sqrt(flux / intensity);
  });
  const last = errors.findLastIndex((error) => error > tolerance && error < Infinity);
  if (last < 0) return [];
  const message = `Sound steeper than the modes in the window may change the field by more than the tolerance out to range ${brief(ranges[last])} m.`;
  return [{ code: "continuous-spectrum", message: `${message} Add leaky modes, or use wavenumber integration.` }];
}
