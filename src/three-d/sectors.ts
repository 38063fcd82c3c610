import { DEGREE } from "../core/axis.js";
import type { Column } from "../core/medium.js";
import { wrapped } from "./geography.js";
import type { Problem3d } from "./method.js";

/** The receivers that one march serves, by rising distance, and the march's own coordinates. */
export interface Sector {
  /** Their indices in the problem. */
  readonly receivers: readonly number[];
  /** The distance ahead, or the range, m. */
  readonly along: Float64Array;
  /** The distance to the right, m; or on a cylindrical grid the azimuth, radians. */
  readonly across: Float64Array;
  /** The x and y (m) of a point. */
  position(along: number, across: number): [x: number, y: number];
  column(along: number, across: number): Column;
}

function sectorOf(problem: Problem3d, members: number[], coordinates: (receiver: number) => [number, number], position: Sector["position"]): Sector {
  const sorted = members.map((receiver) => [receiver, ...coordinates(receiver)]).sort((a, b) => a[1] - b[1]);
  const [along, across] = [1, 2].map((which) => Float64Array.from(sorted, (each) => each[which]));
  return { receivers: sorted.map(([receiver]) => receiver), along, across, position, column: (ahead, aside) => problem.column(...position(ahead, aside)) };
}

/** One march round the whole circle. */
export function wholeCircle(problem: Problem3d): Sector[] {
  const { ranges, azimuths } = problem;
  return [sectorOf(problem, Array.from(ranges.keys()), (i) => [ranges[i], azimuths[i] * DEGREE], (range, azimuth) => [range * Math.sin(azimuth), range * Math.cos(azimuth)])];
}

/** A Cartesian march serves receivers within this many degrees of its heading. Wider sectors need finer grids, and cost more in all. */
const HALF_WIDTH = 22.5;

/** Cartesian marches for all receivers: one along the caller's heading (degrees), or the fewest that keep each near its own. */
export function headings(problem: Problem3d, heading?: number): Sector[] {
  const { ranges, azimuths } = problem;
  const towards = (direction: number, members: number[]): Sector => {
    const [sine, cosine] = [Math.sin(direction * DEGREE), Math.cos(direction * DEGREE)].map((value) => (Math.abs(value) < 1e-12 ? 0 : value));
    const offset = (i: number): number => (azimuths[i] - direction) * DEGREE;
    return sectorOf(problem, members, (i) => [ranges[i] * Math.cos(offset(i)), ranges[i] * Math.sin(offset(i))], (ahead, aside) => [ahead * sine + aside * cosine, ahead * cosine - aside * sine]);
  };
  const all = Array.from(ranges.keys());
  if (heading !== undefined) return [towards(heading, all)];

  // The circle is opened at its widest gap, and what is left is cut evenly. A receiver on the source's axis has no azimuth.
  const sorted = azimuths.filter((_, i) => ranges[i] > 0).sort();
  let [first, span] = [0, sorted.length > 0 ? 360 : 0];
  sorted.forEach((azimuth, i) => {
    const rest = wrapped(sorted.at(i - 1)! - azimuth, 0);
    if ((i === 0 || azimuth > sorted[i - 1]) && rest < span) [first, span] = [azimuth, rest];
  });
  const count = Math.max(1, Math.ceil(span / (2 * HALF_WIDTH) - 1e-9));
  const groups = Array.from({ length: count }, (): number[] => []);
  for (const i of all) groups[Math.min(count - 1, Math.floor((count * wrapped(azimuths[i] - first, 0)) / (span || 1)))].push(i);
  return groups.flatMap((members, index) => (members.length > 0 ? [towards(first + (span * (index + 0.5)) / count, members)] : []));
}
