import { DEGREE } from "../core/axis.js";
import { positive } from "../core/checks.js";
import { abs, add, type Complex, complex, divide, multiply, scale, subtract, ZERO } from "../core/complex.js";
import { evaluateRational, type Rational } from "../numerics/rational.js";
import { bisect, polynomialRoots } from "../numerics/roots.js";

/** A rational function of X, the transverse operator, that stands in for another function. */
export interface Approximant extends Rational {
  /** The function that it stands in for. A plane wave at angle θ has X = −sin²θ. */
  readonly exact: (x: number) => Complex;
  /** The zeros, where they are known more exactly than the partial fractions give them. */
  readonly zeros?: readonly Complex[];
}

/** The coefficients of the sum form, c + Σ aⱼX/(1 + bⱼX), or of the product form, c·Π (1 + aⱼX)/(1 + bⱼX). */
export interface PadeForm {
  /** c, the value at X = 0. */
  readonly value: Complex;
  /** The aⱼ. */
  readonly a: readonly Complex[];
  /** The bⱼ, which are −1/pole. */
  readonly b: readonly Complex[];
}

/** The most terms that an approximant may have. */
export const MOST_TERMS = 20;

const negativeInverse = (z: Complex): Complex => divide(complex(-1), z);

/** The function as c + Σ aⱼX/(1 + bⱼX). */
export function sumForm(rational: Rational): PadeForm {
  const b = rational.poles.map(negativeInverse);
  const a = rational.residues.map((residue, j) => scale(multiply(residue, multiply(b[j], b[j])), -1));
  return { value: evaluateRational(rational, 0), a, b };
}

/** The partial fractions of c + Σ aⱼX/(1 + bⱼX). */
export function fromSumForm({ value, a, b }: PadeForm): Rational {
  return {
    constant: a.reduce((sum, each, j) => add(sum, divide(each, b[j])), value),
    poles: b.map(negativeInverse),
    residues: a.map((each, j) => scale(divide(each, multiply(b[j], b[j])), -1)),
  };
}

/** p/p′ for the numerator p of a rational function: p′/p = R′/R + Σ 1/(X − zⱼ). */
function numeratorStep({ constant, poles, residues }: Rational, x: Complex): Complex {
  let valueRe = constant.re, valueIm = constant.im, slopeRe = 0, slopeIm = 0, sumRe = 0, sumIm = 0;
  for (let j = 0; j < poles.length; j++) {
    const gapRe = x.re - poles[j].re, gapIm = x.im - poles[j].im;
    const norm = 1 / (gapRe * gapRe + gapIm * gapIm);
    const inverseRe = gapRe * norm, inverseIm = -gapIm * norm;
    const { re, im } = residues[j];
    const termRe = re * inverseRe - im * inverseIm, termIm = re * inverseIm + im * inverseRe;
    valueRe += termRe;
    valueIm += termIm;
    slopeRe -= termRe * inverseRe - termIm * inverseIm;
    slopeIm -= termRe * inverseIm + termIm * inverseRe;
    sumRe += inverseRe;
    sumIm += inverseIm;
  }
  return divide(complex(valueRe, valueIm), complex(slopeRe + valueRe * sumRe - valueIm * sumIm, slopeIm + valueRe * sumIm + valueIm * sumRe));
}

/** The zeros of a rational function, from one guess for each. */
export const zerosOf = (rational: Rational, guesses: readonly Complex[], tolerance: number): Complex[] =>
  polynomialRoots((x) => numeratorStep(rational, x), guesses, tolerance);

/** The function as c·Π (1 + aⱼX)/(1 + bⱼX). One that vanishes at infinity has a last aⱼ of zero. */
export function productForm(approximant: Approximant): PadeForm {
  const { constant, poles } = approximant;
  const guesses = poles.slice(abs(constant) === 0 ? 1 : 0).map(({ re, im }) => complex(re, 0.1 * Math.abs(re) - im));
  const a = (approximant.zeros ?? zerosOf(approximant, guesses, 1e-14)).map(negativeInverse);
  if (a.length < poles.length) a.push(ZERO);
  return { value: evaluateRational(approximant, 0), a, b: poles.map(negativeInverse) };
}

/** |approximant − exact| at X. */
export const errorAt = (approximant: Approximant, x: number): number =>
  abs(subtract(evaluateRational(approximant, x), approximant.exact(x)));

/** The angle (degrees from the horizontal) up to which an approximant is within `error` of the exact function. */
export function validAngle(approximant: Approximant, error: number): number {
  positive("error", error);
  const holds = (angle: number): boolean => errorAt(approximant, -(Math.sin(angle * DEGREE) ** 2)) <= error;
  for (let angle = 0; angle <= 90; angle += 0.5) {
    if (!holds(angle)) return angle === 0 ? 0 : bisect(holds, angle - 0.5, angle, 20);
  }
  return 90;
}
