import { choices } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import { type BathymetryOptions, type Raster, type Selection, selectWindow, signOfName } from "./window.js";

/** A variable of a NetCDF file, classic or NetCDF-4. */
export interface NetcdfVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** The size of a stored whole number, if it is one that is read as signed. */
  readonly signedBits?: number;
  attribute(name: string): unknown;
  /** The stored numbers from one index up to another along each of its one or two dimensions. */
  read(spans: readonly [from: number, to: number][]): ArrayLike<number>;
}

const DEPTH_NAMES = /^(elevation|z|depth|bathymetry|bathy|topo|topography|altitude|height|band1|rose|deptho|sea_floor_depth\w*)$/i;
const [EAST_NAMES, NORTH_NAMES] = [/^(lon|longitude|x|easting)$/i, /^(lat|latitude|y|northing)$/i];
/** CF, sections 4.1 and 4.2: degrees_east, degree_E, degreesE and the like. */
const [EAST_UNITS, NORTH_UNITS] = [/^degrees?_?e(ast)?$/, /^degrees?_?n(orth)?$/];
const METRES_IN: readonly [RegExp, number][] = [
  [/^(km|kilomet(er|re)s?)\b/, 1000], [/^(dm|decimet(er|re)s?)\b/, 0.1], [/^(cm|centimet(er|re)s?)\b/, 0.01], [/^(mm|millimet(er|re)s?)\b/, 0.001],
  [/^(ft|feet|foot)\b/, 0.3048], [/^fathoms?\b/, 1.8288],
];

const textOf = (variable: NetcdfVariable, name: string): string => String(variable.attribute(name) ?? "").replaceAll("\0", "").trim().toLowerCase();

/** An attribute's numbers. A library may give a single one with no list round it. */
function numbersOf(variable: NetcdfVariable, name: string): number[] {
  const value = variable.attribute(name) ?? [];
  return Array.from(typeof value === "object" ? (value as ArrayLike<number>) : [value], Number);
}

/** Undoes packing, and turns any length into metres. */
function scaler(variable: NetcdfVariable): (stored: number) => number {
  const [[factor = 1], [offset = 0]] = [numbersOf(variable, "scale_factor"), numbersOf(variable, "add_offset")];
  const unit = METRES_IN.find(([spelling]) => spelling.test(textOf(variable, "units")))?.[1] ?? 1;
  return (stored) => unit * (stored * factor + offset);
}

/** Metres from a stored number, or NaN if it is missing. Fills and valid ranges apply before unpacking (CF, sections 2.5.1 and 8.1). */
function unpacker(variable: NetcdfVariable): (stored: number) => number {
  const { signedBits: bits } = variable;
  const isUnsigned = textOf(variable, "_Unsigned") === "true";
  // Bytes of attributes come unsigned and those of data signed, so both are brought to the variable's own kind.
  const own = (value: number): number => (bits === undefined || !Number.isInteger(value) ? value
    : isUnsigned && value < 0 ? value + 2 ** bits : !isUnsigned && bits === 8 && value > 127 ? value - 256 : value);
  const [declared, others, range, lows, highs] = ["_FillValue", "missing_value", "valid_range", "valid_min", "valid_max"].map((name) => numbersOf(variable, name).map(own));
  // Cells that were never written hold the library's own fill: −32767, −2147483647 or 9.97e36. A fill in doubles may mark single floats.
  const fills = [...(declared.length > 0 ? declared : [-32767, -2147483647].map(own)), ...others].flatMap((fill) => [fill, Math.fround(fill)]);
  const [[least = -1e30], [most = 1e30]] = range.length === 2 ? [range, range.slice(1)] : [lows, highs];
  const scale = scaler(variable);
  return (stored) => {
    const value = own(stored);
    return fills.includes(value) || value < least || value > most ? NaN : scale(value);
  };
}

function findDepths(variables: readonly NetcdfVariable[], wanted?: string): NetcdfVariable {
  const grids = variables.filter(({ shape }) => shape.length === 2);
  const found = grids.find(({ name }) => (wanted === undefined ? DEPTH_NAMES.test(name) : name === wanted));
  if (found) return found;
  if (wanted !== undefined) throw new InputError("variable", `no grid named ${JSON.stringify(wanted)}`, choices(wanted, grids.map(({ name }) => name)));
  const names = variables.slice(0, 12).map(({ name }) => name).join(", ") || "none";
  throw new InputError("file", `no depth variable among its variables (${names})`, "a two-dimensional one named elevation, z or depth, or the option variable");
}

/** The runs of neighbouring indices in a selection: two where it crosses the end of the longitudes. */
function runsOf({ indices }: Selection): { from: number; to: number; places: number[] }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const place of Array.from(indices.keys()).sort((a, b) => indices[a] - indices[b])) {
    if (runs.at(-1)?.to !== indices[place]) runs.push({ from: indices[place], to: indices[place], places: [] });
    runs.at(-1)!.to++;
    runs.at(-1)!.places.push(place);
  }
  return runs;
}

/** Reads a window by the CF conventions: coordinate variables, packing, fill values, units and `positive`. */
export function readNetcdfGrid(variables: readonly NetcdfVariable[], options: BathymetryOptions): Raster {
  const depths = findDepths(variables, options.variable);
  const coordinate = (names: RegExp, units: RegExp, what: string): NetcdfVariable => {
    const found = variables.find((each) => each.shape.length === 1 && depths.dimensions.includes(each.dimensions[0]) && (names.test(each.name) || units.test(textOf(each, "units"))));
    if (found) return found;
    throw new InputError("file", `no ${what} along the dimensions of ${depths.name}`, "one-dimensional coordinates, such as lon and lat");
  };
  const [east, north] = [coordinate(EAST_NAMES, EAST_UNITS, "longitude or x"), coordinate(NORTH_NAMES, NORTH_UNITS, "latitude or y")];
  const positionsOf = (axis: NetcdfVariable): Float64Array => Float64Array.from(axis.read([[0, axis.shape[0]]]), Number).map(scaler(axis));
  const raster = selectWindow(positionsOf(east), positionsOf(north), options);

  const unpack = unpacker(depths);
  const isEastLast = depths.dimensions[1] === east.dimensions[0];
  for (const columns of runsOf(raster.east)) {
    for (const rows of runsOf(raster.north)) {
      const stored = depths.read((isEastLast ? [rows, columns] : [columns, rows]).map(({ from, to }) => [from, to]));
      rows.places.forEach((row, j) => columns.places.forEach((column, i) => {
        const value = Number(stored[isEastLast ? j * columns.places.length + i : i * rows.places.length + j]);
        raster.values[row * raster.east.indices.length + column] = unpack(value);
      }));
    }
  }
  const declared = textOf(depths, "positive");
  const positive = declared === "up" || declared === "down" ? declared : signOfName(depths.name) ?? signOfName(textOf(depths, "standard_name"));
  return { ...raster, positive };
}
