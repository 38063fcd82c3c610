import { finite, positive, record } from "../core/checks.js";
import { abs, subarray } from "../core/complex.js";
import { brief, InputError, LimitError } from "../core/errors.js";
import type { Environment, Vertical } from "../core/medium.js";
import { readRequest } from "../field/options.js";
import { slownesses } from "./arrivals.js";
import type { Pulse } from "./pulses.js";
import { defaultSampleRate, filtered, printable, type PulseResponse, SYNTHESIS_KEYS, type SynthesisOptions, synthesize, wrappedShare } from "./synthesis.js";
import { BROADBAND_KEYS, type BroadbandOptions, type TransferFunction, transferOf } from "./transfer.js";

/** The settings of `pulseResponse`. The reduction speed and the start are by default those of the earliest arrival. */
export interface PulseResponseOptions<V extends Vertical = "depth"> extends BroadbandOptions<V>, SynthesisOptions {
  /** What the source emits. */
  readonly pulse: Pulse;
  /** The length of the waveforms, s, which is one over the frequency step; by default what the arrivals need. */
  readonly window?: number;
}

const MOST_FREQUENCIES = 2 ** 20;
/** Where the probes lie between two frequencies. The offsets differ, so that an arrival any number of windows late shows. */
const PROBE_OFFSETS = [0.5, 0.382, 0.691, 0.441, 0.236, 0.573, 0.764, 0.309];

/** The frequencies that a pulse needs, and the way from their fields to its waveforms. */
export class PulsePlan<V extends Vertical> {
  /** The options for each frequency's field. */
  readonly fieldOptions: BroadbandOptions<V>;
  readonly #pulse: Pulse;
  readonly #synthesis: SynthesisOptions & { start: number; sampleRate: number };
  #window: number;

  constructor(environment: Environment<V>, options: PulseResponseOptions<V>) {
    const { pulse, window, reductionSpeed: speed, start, sampleRate: rate, band, taper, ...rest } =
      record("options", options, ["pulse", "window", ...SYNTHESIS_KEYS, ...BROADBAND_KEYS]);
    const { band: [low, high], span } = (this.#pulse = filtered(pulse, { band, taper }));
    const requests = [0.15, 0.4, 0.7].map((share) => readRequest(environment, { ...rest, frequency: low + share * (high - low) }, true));
    const bounds = requests.map(({ problem }) => slownesses(problem));
    const [least, most] = [Math.min(...bounds.map((each) => each[0])), Math.max(...bounds.map((each) => each[1]))];
    const reductionSpeed = speed === undefined ? Number((1 / least).toPrecision(4)) : speed === Infinity ? speed : positive("reductionSpeed", speed, "m/s");
    const { ranges, z, source, guide } = requests[0].problem;
    const ends = [ranges[0], ranges[ranges.length - 1]];
    // At short range the last to arrive is the reflection from z = 0, however steep it is.
    const image = (range: number): number => Math.hypot(range, source + z[z.length - 1]) / guide.column(0).layers[0].material.soundSpeed(0);
    const earliest = span[0] + Math.min(...ends.map((range) => range * least - range / reductionSpeed));
    const latest = span[1] + Math.max(...ends.map((range) => Math.max(range * most, image(range)) - range / reductionSpeed));
    const margin = 0.05 * (window === undefined ? latest - earliest : positive("window", window, "s"));
    const opening = start === undefined ? earliest - margin : finite("start", start, "s");
    const sampleRate = rate === undefined ? defaultSampleRate(high) : positive("sampleRate", rate, "Hz");
    this.#window = window ?? Math.ceil(Math.max(latest + margin - opening, 16 / (high - low)) * sampleRate) / sampleRate;
    this.#synthesis = { reductionSpeed, start: opening, sampleRate };
    this.fieldOptions = rest;
    if (sampleRate <= 2 * high) throw new InputError("sampleRate", `${sampleRate} Hz`, `more than twice the highest frequency, ${brief(high)} Hz`);
  }

  /** The options that fix what was chosen. */
  get choices(): Partial<PulseResponseOptions> {
    return { ...this.#synthesis, window: this.#window };
  }

  /** Doubles the window, mostly at its late end. Every frequency but the probes is kept. */
  widen(movesStart: boolean): void {
    if (movesStart) this.#synthesis.start -= 0.1 * this.#window;
    this.#window *= 2;
  }

  /** The multiples of the frequency step within the band, followed by the probes, which lie where the pulse has its energy. */
  frequencies(): Float64Array {
    const [window, { band, spectrum }] = [this.#window, this.#pulse];
    const [first, last] = [Math.max(1, Math.ceil(band[0] * window)), Math.floor(band[1] * window)];
    if (last - first > MOST_FREQUENCIES) throw new LimitError("window", `a need for ${last - first} frequencies`, `at most ${MOST_FREQUENCIES}. Narrow the band`);
    if (last - first < 3) throw new InputError("window", `${brief(window)} s`, `at least ${brief(5 / (band[1] - band[0]))} s for this band`);
    const multiples = Array.from({ length: last - first + 1 }, (_, n) => (first + n) / window);
    let total = 0;
    const energies = multiples.map((f) => (total += abs(spectrum(f)) ** 2));
    if (!(total > 0 && total < Infinity)) throw new InputError("pulse", `an energy of ${total} in the band`, "a finite spectrum that is not zero");
    const probes = PROBE_OFFSETS.map((offset, p) => multiples[energies.findIndex((energy) => energy >= (total * (p + 0.5)) / PROBE_OFFSETS.length)] + offset / window);
    return Float64Array.from([...multiples, ...probes]);
  }

  /** The waveforms from the fields at {@link frequencies}, and whether energy wraps round. */
  finish(all: TransferFunction): { response: PulseResponse; wraps: boolean } {
    const count = all.frequencies.length - PROBE_OFFSETS.length;
    const size = all.ranges.length * all.z.length;
    const slice = (from: number, to: number): TransferFunction =>
      transferOf({ ...all, frequencies: all.frequencies.subarray(from, to), ...subarray(all, from * size, to * size) });
    const response = synthesize(slice(0, count), this.#pulse, this.#synthesis);
    const share = wrappedShare(response, this.#pulse, slice(count, all.frequencies.length));
    // The errors of the fields themselves also count as misfit, so the threshold follows the tolerance.
    const wraps = share > Math.max(0.002, ((this.fieldOptions.tolerance ?? 0.1) / 2.5) ** 2);
    const message = `About ${brief(100 * share, 2)} % of the energy arrives outside the window of ${brief(this.#window)} s, and wraps round. Give a longer window, or another start.`;
    const warnings = [...response.report.warnings, ...(wraps ? [{ code: "wrap-around", message }] : [])];
    return { response: printable({ ...response, report: { ...response.report, warnings } }), wraps };
  }
}
