import type { Pulse } from "../broadband/pulses.js";
import { type Axis, expandAxis, signedAxis } from "../core/axis.js";
import { finite, isRecord, record, refuse } from "../core/checks.js";
import { brief, InputError, NumericalError } from "../core/errors.js";
import { enforce, type Limits } from "../core/limits.js";
import { matrix, type Matrix } from "../core/matrix.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { monitor, type Monitoring } from "../field/options.js";
import { lagrangeWeights } from "../numerics/lagrange.js";
import { checkEarth, checkInside, type Earth } from "../seismic/earth.js";
import { checkPulse } from "../seismic/scales.js";
import { driveOf, type Forcing, type LineSource, valueOf } from "./drive.js";
import { type Line, type Mesh, positionOf } from "./mesh.js";
import { checkSteps, MARCH_KEYS, type MarchInTime, planMarch, type TimePlan, type TimeReport, timesOf } from "./plan.js";
import { type Levels, stepOf } from "./stepper.js";

/** Receivers at each depth under each position, m. Give `x` or `offsets`. */
export interface Spread {
  /** Fixed positions. */
  readonly x?: Axis;
  /** Positions relative to the source, or to the first of several. */
  readonly offsets?: Axis;
  /** Their depths. */
  readonly depths: Axis;
}

/** The field at time 0, as functions of depth and x (m). Each is zero by default. */
export interface InitialField {
  /** Pa. */
  readonly pressure?: (z: number, x: number) => number;
  /** Its rate of change, Pa/s. */
  readonly rate?: (z: number, x: number) => number;
}

/** What drives a wave field, and what is kept of it. */
export interface WaveFieldOptions extends MarchInTime, Monitoring {
  /** Sources that all sound in the one field. */
  readonly sources?: readonly LineSource[];
  /** S in Δu − ∂²u/∂t²/c² = S, Pa/m². A positive S drives u negative. */
  readonly forcing?: Forcing;
  /** By default the medium is at rest until a pulse begins. */
  readonly initial?: InitialField;
  /** Where traces are recorded, from time 0 to the last. */
  readonly receivers?: Spread;
  /** The times (s) at which the whole field is kept. */
  readonly snapshots?: Axis;
}

/** The whole field at one time. */
export interface Snapshot {
  /** s. */
  readonly time: number;
  /** The grid's positions, m. */
  readonly x: Float64Array;
  /** The grid's depths, m. */
  readonly depths: Float64Array;
  /** Pa, by x and then depth. */
  readonly pressure: Matrix;
}

/** Traces and snapshots of a wave. */
export interface WaveField {
  /** The receivers' positions, m. */
  readonly x: Float64Array;
  /** Their depths, m. */
  readonly depths: Float64Array;
  /** The times of the samples, s. */
  readonly times: Float64Array;
  /** Samples per second. */
  readonly sampleRate: number;
  /** Pa: a row for each x and then each depth, and a column for each time. */
  readonly traces: Matrix;
  /** In the order asked for. */
  readonly snapshots: readonly Snapshot[];
  /** How it was computed. */
  readonly report: TimeReport;
}

export function readSpread(model: Earth, spread: Spread, sourceX: number | undefined, limits: Limits): [x: Float64Array, depths: Float64Array] {
  const { x, offsets, depths } = record("receivers", spread, ["x", "offsets", "depths"]);
  if ((x === undefined) === (offsets === undefined)) refuse("receivers", spread, "depths, with either x or offsets");
  if (x === undefined && sourceX === undefined) refuse("receivers.offsets", offsets, "x in their place, since there is no source");
  const positions = x !== undefined ? signedAxis("receivers.x", x, limits) : signedAxis("receivers.offsets", offsets!, limits).map((offset) => offset + sourceX!);
  const name = x !== undefined ? "receivers.x" : `receivers.offsets, from the source at ${sourceX} m`;
  return [positions.map((each) => checkInside(name, each, model.x)), expandAxis("receivers.depths", depths, limits).map((z) => checkInside("receivers.depths", z, [0, model.depth]))];
}

function checkFunctions(functions: Record<string, unknown>): void {
  for (const [field, given] of Object.entries(functions)) if (given !== undefined && typeof given !== "function") refuse(field, given, "a function");
}

const nodesOf = (line: Line): Float64Array => new Float64Array(line.cells + 1).map((_, node) => positionOf(line, node + line.margins[0]));

function snapshotOf(mesh: Mesh, time: number, valueAt: (index: number) => number): Snapshot {
  const [x, depths] = [nodesOf(mesh.across), nodesOf(mesh.down)];
  const first = mesh.index(mesh.across.margins[0], mesh.down.margins[0]);
  const values = new Float64Array(x.length * depths.length).map((_, m) => valueAt(first + Math.floor(m / depths.length) * mesh.stride + (m % depths.length)));
  return { time, x, depths, pressure: matrix(values, x.length, depths.length) };
}

/** Marches on a grid that is already laid out. Times between steps come from a parabola through three levels. */
export function marchInTime(model: Earth, plan: TimePlan, options: Omit<WaveFieldOptions, "duration">, onStep: (fraction: number) => void): WaveField {
  const { sources = [], forcing, initial, receivers } = options;
  const { mesh, duration, sampleRate, limits, report } = plan;
  const { timeStep } = report.grid;
  const begins = sources.reduce((earliest, { pulse, delay = 0 }) => Math.min(earliest, pulse.span[0] + delay), 0);
  if (initial && begins < 0) throw new InputError("sources", `a pulse that begins at ${brief(begins)} s, before the initial field`, `a delay longer by ${brief(-begins)} s`);
  const [firstStep, endStep] = [Math.floor(begins / timeStep), Math.max(1, Math.ceil(duration / timeStep - 1e-9))];
  checkSteps(plan, endStep - firstStep);

  const [x, depths] = receivers === undefined ? [new Float64Array(), new Float64Array()] : readSpread(model, receivers, sources[0]?.x, limits);
  const instants = options.snapshots === undefined ? new Float64Array() : expandAxis("snapshots", options.snapshots, limits);
  for (const time of instants) if (time > duration * (1 + 1e-12)) refuse("snapshots", time, `times up to the duration, ${duration} s`);
  const times = timesOf(plan);
  const [count, length] = [x.length * depths.length, times.length];
  enforce(limits, "outputs", count * (length + 100) + instants.length * mesh.size, "values in traces and snapshots");
  const stencils = Array.from({ length: count }, (_, r) => mesh.stencil(depths[r % depths.length], x[Math.floor(r / depths.length)]));
  const traces = new Float64Array(count * length);
  const waiting = Array.from(instants.keys()).sort((a, b) => instants[b] - instants[a]);
  const snapshots = new Array<Snapshot>(instants.length);

  mesh.reclaim();
  let levels: Levels = [mesh.field(), mesh.field(), mesh.field()];
  const [advance, drive] = [stepOf(report.method, mesh, timeStep), driveOf(plan, sources, forcing)];
  const { pressure, rate } = initial ?? {};
  if (pressure) mesh.forEachNode((k, z, east) => (levels[1][k] = valueOf("initial.pressure", pressure, z, east, 0)));
  if (rate) mesh.forEachNode((k, z, east) => (levels[0][k] = -2 * timeStep * valueOf("initial.rate", rate, z, east, 0)));
  drive(firstStep - 1).prescribe(levels[1]);
  for (let step = firstStep, sample = 0; step < endStep; step++) {
    const [last, present, next] = levels;
    advance(levels, drive(step), step === firstStep);
    if (step === firstStep) next.forEach((value, k) => (last[k] += value));
    const isDue = (time: number): boolean => step === endStep - 1 || time <= (step + 1 + 1e-9) * timeStep;
    const fieldAt = (time: number): ((index: number) => number) => {
      const [a, b, c] = lagrangeWeights(time / timeStep - step + 1, 3);
      return (k) => a * last[k] + b * present[k] + c * next[k];
    };
    for (; sample < length && isDue(times[sample]); sample++) {
      const valueAt = fieldAt(times[sample]);
      for (let r = 0; r < count; r++) {
        const { indices, weights } = stencils[r];
        for (let m = 0; m < indices.length; m++) traces[r * length + sample] += weights[m] * valueAt(indices[m]);
      }
    }
    for (let which = waiting.at(-1); which !== undefined && isDue(instants[which]); which = (waiting.pop(), waiting.at(-1))) {
      snapshots[which] = snapshotOf(mesh, instants[which], fieldAt(instants[which]));
    }
    levels = [present, next, last];
    onStep((step + 1 - firstStep) / (endStep - firstStep));
  }
  if (!Number.isFinite(mesh.dot(levels[1], levels[1]))) throw new NumericalError("The march in time grew without bound.");
  const field = { x, depths, times, sampleRate, traces: matrix(traces, count, length), snapshots, report };
  return summarised(field, () => [`Wave field: ${count} traces, ${snapshots.length} snapshots`, describeValues("times", times, "s"), ...describeReport(report)]);
}

export function readSources(model: Earth, sources: readonly LineSource[] = []): Pulse[] {
  if (!Array.isArray(sources)) refuse("sources", sources, "a list of { x, depth, pulse }");
  return sources.map((source: LineSource, i) => {
    const { x, depth, pulse, delay = 0 } = record(`sources[${i}]`, source, ["x", "depth", "pulse", "delay"]);
    checkInside(`sources[${i}].x`, x, model.x);
    checkInside(`sources[${i}].depth`, depth, [0, model.depth]);
    finite(`sources[${i}].delay`, delay, "s");
    return checkPulse(`sources[${i}].pulse`, pulse);
  });
}

export const WAVE_KEYS = [...MARCH_KEYS, "sources", "forcing", "initial", "receivers", "snapshots", "onProgress", "signal"];

/**
 * Solves the wave equation Δu − ∂²u/∂t²/c² = S over x and depth, by finite differences in time.
 *
 * @example
 * ```ts
 * const { traces } = waveField(model, { duration: 1, sources: [{ x: 500, depth: 10, pulse: ricker({ frequency: 15 }) }], receivers: { x: [900], depths: [10] } });
 * ```
 */
export function waveField(model: Earth, options: WaveFieldOptions): WaveField {
  const { sources, forcing, initial, receivers, snapshots, sides } = record("options", options, WAVE_KEYS);
  const { pressure, rate } = record("initial", initial ?? {}, ["pressure", "rate"]);
  checkFunctions({ forcing, "initial.pressure": pressure, "initial.rate": rate });
  const [pulses, progress] = [readSources(checkEarth(model), sources), monitor(options)];
  const isDriven = pulses.length > 0 || [forcing, pressure, rate, ...(isRecord(sides) ? Object.values(sides) : [sides])].some((each) => typeof each === "function");
  if (!isDriven) refuse("sources", sources, "a source, a forcing, an initial field or a side that is a function");
  if (receivers === undefined && snapshots === undefined) refuse("receivers", receivers, "receivers, snapshots or both");
  return marchInTime(model, planMarch(model, options, pulses), options, (fraction) => progress({ pass: 1, fraction }));
}
