import type { Pulse } from "../broadband/pulses.js";
import { type Axis, signedAxis } from "../core/axis.js";
import { record } from "../core/checks.js";
import { describeReport, summarised } from "../core/summary.js";
import { monitor, type Monitoring } from "../field/options.js";
import { checkInside, type Earth } from "../seismic/earth.js";
import { rowsOf, type Shot } from "../seismic/records.js";
import { checkPulse } from "../seismic/scales.js";
import { checkSteps, MARCH_KEYS, type MarchInTime, planMarch, type TimeReport, timesOf } from "./plan.js";
import { marchInTime, readSpread, type Spread } from "./wave-field.js";

/** Where shots are fired. */
export interface ShotLine {
  /** Their positions, m. */
  readonly x: Axis;
  /** Their depth, m. */
  readonly depth: number;
}

/** A line of shots, fired one at a time. */
export interface ShotRecordOptions extends MarchInTime, Monitoring {
  /** Where they are fired. */
  readonly sources: ShotLine;
  /** What each emits. */
  readonly pulse: Pulse;
  /** Where each is recorded. */
  readonly receivers: Spread;
}

/** Shots that are computed one at a time, whenever they are iterated over. */
export interface ShotRecords extends Iterable<Shot> {
  /** Their number. */
  readonly length: number;
  /** The times of their samples, s. */
  readonly times: Float64Array;
  /** Samples per second. */
  readonly sampleRate: number;
  /** How each is computed. */
  readonly report: TimeReport;
}

/**
 * The records of a line of shots, for `migrate` or `writeSegy`. Each shot is a pass of `onProgress`.
 *
 * @example
 * ```ts
 * const shots = shotRecords(model, { sources: { x: [400, 800], depth: 0 }, receivers: { x: { from: 0, to: 1200, step: 20 }, depths: 0 }, pulse, duration: 1.5 });
 * ```
 */
export function shotRecords(model: Earth, options: ShotRecordOptions): ShotRecords {
  const { sources, pulse, receivers } = record("options", options, [...MARCH_KEYS, "sources", "pulse", "receivers", "onProgress", "signal"]);
  const [plan, progress] = [planMarch(model, options, [checkPulse("pulse", pulse)]), monitor(options)];
  const depth = checkInside("sources.depth", record("sources", sources, ["x", "depth"]).depth, [0, model.depth]);
  const positions = signedAxis("sources.x", sources.x, plan.limits);
  for (const x of positions) readSpread(model, receivers, checkInside("sources.x", x, model.x), plan.limits);
  checkSteps(plan, plan.duration / plan.report.grid.timeStep);
  function* shots(): Generator<Shot, void> {
    for (const [i, x] of positions.entries()) {
      const field = marchInTime(model, plan, { sources: [{ x, depth, pulse }], receivers }, (fraction) => progress({ pass: i + 1, fraction }));
      const places = Array.from(field.x).flatMap((each) => Array.from(field.depths, (z) => ({ x: each, depth: z })));
      yield { source: { x, depth }, receivers: places, traces: rowsOf(field.traces.data, field.times.length), sampleRate: field.sampleRate };
    }
  }
  const records = { length: positions.length, times: timesOf(plan), sampleRate: plan.sampleRate, report: plan.report, [Symbol.iterator]: shots };
  return summarised(records, () => [`Records of ${positions.length} shots`, ...describeReport(plan.report)]);
}
