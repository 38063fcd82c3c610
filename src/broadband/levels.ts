import { oneOf } from "../core/checks.js";
import { complexArray } from "../core/complex.js";
import { fastLength, fft } from "../fft/fft.js";
import { checkSignal, type Signal } from "./pulses.js";

/** The exposure in one third-octave band. */
export interface BandLevel {
  /** The exact base-ten centre of IEC 61260, 1000·10^(n/10) Hz. */
  readonly centre: number;
  /** Sound exposure level between the band's edges, with no weighting, dB. */
  readonly exposure: number;
}

/** Levels re 1 µPa in water, and re 20 µPa in air. Exposures are re that pressure squared times 1 s. */
export interface SoundLevels {
  /** 20 log₁₀ of the largest |p|, between the samples too, dB. */
  readonly peak: number;
  /** Sound exposure level, 10 log₁₀ ∫p² dt, dB. */
  readonly exposure: number;
  /** The third-octave bands, from that of one over the signal's length to that of half the sample rate. */
  readonly bands: readonly BandLevel[];
}

/** The peak is sought at this many times the sample rate, which finds it to 0.04 dB at a quarter of that rate. */
const OVERSAMPLING = 8;

/** The peak level, sound exposure level and third-octave levels of a signal. */
export function soundLevels(signal: Signal, medium: "water" | "air"): SoundLevels {
  const samples = checkSignal(signal);
  const reference = oneOf("medium", medium, ["water", "air"]) === "water" ? 1e-6 : 2e-5;
  const decibels = (square: number): number => 10 * Math.log10(square / reference ** 2);
  const { length } = samples;
  const step = signal.sampleRate / length;
  const spectrum = { re: samples.slice(), im: new Float64Array(length) };
  fft(length).forward(spectrum);

  const bandOf = (frequency: number): number => Math.round(10 * Math.log10(frequency / 1000));
  const lowest = bandOf(step);
  const exposures = new Float64Array(Math.max(1, bandOf(signal.sampleRate / 2) - lowest + 1));
  const fine = complexArray(fastLength(OVERSAMPLING * length));
  for (let n = 0; 2 * n <= length; n++) {
    const sides = n === 0 || 2 * n === length ? 1 : 2;
    fine.re[n] = (sides * spectrum.re[n]) / length;
    fine.im[n] = (-sides * spectrum.im[n]) / length;
    if (n === 0) continue;
    // Each frequency stands for an interval one step wide, which may straddle the edge of a band.
    const [low, high] = [(n - 0.5) * step, (n + 0.5) * step];
    const density = (fine.re[n] ** 2 + fine.im[n] ** 2) / (sides * step * step);
    for (let band = bandOf(low); band <= bandOf(high); band++) {
      const overlap = Math.min(high, 1000 * 10 ** ((band + 0.5) / 10)) - Math.max(low, 1000 * 10 ** ((band - 0.5) / 10));
      exposures[Math.max(0, Math.min(exposures.length - 1, band - lowest))] += density * Math.max(0, overlap);
    }
  }
  fft(fine.re.length).forward(fine);
  return {
    peak: decibels(fine.re.reduce((most, value) => Math.max(most, value * value), 0)),
    exposure: decibels(samples.reduce((sum, value) => sum + value * value, 0) / signal.sampleRate),
    bands: Array.from(exposures, (exposure, i) => ({ centre: 1000 * 10 ** ((lowest + i) / 10), exposure: decibels(exposure) })),
  };
}
