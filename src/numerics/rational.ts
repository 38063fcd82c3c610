import { type Complex, complex, toComplex } from "../core/complex.js";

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
  let { re, im } = constant;
  for (let j = 0; j < poles.length; j++) {
    const gapRe = at.re - poles[j].re, gapIm = at.im - poles[j].im;
    const norm = 1 / (gapRe * gapRe + gapIm * gapIm);
    re += (residues[j].re * gapRe + residues[j].im * gapIm) * norm;
    im += (residues[j].im * gapRe - residues[j].re * gapIm) * norm;
  }
  return complex(re, im);
}
