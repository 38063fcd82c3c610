import { abs, type Complex, complex, divide, isFiniteComplex, multiply, ONE, polar, scale, subtract } from "../core/complex.js";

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

/** A zero of a function. */
export interface Root extends Complex {
  /** How far the iteration may have stopped from it. */
  readonly error: number;
}

/** A zero of an analytic function, by the secant method with moves of at most `reach`, or nothing if there is none within some such moves. */
export function secantRoot(valueAt: (z: Complex) => Complex, guess: Complex, reach: number): Root | undefined {
  const goal = Number.EPSILON * (abs(guess) + reach);
  let [before, now] = [complex(guess.re + Math.max(1e-3 * reach, 4 * goal), guess.im), guess];
  let [valueBefore, last, earlier] = [valueAt(before), reach, reach];
  for (let i = 0; i < 60; i++) {
    const value = valueAt(now);
    if (value.re === 0 && value.im === 0) return { ...now, error: goal };
    let step = divide(multiply(value, subtract(before, now)), subtract(value, valueBefore));
    const size = abs(step);
    if (!Number.isFinite(size)) return last < 100 * goal ? { ...now, error: last } : undefined;
    if (size > reach) step = scale(step, reach / size);
    [before, valueBefore, now] = [now, value, complex(now.re + step.re, now.im + step.im)];
    // In the secant method each error is about the square of the last over the third last.
    const left = i > 1 && size < 1e-2 * last && last < 1e-2 * earlier ? (size * size) / earlier : size;
    if (left <= 4 * goal && last < 1e-2 * reach + 8 * goal) return { ...now, error: left + goal };
    if (i > 8 && size >= last && size + last < 1e3 * goal) return { ...now, error: size + last };
    if (Math.abs(now.re - guess.re) + Math.abs(now.im - guess.im) > 8 * reach) return undefined;
    [earlier, last] = [last, size];
  }
  return undefined;
}
