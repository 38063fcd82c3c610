import { finite, integer, part, positive, record, within } from "../core/checks.js";
import { type Complex, type ComplexArray, complexArray, complex, multiply, polar, scale, setElement } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import type { Vertical } from "../core/medium.js";
import type { JointReport } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { checkLength, fastLength, type Fft, fft } from "../fft/fft.js";
import { checkBand, type FrequencyBand, type Pulse, type Signal, tapered } from "./pulses.js";
import type { TransferFunction } from "./transfer.js";

/** How a waveform is sampled and filtered. */
export interface SynthesisOptions {
  /** Times are reduced by range over this speed, m/s. */
  readonly reductionSpeed?: number;
  /** The reduced time of the first sample, s. */
  readonly start?: number;
  /** Samples per second, above twice the highest frequency; by default a whole number near four times it. */
  readonly sampleRate?: number;
  /** The band to keep, where it is narrower than the pulse's own. */
  readonly band?: FrequencyBand;
  /** The share of the band that is tapered as sin² at each end; by default an eighth of a given `band`, and otherwise none. */
  readonly taper?: number;
}

export const SYNTHESIS_KEYS = ["reductionSpeed", "start", "sampleRate", "band", "taper"] as const;

/** The waveform at one receiver. */
export interface Trace extends Signal {
  /** The pressures, Pa. */
  readonly samples: Float64Array;
  /** The time of the first sample since the source's t = 0, not reduced, s. */
  readonly start: number;
}

/** A waveform at baseband: the pressure at reduced time τ is Re[(re + i·im)·exp(−2πi·centre·τ)]. */
export interface Envelope extends ComplexArray {
  /** The frequency that was removed, Hz. */
  readonly centre: number;
  /** The reduced time of each value, s. */
  readonly times: Float64Array;
}

/** A pulse as it arrives at a grid of receivers. Each waveform is synthesised when it is asked for. */
export interface PulseResponse {
  /** Whether z is a depth or a height. */
  readonly vertical: Vertical;
  /** Ranges of the receivers, m. */
  readonly ranges: Float64Array;
  /** Their depths or heights, m. */
  readonly z: Float64Array;
  /** The reduced time of each sample, t − range/reductionSpeed, s. */
  readonly times: Float64Array;
  /** The speed by which times are reduced, m/s. */
  readonly reductionSpeed: number;
  /** The fields behind it, which serve for another pulse in the same band. */
  readonly transfer: TransferFunction;
  /** How it was computed, and how far to trust it. */
  readonly report: JointReport;
  /** The waveform at range i and z j. */
  trace(i: number, j: number): Trace;
  /** Its complex envelope, at a rate that suits the width of the band. */
  envelope(i: number, j: number): Envelope;
}

/** The pulse within the band and under the taper of the options. */
export function filtered(pulse: Pulse, { band: given, taper }: SynthesisOptions): Pulse {
  const band = checkBand(given ? "band" : "pulse.band", given ?? part("pulse", pulse, "spectrum", "ricker({ frequency: 50 })").band);
  const share = within("taper", taper ?? (given ? 1 / 8 : 0), 0, 0.5);
  const ringing = given ? 10 / (band[1] - band[0]) : 0;
  part("pulse", pulse, "spectrum", "ricker({ frequency: 50 })");
  const span = [finite("pulse.span[0]", pulse.span?.[0], "s") - ringing, finite("pulse.span[1]", pulse.span?.[1], "s") + ringing] as const;
  return { band, span, spectrum: (f) => scale(pulse.spectrum(f), tapered(f, band, share)) };
}

export const defaultSampleRate = (highest: number): number => Math.ceil(Number((4 * highest).toPrecision(2)));

/** The spacing of frequencies that are consecutive multiples of it, and the multiple of the first. */
function spacingOf(frequencies: Float64Array): [step: number, first: number] {
  const step = (frequencies[frequencies.length - 1] - frequencies[0]) / (frequencies.length - 1);
  const first = Math.round(frequencies[0] / step);
  if (step > 0 && frequencies.every((f, n) => Math.abs(f / step - first - n) < 1e-5)) return [step, first];
  throw new InputError("transfer.frequencies", `${frequencies.length} from ${brief(frequencies[0])} Hz`, "two or more consecutive multiples of one step");
}

/**
 * Waveforms from a transfer function H and a pulse's spectrum q: p(t) = 2Δf·Re Σ qH·exp(−2πift). They repeat after 1/Δf, so
 * what arrives outside that window wraps round. By default times are not reduced, and start where the pulse does.
 */
export function synthesize(transfer: TransferFunction, pulse: Pulse, options: SynthesisOptions = {}): PulseResponse {
  const { vertical, frequencies, ranges, z } = part("transfer", transfer, "get", "the result of transferFunction()");
  const source = filtered(pulse, record("options", options, SYNTHESIS_KEYS));
  const [step, first] = spacingOf(frequencies);
  const highest = frequencies[frequencies.length - 1];
  const { reductionSpeed = Infinity, start = source.span[0], sampleRate: rate = defaultSampleRate(highest) } = options;
  if (reductionSpeed !== Infinity) positive("reductionSpeed", reductionSpeed, "m/s");
  if (positive("sampleRate", rate, "Hz") <= 2 * highest) throw new InputError("sampleRate", `${rate} Hz`, `more than twice the highest frequency, ${brief(highest)} Hz`);
  const length = checkLength("samples in a waveform", Math.ceil(rate / step - 1e-6));
  const sampleRate = Number((length * step).toPrecision(12));
  const spectrum = Array.from(frequencies, (f) => scale(source.spectrum(f), 2 * step));
  const timesOf = (count: number): Float64Array => new Float64Array(count).map((_, m) => start + m / (count * step));
  const opening = (i: number): number => finite("start", start, "s") + ranges[integer("i", i, 0, ranges.length - 1)] / reductionSpeed;

  /** The analytic signal on a plan's samples, with the frequency `removed`·Δf taken out. */
  const sum = (plan: Fft, removed: number, i: number, j: number): ComplexArray => {
    const values = complexArray(plan.length);
    const origin = opening(i);
    frequencies.forEach((f, n) => {
      const delay = polar(1, 2 * Math.PI * (removed * step * start - f * origin));
      setElement(values, (first + n - removed + plan.length) % plan.length, multiply(multiply(spectrum[n], transfer.get(n, i, j)), delay));
    });
    plan.forward(values);
    return values;
  };
  const [full, narrow] = [fft(length), fft(fastLength(2 * frequencies.length))];
  const middle = first + (frequencies.length >> 1);
  return printable({
    vertical, ranges, z, reductionSpeed, transfer,
    times: timesOf(length),
    report: { ...transfer.report, grid: { ...transfer.report.grid, frequencyStep: step, window: 1 / step } },
    trace: (i, j) => ({ samples: sum(full, 0, i, j).re, sampleRate, start: opening(i) }),
    envelope: (i, j) => ({ ...sum(narrow, middle, i, j), centre: middle * step, times: timesOf(narrow.length) }),
  });
}

export function printable(response: PulseResponse): PulseResponse {
  const { ranges, z, times, vertical, reductionSpeed, report } = response;
  const axes = (): string[] => [describeValues("ranges", ranges, "m"), describeValues(`${vertical}s`, z, "m"), describeValues("times", times, "s")];
  return summarised(response, () => [`Pulse response, reduced by ${brief(reductionSpeed)} m/s`, ...axes(), ...describeReport(report)], "plotWaveforms");
}

/**
 * The share of the energy that wraps round, at the worst range. The waveform within its window predicts the spectrum
 * between the frequencies; an arrival that belongs elsewhere is predicted with the wrong phase, and on average doubles its energy in the misfit.
 */
export function wrappedShare(response: PulseResponse, source: Pulse, probes: TransferFunction): number {
  const { ranges, z, reductionSpeed, transfer, times } = response;
  const { frequencies } = transfer;
  const window = response.report.grid.window;
  const spectrum = Array.from(frequencies, (f) => source.spectrum(f));
  let worst = 0;
  ranges.forEach((range, i) => {
    const middle = times[0] + range / reductionSpeed + window / 2;
    let [misfit, energy] = [0, 0];
    probes.frequencies.forEach((probe, p) => {
      const own = source.spectrum(probe);
      const weights = spectrum.map((q, n): Complex => {
        const offset = Math.PI * (probe - frequencies[n]);
        return multiply(q, polar(Math.sin(offset * window) / (offset * window), 2 * offset * middle));
      });
      for (let j = 0; j < z.length; j += Math.ceil(z.length / 8)) {
        const found = multiply(own, probes.get(p, i, j));
        const error = weights.reduce((rest, weight, n) => {
          const term = multiply(weight, transfer.get(n, i, j));
          return complex(rest.re - term.re, rest.im - term.im);
        }, found);
        misfit += error.re ** 2 + error.im ** 2;
        energy += found.re ** 2 + found.im ** 2;
      }
    });
    if (energy > 0) worst = Math.max(worst, Math.min(1, misfit / (2 * energy)));
  });
  return worst;
}
