import { integer, positive, record, refuse } from "../../core/checks.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import type { Method, Problem } from "../../core/method.js";
import type { Boundaries } from "../../core/parts.js";
import { transparent } from "../../boundaries/transparent.js";
import { nonLocalOf } from "../../operators/exterior.js";
import { gaussianStarter } from "../../starters/analytic.js";
import { marchingMethod } from "../converge.js";
import { Waves } from "../crank-nicolson/waves.js";
import type { MarchPlan } from "../march.js";
import { planMesh } from "../mesh.js";
import { boundaryNotes, singleLeg } from "../non-local.js";
import { slopeWarnings } from "../stretches.js";
import { Survey } from "../survey.js";
import { HierarchyStepper } from "./stepper.js";

/** The settings of {@link iterativeParabolic}. */
export interface IterativeOptions {
  /** The last term of the series, from 0 to 12; by default 2. Order 0 is Tappert's equation. */
  readonly order?: number;
  /** The speed of the carrier (m/s) as a smooth function of range (m), to follow the sound along a changing guide. By default it is the reference speed. */
  readonly carrierSpeed?: (range: number) => number;
}

/** The open ends of a level guide are transparent by default. No other non-local condition is known for the hierarchy. */
function boundariesOf({ boundaries, guide }: Problem, { path }: Survey, carrierChanges: boolean): Boundaries {
  const [near, far] = (["near", "far"] as const).map((side) => {
    const chosen = boundaries[side] ?? (guide.column(0)[side] === "open" && !path.changes && !carrierChanges ? transparent() : undefined);
    if (carrierChanges && nonLocalOf(chosen)) throw new InputError(`boundary.${side}`, `"${chosen?.name}" with method.carrierSpeed`, "a local boundary, such as pml()");
    if (!chosen || nonLocalOf(chosen)?.isDiscrete !== false) return chosen;
    throw new InputError(`boundary.${side}`, `"${chosen.name}"`, "transparent() or a local boundary: the hierarchy's terms are no waves of one angle");
  });
  return { near, far };
}

/** The series expands the phase φ = k₀r·X²/8 that Tappert's equation misses, so its remainder is about φⁿ⁺¹/(n + 1)!. */
function remainderWarnings(waves: Waves, order: number, tolerance: number): Warning[] {
  const phase = waves.phaseError((x) => x ** 2 / 8);
  let remainder = 1;
  for (let j = 1; j <= order + 1; j++) remainder *= phase / j;
  if (5 * remainder <= tolerance) return [];
  const message =
    `By range ${brief(waves.range)} m the series must make up ${brief(phase, 2)} rad of phase for a point source's sound, at up to ${brief(waves.angle, 2)}°. ` +
    `Order ${order} leaves a relative error of about ${brief(remainder, 2)}, which the estimate omits. Raise the order, narrow the beam, or use the default method.`;
  return [{ code: "narrow-angle", message }];
}

/**
 * The hierarchy of iterative parabolic equations (Petrov and Ehrhardt 2015): a narrow-angle equation, and corrections
 * that each obey the same equation, driven by the one before. It suits beams, and starts by default from a Gaussian.
 */
export function iterativeParabolic(options: IterativeOptions = {}): Method {
  const { order = 2, carrierSpeed } = record("method", options, ["order", "carrierSpeed"]);
  integer("method.order", order, 0, 12);
  if (carrierSpeed !== undefined && typeof carrierSpeed !== "function") refuse("method.carrierSpeed", carrierSpeed, "a function of range");
  return marchingMethod({
    name: "iterative",
    dependsOnReference: true,
    planner(given) {
      for (const key of ["terms", "angle"] as const) {
        if (given.grid[key] !== undefined) throw new InputError(`grid.${key}`, String(given.grid[key]), "none: method.order sets the angle of the hierarchy");
      }
      const survey = new Survey(given);
      const waves = new Waves(given, survey);
      const k0 = waves.referenceWavenumber;
      const grid = { ...given.grid, referenceSpeed: given.grid.referenceSpeed ?? given.guide.column(0).angularFrequency / k0 };
      const problem = { ...given, grid, boundaries: boundariesOf(given, survey, carrierSpeed !== undefined), starter: given.starter ?? gaussianStarter() };
      const carrier = carrierSpeed && ((range: number): number => grid.referenceSpeed / positive("method.carrierSpeed", carrierSpeed(range), "m/s"));
      const unitError = waves.phaseError((x) => Math.abs(x / 2) ** 3 / 12);
      return (accuracy): MarchPlan => {
        const mesh = planMesh(problem, survey, accuracy);
        const automatic = (Math.sqrt(accuracy) * Math.min(Math.sqrt(0.5 / unitError), 10, (k0 * waves.range) / 20)) / k0;
        const step = grid.rangeStep ?? Math.min(automatic, survey.path.changes ? singleLeg(problem, survey, accuracy).longestStep : Infinity);
        const steps = Math.ceil((survey.range / step) * (1 - 1e-12));
        enforce(problem.limits, "outputs", 5 * (order + 1) * (order + 3) * steps, "weights of the transparent conditions");
        const stage = { from: 0, to: grid.rangeStep ? Math.max(survey.range, steps * step) : survey.range, steps };
        return {
          grid: { verticalStep: mesh.verticalStep, rangeStep: stage.to / steps, referenceSpeed: grid.referenceSpeed, extent: mesh.count * mesh.verticalStep },
          points: mesh.count + 1,
          stages: [stage],
          kernel: "plain",
          warnings: [...slopeWarnings(survey.path), ...boundaryNotes(problem, survey, mesh, true).warnings, ...remainderWarnings(waves, order, problem.tolerance)],
          ceiling: given.starter ? undefined : 1e4 * Math.max(1, k0),
          causeOfGrowth: "the terms of the hierarchy grow as powers of range, the faster the steeper the sound. Narrow the beam, or use the default method",
          start: (z) => new HierarchyStepper(problem, mesh, stage, order, z, carrier),
        };
      };
    },
  });
}
