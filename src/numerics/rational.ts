import { add, type Complex, complex, divide, subtract, toComplex } from "../core/complex.js";

/** A rational function in partial fractions: d₀ + Σ dⱼ/(X − zⱼ). */
export interface Rational {
  /** d₀, the value at infinity. */
  readonly constant: Complex;
  /** The poles zⱼ. */
  readonly poles: readonly Complex[];
  /** The residues dⱼ. */
  readonly residues: readonly Complex[];
}

/** The value of a rational function at X. */
export function evaluateRational({ constant, poles, residues }: Rational, x: Complex | number): Complex {
  const at = toComplex(x);
  let sum = complex(constant.re, constant.im);
  for (let j = 0; j < poles.length; j++) sum = add(sum, divide(residues[j], subtract(at, poles[j])));
  return sum;
}
