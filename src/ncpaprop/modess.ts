// Modess and WMod. The coherent lossy field takes absorption exactly; every other file is made of the real modes.
import { evenlySpaced } from "../core/axis.js";
import { complex, type ComplexArray } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { defaultLimits, enforce } from "../core/limits.js";
import type { Problem } from "../core/method.js";
import { readRequest } from "../field/options.js";
import { solveByModes } from "../modes/method.js";
import type { Modes } from "../modes/mode-set.js";
import { adiabaticPassage } from "../modes/passage.js";
import { decodeText } from "../formats/text.js";
import type { OptionTable, Parameters } from "./parameters.js";
import { AIR_OPTIONS, azimuthsOf, decimal, exponential, joined, KILOMETRE, kilometres, type Output, profileFile, profilesOf, type Program, rowsOf, tagged, toleranceOf, TONE_OPTIONS } from "./program.js";
import { dispersionLine, MODE_OPTIONS, modalAir, realModes, windowOf } from "./real-modes.js";

const WMOD_OPTIONS: OptionTable = {
  ...AIR_OPTIONS, ...TONE_OPTIONS, ...MODE_OPTIONS,
  write_lossless: ["", "Also write the fields without absorption"],
  write_phase_speeds: ["", "Write each mode's phase speed and Im k"],
  write_modes: ["", "Write each mode's shape"],
  dispersion_file: ["FILE", "Write the modes as a line for modbb"],
  append_dispersion_file: ["", "Add that line to the file"],
};

const MODESS_OPTIONS: OptionTable = {
  ...WMOD_OPTIONS,
  write_speeds: ["", "Write each mode's phase speed, group speed and Im k"],
  modal_starter_file: ["FILE", "Write a starter for a parabolic equation"],
};

/** The heights in a file of the whole plane. */
const PLANE_HEIGHTS = 500;

/** The sum of given modes at a problem's receivers. */
function sumOf(modes: Modes, problem: Problem, coherent = true): ComplexArray {
  const stations = [0, problem.ranges[problem.ranges.length - 1]];
  const guide = { ...problem.guide, column: () => modes.stack.column };
  return adiabaticPassage({ problem: { ...problem, guide }, summation: { coherent }, stations, modesOf: () => modes, progress: () => {} }).pressure;
}

function lineRows({ ranges }: Problem, field: ComplexArray, incoherent: ComplexArray, azimuth?: number): Iterable<string> {
  return rowsOf(ranges.length, (i) => {
    const place = azimuth === undefined ? decimal(ranges[i] / KILOMETRE) : `${decimal(ranges[i] / KILOMETRE, 3, 10)} ${decimal(azimuth, 3, 8)}`;
    const values = [field.re[i], field.im[i], incoherent.re[i]].map((value) => exponential(KILOMETRE * value, 12, 20));
    return `${place} ${values.join(" ")}\n${azimuth !== undefined && i === ranges.length - 1 ? "\n" : ""}`;
  });
}

function planeRows({ ranges, z }: Problem, { re, im }: ComplexArray): Iterable<string> {
  return rowsOf(re.length, (at) => {
    const place = `${decimal(ranges[Math.floor(at / z.length)] / KILOMETRE)} ${decimal(z[at % z.length] / KILOMETRE)}`;
    return `${place} ${exponential(KILOMETRE * re[at], 8, 15)} ${exponential(KILOMETRE * im[at], 8, 15)}\n${(at + 1) % z.length === 0 ? "\n" : ""}`;
  });
}

/** The files that describe the modes themselves. */
function addModeFiles(given: Parameters, modes: Modes, source: number, ending: string, { files }: Output): void {
  const { wavenumbers, count, stack: { column: { angularFrequency, layers: [{ to: top }] } } } = modes;
  const speed = (m: number): number => angularFrequency / wavenumbers[m].re;
  const loss = (m: number): string => exponential(wavenumbers[m].im, 8, 15);
  if (given.has("write_phase_speeds")) files.set(tagged(given, `phasespeeds.${ending}`), rowsOf(count, (m) => `${m} ${decimal(speed(m))} ${loss(m)}\n`));
  if (given.has("write_speeds") || (given.has("write_modes") && ending === "nm")) {
    files.set(tagged(given, "speeds.nm"), rowsOf(count, (m) => `${String(m + 1).padStart(4)} ${decimal(speed(m), 3, 9)} ${decimal(modes.groupSpeed(m), 3, 9)} ${loss(m)}\n`));
  }
  if (given.has("write_modes")) {
    const rows = given.count("Nz_grid", 2, 20000);
    enforce(defaultLimits, "outputs", rows * count, "values of mode shapes");
    const heights = evenlySpaced(0, top, rows);
    const shapes = modes.shapesAt(heights).re;
    for (let m = 0; m < count; m++) {
      files.set(tagged(given, `mode_${m}.nm`), rowsOf(rows, (j) => `${decimal(heights[j] / KILOMETRE)} ${exponential(shapes[j * count + m], 8, 15)}\n`));
    }
  }
  if (given.has("modal_starter_file")) {
    // π√k₀ Σ ψ(zₛ)ψ(z)/√k with k₀ = ω/340, at those of the program's nodes that are about a tenth of a wavelength apart.
    const [k0, atSource] = [angularFrequency / 340, modes.reader(source)];
    const weights = wavenumbers.map(({ re }, m) => Math.PI * Math.sqrt(k0 / re) * atSource(m).re);
    const node = top / (given.count("Nz_grid", 2, 20000) - 1);
    const step = node * Math.max(1, Math.floor((2 * Math.PI) / (10 * k0 * node)));
    files.set(tagged(given, given.text("modal_starter_file")), rowsOf(Math.floor(top / step) + 1, (j) => {
      const read = modes.reader(j * step);
      return `${decimal((j * step) / KILOMETRE, 3, 10)}   ${exponential(weights.reduce((sum, weight, m) => sum + weight * read(m).re, 0), 12)}   ${exponential(0, 12)}\n`;
    }));
  }
}

const modalProgram = (summary: string, options: OptionTable, wideAngle: boolean): Program => ({
  summary,
  options,
  run(given, output, onProgress) {
    const { files, tally } = output;
    const [ending, frequency, azimuths] = [wideAngle ? "wnm" : "nm", given.number("freq", 1e-5, 1e4), azimuthsOf(given)];
    const [source, receiver] = [kilometres(given, "sourceheight_km", 0), kilometres(given, "receiverheight_km", 0)];
    const [range, steps] = [kilometres(given, "maxrange_km", 1000, 1e-6), given.count("Nrng_steps", 1, 1000)];
    const profiles = profilesOf(given);
    const air = modalAir(given, profiles);
    const wkbCut = !["turnoff_WKB", "write_2d_tloss", "write_modes", "write_speeds", "write_phase_speeds", "modal_starter_file", "dispersion_file"].some((name) => given.has(name));
    const [lossy, lossless]: Iterable<string>[][] = [[], []];
    for (const azimuth of azimuths) {
      const receivers = { ranges: { from: range / steps, to: range, step: range / steps }, heights: receiver };
      const { problem } = readRequest(air, { frequency, azimuth, source: { height: source }, receivers, tolerance: toleranceOf(given), onProgress }, true);
      const column = problem.guide.column(0);
      const window = windowOf(given, column, wideAngle);
      const { pressure, report, modes: exact } = solveByModes(problem, { ...window, leaky: true, wkbCut });
      tally.add({ ...report, warnings: [...problem.guide.warnings(range), ...report.warnings] }, `azimuth ${brief(azimuth)}°`);
      const real = realModes(problem, window, wkbCut);
      const undamped: Modes = { ...real, wavenumbers: real.wavenumbers.map(({ re }) => complex(re)) };
      const label = given.has("multiprop") ? azimuth : undefined;
      lossy.push(lineRows(problem, pressure, sumOf(real, problem, false), label));
      if (given.has("write_lossless")) lossless.push(lineRows(problem, sumOf(undamped, problem), sumOf(undamped, problem, false), label));
      if (given.has("write_2d_tloss")) {
        enforce(defaultLimits, "outputs", steps * PLANE_HEIGHTS, "values in the plane");
        const plane = { ...problem, z: Float64Array.from(evenlySpaced(0, column.layers[0].to, PLANE_HEIGHTS + 1).slice(0, -1)) };
        files.set(tagged(given, `tloss_2d.${ending}`), planeRows(plane, sumOf(exact, plane)));
        if (given.has("write_lossless")) files.set(tagged(given, `tloss_2d.lossless.${ending}`), planeRows(plane, sumOf(undamped, plane)));
      }
      addModeFiles(given, real, source, ending, output);
      if (given.has("dispersion_file")) {
        const earlier = given.has("append_dispersion_file") ? decodeText(given.earlier(given.text("dispersion_file"))).replace(/[^\n]$/, "$&\n") : "";
        files.set(given.text("dispersion_file"), [earlier, dispersionLine(air, real, frequency, source, receiver)]);
      }
    }
    const stem = given.has("multiprop") ? "Nby2D_tloss_1d" : "tloss_1d";
    files.set(tagged(given, `${stem}.${ending}`), joined(lossy));
    if (given.has("write_lossless")) files.set(tagged(given, `${stem}.lossless.${ending}`), joined(lossless));
    if (given.has("write_atm_profile")) files.set(tagged(given, `atm_profile.${ending}`), profileFile(air, profiles, azimuths[0]));
  },
});

export const modess = (): Program => modalProgram("Normal modes with the effective sound speed, as ncpaprop's Modess", MODESS_OPTIONS, false);
export const wmod = (): Program => modalProgram("Wide-angle, high-Mach normal modes, as ncpaprop's WMod", WMOD_OPTIONS, true);
