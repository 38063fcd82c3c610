import { oneOf, record } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { Environment } from "../core/medium.js";
import type { Field } from "../field/result.js";
import { type Dataset, rowAt, type Variable } from "../formats/dataset.js";
import { nearestIn } from "./axes.js";
import { plotCurves } from "./curves.js";
import { MOST_CURVES, plotField } from "./field.js";
import { IMAGE_KEYS, type ImageOptions, plotImage, plotMap } from "./image.js";
import { stackedTraces } from "./stacked.js";

/** The settings of {@link plotDataset}. */
export interface DatasetPlotOptions extends ImageOptions {
  /** The variable to draw; by default the first. */
  readonly variable?: string;
  /** Positions at which to hold axes, by name, such as `{ depth: 30 }`. The nearest of the dataset's is taken, and named in the title. */
  readonly at?: Readonly<Record<string, number>>;
}

const describeAt = ({ name, unit, values }: Variable, index: number): string => `${name.replaceAll("_", " ")} ${brief(values[index], Math.abs(values[index]) < 1e5 ? 4 : 8)} ${unit}`.trimEnd();

/** The values at one index of one axis. */
function slice(axes: readonly Variable[], variable: Variable, axis: number, index: number): Variable {
  const inner = axes.slice(axis + 1).reduce((count, { values }) => count * values.length, 1);
  const { length } = axes[axis].values;
  return { ...variable, values: new Float64Array(variable.values.length / length).map((_, i) => variable.values[(Math.floor(i / inner) * length + index) * inner + (i % inner)]) };
}

/** A seismic volume is drawn along its middle y. */
function middleLine({ axes, variables }: Dataset): Record<string, number> {
  return variables[0]?.name === "image" && axes.length === 3 && axes[1].name === "y" ? { y: axes[1].values[axes[1].values.length >> 1] } : {};
}

/** Any result as the picture that suits its axes: waveforms, curves, a map or an image. */
export function plotDataset(dataset: Dataset, options: DatasetPlotOptions = {}): string {
  const { variable: name = dataset.variables[0]?.name, at = middleLine(dataset), limits, title, ...size } = record("options", options, [...IMAGE_KEYS, "variable", "at"]);
  let axes = [...dataset.axes];
  let variable = dataset.variables.find((each) => each.name === oneOf("variable", name, dataset.variables.map((other) => other.name)))!;
  const held: string[] = [];
  record("at", at, axes.map((axis) => axis.name));
  for (const axis of dataset.axes) {
    if (axes.length === 1 || (axis.values.length > 1 && at[axis.name] === undefined)) continue;
    const index = nearestIn(axis.values)(at[axis.name] ?? 0);
    variable = slice(axes, variable, axes.indexOf(axis), index);
    axes = axes.filter((each) => each !== axis);
    held.push(describeAt(axis, index));
  }
  const look = { ...size, title: [title, held.join(", ")].filter(Boolean).join(": ") };
  const [last, names] = [axes[axes.length - 1], axes.map((axis) => axis.name).sort().join()];
  if (last.name === "time" && !(axes.length === 2 && axes[0].values.length > 48)) {
    const { length } = last.values;
    const place = (trace: number): string => rowAt({ axes: axes.slice(0, -1), variables: [] }, trace, []).map((value, i) => `${brief(value)} ${axes[i].unit}`).join(", ");
    return stackedTraces(last, variable.values.length / length, (i) => [place(i), { ...variable, values: variable.values.subarray(i * length, (i + 1) * length) }], look);
  }
  if (axes.length > 2) throw new InputError("at", `${axes.length} free axes (${axes.map((axis) => axis.name).join(", ")})`, "at most two: hold the others at a position");
  const curve = (axis: Variable, values: Variable): { x: Variable; y: Variable } => (/^(depth|height)$/.test(axis.name) ? { x: values, y: axis } : { x: axis, y: values });
  if (axes.length === 1) return plotCurves([curve(last, variable)], look);
  const few = axes[0].values.length < last.values.length ? 0 : 1;
  if (axes[few].values.length <= MOST_CURVES) {
    return plotCurves(Array.from(axes[few].values, (_, i) => ({ label: describeAt(axes[few], i), ...curve(axes[1 - few], slice(axes, variable, few, i)) })), look);
  }
  return (names === "x,y" || names === "azimuth,range" ? plotMap : plotImage)({ axes, variables: [variable] }, { ...look, limits });
}

/** What `runScenario`, `loadResult` and jobs give. */
export interface Plottable {
  /** The numbers. */
  readonly dataset: Dataset;
  /** The same as a field, if they are one. */
  readonly field?: Field;
  /** Its medium. */
  readonly environment?: Environment;
  /** Whose title is the default. */
  readonly scenario?: Readonly<Partial<Record<"title", string>>>;
}

/** The picture of a scenario's result. */
export function plotOutcome({ dataset, field, environment, scenario }: Plottable, options: DatasetPlotOptions = {}): string {
  const { at, variable, title = scenario?.title || undefined, ...rest } = options;
  return field && !at && (variable ?? dataset.variables[0].name) === "tl" ? plotField(field, { ...rest, title, environment }) : plotDataset(dataset, { ...options, title });
}
