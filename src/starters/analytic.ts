import { complexNumber, refuse } from "../core/checks.js";
import { add, type Complex, complex, divide, multiply, ONE, polar, scale, subtract, ZERO } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { type End, wavenumberAt } from "../core/medium.js";
import type { Starter } from "../core/parts.js";

/** The strength of the image in the end at z = 0; for an impedance, the reflection coefficient at normal incidence. */
function imageStrength(end: End): Complex {
  if (typeof end !== "string") return divide(subtract(end.impedance, ONE), add(end.impedance, ONE));
  return end === "open" ? ZERO : complex(end === "rigid" ? 1 : -1);
}

/** The starter √(ik)·shape(k(z − zₛ)) with its image, where k is the wavenumber at the source. */
function shapedStarter(name: string, shape: (phase: number) => number): Starter {
  return {
    name,
    start({ z: source, column, near }) {
      const k = wavenumberAt(column, source).re;
      const [amplitude, image] = [polar(Math.sqrt(k), Math.PI / 4), imageStrength(near)];
      return { envelope: (z) => multiply(amplitude, add(complex(shape(k * (z - source))), scale(image, shape(k * (z + source))))) };
    },
  };
}

/** Tappert's (1977) Gaussian. It stands for a point source within about 20° of the horizontal. */
export function gaussianStarter(): Starter {
  return shapedStarter("gaussian", (phase) => Math.exp(-(phase ** 2) / 2));
}

/** Greene's (1984) starter. It stands for a point source within about 35° of the horizontal. */
export function greeneStarter(): Starter {
  return shapedStarter("greene", (phase) => (1.4467 - 0.4201 * phase ** 2) * Math.exp(-(phase ** 2) / 3.0512));
}

/** The wide-angle starter of Salomons (2001) for outdoor sound, with its image in the ground. */
export function salomonsStarter(): Starter {
  return shapedStarter("salomons", (phase) => (1.3717 - 0.3701 * phase ** 2) * Math.exp(-(phase ** 2) / 3));
}

/** Starts from a field of your own: ψ(z) at range 0, where the pressure is ψ·exp(ik₀r)/√r. */
export function userStarter(envelope: (z: number) => Complex | number): Starter {
  if (typeof envelope !== "function") refuse("userStarter", envelope, "a function of depth or height");
  return { name: "user", start: () => ({ envelope: (z) => complexNumber(`starter at ${brief(z, 7)} m`, envelope(z)) }) };
}
