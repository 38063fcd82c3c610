// The modes that ncpaprop's files hold: those of lossless air under a lid, with their absorption to first order.
import type { Atmosphere } from "../atmosphere/atmosphere.js";
import type { Column } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { firstOrderModes } from "../modes/first-order.js";
import { smoothingFor } from "../modes/method.js";
import type { Modes } from "../modes/mode-set.js";
import type { ModeWindow } from "../modes/spectrum.js";
import { slowestThatMatters } from "../modes/wkb-cut.js";
import { constant } from "../profiles/basic.js";
import type { PlacedProfile } from "./medium.js";
import type { OptionTable, Parameters } from "./parameters.js";
import { airOf, exponential } from "./program.js";

export const MODE_OPTIONS: OptionTable = {
  zground_km: ["KM", "Altitude of the ground [Z0]"],
  maxrange_km: ["KM", "[1000]"],
  Nrng_steps: ["N", "The number of ranges [1000]"],
  Lamb_wave_BC: ["", "The ground condition that gives the Lamb wave"],
  use_attn_file: ["FILE", "Rows of km and Np/m, in place of Sutherland–Bass"],
  turnoff_WKB: ["", "Keep the modes of ducts too far aloft to matter"],
  wvnum_filter: ["", "Keep the phase speeds from --c_min to --c_max"],
  c_min: ["M/S", "The least phase speed"],
  c_max: ["M/S", "The greatest phase speed"],
};

export const modalAir = (given: Parameters, profiles: readonly PlacedProfile[]): Atmosphere =>
  airOf(given, profiles, { ground: "zground_km", loss: "use_attn_file" }, {
    densityTerms: false,
    lambCondition: given.has("Lamb_wave_BC"),
    ...(given.has("use_zero_attenuation") && { absorption: "none" }),
  });

/** By default the phase speeds run up to the effective sound speed at nine tenths of the height. */
export function windowOf(given: Parameters, { layers: [{ to, material }] }: Column, wideAngle: boolean): ModeWindow & { phaseSpeeds: Record<"from" | "to", number> } {
  if (!given.has("wvnum_filter")) return { wideAngle, phaseSpeeds: { from: 0, to: material.soundSpeed(0.9 * to) } };
  const from = given.number("c_min", 0, 1e5);
  return { wideAngle, phaseSpeeds: { from, to: given.number("c_max", from + 1e-6, 1e6) } };
}

/** The files' modes, whose shapes have ∫ψ² dz = 1. With `wkbCut`, those that miss the source or the receiver are left out. */
export function realModes(problem: Problem, window: ReturnType<typeof windowOf>, wkbCut: boolean, roughness = 1): Modes {
  const column = problem.guide.column(0);
  const [air, smoothing] = [column.layers[0], roughness * smoothingFor(problem)];
  const from = Math.max(window.phaseSpeeds.from, wkbCut ? slowestThatMatters(column, problem.source, problem.z) : 0);
  const scaled = { ...column, layers: [{ ...air, material: { ...air.material, density: constant(1) } }] };
  return firstOrderModes(scaled, { ...window, phaseSpeeds: { ...window.phaseSpeeds, from }, accuracy: 1e-3 * smoothing, smoothing, limits: problem.limits });
}

/** One frequency (Hz) of a dispersion file, for a source and a receiver at heights in m. */
export function dispersionLine(air: Atmosphere, modes: Modes, frequency: number, source: number, receiver: number): string {
  const [atSource, atReceiver] = [modes.reader(source), modes.reader(receiver)];
  const values = modes.wavenumbers.flatMap(({ re, im }, m) => [re, im, atSource(m).re, atReceiver(m).re]).map((value) => `   ${exponential(value, 12)}`);
  return `${exponential(frequency, 7)}   ${modes.count}    ${exponential(air.at(source).density, 7)}   ${exponential(air.at(receiver).density, 7)}${values.join("")}\n`;
}
