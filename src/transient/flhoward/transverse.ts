import { add, complex, complexArray, type ComplexArray, divide, elementAt, multiply, ONE, scale, setElement, subtract, ZERO } from "../../core/complex.js";
import { addMultiple } from "../../numerics/krylov.js";
import { eliminate, FACTOR_WIDTH, substitute, tridiagonal } from "../../numerics/tridiagonal.js";
import type { CrossAxis } from "./side.js";

/**
 * The equation (1 + e∂)∂ₓφ = f∂φ + g∂²φ along one transverse direction, at each node of the plane, with its dependence on
 * frequency taken out: e = i·crossed/ω + sheared/ω², f = drift + i·refraction/ω and g = i·spreading/ω.
 */
export type Coefficients = Record<"crossed" | "sheared" | "drift" | "refraction" | "spreading", Float64Array>;

/** Plans Crank–Nicolson's step of that equation on every line of a plane whose neighbours are `stride` apart. */
export function transverseSweep(axis: CrossAxis, stride: number): (field: ComplexArray, terms: Coefficients, omega: number, distance: number) => void {
  const count = axis.positions.length;
  const [matrix, factors, line, corner] = [tridiagonal(count), new Float64Array(count * FACTOR_WIDTH), complexArray(count), complexArray(count)];
  const { lower, diagonal, upper } = matrix;
  const [[under, underSign], [over, overSign]] = [axis.image(-1), axis.image(count)];
  const isMirrored = axis.period > count;
  const last = count - 1;

  /** Folds the nodes beyond the ends into the matrix, and solves. A periodic line takes Sherman and Morrison's correction. */
  const solve = (): void => {
    const [first, final] = [elementAt(lower, 0), elementAt(upper, last)];
    setElement(lower, 0, ZERO);
    setElement(upper, last, ZERO);
    if (isMirrored) {
      setElement(upper, 0, underSign > 0 ? add(elementAt(upper, 0), first) : ZERO);
      setElement(lower, last, overSign > 0 ? add(elementAt(lower, last), final) : ZERO);
      if (underSign < 0) setElement(line, 0, ZERO);
      if (overSign < 0) setElement(line, last, ZERO);
    } else if (axis.wraps) {
      setElement(diagonal, 0, add(elementAt(diagonal, 0), ONE));
      setElement(diagonal, last, add(elementAt(diagonal, last), multiply(first, final)));
    }
    eliminate(matrix, factors);
    substitute(factors, line);
    if (!axis.wraps) return;
    corner.re.fill(0)[0] = -1;
    corner.im.fill(0);
    setElement(corner, last, final);
    substitute(factors, corner);
    const [own, other] = [line, corner].map((each) => subtract(elementAt(each, 0), multiply(first, elementAt(each, last))));
    addMultiple(line, scale(divide(own, add(other, complex(1))), -1), corner);
  };

  return ({ re, im }, { crossed, sheared, drift, refraction, spreading }, omega, distance) => {
    const [slope, period] = [1 / (2 * axis.step), 1 / omega];
    const [half, curve] = [(slope * distance) / 2, (distance * period) / (2 * axis.step ** 2)];
    for (let index = 0; index < re.length / count; index++) {
      const start = stride === 1 ? index * count : index;
      for (let j = 0, at = start; j < count; j++, at += stride) {
        const before = j > 0 ? at - stride : start + under * stride;
        const after = j < last ? at + stride : start + over * stride;
        const eRe = slope * sheared[at] * period * period;
        const eIm = slope * crossed[at] * period;
        const fRe = half * drift[at];
        const fIm = half * refraction[at] * period;
        const g = curve * spreading[at];
        const gapRe = re[after] - re[before];
        const gapIm = im[after] - im[before];
        line.re[j] = re[at] + (eRe + fRe) * gapRe - (eIm + fIm) * gapIm - g * (im[after] - 2 * im[at] + im[before]);
        line.im[j] = im[at] + (eRe + fRe) * gapIm + (eIm + fIm) * gapRe + g * (re[after] - 2 * re[at] + re[before]);
        lower.re[j] = fRe - eRe;
        lower.im[j] = fIm - eIm - g;
        upper.re[j] = eRe - fRe;
        upper.im[j] = eIm - fIm - g;
        diagonal.re[j] = 1;
        diagonal.im[j] = 2 * g;
      }
      solve();
      for (let j = 0, at = start; j < count; j++, at += stride) {
        re[at] = line.re[j];
        im[at] = line.im[j];
      }
    }
  };
}
