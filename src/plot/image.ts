import { interpolateGreys, interpolateViridis } from "d3-scale-chromatic";
import { DEGREE } from "../core/axis.js";
import { finite, record, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { extremes } from "../core/summary.js";
import type { Dataset, Variable } from "../formats/dataset.js";
import { axisOf, growsDown, inHandyUnit, labelOf, nearestIn, pixelsAlong, quantiles, widened } from "./axes.js";
import { type Frame, frame, layout, PLOT_KEYS, type PlotOptions } from "./frame.js";
import { colourBar, type Colours, raster } from "./raster.js";

/** The settings of a picture in colour. */
export interface ImageOptions extends PlotOptions {
  /** The least and the most value on the colour bar; by default they span most of the values. */
  readonly limits?: readonly [number, number];
}

export const IMAGE_KEYS = [...PLOT_KEYS, "limits"];

/** The pixels across and up the frame. */
function interior(options: ImageOptions): [number, number] {
  const { left, right, top, bottom } = layout(record("options", options, IMAGE_KEYS));
  return [right - left, bottom - top];
}

/** Levels span up to 70 dB from the loudest, and signed values, as of a seismic image, are grey about zero. */
function shading(variable: Variable, given?: ImageOptions["limits"]): { colours: Colours; share(value: number): number; bar(area: Frame): string } {
  const [first, low, high, last] = quantiles(variable.values, 0.01, 0.05, 0.95, 0.99);
  const [smallest, largest] = extremes(variable.values);
  const fives = (level: number): number => 5 * Math.round(level / 5);
  const [isLevel, isLoss] = [variable.unit.startsWith("dB"), growsDown(variable)];
  const isSigned = !isLevel && smallest < -largest / 20 && largest > -smallest / 20;
  const depth = (span: number): number => Math.min(70, Math.max(20, fives(span)));
  const size = Math.max(Math.max(-first, last), Math.max(-smallest, largest) / 10);
  const levels = isLoss ? [fives(first), fives(first) + depth(high - first)] : [fives(last) - depth(last - low), fives(last)];
  const [least, most] = given ? [0, 1].map((i) => finite(`limits[${i}]`, given[i])) : widened(isLevel ? levels : isSigned ? [-size, size] : [smallest, largest]);
  if (!(most > least)) refuse("limits[1]", most, `more than ${least}`);
  const [foot, top] = isLoss ? [most, least] : [least, most];
  const colours = isSigned ? interpolateGreys : interpolateViridis;
  return { colours, share: (value) => (value - foot) / (top - foot), bar: (area) => colourBar(area, { label: labelOf(variable), domain: [foot, top] }, colours) };
}

function checkPlane({ axes, variables }: Dataset): void {
  if (axes?.length === 2 && axes.every(({ values }) => extremes(values)[0] < extremes(values)[1]) && variables?.length > 0) return;
  throw new InputError("axes", axes?.map(({ name, values }) => `${values.length} of ${name}`).join(" by ") || "none", "two, with at least two positions each");
}

/** Draws over an image, given what turns the axes' own units into pixels. */
export type Overlay = (area: Frame, units: readonly number[]) => string;

export function image(dataset: Dataset, options: ImageOptions, overlay?: Overlay): string {
  checkPlane(dataset);
  const [wide, tall] = interior(options);
  const [across, up] = dataset.axes.map(inHandyUnit);
  const [horizontal, vertical] = [axisOf(across, "across"), axisOf(up, "up")];
  const [columns, rows] = [pixelsAlong(across.values, horizontal.domain, wide), pixelsAlong(up.values, vertical.domain, tall).reverse()];
  const [{ values }, { colours, share, bar }] = [dataset.variables[0], shading(dataset.variables[0], options.limits)];
  const area = frame(options, horizontal, vertical);
  const pixels = raster(area.box, columns.length, rows.length, colours, (column, row) => share(values[columns[column] * up.values.length + rows[row]]));
  return area.svg(pixels + (overlay?.(area, [across, up].map(({ unit }, i) => (unit === dataset.axes[i].unit ? 1 : 1000))) ?? ""), bar(area));
}

/** The first variable of a dataset in colour, with its first axis across and its second up, or down if it is a depth: a seismic image, say. */
export function plotImage(dataset: Dataset, options: ImageOptions = {}): string {
  return image(dataset, options);
}

/** Finds the nearest azimuth to a bearing (degrees), or −1 if it lies more than half a step outside the fan. */
function bearingFinder(azimuths: Float64Array): (bearing: number) => number {
  const [first, last] = extremes(azimuths);
  const [nearest, half] = [nearestIn(azimuths), (last - first) / (2 * (azimuths.length - 1))];
  return (bearing) => {
    const turned = first - half + ((((bearing - first + half) % 360) + 360) % 360);
    return turned <= last + half ? nearest(turned) : -1;
  };
}

/** A map with north up and equal scales, of a dataset over `x` and `y`, or over `azimuth` and `range` in either order. */
export function plotMap(dataset: Dataset, options: ImageOptions = {}): string {
  checkPlane(dataset);
  const [wide, tall] = interior(options);
  const turn = dataset.axes.findIndex(({ name }) => name === "azimuth");
  const [first, second] = dataset.axes.map(({ values }) => values);
  const ranges = turn === 0 ? second : first;
  const reach = extremes(ranges)[1];
  const corners = (part: (angle: number) => number): Float64Array => Float64Array.of(0, ...dataset.axes[turn].values.map((azimuth) => reach * part(azimuth * DEGREE)));
  const [[west, east], [south, north]] = (turn < 0 ? [first, second] : [corners(Math.sin), corners(Math.cos)]).map((values) => widened(extremes(values)));
  const metres = Math.max((east - west) / wide, (north - south) / tall); // Per pixel.
  const [left, top] = [(west + east - metres * wide) / 2, (south + north + metres * tall) / 2];
  const finders = dataset.axes.map(({ values }, i) => (i === turn ? bearingFinder(values) : nearestIn(values)));
  const [{ values }, { colours, share, bar }] = [dataset.variables[0], shading(dataset.variables[0], options.limits)];
  const shareAt = (column: number, row: number): number => {
    const [x, y] = [left + (column + 0.5) * metres, top - (row + 0.5) * metres];
    const polar = [Math.hypot(x, y), Math.atan2(x, y) / DEGREE];
    const isInside = turn < 0 ? x >= west && x <= east && y >= south && y <= north : polar[0] <= reach;
    const [i, j] = (turn < 0 ? [x, y] : turn === 0 ? polar.reverse() : polar).map((position, axis) => finders[axis](position));
    return isInside && i >= 0 && j >= 0 ? share(values[i * second.length + j]) : NaN;
  };
  const [unit, size] = metres * wide >= 2000 ? ["km", 1000] : ["m", 1];
  const names = turn < 0 ? dataset.axes.map(({ name }) => name) : ["east", "north"];
  const area = frame(
    options,
    { label: labelOf({ name: names[0], unit }), domain: [left / size, (left + metres * wide) / size] },
    { label: labelOf({ name: names[1], unit }), domain: [(top - metres * tall) / size, top / size] },
  );
  return area.svg(raster(area.box, wide, tall, colours, shareAt), bar(area));
}
