import { type Complex, multiply, polar } from "../../core/complex.js";
import { flhoward } from "../../transient/flhoward/flhoward.js";
import type { Fluid } from "../../transient/flhoward/fluid.js";
import type { FlhowardOptions } from "../../transient/flhoward/plan.js";
import { sineWave } from "../../transient/pulses.js";
import { harmonicOf } from "./support.js";

export const [SPEED, TURN] = [340, 2 * Math.PI];

/** The complex pressure of a unit tone whose wavelength is 1 m, by range, offset and height, for exp(−iωt). */
export function toneField(fluid: Fluid, options: Omit<FlhowardOptions, "pulse">): Complex[] {
  const grid = { samples: 4, referenceSpeed: SPEED, ...options.grid };
  const { pressure, ranges } = flhoward({ soundSpeed: SPEED, nonlinearity: 0, ...fluid }, { ...options, pulse: sineWave({ frequency: SPEED }), grid });
  const count = pressure.length / 4;
  return Array.from({ length: count }, (_, at) => multiply(harmonicOf(pressure.subarray(4 * at, 4 * at + 4)), polar(1, TURN * (ranges[Math.floor((at * ranges.length) / count)] - 0.25))));
}
