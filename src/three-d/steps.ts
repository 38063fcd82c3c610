import { DEGREE, quantile } from "../core/axis.js";
import { designSteps, type StepDesign } from "../pade/design.js";
import { firstRange, stepsTo } from "./march.js";
import type { Problem3d } from "./method.js";
import type { Survey3d } from "./survey.js";

/** The longest step (m) over which the medium may be frozen: the floor moves by a small part of a wavelength. */
export function frozenStep({ changesAlong, slope, wavelength }: Survey3d, accuracy: number): number {
  return changesAlong ? wavelength * Math.min(4, Math.max(0.75, 0.09 / slope)) * Math.sqrt(accuracy / 0.06) : Infinity;
}

/** A step (m) short enough that waves outside its band have been damped before they reach any but the nearest receivers. */
export function dampingStep(problem: Problem3d, along: Float64Array, wavelength: number, accuracy: number): number {
  return problem.given ? Infinity : Math.max(2 * wavelength, quantile(along, 0.05) / 4) * (accuracy / 0.06) ** 0.25;
}

/** The steepest sound to carry (radians from the direction of the march), given how far it may travel sideways of that. */
export function steepestAngle({ grid }: Problem3d, obliquity: number, accuracy: number): number {
  const vertical = Math.min(70, 45 - 2.5 * Math.log2(accuracy / 0.06)) * DEGREE;
  return grid.angle ? Math.min(85, grid.angle) * DEGREE : Math.min(80 * DEGREE, Math.acos(Math.cos(vertical) * Math.cos(Math.min(1.5, 1.3 * obliquity))));
}

/** Fits the steps of a march to `last` m, for waves up to an angle (radians) in a medium whose largest wavenumber is `high`·k₀. */
export function fitSteps(problem: Problem3d, last: number, wave: { k0: number; high: number; angle: number }, longest: number, accuracy: number): StepDesign & { to: number } {
  const { k0, high, angle } = wave;
  const { rangeStep, terms } = problem.grid;
  const { to, steps } = stepsTo(problem, Math.max(last, firstRange(problem) + 6 / k0), Math.min(longest, 1e5 / k0));
  const [low, length] = [high * Math.cos(angle), k0 * (to - firstRange(problem))];
  const request = { band: { low, high: high + 0.01 * (high - low) }, length, longestStep: k0 * longest, errorRate: (0.1 * accuracy) / length, outputError: accuracy / 8 };
  return { ...designSteps({ ...request, terms, steps: rangeStep === undefined ? undefined : steps }), to };
}
