import { interpolateViridis } from "d3-scale-chromatic";
import { evenlySpaced, locate, quantile } from "../core/axis.js";
import { finite, record, text } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { Environment } from "../core/medium.js";
import { type Field, transmissionLoss } from "../field/result.js";
import { frame, pixels } from "./frame.js";
import { colourBar, raster } from "./raster.js";

/** The settings of {@link plotField}. */
export interface FieldPlotOptions {
  /** By default the frequency and the position of the source. */
  readonly title?: string;
  /** The medium, whose interfaces are then drawn. */
  readonly environment?: Environment;
  /** The least and the most loss on the colour bar, dB; by default they span most of the field. */
  readonly lossLimits?: readonly [number, number];
}

/** For each of `count` equally spaced pixels, the index of the nearest position, which may come in any order. */
function nearest(positions: Float64Array, count: number): { indices: number[]; least: number; most: number } {
  const order = Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]);
  const borders = order.slice(1).map((index, i) => (positions[index] + positions[order[i]]) / 2);
  const [least, most] = [positions[order[0]], positions[order[order.length - 1]]];
  return { indices: evenlySpaced(least, most, count).map((position) => order[locate(borders, position) + 1]), least, most };
}

/** A picture of transmission loss over range and depth or height, as SVG. */
export function plotField(field: Field, options: FieldPlotOptions = {}): string {
  const { data, shape } = transmissionLoss(field);
  const { environment, lossLimits, title } = record("options", options, ["title", "environment", "lossLimits"]);
  const [across, down] = [nearest(field.ranges, 724), nearest(field.z, 382)];
  if (across.least === across.most || down.least === down.most) {
    throw new InputError("receivers", `${shape[0]} ranges by ${shape[1]} ${field.vertical}s`, "at least two of each, for a picture of the field");
  }
  const isDepth = field.vertical === "depth";
  const rows = isDepth ? down.indices : down.indices.toReversed();
  const known = data.filter(Number.isFinite);
  const rounded = (share: number): number => 5 * Math.round(known.length > 0 ? quantile(known, share) / 5 : 0);
  const least = finite("lossLimits[0]", lossLimits?.[0] ?? rounded(0.01), "dB");
  const most = finite("lossLimits[1]", lossLimits?.[1] ?? Math.min(least + 70, Math.max(least + 20, rounded(0.95))), "dB");

  const heading = text("title", title ?? `${brief(field.frequency)} Hz, source at ${brief(field.source)} m`);
  const { x, y, box, svg } = frame(
    heading,
    { label: "Range (km)", domain: [across.least / 1000, across.most / 1000] },
    { label: isDepth ? "Depth (m)" : "Height (m)", domain: isDepth ? [down.most, down.least] : [down.least, down.most] },
  );
  const share = (column: number, row: number): number => (most - data[across.indices[column] * shape[1] + rows[row]]) / (most - least);
  const guide = environment?.waveguide({ frequency: field.frequency });
  const ranges = evenlySpaced(across.least, across.most, 362);
  const faces = guide?.column(0).layers.flatMap(({ to }, layer) => {
    const points = ranges.map((range) => `${pixels(x(range / 1000))},${pixels(y(guide.column(range).layers[layer].to))}`);
    return to < Infinity ? `<polyline points="${points.join(" ")}" fill="none" stroke="white" stroke-width="${layer === 0 ? 2 : 0.8}"/>` : [];
  });
  const image = raster(box, across.indices.length, rows.length, interpolateViridis, share);
  return svg(image + (faces ?? []).join(""), colourBar({ label: "Transmission loss (dB re 1 m)", domain: [most, least] }, interpolateViridis));
}
