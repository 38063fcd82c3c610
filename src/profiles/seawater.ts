import { nonNegative, positive, record, within } from "../core/checks.js";
import type { LossLaw } from "./loss.js";

/** The state of sea water at one point. */
export interface Seawater {
  /** Temperature, °C. */
  readonly temperature: number;
  /** Practical salinity (parts per thousand). */
  readonly salinity: number;
  /** Depth, m. */
  readonly depth: number;
  /** Latitude, degrees; by default 45. */
  readonly latitude?: number;
}

const checkTemperature = (field: string, value: unknown): number => within(field, value, -3, 45, "°C");
const checkSalinity = (field: string, value: unknown): number => within(field, value, 0, 45, "parts per thousand");

/** Sound speed (m/s) in any sea or lake, by Leroy, Robinson and Goldsmith (2008, equation 2). */
export function seawaterSoundSpeed(water: Seawater): number {
  record("seawater", water, ["temperature", "salinity", "depth", "latitude"]);
  const t = checkTemperature("temperature", water.temperature);
  const s = checkSalinity("salinity", water.salinity);
  const z = within("depth", water.depth, 0, 12000, "m");
  const latitude = Math.abs(within("latitude", water.latitude ?? 45, -90, 90, "degrees"));
  const surface = 1402.5 + 5 * t - 5.44e-2 * t ** 2 + 2.1e-4 * t ** 3 + s * (1.33 - 1.23e-2 * t + 8.7e-5 * t ** 2);
  const pressure = z * (1.56e-2 + 2.55e-7 * z - 7.3e-12 * z ** 2 + 1.2e-6 * (latitude - 45));
  return surface + pressure + z * (-9.5e-13 * t * z ** 2 + 3e-7 * t ** 2 + 1.43e-5 * s);
}

/** Absorption in sea water by Thorp (1967), with the usual terms for low and high frequency. It suits 4 °C and about 1000 m. */
export function thorp(): LossLaw {
  return {
    decibelsPerMetre(frequency) {
      const f2 = (nonNegative("frequency", frequency, "Hz") / 1000) ** 2;
      return (3.3e-3 + (0.11 * f2) / (1 + f2) + (44 * f2) / (4100 + f2) + 3e-4 * f2) / 1000;
    },
  };
}

/** The settings of {@link francoisGarrison}. */
export interface FrancoisGarrisonOptions {
  /** Temperature, °C: a number, or a function of depth (m). */
  readonly temperature: number | ((depth: number) => number);
  /** Practical salinity: a number, or a function of depth (m); by default 35. */
  readonly salinity?: number | ((depth: number) => number);
  /** Acidity; by default 8. */
  readonly pH?: number;
}

/** Absorption by boric acid, magnesium sulphate and pure water, after Francois and Garrison (1982). */
export function francoisGarrison(options: FrancoisGarrisonOptions): LossLaw {
  const { temperature, salinity = 35, pH = 8 } = record("francoisGarrison", options, ["temperature", "salinity", "pH"]);
  within("francoisGarrison.pH", pH, 6, 9.5);
  const state = (depth: number): [number, number] => [
    checkTemperature("francoisGarrison.temperature", typeof temperature === "function" ? temperature(depth) : temperature),
    checkSalinity("francoisGarrison.salinity", typeof salinity === "function" ? salinity(depth) : salinity),
  ];
  state(0);
  return {
    decibelsPerMetre(frequency, depth) {
      const [t, s] = state(depth);
      const f2 = (positive("frequency", frequency, "Hz") / 1000) ** 2;
      const speed = 1412 + 3.21 * t + 1.19 * s + 0.0167 * depth;
      const relaxation = (kilohertz: number): number => (kilohertz * f2) / (kilohertz ** 2 + f2);
      const boric = (8.86 / speed) * 10 ** (0.78 * pH - 5) * relaxation(2.8 * Math.sqrt(s / 35) * 10 ** (4 - 1245 / (273 + t)));
      const sulphate =
        ((21.44 * s) / speed) * (1 + 0.025 * t) * (1 - 1.37e-4 * depth + 6.2e-9 * depth ** 2) *
        relaxation((8.17 * 10 ** (8 - 1990 / (273 + t))) / (1 + 0.0018 * (s - 35)));
      const viscosity =
        t <= 20 ? 4.937e-4 - 2.59e-5 * t + 9.11e-7 * t ** 2 - 1.5e-8 * t ** 3 : 3.964e-4 - 1.146e-5 * t + 1.45e-7 * t ** 2 - 6.5e-10 * t ** 3;
      return (boric + sulphate + viscosity * (1 - 3.83e-5 * depth + 4.9e-10 * depth ** 2) * f2) / 1000;
    },
  };
}
