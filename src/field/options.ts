import { type Axis, distinctRising, expandAxis } from "../core/axis.js";
import { finite, flag, integer, isRecord, nonNegative, part, positive, record, refuse, within } from "../core/checks.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import type { Environment, Vertical } from "../core/medium.js";
import type { Grid, Method, Problem, Progress } from "../core/method.js";
import type { Boundaries, Boundary, Starter } from "../core/parts.js";
import { extremes } from "../core/summary.js";
import { MOST_TERMS } from "../pade/approximant.js";

/** The means to follow and to stop a long run. */
export interface Monitoring {
  /** Called about a hundred times in each pass. */
  readonly onProgress?: (progress: Progress) => void;
  /** Checked at every step; once it is aborted, the call throws its reason. Calls are synchronous, so abort it from `onProgress`. */
  readonly signal?: Pick<AbortSignal, "aborted" | "reason">;
}

/** What to compute, and optionally how. */
export interface FieldOptions<V extends Vertical = "depth"> extends Monitoring {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** `{ depth }` in the sea and `{ height }` in the air, m. */
  readonly source: Readonly<Record<V, number>>;
  /** `{ ranges, depths }` in the sea and `{ ranges, heights }` in the air: a receiver at every pair, in the order given. */
  readonly receivers: Readonly<Record<"ranges" | `${V}s`, Axis>>;
  /** Direction of propagation, degrees clockwise from north. It matters only where there is wind. */
  readonly azimuth?: number;
  /** The median |ΔTL| allowed over the receivers, against the converged solution of the method's equation, dB; by default 0.1. */
  readonly tolerance?: number;
  /** By default `splitStepPade()`. */
  readonly method?: Method;
  /** The far boundary (under the seabed), or `{ near, far }`. By default an open end gets `pml()`. */
  readonly boundary?: Boundary | Boundaries;
  /** By default `selfStarter()`. */
  readonly starter?: Starter;
  /** Settings to fix. The grid is then not refined, though its error is still measured. */
  readonly grid?: Grid;
  /** False skips the second solution, and with it the estimate and the refinement. */
  readonly estimateError?: boolean;
  /** Replaces any of `defaultLimits`. */
  readonly limits?: Partial<Limits>;
}

export const FIELD_KEYS = [
  "frequency", "source", "receivers", "azimuth", "tolerance", "method", "boundary", "starter", "grid", "estimateError", "limits",
] as const;

/** The function that a run calls at every step. */
export function monitor({ onProgress, signal }: Monitoring): (progress: Progress) => void {
  if (onProgress !== undefined && typeof onProgress !== "function") refuse("onProgress", onProgress, "a function");
  if (signal !== undefined && !(isRecord(signal) && "aborted" in signal)) refuse("signal", signal, "an AbortSignal");
  if (signal?.aborted) throw signal.reason;
  let last: Progress = { pass: 0, fraction: 0 };
  return (progress) => {
    const { pass, fraction } = progress;
    if (pass !== last.pass || fraction >= last.fraction + 0.01 || (fraction === 1 && last.fraction < 1)) onProgress?.((last = progress));
    if (signal?.aborted) throw signal.reason;
  };
}

export const GRID_KEYS = ["verticalStep", "rangeStep", "terms", "referenceSpeed", "extent", "angle"] as const;

export function readGrid(grid: Grid = {}): Grid {
  record("grid", grid, GRID_KEYS);
  for (const key of ["verticalStep", "rangeStep", "extent"] as const) if (grid[key] !== undefined) positive(`grid.${key}`, grid[key], "m");
  if (grid.referenceSpeed !== undefined) within("grid.referenceSpeed", grid.referenceSpeed, 20, 1e9, "m/s");
  if (grid.terms !== undefined) integer("grid.terms", grid.terms, 1, MOST_TERMS);
  if (grid.angle !== undefined) within("grid.angle", grid.angle, 0.01, 90, "degrees");
  return { ...grid };
}

function readBoundaries(boundary: Boundary | Boundaries = {}): Boundaries {
  if (!isRecord(boundary) || "close" in boundary) return { far: part("boundary", boundary as Boundary, "close", "pml()") };
  const { near, far } = record("boundary", boundary as Boundaries, ["near", "far"]);
  return { near: near && part("boundary.near", near, "close", "rigid()"), far: far && part("boundary.far", far, "close", "pml()") };
}

/** A checked call: the problem for the method, and the receivers in the caller's order. */
interface Request {
  readonly problem: Problem;
  readonly ranges: Float64Array;
  readonly z: Float64Array;
}

export function readRequest<V extends Vertical>(environment: Environment<V>, options: FieldOptions<V>, keepsField: boolean): Request {
  const { vertical } = part("environment", environment, "waveguide", "the result of ocean() or atmosphere()");
  const { starter, azimuth, tolerance = 0.1, estimateError = true } = record("options", options, [...FIELD_KEYS, "onProgress", "signal"]);
  const limits = resolveLimits(options.limits);
  const frequency = positive("frequency", options.frequency, "Hz");
  const source = nonNegative(`source.${vertical}`, record("source", options.source, [vertical])[vertical], "m");
  const receivers = record("receivers", options.receivers, ["ranges", `${vertical}s`]);
  const ranges = expandAxis("receivers.ranges", receivers.ranges, limits);
  const z = expandAxis(`receivers.${vertical}s`, receivers[`${vertical}s`], limits);
  if (keepsField) enforce(limits, "outputs", ranges.length * z.length, "values in the result");
  const reach = { range: extremes(ranges)[1], z: Math.max(source, extremes(z)[1]) };
  const problem: Problem = {
    guide: environment.waveguide({ frequency, azimuth: azimuth === undefined ? undefined : finite("azimuth", azimuth, "degrees"), reach }),
    source,
    ranges: distinctRising(ranges),
    z: distinctRising(z),
    tolerance: positive("tolerance", tolerance, "dB"),
    estimateError: flag("estimateError", estimateError),
    grid: readGrid(options.grid),
    boundaries: readBoundaries(options.boundary),
    starter: starter === undefined ? undefined : part("starter", starter, "start", "gaussianStarter()"),
    limits,
    progress: monitor(options),
  };
  return { problem, ranges, z };
}
