import { type Axis, DEGREE, expandAxis } from "../core/axis.js";
import { nonNegative, part, positive, record, within } from "../core/checks.js";
import { add, type Complex, divide, I, multiply, scale, subtract } from "../core/complex.js";
import { defaultLimits } from "../core/limits.js";
import { type Column, type Environment, wavenumberOf } from "../core/medium.js";
import { isSolid, Stack } from "../modes/stack.js";
import { trialAt, Wave } from "../modes/wave.js";
import { InputError } from "../core/errors.js";

/** The settings of {@link reflectionCoefficients}. */
export interface ReflectionOptions {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Grazing angles in the water at the floor, degrees: above 0, and up to 90. */
  readonly angles: Axis;
  /** The range (m) whose seabed is meant; by default 0. */
  readonly range?: number;
}

/** The ratio of reflected to incident pressure at the sea floor, for a plane wave at each angle. The bottom loss is −20 log₁₀ of its modulus. */
export function reflectionCoefficients(sea: Environment<"depth">, options: ReflectionOptions): Complex[] {
  const { frequency, angles, range = 0 } = record("options", options, ["frequency", "angles", "range"]);
  const guide = part("environment", sea, "waveguide", "the result of ocean()").waveguide({ frequency: positive("frequency", frequency, "Hz") });
  const whole = guide.column(nonNegative("range", range, "m"));
  const index = whole.layers.findIndex((layer) => !isSolid(layer));
  if (index < 0) throw new InputError("environment", "no fluid", "water over the seabed");
  const water = whole.layers[index];
  const column: Column = { ...whole, near: "open", layers: [{ ...water, from: water.to }, ...whole.layers.slice(index + 1)] };
  const stack = new Stack(column, { accuracy: 1e-12, limits: defaultLimits });
  const k = wavenumberOf(water.material, whole.angularFrequency, water.to);
  const [waves, wave] = [stack.allocate(), new Wave()];
  return Array.from(expandAxis("angles", angles, defaultLimits), (each) => {
    const angle = within("angles", each, 1e-9, 90, "degrees") * DEGREE;
    stack.sweepFromFar(trialAt(scale(multiply(k, k), Math.cos(angle) ** 2)), 0, waves);
    // p = 1 + R and ρv = iκ(1 − R), where κ is the vertical wavenumber.
    const incident = multiply(multiply(I, scale(k, Math.sin(angle))), wave.load(waves, 1).p);
    const slope = scale(wave.v, water.material.density(water.to));
    return divide(subtract(incident, slope), add(incident, slope));
  });
}
