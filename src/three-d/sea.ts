import { DEGREE, evenlySpaced } from "../core/axis.js";
import { finite, isList, isRecord, oneOf, positive, record, refuse } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { Column, Layer, Profile } from "../core/medium.js";
import { describeMedium, summarised } from "../core/summary.js";
import { materialAlong, materialStations, readMaterial } from "../ocean/material.js";
import { castWarnings, type Ocean } from "../ocean/ocean.js";
import { IDEAL_ENDS, type IdealEnd, readSeabed, type SeabedProfile } from "../ocean/seabed.js";
import type { Attenuation, InterpolatedRows } from "../profiles/quantity.js";
import { interpolate, type Rows } from "../profiles/table.js";
import { cellOf, type Floor, readFloor, risingAxis } from "./floor.js";
import { type Place, readPlace } from "./geography.js";

/** Sound speeds on a grid, which is interpolated linearly and held beyond its edges. */
export interface SoundSpeedGrid {
  /** Rising positions towards the east, m. */
  readonly x: ArrayLike<number>;
  /** Rising positions towards the north, m. */
  readonly y: ArrayLike<number>;
  /** Rising depths, m. */
  readonly depths: ArrayLike<number>;
  /** Speeds, m/s, with x changing fastest and depth slowest. */
  readonly values: ArrayLike<number>;
}

/** The description of a sea that changes towards the east, x, and the north, y. */
export interface Ocean3dOptions {
  /** Depth of the sea floor, m. Zero or less is land, which is seabed up to the surface. */
  readonly depth: Floor;
  /** Sound speed of the water, m/s: a number, rows of [depth, speed], a function of depth, x and y (m), or a grid. */
  readonly soundSpeed: number | Rows | InterpolatedRows | ((z: number, x: number, y: number) => number) | SoundSpeedGrid;
  /** Density of the water, kg/m³; by default 1000. */
  readonly density?: number | Rows;
  /** Absorption in the water, such as `thorp()`; by default none. */
  readonly attenuation?: Attenuation;
  /** What lies under the water. A function of x and y (m) is quickest if it returns the same few objects again and again. */
  readonly seabed: SeabedProfile | ((x: number, y: number) => SeabedProfile);
  /** The sea surface; by default `"pressure-release"`. */
  readonly surface?: IdealEnd;
  /** The place where x and y are zero; by default the middle of a grid of latitudes and longitudes. */
  readonly origin?: Place;
}

/** A vertical plane through a sea. */
export interface Radial {
  /** Where it starts, m east; by default 0. */
  readonly x?: number;
  /** Where it starts, m north; by default 0. */
  readonly y?: number;
  /** Degrees clockwise from north. */
  readonly azimuth: number;
}

/** A sea in three dimensions, checked and ready for any method. */
export interface Ocean3d {
  /** The place where x and y are zero, if the sea has one. */
  readonly origin?: Place;
  /** Depth of the sea floor (m) at x and y (m); zero on land. */
  depth(x: number, y: number): number;
  /** The medium at any x and y (m), for sound of one frequency (Hz). */
  columns(frequency: number): (x: number, y: number) => Column;
  /** The two-dimensional sea along a radial. */
  section(radial: Radial): Ocean;
  /** @internal Throws if the floor's grid does not reach x and y (m). `what` names the point in the message. */
  checkCovers(x: number, y: number, what: string): void;
}

/** As many stations as a two-dimensional sea takes along a function of range. */
const RANGE_SAMPLES = 257;

/** Whether two columns are the same medium, as far as can be told without sampling them. */
export const areAlike = (a: Column, b: Column): boolean =>
  a === b || (a.layers.length === b.layers.length && a.layers.every(({ to, material }, i) => to === b.layers[i].to && material === b.layers[i].material));

type SpeedMap = (x: number, y: number) => Profile;

function readSpeedGrid(field: string, grid: SoundSpeedGrid): SpeedMap {
  record(field, grid, ["x", "y", "depths", "values"]);
  const [east, north, depths] = (["x", "y", "depths"] as const).map((key) => risingAxis(`${field}.${key}`, grid[key]));
  const level = east.length * north.length;
  if (!isList(grid.values) || grid.values.length !== level * depths.length) refuse(`${field}.values`, grid.values, `a list of ${level * depths.length}`);
  const values = Float64Array.from(grid.values, (value, i) => (value > 20 && value < Infinity ? value : refuse(`${field}.values[${i}]`, value, "a speed in m/s")));
  const knots = Array.from(depths);
  return (x, y) => {
    const [[i, across], [j, up]] = [cellOf(east, x), cellOf(north, y)];
    const along = (at: number): number => values[at] + across * (values[at + 1] - values[at]);
    const atLevel = (at: number): number => along(at) + up * (along(at + east.length) - along(at));
    return interpolate(knots, knots.map((_, k) => atLevel(k * level + j * east.length + i)));
  };
}

/** The water's speed, if it changes with x or y. */
function readSpeedMap(field: string, given: Ocean3dOptions["soundSpeed"]): SpeedMap | undefined {
  if (isRecord(given) && "values" in given) return readSpeedGrid(field, given as unknown as SoundSpeedGrid);
  if (typeof given !== "function") return undefined;
  // A parameter with a default is not counted in `length`, so a function of fewer than two is also tried elsewhere.
  if (given.length < 2 && [0, 10].every((z) => [NaN, 1e3].every((far) => Object.is(given(z, far, far), given(z, 0, 0))))) return undefined;
  return (x, y) => (z) => {
    const speed = given(z, x, y);
    return speed > 20 && speed < Infinity ? speed : refuse(`${field} at depth ${brief(z, 7)} m, x ${brief(x, 7)} m, y ${brief(y, 7)} m`, speed, "a speed in m/s");
  };
}

function refuseRanges(field: string, stations: readonly number[]): void {
  if (stations.some((range) => range > 0)) throw new InputError(field, "a value that changes with range", "one that changes with x and y: a range has no meaning on a map");
}

/** A seabed, as the layers under any floor. */
function readBed(given: unknown): (floor: number, frequency: number) => Pick<Column, "layers" | "far"> {
  const { strata, far } = readSeabed("ocean.seabed", given);
  refuseRanges("ocean.seabed", strata.flatMap((stratum) => stratum.stations(1)));
  const materials = strata.map((stratum) => materialAlong(stratum.quantities));
  return (floor, frequency) => {
    const layers: Layer[] = [];
    for (let i = 0, from = floor; i < strata.length; from = layers[i++].to) {
      const to = strata[i].bottom(0, from);
      layers.push({ from, to, material: materials[i]({ range: 0, from, to, frequency }) });
    }
    return { layers, far };
  };
}

function readBedMap(given: Ocean3dOptions["seabed"]): (x: number, y: number) => ReturnType<typeof readBed> {
  const known = new Map<unknown, ReturnType<typeof readBed>>();
  return (x, y) => {
    const profile = typeof given === "function" ? given(x, y) : given;
    if (known.size > 1000) known.clear();
    if (!known.has(profile)) known.set(profile, readBed(profile));
    return known.get(profile)!;
  };
}

/**
 * Describes a sea whose depth, sound speed and seabed change with x and y.
 *
 * @example
 * ```ts
 * const wedge = ocean({
 *   depth: (x, y) => 200 + y / 20,
 *   soundSpeed: 1500,
 *   seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 },
 * });
 * ```
 */
export function ocean(options: Ocean3dOptions): Ocean3d {
  record("ocean", options, ["depth", "soundSpeed", "density", "attenuation", "seabed", "surface", "origin"]);
  const floor = readFloor("ocean.depth", options.depth, options.origin === undefined ? undefined : readPlace("ocean.origin", options.origin));
  const speedMap = readSpeedMap("ocean.soundSpeed", options.soundSpeed);
  // A loss per metre becomes one per wavelength by the speed at the origin, which is within a few per cent of any other.
  const water = readMaterial("ocean", { ...options, soundSpeed: speedMap?.(0, 0) ?? options.soundSpeed, density: options.density ?? 1000 }, false);
  refuseRanges("ocean", materialStations(water, 1));
  const bedAt = readBedMap(options.seabed);
  bedAt(0, 0);
  const near = oneOf("ocean.surface", options.surface ?? "pressure-release", IDEAL_ENDS);
  const isLevel = typeof options.depth === "number" && !speedMap && typeof options.seabed !== "function";

  const columns: Ocean3d["columns"] = (frequency) => {
    const angularFrequency = 2 * Math.PI * positive("frequency", frequency, "Hz");
    const waterAt = materialAlong(water);
    let last: Column | undefined;
    return (x, y) => {
      const to = floor.depth(x, y);
      const material = waterAt({ range: 0, from: 0, to, frequency });
      const { layers, far } = bedAt(x, y)(to, frequency);
      const first = { from: 0, to, material: speedMap ? { ...material, soundSpeed: speedMap(x, y) } : material };
      const column = { angularFrequency, layers: [first, ...layers], near, far };
      return (last = last && last.far === far && areAlike(last, column) ? last : column);
    };
  };

  const section = (radial: Radial): Ocean => {
    const { x = 0, y = 0, azimuth } = record("radial", radial, ["x", "y", "azimuth"]);
    const bearing = finite("azimuth", azimuth, "degrees") * DEGREE;
    const [east, north] = [finite("x", x, "m"), finite("y", y, "m")];
    const at = (range: number): [number, number] => [east + range * Math.sin(bearing), north + range * Math.cos(bearing)];
    const stations = (range: number): number[] => (isLevel ? [] : evenlySpaced(0, range, Math.max(RANGE_SAMPLES, Math.ceil((2 * range) / (floor.spacing ?? Infinity)))));
    const waveguide: Ocean["waveguide"] = ({ frequency }) => {
      const columnAt = columns(frequency);
      const guide: ReturnType<Ocean["waveguide"]> = {
        column: (range) => columnAt(...at(range)),
        stations(range) {
          floor.checkCovers(...at(range), "the track");
          return stations(range);
        },
        warnings: (range) => castWarnings(guide, range),
      };
      return guide;
    };
    const plane: Ocean = { vertical: "depth", depth: (range) => floor.depth(...at(range)), waveguide };
    return summarised(plane, () => describeMedium("Ocean", plane), "plotProfile");
  };

  const sea: Ocean3d = { origin: floor.origin, depth: floor.depth, checkCovers: floor.checkCovers, columns, section };
  return summarised(sea, () => ["Ocean in three dimensions; at x = y = 0", ...describeMedium("", section({ azimuth: 0 })).slice(1)]);
}
