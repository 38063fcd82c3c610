import { add, type Complex, complex, divide, multiply, polar, scale, subtract, ZERO } from "../../core/complex.js";
import { evaluateRational, type Rational } from "../../numerics/rational.js";
import { zerosOf } from "../../pade/approximant.js";
import { rotatedSquareRoot } from "../../pade/square-root.js";

/** How far the branch cut is turned, degrees. An elastic medium has evanescent waves on both sides of the real axis. */
const ROTATION = 60;

/** The rotated root of 1 + X, expanded about the wave with √(1 + X) = `centre`. */
export function centredRoot(terms: number, centre: number): Rational {
  const { constant, poles, residues } = rotatedSquareRoot(terms, ROTATION);
  return {
    constant: scale(constant, centre),
    poles: poles.map(({ re, im }) => complex(centre ** 2 * (1 + re) - 1, centre ** 2 * im)),
    residues: residues.map((residue) => scale(residue, centre ** 3)),
  };
}

/** The [2/3] Padé approximant of exp(ix) in partial fractions. It is of fifth order, damps every wave that decays, and vanishes at infinity. */
export const EXPONENTIAL: Rational = {
  constant: ZERO,
  poles: [{ re: 0, im: -3.637834252744496 }, { re: 3.050430199247411, im: -2.681082873627752 }, { re: -3.050430199247411, im: -2.681082873627752 }],
  residues: [{ re: 0, im: 18.29749817484584 }, { re: 4.171640244747483, im: -7.648749087422895 }, { re: -4.171640244747483, im: -7.648749087422895 }],
};

/** 1, as a fraction with a very distant pole, since L alone is singular where an unknown is held. */
export const IDENTITY: Rational = { constant: ZERO, poles: [{ re: 0, im: -1e7 }], residues: [{ re: 0, im: 1e7 }] };

/** For each pole xₛ of the exponential, 1/(σ(Q − 1) − xₛ) in partial fractions of X, where Q is the root and σ = k₀Δr. */
export function stepFractions(root: Rational, phaseStep: number): Rational[] {
  return EXPONENTIAL.poles.map((pole) => {
    const shifted = { ...root, constant: subtract(root.constant, add(complex(1), scale(pole, 1 / phaseStep))) };
    const poles = zerosOf(shifted, root.poles.map((each) => multiply(each, polar(0.9, 0.2))), 1e-12);
    const squares = (x: Complex): Complex[] => root.poles.map((each, j) => divide(root.residues[j], subtract(x, each)));
    const slope = (x: Complex): Complex => scale(evaluateRational({ constant: ZERO, poles: root.poles, residues: squares(x) }, x), -1);
    const inverse = (value: Complex): Complex => divide(complex(1 / phaseStep), value);
    return { constant: inverse(shifted.constant), poles, residues: poles.map((each) => inverse(slope(each))) };
  });
}

/** (1 + X)^(−1/4) with the same cut: the trapezoid rule in ln t on Y^(−1/4) = (1/π√2)∫t^(−1/4)/(t + Y) dt, good to 10⁻⁵. */
export function inverseFourthRoot(): Rational {
  const angle = (ROTATION * Math.PI) / 180;
  const logarithms = Array.from({ length: 31 }, (_, i) => i - 15);
  // Past the last point each term is a constant, so the rest of the sum is a geometric series.
  const weight = (logarithm: number): number => Math.exp(0.75 * logarithm) / (Math.PI * Math.SQRT2) / (logarithm < 15 ? 1 : 1 - Math.exp(-0.25));
  return {
    constant: ZERO,
    poles: logarithms.map((logarithm) => subtract(complex(-1), polar(Math.exp(logarithm), angle))),
    residues: logarithms.map((logarithm) => polar(weight(logarithm), 0.75 * angle)),
  };
}
