import { type ComplexArray, complexArray, subarray } from "../core/complex.js";
import { brief, InputError, NumericalError, type Warning } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import { type Column, DECIBELS_PER_NEPER } from "../core/medium.js";
import type { Method, Problem, Solution } from "../core/method.js";
import { boundsOf } from "../modes/bounds.js";
import { checkInside, firstChange, medianLevelChange, refuseMarchingSettings } from "../modes/level.js";
import { Contour } from "./contour.js";
import { greenFunction } from "./green.js";
import { hankelTransform } from "./transform.js";

/** Ranges within this factor share a contour. Far ones need fine steps and near ones a long tail, so no one contour suits all. */
const BAND = 16;
/** Beyond this many nepers the growth of J₀ off the axis costs more digits than the damping gains. */
const MOST_NEPERS = 26;

interface Pass {
  readonly pressure: ComplexArray;
  readonly size: Record<string, number>;
  readonly kernel: Solution["report"]["kernel"];
}

function integrate(problem: Problem, column: Column, nepers: number, pass: number): Pass {
  const { ranges, z, source, limits } = problem;
  const { fluid, slowest } = boundsOf(column);
  const separation = z.reduce((least, each) => Math.min(least, Math.abs(each - source)), Infinity);
  const distance = (i: number): number => Math.max(ranges[i], separation);
  if (distance(0) === 0) throw new InputError("receivers", "one at the source itself, where the pressure is infinite", "a range above 0, or another z");

  const bands: [start: number, end: number, contour: Contour][] = [];
  for (let end = ranges.length, start = end - 1; end > 0; end = start--) {
    while (start > 0 && BAND * distance(start - 1) >= distance(end - 1)) start--;
    // Layered solids have poles under the axis too, so among them the contour stays close to it.
    const shortest = column.layers.some(({ material, to }) => material.shearSpeed && to < Infinity) ? (100 * nepers) / Math.sqrt(fluid) : 0;
    const period = Math.max((2 + nepers / 12) * distance(end - 1), shortest);
    bands.push([start, end, new Contour({ largestWavenumber: Math.sqrt(slowest), period, nearest: distance(start), nepers })]);
  }
  const samples = bands.reduce((sum, [, , { count }]) => sum + count, 0);
  enforce(limits, "steps", samples, "wavenumbers");
  const phase = Math.sqrt(fluid) * distance(ranges.length - 1);
  const green = greenFunction(column, source, z, { accuracy: Math.max(1e-13, Math.min(1e-7, Math.exp(-nepers) / phase)), limits });
  enforce(limits, "work", bands.reduce((sum, [start, end, { count }]) => sum + count * (green.cells + (end - start) * z.length), 0), "terms");

  const pressure = complexArray(ranges.length * z.length);
  let done = 0;
  const advance = (count: number): void => problem.progress({ pass, fraction: (done += count) / samples });
  for (const [start, end, contour] of bands) {
    hankelTransform(green, contour, ranges.subarray(start, end), subarray(pressure, start * z.length, end * z.length), advance);
  }
  if (!pressure.re.every(Number.isFinite)) throw new NumericalError("wavenumber integration gave a pressure that is not finite");
  return { pressure, kernel: green.kernel, size: { wavenumbers: samples, cells: green.cells } };
}

function solve(problem: Problem): Solution {
  const { tolerance, z } = problem;
  refuseMarchingSettings(problem, "wavenumber");
  const change = firstChange(problem);
  if (change !== undefined) {
    throw new InputError("method", `"wavenumber", in a medium that has changed by range ${brief(change)} m`, "a level medium, or another method");
  }
  const column = problem.guide.column(0);
  checkInside("receivers", column, z[z.length - 1]);

  // Errors are relative to the strong parts of the field, so a quiet receiver calls for further passes.
  let nepers = Math.min(MOST_NEPERS - 3, Math.max(6, Math.log((30 * DECIBELS_PER_NEPER) / tolerance)));
  let pass = 1;
  let result = integrate(problem, column, problem.estimateError ? nepers : nepers + 3, pass);
  let estimatedError: number | undefined;
  while (problem.estimateError && !(estimatedError! <= tolerance) && nepers < MOST_NEPERS) {
    const finer = integrate(problem, column, (nepers = Math.min(MOST_NEPERS, nepers + (pass === 1 ? 3 : 5))), ++pass);
    [estimatedError, result] = [medianLevelChange(result.pressure, finer.pressure), finer];
  }
  const warnings: Warning[] = [];
  if (estimatedError! > tolerance) {
    warnings.push({ code: "tolerance-not-met", message: `The error is about ${brief(estimatedError!, 2)} dB: the field at the receivers is so weak that rounding shows.` });
  }
  return { pressure: result.pressure, report: { method: "wavenumber", grid: {}, size: result.size, kernel: result.kernel, tolerance, estimatedError, warnings } };
}

/**
 * The exact field of a level guide, fluid or elastic, at any distance from the source. Inside a solid it gives −σ_zz.
 *
 * @example
 * ```ts
 * pressureField(sea, { frequency: 100, source: { depth: 36 }, receivers, method: wavenumberIntegration() });
 * ```
 */
export function wavenumberIntegration(): Method {
  return { name: "wavenumber", solve };
}
