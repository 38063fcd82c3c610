import { median } from "../core/axis.js";
import { type ComplexArray, complexArray, copyInto, scratchArray } from "../core/complex.js";
import { brief, LimitError, type Warning } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import { DECIBELS_PER_NEPER } from "../core/medium.js";
import type { Method, Problem, Report } from "../core/method.js";
import { march, type MarchPlan, type Propagator, stepsOf } from "./march.js";

/** Each pass aims at an error this many times smaller than the one before. */
const REFINEMENT = 4;
const MOST_PASSES = 9;
/** The error is measured on at most this many ranges, and this many depths, spread evenly over the receivers. */
const [PROBE_RANGES, PROBE_DEPTHS] = [1024, 24];

function thin(count: number, most: number): number[] {
  const [indices, kept]: [number[], number] = [[], Math.min(count, most)];
  for (let i = 0; i < kept; i++) indices.push(Math.floor(((i + 0.5) * count) / kept));
  return indices;
}

/**
 * How far apart two solutions are: the median |ΔTL| in dB. Levels can agree by chance while phases differ, the more
 * easily the fewer they are, so the complex difference sets a floor. Receivers where both are zero do not count.
 */
export function levelDifference(a: ComplexArray, b: ComplexArray): number {
  const [levels, pressures]: number[][] = [[], []];
  for (let i = 0; i < a.re.length; i++) {
    const [first, second] = [a.re[i] ** 2 + a.im[i] ** 2, b.re[i] ** 2 + b.im[i] ** 2];
    if (first === 0 && second === 0) continue;
    levels.push(Math.min(100, Math.abs(Math.log(first / second)) / 2));
    pressures.push(Math.sqrt(((a.re[i] - b.re[i]) ** 2 + (a.im[i] - b.im[i]) ** 2) / Math.max(first, second)));
  }
  if (levels.length === 0) return 0;
  return DECIBELS_PER_NEPER * Math.max(median(levels), median(pressures) * (0.4 + 0.8 / Math.sqrt(levels.length)));
}

/** One march, and its pressure at the probes. */
interface Pass {
  readonly plan: MarchPlan;
  readonly probes: ComplexArray;
}

/** Runs marches for one problem, and counts them. */
class Runner {
  readonly #problem: Problem;
  readonly #rows: number[];
  readonly #columns: number[];
  #passes = 0;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#rows = thin(problem.ranges.length, PROBE_RANGES);
    this.#columns = thin(problem.z.length, PROBE_DEPTHS);
  }

  march(plan: MarchPlan, ranges = this.#problem.ranges, z = this.#problem.z): Iterable<ComplexArray> {
    const pass = ++this.#passes;
    return march(plan, ranges, z, (fraction) => this.#problem.progress({ pass, fraction }));
  }

  /** Marches to the probes alone, or to every receiver if there is a place for the result. */
  run(plan: MarchPlan, result?: ComplexArray): Pass {
    const { ranges, z } = this.#problem;
    const [rows, columns] = [this.#rows, this.#columns];
    const probes = scratchArray(rows.length * columns.length);
    const pick = (values: Float64Array, indices: number[]): Float64Array => (indices.length === values.length ? values : Float64Array.from(indices, (i) => values[i]));
    let at = 0;
    for (const pressure of result ? this.march(plan) : this.march(plan, pick(ranges, rows), pick(z, columns))) {
      copyInto(result ?? probes, pressure, at);
      at += pressure.re.length;
    }
    for (let i = 0; result && i < probes.re.length; i++) {
      const index = rows[Math.floor(i / columns.length)] * z.length + columns[i % columns.length];
      probes.re[i] = result.re[index];
      probes.im[i] = result.im[index];
    }
    return { plan, probes };
  }
}

function checkedPlanner(propagator: Propagator, problem: Problem): (accuracy: number) => MarchPlan {
  const planner = propagator.planner(problem);
  return (accuracy) => {
    const plan = planner(accuracy);
    enforce(problem.limits, "points", plan.points, "grid points");
    enforce(problem.limits, "steps", stepsOf(plan), "range steps");
    enforce(problem.limits, "work", workOf(plan), "points times steps");
    return plan;
  };
}

const workOf = (plan: MarchPlan): number => plan.points * stepsOf(plan);

/** The relative error of pressure to aim at first. An error e shifts the median level by about 5e dB. */
const firstAccuracy = (tolerance: number): number => Math.max(1e-9, Math.min(0.02, tolerance / 16));

/** Ever finer passes, each with its estimated error (dB), until they stop gaining or reach a limit. */
function* refinements(propagator: Propagator, problem: Problem, runner: Runner, result?: ComplexArray): Generator<Pass & { error: number }> {
  const planFor = checkedPlanner(propagator, problem);
  let accuracy = firstAccuracy(problem.tolerance);
  let plan = planFor(accuracy);
  let coarse = runner.run(planFor(REFINEMENT * accuracy));
  const differences: number[] = [];
  while (differences.length < MOST_PASSES) {
    const fine = runner.run(plan, result);
    const difference = levelDifference(coarse.probes, fine.probes);
    // If errors fall by a ratio q, what is left is the difference over q − 1. The aim is 4; 3 is assumed, or less if seen.
    const ratio = Math.min(3, Math.max(1.5, (differences.at(-1) ?? Infinity) / difference || 3));
    // Two passes may also agree by chance, so a fall by far more than the aim is not believed.
    yield { ...fine, error: Math.max(difference, (differences.at(-1) ?? 0) / 16) / (ratio - 1) };
    differences.push(difference);
    if (differences.length > 3 && difference > 0.6 * differences[differences.length - 3]) return;
    try {
      plan = planFor((accuracy /= REFINEMENT));
    } catch (error) {
      if (error instanceof LimitError) return;
      throw error;
    }
    coarse = fine;
  }
}

/** Refines until the tolerance is met. */
function automatic(propagator: Propagator, problem: Problem, runner: Runner, result?: ComplexArray): [MarchPlan, number] {
  let last!: Pass & { error: number };
  for (last of refinements(propagator, problem, runner, result)) if (last.error <= problem.tolerance) break;
  return [last.plan, last.error];
}

/** Measures the caller's own grid against automatic ones, refined until they are the better or the dearer. */
function measured(propagator: Propagator, problem: Problem, runner: Runner, given: Pass): number {
  let error = NaN;
  const grid = propagator.dependsOnReference ? { referenceSpeed: given.plan.grid.referenceSpeed } : {};
  for (const reference of refinements(propagator, { ...problem, grid }, runner)) {
    const difference = levelDifference(given.probes, reference.probes);
    error = Math.hypot(difference, reference.error);
    const isDearer = reference.error < problem.tolerance / 2 && workOf(reference.plan) > workOf(given.plan);
    if (reference.error < difference / 3 || isDearer) break;
  }
  return error;
}

function settle(propagator: Propagator, problem: Problem, runner: Runner, result?: ComplexArray): [MarchPlan, Report] {
  const { tolerance, estimateError } = problem;
  const isFixed = Object.values(problem.grid).some((value) => value !== undefined);
  let plan: MarchPlan;
  let estimatedError: number | undefined;
  if (estimateError && !isFixed) [plan, estimatedError] = automatic(propagator, problem, runner, result);
  else {
    plan = checkedPlanner(propagator, problem)(firstAccuracy(tolerance));
    const pass = result || estimateError ? runner.run(plan, result) : undefined;
    if (pass && estimateError) estimatedError = measured(propagator, problem, runner, pass);
  }
  const warnings: Warning[] = [...plan.warnings];
  if (estimatedError !== undefined && estimatedError > tolerance) {
    const reason = isFixed ? "on the grid that was given" : "and finer grids gain too little or pass the limits";
    const message = `The estimated error is ${brief(estimatedError, 2)} dB, above the tolerance of ${tolerance} dB, ${reason}.`;
    warnings.push({ code: "tolerance-not-met", message });
  }
  const size = { points: plan.points, steps: stepsOf(plan) };
  return [plan, { method: propagator.name, grid: plan.grid, size, kernel: plan.kernel, tolerance, estimatedError, warnings }];
}

/** Makes a method from a propagator: it runs the marching loop, measures the error, and refines until the tolerance is met. */
export function marchingMethod(propagator: Propagator): Method {
  return {
    name: propagator.name,
    followsTerrain: propagator.followsTerrain,
    solve(problem) {
      const pressure = complexArray(problem.ranges.length * problem.z.length);
      return { pressure, report: settle(propagator, problem, new Runner(problem), pressure)[1] };
    },
    stream(problem) {
      const runner = new Runner(problem);
      const [plan, report] = settle(propagator, problem, runner);
      return { report, columns: { [Symbol.iterator]: () => runner.march(plan)[Symbol.iterator]() } };
    },
  };
}
