import { complexNumber } from "../core/checks.js";
import { add, type Complex, complex, divide, exp, multiply, scale, subtract, ZERO } from "../core/complex.js";

/** The rule errs by exp(−π²/h²), which this spacing puts under round-off. */
const SPACING = 0.5;

/**
 * The Faddeeva function w(z) = exp(−z²)·erfc(−iz). It is (i/π)∫exp(−t²)/(z − t) dt by the trapezoidal rule, with Re z
 * midway between two nodes, plus the residue at the pole.
 */
export function faddeeva(argument: Complex | number): Complex {
  const z = complexNumber("z", argument);
  const twiceGaussian = (): Complex => scale(exp(scale(multiply(z, z), -1)), 2);
  if (z.im < 0) return subtract(twiceGaussian(), faddeeva(scale(z, -1)));
  let sum = ZERO;
  for (let t = (z.re % SPACING) - 14.5 * SPACING; t < 7; t += SPACING) sum = add(sum, divide(complex(0, Math.exp(-t * t)), complex(z.re - t, z.im)));
  const rule = scale(sum, SPACING / Math.PI);
  return z.im < Math.PI / SPACING ? add(rule, scale(twiceGaussian(), 1 / (1 + Math.exp((2 * Math.PI * z.im) / SPACING)))) : rule;
}
