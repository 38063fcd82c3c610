import { type FrequencyBand, type Pulse, type PulseOptions, sampledPulse } from "../broadband/pulses.js";
import { evenlySpaced, locate } from "../core/axis.js";
import { finite, isList, part, positive, record, refuse, within } from "../core/checks.js";
import { abs, complexArray, multiply, polar, setElement } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { fastLength } from "../fft/fft.js";
import { realFft } from "../fft/real.js";
import { interpolatePeriodic } from "../numerics/lagrange.js";

/** A pulse that is known in time, so that its shocks need not be rebuilt from a spectrum. */
export interface Waveform extends Pulse {
  /** The pressure (Pa) at a time (s). */
  pressure(time: number): number;
  /** True if it repeats for ever, with its span as the period. */
  readonly periodic?: boolean;
}

function shaped(shape: (time: number) => number, duration: number, cycles = 1): Waveform {
  const count = Math.ceil(256 * Math.max(8, cycles));
  const middle = duration / (2 * count);
  const sampled = sampledPulse({ samples: new Float64Array(count).map((_, i) => shape((2 * i + 1) * middle)), sampleRate: count / duration });
  return {
    pressure: (time) => (time >= 0 && time < duration ? shape(time) : 0),
    spectrum: (frequency) => multiply(sampled.spectrum(frequency), polar(1, 2 * Math.PI * frequency * middle)),
    band: sampled.band,
    span: [0, duration],
  };
}

/** The settings of {@link nWave} and {@link friedlander}. */
export interface ShockOptions {
  /** The peak pressure, Pa. */
  readonly amplitude: number;
  /** The whole length of an N wave, or the positive phase of a blast, s. */
  readonly duration: number;
  /** The time over which each shock rises, s; by default 0. */
  readonly riseTime?: number;
}

function readShock(name: string, options: ShockOptions): Required<ShockOptions> {
  const { amplitude, duration, riseTime = 0 } = record(name, options, ["amplitude", "duration", "riseTime"]);
  positive(`${name}.duration`, duration, "s");
  return { amplitude: positive(`${name}.amplitude`, amplitude, "Pa"), duration, riseTime: within(`${name}.riseTime`, riseTime, 0, duration / 4, "s") };
}

/** A sonic boom: a shock at t = 0, a linear fall, and a second shock. */
export function nWave(options: ShockOptions): Waveform {
  const { amplitude, duration, riseTime } = readShock("nWave", options);
  const half = duration / 2;
  return shaped((t) => {
    const inside = half - Math.abs(t - half);
    return amplitude * Math.sign(half - t) * (inside < riseTime ? inside / riseTime : (half - inside) / (half - riseTime));
  }, duration);
}

/** Friedlander's blast wave (1 − t/T)·exp(−t/T), whose shock is at t = 0. Its tail is faded out between 3T and 5T. */
export function friedlander(options: ShockOptions): Waveform {
  const { amplitude, duration, riseTime } = readShock("friedlander", options);
  return shaped((t) => {
    const x = (t - riseTime) / (duration - riseTime);
    const fade = Math.sin((Math.PI / 4) * Math.min(2, 5 - t / duration)) ** 2;
    return amplitude * (x < 0 ? t / riseTime : (1 - x) * Math.exp(-x) * fade);
  }, 5 * duration);
}

/** A signature of your own, as rows of [time in s, pressure in Pa] joined by straight lines. A time that is repeated makes a shock. */
export function piecewisePulse(rows: ArrayLike<ArrayLike<number>>): Waveform {
  if (!isList(rows) || rows.length < 2) refuse("piecewisePulse", rows, "two or more rows of [time, pressure]");
  const [times, pressures] = [0, 1].map((column) => Array.from(rows, (row, i) => finite(`piecewisePulse[${i}][${column}]`, row?.[column], column ? "Pa" : "s")));
  const [first, last] = [times[0], times[times.length - 1]];
  const fall = last > first ? times.findIndex((time, i) => time < times[i - 1]) : times.length - 1;
  if (fall >= 0) refuse(`piecewisePulse[${fall}][0]`, times[fall], "times in rising order");
  const pressure = (time: number): number => {
    const i = locate(times, time);
    return i < 0 || i === times.length - 1 ? 0 : pressures[i] + ((pressures[i + 1] - pressures[i]) * (time - times[i])) / (times[i + 1] - times[i]);
  };
  const { spectrum, band } = shaped((time) => pressure(first + time), last - first, times.length / 64);
  return { pressure, band, span: [first, last], spectrum: (frequency) => multiply(spectrum(frequency), polar(1, 2 * Math.PI * frequency * first)) };
}

function refuseTone(): never {
  throw new InputError("pulse", "a steady tone", "one that ends: give the sine its cycles");
}

/** The settings of {@link sineWave}. */
export interface SineWaveOptions extends PulseOptions {
  /** The number of cycles. Without it the tone goes on for ever, which only `flhoward` takes. */
  readonly cycles?: number;
}

/** A tone sin 2πft, steady or of a few cycles from t = 0. */
export function sineWave(options: SineWaveOptions): Waveform {
  const { frequency, amplitude = 1, cycles } = record("sineWave", options, ["frequency", "amplitude", "cycles"]);
  positive("sineWave.frequency", frequency, "Hz");
  positive("sineWave.amplitude", amplitude, "Pa");
  const pressure = (t: number): number => amplitude * Math.sin(2 * Math.PI * frequency * t);
  if (cycles === undefined) return { spectrum: refuseTone, band: [frequency, frequency], span: [0, 1 / frequency], pressure, periodic: true };
  return shaped(pressure, within("sineWave.cycles", cycles, 0.5, 1000) / frequency, cycles);
}

/** Any pulse as a function of time. One that is known only by its spectrum is synthesised at four times its Nyquist rate. */
export function waveformOf(given: Pulse): Waveform {
  const pulse = part("pulse", given, "spectrum", "ricker({ frequency: 20 })");
  if ("pressure" in pulse) return pulse as Waveform;
  const [start, end] = pulse.span;
  const period = 2 * (end - start);
  const plan = realFft(fastLength(8 * pulse.band[1] * period + 16));
  const [spectrum, samples] = [complexArray(plan.bins), new Float64Array(plan.length)];
  for (let k = 0; k / period <= 1.5 * pulse.band[1]; k++) {
    const { re, im } = pulse.spectrum(k / period);
    setElement(spectrum, k, multiply({ re, im: -im }, polar(plan.length / period, (2 * Math.PI * k * start) / period)));
  }
  plan.inverse(spectrum, samples);
  const pressure = (t: number): number => (t < start || t > end ? 0 : interpolatePeriodic(samples, ((t - start) / period) * plan.length, 6));
  return { spectrum: (frequency) => pulse.spectrum(frequency), band: pulse.band, span: pulse.span, pressure };
}

export function transientOf(pulse: Pulse): Waveform {
  const waveform = waveformOf(pulse);
  if (waveform.periodic) refuseTone();
  return waveform;
}

/** The frequency at which a pulse's spectrum peaks, and the highest at which it has a tenth of that height, Hz. */
export function frequenciesOf(pulse: Pulse, [low, high]: FrequencyBand = pulse.band): { dominant: number; highest: number } {
  const least = Math.max(low, Math.min(high / 100, 0.1 / (pulse.span[1] - pulse.span[0])));
  const frequencies = evenlySpaced(Math.log(least), Math.log(high), 400).map(Math.exp);
  const heights = frequencies.map((frequency) => abs(pulse.spectrum(frequency)));
  const peak = Math.max(...heights);
  const highest = frequencies[heights.findLastIndex((height) => height >= peak / 10)];
  return { dominant: Math.max(frequencies[heights.indexOf(peak)], highest / 20), highest };
}

export function peakOf({ pressure, span }: Waveform): number {
  return evenlySpaced(span[0], span[1], 4001).reduce((peak, time) => Math.max(peak, Math.abs(pressure(time))), 0);
}
