// The forms `blast` and `fluid`: the progressive-wave equation and FLHOWARD.
import { logarithmicWind, type LogarithmicWindOptions } from "../atmosphere/wind.js";
import type { Trace } from "../broadband/synthesis.js";
import { type Axis, expandAxis } from "../core/axis.js";
import { integer, isRecord, oneOf, record, refuse } from "../core/checks.js";
import { brief } from "../core/errors.js";
import { type Limits, resolveLimits } from "../core/limits.js";
import { monitor } from "../field/options.js";
import type { Dataset, Variable } from "../formats/dataset.js";
import { relativeSpectrum, waveformFigures } from "../transient/figures.js";
import { flhoward } from "../transient/flhoward/flhoward.js";
import { type Velocity, lambOseenVortex, type VortexOptions } from "../transient/flhoward/flows.js";
import { type Fluid, FLUID_KEYS } from "../transient/flhoward/fluid.js";
import type { FlhowardOptions } from "../transient/flhoward/plan.js";
import type { BlastMedium } from "../transient/npe/medium.js";
import type { ProgressiveWaveOptions } from "../transient/npe/plan.js";
import { progressiveWave } from "../transient/npe/progressive-wave.js";
import type { Waveforms } from "../transient/waveforms.js";
import { pulsesOf } from "./broadband.js";
import { type Factories, readNamed } from "./parts.js";
import { reduceTasks, type Result, type Study } from "./reduce.js";
import { type Common, COMMON_KEYS, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { Tasks } from "./sweep.js";

const BLAST_KEYS = ["source", "pulse", "receivers", "grid", "limits"] as const;
const MARCH_KEYS = ["pulse", "source", "domain", "receivers", "operator", "order", "grid", "limits"] as const;

/** A blast over the ground. */
export interface BlastScenario extends Common, Required<Pick<ProgressiveWaveOptions, "source" | "pulse">>, Pick<ProgressiveWaveOptions, "receivers" | "grid" | "limits"> {
  /** The air and the ground. */
  readonly blast: BlastMedium;
  /** What is kept at each receiver; by default the waveform. A spectrum is relative to the free field. */
  readonly output?: "waveform" | "figures" | "spectrum";
  /** Those of the spectrum, Hz. */
  readonly frequencies?: Axis;
}

type WindInput = number | readonly (readonly number[])[] | ({ readonly name: "logarithmic" } & LogarithmicWindOptions);

/** A moving fluid that varies in three dimensions. */
interface FluidInput extends Omit<Fluid, "wind" | "flow"> {
  /** The mean wind along the march and to the side, m/s. */
  readonly wind?: Readonly<Partial<Record<"x" | "y", WindInput>>>;
  /** Any other flow. */
  readonly flow?: Velocity | ({ readonly name: "lamb-oseen" } & VortexOptions);
}

/** A weak shock in a moving fluid. */
export interface FluidScenario extends Common, Pick<FlhowardOptions, (typeof MARCH_KEYS)[number]> {
  /** The fluid. */
  readonly fluid: FluidInput;
  /** What is kept at each receiver; by default the waveform. */
  readonly output?: "waveform" | "figures";
  /** The mean and the standard deviation of that over the turbulence, whose seeds count up from `seed`. */
  readonly ensemble?: Readonly<Record<"realisations", number> & Partial<Record<"seed", number>>>;
}

const variable = (name: string, unit: string, values: ArrayLike<number>): Variable => ({ name, unit, values: Float64Array.from(values) });

const receiverAxes = ({ ranges, offsets, heights }: Waveforms<object>): Variable[] =>
  [variable("range", "m", ranges), ...(offsets.length > 1 || offsets[0] !== 0 ? [variable("offset", "m", offsets)] : []), variable("height", "m", heights)];

const tracesOf = ({ ranges, offsets, heights, trace }: Waveforms<object>): Trace[] =>
  Array.from(ranges).flatMap((_, i) => Array.from(offsets).flatMap((__, k) => Array.from(heights, (___, j) => trace(i, j, k))));

const FIGURES = [
  ["peak", "peak", "Pa"], ["peakTime", "peak_time", "s"], ["trough", "trough", "Pa"], ["troughTime", "trough_time", "s"],
  ["arrival", "arrival", "s"], ["positiveDuration", "positive_duration", "s"],
] as const;

function datasetOf(wave: Waveforms<object>, output: string): Dataset {
  if (output === "waveform") return { axes: [...receiverAxes(wave), variable("time", "s", wave.times)], variables: [{ name: "pressure", unit: "Pa", values: wave.pressure }] };
  const figures = tracesOf(wave).map(waveformFigures);
  return { axes: receiverAxes(wave), variables: FIGURES.map(([key, name, unit]) => variable(name, unit, figures.map((each) => each[key]))) };
}

function optionsOf(scenario: Scenario, keys: readonly string[], context: ScenarioContext): object {
  const pulse = readNamed("pulse", scenario.pulse ?? null, pulsesOf(context, "pulse"));
  return { ...Object.fromEntries(keys.map((key) => [key, scenario[key]])), pulse, onProgress: context.onProgress, signal: context.signal };
}

export function runBlast(scenario: Scenario, context: ScenarioContext): Outcome {
  const { blast, output = "waveform", frequencies } = record("scenario", scenario, [...COMMON_KEYS, "blast", "output", "frequencies", ...BLAST_KEYS]) as Scenario & BlastScenario;
  const isSpectrum = oneOf("output", output, ["waveform", "figures", "spectrum"]) === "spectrum";
  if (isSpectrum === (frequencies === undefined)) refuse("frequencies", frequencies, isSpectrum ? "those of the spectrum, in Hz" : 'none, unless the output is "spectrum"');
  const wanted = isSpectrum && expandAxis("frequencies", frequencies!, resolveLimits(scenario.limits as Limits));
  const options = optionsOf(scenario, BLAST_KEYS, context) as ProgressiveWaveOptions;
  const [low, high] = options.pulse!.band;
  if (wanted) wanted.forEach((frequency, i) => (frequency < low || frequency > high) && refuse(`frequencies[${i}]`, frequency, `one in the pulse's band, ${brief(low)} to ${brief(high)} Hz`));
  const wave = progressiveWave(blast, options);
  if (!wanted) return { scenario, dataset: datasetOf(wave, output), report: wave.report };
  const onProgress: ScenarioContext["onProgress"] = (progress) => context.onProgress?.({ ...progress, pass: 2 });
  const free = tracesOf(progressiveWave({ ...blast, ground: "transparent" }, { ...options, onProgress, grid: { ...wave.report.grid, groundStep: undefined } }));
  const levels = tracesOf(wave).flatMap((trace, i) => [...relativeSpectrum(trace, free[i], wanted)]);
  return { scenario, dataset: { axes: [...receiverAxes(wave), variable("frequency", "Hz", wanted)], variables: [variable("relative_level", "dB", levels)] }, report: wave.report };
}

function readFluid(given: unknown): Fluid {
  const { wind = {}, flow, ...rest } = record("fluid", given as FluidInput, FLUID_KEYS);
  const named = (field: string, value: unknown, factories: Factories<unknown>): unknown => (isRecord(value) && "name" in value ? readNamed(field, value, factories) : value);
  const winds = Object.entries(record("fluid.wind", wind, ["x", "y"])).map(([key, value]) => [key, named(`fluid.wind.${key}`, value, { logarithmic: logarithmicWind })]);
  return { ...rest, wind: Object.fromEntries(winds), flow: named("fluid.flow", flow, { "lamb-oseen": lambOseenVortex }) as Velocity };
}

/** Turns the first axis, of realisations, into the mean and the standard deviation of each variable. */
function statistics({ dataset: { axes: [{ values: { length: count } }, ...axes], variables }, report }: Result): Result {
  const moments = ({ name, unit, values }: Variable): Variable[] => {
    const size = values.length / count;
    const [mean, squares] = [new Float64Array(size), new Float64Array(size)];
    values.forEach((value, at) => (mean[at % size] += value / count));
    values.forEach((value, at) => (squares[at % size] += (value - mean[at % size]) ** 2));
    return [{ name, unit, values: mean }, { name: `${name}_deviation`, unit, values: squares.map((sum) => Math.sqrt(sum / (count - 1))) }];
  };
  return { dataset: { axes, variables: variables.flatMap(moments) }, report };
}

/** A task for each realisation of the turbulence. */
export function divideFluid(scenario: Scenario): Study {
  const { ensemble, ...single } = scenario as Scenario & FluidScenario;
  if (ensemble === undefined) return { tasks: new Tasks(scenario, {}), reduce: "gather" };
  const { turbulence } = record("fluid", single.fluid, FLUID_KEYS);
  if (!isRecord(turbulence)) refuse("fluid.turbulence", turbulence, "{ deviation, scale }, since there is an ensemble");
  const { realisations, seed = turbulence.seed ?? 0 } = record("ensemble", ensemble, ["realisations", "seed"]);
  integer("ensemble.seed", seed, 0);
  const seeds = Array.from({ length: integer("ensemble.realisations", realisations, 2, 1e6) }, (_, n) => seed + n);
  return { tasks: new Tasks(single as Scenario, { "fluid.turbulence.seed": seeds }), reduce: "gather", finish: statistics };
}

export function runFluid(scenario: Scenario, context: ScenarioContext): Outcome {
  const { fluid, output = "waveform", ensemble } = record("scenario", scenario, [...COMMON_KEYS, "fluid", "output", "ensemble", ...MARCH_KEYS]);
  const kept = oneOf("output", output, ["waveform", "figures"]);
  if (ensemble === undefined) {
    const wave = flhoward(readFluid(fluid), optionsOf(scenario, MARCH_KEYS, context) as FlhowardOptions);
    return { scenario, dataset: datasetOf(wave, kept), report: wave.report };
  }
  const [study, progress] = [divideFluid(scenario), monitor(context)];
  const realise = (task: number, single: Scenario): Result =>
    runFluid(single, { ...context, onProgress: ({ fraction }) => progress({ pass: 1, fraction: (task + fraction) / study.tasks.count }) });
  return { scenario, ...reduceTasks(study, realise) };
}
