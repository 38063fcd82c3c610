import { complexNumber, refuse } from "../core/checks.js";
import { abs, type Complex } from "../core/complex.js";
import type { Boundary, Closure } from "../core/parts.js";

/** A boundary that is a condition on the edge itself. */
export const closedBy = (name: string, end: Closure["end"]): Boundary => ({ name, open: false, close: () => ({ cells: [], end }) });

/** A free surface: the pressure is zero. */
export function pressureRelease(): Boundary {
  return closedBy("pressure-release", "pressure-release");
}

/** A hard wall: the normal derivative of pressure is zero. */
export function rigid(): Boundary {
  return closedBy("rigid", "rigid");
}

/** A locally reacting surface, from its impedance divided by the ρc of the adjoining fluid. */
export function impedance(value: Complex | number): Boundary {
  const z = complexNumber("impedance", value);
  if (z.re < 0 || abs(z) === 0) refuse("impedance", z.re, "a real part that is not negative, and a value that is not zero");
  return closedBy("impedance", { impedance: z });
}
