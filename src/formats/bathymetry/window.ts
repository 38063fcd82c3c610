import { finite, oneOf, record, text } from "../../core/checks.js";
import { brief, InputError, LimitError } from "../../core/errors.js";
import { extremes } from "../../core/summary.js";
import { wrapped } from "../../three-d/geography.js";

/** The edges of a part of a grid, in its own coordinates. `east` may be less than `west` where the window crosses the end of the longitudes. */
export type GridWindow = Readonly<Record<"west" | "east" | "south" | "north", number>>;

/** The settings of {@link readBathymetry}. */
export interface BathymetryOptions {
  /** The part to read, with one more cell on every side; by default all. Longitudes may be in either convention. */
  readonly window?: GridWindow;
  /** The NetCDF variable; by default the one with a usual name, such as `elevation`, `z` or `depth`. */
  readonly variable?: string;
  /** `"up"` for elevations and `"down"` for depths. By default the file's names decide, or else mostly negative values mean elevations. */
  readonly positive?: "up" | "down";
  /** The depth (m) to give to missing cells, such as 0 for land. By default they are NaN, and a run that meets one is refused. */
  readonly missing?: number;
  /** `"metres"` for a projected grid; by default `"degrees"`. */
  readonly coordinates?: "degrees" | "metres";
}

const BATHYMETRY_KEYS = ["window", "variable", "positive", "missing", "coordinates"] as const;

/** A window is refused past this many cells. */
export const MOST_CELLS = 5e7;

export function checkOptions(options: BathymetryOptions): void {
  const { window, variable, positive = "up", missing = 0, coordinates = "degrees" } = record("options", options, BATHYMETRY_KEYS);
  const sides = ["west", "east", "south", "north"] as const;
  if (window !== undefined) for (const side of sides) finite(`window.${side}`, record("window", window, sides)[side]);
  if (variable !== undefined) text("variable", variable);
  oneOf("positive", positive, ["up", "down"]);
  oneOf("coordinates", coordinates, ["degrees", "metres"]);
  finite("missing", missing, "m");
}

/** The lines of a grid that a window takes: their indices in the file, and their rising positions. */
export interface Selection {
  readonly indices: readonly number[];
  readonly positions: Float64Array;
}

/** What a reader makes of a file: values in metres, NaN where they are missing, with the east changing fastest. */
export interface Raster {
  readonly east: Selection;
  readonly north: Selection;
  readonly values: Float64Array;
  /** What the file says of its sign, if anything. */
  readonly positive?: "up" | "down";
}

function select(name: string, given: ArrayLike<number>, from: number, to: number, move = (position: number): number => position): Selection {
  const positions = Float64Array.from(given, move);
  const order = Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]).filter((index, i, all) => i === 0 || positions[index] > positions[all[i - 1]] + 1e-9);
  const [first, last] = [order.findIndex((index) => positions[index] > from), order.findLastIndex((index) => positions[index] < to)];
  const indices = first < 0 || last < 0 ? [] : order.slice(Math.max(0, first - 1), last + 2);
  if (indices.length >= 2) return { indices, positions: Float64Array.from(indices, (index) => positions[index]) };
  const span = extremes(given).map((end) => brief(end, 7)).join(" to ");
  if (given.length < 2) throw new InputError("file", `${given.length} ${name}`, "a grid of two or more each way");
  throw new InputError("window", `a file with ${name} from ${span}, which does not cover the ${brief(from, 7)} to ${brief(to, 7)} that are needed`, "one that covers the source and every track");
}

/** Moves longitudes by whole turns to lie round a centre or, with none, to join a grid that the end of the longitudes cuts in two. */
function unwrapper(longitudes: ArrayLike<number>, centre?: number): (longitude: number) => number {
  const sorted = Float64Array.from(longitudes).sort();
  const cut = centre === undefined ? sorted.find((longitude, i) => longitude - sorted[i - 1] > 180) : centre - 180;
  return (longitude) => (cut === undefined ? longitude : wrapped(longitude, cut));
}

/** Chooses the columns and the rows of a window, and allocates its values. */
export function selectWindow(east: ArrayLike<number>, north: ArrayLike<number>, { window, coordinates }: BathymetryOptions): Raster {
  const isGlobe = coordinates !== "metres";
  const [across, up] = [east, north].map((axis) => Math.max(...extremes(axis).map(Math.abs)));
  if (isGlobe && (across > 361 || up > 90.5)) throw new InputError("file", `coordinates as large as ${brief(across)} and ${brief(up)}`, 'longitudes and latitudes, or the option coordinates: "metres"');
  const { west = -Infinity, south = -Infinity, north: top = Infinity } = window ?? {};
  let right = window?.east ?? Infinity;
  if (isGlobe && right < west) right = wrapped(right, west);
  const columns = select(isGlobe ? "longitudes" : "x", east, west, right, isGlobe ? unwrapper(east, window && (west + right) / 2) : undefined);
  const rows = select(isGlobe ? "latitudes" : "y", north, south, top);
  const cells = columns.indices.length * rows.indices.length;
  if (cells > MOST_CELLS) throw new LimitError("window", `${cells} cells`, `at most ${MOST_CELLS}: give a smaller window`);
  return { east: columns, north: rows, values: new Float64Array(cells).fill(NaN) };
}

/** For each of a file's lines, its place in a selection, or −1. */
export function placesIn({ indices }: Selection, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  indices.forEach((index, place) => (places[index] = place));
  return places;
}

/** What a name says of the sign of its values. */
export const signOfName = (name: string): "up" | "down" | undefined => (/elev|altitude|height|topo/i.test(name) ? "up" : /depth/i.test(name) ? "down" : undefined);
