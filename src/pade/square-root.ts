import { DEGREE } from "../core/axis.js";
import { integer, within } from "../core/checks.js";
import { add, type Complex, complex, divide, multiply, ONE, polar, scale, sqrt, subtract } from "../core/complex.js";
import { type Approximant, fromSumForm, MOST_TERMS } from "./approximant.js";
import { matchTaylor } from "./taylor.js";

const exact = (x: number): Complex => sqrt(complex(1 + x));

/**
 * √(1 + X) with its branch cut turned by `rotation` degrees into the lower half plane (Milinazzo, Zala and Brooke 1997),
 * so that evanescent waves decay even where an elastic medium puts them below the real axis.
 */
export function rotatedSquareRoot(terms: number, rotation: number): Approximant {
  integer("terms", terms, 1, MOST_TERMS);
  const angle = within("rotation", rotation, 0, 180, "degrees") * DEGREE;
  const shift = subtract(polar(1, -angle), ONE);
  const [a, b]: Complex[][] = [[], []];
  let value = ONE;
  for (let j = 1; j <= terms; j++) {
    const phase = (j * Math.PI) / (2 * terms + 1);
    const [realA, realB] = [(2 * Math.sin(phase) ** 2) / (2 * terms + 1), Math.cos(phase) ** 2];
    const t = add(ONE, scale(shift, realB));
    a.push(divide(polar(realA, -angle / 2), multiply(t, t)));
    b.push(divide(polar(realB, -angle), t));
    value = add(value, divide(scale(shift, realA), t));
  }
  return { ...fromSumForm({ value: multiply(polar(1, angle / 2), value), a, b }), exact };
}

/**
 * The Padé approximant of √(1 + X) (Bamberger, Engquist, Halpern and Joly 1988): in the sum form,
 * aⱼ = 2 sin²(jπ/(2n + 1))/(2n + 1) and bⱼ = cos²(jπ/(2n + 1)). One term gives Claerbout's equation.
 */
export function realSquareRoot(terms: number): Approximant {
  return rotatedSquareRoot(terms, 0);
}

/**
 * √(1 + X) with the last matched derivative traded for the exact value at X = −3, after Collins (1991).
 * The coefficients are then complex, and the whole evanescent spectrum decays.
 */
export function complexSquareRoot(terms: number): Approximant {
  integer("terms", terms, 1, MOST_TERMS);
  return { ...matchTaylor(terms, { phaseStep: 0, power: 0.5, smoothing: 0 }, [{ x: -3, value: exact(-3) }]), exact };
}
