import { type Axis, distinctRising, evenlySpaced, expandAxis } from "../core/axis.js";
import { part, record } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import type { Environment } from "../core/medium.js";
import { plotCurves } from "./curves.js";
import { PLOT_KEYS, type PlotOptions } from "./frame.js";

/** The settings of {@link plotProfile}. */
export interface ProfilePlotOptions extends PlotOptions {
  /** The ranges (m) at which to draw it; by default the source's. */
  readonly ranges?: Axis;
  /** The direction of propagation, degrees clockwise from north, where there is wind. */
  readonly azimuth?: number;
}

/** The sound speed of the water or the air against depth or height, as SVG. */
export function plotProfile(environment: Environment, options: ProfilePlotOptions = {}): string {
  const { ranges = 0, azimuth, title = "Sound speed", ...size } = record("options", options, [...PLOT_KEYS, "ranges", "azimuth"]);
  const guide = part("environment", environment, "waveguide", "the result of ocean()").waveguide({ frequency: 1, azimuth });
  const curves = Array.from(expandAxis("ranges", ranges, defaultLimits), (range) => {
    const { to, material: { soundSpeed } } = guide.column(range).layers[0];
    const knots = (soundSpeed.knots?.length ?? 0) < 2000 ? (soundSpeed.knots ?? []).filter((z) => z < to) : [];
    const z = distinctRising(Float64Array.from([...evenlySpaced(0, to < Infinity ? to : (knots.at(-1) ?? 1), 400), ...knots]));
    return { label: `at ${brief(range)} m`, x: { name: "sound_speed", unit: "m/s", values: z.map((each) => soundSpeed(each)) }, y: { name: environment.vertical, unit: "m", values: z } };
  });
  return plotCurves(curves, { ...size, title });
}
