import { brief, type Warning } from "../core/errors.js";
import type { Limits } from "../core/limits.js";
import type { Column } from "../core/medium.js";
import { type ModeWindow, spectrumOf } from "./spectrum.js";
import { Stack } from "./stack.js";

/** The least frequency (Hz) above the column's own at which the window holds a mode, if there is one within a factor of 2¹⁶. */
function cutOffFrequency(column: Column, window: ModeWindow, limits: Limits): number | undefined {
  const hasMode = (angularFrequency: number): boolean =>
    spectrumOf(new Stack({ ...column, angularFrequency }, { accuracy: 1e-7, limits }), window, { limits }).roots.length > 0;
  let [low, high] = [column.angularFrequency, 2 * column.angularFrequency];
  for (; !hasMode(high); [low, high] = [high, 2 * high]) if (high > 2 ** 15 * column.angularFrequency) return undefined;
  while (high > 1.0001 * low) {
    const middle = (low + high) / 2;
    [low, high] = hasMode(middle) ? [low, middle] : [middle, high];
  }
  return high / (2 * Math.PI);
}

/** The warning for a field that is asked of a guide with no mode. */
export function noModeWarning(column: Column, window: ModeWindow, limits: Limits): Warning {
  const frequency = cutOffFrequency(column, window, limits);
  const reason = frequency ? `The frequency is below the cut-off of the first mode, ${brief(frequency)} Hz` : "The guide has no cut-off frequency: it holds no mode in the window";
  return { code: "no-modes", message: `${reason}, so the sum is zero. Wavenumber integration or the parabolic equation gives the field that there is.` };
}
