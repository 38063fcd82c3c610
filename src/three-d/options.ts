import { type Axis, DEGREE, expandAxis, signedAxis } from "../core/axis.js";
import { finite, flag, integer, isRecord, nonNegative, part, positive, record } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import type { Starter } from "../core/parts.js";
import { GRID_KEYS, monitor, type Monitoring, readGrid } from "../field/options.js";
import { type Place, positionOf, readPlace, wrapped } from "./geography.js";
import type { GivenField, Grid3d, Method3d, Problem3d } from "./method.js";
import type { Ocean3d } from "./sea.js";

/** A point source, placed by x and y or by latitude and longitude. */
export interface Source3d extends Partial<Place> {
  /** Depth, m. */
  readonly depth: number;
  /** Metres east; by default 0. */
  readonly x?: number;
  /** Metres north; by default 0. */
  readonly y?: number;
}

/** A receiver at every x, y and depth (m). One value of x or y makes a line. */
export type MapReceivers = Readonly<Record<"x" | "y" | "depths", Axis>>;

/** A receiver at every azimuth (degrees) and range (m) from the source, and depth. One azimuth makes a line, and one range an arc. */
export type PolarReceivers = Readonly<Record<"azimuths" | "ranges" | "depths", Axis>>;

/** What to compute, and optionally how. */
export interface Field3dOptions extends Monitoring {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The source. */
  readonly source: Source3d;
  /** The receivers. */
  readonly receivers: MapReceivers | PolarReceivers;
  /** The median |ΔTL| allowed over the receivers, against the converged solution of the method's equation, dB; by default 0.5. */
  readonly tolerance?: number;
  /** By default `cartesianPade()`. */
  readonly method?: Method3d;
  /** By default a point source. Cylindrical methods also take the starters of two dimensions. */
  readonly starter?: Starter | GivenField;
  /** Settings to fix. The grid is then not refined, though its error is still measured. */
  readonly grid?: Grid3d;
  /** False skips the second solution, and with it the estimate and the refinement. */
  readonly estimateError?: boolean;
  /** Replaces any of the default limits. */
  readonly limits?: Partial<Limits>;
}

export const FIELD_3D_KEYS = ["frequency", "source", "receivers", "tolerance", "method", "starter", "grid", "estimateError", "limits"] as const;

const DEFAULT_TOLERANCE = 0.5;

/** One of the two horizontal directions of a result. */
export interface HorizontalAxis {
  /** `"x"` and `"y"`, or `"azimuth"` and `"range"`. */
  readonly name: string;
  /** `"m"` or `"deg"`. */
  readonly unit: string;
  /** The positions, in the order asked for. */
  readonly values: Float64Array;
}

function readSource(sea: Ocean3d, source: Source3d): { x: number; y: number; depth: number } {
  const isPlace = isRecord(source) && ("latitude" in source || "longitude" in source);
  record("source", source, isPlace ? ["depth", "latitude", "longitude"] : ["depth", "x", "y", "latitude", "longitude"]);
  if (isPlace && !sea.origin) throw new InputError("source", "a latitude and longitude in a sea with no origin", "x and y, or ocean.origin");
  const [x, y] = isPlace ? positionOf(sea.origin!, readPlace("source", source)) : [finite("source.x", source.x ?? 0, "m"), finite("source.y", source.y ?? 0, "m")];
  sea.checkCovers(x, y, "the source");
  const [depth, floor] = [nonNegative("source.depth", source.depth, "m"), sea.depth(x, y)];
  if (floor === 0) throw new InputError("source", `a position on land, at x ${brief(x, 7)} m, y ${brief(y, 7)} m`, "one in the sea. Check it, and whether the floor is given as depth or as elevation");
  return { x, y, depth };
}

function readGrid3d(grid: Grid3d = {}): Grid3d {
  const { crossStep, margin, azimuths, ...plane } = record("grid", grid, [...GRID_KEYS, "crossStep", "margin", "azimuths"]);
  readGrid(plane);
  if (crossStep !== undefined) positive("grid.crossStep", crossStep, "m");
  if (margin !== undefined) positive("grid.margin", margin, "m");
  if (azimuths !== undefined) integer("grid.azimuths", azimuths, 8);
  return { ...grid };
}

function readStarter(starter?: Starter | GivenField): Pick<Problem3d, "starter" | "given"> {
  if (starter === undefined) return {};
  if (!isRecord(starter) || !("pressure" in starter)) return { starter: part("starter", starter as Starter, "start", "gaussianStarter()") };
  positive("starter.range", starter.range, "m");
  return { given: part("starter", starter as unknown as GivenField, "pressure", "{ range, pressure: (x, y, z) => … }") };
}

/** The two horizontal axes of the receivers, and their depths. */
export function readReceivers(receivers: MapReceivers | PolarReceivers, limits: Limits): { axes: [HorizontalAxis, HorizontalAxis]; z: Float64Array } {
  const isMap = isRecord(receivers) && ("x" in receivers || "y" in receivers);
  const given = record("receivers", receivers as Record<string, Axis>, isMap ? ["x", "y", "depths"] : ["azimuths", "ranges", "depths", "x", "y"]);
  const axis = (name: string, key: string, unit: string, read = signedAxis): HorizontalAxis => ({ name, unit, values: read(`receivers.${key}`, given[key], limits, unit) });
  const axes: [HorizontalAxis, HorizontalAxis] = isMap ? [axis("x", "x", "m"), axis("y", "y", "m")] : [axis("azimuth", "azimuths", "deg"), axis("range", "ranges", "m", expandAxis)];
  const z = expandAxis("receivers.depths", given.depths, limits);
  enforce(limits, "outputs", axes[0].values.length * axes[1].values.length * z.length, "values in the result");
  return { axes, z };
}

/** A checked call. `floors` is the depth of the sea at each receiver. */
interface Request3d {
  readonly problem: Problem3d;
  readonly axes: readonly [HorizontalAxis, HorizontalAxis];
  readonly source: Readonly<Record<"x" | "y" | "depth", number>>;
  readonly floors: Float64Array;
}

export function readRequest3d(sea: Ocean3d, options: Field3dOptions): Request3d {
  part("ocean", sea, "columns", 'the result of ocean() from "wavemarch/three-d"');
  const { tolerance = DEFAULT_TOLERANCE, estimateError = true } = record("options", options, [...FIELD_3D_KEYS, "onProgress", "signal"]);
  const limits = resolveLimits(options.limits);
  const columnAt = sea.columns(options.frequency);
  const source = readSource(sea, options.source);
  const { axes, z } = readReceivers(options.receivers, limits);
  const [outer, inner] = axes.map(({ values }) => values);
  const [ranges, azimuths, floors] = Array.from({ length: 3 }, () => new Float64Array(outer.length * inner.length));
  for (let at = 0; at < ranges.length; at++) {
    const [first, second] = [outer[Math.floor(at / inner.length)], inner[at % inner.length]];
    const isMap = axes[0].name === "x";
    ranges[at] = isMap ? Math.hypot(first - source.x, second - source.y) : second;
    azimuths[at] = wrapped(isMap ? Math.atan2(first - source.x, second - source.y) / DEGREE : first, 0);
    const [x, y] = isMap ? [first, second] : [source.x + second * Math.sin(first * DEGREE), source.y + second * Math.cos(first * DEGREE)];
    sea.checkCovers(x, y, "the track to a receiver");
    floors[at] = sea.depth(x, y);
  }
  const problem: Problem3d = {
    frequency: options.frequency,
    column: (x, y) => columnAt(source.x + x, source.y + y),
    section: (azimuth) => sea.section({ x: source.x, y: source.y, azimuth }),
    source: source.depth,
    ranges,
    azimuths,
    z,
    tolerance: positive("tolerance", tolerance, "dB"),
    estimateError: flag("estimateError", estimateError),
    grid: readGrid3d(options.grid),
    ...readStarter(options.starter),
    limits,
    progress: monitor(options),
  };
  return { problem, axes, source, floors };
}
