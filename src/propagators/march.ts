import { type ComplexArray, complexArray } from "../core/complex.js";
import { brief, NumericalError, type Warning } from "../core/errors.js";
import type { Grid, Problem, Report } from "../core/method.js";

/** A run of equal steps. */
export interface Stage {
  /** Its first range, m. */
  readonly from: number;
  /** Its last range, m. */
  readonly to: number;
  /** The number of steps. */
  readonly steps: number;
}

/** A field in the middle of a march. */
export interface Stepper {
  /** Takes one step, between two ranges (m), in the stage with the given index. */
  advance(from: number, to: number, stage: number): void;
  /** Writes the pressure at each receiver's z, for a range (m) within the last step. */
  read(range: number, pressure: ComplexArray): void;
  /** Called once when the march ends, however it ends. */
  release?(): void;
}

/** A march, laid out but not yet allocated. */
export interface MarchPlan {
  /** Its settings, for the report. */
  readonly grid: Grid;
  /** The number of points across the guide. */
  readonly points: number;
  /** Stages that adjoin, from range 0 to the last receiver or beyond. */
  readonly stages: readonly Stage[];
  /** Which arithmetic it runs on. */
  readonly kernel: Report["kernel"];
  /** What an estimate of its error would leave out. */
  readonly warnings: readonly Warning[];
  /** The pressure past which the march must have grown without bound; by default 10³⁰. */
  readonly ceiling?: number;
  /** What would make this march grow, and the remedy, to finish the message of that error. */
  readonly causeOfGrowth?: string;
  /** Allocates, and sets up the field at range 0, for receivers at these rising z (m). */
  start(z: Float64Array): Stepper;
}

/** A marching scheme. `marchingMethod` adds the loop, the estimate of error and the refinement. */
export interface Propagator {
  /** Its name in reports and scenarios. */
  readonly name: string;
  /** True if its equation depends on the reference speed, so that a caller's grid is measured against others with the same one. */
  readonly dependsOnReference?: boolean;
  /** True if it takes the slopes of `Waveguide.terrain` into account. */
  readonly followsTerrain?: boolean;
  /**
   * Studies a problem, and returns a function that lays out a march for a relative error of pressure. It must honour
   * `problem.grid`, and otherwise tighten every source of error together, since only differences can be measured.
   */
  planner(problem: Problem): (accuracy: number) => MarchPlan;
}

export const stepsOf = ({ stages }: MarchPlan): number => stages.reduce((sum, { steps }) => sum + steps, 0);

/**
 * The one marching loop. It yields the pressure at every z for each of the rising ranges (m) in turn, in arrays that
 * it reuses, and tells `onStep` the share of the steps that is done.
 */
export function* march(plan: MarchPlan, ranges: Float64Array, z: Float64Array, onStep?: (fraction: number) => void): Generator<ComplexArray, void> {
  const total = stepsOf(plan);
  const pressure = complexArray(z.length);
  const stepper = plan.start(z);
  let next = 0;
  let done = 0;
  try {
    for (let stage = 0; stage < plan.stages.length; stage++) {
      const { from, to, steps } = plan.stages[stage];
      for (let step = 1, start = from; step <= steps && next < ranges.length; step++) {
        const end = step === steps ? to : from + ((to - from) * step) / steps;
        stepper.advance(start, end, stage);
        for (; next < ranges.length && ranges[next] <= end * (1 + 1e-13); next++) {
          stepper.read(ranges[next], pressure);
          checkBounded(plan, pressure, ranges[next]);
          yield pressure;
        }
        onStep?.(next < ranges.length ? ++done / total : 1);
        start = end;
      }
    }
    if (next < ranges.length) throw new NumericalError(`The plan of the march ends before the receiver at range ${brief(ranges[next])} m.`);
  } finally {
    stepper.release?.();
  }
}

function checkBounded(plan: MarchPlan, { re, im }: ComplexArray, range: number): void {
  const { ceiling = 1e30, causeOfGrowth = "its step amplifies some wave of this medium" } = plan;
  for (let j = 0; j < re.length; j++) {
    if (Math.abs(re[j]) + Math.abs(im[j]) < ceiling) continue;
    throw new NumericalError(`The march grew without bound before range ${brief(range)} m: ${causeOfGrowth}.`);
  }
}
