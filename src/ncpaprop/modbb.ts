// ModBB: a file of the modes at many frequencies, and then waveforms from it.
import { modbbPulse, type Pulse, sampledPulse, spectrumPulse } from "../broadband/pulses.js";
import { synthesize } from "../broadband/synthesis.js";
import { type TransferFunction, transferOf } from "../broadband/transfer.js";
import { expandAxis } from "../core/axis.js";
import { add, type Complex, complex, complexArray, polar, scale, setElement, ZERO } from "../core/complex.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { defaultLimits, enforce } from "../core/limits.js";
import { readRequest } from "../field/options.js";
import type { TextInput } from "../formats/text.js";
import { medianLevelChange } from "../modes/level.js";
import { spreading } from "../modes/sum.js";
import { checkRising, readRowsOf, readTable, splitLines } from "./lines.js";
import type { Parameters } from "./parameters.js";
import { AIR_OPTIONS, decimal, exponential, joined, KILOMETRE, kilometres, profileFile, profilesOf, type Program, rowsOf, tagged, toleranceOf } from "./program.js";
import { dispersionLine, MODE_OPTIONS, modalAir, realModes, windowOf } from "./real-modes.js";

/** One line of a dispersion file. Each strength is ψ(zₛ)ψ(z)·√(ρ/ρₛ). */
interface Dispersion {
  readonly frequency: number;
  readonly modes: readonly { readonly wavenumber: Complex; readonly strength: number }[];
}

function readDispersion(input: TextInput): Dispersion[] {
  const rows = readRowsOf(splitLines(input).lines);
  checkRising(rows, "frequency");
  return rows.map(({ values, field }) => {
    const [frequency, count, atSource, atReceiver] = values;
    if (values.length !== 4 + 4 * count) throw new InputError(field, `${values.length} numbers`, `4, and then 4 for each of its ${count} modes`);
    if (!(frequency > 0 && atSource > 0 && atReceiver > 0)) throw new InputError(field, [frequency, atSource, atReceiver].join(", "), "a positive frequency and densities");
    const modes = Array.from({ length: count }, (_, m) => {
      const [re, im, source, receiver] = values.slice(4 + 4 * m, 8 + 4 * m);
      if (!(re > 0 && im >= 0)) throw new InputError(`${field}, mode ${m + 1}`, `k = ${re} + ${im}i`, "a wavenumber that travels outwards and does not grow");
      return { wavenumber: complex(re, im), strength: source * receiver * Math.sqrt(atReceiver / atSource) };
    });
    return { frequency, modes };
  });
}

/** The field at each frequency and range (m) of a source whose free field is 1/4πR. */
function fieldsOf(lines: readonly Dispersion[], ranges: ArrayLike<number>): ReturnType<typeof complexArray> {
  enforce(defaultLimits, "outputs", lines.length * ranges.length, "values in the transfer function");
  const fields = complexArray(lines.length * ranges.length);
  lines.forEach(({ modes }, n) => Array.from(ranges).forEach((range, i) => {
    const sum = modes.reduce((total, { wavenumber: k, strength }) => add(total, scale(spreading({}, k, k, scale(k, range), range), strength)), ZERO);
    setElement(fields, n * ranges.length + i, scale(sum, 1 / (4 * Math.PI)));
  }));
  return fields;
}

const dispersionStep: Program["run"] = (given, { files, tally }, onProgress) => {
  const [step, highest] = [given.number("f_step", 1e-7, 1e4), given.number("f_max", given.number("f_min", 1e-7, 1e4), 1e4)];
  // The program reads its options in single precision, so the last frequency is given some slack.
  const frequencies = expandAxis("frequencies", { from: given.number("f_min", 0, highest), to: highest * (1 + 1e-6), step }, { ...defaultLimits, outputs: 1e6 });
  const [azimuth, wideAngle] = [given.number("azimuth", -720, 720), given.choice("method", ["modess", "wmod"]) === "wmod"];
  const [source, receiver, range] = [kilometres(given, "sourceheight_km", 0), kilometres(given, "receiverheight_km", 0), kilometres(given, "maxrange_km", 1000, 1e-6)];
  const [path, profiles, tolerance] = [given.text("dispersion_file"), profilesOf(given), toleranceOf(given)];
  const air = modalAir(given, profiles);
  const lineAt = (frequency: number, roughness = 1): { text: string; warnings: readonly Warning[] } => {
    const { problem } = readRequest(air, { frequency, azimuth, source: { height: source }, receivers: { ranges: range, heights: receiver }, tolerance }, true);
    const modes = realModes(problem, windowOf(given, problem.guide.column(0), wideAngle), !given.has("turnoff_WKB"), roughness);
    return { text: dispersionLine(air, modes, frequency, source, receiver), warnings: problem.guide.warnings(range) };
  };
  const lines = Array.from(frequencies, (frequency, n) => {
    onProgress?.({ pass: 1, fraction: n / frequencies.length });
    return lineAt(frequency);
  });
  // The highest frequency errs most, so the error is measured there.
  const [last, probes] = [lines[lines.length - 1], Array.from({ length: 64 }, (_, i) => (range * (i + 1)) / 64)];
  const [fine, coarse] = [last, lineAt(frequencies[frequencies.length - 1], 3)].map(({ text }) => fieldsOf(readDispersion(text), probes));
  tally.add({ method: "modes", estimatedError: medianLevelChange(fine, coarse), warnings: last.warnings }, `${brief(highest)} Hz`);
  files.set(path, lines.map(({ text }) => text));
  if (given.has("write_atm_profile")) files.set(tagged(given, `atm_profile.${wideAngle ? "wnm" : "nm"}`), profileFile(air, profiles, azimuth));
};

function recordedPulse(input: TextInput): Pulse {
  const rows = readTable(input, ["time in s", "pressure in Pa"]);
  if (rows.length < 2) throw new InputError("file", "one sample", "two or more");
  const [start, interval] = [rows[0][0], (rows[rows.length - 1][0] - rows[0][0]) / (rows.length - 1)];
  const stray = rows.find(([time], i) => Math.abs(time - start - i * interval) > 0.05 * interval);
  if (stray) throw new InputError("times", `a sample at ${stray[0]} s`, `samples every ${brief(interval)} s`);
  return sampledPulse({ samples: rows.map(([, pressure]) => pressure), sampleRate: 1 / interval });
}

/** The source's spectrum, under the program's half Hann window over the last tenth of its `bins` frequencies, which count from zero. */
function sourceOf(given: Parameters, bins: number, step: number): Pulse {
  const [kind, highest] = [given.choice("source", ["impulse", "pulse1", "pulse2", "spectrum", "waveform"]), (bins - 1) * step];
  const { spectrum } = kind === "impulse" ? { spectrum: (f: number) => polar(1, Math.PI * f * bins) }
    : kind === "spectrum" ? given.file("source_file", (bytes) => spectrumPulse(readTable(bytes, ["frequency in Hz", "real part", "imaginary part"])))
    : kind === "waveform" ? given.file("source_file", recordedPulse)
    : modbbPulse(kind, { frequency: given.number("f_center", 1e-9, (highest / 5) * (1 + 1e-6), highest / 5) });
  const width = Math.max(1, Math.floor(bins / 10) - 1) * step;
  return { spectrum: (f) => scale(spectrum(f), Math.sin((Math.PI / 2) * Math.min(1, (highest - f) / width)) ** 2), band: [0, highest + step], span: [0, 1 / step] };
}

function transferFrom(lines: readonly Dispersion[], ranges: Float64Array): TransferFunction {
  const [lowest, highest] = [lines[0].frequency, lines[lines.length - 1].frequency];
  const step = highest / Math.round((highest * (lines.length - 1)) / (highest - lowest));
  const frequencies = Float64Array.from(lines, (_, n) => highest - (lines.length - 1 - n) * step);
  if (!lines.every(({ frequency }, n) => Math.abs(frequency - frequencies[n]) < 0.01 * step)) {
    throw new InputError("frequencies", `${lines.length} from ${lowest} to ${highest} Hz`, "two or more consecutive multiples of one step");
  }
  return transferOf({ vertical: "height", frequencies, ranges, z: Float64Array.of(0), ...fieldsOf(lines, ranges), report: { method: "modes", grid: {}, warnings: [] } });
}

const propagationStep: Program["run"] = (given, { files, tally }) => {
  const axis = given.choice("receiver", ["single", "multiple"]) === "single" ? kilometres(given, "range_km", undefined, 1e-6)
    : { from: kilometres(given, "start_range_km", undefined, 1e-6), to: kilometres(given, "end_range_km", undefined, 1e-6), step: kilometres(given, "range_step_km", undefined, 1e-6) };
  const [path, ranges] = [given.text("output_waveform_file"), expandAxis("ranges", axis, defaultLimits)];
  const transfer = given.file("input_dispersion_file", (bytes) => transferFrom(readDispersion(bytes), ranges));
  const { frequencies } = transfer;
  const step = frequencies[1] - frequencies[0];
  const bins = Math.round(frequencies[frequencies.length - 1] / step) + 1;
  const length = Math.max(4 * bins, given.count("nfft", 0, 0));
  enforce(defaultLimits, "outputs", length * ranges.length, "samples of waveforms");
  const response = synthesize(transfer, sourceOf(given, bins, step), { reductionSpeed: given.number("max_celerity", 1, 1e9, 340), start: 0, sampleRate: length * step });
  const traces = Array.from(ranges, (_, i) => response.trace(i, 0));
  const energy = (samples: Float64Array): number => samples.reduce((sum, each) => sum + each * each, 0);
  const wraps = traces.findIndex(({ samples }) => energy(samples.subarray(Math.floor(0.97 * length))) > 0.01 * energy(samples));
  const message = `At ${brief(ranges[wraps] / KILOMETRE)} km sound is still arriving when the window of ${brief(1 / step)} s ends, and may wrap round. Raise --max_celerity, or lower --f_step.`;
  tally.add({ method: "modes", warnings: wraps < 0 ? [] : [{ code: "wrap-around", message }] }, "the synthesis");
  files.set(path, joined(traces.flatMap(({ samples, start, sampleRate }, i) =>
    [rowsOf(length, (m) => `${decimal(ranges[i] / KILOMETRE, 3, 10)} ${decimal(start + m / sampleRate, 6, 12)} ${exponential(samples[m], 6, 15)}\n`), ["\n"]])));
};

export const modbb = (): Program => ({
  summary: "Pulses by normal modes, as ncpaprop's ModBB",
  options: {
    dispersion: ["", "Step 1: write the modes at many frequencies"],
    dispersion_file: ["FILE", "Where to write them"],
    method: ["NAME", "modess or wmod [modess]"],
    f_min: ["HZ", "The lowest frequency, a multiple of the step"],
    f_step: ["HZ", "The step: one over the length of the waveforms"],
    f_max: ["HZ", "The highest frequency"],
    use_zero_attenuation: ["", "No absorption"],
    ...AIR_OPTIONS, ...MODE_OPTIONS,
    propagation: ["", "Step 2: write waveforms"],
    input_dispersion_file: ["FILE", "The file of step 1"],
    output_waveform_file: ["FILE", "Where to write rows of km, s and Pa"],
    source: ["NAME", "impulse, pulse1, pulse2, spectrum or waveform [impulse]"],
    source_file: ["FILE", "Rows of Hz, re and im, or of s and Pa"],
    f_center: ["HZ", "That of a built-in pulse [f_max/5, and at most that]"],
    nfft: ["N", "Samples in a waveform [at least 4 for each frequency]"],
    max_celerity: ["M/S", "The window opens at the range over this speed [340]"],
    receiver: ["NAME", "single or multiple [single]"],
    range_km: ["KM", "The range of a single receiver"],
    start_range_km: ["KM", "The first of several"],
    end_range_km: ["KM", "The last"],
    range_step_km: ["KM", "Their spacing"],
  },
  run: (given, output, onProgress) => (given.either("dispersion", "propagation") === "dispersion" ? dispersionStep : propagationStep)(given, output, onProgress),
});
