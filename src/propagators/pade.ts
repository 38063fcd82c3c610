import { DEGREE } from "../core/axis.js";
import { flag, oneOf, record, refuse } from "../core/checks.js";
import { brief, type Warning } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import { wavenumberAt } from "../core/medium.js";
import type { Method, Problem } from "../core/method.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { availableKernel } from "../numerics/resolvent.js";
import type { Mesh } from "../operators/cut-cell.js";
import { nonLocalOf } from "../operators/exterior.js";
import { type ApproximantRule, designGivenSteps, designSteps, type StepDesign } from "../pade/design.js";
import { marchingMethod } from "./converge.js";
import { elasticPlanner } from "./elastic/plan.js";
import type { MarchPlan, Stage } from "./march.js";
import { dispersion, planMesh } from "./mesh.js";
import { boundaryNotes, isNonLocal, legsFor } from "./non-local.js";
import { PadeStepper, type Variant } from "./pade-stepper.js";
import { slopeWarnings } from "./stretches.js";
import { Survey } from "./survey.js";

/** The settings of {@link splitStepPade}. */
export interface SplitStepPadeOptions {
  /** Whether a change of medium keeps the flux of energy, as by default, or the pressure, as in the classical codes. */
  readonly conserveEnergy?: boolean;
  /** An approximant to use in place of the fitted one, such as the classical `splitStep` of `wavemarch/pade`. */
  readonly approximant?: ApproximantRule;
  /** By default `"simd"`, which falls back to `"plain"` on a host without WebAssembly SIMD. */
  readonly kernel?: KernelChoice;
  /** Whether a seabed with shear gets the elastic equation, as by default, or is treated as a fluid. The settings above are for fluids. */
  readonly shear?: boolean;
}

export type DesignedStage = Stage & StepDesign;

function planStages(problem: Problem, survey: Survey, mesh: Mesh, accuracy: number, rule?: ApproximantRule): DesignedStage[] {
  const { rangeStep, terms, angle } = problem.grid;
  const k0 = mesh.referenceWavenumber;
  const high = mesh.largestWavenumber / k0;
  return legsFor(problem, survey, mesh, accuracy).map(({ from, to: end, longestStep, smallestWavenumber }) => {
    const steps = rangeStep === undefined ? undefined : Math.ceil(((end - from) / rangeStep) * (1 - 1e-12));
    const to = steps && rangeStep && end === survey.range ? Math.max(end, from + steps * rangeStep) : end;
    enforce(problem.limits, "steps", (to - from) / longestStep, "range steps");
    const low = angle === undefined ? smallestWavenumber / k0 : high * Math.max(0.01, Math.cos(angle * DEGREE));
    const request = {
      band: { low, high: high + 0.01 * (high - low) },
      length: k0 * (to - from),
      longestStep: k0 * longestStep,
      errorRate: (0.5 * accuracy) / (k0 * Math.min(survey.range, 10 * to)),
      outputError: accuracy,
      steps,
      terms,
    };
    return { from, to, ...(rule ? designGivenSteps(request, rule) : designSteps(request)) };
  });
}

/** Warns of receivers whose direct or once-reflected path is steeper than the march carries, or too short for a far field. */
function nearFieldWarnings({ guide, source, ranges, z }: Problem, mesh: Mesh, stages: readonly DesignedStage[]): Warning[] {
  const k = wavenumberAt(guide.column(0), source).re;
  const k0 = mesh.referenceWavenumber;
  const fourthPower = mesh.verticalStep ** 4;
  let [count, furthest, stage] = [0, 0, 0];
  for (const range of ranges) {
    while (range > stages[stage].to && stage < stages.length - 1) stage++;
    const isResolved = (height: number): boolean => {
      const horizontal = (k * range) / Math.sqrt(range ** 2 + height ** 2);
      const phaseError = range * fourthPower * dispersion(horizontal, k ** 2 - horizontal ** 2, k0);
      return k * range > 2 * Math.PI && horizontal >= k0 * stages[stage].band.low && (phaseError < 0.2 || height < range / 2);
    };
    for (let j = z.length - 1; j >= 0 && !isResolved(z[j] + source); j--) [count, furthest] = [count + 1, range];
  }
  if (count === 0) return [];
  const message =
    `${count} of ${ranges.length * z.length} receivers, at ranges up to ${brief(furthest)} m, are within a wavelength of the axis ` +
    "or get sound at steeper angles than the grid resolves. Their errors may be far above the estimate, which is a median.";
  return [{ code: "near-field", message }];
}

/** Completes the plan of a march by rational steps. */
export function rationalPlan(
  problem: Problem, survey: Survey, mesh: Mesh, stages: readonly DesignedStage[], conserveEnergy: boolean, variant: Variant,
): MarchPlan {
  const most = (value: (stage: DesignedStage) => number): number => stages.reduce((best, stage) => Math.max(best, value(stage)), 0);
  const k0 = mesh.referenceWavenumber;
  const conserved = !survey.path.changes ? "nothing" : conserveEnergy ? "energy" : "pressure";
  const { warnings, ...growth } = boundaryNotes(problem, survey, mesh, Boolean(variant.smooth ?? problem.starter) || survey.path.changes);
  return {
    grid: {
      verticalStep: mesh.verticalStep,
      rangeStep: most(({ from, to, steps }) => (to - from) / steps),
      terms: most(({ approximant }) => approximant.poles.length),
      referenceSpeed: problem.grid.referenceSpeed ?? problem.guide.column(0).angularFrequency / k0,
      extent: mesh.count * mesh.verticalStep,
      angle: most(({ band }) => Math.acos(Math.min(1, (band.low * k0) / mesh.largestWavenumber)) / DEGREE),
    },
    points: mesh.count + 1,
    stages,
    kernel: isNonLocal(mesh) ? "plain" : availableKernel(variant.kernel),
    ...growth,
    get warnings() {
      return [...slopeWarnings(survey.path), ...nearFieldWarnings(problem, mesh, stages), ...warnings];
    },
    start: (z) => new PadeStepper(problem, mesh, stages, z, conserved, variant),
  };
}

/** The default method: split-step Padé (Collins 1993) on a fourth-order cut-cell grid, or an elastic equation over a seabed with shear. */
export function splitStepPade(options: SplitStepPadeOptions = {}): Method {
  const { conserveEnergy = true, approximant, kernel = "simd", shear = true } = record("method", options, ["conserveEnergy", "approximant", "kernel", "shear"]);
  flag("method.shear", shear);
  flag("method.conserveEnergy", conserveEnergy);
  oneOf("method.kernel", kernel, ["simd", "plain"]);
  if (approximant !== undefined && typeof approximant !== "function") refuse("method.approximant", approximant, "a function, such as splitStep");
  return marchingMethod({
    name: "pade",
    followsTerrain: true,
    planner(problem) {
      const survey = new Survey(problem);
      if (shear && survey.path.hasShear && !nonLocalOf(problem.boundaries.far)?.replacesSeabed) return elasticPlanner(problem, survey);
      return (accuracy) => {
        const mesh = planMesh(problem, survey, accuracy);
        return rationalPlan(problem, survey, mesh, planStages(problem, survey, mesh, accuracy, approximant), conserveEnergy, { kernel });
      };
    },
  });
}
