import { soundLevels } from "../broadband/levels.js";
import { PulsePlan, type PulseResponseOptions } from "../broadband/plan.js";
import { pulseResponse } from "../broadband/pulse-response.js";
import { chirp, gaussianPulse, impulse, modbbPulse, type Pulse, type PulseOptions, ricker, sampledPulse, spectrumPulse } from "../broadband/pulses.js";
import { type PulseResponse, SYNTHESIS_KEYS, type SynthesisOptions } from "../broadband/synthesis.js";
import { type TransferFunction, transferFunction, transferOf } from "../broadband/transfer.js";
import { type Axis, expandAxis } from "../core/axis.js";
import { finite, integer, oneOf, record, refuse } from "../core/checks.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import type { Environment, Vertical } from "../core/medium.js";
import { lossOf } from "../field/result.js";
import type { Dataset, Variable } from "../formats/dataset.js";
import { readWav } from "../formats/wav.js";
import { friedlander, nWave, piecewisePulse, sineWave } from "../transient/pulses.js";
import { type AtmosphereScenario, fieldCall, type OceanScenario } from "./field.js";
import { type Factories, readNamed } from "./parts.js";
import type { Result, Study } from "./reduce.js";
import { fileOf, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { Tasks } from "./sweep.js";

export const pulsesOf = (context: ScenarioContext, field = "broadband.pulse"): Factories<Pulse> => ({
  chirp,
  friedlander,
  gaussian: gaussianPulse,
  impulse: (options: { band: Pulse["band"] }) => impulse(record("impulse", options, ["band"]).band),
  "n-wave": nWave,
  piecewise: (options: { rows: number[][] }) => piecewisePulse(record("piecewise", options, ["rows"]).rows),
  pulse1: (options: PulseOptions) => modbbPulse("pulse1", options),
  pulse2: (options: PulseOptions) => modbbPulse("pulse2", options),
  ricker,
  samples: (options: { samples: number[]; sampleRate: number }) => sampledPulse(record("samples", options, ["samples", "sampleRate"])),
  sine: sineWave,
  spectrum: (options: { rows: number[][] }) => spectrumPulse(record("spectrum", options, ["rows"]).rows),
  wav(options: { file: string; channel?: number; amplitude?: number }) {
    const { file, channel = 0, amplitude = 1 } = record("wav", options, ["file", "channel", "amplitude"]);
    const channels = readWav(fileOf(`${field}.file`, file, context));
    const { samples, sampleRate } = channels[integer("wav.channel", channel, 0, channels.length - 1)];
    const gain = finite("wav.amplitude", amplitude, "Pa");
    return sampledPulse({ samples: Float64Array.from(samples, (value) => gain * value), sampleRate });
  },
});

const receiverAxes = ({ ranges, z, vertical }: PulseResponse | TransferFunction): Variable[] =>
  [{ name: "range", unit: "m", values: ranges }, { name: vertical, unit: "m", values: z }];

const transferDataset = (transfer: TransferFunction): Dataset => ({
  axes: [{ name: "frequency", unit: "Hz", values: transfer.frequencies }, ...receiverAxes(transfer)],
  variables: [
    { name: "tl", unit: "dB", values: transfer.re.map((re, i) => lossOf(re, transfer.im[i])) },
    { name: "re", unit: "", values: transfer.re },
    { name: "im", unit: "", values: transfer.im },
  ],
});

const levelsAt = (response: PulseResponse, i: number, j: number): ReturnType<typeof soundLevels> =>
  soundLevels(response.trace(i, j), response.vertical === "depth" ? "water" : "air");

const variable = (name: string, unit: string, values: ArrayLike<number>): Variable => ({ name, unit, values: Float64Array.from(values) });

/** What is kept of each receiver's waveform. */
const OUTPUTS: Readonly<Record<string, (response: PulseResponse, i: number, j: number) => Dataset>> = {
  waveform: (response, i, j) => ({ axes: [variable("time", "s", response.times)], variables: [variable("pressure", "Pa", response.trace(i, j).samples)] }),
  baseband(response, i, j) {
    const { times, centre, re, im } = response.envelope(i, j);
    return { axes: [variable("centre", "Hz", [centre]), variable("time", "s", times)], variables: [variable("re", "Pa", re), variable("im", "Pa", im)] };
  },
  levels(response, i, j) {
    const { peak, exposure } = levelsAt(response, i, j);
    return { axes: [], variables: [variable("peak", "dB", [peak]), variable("exposure", "dB", [exposure])] };
  },
  bands(response, i, j) {
    const { bands } = levelsAt(response, i, j);
    return { axes: [variable("centre", "Hz", bands.map(({ centre }) => centre))], variables: [variable("exposure", "dB", bands.map(({ exposure }) => exposure))] };
  },
};

function pulseResult(response: PulseResponse, output: string, limits: Limits): Result {
  const { ranges, z, report, reductionSpeed } = response;
  const first = OUTPUTS[output](response, 0, 0);
  const [size, receivers] = [first.variables[0].values.length, ranges.length * z.length];
  enforce(limits, "outputs", size * receivers, "values in the result");
  const variables = first.variables.map((each) => ({ ...each, values: new Float64Array(size * receivers) }));
  for (let at = 0; at < receivers; at++) {
    OUTPUTS[output](response, Math.floor(at / z.length), at % z.length).variables.forEach(({ values }, which) => variables[which].values.set(values, at * size));
  }
  return { dataset: { axes: [...receiverAxes(response), ...first.axes], variables }, report: { ...report, grid: { ...report.grid, reductionSpeed } } };
}

/** A pulse, or a transfer function. */
interface Broadband extends Partial<Pick<PulseResponseOptions, "pulse" | "window">>, SynthesisOptions {
  /** Frequencies in Hz, for the transfer function alone. */
  readonly frequencies?: Axis;
  /** What is kept of each waveform; by default all of it. */
  readonly output?: "waveform" | "baseband" | "levels" | "bands";
}

export type BroadbandScenario = (Omit<OceanScenario, "frequency"> | Omit<AtmosphereScenario, "frequency">) & { readonly broadband: Broadband };

/** A broadband scenario, taken apart: the scenario of one frequency, and either the frequencies or the pulse. */
interface Parts {
  readonly single: Scenario;
  readonly environment: Environment;
  readonly options: PulseResponseOptions<Vertical>;
  readonly frequencies?: Axis;
  readonly output: string;
  readonly limits: Limits;
}

function readBroadband({ broadband, ...single }: Scenario, context: ScenarioContext): Parts {
  const given = record("broadband", broadband as Record<string, unknown>, ["pulse", "frequencies", "output", "window", ...SYNTHESIS_KEYS]);
  const { pulse, frequencies, output = "waveform", ...settings } = "frequencies" in given ? record("broadband, with frequencies,", given, ["frequencies"]) : given;
  const { environment, options: { frequency, ...options } } = fieldCall(single as Scenario, context);
  if (frequency !== undefined) refuse("frequency", frequency, "none in a broadband scenario");
  const emitted = frequencies === undefined && { pulse: readNamed("broadband.pulse", pulse ?? null, pulsesOf(context)) };
  return {
    single: single as Scenario,
    environment,
    options: { ...options, ...settings, ...emitted } as PulseResponseOptions<Vertical>,
    frequencies: frequencies as Axis | undefined,
    output: oneOf("broadband.output", output, Object.keys(OUTPUTS)),
    limits: resolveLimits(options.limits),
  };
}

export function runBroadband(scenario: Scenario, context: ScenarioContext): Outcome {
  const { environment, options, frequencies, output, limits } = readBroadband(scenario, context);
  if (frequencies === undefined) return { scenario, ...pulseResult(pulseResponse(environment, options), output, limits) };
  const transfer = transferFunction(environment, { ...options, frequencies });
  return { scenario, dataset: transferDataset(transfer), report: transfer.report };
}

/** A task for each frequency. The window is not doubled here: energy that wraps round brings a warning. */
export function divideBroadband(scenario: Scenario, context: ScenarioContext): Study {
  const { single, environment, options, frequencies, output, limits } = readBroadband(scenario, context);
  if (frequencies !== undefined) return { tasks: new Tasks(single, { frequency: expandAxis("broadband.frequencies", frequencies, limits) }), reduce: "gather" };
  const plan = new PulsePlan(environment, options);
  const finish = ({ dataset: { axes, variables }, report }: Result): Result => {
    const [[all, ranges, z], [, re, im]] = [axes, variables].map((list) => list.map(({ values }) => values));
    const transfer = transferOf({ vertical: environment.vertical, frequencies: all, ranges, z, re, im, report: { ...report, grid: { frequencies: all.length } } });
    return pulseResult(plan.finish(transfer).response, output, limits);
  };
  const settled = { ...scenario, broadband: { ...(scenario.broadband as object), ...plan.choices } };
  return { tasks: new Tasks(single, { frequency: plan.frequencies() }), reduce: "gather", settled, finish };
}
