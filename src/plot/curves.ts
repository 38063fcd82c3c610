import { schemeObservable10 } from "d3-scale-chromatic";
import { record, refuse } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { extremes } from "../core/summary.js";
import { type Field, transmissionLoss } from "../field/result.js";
import type { Variable } from "../formats/dataset.js";
import { axisOf, inHandyUnit, labelOf, quantiles, rounded } from "./axes.js";
import { type Frame, frame, label, pixels, PLOT_KEYS, type PlotAxis, type PlotOptions } from "./frame.js";

/** One line of a picture. */
export interface Curve {
  /** Its name in the legend. */
  readonly label?: string;
  /** The values across. */
  readonly x: Variable;
  /** The values up, or down if they are depths or losses. */
  readonly y: Variable;
}

/** The settings of {@link plotCurves}. */
export interface CurvePlotOptions extends PlotOptions {
  /** The axes that are to be logarithmic. They rise upwards, and leave out values that are not positive. */
  readonly logarithmic?: readonly ("x" | "y")[];
}

const MOST_LABELS = 16;

export const colourOf = (index: number): string => schemeObservable10[index % schemeObservable10.length];

/** A line that breaks where a value is not finite. */
export function line({ x, y }: Frame, across: ArrayLike<number>, up: ArrayLike<number>, colour: string, width = 1.4): string {
  const clipped = (value: number): string => pixels(Math.max(-1e4, Math.min(1e4, value)));
  let [path, isOpen] = ["", false];
  for (let i = 0; i < across.length; i++) {
    const isKnown = Number.isFinite(across[i]) && Number.isFinite(up[i]);
    if (isKnown) path += `${isOpen ? "L" : "M"}${clipped(x(across[i]))} ${clipped(y(up[i]))}${isOpen ? "" : "h0"}`;
    isOpen = isKnown;
  }
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${across.length > 1 ? width : 6}" stroke-linecap="round" stroke-linejoin="round"/>`;
}

function legend(labels: readonly (string | undefined)[], area: Frame): string {
  const left = area.x.range()[1] + 12;
  const entry = (name: string | undefined, i: number): string => {
    const y = area.y.range()[1] + 12 + 20 * i;
    return name === undefined ? "" : `<path d="M${left} ${y - 4}h18" stroke="${colourOf(i)}" stroke-width="2.5"/>${label(name.slice(0, 32), left + 24, y)}`;
  };
  return labels.slice(0, MOST_LABELS).map(entry).join("");
}

/** Any curves that share their two quantities, as SVG. Levels in dB are cut off before their deepest nulls. */
export function plotCurves(curves: readonly Curve[], options: CurvePlotOptions = {}): string {
  const { logarithmic = [] } = record("options", options, [...PLOT_KEYS, "logarithmic"]);
  if (!Array.isArray(curves) || curves.length === 0) refuse("curves", curves, "a list of { x, y }");
  const [x, y] = (["x", "y"] as const).map((key) => inHandyUnit({ ...curves[0][key], values: Float64Array.from(curves.flatMap((curve) => [...curve[key].values])) }));
  const interval = (variable: Variable): [number, number] => {
    const [[least, most], [low, high]] = [extremes(variable.values), quantiles(variable.values, 0.01, 0.99)];
    return rounded(variable.unit.startsWith("dB") ? [Math.max(least, low - 15), Math.min(most, high + 15)] : [least, most]);
  };
  const labels = curves.map((curve: Curve) => curve.label);
  const longest = Math.max(...labels.slice(0, MOST_LABELS).map((name) => Math.min(32, name?.length ?? 0)));
  const gutter = longest > 0 ? 52 + 7.5 * longest : 30;
  const axis = (key: "x" | "y", variable: Variable): PlotAxis => {
    if (!logarithmic.includes(key)) return axisOf(variable, key === "x" ? "across" : "up", interval(variable));
    variable.values.set(variable.values.map((value) => (value > 0 ? value : NaN)));
    const [least, most] = extremes(variable.values);
    return { label: labelOf(variable), domain: least <= most ? [least / 1.01, 1.01 * most] : [1, 10], isLogarithmic: true };
  };
  const area = frame(options, axis("x", x), axis("y", y), gutter);
  let at = 0;
  const lines = curves.map((curve: Curve, i) => {
    const [from, to] = [at, (at += curve.x.values.length)];
    if (curve.y.values.length !== to - from) refuse(`curves[${i}].y.values`, curve.y.values, `as many as x has, ${to - from}`);
    return line(area, x.values.subarray(from, to), y.values.subarray(from, to), colourOf(i));
  });
  return area.svg(lines.join(""), legend(labels, area));
}

/** Transmission loss against range, with a curve for each depth or height, of one field or of several by name. */
export function plotLoss(fields: Field | Readonly<Record<string, Field>>, options: PlotOptions = {}): string {
  const named = typeof fields?.get === "function" ? { "": fields as Field } : ((fields ?? {}) as Record<string, Field>);
  const curves = Object.entries(named).flatMap(([name, field]) => {
    const loss = transmissionLoss(field);
    const order = Array.from(field.ranges.keys()).sort((a, b) => field.ranges[a] - field.ranges[b]);
    return Array.from(field.z, (z, j) => ({
      label: [name, name && field.z.length === 1 ? "" : `${brief(z)} m`].filter(Boolean).join(", "),
      x: { name: "range", unit: "m", values: Float64Array.from(order, (i) => field.ranges[i]) },
      y: { name: "tl", unit: "dB", values: Float64Array.from(order, (i) => loss.get(i, j)) },
    }));
  });
  return plotCurves(curves, options);
}
