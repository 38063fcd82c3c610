import { add, type ComplexArray, complex, multiply, scale, sqrt } from "../../core/complex.js";
import { farHankel } from "../../numerics/hankel.js";
import type { Response } from "../../propagators/fourier/mirror.js";
import { freeStep } from "../../propagators/fourier/operators.js";
import { withDiscreteWavenumber } from "../../propagators/wavelet/wavelet.js";
import { taper } from "../../starters/pattern.js";
import { relativeDistance } from "../case.js";
import { sampled } from "../spectral-pade/lines.js";

// The set-up of Zhou, Douvenot and Chabory (2020): 300 MHz, a waist of 5 m at 50 m behind the start, and a node every metre.

/** 1/m. */
export const K = (2 * Math.PI * 300e6) / 299792458;

/** The thresholds of their section 5.2. */
export const GROUND_THRESHOLDS = { matrix: 2e-5, signal: 4.47e-4 } as const;

/** The envelope of the complex source at a height (m), on `points` nodes at a range (m). */
export function complexSource(points: number, height: number, range = 0): ComplexArray {
  const offset = (K * 5 ** 2) / 2;
  const along = complex(range + 50, -offset);
  return sampled(points, (z) => farHankel(scale(sqrt(add(multiply(along, along), complex((z - height) ** 2))), K), complex(-K * offset, -K * range)));
}

export const exactStep = (length: number): Response => freeStep("wide-angle", K, length);
export const discreteStep = (length: number): Response => withDiscreteWavenumber(exactStep(length), 1);

/** A Hann window over the upper half of the nodes. */
export const hannWindow = (nodes: number): ComplexArray => sampled(nodes, (z) => complex(taper(z, nodes / 2, nodes - 1)));

/** 20 log₁₀ of the relative L2 distance. */
export const errorLevel = (field: ComplexArray, reference: ComplexArray): number => 20 * Math.log10(Math.max(1e-20, relativeDistance().error(field, reference)));
