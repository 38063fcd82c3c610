import { oneOf } from "../core/checks.js";
import { DECIBELS_PER_NEPER } from "../core/medium.js";

/** Absorption that depends on frequency, such as `thorp()`. */
export interface LossLaw {
  /** The loss, dB/m, at a frequency (Hz) and a depth or height (m). */
  decibelsPerMetre(frequency: number, z: number): number;
}

/** The units in which a loss may be given. `"dB/wavelength"` and `"dB/(m kHz)"` spell two of them in ASCII. */
export type LossUnit = "dB/λ" | "dB/wavelength" | "dB/(m·kHz)" | "dB/(m kHz)" | "dB/m" | "Np/m";

export const LOSS_UNITS: readonly LossUnit[] = ["dB/λ", "dB/wavelength", "dB/(m·kHz)", "dB/(m kHz)", "dB/m", "Np/m"];

/** Converts a loss to dB per wavelength, at a frequency (Hz) in a medium of the given sound speed (m/s). */
export function decibelsPerWavelength(value: number, unit: LossUnit, frequency: number, soundSpeed: number): number {
  switch (oneOf("unit", unit, LOSS_UNITS)) {
    case "dB/λ":
    case "dB/wavelength":
      return value;
    case "dB/(m·kHz)":
    case "dB/(m kHz)":
      return (value * soundSpeed) / 1000;
    case "dB/m":
      return (value * soundSpeed) / frequency;
    case "Np/m":
      return (DECIBELS_PER_NEPER * value * soundSpeed) / frequency;
  }
}
