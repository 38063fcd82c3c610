import Papa from "papaparse";
import { describe, refuse } from "../../core/checks.js";
import { InputError, LimitError } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import { isComment, looksNumeric, numberIn, tidy } from "../tables/cells.js";
import { decodeText } from "../text.js";
import { type BathymetryOptions, MOST_CELLS, placesIn, type Raster, selectWindow, signOfName } from "./window.js";

/** Larger files are decoded in pieces of this size, and must then be in a one-byte encoding or UTF-8. */
const PIECE_BYTES = 2 ** 25;

/** The lines that hold something, each with its number from 1. */
function* linesOf(source: ByteSource): Generator<[line: string, number: number]> {
  for (let offset = 0, number = 0; offset < source.size; ) {
    const bytes = source.read(offset, PIECE_BYTES);
    const length = offset + PIECE_BYTES >= source.size ? bytes.length : bytes.lastIndexOf(10) + 1;
    if (length === 0) throw new LimitError(`line ${number + 1}`, `more than ${PIECE_BYTES} bytes`, "a shorter line");
    for (const line of decodeText(bytes.subarray(0, length)).replace(/\n$/, "").split("\n")) {
      number++;
      if (/[^\s,;"]/.test(line) && !isComment(line)) yield [line.trim(), number];
    }
    offset += length;
  }
}

const ESRI_KEY = /^(ncols|nrows|[xy]ll(?:corner|center)|cellsize|dx|dy|nodata_value)\s+(\S+)$/i;

export function isEsri(source: ByteSource): boolean {
  let count = 0;
  for (const [line] of linesOf(source)) if (ESRI_KEY.test(line) || ++count > 5) return count <= 5;
  return false;
}

/** A number whose last mark is its decimal one. */
function valueOf(cell: string, line: number): number {
  try {
    return numberIn(tidy(cell), cell.lastIndexOf(",") > cell.lastIndexOf(".") ? "," : ".", () => "");
  } catch {
    return refuse(`line ${line}`, cell, "a number");
  }
}

/** An ESRI ASCII grid: a header, and then rows from the north, however they are broken into lines. */
export function readEsri(source: ByteSource, options: BathymetryOptions): Raster {
  const header = new Map<string, number>();
  const needed = (...keys: string[]): number => {
    const value = keys.map((key) => header.get(key)).find((each) => each !== undefined && Number.isFinite(each));
    if (value === undefined) throw new InputError("header", `no ${keys[0]}`, "ncols, nrows, xllcorner, yllcorner and cellsize");
    return value;
  };
  const axisOf = (name: "x" | "y", key: string): Float64Array => {
    const [count, step] = [needed(key), needed("cellsize", `d${name}`)];
    if (!Number.isInteger(count) || count < 1 || count > 1e7 || step <= 0) throw new InputError("header", `${key} ${count} with cells of ${step}`, "a whole number up to 10⁷, and a positive size");
    const first = header.get(`${name}llcenter`) ?? needed(`${name}llcorner`) + step / 2;
    return new Float64Array(count).map((_, i) => first + step * (name === "x" ? i : count - 1 - i));
  };
  let grid: { raster: Raster; columns: Int32Array; rows: Int32Array } | undefined;
  let count = 0;
  for (const [line, number] of linesOf(source)) {
    const entry = grid ? null : ESRI_KEY.exec(line);
    if (entry) header.set(entry[1].toLowerCase(), valueOf(entry[2], number));
    if (entry || header.size === 0) continue;
    if (!grid) {
      const raster = selectWindow(axisOf("x", "ncols"), axisOf("y", "nrows"), options);
      grid = { raster, columns: placesIn(raster.east, needed("ncols")), rows: placesIn(raster.north, needed("nrows")) };
    }
    const { raster, columns, rows } = grid;
    for (const cell of line.split(/\s+/)) {
      const [row, column] = [rows[Math.floor(count / columns.length)], columns[count++ % columns.length]];
      const value = row >= 0 && column >= 0 ? valueOf(cell, number) : NaN;
      if (!Number.isNaN(value) && value !== (header.get("nodata_value") ?? -9999)) raster.values[row * raster.east.indices.length + column] = value;
    }
  }
  const expected = needed("ncols") * needed("nrows");
  if (grid && count === expected) return grid.raster;
  throw new InputError("file", count < expected ? `a grid that is cut off after ${count} values` : `${count} values`, `the ${expected} that its header declares`);
}

/** The cells of a line, which semicolons, tabs, commas or blanks may separate. */
function cellsOf(line: string): string[] {
  const delimiter = [";", "\t", "|"].find((each) => line.includes(each)) ?? (line.includes(",") && !/\d\s+[-+\d]/.test(line) ? "," : /\s+/);
  const cells = typeof delimiter === "string" && line.includes('"') ? Papa.parse<string[]>(line, { delimiter }).data[0] : line.split(delimiter);
  return cells.map((cell) => tidy(cell.replaceAll('"', "")));
}

/** Calls back with the east, the north and the value of every point. Returns what the headings say of the sign. */
function eachPoint(source: ByteSource, visit: (east: number, north: number, value: () => number) => void): Raster["positive"] {
  let [order, hasBegun, positive] = [[0, 1, 2], false, undefined as Raster["positive"]];
  for (const [line, number] of linesOf(source)) {
    const cells = cellsOf(line);
    if (order.slice(0, 2).every((column) => looksNumeric(cells[column] ?? "")) && cells.length > Math.max(...order)) {
      // Where commas part the cells, or a coordinate has a point, the comma of "-1,200" stands between thousands.
      const hasPoints = !/[;\t| ]/.test(line) || cells[order[0]].includes(".") || cells[order[1]].includes(".");
      const value = hasPoints && !cells[order[0]].includes(",") ? cells[order[2]].replace(/,(?=\d{3}\b)/g, "") : cells[order[2]];
      visit(valueOf(cells[order[0]], number), valueOf(cells[order[1]], number), () => valueOf(value, number));
      hasBegun = true;
    } else if (hasBegun) throw new InputError(`line ${number}`, `${describe(line)}, as in a file that is cut off`, "two coordinates and a depth or an elevation");
    else {
      const named = [/^(lon|x\b|east)/i, /^(lat|y\b|north)/i, /^z\b|depth|elev|alti|height|topo|bathy/i].map((name) => cells.findIndex((cell) => name.test(cell)));
      if (!named.includes(-1)) [order, positive] = [named, signOfName(cells[named[2]])];
    }
  }
  if (!hasBegun) throw new InputError("file", "no lines of three numbers, and so no depth variable", "NetCDF, an ESRI ASCII grid, or longitude, latitude and elevation on each line");
  return positive;
}

/** Points of a grid, one to a line, in any order. It is read twice, so that only the window is ever held. */
export function readXyz(source: ByteSource, options: BathymetryOptions): Raster {
  const [easts, norths] = [new Map<number, number>(), new Map<number, number>()];
  let [count, last] = [0, NaN];
  const perRow = new Map<number, number>();
  const positive = eachPoint(source, (east, north) => {
    if (!easts.has(east)) easts.set(east, easts.size);
    if (!norths.has(north)) norths.set(north, norths.size);
    perRow.set((last = north), (perRow.get(north) ?? 0) + 1);
    if (++count > 1e6 && easts.size * norths.size > 100 * MOST_CELLS) throw new InputError("file", "scattered soundings", "points of a grid: grid them first");
  });
  if (easts.size * norths.size > 20 * count) throw new InputError("file", `${count} scattered soundings`, "points of a grid: grid them first");
  if (count < easts.size * norths.size && count === easts.size * (norths.size - 1) + perRow.get(last)! && options.missing === undefined) {
    throw new InputError("file", `a grid that is cut off after ${perRow.get(last)} of the ${easts.size} points of its last row`, "a whole file, or the option missing");
  }
  const raster = selectWindow([...easts.keys()], [...norths.keys()], options);
  const [columns, rows] = [placesIn(raster.east, easts.size), placesIn(raster.north, norths.size)];
  eachPoint(source, (east, north, value) => {
    const [column, row] = [columns[easts.get(east)!], rows[norths.get(north)!]];
    if (column >= 0 && row >= 0) raster.values[row * raster.east.indices.length + column] = value();
  });
  return { ...raster, positive };
}
