import { type Complex, type ComplexArray, complexArray, polar, setElement } from "../core/complex.js";
import { fastLength, fft } from "../fft/fft.js";

/** Samples for each coefficient, and the weight with which later coefficients alias into it. Round-off grows by 10⁴. */
const [OVERSAMPLING, ALIASING] = [3, 1e-12];

/**
 * The first `count` Taylor coefficients of several functions that are analytic in the unit disc: the inverse Z-transform,
 * by an FFT on a circle just inside it. `evaluate` is called at neighbouring points in turn, from the positive real axis.
 */
export function powerSeries(evaluate: (zeta: Complex) => readonly Complex[], count: number): ComplexArray[] {
  const plan = fft(fastLength(OVERSAMPLING * Math.max(count, 16)));
  const radius = ALIASING ** (1 / plan.length);
  const samples: ComplexArray[] = [];
  for (let i = 0; i < plan.length; i++) {
    evaluate(polar(radius, (2 * Math.PI * i) / plan.length)).forEach((value, k) => setElement((samples[k] ??= complexArray(plan.length)), i, value));
  }
  const factors = new Float64Array(count).map((_, n) => radius ** -n / plan.length);
  return samples.map((each) => {
    plan.forward(each);
    return { re: factors.map((factor, n) => factor * each.re[n]), im: factors.map((factor, n) => factor * each.im[n]) };
  });
}
