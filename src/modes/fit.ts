import { DECIBELS_PER_LOSS_TANGENT, type Material } from "../core/medium.js";

/** Samples of the medium in each cell, at Chebyshev's points. */
const POINTS = 8;

/** A polynomial in t, which runs from 0 to 1 across a cell, by rising power. */
export type Polynomial = number[];

export const valueOf = (polynomial: Polynomial, t: number): number => polynomial.reduceRight((sum, each) => sum * t + each, 0);
const derivativeOf = (polynomial: Polynomial): Polynomial => polynomial.slice(1).map((each, i) => each * (i + 1));

let table: number[][] | undefined;

/** Tₙ at each point. */
const cosines = (): number[][] =>
  (table ??= Array.from({ length: POINTS }, (_, n) => Array.from({ length: POINTS }, (_, i) => Math.cos((Math.PI * n * (i + 0.5)) / POINTS))));

/** The polynomial through values at the points, less its terms under `floor`, and the size of what it may lack. */
function interpolant(values: readonly number[], floor: number): [Polynomial, number] {
  if (values.every((value) => value === values[0])) return [[values[0]], 0];
  const series = cosines().map((row, n) => (row.reduce((sum, cosine, i) => sum + cosine * (values[i] - values[0]), 0) * (n ? 2 : 1)) / POINTS);
  let lacking = Math.abs(series[POINTS - 1]) + Math.abs(series[POINTS - 2]);
  let count = POINTS;
  for (; count > 1 && Math.abs(series[count - 1]) <= floor; count--) lacking += Math.abs(series[count - 1]);
  const polynomial = new Array<number>(count).fill(0);
  for (let n = 0; n < count; n++) {
    // The powers of t in Tₙ(2t − 1).
    for (let j = 0, term = (n % 2 ? -1 : 1) * series[n]; j <= n; j++) {
      polynomial[j] += term;
      term *= (-2 * (n * n - j * j)) / ((2 * j + 1) * (j + 1));
    }
  }
  polynomial[0] += values[0];
  return [polynomial, lacking];
}

const points = (): number[] => cosines()[1].map((cosine) => (1 + cosine) / 2);

/** s″/2 − s′²/4 at the points of a cell of thickness h, 1/m². */
function densityTerms(slope: Polynomial, h: number): number[] {
  const curvature = derivativeOf(slope);
  return points().map((t) => (valueOf(curvature, t) / 2 - valueOf(slope, t) ** 2 / 4) / (h * h));
}

/** A fluid between two z as polynomials. With p = u√ρ and s = ln ρ, its equation is u″ + (q − k²)u = 0. */
export interface FluidFit {
  readonly from: number;
  readonly to: number;
  /** q = (ω/c)² + s″/2 − s′²/4 with loss, 1/m². */
  readonly re: Polynomial;
  readonly im: Polynomial;
  /** s, and its slope per unit of t. */
  readonly logDensity: Polynomial;
  readonly logDensitySlope: Polynomial;
  /** How far q may be from the medium's, 1/m². */
  readonly residual: number;
}

/** Fits a fluid, dropping terms that change q by less than `floor` (1/m²). An infinite floor leaves a uniform cell. */
export function fitFluid(material: Material, angularFrequency: number, from: number, to: number, floor: number): FluidFit {
  const z = points().map((each) => from + each * (to - from));
  const k = z.map((each) => angularFrequency / material.soundSpeed(each));
  const loss = z.map((each) => material.attenuation(each) / DECIBELS_PER_LOSS_TANGENT);
  const [logDensity, densityError] = interpolant(z.map((each) => Math.log(material.density(each))), Math.max(1e-14, floor / k[0] ** 2));
  const logDensitySlope = derivativeOf(logDensity);
  const terms = densityTerms(logDensitySlope, to - from);
  const [re, reError] = interpolant(k.map((each, i) => each * each * (1 - loss[i] ** 2) + terms[i]), floor);
  const [im, imError] = interpolant(k.map((each, i) => 2 * each * each * loss[i]), floor);
  while (im.length < re.length) im.push(0);
  while (re.length < im.length) re.push(0);
  return { from, to, re, im, logDensity, logDensitySlope, residual: reError + imError + densityError * k[0] ** 2 };
}

/** How far a fit is from its fluid at z, as an error of q, 1/m². */
export function misfitAt({ from, to, re, im, logDensity, logDensitySlope }: FluidFit, material: Material, angularFrequency: number): (z: number) => number {
  const curvature = derivativeOf(logDensitySlope);
  return (z) => {
    const t = (z - from) / (to - from);
    const [squared, loss] = [(angularFrequency / material.soundSpeed(z)) ** 2, material.attenuation(z) / DECIBELS_PER_LOSS_TANGENT];
    const terms = (valueOf(curvature, t) / 2 - valueOf(logDensitySlope, t) ** 2 / 4) / (to - from) ** 2;
    const density = material.density.uniform ? 0 : Math.abs(valueOf(logDensity, t) - Math.log(material.density(z)));
    return Math.abs(valueOf(re, t) - terms - squared * (1 - loss * loss)) + Math.abs(valueOf(im, t) - 2 * squared * loss) + squared * density;
  };
}

/** The same polynomials over a part of their cell. */
export function restrictFit(fit: FluidFit, from: number, to: number): FluidFit {
  const [start, share] = [(from - fit.from) / (fit.to - fit.from), (to - from) / (fit.to - fit.from)];
  const restrict = (polynomial: Polynomial): Polynomial => {
    const shifted = polynomial.slice();
    for (let i = 0; i < shifted.length; i++) for (let j = shifted.length - 2; j >= i; j--) shifted[j] += start * shifted[j + 1];
    return shifted.map((each, j) => each * share ** j);
  };
  const logDensity = restrict(fit.logDensity);
  return { ...fit, from, to, re: restrict(fit.re), im: restrict(fit.im), logDensity, logDensitySlope: derivativeOf(logDensity) };
}

/** h² times the most by which q strays from its value at the middle of the cell. */
export function variationOf({ re, im, from, to }: FluidFit): number {
  const [middleRe, middleIm] = [valueOf(re, 0.5), valueOf(im, 0.5)];
  return (to - from) ** 2 * Math.max(...[0, 0.25, 0.75, 1].map((t) => Math.abs(valueOf(re, t) - middleRe) + Math.abs(valueOf(im, t) - middleIm)));
}

/** The fit at a frequency that is higher by a small share, with the same speeds and the same loss per wavelength. */
export function detunedFit(fit: FluidFit, detuning: number): FluidFit {
  const rise = detuning * (2 + detuning);
  const [terms] = interpolant(densityTerms(fit.logDensitySlope, fit.to - fit.from), 0);
  const length = Math.max(terms.length, fit.re.length);
  const re = Array.from({ length }, (_, j) => (fit.re[j] ?? 0) + rise * ((fit.re[j] ?? 0) - (terms[j] ?? 0)));
  return { ...fit, re, im: re.map((_, j) => (fit.im[j] ?? 0) * (1 + rise)) };
}
