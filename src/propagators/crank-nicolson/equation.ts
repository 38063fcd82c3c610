import { finite, flag, integer, isRecord, oneOf, record } from "../../core/checks.js";
import { add, type Complex, complex, divide, multiply, ONE, polar, subtract } from "../../core/complex.js";
import { InputError } from "../../core/errors.js";
import { type Approximant, MOST_TERMS, type PadeForm, sumForm } from "../../pade/approximant.js";
import { exactStep } from "../../pade/split-step.js";
import { complexSquareRoot, realSquareRoot } from "../../pade/square-root.js";

/** √(1 + X) ≈ (A + BX)/(C + DX). */
export interface RationalLinear {
  /** A. */
  readonly a: number;
  /** B. */
  readonly b: number;
  /** C. */
  readonly c: number;
  /** D. */
  readonly d: number;
}

/** √(1 + X) as a sum of Padé terms, each of which becomes one factor of the step. */
export interface PadeProduct {
  /** The number of terms, from 1 to 20. One is Claerbout's equation. */
  readonly terms: number;
  /** True for complex coefficients, which damp evanescent waves. The real ones, by default, conserve energy exactly. */
  readonly damped?: boolean;
}

/** A stand-in for the square root. */
export type OneWayEquation = "tappert" | "claerbout" | "greene" | RationalLinear | PadeProduct;

/** Tappert (1977), Claerbout (1976) and Greene (1984). */
const PRESETS = {
  tappert: { a: 1, b: 0.5, c: 1, d: 0 },
  claerbout: { a: 1, b: 0.75, c: 1, d: 0.25 },
  greene: { a: 0.99987, b: 0.79624, c: 1, d: 0.30102 },
};

/** The root as c + Σ aⱼX/(1 + bⱼX). */
export function readEquation(field: string, given: OneWayEquation): PadeForm {
  if (!isRecord(given as unknown)) return readEquation(field, PRESETS[oneOf(field, given, ["tappert", "claerbout", "greene"])]);
  if ("terms" in (given as object)) {
    const { terms, damped = false } = record(field, given as PadeProduct, ["terms", "damped"]);
    integer(`${field}.terms`, terms, 1, MOST_TERMS);
    return sumForm(flag(`${field}.damped`, damped) ? complexSquareRoot(terms) : realSquareRoot(terms));
  }
  const linear = record(field, given as RationalLinear, ["a", "b", "c", "d", "terms"]);
  const [a, b, c, d] = (["a", "b", "c", "d"] as const).map((key) => finite(`${field}.${key}`, linear[key]));
  if (c === 0 || !(b * c > a * d) || !(a / c > 0)) {
    throw new InputError(field, `(${a} + ${b}X)/(${c} + ${d}X)`, "a function that is positive and rises at X = 0, as √(1 + X) does");
  }
  return { value: complex(a / c), a: [complex((b * c - a * d) / c ** 2)], b: [complex(d / c)] };
}

/** Each aⱼX/(1 + bⱼX). */
export const termsAt = ({ a, b }: PadeForm, x: Complex): Complex[] => a.map((each, j) => divide(multiply(each, x), add(ONE, multiply(b[j], x))));

export const rootAt = (equation: PadeForm, x: Complex): Complex => termsAt(equation, x).reduce(add, equation.value);

/** The root as a step of σ radians carries it: each factor turns the phase σt into 2·atan(σt/2). */
export const steppedRoot = (equation: PadeForm) => (x: number, phaseStep: number): number =>
  termsAt(equation, complex(x)).reduce((sum, term) => sum + (2 * Math.atan((phaseStep * term.re) / 2)) / phaseStep, equation.value.re);

/**
 * The Crank–Nicolson step of σ = k₀Δr radians, Π (1 + c⁺X)/(1 + c⁻X) with c± = b ± iσa/2 (Brooke, Thomson and
 * Ebbeson 2000, equations 14 to 17), in partial fractions, so that its factors are solved side by side.
 */
export function crankNicolsonStep({ value, a, b }: PadeForm, phaseStep: number): Approximant {
  const [plus, minus] = [1, -1].map((sign) => b.map((each, j) => add(each, multiply(complex(0, (sign * phaseStep) / 2), a[j]))));
  const carrier = polar(1, phaseStep * (value.re - 1));
  const poles = minus.map((each) => divide(complex(-1), each));
  const residues = poles.map((pole, j) =>
    plus.reduce((product, each, k) => {
      const denominator = k === j ? minus[j] : multiply(minus[k], subtract(pole, poles[k]));
      // In the pole's own factor the numerator is (c⁻ − c⁺)/c⁻, written so that a short step loses no digits.
      const numerator = k === j ? multiply(complex(0, phaseStep), multiply(a[j], pole)) : add(ONE, multiply(each, pole));
      return multiply(product, divide(numerator, denominator));
    }, carrier),
  );
  const constant = plus.reduce((product, each, j) => multiply(product, divide(each, minus[j])), carrier);
  return { constant, poles, residues, exact: (x) => exactStep(phaseStep, x) };
}
