import { abs, type Complex, divide, exp, I, multiply, ONE, scale, subtract, ZERO } from "../core/complex.js";
import type { End } from "../core/medium.js";
import { decayRate, type Part } from "./wave.js";

/** The end of a fluid at z (m), where it has a wavenumber (1/m) and a density (kg/m³). */
export function fluidEnd(end: End, z: number, wavenumber: Complex, density: number): Part {
  const square = multiply(wavenumber, wavenumber);
  if (end === "open") {
    return {
      residual: 0,
      carry: (wave, trial, direction) => wave.reset(ONE, scale(decayRate(trial, square), direction / density)),
      reach: (trial) => abs(subtract(trial, square)),
      probe: (at) => (trial, _, leaving) => {
        const exponent = scale(decayRate(trial, square), -Math.abs(at - z));
        return multiply(leaving.p, exp({ re: exponent.re + leaving.level, im: exponent.im }));
      },
    };
  }
  // The outward normal points against the direction of the sweep.
  const admittance = typeof end === "string" ? ZERO : divide(multiply(I, wavenumber), scale(end.impedance, -density));
  return {
    residual: 0,
    carry: (wave, _, direction) => (end === "pressure-release" ? wave.reset(ZERO, ONE) : wave.reset(ONE, scale(admittance, direction))),
    reach: () => abs(square),
    probe: () => (_, __, leaving) => (end === "pressure-release" ? ZERO : scale(leaving.p, Math.exp(leaving.level))),
  };
}
