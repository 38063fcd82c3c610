import { type ComplexArray, complex, complexArray, elementAt, multiply, multiplyEach, polar, scale, setElement, ZERO } from "../../core/complex.js";
import { fft, type FftOptions, fftWavenumbers } from "../../fft/fft.js";
import { interpolatePeriodic } from "../../numerics/lagrange.js";
import type { Layout } from "./layout.js";
import { byLength, type Scheme } from "./line-stepper.js";
import type { SampledMedium } from "./medium.js";
import { lineFilter, type Response } from "./mirror.js";
import { screenOf } from "./screens.js";

/** The depth η (m) of the sea surface at a range (m). */
export type Displacement = (range: number) => number;

/**
 * A displacement much smaller than the length L (m), as the potential ηδ″(z)/2k₀² with δ″ a Gaussian of width L
 * (Smith and Tappert 1993, eqs. 4.20 and 4.27 to 4.29). Its relative error is about 0.8|η|/L.
 */
export function withSurfacePotential(scheme: Scheme, { cells, spacing, referenceWavenumber: k0 }: Layout, displacement: Displacement, width: number): Scheme {
  const rates = complexArray(Math.min(cells + 1, Math.ceil((6 * width) / spacing)));
  rates.re.forEach((_, node) => (rates.re[node] = (2 * Math.exp(-(((node * spacing) / width) ** 2))) / (k0 * Math.sqrt(Math.PI) * width ** 3)));
  return {
    ...scheme,
    step(field, from, to) {
      const screen = screenOf(rates, (displacement((from + to) / 2) * (to - from)) / 2);
      multiplyEach(field, screen, rates.re.length);
      scheme.step(field, from, to);
      multiplyEach(field, screen, rates.re.length);
    },
  };
}

/**
 * The surface at its true depth (Smith and Tappert 1993, eqs. 4.35 to 4.40). Before each step the image is rebuilt by reflection
 * about η, tilted by twice the slope; within the step, the curvature bends it. The scheme keeps the whole line, since the water may rise above z = 0.
 */
export function exactSurfaceScheme(
  { cells, spacing, referenceWavenumber: k0 }: Layout,
  displacement: Displacement,
  ratesOf: (medium: SampledMedium) => ComplexArray,
  free: (length: number) => Response,
  options: FftOptions,
): Scheme {
  const points = 2 * cells;
  const [plan, wavenumbers] = [fft(points, options), fftWavenumbers(points, spacing)];
  const [line, image, lineRates] = [complexArray(points), complexArray(points), complexArray(points)];
  const depths = wavenumbers.map((_, j) => spacing * (j < cells ? j : j - points));
  const filters = byLength((length) => lineFilter(points, spacing, free(length), options));
  let [rates, amplitude]: [ComplexArray, Float64Array] = [line, depths];
  let surface = 0;

  /** η and its first two derivatives, by differences that reach no range below 0. */
  function shapeAt(range: number): [number, number, number] {
    const gap = 0.02 / k0;
    const centre = Math.max(range, gap);
    const [before, middle, after] = [displacement(centre - gap), displacement(centre), displacement(centre + gap)];
    const curvature = (before - 2 * middle + after) / gap ** 2;
    return [displacement(range), (after - before) / (2 * gap) + curvature * (range - centre), curvature];
  }

  function rebuildImage(depth: number, slope: number): void {
    plan.forward(line, image);
    for (let j = 0; j < points; j++) setElement(image, j, multiply(elementAt(image, j), polar(1 / points, 2 * wavenumbers[j] * depth)));
    plan.forward(image); // A second forward transform reverses z, which leaves ψ(2η − z).
    for (let j = 0; j < points; j++) if (depths[j] < depth) setElement(line, j, multiply(elementAt(image, j), polar(-1, 2 * k0 * slope * (depths[j] - depth))));
  }

  function screen(depth: number, curvature: number, length: number): void {
    for (let j = 0; j < points; j++) {
      const above = Math.max(0, depth - depths[j]);
      const position = Math.min(cells - 1e-9, Math.max(0, depths[j] + 2 * above) / spacing);
      const node = Math.floor(position);
      lineRates.re[j] = rates.re[node] + (position - node) * (rates.re[node + 1] - rates.re[node]) + 2 * k0 * above * curvature;
      lineRates.im[j] = rates.im[node] + (position - node) * (rates.im[node + 1] - rates.im[node]);
    }
    multiplyEach(line, screenOf(lineRates, length));
  }

  return {
    setMedium: (medium) => void ([rates, amplitude] = [ratesOf(medium), medium.amplitude]),
    step(field, from, to) {
      for (let j = 0; from === 0 && j < cells; j++) setElement(line, j, elementAt(field, j));
      const [start, end] = [shapeAt(from), shapeAt(to)];
      // Where the water rises above z = 0 the starter has no values, so its continuation is taken as odd.
      for (let j = 1; from === 0 && j < cells; j++) setElement(line, points - j, scale(elementAt(field, j), -1));
      rebuildImage(start[0], start[1]);
      screen(start[0], start[2], (to - from) / 2);
      filters(to - from)(line);
      screen((surface = end[0]), end[2], (to - from) / 2);
    },
    at(z) {
      const value = complex(interpolatePeriodic(line.re, z / spacing, 16), interpolatePeriodic(line.im, z / spacing, 16));
      return z < surface ? ZERO : scale(value, amplitude[Math.round(z / spacing)]);
    },
  };
}
