import { evenlySpaced, locate } from "../core/axis.js";
import { finite, isList, isRecord, part, positive, record, refuse } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import { summarised } from "../core/summary.js";
import { interpolate, readRows, type Rows } from "../profiles/table.js";
import { checkSection, type Section } from "./records.js";

/** Sound speed, m/s: a number, rows of [depth, speed], a function of depth, x and y (m), or a grid that is interpolated linearly. */
export type EarthSpeed = number | Rows | ((z: number, x: number, y: number) => number) | Section;

/** Everything below a surface. */
export interface EarthLayer {
  /** Depth of that surface, m: a number, rows of [x, depth], or a function of x and y. */
  readonly top: number | Rows | ((x: number, y: number) => number);
  /** Its sound speed, m/s. */
  readonly soundSpeed: EarthSpeed;
}

/** A polygon, such as a body of salt. */
export interface EarthBody {
  /** Its corners as [x, depth], m. */
  readonly outline: readonly (readonly number[])[];
  /** Its first and last y, m; by default it has no ends. */
  readonly y?: readonly [number, number];
  /** Its sound speed, m/s. */
  readonly soundSpeed: EarthSpeed;
}

/** The description of a box of fluid of one density. Where `soundSpeed` is a grid, the box is by default the grid's. */
export interface EarthOptions {
  /** The first and the last x, m. */
  readonly x?: readonly [number, number];
  /** The first and the last y, m, which makes it three-dimensional. */
  readonly y?: readonly [number, number];
  /** The depth of its bottom, m. Its top is at 0. */
  readonly depth?: number;
  /** The sound speed wherever no layer or body lies, m/s. */
  readonly soundSpeed: EarthSpeed;
  /** Each covers those before it. */
  readonly layers?: readonly EarthLayer[];
  /** Each covers the layers, and the bodies before it. */
  readonly bodies?: readonly EarthBody[];
}

/** A checked model of sound speed. */
export interface Earth {
  /** The first and the last x, m. */
  readonly x: readonly [number, number];
  /** The first and the last y, m; absent in two dimensions. */
  readonly y?: readonly [number, number];
  /** The depth of its bottom, m. */
  readonly depth: number;
  /** The sound speed (m/s) at a depth, x and y (m). Outside the box it is that of the nearest point inside. */
  soundSpeed(z: number, x: number, y?: number): number;
}

type Speed = (z: number, x: number, y: number) => number;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

function readInterval(field: string, given: unknown): [number, number] {
  if (!isList(given) || given.length !== 2) refuse(field, given, "[first, last] in m");
  const [first, last] = [0, 1].map((i) => finite(`${field}[${i}]`, given[i], "m"));
  return last > first ? [first, last] : refuse(`${field}[1]`, last, `more than ${first} m`);
}

/** The fractional index of a position among rising ones, held at the ends. */
function indexIn(values: ArrayLike<number>, position: number): number {
  const i = locate(values, position);
  return i < 0 ? 0 : i === values.length - 1 ? i : i + (position - values[i]) / (values[i + 1] - values[i]);
}

function between(index: number, at: (whole: number) => number): number {
  const [whole, share] = [Math.floor(index), index % 1];
  return share === 0 ? at(whole) : (1 - share) * at(whole) + share * at(whole + 1);
}

function gridded(field: string, section: Section): Speed {
  const { x: xs, y: ys = [0], depths, traces } = checkSection(field, record(field, section, ["x", "y", "depths", "traces"]));
  traces.forEach((trace, i) => {
    for (let k = 0; k < trace.length; k++) if (trace[k] <= 0) positive(`${field}.traces[${i}][${k}]`, trace[k], "m/s");
  });
  return (z, x, y) => {
    const [down, north] = [indexIn(depths, z), indexIn(ys, y)];
    return between(indexIn(xs, x), (i) => between(north, (j) => between(down, (k) => traces[i * ys.length + j][k])));
  };
}

function readSpeed(field: string, given: EarthSpeed): Speed {
  if (typeof given === "function") {
    return (z, x, y) => {
      const speed = given(z, x, y);
      return speed > 0 && speed < Infinity ? speed : positive(`${field} at depth ${brief(z)} m, x ${brief(x)} m, y ${brief(y)} m`, speed, "m/s");
    };
  }
  if (isList(given)) return interpolate(...readRows(field, given, { name: "depth", check: finite }, { name: "speed", check: positive }));
  if (isRecord(given)) return gridded(field, given as unknown as Section);
  const speed = positive(field, given, "m/s");
  return () => speed;
}

/** A part of the model: where it lies, and its speed. */
type Region = readonly [holds: (z: number, x: number, y: number) => boolean, speed: Speed];

function readLayer(field: string, layer: EarthLayer): Region {
  const { top, soundSpeed } = record(field, layer, ["top", "soundSpeed"]);
  const speed = readSpeed(`${field}.soundSpeed`, soundSpeed);
  const name = `${field}.top`;
  if (typeof top === "function") return [(z, x, y) => z >= finite(name, top(x, y), "m"), speed];
  const surface = isList(top) ? interpolate(...readRows(name, top, { name: "x", check: finite }, { name: "depth", check: finite })) : interpolate([0], [finite(name, top, "m")]);
  return [(z, x) => z >= surface(x), speed];
}

function readBody(field: string, body: EarthBody): Region {
  const { outline, y: ends, soundSpeed } = record(field, body, ["outline", "y", "soundSpeed"]);
  if (!isList(outline) || outline.length < 3) refuse(`${field}.outline`, outline, "three or more corners as [x, depth]");
  const [xs, zs] = [0, 1].map((column) => Float64Array.from(outline, (row, i) => finite(`${field}.outline[${i}][${column}]`, row?.[column], "m")));
  const [south, north] = ends === undefined ? [-Infinity, Infinity] : readInterval(`${field}.y`, ends);
  // A point is inside if a ray from it crosses an odd number of edges.
  const holds = (z: number, x: number, y: number): boolean => {
    let isInside = false;
    for (let i = 0, j = xs.length - 1; i < xs.length; j = i++) {
      if (zs[i] > z !== zs[j] > z && x < xs[i] + ((xs[j] - xs[i]) * (z - zs[i])) / (zs[j] - zs[i])) isInside = !isInside;
    }
    return isInside && y >= south && y <= north;
  };
  return [holds, readSpeed(`${field}.soundSpeed`, soundSpeed)];
}

function readEach<Given>(field: string, given: readonly Given[] = [], read: (field: string, each: Given) => Region): Region[] {
  return Array.isArray(given) ? given.map((each, i) => read(`${field}[${i}]`, each)) : refuse(field, given, "a list");
}

/** The ends of a box along one axis, which a grid must reach to within one of its cells. */
function extentOf(field: string, given: unknown, grid?: ArrayLike<number>): [number, number] {
  if (!grid || grid.length < 2) return readInterval(field, given);
  const [first, last] = [grid[0], grid[grid.length - 1]];
  const [from, to] = readInterval(field, given ?? [first, last]);
  if (from >= 2 * first - grid[1] && to <= 2 * last - grid[grid.length - 2]) return [from, to];
  throw new InputError(field, `${brief(from, 7)} to ${brief(to, 7)} m`, `a part of the grid of sound speed, which spans ${brief(first, 7)} to ${brief(last, 7)} m`);
}

/**
 * Describes a model for shot records and migration, in two dimensions or three.
 *
 * @example
 * ```ts
 * earth({ x: [0, 2000], depth: 1000, soundSpeed: 2000, layers: [{ top: [[0, 400], [2000, 800]], soundSpeed: 2600 }] });
 * ```
 */
export function earth(options: EarthOptions): Earth {
  const given = record("earth", options, ["x", "y", "depth", "soundSpeed", "layers", "bodies"]);
  const background = readSpeed("earth.soundSpeed", given.soundSpeed);
  const grid = isRecord(given.soundSpeed) ? (given.soundSpeed as unknown as Section) : undefined;
  const x = extentOf("earth.x", given.x, grid?.x);
  const y = given.y !== undefined || (grid?.y?.length ?? 0) > 1 ? extentOf("earth.y", given.y, grid?.y) : undefined;
  const depth = positive("earth.depth", given.depth ?? grid?.depths[grid.depths.length - 1], "m");
  extentOf("earth.depth", [0, depth], grid?.depths);
  const regions = [...readEach("earth.layers", given.layers, readLayer), ...readEach("earth.bodies", given.bodies, readBody)].reverse();
  const soundSpeed = (down: number, east: number, north = 0): number => {
    down = clamp(down, 0, depth);
    east = clamp(east, x[0], x[1]);
    north = y ? clamp(north, y[0], y[1]) : 0;
    for (let i = 0; i < regions.length; i++) if (regions[i][0](down, east, north)) return regions[i][1](down, east, north);
    return background(down, east, north);
  };
  const model = { x, ...(y && { y }), depth, soundSpeed };
  const box = `x ${x.join(" to ")} m, ${y ? `y ${y.join(" to ")} m, ` : ""}depth 0 to ${depth} m`;
  return summarised(model, () => ["Earth", box, `slowest ${brief(surveyEarth(model).slowest)} m/s`]);
}

export const checkEarth = (model: Earth): Earth => part("earth", model, "soundSpeed", "earth({ … })");

/** The least sound speed (m/s) and the longest time straight down and back (s), from a lattice of samples. */
export function surveyEarth(model: Earth): { slowest: number; twoWayTime: number } {
  const [count, levels] = [model.y ? 24 : 128, 256];
  const depths = evenlySpaced(0, model.depth, levels);
  let [slowest, twoWayTime] = [Infinity, 0];
  for (const x of evenlySpaced(...model.x, count)) {
    for (const y of model.y ? evenlySpaced(...model.y, count) : [0]) {
      const speeds = depths.map((z) => model.soundSpeed(z, x, y));
      slowest = Math.min(slowest, ...speeds);
      twoWayTime = Math.max(twoWayTime, speeds.reduce((sum, speed) => sum + (2 * model.depth) / levels / speed, 0));
    }
  }
  return { slowest, twoWayTime };
}

/** Whether a value lies in an interval, but for round-off. */
export const liesIn = (value: number, [first, last]: readonly [number, number]): boolean => Math.abs(value - clamp(value, first, last)) <= 1e-9 * (last - first);

export function checkInside(field: string, value: unknown, interval: readonly [number, number]): number {
  return liesIn(finite(field, value, "m"), interval) ? (value as number) : refuse(field, value, `a place in the model, from ${interval.join(" to ")} m`);
}
