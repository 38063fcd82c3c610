import { DEGREE, evenlySpaced, locate } from "../core/axis.js";
import { finite, isList, isRecord, positive, record, refuse } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import { course, destination, EARTH_RADIUS, type Place, placeAt, readPlace, wrapped } from "./geography.js";

/** Depths on a map. */
export interface DepthGrid {
  /** Rising positions towards the east, m. */
  readonly x: ArrayLike<number>;
  /** Rising positions towards the north, m. */
  readonly y: ArrayLike<number>;
  /** Depths, m, with x changing fastest. Land is zero or less, and NaN is missing. */
  readonly values: ArrayLike<number>;
}

/** Depths on the globe, as `readBathymetry` of `wavemarch/formats` gives them. */
export interface Bathymetry {
  /** Rising degrees east. */
  readonly longitudes: ArrayLike<number>;
  /** Rising degrees north. */
  readonly latitudes: ArrayLike<number>;
  /** Depths, m, with longitude changing fastest. Land is zero or less, and NaN is missing. */
  readonly values: ArrayLike<number>;
}

/** The depth of the sea floor: a number, a function of x and y (m), or a grid, which is interpolated bilinearly. */
export type Floor = number | ((x: number, y: number) => number) | DepthGrid | Bathymetry;

/** A checked floor. */
interface FloorMap {
  readonly origin?: Place;
  /** The finest spacing of its grid, m. */
  readonly spacing?: number;
  /** Zero on land. Outside a grid the edge is held. */
  depth(x: number, y: number): number;
  /** Refuses a point outside the grid. `what` names it. */
  checkCovers(x: number, y: number, what: string): void;
}

export function risingAxis(field: string, given: unknown): Float64Array {
  if (!isList(given) || given.length < 2) refuse(field, given, "a list of two or more rising numbers");
  const axis = Float64Array.from(given, (value, i) => finite(`${field}[${i}]`, value));
  const fall = axis.findIndex((value, i) => value <= axis[i - 1]);
  if (fall > 0) throw new InputError(`${field}[${fall}]`, `${axis[fall]} after ${axis[fall - 1]}`, "rising values");
  return axis;
}

/** The cell of an axis that holds a position, and the share of the way across it. Beyond the ends it is the end. */
export function cellOf(axis: Float64Array, position: number): [index: number, share: number] {
  const i = Math.max(0, Math.min(axis.length - 2, locate(axis, position)));
  return [i, Math.max(0, Math.min(1, (position - axis[i]) / (axis[i + 1] - axis[i])))];
}

const finestStep = (axis: Float64Array): number => axis.reduce((least, value, i) => (i > 0 ? Math.min(least, value - axis[i - 1]) : least), Infinity);

/** A grid in its own coordinates, which are metres or degrees. */
class Surface {
  readonly east: Float64Array;
  readonly north: Float64Array;
  readonly #field: string;
  readonly #names: readonly [string, string];
  readonly #values: Float64Array;

  constructor(field: string, grid: object, names: readonly [string, string]) {
    const given = record(field, grid as Record<string, unknown>, [...names, "values"]);
    [this.east, this.north] = names.map((name) => risingAxis(`${field}.${name}`, given[name]));
    const count = this.east.length * this.north.length;
    if (!isList(given.values) || given.values.length !== count) refuse(`${field}.values`, given.values, `a list of ${count}, one for each point of the grid`);
    this.#values = Float64Array.from(given.values, (value, i) => (value === null || Number.isNaN(value) ? NaN : finite(`${field}.values[${i}]`, value, "m")));
    this.#field = field;
    this.#names = names;
  }

  #describe(east: number | string, north: number | string): string {
    const figure = (value: number | string): string => (typeof value === "number" ? brief(value, 7) : value);
    return `${this.#names[0].replace(/s$/, "")} ${figure(east)}, ${this.#names[1].replace(/s$/, "")} ${figure(north)}`;
  }

  depth(east: number, north: number): number {
    const [[i, across], [j, up]] = [cellOf(this.east, east), cellOf(this.north, north)];
    const blend = (a: number, b: number, share: number): number => (share === 0 ? a : share === 1 ? b : a + share * (b - a));
    const along = (at: number): number => blend(this.#values[at], this.#values[at + 1], across);
    const depth = blend(along(j * this.east.length + i), along((j + 1) * this.east.length + i), up);
    if (Number.isNaN(depth)) throw new InputError(this.#field, `a missing value at ${this.#describe(east, north)}`, "a depth. The reader's `missing` gives such cells one");
    return Math.max(0, depth);
  }

  checkCovers(east: number, north: number, what: string): void {
    const holds = (axis: Float64Array, value: number): boolean => value >= axis[0] - 1e-7 && value <= axis[axis.length - 1] + 1e-7;
    if (holds(this.east, east) && holds(this.north, north)) return;
    const span = (axis: Float64Array): string => `${brief(axis[0], 7)} to ${brief(axis[axis.length - 1], 7)}`;
    const found = `a grid over ${this.#describe(span(this.east), span(this.north))}, which does not cover ${what} at ${this.#describe(east, north)}`;
    throw new InputError(this.#field, found, "one that covers the source and every track");
  }
}

/** A grid on the globe, which takes longitudes in either convention. */
function globeOf(field: string, given: object): { surface: Surface; centre: Place; spacing: number; at: (place: Place) => [number, number] } {
  const surface = new Surface(field, given, ["longitudes", "latitudes"]);
  const middle = (axis: Float64Array): number => (axis[0] + axis[axis.length - 1]) / 2;
  const centre = { longitude: middle(surface.east), latitude: middle(surface.north) };
  const spacing = EARTH_RADIUS * DEGREE * Math.min(finestStep(surface.north), finestStep(surface.east) * Math.cos(centre.latitude * DEGREE));
  return { surface, centre, spacing, at: ({ longitude, latitude }) => [wrapped(longitude, centre.longitude - 180), latitude] };
}

export function readFloor(field: string, given: Floor, origin?: Place): FloorMap {
  if (typeof given === "number") {
    positive(field, given, "m");
    return { origin, depth: () => given, checkCovers: () => undefined };
  }
  if (typeof given === "function") {
    const depth = (x: number, y: number): number => {
      const value = given(x, y);
      return Math.max(0, Number.isFinite(value) ? value : finite(`${field} at x ${brief(x, 7)} m, y ${brief(y, 7)} m`, value, "m"));
    };
    return { origin, depth, checkCovers: () => undefined };
  }
  if (!isRecord(given)) refuse(field, given, "a number, a function of x and y, { x, y, values } or { longitudes, latitudes, values }");
  if (!("longitudes" in given)) {
    const surface = new Surface(field, given, ["x", "y"]);
    const spacing = Math.min(finestStep(surface.east), finestStep(surface.north));
    return { origin, spacing, depth: (x, y) => surface.depth(x, y), checkCovers: (x, y, what) => surface.checkCovers(x, y, what) };
  }
  const { surface, centre, spacing, at } = globeOf(field, given);
  const from = origin ?? centre;
  return {
    origin: from,
    spacing,
    depth: (x, y) => surface.depth(...at(placeAt(from, x, y))),
    checkCovers: (x, y, what) => surface.checkCovers(...at(placeAt(from, x, y)), what),
  };
}

/** A path along a great circle: to a place, or for a range at an azimuth. */
export interface TransectOptions {
  /** Where it starts. */
  readonly from: Place;
  /** Where it ends. */
  readonly to?: Place;
  /** Degrees clockwise from north at the start, in place of `to`. */
  readonly azimuth?: number;
  /** Its length, m, in place of `to`. */
  readonly range?: number;
}

/** The range (m) and the azimuth (degrees) of a transect, and its places at so many even steps. */
function pathOf(options: TransectOptions): { range: number; places: (count: number) => Place[] } {
  const { to } = record("transect", options, options?.to === undefined ? ["from", "to", "azimuth", "range"] : ["from", "to"]);
  const from = readPlace("transect.from", options.from);
  const path = to === undefined ? options : course(from, readPlace("transect.to", to));
  const [range, azimuth] = [positive("transect.range", path.range, "m"), finite("transect.azimuth", path.azimuth, "degrees")];
  return { range, places: (count) => evenlySpaced(0, range, count).map((each) => destination(from, azimuth, each)) };
}

/** Rows of [range, depth] in m along a great circle, two to a cell of the grid: the `depth` of a two-dimensional `ocean`. */
export function transect(bathymetry: Bathymetry, options: TransectOptions): [range: number, depth: number][] {
  const { surface, spacing, at } = globeOf("bathymetry", bathymetry);
  const { range, places } = pathOf(options);
  const count = Math.min(1e6, Math.ceil((2 * range) / spacing)) + 1;
  return places(count).map((place, i) => {
    surface.checkCovers(...at(place), "the track");
    return [(range * i) / (count - 1), surface.depth(...at(place))];
  });
}
