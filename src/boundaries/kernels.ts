// The kernels in range of non-local conditions, in closed form and by FFT.
import { type EvenAxis, expandAxis } from "../core/axis.js";
import { complexNumber, integer, oneOf, positive, record, refuse } from "../core/checks.js";
import {
  abs, add, type Complex, type ComplexArray, complex, complexArray, divide, elementAt, exp, I, multiply, ONE, polar, scale, setElement, sqrt, subtract, ZERO,
} from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import { chirpZ } from "../fft/trigonometric.js";
import { type Kernel, KERNELS } from "./non-local.js";
import { powerSeries } from "./power-series.js";

/** The settings of {@link halfSpaceKernel}. */
export interface HalfSpaceKernelOptions {
  /** Which equation gives the vertical wavenumber. */
  readonly kernel: Kernel;
  /** k₀, 1/m. */
  readonly referenceWavenumber: number;
  /** N = k/k₀ in the half-space. */
  readonly refraction: Complex | number;
}

/** Past a growth of e to this power, a convolution with the exact kernel is lost in its own cancellation. */
const MOST_GROWTH = 10;

/** The mean over θ of exp(i(a + b·cos θ))·(1 − c·cos θ), which is exp(ia)(J₀(b) − icJ₁(b)) and cannot overflow while that is finite. */
function besselMean(a: Complex, b: Complex, c: number): Complex {
  const count = integer("range in radians", Math.ceil(0.6 * abs(b) + 20), 1, 1e7);
  let sum = ZERO;
  for (let i = 0.5; i < count; i++) {
    const cosine = Math.cos((Math.PI * i) / count);
    sum = add(sum, scale(exp(multiply(I, add(a, scale(b, cosine)))), (1 - c * cosine) / count));
  }
  return sum;
}

/**
 * The inverse Laplace transform in range of 1/iγ for a fluid half-space, as a function of the lag in m (Brooke and Thomson
 * 2000, equations 38 to 40). Claerbout's kernel also has the impulse −iδ(t)/(k₀√(N² + 3)), which is left out.
 */
export function halfSpaceKernel(options: HalfSpaceKernelOptions): (range: number) => Complex {
  record("options", options, ["kernel", "referenceWavenumber", "refraction"]);
  const [kernel, k0] = [oneOf("kernel", options.kernel, KERNELS), positive("referenceWavenumber", options.referenceWavenumber, "1/m")];
  const refraction = complexNumber("refraction", options.refraction);
  const contrast = subtract(multiply(refraction, refraction), ONE);
  return (range) => {
    const phase = k0 * positive("range", range, "m");
    if (kernel === "tappert") return multiply(polar(-1 / Math.sqrt(2 * Math.PI * phase), Math.PI / 4), exp(multiply(complex(0, phase / 2), contrast)));
    if (kernel === "claerbout") {
      const kappa = add(contrast, complex(4));
      const [sum, difference] = [add(ONE, divide(contrast, kappa)), subtract(ONE, divide(contrast, kappa))];
      return multiply(scale(divide(difference, sqrt(kappa)), -1), besselMean(scale(sum, phase), scale(difference, phase), 1));
    }
    if (phase * refraction.im > MOST_GROWTH) {
      const expected = `at most ${brief(MOST_GROWTH / (k0 * refraction.im))} m. The boundary halfSpace() uses a form that does not grow`;
      throw new InputError("range", `${brief(range)} m, where the exact kernel of a lossy half-space has grown by e^${brief(phase * refraction.im, 2)}`, expected);
    }
    return multiply(complex(0, -1), besselMean(complex(-phase), scale(refraction, phase), 0));
  };
}

/** The settings of {@link windowedKernel}. */
export interface WindowedKernelOptions {
  /** k₀, 1/m. */
  readonly referenceWavenumber: number;
  /** The least and the greatest phase speed of the window, each divided by the reference speed. */
  readonly phaseSpeeds: readonly [number, number];
  /** The ranges wanted, m. */
  readonly ranges: EvenAxis;
  /** The cells of the window; by default enough that the transform's period is twice the last range, and at least 2048. */
  readonly cells?: number;
  /** By default `"cubic"`, which integrates the samples' cubic interpolant exactly. `"sum"` is the plain transform. */
  readonly rule?: "cubic" | "sum";
}

/** Coefficients of 1, t, t² and t³ in the Lagrange polynomials on the nodes −1, 0, 1 and 2. */
const CUBICS = [[0, -1 / 3, 1 / 2, -1 / 6], [1, -1 / 2, -1, 1 / 2], [0, 1, 1 / 2, -1 / 2], [0, -1 / 6, 0, 1 / 6]];

/** ∫ exp(iθt) times each of them over [0, 1], by the exponential's series. */
function cubicWeights(theta: number): Complex[] {
  const weights = CUBICS.map(() => ZERO);
  for (let n = 0, term = ONE; n < 50; term = multiply(term, complex(0, theta / ++n))) {
    CUBICS.forEach((cubic, m) => (weights[m] = add(weights[m], scale(term, cubic.reduce((sum, each, power) => sum + each / (n + power + 1), 0)))));
  }
  return weights;
}

/**
 * ∫ exp(isx)·f(s) ds over a window of s = (κ² − k₀²)/2k₀, on a contour shifted under the real axis so that one period
 * is damped a thousandfold (Mayfield 1994). It shows a kernel; cut to a window, it is unstable in a march.
 */
export function windowedKernel(f: (s: Complex) => Complex, options: WindowedKernelOptions): ComplexArray {
  const { phaseSpeeds, rule = "cubic" } = record("options", options, ["referenceWavenumber", "phaseSpeeds", "ranges", "cells", "rule"]);
  if (typeof f !== "function") refuse("f", f, "a function of a complex wavenumber");
  const k0 = positive("referenceWavenumber", options.referenceWavenumber, "1/m");
  const [high, low] = [0, 1].map((i) => (k0 * (positive(`phaseSpeeds[${i}]`, phaseSpeeds?.[i]) ** -2 - 1)) / 2);
  if (low >= high) refuse("phaseSpeeds[1]", phaseSpeeds[1], "more than the first");
  const ranges = expandAxis("ranges", record("ranges", options.ranges, ["from", "to", "step"]), defaultLimits);
  const periods = (Math.max(options.ranges.from, options.ranges.to) * (high - low)) / (2 * Math.PI);
  const cells = integer("cells", options.cells ?? Math.max(2048, Math.ceil(2 * periods)), Math.max(4, Math.ceil(periods)), 1e7);
  const [spacing, shift] = [(high - low) / cells, (3 * Math.LN10 * (high - low)) / (2 * Math.PI * (cells - 1))];
  const sample = (j: number): Complex => complexNumber("f", f(complex(low + j * spacing, -shift)));
  const [samples, sums] = [complexArray(cells), complexArray(ranges.length)];
  for (let j = 0; j < cells; j++) setElement(samples, j, sample(j));
  const turns = -spacing / (2 * Math.PI);
  chirpZ(cells, { from: turns * ranges[0], step: turns * ((ranges[1] ?? 0) - ranges[0]), count: ranges.length })(samples, sums);
  const isCubic = oneOf("rule", rule, ["cubic", "sum"]) === "cubic";
  ranges.forEach((range, i) => {
    const theta = spacing * range;
    const ends = (j: number): Complex => subtract(multiply(sample(j + cells), polar(1, theta * (j + cells))), multiply(sample(j), polar(1, theta * j)));
    // The sum over the samples m to m + cells − 1 differs from the transform only at its ends.
    const plain = elementAt(sums, i);
    const shifted = [subtract(plain, ends(-1)), plain, add(plain, ends(0)), add(add(plain, ends(0)), ends(1))];
    const integral = isCubic ? cubicWeights(theta).reduce((sum, weight, m) => add(sum, multiply(multiply(weight, polar(1, theta * (1 - m))), shifted[m])), ZERO) : plain;
    setElement(sums, i, multiply(integral, polar(spacing * Math.exp(shift * range), low * range)));
  });
  return sums;
}

/**
 * The weights of a convolution in range whose Laplace transform is `transform`, for a Crank–Nicolson march of `count`
 * steps (Lubich 1988). They keep the sign of the transform's real part, so a passive boundary stays stable.
 */
export function convolutionWeights(transform: (s: Complex) => Complex, rangeStep: number, count: number): ComplexArray {
  if (typeof transform !== "function") refuse("transform", transform, "a function of the Laplace variable");
  const rate = 2 / positive("rangeStep", rangeStep, "m");
  return powerSeries((zeta) => [complexNumber("transform", transform(scale(divide(subtract(ONE, zeta), add(ONE, zeta)), rate)))], integer("count", count, 1, 1e7))[0];
}
