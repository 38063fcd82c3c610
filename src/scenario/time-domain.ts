import { signedAxis } from "../core/axis.js";
import { isRecord, record, refuse } from "../core/checks.js";
import { enforce, resolveLimits } from "../core/limits.js";
import type { Monitoring } from "../field/options.js";
import type { Dataset, Variable } from "../formats/dataset.js";
import { MARCH_KEYS } from "../time-domain/plan.js";
import { type ShotRecordOptions, shotRecords } from "../time-domain/shots.js";
import { type WaveField, waveField, type WaveFieldOptions } from "../time-domain/wave-field.js";
import { pulsesOf } from "./broadband.js";
import { type EarthInput, readEarth } from "./earth.js";
import { readNamed } from "./parts.js";
import type { Result, Study } from "./reduce.js";
import { type Common, COMMON_KEYS, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { Tasks } from "./sweep.js";
import { withTables } from "./tables.js";

/** One wave field in time. */
export interface TimeDomainScenario extends Common {
  /** The model. */
  readonly earth: EarthInput;
  /** The sources, with either receivers or snapshots. */
  readonly timeDomain: Omit<WaveFieldOptions, keyof Monitoring | "forcing" | "initial">;
}

/** The records of a line of shots. */
export interface ShotRecordsScenario extends Common {
  /** The model. */
  readonly earth: EarthInput;
  /** The shots and their receivers. */
  readonly shotRecords: Omit<ShotRecordOptions, keyof Monitoring>;
}

export const metres = (name: string, values: Float64Array): Variable => ({ name, unit: "m", values });

const seconds = (values: Float64Array): Variable => ({ name: "time", unit: "s", values });

/** Receivers that move with the source go by their offsets, which all shots share. */
function tracesDataset({ x, depths, times, traces }: WaveField, { receivers, limits }: WaveFieldOptions): Dataset {
  const across = receivers?.offsets === undefined ? metres("x", x) : metres("offset", signedAxis("receivers.offsets", receivers.offsets, resolveLimits(limits)));
  return { axes: [across, metres("depth", depths), seconds(times)], variables: [{ name: "pressure", unit: "Pa", values: traces.data }] };
}

function snapshotsDataset({ snapshots }: WaveField): Dataset {
  const [{ x, depths }] = snapshots;
  const values = new Float64Array(snapshots.length * x.length * depths.length);
  snapshots.forEach(({ pressure }, i) => values.set(pressure.data, i * pressure.data.length));
  return { axes: [seconds(Float64Array.from(snapshots, ({ time }) => time)), metres("x", x), metres("depth", depths)], variables: [{ name: "pressure", unit: "Pa", values }] };
}

export function runTimeDomain(scenario: Scenario, context: ScenarioContext): Outcome {
  record("scenario", scenario, [...COMMON_KEYS, "earth", "timeDomain"]);
  const options = record("timeDomain", scenario.timeDomain as WaveFieldOptions, [...MARCH_KEYS, "sources", "receivers", "snapshots"]);
  if (options.receivers !== undefined && options.snapshots !== undefined) refuse("timeDomain.snapshots", options.snapshots, "receivers or snapshots, since a result has one grid");
  const withPulse = (source: unknown, i: number): unknown => (isRecord(source) ? { ...source, pulse: readNamed(`sources[${i}].pulse`, source.pulse ?? null, pulsesOf(context)) } : source);
  const sources = Array.isArray(options.sources) ? options.sources.map(withPulse) : options.sources;
  const [model, warnings] = readEarth(scenario.earth, context);
  const field = waveField(model, { ...options, sources, onProgress: context.onProgress, signal: context.signal } as WaveFieldOptions);
  const dataset = options.receivers ? tracesDataset(field, options) : snapshotsDataset(field);
  return { scenario, dataset, report: { ...field.report, warnings: [...warnings, ...field.report.warnings] } };
}

/** The call that a scenario describes, checked but not yet run. */
function readShotRecords(scenario: Scenario, context: ScenarioContext): { options: ShotRecordOptions; shots: ReturnType<typeof shotRecords>; sources: Variable; report: Result["report"] } {
  record("scenario", scenario, [...COMMON_KEYS, "earth", "shotRecords"]);
  const options = record("shotRecords", scenario.shotRecords as ShotRecordOptions, [...MARCH_KEYS, "sources", "pulse", "receivers"]);
  const [[model, warnings], pulse] = [readEarth(scenario.earth, context), readNamed("shotRecords.pulse", options.pulse ?? null, pulsesOf(context))!];
  const shots = shotRecords(model, { ...options, pulse, onProgress: context.onProgress, signal: context.signal });
  const sources = metres("source_x", signedAxis("sources.x", options.sources.x, resolveLimits(options.limits)));
  return { options, shots, sources, report: { ...shots.report, warnings: [...warnings, ...shots.report.warnings] } };
}

export function runShotRecords(scenario: Scenario, context: ScenarioContext): Outcome {
  const { options, shots, sources, report } = readShotRecords(scenario, context);
  const [{ x, offsets, depths }, limits] = [options.receivers, resolveLimits(options.limits)];
  const spread = [metres(x === undefined ? "offset" : "x", signedAxis("receivers", (x ?? offsets)!, limits)), metres("depth", signedAxis("receivers.depths", depths, limits))];
  const count = shots.length * spread[0].values.length * spread[1].values.length * shots.times.length;
  enforce(limits, "outputs", count, "samples in all shots");
  const values = new Float64Array(count);
  let row = 0;
  for (const { traces } of shots) for (const trace of traces) values.set(trace, trace.length * row++);
  return { scenario, dataset: { axes: [sources, ...spread, seconds(shots.times)], variables: [{ name: "pressure", unit: "Pa", values }] }, report };
}

/** A task for each shot. */
export function divideShotRecords(scenario: Scenario, context: ScenarioContext): Study {
  const { options, shots, sources } = readShotRecords(withTables(scenario, context)[0], context);
  const fixed = { grid: shots.report.grid, sampleRate: shots.sampleRate };
  const { sources: { depth }, pulse, ...march } = { ...options, ...fixed };
  const single = { version: 1 as const, earth: scenario.earth, timeDomain: { ...march, sources: [{ x: 0, depth, pulse }] } };
  return {
    tasks: new Tasks(single, { "timeDomain.sources.0.x": sources.values }),
    reduce: "gather",
    settled: { ...scenario, shotRecords: { ...options, ...fixed } },
    finish: ({ dataset, report }) => ({ dataset: { ...dataset, axes: dataset.axes.with(0, sources) }, report }),
  };
}
