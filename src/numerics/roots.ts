import { abs, type Complex, complex, divide, isFiniteComplex, multiply, ONE, polar, subtract } from "../core/complex.js";

/**
 * All roots of a polynomial p at once, by the iteration of Aberth (1973). `newtonStep` gives p/p′, so the polynomial
 * may be held in any form. Each root is refined until it moves by less than `tolerance`, relative to its size.
 */
export function polynomialRoots(newtonStep: (z: Complex) => Complex, guesses: readonly Complex[], tolerance: number): Complex[] {
  const roots = [...guesses];
  const settled = roots.map(() => false);
  for (let sweep = 0; sweep < 100 && settled.includes(false); sweep++) {
    for (let j = 0; j < roots.length; j++) {
      if (settled[j]) continue;
      let re = 0;
      let im = 0;
      for (let k = 0; k < roots.length; k++) {
        if (k === j) continue;
        const dRe = roots[j].re - roots[k].re;
        const dIm = roots[j].im - roots[k].im;
        const norm = 1 / (dRe * dRe + dIm * dIm);
        re += dRe * norm;
        im -= dIm * norm;
      }
      const newton = newtonStep(roots[j]);
      const move = divide(newton, subtract(ONE, multiply(newton, complex(re, im))));
      if (isFiniteComplex(move)) roots[j] = subtract(roots[j], move);
      settled[j] = !(abs(move) > tolerance * abs(roots[j]));
    }
  }
  return roots;
}

/** Starting values for {@link polynomialRoots} on a circle, turned so that none is real. */
export function circleOfGuesses(count: number, radius: number): Complex[] {
  const guesses: Complex[] = [];
  for (let j = 0; j < count; j++) guesses.push(polar(radius, (2 * Math.PI * (j + 0.3)) / count));
  return guesses;
}

/** Narrows the edge between an x at which `holds` is true and one at which it is false, and returns the true side. */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number, halvings: number): number {
  for (let i = 0; i < halvings; i++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
