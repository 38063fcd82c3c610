import { DEGREE } from "../../core/axis.js";
import { brief, type Warning } from "../../core/errors.js";
import type { Method, Problem } from "../../core/method.js";
import type { KernelChoice } from "../../numerics/kernel.js";
import { marchingMethod } from "../converge.js";
import type { MarchPlan } from "../march.js";
import { slopeWarnings } from "../stretches.js";
import { type Layout, type Needs, Planner } from "./layout.js";
import { LineStepper, type Scheme } from "./line-stepper.js";

/** What a scheme is told about its march. */
export interface Setting {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly steps: number;
  /** The longest of them, m. */
  readonly longestStep: number;
  /** Adds a warning to the report, in place of any earlier one with its code. */
  warn(warning: Warning): void;
}

/** A propagator on a uniform grid. */
interface LinePropagator {
  readonly name: string;
  readonly kernel: KernelChoice;
  needs(problem: Problem): Needs;
  /** What holds for any grid. */
  warnings?(planner: Planner, layout: Layout): Warning[];
  scheme(setting: Setting): Scheme;
}

/** Above this ratio of densities, smoothing moves the modes of shallow water by more than a tolerance can hide. */
const STRONG_CONTRAST = 1.1;

function mediumWarnings({ survey, densityContrast, spread }: Planner, { smoothing, referenceWavenumber: k0 }: Layout, isSplit: boolean): Warning[] {
  const warnings = slopeWarnings(survey.path);
  const advice = 'The estimated error leaves this out. The method "pade" has no such error.';
  if (densityContrast > STRONG_CONTRAST) {
    const treated = { ignore: "ignores", hybrid: "only approximates", smooth: "smooths", tappert: "smooths" }[smoothing.density];
    const message = `The density jumps by a factor of ${brief(densityContrast, 3)}, which this method ${treated}: sound that meets the jump may be several dB off. ${advice}`;
    warnings.push({ code: "density-jump", message });
  }
  // Trapped sound has θ² of the order of the contrast, and the split errs by their product in each radian of range.
  const contrast = spread / k0;
  if (isSplit && k0 * survey.range * contrast ** 2 > 1) {
    const message = `The speed varies by ${brief(100 * contrast, 2)} %, enough for the split operator to shift phases over this range. ${advice}`;
    warnings.push({ code: "speed-contrast", message });
  }
  if (survey.path.hasShear) warnings.push({ code: "equivalent-fluid", message: "The seabed has shear, and is replaced by the fluid that reflects grazing sound alike." });
  return warnings;
}

function nearFieldWarnings({ source, ranges, z }: Problem, { survey, beam }: Planner, { band }: Layout): Warning[] {
  const sine = band[0] / survey.path.largestWavenumber;
  const ground = beam?.terrain.height(0) ?? 0;
  const base = source - ground - (beam?.terrain.carriesReceivers ? 0 : ground);
  let [count, furthest] = [0, 0];
  for (const range of ranges) {
    const isResolved = (rise: number): boolean => range > survey.wavelength && rise <= sine * Math.hypot(range, rise);
    for (let j = z.length - 1; j >= 0 && !isResolved(z[j] + base); j--) [count, furthest] = [count + 1, range];
  }
  const message =
    `${count} of ${ranges.length * z.length} receivers, at ranges up to ${brief(furthest)} m, are within a wavelength of the axis or on paths ` +
    `steeper than the ${brief(Math.asin(sine) / DEGREE, 2)}° that the grid carries. Their errors may be far above the estimate; grid.angle widens it.`;
  return count > 0 ? [{ code: "near-field", message }] : [];
}

function plan(propagator: LinePropagator, problem: Problem, planner: Planner, needs: Needs, accuracy: number): MarchPlan {
  const layout = planner.layout(accuracy);
  const stages = planner.stages(layout);
  const steps = stages.reduce((sum, stage) => sum + stage.steps, 0);
  const longestStep = stages.reduce((most, stage) => Math.max(most, (stage.to - stage.from) / stage.steps), 0);
  const met = new Map<string, Warning>();
  const setting: Setting = { problem, layout, steps, longestStep, warn: (warning) => void met.set(warning.code, warning) };
  return {
    grid: {
      verticalStep: layout.spacing,
      rangeStep: longestStep,
      ...(needs.terms && { terms: needs.terms }),
      referenceSpeed: problem.grid.referenceSpeed ?? planner.columns[0].angularFrequency / layout.referenceWavenumber,
      extent: layout.extent,
      angle: Math.asin(layout.band[0] / planner.survey.path.largestWavenumber) / DEGREE,
    },
    points: layout.cells + 1,
    stages,
    kernel: propagator.kernel,
    get warnings() {
      const own = propagator.warnings?.(planner, layout) ?? [];
      return [...mediumWarnings(planner, layout, !needs.terms), ...nearFieldWarnings(problem, planner, layout), ...own, ...met.values()];
    },
    start: (z) => new LineStepper(problem, planner, layout, propagator.scheme(setting), z, needs.pair.startsWith("standard")),
  };
}

/** A method that takes the terrain of a `BeamGuide` as a staircase. It does not see the slopes of `Waveguide.terrain`. */
interface LineMethod extends Method {
  readonly climbsStaircase: true;
}

/** Adds the automatic grid, the warnings and the marching loop to a scheme. */
export function lineMethod(propagator: LinePropagator): LineMethod {
  const method = marchingMethod({
    name: propagator.name,
    planner(problem) {
      const needs = propagator.needs(problem);
      const planner = new Planner(problem, needs);
      return (accuracy) => plan(propagator, problem, planner, needs, accuracy);
    },
  });
  return { ...method, climbsStaircase: true };
}
