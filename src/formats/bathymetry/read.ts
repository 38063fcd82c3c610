import { isRecord, refuse } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import type { Bathymetry, DepthGrid } from "../../three-d/floor.js";
import { type ByteSource, byteSourceOf } from "../bytes.js";
import type { TextInput } from "../text.js";
import { classicVariables } from "./netcdf-classic.js";
import { readNetcdfGrid } from "./netcdf-grid.js";
import { isHdf5, withNetcdf4 } from "./netcdf4.js";
import { isEsri, readEsri, readXyz } from "./text-grids.js";
import { type BathymetryOptions, checkOptions, type Raster } from "./window.js";

function sourceOf(input: TextInput | ByteSource): ByteSource {
  if (typeof input === "string") return byteSourceOf(new TextEncoder().encode(input));
  if (input instanceof Uint8Array) return byteSourceOf(input);
  return isRecord(input) && typeof input.read === "function" ? input : refuse("file", input, "text, bytes, or { size, read }");
}

/** Beginnings of what a download may be instead. */
const OTHER_FILES: readonly [start: RegExp, kind: string][] = [[/^PK\x03|^\x1f\x8b/u, "a compressed archive"], [/^(II|MM\0)[*+]/, "a GeoTIFF"]]; // eslint-disable-line no-control-regex

function rasterOf(source: ByteSource, options: BathymetryOptions): Raster {
  const start = String.fromCharCode(...source.read(0, 4));
  if (start.startsWith("CDF")) return readNetcdfGrid(classicVariables(source), options);
  if (isHdf5(source)) return withNetcdf4(source, (variables) => readNetcdfGrid(variables, options));
  const other = OTHER_FILES.find(([pattern]) => pattern.test(start));
  if (other) throw new InputError("file", other[1], "NetCDF, an ESRI ASCII grid or XYZ text");
  return isEsri(source) ? readEsri(source, options) : readXyz(source, options);
}

function signOf({ values, positive }: Raster): "up" | "down" {
  if (positive) return positive;
  const balance = values.reduce((sum, value) => sum + (Math.sign(value) || 0), 0);
  if (balance < 0) return "up";
  throw new InputError("positive", "values that are mostly positive, which may be depths or the elevations of land", 'the option positive, as "down" or "up"');
}

/**
 * Reads a window of a bathymetry file as depths in metres: NetCDF as GEBCO and ETOPO publish it, classic or NetCDF-4, an ESRI
 * ASCII grid, or XYZ text. The contents decide the format. Of NetCDF only the window is read from a {@link ByteSource}.
 *
 * @example
 * ```ts
 * await loadNetcdf4();
 * const depth = readBathymetry(await readFile("gebco.nc"), { window: { west: -71, east: -70, south: 39.5, north: 40.5 } });
 * ```
 */
export function readBathymetry(input: TextInput | ByteSource, options?: BathymetryOptions & Partial<Record<"coordinates", "degrees">>): Bathymetry;
/** The same for a grid that may be in metres. */
export function readBathymetry(input: TextInput | ByteSource, options: BathymetryOptions): Bathymetry | DepthGrid;
export function readBathymetry(input: TextInput | ByteSource, options: BathymetryOptions = {}): Bathymetry | DepthGrid {
  checkOptions(options);
  const raster = rasterOf(sourceOf(input), options);
  const sign = (options.positive ?? signOf(raster)) === "up" ? -1 : 1;
  const values = raster.values.map((value) => (Number.isNaN(value) ? options.missing ?? NaN : sign * value + 0));
  const [east, north] = [raster.east.positions, raster.north.positions];
  return options.coordinates === "metres" ? { x: east, y: north, values } : { longitudes: east, latitudes: north, values };
}
