import { finite, isList, nonNegative, oneOf, positive, record, refuse, within } from "../core/checks.js";
import { type Complex, complex, complexArray, divide, multiply, ONE, polar, scale, subtract, ZERO } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { checkLength, fastLength, fft } from "../fft/fft.js";
import { interpolate, type Rows } from "../profiles/table.js";

/** The lowest and the highest frequency, Hz. */
export type FrequencyBand = readonly [low: number, high: number];

/** What a source emits: the pressure s(t) in Pa whose free field is s(t − R/c)/R, with R in metres. */
export interface Pulse {
  /** ∫s(t)·exp(iωt) dt at a frequency (Hz), in Pa·s. */
  spectrum(frequency: number): Complex;
  /** The frequencies that hold its energy. */
  readonly band: FrequencyBand;
  /** The times at which it begins and ends, s. */
  readonly span: readonly [number, number];
}

/** Pressure at equal intervals of time. */
export interface Signal {
  /** The pressures, Pa. */
  readonly samples: ArrayLike<number>;
  /** Samples per second. */
  readonly sampleRate: number;
}

export function checkSignal(signal: Signal): Float64Array {
  if (!isList(signal?.samples) || signal.samples.length === 0) refuse("samples", signal?.samples, "a list of pressures in Pa");
  positive("sampleRate", signal.sampleRate, "Hz");
  return Float64Array.from(signal.samples, (value, i) => (Number.isFinite(value) ? value : finite(`samples[${i}]`, value)));
}

export function checkBand(field: string, band: FrequencyBand): FrequencyBand {
  if (!isList(band) || band.length !== 2) refuse(field, band, "[low, high] in Hz");
  const [low, high] = [nonNegative(`${field}[0]`, band[0], "Hz"), positive(`${field}[1]`, band[1], "Hz")];
  return high > low ? [low, high] : refuse(`${field}[1]`, high, `more than ${low} Hz`);
}

/** 1 inside an interval, falling as sin² to 0 over a share of it at each end. */
export function tapered(x: number, [low, high]: readonly [number, number], share: number): number {
  const inside = Math.min(x - low, high - x) / (high - low);
  return inside >= share ? 1 : inside <= 0 ? 0 : Math.sin((Math.PI * inside) / (2 * share)) ** 2;
}

/** The settings that every synthetic pulse has. */
export interface PulseOptions {
  /** The peak or centre frequency, Hz. */
  readonly frequency: number;
  /** The peak pressure at 1 m, Pa; by default 1. */
  readonly amplitude?: number;
}

function readPulse(name: string, options: PulseOptions, ...keys: string[]): [frequency: number, amplitude: number] {
  const { frequency, amplitude = 1 } = record(name, options, ["frequency", "amplitude", ...keys]);
  return [positive(`${name}.frequency`, frequency, "Hz"), finite(`${name}.amplitude`, amplitude, "Pa")];
}

/** Ricker's wavelet (1 − 2π²f²t²)·exp(−π²f²t²), which peaks at t = 0. */
export function ricker(options: PulseOptions): Pulse {
  const [peak, amplitude] = readPulse("ricker", options);
  const spectrum = (f: number): Complex => complex(((2 * amplitude) / (Math.sqrt(Math.PI) * peak)) * (f / peak) ** 2 * Math.exp(-((f / peak) ** 2)));
  return { spectrum, band: [0.02 * peak, 3.2 * peak], span: [-1.1 / peak, 1.1 / peak] };
}

/** The settings of {@link gaussianPulse}. */
export interface GaussianPulseOptions extends PulseOptions {
  /** The full width of the spectrum at half its height, Hz. */
  readonly bandwidth: number;
}

/** A cosine under a Gaussian envelope, which peaks at t = 0. */
export function gaussianPulse(options: GaussianPulseOptions): Pulse {
  const [centre, amplitude] = readPulse("gaussianPulse", options, "bandwidth");
  const deviation = positive("gaussianPulse.bandwidth", options.bandwidth, "Hz") / Math.sqrt(8 * Math.LN2);
  const bell = (offset: number): number => (amplitude * Math.exp(-((offset / deviation) ** 2) / 2)) / (2 * Math.sqrt(2 * Math.PI) * deviation);
  const reach = 3.8; // Standard deviations, in frequency and in time.
  const time = reach / (2 * Math.PI * deviation);
  return { spectrum: (f) => complex(bell(f - centre) + bell(f + centre)), band: [Math.max(0, centre - reach * deviation), centre + reach * deviation], span: [-time, time] };
}

/** A unit impulse at t = 0, limited to a band whose outer eighths are tapered. Its response is the impulse response, in 1/s. */
export function impulse(band: FrequencyBand): Pulse {
  const [low, high] = checkBand("impulse.band", band);
  return { spectrum: (f) => complex(tapered(f, [low, high], 1 / 8)), band: [low, high], span: [-10 / (high - low), 10 / (high - low)] };
}

/** The two built-in pulses of ncpaprop's ModBB, which begin at t = 0. */
export function modbbPulse(which: "pulse1" | "pulse2", options: PulseOptions): Pulse {
  const [centre, amplitude] = readPulse(oneOf("pulse", which, ["pulse1", "pulse2"]), options);
  const first = (f: number): Complex => {
    const x = (0.780776406404415 * f) / centre;
    return polar(((10 * Math.PI * amplitude) / (33.4336 * centre)) * x * Math.exp(-(x + x * x) / 2), 2 * Math.PI * (f / centre + 0.01 * x) - Math.PI / 2);
  };
  // x⁸(1 − x/9)·exp(−x) with x = at has the spectrum (8!/a)(g⁹ − g¹⁰), where g = 1/(1 − iω/a).
  const second = (f: number): Complex => {
    const rate = 18.846 * centre;
    const ratio = (2 * Math.PI * f) / rate;
    const ninth = polar((1 + ratio * ratio) ** -4.5, 9 * Math.atan(ratio));
    return scale(multiply(ninth, subtract(ONE, divide(ONE, complex(1, -ratio)))), (40320 * amplitude) / (1387.566 * rate));
  };
  return which === "pulse1" ? { spectrum: first, band: [0, 5 * centre], span: [-1 / centre, 3 / centre] } : { spectrum: second, band: [0, 7 * centre], span: [0, 1.5 / centre] };
}

/** The share of a recording's energy that its band leaves out at each end. */
const LEFT_OUT = 2e-5;

/** A recorded or computed waveform, whose first sample is at t = 0. */
export function sampledPulse(signal: Signal): Pulse {
  const samples = checkSignal(signal);
  const { sampleRate } = signal;
  const work = complexArray(fastLength(2 * samples.length + 16));
  work.re.set(samples);
  fft(work.re.length).forward(work);
  let total = 0;
  const energies = work.re.subarray(0, work.re.length / 2).map((re, i) => (total += re * re + work.im[i] ** 2));
  if (total === 0) throw new InputError("samples", "only zeros", "a signal");
  const edge = (share: number, shift: number): number => (Math.max(0, energies.findIndex((each) => each >= share * total) + shift) * sampleRate) / work.re.length;
  const spectrum = (f: number): Complex => {
    if (f > sampleRate / 2) return ZERO;
    const turn = polar(1, (2 * Math.PI * f) / sampleRate);
    let [re, im] = [0, 0];
    for (let i = samples.length - 1; i >= 0; i--) {
      const next = re * turn.re - im * turn.im + samples[i];
      im = re * turn.im + im * turn.re;
      re = next;
    }
    return complex(re / sampleRate, im / sampleRate);
  };
  return { spectrum, band: [edge(LEFT_OUT, -1), edge(1 - LEFT_OUT, 1)], span: [0, samples.length / sampleRate] };
}

/** The settings of {@link chirp}. */
export interface ChirpOptions {
  /** The frequency at t = 0, Hz. */
  readonly from: number;
  /** The frequency at the end, Hz. */
  readonly to: number;
  /** Its length, s. */
  readonly duration: number;
  /** The share of its length that is tapered at each end; by default 0.1. */
  readonly taper?: number;
  /** The peak pressure at 1 m, Pa; by default 1. */
  readonly amplitude?: number;
}

/** A sine whose frequency sweeps linearly. */
export function chirp(options: ChirpOptions): Pulse {
  const { from, to, duration, taper = 0.1, amplitude = 1 } = record("chirp", options, ["from", "to", "duration", "taper", "amplitude"]);
  positive("chirp.duration", duration, "s");
  within("chirp.taper", taper, 0, 0.5);
  finite("chirp.amplitude", amplitude, "Pa");
  const sampleRate = 8 * Math.max(nonNegative("chirp.from", from, "Hz"), positive("chirp.to", to, "Hz"), 8 / duration);
  const at = (t: number): number => amplitude * tapered(t, [0, duration], taper) * Math.sin(2 * Math.PI * t * (from + ((to - from) * t) / (2 * duration)));
  const samples = new Float64Array(checkLength("chirp.duration in samples", Math.ceil(duration * sampleRate))).map((_, i) => at(i / sampleRate));
  return sampledPulse({ samples, sampleRate });
}

/** A spectrum of your own, as rows of [frequency in Hz, real part, imaginary part], joined by straight lines and zero outside. */
export function spectrumPulse(rows: Rows): Pulse {
  if (!isList(rows) || rows.length < 2) refuse("spectrum", rows, "two or more rows of [frequency, re, im]");
  const [frequencies, re, im] = [0, 1, 2].map((column) => Array.from(rows, (row, i) => finite(`spectrum[${i}][${column}]`, row?.[column])));
  const fall = frequencies.findIndex((f, i) => f < 0 || f <= frequencies[i - 1]);
  if (fall >= 0) refuse(`spectrum[${fall}][0]`, frequencies[fall], "frequencies that rise from 0 or more");
  const band: FrequencyBand = [frequencies[0], frequencies[frequencies.length - 1]];
  const [real, imaginary] = [interpolate(frequencies, re), interpolate(frequencies, im)];
  // By Parseval's theorem, the mean and the mean square of its time follow from the slope of the spectrum.
  let [energy, first, second] = [0, 0, 0];
  for (let i = 1; i < frequencies.length; i++) {
    const width = 2 * Math.PI * (frequencies[i] - frequencies[i - 1]);
    energy += (width * (re[i] ** 2 + im[i] ** 2 + re[i - 1] ** 2 + im[i - 1] ** 2)) / 2;
    first += re[i - 1] * im[i] - im[i - 1] * re[i];
    second += ((re[i] - re[i - 1]) ** 2 + (im[i] - im[i - 1]) ** 2) / width;
  }
  if (energy === 0) throw new InputError("spectrum", "only zeros", "a signal");
  const mean = first / energy;
  const reach = 4 * Math.sqrt(Math.max(0, second / energy - mean ** 2)) + 10 / (band[1] - band[0]);
  return { spectrum: (f) => (f < band[0] || f > band[1] ? ZERO : complex(real(f), imaginary(f))), band, span: [mean - reach, mean + reach] };
}
