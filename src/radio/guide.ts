import { evenlySpaced, quantile } from "../core/axis.js";
import { brief, type Warning } from "../core/errors.js";
import type { Column, End, Profile } from "../core/medium.js";
import { constant, withKnots } from "../profiles/basic.js";
import { rememberLast } from "../profiles/blend.js";
import type { AlongRange } from "../profiles/track.js";
import type { BeamGuide, Terrain } from "../propagators/fourier/layout.js";

/** m/s. */
export const SPEED_OF_LIGHT = 299792458;

/** A checked radio problem. Heights (m) count from the datum. */
interface Link {
  readonly wavelength: number;
  readonly refractivity: AlongRange<Profile>;
  readonly ground: End;
  readonly terrain: Terrain;
  readonly source: number;
  /** The |sin θ| beyond which the antenna sends nothing. */
  readonly widest: number;
  /** Rising ranges of the receivers, m. */
  readonly ranges: Float64Array;
  /** The greatest height of a receiver. */
  readonly ceiling: number;
}

/** No layer of the troposphere turns back a ray steeper than this, in radians. */
const STEEPEST_TRAPPED = 0.03;

/** The height (m) above which nothing returns, and the spread of M under it. */
function surveyAir({ refractivity, terrain, source, ceiling, ranges, wavelength }: Link): { extent: number; spread: number } {
  const range = ranges[ranges.length - 1];
  const stations = refractivity.stations(range).filter((each) => each < range);
  const profiles = [0, range, ...stations.filter((_, i) => i % Math.ceil(stations.length / 16) === 0)].map((each) => refractivity.at(each));
  let top = Math.max(source, ceiling, terrain.highest, ...terrain.edges.map(({ height }) => height));
  const limit = top + (STEEPEST_TRAPPED * range) / 2;
  for (const profile of profiles) {
    const heights = [...evenlySpaced(0, limit, 2000), ...(profile.knots ?? []).filter((knot) => knot < limit)].sort((a, b) => a - b);
    top = Math.max(top, heights.findLast((z, i) => i > 0 && profile(z) < profile(heights[i - 1]) - 1e-9) ?? 0);
  }
  const extent = top + Math.sqrt(wavelength * Math.max(range, wavelength));
  const values = profiles.flatMap((profile) => evenlySpaced(0, extent, 200).map((z) => profile(z)));
  return { extent, spread: Math.max(...values) - Math.min(...values) };
}

/** The sine of the steepest path to nine tenths of the receivers: reflected, refracted, off a slope or over an edge, with its Fresnel zones. */
function steepestSine({ terrain, source, ceiling, ranges, wavelength, widest }: Link, spread: number): number {
  const nearest = (from: number): number => Math.max(wavelength, quantile(ranges.filter((range) => range >= from), 0.1) - from);
  const over = (rise: number, distance: number): number => rise / Math.hypot(rise, distance) + 2 * Math.sqrt(wavelength / distance);
  const direct = Math.min(widest, over(source + ceiling, nearest(0)));
  const diffracted = terrain.edges.flatMap(({ range, height }, i) => {
    const next = terrain.edges.find((edge) => edge.range > range);
    const onward = next ? over(height + next.height, next.range - range) : 0;
    return [i === 0 ? over(source + height, range) : 0, onward, over(height + ceiling, nearest(range))];
  });
  return Math.hypot(Math.max(direct, ...diffracted), Math.sqrt(2e-6 * spread)) + 3 * terrain.slope;
}

function terrainWarnings({ terrain, ground }: Link): Warning[] {
  const warnings: Warning[] = [];
  if (terrain.slope > 0 && ground !== "pressure-release") {
    const message = "A staircase imposes the ground's condition on level treads, not along the slope. That is exact only for horizontal polarisation over a conductor.";
    warnings.push({ code: "staircase", message });
  }
  if (terrain.slope > 0.25) warnings.push({ code: "steep-slope", message: `The terrain has a slope of ${brief(terrain.slope, 2)} or more, and what it sends back is left out.` });
  return warnings;
}

/** The flat-earth medium of a link: a fluid of speed c/(1 + 10⁻⁶M). */
export function radioGuide(link: Link): BeamGuide {
  const { wavelength, refractivity, ground, terrain, ranges } = link;
  const { extent, spread } = surveyAir(link);
  // The air must go on through any absorber, since a kink in M reflects.
  const top = 2 * extent + 10 * Math.sqrt(wavelength * ranges[ranges.length - 1]);
  const rest = { density: constant(1000), attenuation: constant(0) };
  const columnOf = rememberLast((profile: Profile): Column => {
    const soundSpeed = withKnots((z) => SPEED_OF_LIGHT / (1 + 1e-6 * profile(z)), profile.knots ?? []);
    const layers = [{ from: 0, to: top, material: { ...rest, soundSpeed } }, { from: top, to: Infinity, material: { ...rest, soundSpeed: constant(soundSpeed(top)) } }];
    return { angularFrequency: (2 * Math.PI * SPEED_OF_LIGHT) / wavelength, layers, near: ground, far: "open" };
  });
  return {
    column: (range) => columnOf(refractivity.at(range)),
    stations: (range) => refractivity.stations(range),
    warnings: () => terrainWarnings(link),
    beam: { extent, sine: steepestSine(link, spread), terrain },
  };
}
