// What a non-local boundary asks of the plan of a march.
import { abs, subtract } from "../core/complex.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { densityAt, wavenumberAt } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import type { Mesh } from "../operators/cut-cell.js";
import { edgeOf, nonLocalOf, type Side } from "../operators/exterior.js";
import { type Leg, planLegs } from "./legs.js";
import type { MarchPlan } from "./march.js";
import type { Survey } from "./survey.js";

const nonLocalSides = (mesh: Mesh): Side[] => (["near", "far"] as const).filter((side) => nonLocalOf(mesh[side]));

export const isNonLocal = (mesh: Mesh): boolean => nonLocalSides(mesh).length > 0;

/** The whole path as one leg. It leaves out the steep sound that only the nearest tenth of the receivers get. */
export function singleLeg({ ranges, grid }: Problem, survey: Survey, accuracy: number): Leg {
  const legs = planLegs(survey, ranges.subarray(Math.floor(ranges.length / 10)), accuracy, grid.rangeStep);
  const least = (key: keyof Leg): number => legs.reduce((best, leg) => Math.min(best, leg[key]), Infinity);
  return { from: 0, to: survey.range, longestStep: least("longestStep"), smallestWavenumber: least("smallestWavenumber") };
}

/** A convolution in range needs equal steps, and so one leg. */
export const legsFor = (problem: Problem, survey: Survey, mesh: Mesh, accuracy: number): Leg[] =>
  isNonLocal(mesh) ? [singleLeg(problem, survey, accuracy)] : planLegs(survey, problem.ranges, accuracy, problem.grid.rangeStep);

function checkSteadyEdge({ guide }: Problem, { path }: Survey, mesh: Mesh, side: Side): void {
  const [z, start] = [edgeOf(mesh, side), guide.column(0)];
  // A seabed that is replaced from its top must also stay level, or water would come to lie over the boundary.
  const depths = nonLocalOf(mesh[side])?.replacesSeabed ? [z, z * (1 - 1e-9)] : [z];
  for (const { from, to } of path.stretches) {
    const range = (from + to) / 2;
    const column = guide.column(range);
    const differs = (at: number): boolean =>
      abs(subtract(wavenumberAt(column, at), wavenumberAt(start, at))) > 1e-9 * path.largestWavenumber || densityAt(column, at) !== densityAt(start, at);
    if (!depths.some(differs)) continue;
    const expected = "one over a medium that is the same at every range, since it is a convolution in range. A pml() has no such need";
    throw new InputError(`boundary.${side}`, `"${mesh[side].name}" at ${brief(z)} m, where the medium has changed by range ${brief(range)} m`, expected);
  }
}

/** Refuses boundaries that do not suit the medium, and says what those that do leave out. A start is spread if it is not a bare point. */
export function boundaryNotes(problem: Problem, survey: Survey, mesh: Mesh, isStartSpread: boolean): Pick<MarchPlan, "warnings" | "ceiling" | "causeOfGrowth"> {
  const warnings: Warning[] = [];
  if (survey.path.hasShear && !nonLocalOf(mesh.far)?.replacesSeabed) {
    warnings.push({ code: "shear-ignored", message: "The seabed has shear, which this method leaves out: it is treated as a fluid." });
  }
  const caveat = nonLocalOf(mesh.far)?.caveat;
  if (caveat && survey.path.hasShear) warnings.push(caveat);
  const sides = nonLocalSides(mesh);
  if (sides.length === 0) return { warnings };
  for (const side of sides) {
    checkSteadyEdge(problem, survey, mesh, side);
    if (!isStartSpread || Math.abs(problem.source - edgeOf(mesh, side)) > 1.5 * survey.wavelength) continue;
    const message = `The source is within 1.5 wavelengths of the boundary "${mesh[side].name}", which takes the starting field there to be zero.`;
    warnings.push({ code: "source-at-boundary", message });
  }
  const names = sides.map((side) => `"${mesh[side].name}"`).join(" or ");
  const causeOfGrowth = `the boundary ${names} returns more energy than it gets. A law must be passive, and analytic for complex angles`;
  return { warnings, causeOfGrowth, ceiling: problem.starter ? undefined : 1e4 * Math.max(1, survey.path.largestWavenumber) };
}
