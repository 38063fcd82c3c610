import { type ComplexArray, complexArray, subarray } from "../core/complex.js";
import { brief, InputError, LimitError, NumericalError, type Warning } from "../core/errors.js";
import { enforce, enforceMemory } from "../core/limits.js";
import { extremes } from "../core/summary.js";
import { levelDifference } from "../propagators/converge.js";
import { type FieldPlan, type Grid3d, type Method3d, type Problem3d, type Report3d } from "./method.js";
import type { Sector } from "./sectors.js";
import { bendingWarnings } from "./survey.js";

/** A plane of the field in the middle of a march. Only the planes of the last steps are ever held. */
export interface PlaneStepper {
  advance(from: number, to: number): void;
  /** Adds the pressure at every receiver's depth, for a point within the last step. */
  read(along: number, across: number, pressure: ComplexArray): void;
  /** How far (m) the field is ahead of the steps' own distances, if it was started some way out. */
  readonly lead?: number;
  release?(): void;
}

/** A march in equal steps, laid out but not yet allocated. */
interface PlanePlan {
  readonly grid: Grid3d;
  readonly lines: number;
  readonly rows: number;
  readonly bytes: number;
  readonly to: number;
  readonly steps: number;
  readonly kernel: Report3d["kernel"];
  readonly warnings: readonly Warning[];
  start(): PlaneStepper;
}

/** A scheme that marches planes or cylinders. */
interface PlanePropagator {
  readonly name: string;
  /** The lowest order of its errors in the spacings. */
  readonly order: 2 | 4;
  /** Why its equation errs where sound is bent sideways, if it does. */
  readonly weakness?: string;
  sectors(problem: Problem3d): Sector[];
  /** Lays out a march for a relative error of pressure, tightening every source of error together. */
  plan(problem: Problem3d, sector: Sector, accuracy: number): PlanePlan;
}

const MOST_PASSES = 6;
/** At most this many values are compared to measure the error. */
const PROBES = 20000;

/** Where a march begins: at the source, or at the field that was given. */
export const firstRange = ({ given }: Problem3d): number => given?.range ?? 0;

/** The end of a march and its number of steps: whole steps of the caller's, or equal ones no longer than the automatic one. */
export function stepsTo(problem: Problem3d, last: number, automatic: number): { to: number; steps: number; step: number } {
  const [from, { rangeStep }] = [firstRange(problem), problem.grid];
  const length = Math.max(last - from, Math.min(automatic, rangeStep ?? Infinity) / 1000);
  const steps = Math.ceil((length / (rangeStep ?? automatic)) * (1 - 1e-12));
  enforce(problem.limits, "steps", steps, "range steps");
  const step = rangeStep ?? length / steps;
  return { to: from + steps * step, steps, step };
}

function checkLimits({ limits }: Problem3d, { lines, rows, steps, bytes }: PlanePlan): void {
  enforce(limits, "points", Math.max(lines, rows), "grid points along one direction");
  enforceMemory(limits, bytes);
  enforce(limits, "work", lines * rows * steps, "points times steps");
}

/** Marches through one sector, and writes the pressure at its receivers. */
function marchSector(problem: Problem3d, { receivers, along, across }: Sector, plan: PlanePlan, pressure: ComplexArray, onStep: () => void): void {
  const [from, depths] = [firstRange(problem), problem.z.length];
  const stepper = plan.start();
  try {
    for (let step = 1, next = 0; step <= plan.steps; step++) {
      const [start, end] = [step - 1, step].map((each) => from + ((plan.to - from) * each) / plan.steps);
      stepper.advance(start, end);
      for (; next < along.length && (along[next] <= end + (stepper.lead ?? 0) || step === plan.steps); next++) {
        const values = subarray(pressure, receivers[next] * depths, (receivers[next] + 1) * depths);
        stepper.read(along[next], across[next], values);
        if (!values.re.every((re, k) => Math.abs(re) + Math.abs(values.im[k]) < 1e30)) throw new NumericalError(`The march grew without bound before ${brief(along[next])} m.`);
      }
      onStep();
    }
  } finally {
    stepper.release?.();
  }
}

function describePlans(plans: readonly PlanePlan[]): FieldPlan {
  const { grid, lines, rows, bytes } = plans.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  return { grid, size: { points: lines * rows, steps: plans.reduce((sum, { steps }) => sum + steps, 0), sectors: plans.length, bytes: Math.round(bytes) } };
}

/** The caller's spacings, √2 times as long. */
function coarsened(grid: Grid3d): Grid3d {
  const [verticalStep, crossStep, rangeStep] = [grid.verticalStep, grid.crossStep, grid.rangeStep].map((step) => step && step * Math.SQRT2);
  return { ...grid, verticalStep, crossStep, rangeStep, azimuths: grid.azimuths && 2 * Math.ceil(grid.azimuths / Math.SQRT2 / 2) };
}

function probesOf({ re, im }: ComplexArray): ComplexArray {
  const count = Math.min(PROBES, re.length);
  // Steps of the golden ratio fall in with no period of the receivers' grid.
  const pick = (values: Float64Array): Float64Array => new Float64Array(count).map((_, i) => values[count === re.length ? i : Math.floor(((i * 0.6180339887) % 1) * re.length)]);
  return { re: pick(re), im: pick(im) };
}

/** The relative error of pressure to aim at first. An error e shifts the median level by about 5e dB. */
const firstAccuracy = ({ tolerance }: Problem3d): number => Math.min(0.25, tolerance / 8);

/** Makes a method from a propagator: it marches each sector, measures the error, and refines by √2 until the tolerance is met. */
export function planeMethod(propagator: PlanePropagator): Method3d {
  const { name, order, weakness } = propagator;
  const gain = Math.SQRT2 ** order;

  function sectorsOf(problem: Problem3d): Sector[] {
    const sectors = propagator.sectors(problem);
    const [nearest] = extremes(sectors.map(({ along }) => along[0]));
    if (nearest >= firstRange(problem) - 1e-6) return sectors;
    throw new InputError("receivers", `one ${brief(nearest)} m along the march`, `none behind its start at ${brief(firstRange(problem))} m`);
  }

  function solve(problem: Problem3d): ReturnType<Method3d["solve"]> {
    const { tolerance, estimateError } = problem;
    const sectors = sectorsOf(problem);
    const layOut = (accuracy: number, grid = problem.grid): PlanePlan[] => {
      const plans = sectors.map((sector) => propagator.plan({ ...problem, grid }, sector, accuracy));
      for (const plan of plans) checkLimits(problem, plan);
      return plans;
    };
    let pass = 0;
    const run = (plans: PlanePlan[]): ComplexArray => {
      const pressure = complexArray(problem.ranges.length * problem.z.length);
      const total = describePlans(plans).size.steps;
      let done = 0;
      problem.progress({ pass: ++pass, fraction: 0 });
      plans.forEach((plan, i) => marchSector(problem, sectors[i], plan, pressure, () => problem.progress({ pass, fraction: ++done / total })));
      return pressure;
    };

    const isFixed = Object.values(problem.grid).some((value) => value !== undefined);
    let accuracy = firstAccuracy(problem);
    let plans = layOut(accuracy);
    let coarse = estimateError ? probesOf(run(layOut(gain * accuracy, coarsened(problem.grid)))) : undefined;
    let pressure = run(plans);
    let estimatedError: number | undefined;
    while (coarse) {
      // If errors fall by a ratio q, what is left is the difference over q − 1. Of a fourth-order scheme's 4, 3 is assumed.
      const error = levelDifference(coarse, (coarse = probesOf(pressure))) / Math.min(2, gain - 1);
      const isStuck = error > 0.9 * (estimatedError ?? Infinity);
      estimatedError = error;
      if (error <= tolerance || isFixed || isStuck || pass >= MOST_PASSES) break;
      try {
        plans = layOut((accuracy /= gain));
      } catch (refusal) {
        if (refusal instanceof LimitError) break;
        throw refusal;
      }
      pressure = run(plans);
    }

    const warnings = [...new Map(plans.flatMap((plan) => plan.warnings).map((warning) => [warning.code, warning])).values()];
    if (weakness) warnings.push(...bendingWarnings(problem, weakness));
    const furthest = problem.ranges.indexOf(extremes(problem.ranges)[1]);
    warnings.push(...problem.section(problem.azimuths[furthest]).waveguide(problem).warnings(problem.ranges[furthest]));
    if (estimatedError !== undefined && estimatedError > tolerance) {
      const reason = isFixed ? "on the grid that was given" : "and finer grids gain too little or pass the limits";
      warnings.push({ code: "tolerance-not-met", message: `The estimated error is ${brief(estimatedError, 2)} dB, above the tolerance of ${tolerance} dB, ${reason}.` });
    }
    return { pressure, report: { method: name, ...describePlans(plans), kernel: plans[0].kernel, tolerance, estimatedError, warnings } };
  }

  return { name, solve, plan: (problem) => describePlans(sectorsOf(problem).map((sector) => propagator.plan(problem, sector, firstAccuracy(problem)))) };
}
