import { choices } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import { type BathymetryOptions, type Raster, type Selection, selectWindow, signOfName } from "./window.js";

/** A variable of a NetCDF file, classic or NetCDF-4. */
export interface NetcdfVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  attribute(name: string): unknown;
  /** The stored numbers from one index up to another along each of its one or two dimensions. */
  read(spans: readonly [from: number, to: number][]): ArrayLike<number>;
}

const DEPTH_NAMES = /^(elevation|z|depth|bathymetry|bathy|topo|topography|altitude|height|band1|rose|deptho|sea_floor_depth\w*)$/i;
const [EAST_NAMES, NORTH_NAMES] = [/^(lon|longitude|x|easting)$/i, /^(lat|latitude|y|northing)$/i];
const METRES_IN: Readonly<Record<string, number>> = { km: 1000, ft: 0.3048, feet: 0.3048, foot: 0.3048, fathom: 1.8288, fathoms: 1.8288 };

const textOf = (variable: NetcdfVariable, name: string): string => String(variable.attribute(name) ?? "").replaceAll("\0", "").trim().toLowerCase();

/** An attribute's number, which a library may give as a list of one. */
function numberOf(variable: NetcdfVariable, name: string): number | undefined {
  const value = variable.attribute(name);
  return value === undefined ? undefined : Number(typeof value === "object" ? (value as ArrayLike<number>)[0] : value);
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
  const coordinate = (names: RegExp, unit: string, what: string): NetcdfVariable => {
    const found = variables.find((each) => each.shape.length === 1 && depths.dimensions.includes(each.dimensions[0]) && (names.test(each.name) || textOf(each, "units").endsWith(unit)));
    if (found) return found;
    throw new InputError("file", `no ${what} along the dimensions of ${depths.name}`, "one-dimensional coordinates, such as lon and lat");
  };
  const [east, north] = [coordinate(EAST_NAMES, "_east", "longitude or x"), coordinate(NORTH_NAMES, "_north", "latitude or y")];
  const positionsOf = (axis: NetcdfVariable): Float64Array => Float64Array.from(axis.read([[0, axis.shape[0]]]), (value) => Number(value) * (METRES_IN[textOf(axis, "units")] ?? 1));
  const raster = selectWindow(positionsOf(east), positionsOf(north), options);

  const fills = ["_FillValue", "missing_value"].map((name) => numberOf(depths, name));
  const [factor, offset, unit] = [numberOf(depths, "scale_factor") ?? 1, numberOf(depths, "add_offset") ?? 0, METRES_IN[textOf(depths, "units")] ?? 1];
  const isEastLast = depths.dimensions[1] === east.dimensions[0];
  for (const columns of runsOf(raster.east)) {
    for (const rows of runsOf(raster.north)) {
      const stored = depths.read((isEastLast ? [rows, columns] : [columns, rows]).map(({ from, to }) => [from, to]));
      rows.places.forEach((row, j) => columns.places.forEach((column, i) => {
        const value = Number(stored[isEastLast ? j * columns.places.length + i : i * rows.places.length + j]);
        // Cells that were never written hold the library's own fill: 9.97e36, or −32767 in 16 bits.
        const isMissing = fills.includes(value) || Math.abs(value) > 1e30 || (value === -32767 && fills[0] === undefined);
        raster.values[row * raster.east.indices.length + column] = isMissing ? NaN : unit * (value * factor + offset);
      }));
    }
  }
  const declared = textOf(depths, "positive");
  const positive = declared === "up" || declared === "down" ? declared : signOfName(depths.name) ?? signOfName(textOf(depths, "standard_name"));
  return { ...raster, positive };
}
