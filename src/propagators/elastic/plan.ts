import { evenlySpaced, median } from "../../core/axis.js";
import { abs, complex, polar, subtract } from "../../core/complex.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import { type Column, DECIBELS_PER_LOSS_TANGENT, wavenumberAt } from "../../core/medium.js";
import type { Problem } from "../../core/method.js";
import { evaluateRational, type Rational } from "../../numerics/rational.js";
import { MOST_TERMS } from "../../pade/approximant.js";
import type { MarchPlan } from "../march.js";
import { singleLeg } from "../non-local.js";
import { slopeWarnings } from "../stretches.js";
import type { Survey } from "../survey.js";
import { DEGREE_OF_ELEMENT, ElasticOperator, type Element } from "./operator.js";
import { centredRoot } from "./step.js";
import { ElasticStepper } from "./stepper.js";

const AS_FLUID = "splitStepPade({ shear: false }), which treats the seabed as a fluid";

/** The extremes of one layer along the path. */
interface Stratum {
  readonly isSolid: boolean;
  thickness: number;
  /** Of its slowest wave, 1/m. */
  wavenumber: number;
  /** The least Im k/Re k of its shear waves. */
  loss: number;
}

function strataOf({ guide, boundaries }: Problem, { path }: Survey): Stratum[] {
  const start = guide.column(0);
  for (const side of ["near", "far"] as const) {
    const own = start[side] === "open" ? "pml" : start[side];
    const name = boundaries[side]?.name ?? own;
    if (name === own && typeof own === "string") continue;
    throw new InputError(`boundary.${side}`, `${JSON.stringify(name)} with a seabed that has shear`, `none, since the elastic equation closes itself; or ${AS_FLUID}`);
  }
  const columns = path.stretches.flatMap(({ from, to }) => [from, to]).map((range) => guide.column(range));
  const strata = start.layers.map((_, i) => ({ isSolid: columns.some(({ layers }) => layers[i].material.shearSpeed), thickness: 0, wavenumber: 0, loss: 1 }));
  for (const { layers, angularFrequency } of columns) {
    layers.forEach(({ from, to, material }, i) => {
      const stratum = strata[i];
      if (stratum.isSolid && !material.shearSpeed) throw new InputError("seabed", `layer ${i}, with shear at some ranges only`, `shear at all or none; or ${AS_FLUID}`);
      stratum.thickness = Math.max(stratum.thickness, to - from);
      for (const z of to < Infinity ? evenlySpaced(from, to, 9).slice(stratum.isSolid ? 1 : 0) : [from]) {
        if (material.shearSpeed && material.shearSpeed(z) >= material.soundSpeed(z)) {
          throw new InputError("seabed.shearSpeed", `${brief(material.shearSpeed(z))} m/s`, `less than the sound speed, ${brief(material.soundSpeed(z))} m/s`);
        }
        stratum.wavenumber = Math.max(stratum.wavenumber, angularFrequency / Math.max(1, (material.shearSpeed ?? material.soundSpeed)(z)));
        stratum.loss = Math.min(stratum.loss, (material.shearAttenuation?.(z) ?? Infinity) / DECIBELS_PER_LOSS_TANGENT);
      }
    });
  }
  return strata;
}

/** Elements of `size` radians of each layer's slowest wave, and under them ones of complex, growing thickness that absorb. */
function layElements(problem: Problem, survey: Survey, strata: readonly Stratum[], size: number, accuracy: number): Element[] {
  const { guide, grid, limits } = problem;
  const k = survey.path.largestWavenumber;
  const shallowest = survey.path.stretches.reduce((least, { from, to }) => Math.min(least, topOfLast(guide.column(from)), topOfLast(guide.column(to))), Infinity);
  return strata.flatMap(({ isSolid, thickness, wavenumber }, layer): Element[] => {
    const longest = grid.verticalStep ? DEGREE_OF_ELEMENT * grid.verticalStep : size / Math.max(wavenumber, k);
    const isOpen = thickness === Infinity;
    const span = isOpen ? Math.max(Math.max(survey.reach, grid.extent ?? 0) - shallowest, 2 * longest) : thickness;
    const count = Math.max(1, Math.ceil(span / longest));
    enforce(limits, "points", count * DEGREE_OF_ELEMENT, "grid points");
    const unit = isOpen ? span / count : 1 / count;
    const elements: Element[] = Array.from({ length: count }, (_, i) => ({ layer, isSolid, from: i * unit, to: (i + 1) * unit }));
    // The last must reach the most grazing wave that can return within the range.
    const deepest = Math.sqrt(survey.range / k) * Math.log(1 / accuracy) + 10 * survey.wavelength;
    for (let length = longest; isOpen && length < 2 * deepest; length *= 1 + Math.min(1.2, size / 3)) {
      elements.push({ layer, isSolid, from: span, to: span + 1, stretched: polar(length, Math.PI / 4) });
    }
    return elements;
  });
}

const topOfLast = ({ layers }: Column): number => layers[layers.length - 1].from;

/** The root with the fewest terms that is accurate for sound in the water, and does not amplify the slowest shear waves. */
function chooseRoot(fixedTerms: number | undefined, slowest: number, loss: number, errorRate: number): Rational {
  const waves = [...evenlySpaced(0.6, 1.2, 5), ...evenlySpaced(1.2, Math.max(1.2, slowest), 6)];
  const allowed = (wave: number): number => errorRate + (wave > 1.2 ? 0.5 * loss * wave : 0);
  const excess = (root: Rational): number => Math.max(...waves.map((wave) => abs(subtract(evaluateRational(root, wave ** 2 - 1), complex(wave))) / allowed(wave)));
  for (let terms = fixedTerms ?? 4; ; terms++) {
    const best = [0, 0.15, 0.3, 0.45].map((power) => centredRoot(terms, slowest ** power)).reduce((a, b) => (excess(b) < excess(a) ? b : a));
    if (fixedTerms || terms === MOST_TERMS || excess(best) <= 1) return best;
  }
}

function warningsOf({ ranges, z, source }: Problem, { path, wavelength }: Survey): Warning[] {
  const warnings = slopeWarnings(path);
  if (path.changes) {
    const message = "The elastic equation follows a changing seabed only approximately: on a slope of 2° allow about 1 dB, which the estimate leaves out.";
    warnings.push({ code: "elastic-range-dependence", message });
  }
  const nearest = 2 * (z[z.length - 1] + source + wavelength);
  if (ranges[0] < nearest) warnings.push({ code: "near-field", message: `Receivers within ${brief(nearest)} m get steeper sound than the elastic equation resolves.` });
  return warnings;
}

/** Plans marches of the elastic equation. */
export function elasticPlanner(problem: Problem, survey: Survey): (accuracy: number) => MarchPlan {
  const { guide, grid, source, z } = problem;
  const start = guide.column(0);
  if (start.far !== "open" && survey.reach > survey.path.extent) throw new InputError("receivers", `a position at ${brief(survey.reach)} m`, "one above the reflector");
  if (grid.angle !== undefined) throw new InputError("grid.angle", `${grid.angle}°`, `none for the elastic equation; or ${AS_FLUID}`);
  const strata = strataOf(problem, survey);
  const k0 = grid.referenceSpeed ? start.angularFrequency / grid.referenceSpeed : 0.97 * wavenumberAt(start, 0).re;
  const range = Math.max(median(problem.ranges), survey.wavelength);
  // An interface wave is a little slower than the slowest shear wave. It matters if source and receivers are near the floor.
  const slowest = (1.2 * Math.max(...strata.map(({ wavenumber }) => wavenumber))) / k0;
  const loss = Math.min(...strata.map((stratum) => stratum.loss));
  const floor = start.layers[0].to;
  const path = Math.abs(floor - source) + z.reduce((least, each) => Math.min(least, Math.abs(floor - each)), Infinity);
  const interfaceShare = Math.exp(-k0 * (path * Math.sqrt(Math.max(0, slowest ** 2 - 1)) + loss * slowest * range));
  const spread = Math.max(0.13, (slowest - 1) * interfaceShare ** (1 / 6));

  return (accuracy) => {
    // Over the range, an element of s radians errs in phase as s⁸, and a step of σ radians as σ⁵.
    const budget = accuracy / (k0 * range);
    const size = Math.min(4 * (accuracy / 0.02) ** 0.125, 18 * budget ** 0.125);
    const elements = layElements(problem, survey, strata, size, accuracy);
    const phaseStep = Math.min(((3600 * budget) / spread ** 6) ** 0.2, Math.min(12, (k0 * range) / 8) * accuracy ** 0.2);
    const step = grid.rangeStep ?? Math.min(phaseStep / k0, survey.path.changes ? singleLeg(problem, survey, accuracy).longestStep : Infinity);
    const steps = Math.ceil((survey.range / step) * (1 - 1e-12));
    const to = grid.rangeStep ? Math.max(survey.range, steps * step) : survey.range;
    const root = chooseRoot(grid.terms, slowest, loss, (0.3 * accuracy) / (k0 * survey.range));
    const points = elements.length * DEGREE_OF_ELEMENT + 1;
    const verticalStep = grid.verticalStep ?? size / (DEGREE_OF_ELEMENT * survey.path.largestWavenumber);
    enforce(problem.limits, "outputs", 60 * points * root.poles.length, "factors of the elastic step");
    const design = { referenceWavenumber: k0, phaseStep: (k0 * to) / steps, root, marchesFlux: survey.path.changes };
    return {
      grid: { verticalStep, rangeStep: to / steps, terms: root.poles.length, referenceSpeed: start.angularFrequency / k0 },
      points,
      stages: [{ from: 0, to, steps }],
      kernel: "plain",
      warnings: warningsOf(problem, survey),
      ceiling: problem.starter ? undefined : 100 * Math.max(1, k0),
      causeOfGrowth: `the rotated root amplifies a wave of this elastic seabed, as it can in a thin or very soft layer. Raise grid.terms, add shear loss, or use ${AS_FLUID}`,
      // A point source cannot be interpolated from one column to the next, so it starts in that of the first step.
      start: (depths) => new ElasticStepper(problem, new ElasticOperator(elements, k0, guide.column(to / steps / 2)), design, depths),
    };
  };
}
