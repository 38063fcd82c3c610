import { evenlySpaced } from "../core/axis.js";
import { part, record } from "../core/checks.js";
import { brief } from "../core/errors.js";
import type { Environment } from "../core/medium.js";
import { extremes } from "../core/summary.js";
import type { Field } from "../field/result.js";
import { fieldDataset } from "../formats/dataset.js";
import { line, plotCurves, plotLoss } from "./curves.js";
import { image, IMAGE_KEYS, type ImageOptions, type Overlay } from "./image.js";

/** The settings of {@link plotField}. */
export interface FieldPlotOptions extends ImageOptions {
  /** The medium. The floor and the layers of a sea are then drawn. */
  readonly environment?: Environment;
}

/** With no more depths than this, a field is drawn as curves. */
export const MOST_CURVES = 8;

function interfaces(environment: Environment, { frequency, ranges }: Field): Overlay {
  const guide = environment.waveguide({ frequency });
  const along = evenlySpaced(...extremes(ranges), 362);
  const faces = along.map((range) => guide.column(range).layers.map(({ to }) => to));
  return (area, [across, up]) =>
    faces[0].map((_, layer) => line(area, along.map((range) => range / across), faces.map((each) => each[layer] / up), "white", layer === 0 ? 2 : 0.8)).join("");
}

/**
 * Transmission loss over range and depth or height, as SVG: in colour or, for a few depths or one range, as curves.
 *
 * @example
 * ```ts
 * await writeFile("field.svg", plotField(field, { environment: sea, limits: [40, 90] }));
 * ```
 */
export function plotField(field: Field, options: FieldPlotOptions = {}): string {
  const { frequency, source, ranges, z } = part("field", field, "get", "the result of pressureField()");
  const { environment, limits, title = `${brief(frequency)} Hz, source at ${brief(source)} m`, ...size } = record("options", options, [...IMAGE_KEYS, "environment"]);
  if (z.length <= MOST_CURVES) return plotLoss(field, { ...size, title });
  const dataset = fieldDataset(field);
  if (new Set(ranges).size > 1) return image(dataset, { ...size, title, limits }, environment?.vertical === "depth" ? interfaces(environment, field) : undefined);
  const loss = dataset.variables[0];
  return plotCurves([{ x: { ...loss, values: loss.values.subarray(0, z.length) }, y: dataset.axes[1] }], { ...size, title });
}
