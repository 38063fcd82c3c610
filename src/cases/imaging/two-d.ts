import { DEGREE } from "../../core/axis.js";
import { type Complex, type ComplexArray, complexArray, multiplyEach, polar, setElement } from "../../core/complex.js";
import { fft, fftWavenumbers } from "../../fft/fft.js";
import { Correction } from "../../imaging/correction.js";
import { Extrapolator } from "../../imaging/extrapolator.js";
import { type Coefficients, DENOMINATORS } from "../../imaging/square-roots.js";
import { norm } from "../../numerics/krylov.js";
import { relativeDistance } from "../case.js";

const OMEGA = 2 * Math.PI * 20;

export function sampled(length: number, at: (index: number) => Complex): ComplexArray {
  const values = complexArray(length);
  for (let k = 0; k < length; k++) setElement(values, k, at(k));
  return values;
}

/** exp(i·depth·√A)·start for A = ∂²/∂x² + k² with a spectral derivative, by Chebyshev's series over the whole spectrum of A. */
function exactMarch(start: ComplexArray, squares: Float64Array, step: number, depth: number): ComplexArray {
  const [{ length }, terms] = [squares, 1500];
  const [plan, symbol] = [fft(length), { re: fftWavenumbers(length, step).map((k) => -k * k), im: new Float64Array(length) }];
  const [low, high] = [-((Math.PI / step) ** 2), 1.01 * Math.max(...squares)];
  const [middle, half] = [(low + high) / 2, (high - low) / 2];
  const series = sampled(8 * terms, (m) => {
    const value = middle + half * Math.cos((2 * Math.PI * m) / (8 * terms));
    return value > 0 ? polar(1, depth * Math.sqrt(value)) : polar(Math.exp(-depth * Math.sqrt(-value)), 0);
  });
  fft(8 * terms).inverse(series);
  const [sum, work] = [complexArray(length), complexArray(length)];
  let [before, present] = [complexArray(length), { re: start.re.slice(), im: start.im.slice() } as ComplexArray];
  for (let n = 0; n < terms; n++) {
    const twice = n === 0 ? 1 : 2;
    plan.forward(present, work);
    multiplyEach(work, symbol);
    plan.inverse(work);
    for (let k = 0; k < length; k++) {
      sum.re[k] += twice * (series.re[n] * present.re[k] - series.im[n] * present.im[k]);
      sum.im[k] += twice * (series.re[n] * present.im[k] + series.im[n] * present.re[k]);
      before.re[k] = (twice * (work.re[k] + (squares[k] - middle) * present.re[k])) / half - before.re[k];
      before.im[k] = (twice * (work.im[k] + (squares[k] - middle) * present.im[k])) / half - before.im[k];
    }
    [before, present] = [present, before];
  }
  return sum;
}

/** A beam at 20° through v = 2500 + 500·tanh(x/300), carried 500 m down. */
export function lateralGradientError(coefficients: Coefficients): number {
  const plane = { columns: 512, rows: 1, step: 5, verticalStep: 10 };
  const x = new Float64Array(512).map((_, i) => 5 * (i - 256));
  const slowness = x.map((each) => 1 / (2500 + 500 * Math.tanh(each / 300)));
  const field = sampled(512, (i) => polar(Math.exp(-(((x[i] - 300) / 200) ** 2)), (-OMEGA * x[i] * Math.sin(20 * DEGREE)) / 2880));
  const exact = exactMarch(field, slowness.map((each) => (OMEGA * each) ** 2), 5, 500);
  const extrapolator = new Extrapolator(plane, { first: 20, spacing: 1, count: 1 }, { method: "fourier-finite-difference", coefficients, referenceSpeed: 2000 }, x.map(() => 1));
  for (let n = 0; n < 50; n++) extrapolator.advance(slowness, [[field]]);
  return relativeDistance().error(field, exact);
}

/** The share of its norm that a beam keeps under the correction alone, as it heads for x = 0 at an angle (degrees). */
export function normLeft(angle: number, speedAt: (x: number) => number, referenceSpeed: number, matchedAngle?: number): number {
  const correction = new Correction({ columns: 400, rows: 1, step: 5, verticalStep: 5 }, matchedAngle);
  correction.setSlab(new Float64Array(400).map((_, i) => 1 / speedAt(5 * i)), referenceSpeed, DENOMINATORS["ristow-ruhl"]);
  const field = sampled(400, (i) => polar(Math.exp(-(((5 * i - 700) / 200) ** 2)), (-OMEGA * 5 * i * Math.sin(angle * DEGREE)) / 2000));
  const initial = norm(field);
  for (let n = 0; n < 300 / Math.tan(angle * DEGREE); n++) correction.apply(OMEGA, [field]);
  return norm(field) / initial;
}
