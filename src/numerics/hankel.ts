import { abs, add, type Complex, complex, divide, exp, multiply, ONE, scale, sqrt, ZERO } from "../core/complex.js";

/** From this |z| on, the asymptotic series reaches 12 digits; below it, the power series keeps 11. */
const LARGE = 13;
const EULER = 0.5772156649015329;

/** J₀(z), and the sum Σ Hₙ(−z²/4)ⁿ/n!² over the harmonic numbers Hₙ that Y₀ needs. */
function powerSeries(z: Complex): [Complex, Complex] {
  const step = scale(multiply(z, z), -0.25);
  let [term, sum, weighted, harmonic] = [ONE, ONE, complex(0), 0];
  for (let n = 1; abs(term) > 1e-17; n++) {
    term = scale(multiply(term, step), 1 / (n * n));
    harmonic += 1 / n;
    [sum, weighted] = [add(sum, term), add(weighted, scale(term, harmonic))];
  }
  return [sum, weighted];
}

/** H₀⁽¹⁾(z) for `sign` +1 and H₀⁽²⁾(z) for −1, by Hankel's expansion. */
function asymptotic(z: Complex, sign: 1 | -1, shift = ZERO): Complex {
  const { re: stepRe, im: stepIm } = divide(complex(0, -sign / 8), z);
  let [termRe, termIm, sumRe, sumIm] = [1, 0, 1, 0];
  for (let n = 1; n < 26 && Math.abs(termRe) + Math.abs(termIm) > 1e-13; n++) {
    const factor = (2 * n - 1) ** 2 / n;
    const re = factor * (termRe * stepRe - termIm * stepIm);
    sumIm += termIm = factor * (termRe * stepIm + termIm * stepRe);
    sumRe += termRe = re;
  }
  const wave = exp(complex(shift.re - sign * z.im, shift.im + sign * (z.re - Math.PI / 4)));
  return divide(multiply(wave, complex(sumRe, sumIm)), sqrt(scale(z, Math.PI / 2)));
}

/** H₀⁽¹⁾(z)·exp(shift) for a large |z|. The shift keeps a complex source within range. */
export const farHankel = (z: Complex, shift: Complex): Complex => asymptotic(z, 1, shift);

/** The Bessel function J₀(z), for Re z ≥ 0. */
export function besselJ0(z: Complex): Complex {
  return abs(z) < LARGE ? powerSeries(z)[0] : scale(add(asymptotic(z, 1), asymptotic(z, -1)), 0.5);
}

/** The Hankel function H₀⁽¹⁾(z), for Re z ≥ 0 and z ≠ 0. */
export function hankelH0(z: Complex): Complex {
  // Far above the axis the power series cancels, and the expansion is the better of the two.
  if (abs(z) >= LARGE || z.im > 9) return asymptotic(z, 1);
  const [bessel, weighted] = powerSeries(z);
  const logarithm = complex(Math.log(abs(z) / 2) + EULER, Math.atan2(z.im, z.re));
  return add(bessel, multiply(complex(0, 2 / Math.PI), add(multiply(logarithm, bessel), scale(weighted, -1))));
}
