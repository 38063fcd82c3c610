import { flag, isList, oneOf, record } from "../../core/checks.js";
import { abs, type Complex, complex } from "../../core/complex.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import type { Method, Problem } from "../../core/method.js";
import { Refit } from "../../pade/refit.js";
import type { Mesh } from "../../operators/cut-cell.js";
import type { PadeForm } from "../../pade/approximant.js";
import { bandNodes } from "../../pade/fitted.js";
import { marchingMethod } from "../converge.js";
import { planLegs } from "../legs.js";
import type { MarchPlan } from "../march.js";
import { planMesh } from "../mesh.js";
import { isNonLocal, singleLeg } from "../non-local.js";
import { type DesignedStage, rationalPlan } from "../pade.js";
import { Survey } from "../survey.js";
import { crankNicolsonStep, type OneWayEquation, readEquation, rootAt, steppedRoot, termsAt } from "./equation.js";
import { lowPass } from "./smooth.js";
import { planThreePoint, readNodes, type ThreePointScheme } from "./three-point-grid.js";
import { Waves } from "./waves.js";

/** The settings of {@link crankNicolson}. */
export interface CrankNicolsonOptions {
  /** The square root. By default it has `grid.terms` Padé terms, or as many as the guide's angles and the tolerance need. */
  readonly equation?: OneWayEquation;
  /**
   * The grid in depth: the fourth-order `"cut-cell"` by default; the classical second-order `"three-point"`, with
   * interfaces on nodes, or `"offset"`, with them between nodes; or your own rising nodes (m) from 0, for the three-point scheme.
   */
  readonly verticalScheme?: "cut-cell" | "three-point" | "offset" | ArrayLike<number>;
  /** Whether a change of medium keeps the flux of energy, as by default, or the pressure. */
  readonly conserveEnergy?: boolean;
}

const equationError = (equation: PadeForm, waves: Waves): number => waves.phaseError((x) => rootAt(equation, complex(x)).re - Math.sqrt(1 + x));

/** The fewest terms that meet an accuracy. The count is even, since the kernel solves two systems at once. */
function fewestTerms(waves: Waves, accuracy: number): number {
  let terms = 2;
  while (terms < 8 && equationError(readEquation("equation", { terms }), waves) > accuracy / 4) terms += 2;
  return terms;
}

function angleWarnings(equation: PadeForm, waves: Waves, tolerance: number): Warning[] {
  const error = equationError(equation, waves);
  // An error e of pressure shifts the median level by about 5e dB.
  if (5 * error <= tolerance) return [];
  const message =
    `The equation's angle is too narrow for this guide, whose sound travels at up to ${brief(waves.angle, 2)}°: by range ${brief(waves.range)} m ` +
    `its phases are off by about ${brief(error, 2)} rad. The estimate leaves this out. Choose more Padé terms, or leave the equation unset.`;
  return [{ code: "narrow-angle", message }];
}

/** Each factor turns a phase σt into 2·atan(σt/2), and so errs by (σt)³/12 a step. */
function automaticStep(equation: PadeForm, waves: Waves, accuracy: number): number {
  const error = waves.phaseError((x) => termsAt(equation, complex(x)).reduce((sum, term) => sum + abs(term) ** 3 / 12, 0));
  const longest = Math.min(40, (waves.referenceWavenumber * waves.range) / 20);
  return Math.sqrt(accuracy) * Math.min(Math.sqrt(0.7 / error), longest) / waves.referenceWavenumber;
}

function planStages(problem: Problem, survey: Survey, mesh: Mesh, equation: PadeForm, step: number, accuracy: number): DesignedStage[] {
  const { rangeStep } = problem.grid;
  const k0 = mesh.referenceWavenumber;
  const whole = singleLeg(problem, survey, accuracy);
  const legs = isNonLocal(mesh) || !survey.path.changes ? [whole] : planLegs(survey, problem.ranges.slice(-1), accuracy, rangeStep);
  // Receivers are reached by interpolation in X, whose few nodes must stay within the angles that so few terms carry.
  const high = Math.min(mesh.largestWavenumber, 1.1 * k0) / k0;
  const steepest = Math.cos(Math.min(1, 0.4 * equation.a.length ** 0.7));
  const band = { low: Math.min(0.97 * high, Math.max(whole.smallestWavenumber / k0, steepest)), high };
  return legs.map(({ from, to: end, longestStep }) => {
    const steps = Math.ceil(((end - from) / (rangeStep ?? Math.min(step, longestStep))) * (1 - 1e-12));
    enforce(problem.limits, "steps", steps, "range steps");
    const to = rangeStep && end === survey.range ? Math.max(end, from + steps * rangeStep) : end;
    const approximant = crankNicolsonStep(equation, (k0 * (to - from)) / steps);
    const nodes = bandNodes(band, 1, equation.a.length + 1);
    return { from, to, steps, approximant, band, nodes, refit: new Refit(approximant.poles, nodes) };
  });
}

/**
 * The Crank–Nicolson propagator, of second order in range, for the equations of Tappert, Claerbout and Greene, any other
 * rational-linear root, and Padé products. With real coefficients it conserves energy exactly, whatever the step.
 */
export function crankNicolson(options: CrankNicolsonOptions = {}): Method {
  const { equation, verticalScheme = "cut-cell", conserveEnergy = true } = record("method", options, ["equation", "verticalScheme", "conserveEnergy"]);
  flag("method.conserveEnergy", conserveEnergy);
  const chosen = equation === undefined ? undefined : readEquation("method.equation", equation);
  const scheme: ThreePointScheme | "cut-cell" = isList(verticalScheme)
    ? readNodes("method.verticalScheme", verticalScheme)
    : oneOf("method.verticalScheme", verticalScheme, ["cut-cell", "three-point", "offset"] as const);
  return marchingMethod({
    name: "crank-nicolson",
    followsTerrain: true,
    dependsOnReference: chosen !== undefined,
    planner(given) {
      const { terms, angle } = given.grid;
      if (angle !== undefined) throw new InputError("grid.angle", `${angle}°`, "none: the equation sets the angle of a Crank–Nicolson march");
      if (chosen && terms !== undefined) throw new InputError("grid.terms", `${terms}, beside method.equation`, "only one of them");
      const survey = new Survey(given);
      const waves = new Waves(given, survey);
      const referenceSpeed = given.grid.referenceSpeed ?? given.guide.column(0).angularFrequency / waves.referenceWavenumber;
      const problem = { ...given, grid: { ...given.grid, referenceSpeed } };
      return (accuracy): MarchPlan => {
        const form = chosen ?? readEquation("grid", { terms: terms ?? fewestTerms(waves, accuracy) });
        const { mesh, discretise } =
          scheme === "cut-cell" ? { mesh: planMesh(problem, survey, accuracy), discretise: undefined } : planThreePoint(problem, survey, waves, accuracy, scheme);
        const stages = planStages(problem, survey, mesh, form, automaticStep(form, waves, accuracy), accuracy);
        const root = (x: Complex): Complex => rootAt(form, x);
        const plan = rationalPlan(problem, survey, mesh, stages, conserveEnergy, { root, steppedRoot: steppedRoot(form), discretise, smooth: lowPass });
        // The report holds only what may be given back as a grid.
        const grid = { ...plan.grid, angle: undefined, terms: chosen ? undefined : plan.grid.terms };
        return { ...plan, grid, warnings: [...plan.warnings, ...angleWarnings(form, waves, problem.tolerance)] };
      };
    },
  });
}
