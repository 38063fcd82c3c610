import { checkSignal, sampledPulse, type Signal } from "../broadband/pulses.js";
import { finite, isList, positive, refuse } from "../core/checks.js";
import { abs } from "../core/complex.js";

/** A signal that knows when it begins. */
export interface TimedSignal extends Signal {
  /** The time of the first sample, s; by default 0. */
  readonly start?: number;
}

/** The figures by which a blast or a boom is described. */
export interface WaveformFigures {
  /** The largest pressure, Pa. */
  readonly peak: number;
  /** When it comes, s. */
  readonly peakTime: number;
  /** The least pressure, Pa. */
  readonly trough: number;
  /** When it comes, s. */
  readonly troughTime: number;
  /** When the pressure first reaches a tenth of the peak, s. */
  readonly arrival: number;
  /** How long it stays positive around the peak, counted from where it rises through a tenth of the peak, s. */
  readonly positiveDuration: number;
}

/** The peaks, arrival and positive phase of a signal. Crossings are interpolated between samples. */
export function waveformFigures(signal: TimedSignal): WaveformFigures {
  const samples = checkSignal(signal);
  const start = finite("start", signal.start ?? 0, "s");
  const timeAt = (index: number): number => start + index / signal.sampleRate;
  let [top, bottom] = [0, 0];
  samples.forEach((value, i) => {
    if (value > samples[top]) top = i;
    if (value < samples[bottom]) bottom = i;
  });
  /** Where a level is crossed between sample i and the next, or the end of the record. */
  const crossing = (i: number, level: number): number => (i < 0 ? 0 : i + 1 < samples.length ? i + ((level - samples[i]) / (samples[i + 1] - samples[i]) || 0) : i);
  const onset = samples[top] / 10;
  const rise = crossing(samples.findLastIndex((value, i) => i < top && value < onset), onset);
  const fall = samples.findIndex((value, i) => i > top && value <= 0);
  return {
    peak: samples[top],
    peakTime: timeAt(top),
    trough: samples[bottom],
    troughTime: timeAt(bottom),
    arrival: timeAt(crossing(samples.findIndex((value) => value >= onset) - 1, onset)),
    positiveDuration: onset > 0 ? (crossing((fall < 0 ? samples.length : fall) - 1, 0) - rise) / signal.sampleRate : 0,
  };
}

/** The level of a signal relative to another, such as that of the free field, in dB at each frequency (Hz). */
export function relativeSpectrum(signal: Signal, reference: Signal, frequencies: ArrayLike<number>): Float64Array {
  if (!isList(frequencies)) refuse("frequencies", frequencies, "a list in Hz");
  const [own, other] = [sampledPulse(signal), sampledPulse(reference)];
  const nyquist = Math.min(signal.sampleRate, reference.sampleRate) / 2;
  return Float64Array.from(frequencies, (frequency, i) => {
    if (positive(`frequencies[${i}]`, frequency, "Hz") > nyquist) refuse(`frequencies[${i}]`, frequency, `at most half the sample rate, ${nyquist} Hz`);
    return 20 * Math.log10(abs(own.spectrum(frequency)) / abs(other.spectrum(frequency)));
  });
}
