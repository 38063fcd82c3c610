import { type ComplexArray, complexArray, elementAt, multiplyEach, scale, setElement, sqrt } from "../../core/complex.js";
import { taper } from "../../starters/pattern.js";
import type { Layout } from "./layout.js";
import { byLength, type Scheme } from "./line-stepper.js";
import type { SampledMedium } from "./medium.js";
import type { Response } from "./mirror.js";
import { freeStep, type OperatorPair, potential } from "./operators.js";

/**
 * The absorber's loss at each node, nepers per metre of range. A gentle square takes the grazing waves without reflecting them,
 * and a sixth power the steep ones, which cross it quickly. With a given peak it is a squared sine.
 */
export function absorberRates({ cells, spacing, extent, far, slope, accuracy, referenceWavenumber: k0 }: Layout, peak?: number): Float64Array {
  const thickness = cells * spacing - extent;
  const gentle = 200 / (k0 * thickness ** 2);
  const steep = (3.5 * slope * Math.log(30 / accuracy)) / thickness;
  return new Float64Array(cells + 1).map((_, node) => {
    const share = far === "open" ? Math.max(0, (node * spacing - extent) / thickness) : 0;
    return share === 0 ? 0 : peak === undefined ? gentle * share ** 2 + steep * share ** 6 : peak * (1 - taper(share, 0, 1));
  });
}

/** The free step, with a loss (nepers per metre of range) that rises to a peak over the outer quarter of the grid's wavenumbers. */
export function filteredStep(pair: OperatorPair, { spacing, referenceWavenumber: k0 }: Layout, length: number, peak?: number): Response {
  const nyquist = Math.PI / spacing;
  const loss = length * (peak ?? Math.min(nyquist, nyquist ** 2 / k0));
  const step = freeStep(pair, k0, length);
  return (squared) => scale(step(squared), Math.exp(-loss * (1 - taper(sqrt(squared).re, 0.75 * nyquist, nyquist)) ** 2));
}

/** k₀U at each node, 1/m, with the absorber in its imaginary part. */
export function phaseRates(pair: OperatorPair, k0: number, { excess, densityTerm }: SampledMedium, absorber: Float64Array): ComplexArray {
  const rates = complexArray(absorber.length);
  for (let node = 0; node < absorber.length; node++) {
    const { re, im } = potential(pair, elementAt(excess, node));
    setElement(rates, node, { re: k0 * (re - densityTerm[node] / 2), im: k0 * im - absorber[node] });
  }
  return rates;
}

/** exp(−i·rate·length) at each node. */
export function screenOf(rates: ComplexArray, length: number): ComplexArray {
  const screen = complexArray(rates.re.length);
  for (let node = 0; node < rates.re.length; node++) {
    const size = Math.exp(length * rates.im[node]);
    screen.re[node] = size * Math.cos(length * rates.re[node]);
    screen.im[node] = -size * Math.sin(length * rates.re[node]);
  }
  return screen;
}

/** A free step and then a phase screen or, to second order, a free step between two half screens. */
export function splitScheme(ratesOf: (medium: SampledMedium) => ComplexArray, free: Scheme["step"], order: number): Scheme {
  let screens: (length: number) => ComplexArray;
  return {
    setMedium(medium) {
      const rates = ratesOf(medium);
      screens = byLength((length) => screenOf(rates, length / order));
    },
    step(field, from, to) {
      const screen = screens(to - from);
      if (order === 2) multiplyEach(field, screen);
      free(field, from, to);
      multiplyEach(field, screen);
    },
  };
}

/** Follows each step of a scheme that has no absorber with the layout's own. */
export function withAbsorber(scheme: Scheme, layout: Layout): Scheme {
  const rates = { re: new Float64Array(layout.cells + 1), im: absorberRates(layout).map((rate) => -rate) };
  const screens = byLength((length) => screenOf(rates, length));
  return {
    ...scheme,
    step(field, from, to) {
      scheme.step(field, from, to);
      multiplyEach(field, screens(to - from));
    },
  };
}
