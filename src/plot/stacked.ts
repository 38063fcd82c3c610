import type { PulseResponse } from "../broadband/synthesis.js";
import { evenlySpaced } from "../core/axis.js";
import { integer, part, positive, record } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { structuredExtent } from "../core/medium.js";
import { extremes } from "../core/summary.js";
import type { Variable } from "../formats/dataset.js";
import type { NormalModes } from "../modes/normal-modes.js";
import { axisOf, inHandyUnit } from "./axes.js";
import { colourOf, line, plotCurves } from "./curves.js";
import { frame, label, PLOT_KEYS, type PlotOptions } from "./frame.js";

/** Values scaled to ±0.45 about a whole number. */
function inLane(values: Float64Array, lane: number): Float64Array {
  const size = Math.max(...extremes(values).map(Math.abs)) || 1;
  return values.map((value) => lane + (0.45 * value) / size);
}

/** The settings of {@link plotModes}. */
export interface ModePlotOptions extends PlotOptions {
  /** How many of the first modes to draw; by default 10. */
  readonly count?: number;
  /** The largest depth or height, m; by default a little past the layers. */
  readonly extent?: number;
}

/** The real parts of the modes' shapes side by side, each scaled to its own largest value. */
export function plotModes(set: NormalModes, options: ModePlotOptions = {}): string {
  const { modes, column, frequency, vertical } = part("modes", set, "shapes", "the result of normalModes()");
  const { count = 10, extent, title = `${modes.length} modes at ${brief(frequency)} Hz` } = record("options", options, [...PLOT_KEYS, "count", "extent"]);
  const reach = positive("extent", extent ?? structuredExtent(column) * (column.far === "open" && vertical === "depth" ? 1.3 : 1), "m");
  const z = Float64Array.from(evenlySpaced(0, reach, 300));
  const shown = modes.slice(0, integer("count", count, 1));
  const up = inHandyUnit({ name: vertical, unit: "m", values: z });
  const area = frame({ ...options, title }, { label: "Mode", domain: [0.4, Math.max(1, shown.length) + 0.6], isCount: true }, axisOf(up, "up"), 30);
  const faces = column.layers.map(({ to }) => line(area, area.x.domain(), [to, to].map((each) => (each * up.values[1]) / z[1]), "grey", 0.8));
  return area.svg(faces.join("") + shown.map((mode, i) => line(area, inLane(z.map((each) => mode.shape(each).re), i + 1), up.values, colourOf(0))).join(""));
}

/** At most this many traces are drawn, spread evenly over the receivers. */
const MOST_TRACES = 24;

/** Traces one above another, each scaled to its own peak, which is written beside it. */
export function stackedTraces(time: Variable, count: number, traceAt: (index: number) => [label: string, values: Variable], options: PlotOptions): string {
  const traces = (count > MOST_TRACES ? evenlySpaced(0, count - 1, MOST_TRACES).map(Math.round) : [...Array(count).keys()]).map(traceAt);
  if (count === 1) return plotCurves([{ x: time, y: traces[0][1] }], { ...options, title: [options.title, traces[0][0]].filter(Boolean).join(": ") });
  const area = frame(options, axisOf(time, "across"), { label: "Receiver", domain: [0.4, traces.length + 0.6], isCount: true }, 230);
  const caption = ([name, { values, unit }]: (typeof traces)[number], i: number): string =>
    label(`${name}: ${brief(Math.max(0, ...extremes(values).map(Math.abs)), 2)} ${unit}`, area.x.range()[1] + 8, area.y(i + 1) + 4, 'font-size="11"');
  return area.svg(traces.map(([, { values }], i) => line(area, time.values, inLane(values, i + 1), colourOf(0), 1)).join(""), traces.map(caption).join(""));
}

/** A pulse's waveforms in reduced time, as SVG. */
export function plotWaveforms(response: PulseResponse, options: PlotOptions = {}): string {
  const { ranges, z, times, reductionSpeed } = part("response", response, "trace", "the result of pulseResponse()");
  const { title = Number.isFinite(reductionSpeed) ? `Time reduced by ${brief(reductionSpeed)} m/s` : "" } = record("options", options, PLOT_KEYS);
  return stackedTraces({ name: "time", unit: "s", values: times }, ranges.length * z.length, (at) => {
    const [i, j] = [Math.floor(at / z.length), at % z.length];
    return [`${brief(ranges[i])} m, ${brief(z[j])} m`, { name: "pressure", unit: "Pa", values: response.trace(i, j).samples }];
  }, { ...options, title });
}
