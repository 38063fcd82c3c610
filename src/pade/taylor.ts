import { abs, add, type Complex, complex, divide, multiply, ZERO } from "../core/complex.js";
import { circleOfGuesses, polynomialRoots } from "../numerics/roots.js";
import type { Approximant } from "./approximant.js";
import { FixedPoint, type Wide } from "./fixed-point.js";

/** The function (1 − X)^smoothing · (1 + X)^power · exp(iσ(√(1 + X) − 1)), which covers every use here. */
interface Target {
  readonly phaseStep: number;
  readonly power: number;
  readonly smoothing: number;
}

/** A value that the approximant must take, in place of matching one more derivative. */
interface Constraint {
  readonly x: number;
  readonly value: Complex;
}

/** Taylor coefficients at X = 0, from f′ = g′f with g = ln f. */
function series(wide: FixedPoint, { phaseStep, power, smoothing }: Target, count: number): Wide[] {
  const slopes = [wide.zero]; // k·gₖ
  let binomial = wide.one;
  for (let k = 1; k < count; k++) {
    binomial = wide.ratio(binomial, 3 - 2 * k, 2 * k);
    const logarithms = wide.widen(complex((k % 2 ? power : -power) - smoothing));
    slopes.push(wide.addProduct(logarithms, wide.widen(complex(0, phaseStep)), wide.ratio(binomial, k)));
  }
  const c = [wide.one];
  for (let m = 1; m < count; m++) {
    c.push(wide.ratio(c.reduce((sum, value, j) => wide.addProduct(sum, value, slopes[m - j]), wide.zero), 1, m));
  }
  return c;
}

/** Roots in doubles first, then polished against the exact coefficients. */
function roots(wide: FixedPoint, coefficients: readonly Wide[]): Complex[] {
  const rounded = coefficients.map((each) => wide.round(each));
  const degree = rounded.length - 1;
  const roughStep = (z: Complex): Complex => {
    let [value, slope] = [ZERO, ZERO];
    for (let k = degree; k >= 0; k--) [value, slope] = [add(rounded[k], multiply(value, z)), add(value, multiply(slope, z))];
    return divide(value, slope);
  };
  const rough = polynomialRoots(roughStep, circleOfGuesses(degree, abs(rounded[degree]) ** (-1 / degree)), 1e-5);
  const exactStep = (z: Complex): Complex => wide.round(wide.divide(...wide.horner(coefficients, wide.widen(z))));
  return polynomialRoots(exactStep, rough, 1e-10).sort((a, b) => a.re - b.re);
}

/**
 * The [n/n] approximant P/Q that matches 2n + 1 − (number of constraints) Taylor coefficients at X = 0.
 * The equations lose about five bits a term, and more with a long step, so they are solved in wide arithmetic.
 */
export function matchTaylor(terms: number, target: Target, constraints: readonly Constraint[]): Omit<Approximant, "exact"> {
  const octaves = target.phaseStep > 0 ? Math.log2(target.phaseStep) : 0;
  const wide = new FixedPoint(128 + 10 * terms + (octaves > 0 ? 2 * terms * octaves : -2 * octaves));
  const c = series(wide, target, 2 * terms + 1);
  const orders = Array.from({ length: terms + 1 }, (_, j) => j);

  // Past order n the coefficients of fQ vanish; up to order n they are those of P.
  const rows = orders.slice(1 + constraints.length).map((_, i) => orders.map((j) => c[terms + 1 + i - j]));
  for (const { x, value } of constraints) {
    const [at, minus] = [wide.widen(complex(x)), wide.widen(complex(-value.re, -value.im))];
    const powers = [wide.one];
    for (const j of orders) powers.push(wide.addProduct(wide.zero, powers[j], at));
    const partial = (j: number): Wide => wide.horner(c.slice(0, terms - j + 1), at)[0];
    rows.push(orders.map((j) => wide.addProduct(wide.addProduct(wide.zero, powers[j], minus), powers[j], partial(j))));
  }
  const q = wide.nullVector(rows);
  const p = orders.map((k) => q.slice(0, k + 1).reduce((sum, value, j) => wide.addProduct(sum, value, c[k - j]), wide.zero));

  const poles = roots(wide, q);
  const residues = poles.map((pole) => {
    const z = wide.widen(pole);
    return wide.round(wide.divide(wide.horner(p, z)[0], wide.horner(q, z)[1]));
  });
  return { constant: wide.round(wide.divide(p[terms], q[terms])), poles, residues, zeros: roots(wide, p) };
}
