// The modes that ncpaprop's files hold: those of lossless air under a lid, with their absorption to first order.
import type { Atmosphere } from "../atmosphere/atmosphere.js";
import { type Complex, complex } from "../core/complex.js";
import { defaultLimits } from "../core/limits.js";
import type { Column } from "../core/medium.js";
import { type Modes, tabulateShapes } from "../modes/mode-set.js";
import type { ModeWindow } from "../modes/spectrum.js";
import { modesOf } from "../modes/wide-angle.js";
import { constant, withKnots } from "../profiles/basic.js";
import type { PlacedProfile } from "./medium.js";
import type { OptionTable, Parameters } from "./parameters.js";
import { airOf, exponential } from "./program.js";

export const MODE_OPTIONS: OptionTable = {
  zground_km: ["KM", "Altitude of the ground [Z0]"],
  maxrange_km: ["KM", "[1000]"],
  Nrng_steps: ["N", "The number of ranges [1000]"],
  Lamb_wave_BC: ["", "The ground condition that gives the Lamb wave"],
  use_attn_file: ["FILE", "Rows of km and Np/m, in place of Sutherland–Bass"],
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

/** With this share of the loss, Im k is linear in it, and Re k and the real shapes are those of lossless air. */
const LOSS_SHARE = 0.01;

/** Shapes have ∫ψ² dz = 1. `smoothing` is the error of the fitted medium, as a share of k². */
export function realModes(column: Column, window: ModeWindow, smoothing: number): Modes {
  const [{ to, material }] = column.layers;
  const attenuation = material.attenuation.uniform && material.attenuation(0) === 0 ? material.attenuation : withKnots((z) => LOSS_SHARE * material.attenuation(z), material.attenuation.knots ?? []);
  const lidded: Column = { ...column, far: "pressure-release", layers: [{ from: 0, to, material: { ...material, attenuation, density: constant(1) } }] };
  const set = modesOf(lidded, { ...window, accuracy: 1e-4 * smoothing, smoothing, limits: defaultLimits });
  const modes: Modes = {
    stack: set.stack,
    count: set.count,
    lowest: set.lowest,
    wavenumbers: set.wavenumbers.map(({ re, im }): Complex => complex(re, im / LOSS_SHARE)),
    reader(z) {
      const read = set.reader(z);
      return (index) => complex(read(index).re);
    },
    shapesAt: (z) => tabulateShapes(modes, z),
    groupSpeed: (index) => set.groupSpeed(index),
    error: (index) => set.error(index),
    isLeaky: () => false,
    warnings: () => set.warnings(),
  };
  return modes;
}

/** One frequency (Hz) of a dispersion file, for a source and a receiver at heights in m. */
export function dispersionLine(air: Atmosphere, modes: Modes, frequency: number, source: number, receiver: number): string {
  const [atSource, atReceiver] = [modes.reader(source), modes.reader(receiver)];
  const values = modes.wavenumbers.flatMap(({ re, im }, m) => [re, im, atSource(m).re, atReceiver(m).re]).map((value) => `   ${exponential(value, 12)}`);
  return `${exponential(frequency, 7)}   ${modes.count}    ${exponential(air.at(source).density, 7)}   ${exponential(air.at(receiver).density, 7)}${values.join("")}\n`;
}
