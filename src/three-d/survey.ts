import { DEGREE, evenlySpaced } from "../core/axis.js";
import { brief, type Warning } from "../core/errors.js";
import { type Column, structuredExtent, wavenumberAt } from "../core/medium.js";
import { extremes } from "../core/summary.js";
import type { Problem3d } from "./method.js";
import { areAlike } from "./sea.js";

/** What a grid has to cope with. */
export interface Survey3d {
  /** The largest wavenumber, and that at the source, 1/m. */
  readonly largestWavenumber: number;
  readonly sourceWavenumber: number;
  /** The shortest wavelength, m. */
  readonly wavelength: number;
  /** The depth of the deepest structure, m. */
  readonly extent: number;
  /** Whether that depth is the same everywhere. */
  readonly isLevel: boolean;
  /** Whether the medium changes along the march, and across it. */
  readonly changesAlong: boolean;
  readonly changesAcross: boolean;
  /** The steepest slope of the floor along the march. */
  readonly slope: number;
  readonly hasShear: boolean;
}

/** Samples the medium at so many stations along a march, on each of so many lines across it. */
export function survey({ column, source }: Problem3d, stations: readonly number[], lines: readonly number[], at: (along: number, across: number) => Column): Survey3d {
  const sourceWavenumber = wavenumberAt(column(0, 0), source).re;
  const found = { largestWavenumber: sourceWavenumber, extent: 0, isLevel: true, changesAlong: false, changesAcross: false, slope: 0, hasShear: false };
  let before: Column[] = [];
  stations.forEach((along, i) => {
    const row = lines.map((across) => at(along, across));
    row.forEach((each, j) => {
      if (j > 0 && !isSameMedium(each, row[j - 1])) found.changesAcross = true;
      if (i > 0 && isSameMedium(each, before[j])) return;
      if (i > 0) [found.changesAlong, found.slope] = [true, Math.max(found.slope, Math.abs(each.layers[0].to - before[j].layers[0].to) / (along - stations[i - 1]))];
      if (i + j > 0 && Math.abs(structuredExtent(each) - found.extent) > 1e-7) found.isLevel = false;
      found.extent = Math.max(found.extent, structuredExtent(each));
      for (const { from, to, material } of each.layers) {
        found.hasShear ||= material.shearSpeed !== undefined;
        const slowest = Math.min(...evenlySpaced(from, to < Infinity ? to : from, material.soundSpeed.uniform ? 2 : 17).map((z) => material.soundSpeed(z)));
        found.largestWavenumber = Math.max(found.largestWavenumber, each.angularFrequency / slowest);
      }
    });
    before = row;
  });
  return { ...found, sourceWavenumber, wavelength: (2 * Math.PI) / found.largestWavenumber };
}

/** As `areAlike`, but blind to rounding, and with a look at the values of materials that are different objects. */
export function isSameMedium(a: Column, b: Column): boolean {
  if (areAlike(a, b)) return true;
  return a.layers.length === b.layers.length && a.layers.every(({ from, to, material }, i) => {
    const other = b.layers[i];
    if (to !== other.to && !(Math.abs(to - other.to) < 1e-7)) return false;
    if (material === other.material) return true;
    const depths = evenlySpaced(from, to < Infinity ? to : from, 33);
    return (["soundSpeed", "density", "attenuation"] as const).every((key) => depths.every((z) => Math.abs(material[key](z) - other.material[key](z)) < 1e-7));
  });
}

/**
 * The phase (rad) that sideways refraction adds along a radial: ∫q²/2k dr, where q = ∫(∂κ/∂n) r dr/r is the sideways
 * wavenumber that a mode of horizontal wavenumber κ gathers. The mode is a middling one, 12° from the horizontal.
 */
function bendingPhase({ column, source }: Problem3d, azimuth: number, range: number): number {
  const k = wavenumberAt(column(0, 0), source).re;
  const [step, turn] = [range / 64, 1e-3];
  let [moment, phase] = [0, 0];
  for (let r = step / 2; r < range; r += step) {
    const [left, right] = [-turn, turn].map((offset) => column(r * Math.sin(azimuth * DEGREE + offset), r * Math.cos(azimuth * DEGREE + offset)).layers[0]);
    const floor = (left.to + right.to) / 2;
    if (k * floor < Math.PI) break;
    const vertical = Math.max(Math.PI / floor, 0.2 * k);
    const speeds = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => Math.log(left.material.soundSpeed(share * floor) / right.material.soundSpeed(share * floor)));
    const change = (vertical ** 2 * (right.to - left.to)) / (k * floor) + (k * speeds.reduce((a, b) => a + b)) / speeds.length;
    moment += (change / (2 * turn)) * step;
    phase += ((moment / r) ** 2 * step) / (2 * k);
  }
  return phase;
}

/** Warns, for a method with the given weakness, if the sea bends sound sideways on the way to the receivers. */
export function bendingWarnings(problem: Problem3d, weakness: string): Warning[] {
  const furthest = new Map<number, number>();
  problem.ranges.forEach((range, i) => {
    const bin = Math.round(problem.azimuths[i] / 5);
    if (range > (problem.ranges[furthest.get(bin) ?? -1] ?? 0)) furthest.set(bin, i);
  });
  const receivers = [...furthest.values()];
  const phases = receivers.map((i) => bendingPhase(problem, problem.azimuths[i], problem.ranges[i]));
  const [, most] = extremes(phases);
  if (!(most > 0.3)) return [];
  const azimuth = problem.azimuths[receivers[phases.indexOf(most)]];
  const message = `The sea bends sound sideways, by about ${brief(most, 2)} rad of phase at azimuth ${brief(azimuth)}°. ${weakness}, which the estimate leaves out. cartesianPade() holds there.`;
  return [{ code: "horizontal-refraction", message }];
}
