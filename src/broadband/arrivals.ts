import { evenlySpaced } from "../core/axis.js";
import type { Column } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { Survey } from "../propagators/survey.js";

/** The share of the power, at each of the early and the late end, that a first window may leave out. */
const LEFT_OUT = 2e-3;

/** The time per metre of range of a ray with horizontal wavenumber κ: ∫k²/γ dz over ω∫κ/γ dz, where γ² = k² − κ². */
function slownessOf(squares: readonly number[], wavenumber: number, angularFrequency: number): number {
  let [time, range] = [0, 0];
  for (const square of squares) {
    if (square <= wavenumber ** 2) continue;
    // The floor stands for the integrable peak at a turning point.
    const weight = 1 / Math.sqrt(square - wavenumber ** 2 + 1e-4 * square);
    time += weight * square;
    range += weight * wavenumber;
  }
  return range > 0 ? time / (range * angularFrequency) : wavenumber / angularFrequency;
}

/** A guide of few modes has some near cut-off, which travel in the layers and at their speed. */
function layerSlowness({ layers }: Column, wavelength: number): number {
  return layers[0].to < 10 * wavelength ? 1 / Math.max(...layers.map(({ from, material }) => material.soundSpeed(from))) : Infinity;
}

/** The least and the most time per metre of range (s/m) of the sound that reaches the last receiver, judged by rays. */
export function slownesses(problem: Problem): [least: number, most: number] {
  const survey = new Survey(problem);
  const spectra = survey.spectra(survey.range);
  const bounds = spectra.map(({ rays, power }, index) => {
    const column = problem.guide.column((survey.range * index) / Math.max(1, spectra.length - 1));
    const { to, material } = column.layers[0];
    const squares = evenlySpaced(0, to, 200).map((z) => (column.angularFrequency / material.soundSpeed(z)) ** 2);
    const arrivals = rays.map(({ wavenumber }, i) => ({ slowness: slownessOf(squares, wavenumber, column.angularFrequency), power: power[i] }));
    arrivals.sort((a, b) => a.slowness - b.slowness);
    const firstPast = (list: typeof arrivals, sum = 0): number => list.find((each) => (sum += each.power) >= LEFT_OUT)!.slowness;
    const least = firstPast(arrivals);
    // A lossless guide rings for ever, so the first window stops at rays of about 60°.
    return [Math.min(least, layerSlowness(column, survey.wavelength)), Math.min(firstPast(arrivals.toReversed()), 2 * least)];
  });
  const mean = (side: number): number => bounds.reduce((sum, each) => sum + each[side], 0) / bounds.length;
  return [mean(0), mean(1)];
}
