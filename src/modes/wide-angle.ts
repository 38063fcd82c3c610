// Modes in a wind u, with (ω − ku)/c in place of ω/(c + u). The equation is then quadratic in k. Over a narrow window of
// phase speeds about C = ω/k₀, k ≈ (k² + k₀²)/2k₀ turns it into ρ(p′/ρ)′ + (A − wk²)p = 0, with A = (ω/c)²(1 − u/C) and
// w = 1 + u(C − u)/c². In the coordinate ∫√w dz that is a still fluid of density ρ/√w, which the one eigensolver takes.
import { evenlySpaced } from "../core/axis.js";
import { abs, type Complex, multiply, scale } from "../core/complex.js";
import type { Warning } from "../core/errors.js";
import type { Column, Flow, Material, Profile } from "../core/medium.js";
import { constant, withKnots } from "../profiles/basic.js";
import { mergeKnots } from "../profiles/blend.js";
import { interpolate } from "../profiles/table.js";
import { boundsOf } from "./bounds.js";
import { type Modes, ModeSet, type ModeSetOptions, tabulateShapes } from "./mode-set.js";
import { cutOffSquare } from "./spectrum.js";

/** Windows overlap by this share of their half-width, so that they can part where no mode is near. */
const OVERLAP = 0.2;
/** Narrower windows than this share of k would cost more than they gain. */
const NARROWEST = 1e-3;
/** The smoothing of a first, rough search, which shows which narrow windows are empty. */
const SURVEY = 1e-4;

/** The still fluid that stands for a moving one near a phase speed (m/s), and its coordinate at each height (m). */
function stillEquivalent(column: Column, { soundSpeed, wind }: Flow, heights: readonly number[], speed: number): [Column, (z: number) => number] {
  const { to: top, material } = column.layers[0];
  const stretch = (z: number): number => Math.sqrt(1 + (wind(z) * (speed - wind(z))) / soundSpeed(z) ** 2);
  const knots = [0];
  for (let i = 1; i < heights.length; i++) {
    const [middle, half] = [(heights[i] + heights[i - 1]) / 2, (heights[i] - heights[i - 1]) / 2];
    knots.push(knots[i - 1] + half * (stretch(middle - half / Math.sqrt(3)) + stretch(middle + half / Math.sqrt(3))));
  }
  const extent = knots[knots.length - 1];
  const [heightAt, forward] = [interpolate(knots, heights, "monotone-cubic"), interpolate(heights, knots, "monotone-cubic")];
  const mapped = (value: (z: number) => number): Profile => withKnots((at) => value(heightAt(at)), knots);
  const still: Material = {
    soundSpeed: mapped((z) => (soundSpeed(z) * stretch(z)) / Math.sqrt(Math.max(0.01, 1 - wind(z) / speed))),
    density: mapped((z) => material.density(z) / stretch(z)),
    attenuation: mapped((z) => (material.attenuation(z) * soundSpeed(z)) / material.soundSpeed(z)),
  };
  const above = { soundSpeed: constant(still.soundSpeed(extent)), density: constant(still.density(extent)), attenuation: constant(still.attenuation(extent)) };
  const near = typeof column.near === "string" ? column.near : { impedance: scale(column.near.impedance, (stretch(0) * material.soundSpeed(0)) / still.soundSpeed(0)) };
  const layers = [{ from: 0, to: extent, material: still }, { from: extent, to: Infinity, material: above }].slice(0, column.layers.length);
  return [{ angularFrequency: column.angularFrequency, layers, near, far: column.far }, (z) => forward(z) + Math.max(0, z - top) * stretch(top)];
}

/** The place between two bounds that is furthest from any of the values. */
function widestGap(values: readonly number[], low: number, high: number): number {
  const clearance = (place: number): number => values.reduce((least, value) => Math.min(least, Math.abs(value - place)), Infinity);
  return evenlySpaced(low, high, 33).reduce((best, place) => (clearance(place) > clearance(best) ? place : best));
}

/** The modes of one window. */
interface Window {
  readonly set: ModeSet;
  readonly centre: number;
  readonly coordinate: (z: number) => number;
}

/** The wide-angle, high-Mach modes of ncpaprop's WMod. Shapes have ∫wψ²/ρ dz = 1, as the residues of the Green's function ask. */
class WideAngleModes implements Modes {
  readonly stack: Modes["stack"];
  readonly wavenumbers: Complex[] = [];
  readonly lowest: number;
  readonly #windows: Window[] = [];
  /** For each mode, its window and its index there. */
  readonly #places: [window: number, index: number][] = [];
  readonly #mach: number;

  constructor(column: Column, flow: Flow, options: ModeSetOptions) {
    const { angularFrequency, layers: [{ to: top, material }] } = column;
    const { phaseSpeeds = {}, leaky, smoothing = options.accuracy } = options;
    const heights = mergeKnots(evenlySpaced(0, top, 9), (material.soundSpeed.knots ?? []).filter((z) => z > 0 && z < top))
      .flatMap((z, i, all) => (i === 0 ? z : evenlySpaced(all[i - 1], z, 1 + Math.ceil((400 * (z - all[i - 1])) / top)).slice(1)));
    const bounds = boundsOf(column);
    this.#mach = heights.reduce((most, z) => Math.max(most, Math.abs(flow.wind(z)) / flow.soundSpeed(z)), 0);
    // Steep leaky modes are sought only down to a third of the largest k, where the linear form still holds.
    this.lowest = Math.max((angularFrequency / (phaseSpeeds.to ?? Infinity)) ** 2, leaky ? 0 : cutOffSquare(column, bounds), bounds.fluid / 9);
    // What is neglected moves k by the share (Mach number)·δ²/2 at the edge of a window of half-width δ.
    const half = Math.min(0.05, Math.max(NARROWEST, 0.35 * Math.sqrt(smoothing / this.#mach)));
    const last = Math.sqrt(this.lowest);
    const surveyed = half < 3 * NARROWEST && smoothing < SURVEY / 10 && new WideAngleModes(column, flow, { ...options, accuracy: 1e-7, smoothing: SURVEY, mostModes: undefined });
    const places = surveyed ? surveyed.wavenumbers.map((k) => Math.sqrt(multiply(k, k).re)) : undefined;
    let slabs: Modes["stack"]["slabs"] = [];
    for (let upper = Math.min(angularFrequency / (phaseSpeeds.from ?? 0), Math.sqrt(bounds.slowest)), spare = 0; upper > last; spare = OVERLAP * half) {
      const [centre, edge] = [upper * (1 - half), upper * (1 - 2 * half)];
      const isLast = edge * (1 - 2 * OVERLAP * half) <= last;
      if (places && spare > 0 && !isLast && !places.some((k) => Math.abs(k / centre - 1) < half * (1 + 2 * OVERLAP) + 3 * SURVEY)) {
        upper = edge;
        continue;
      }
      const window = { from: angularFrequency / (upper * (1 + spare)), to: angularFrequency / (isLast ? last : edge * (1 - 2 * OVERLAP * half)) };
      const [still, coordinate] = stillEquivalent(column, flow, heights, angularFrequency / centre);
      const set = new ModeSet(still, { ...options, phaseSpeeds: window, mostModes: undefined, seeds: undefined });
      const reals = set.wavenumbers.map((k) => Math.sqrt(multiply(k, k).re));
      const lower = isLast ? 0 : widestGap(reals, edge * (1 - OVERLAP * half), edge * (1 + OVERLAP * half));
      reals.forEach((k, index) => k > lower && (k <= upper || spare === 0) && this.#places.push([this.#windows.length, index]));
      this.#windows.push({ set, centre, coordinate });
      [upper, slabs] = [lower, set.stack.slabs];
    }
    const wavenumberOf = ([window, index]: [number, number]): Complex => this.#windows[window].set.wavenumbers[index];
    this.#places.sort((a, b) => wavenumberOf(b).re - wavenumberOf(a).re).splice(options.mostModes ?? Infinity);
    this.wavenumbers = this.#places.map(wavenumberOf);
    this.stack = { column, slabs, chain: this.#windows[0]?.set.stack.chain };
  }

  get count(): number {
    return this.#places.length;
  }

  reader(z: number): (index: number) => Complex {
    const readers: ((index: number) => Complex)[] = [];
    return (mode) => {
      const [window, index] = this.#places[mode];
      const { set, coordinate } = this.#windows[window];
      return (readers[window] ??= set.reader(coordinate(z)))(index);
    };
  }

  shapesAt(z: ArrayLike<number>): ReturnType<Modes["shapesAt"]> {
    return tabulateShapes(this, z);
  }

  groupSpeed(mode: number): number {
    const [window, index] = this.#places[mode];
    return this.#windows[window].set.groupSpeed(index);
  }

  error(mode: number): number {
    const [window, index] = this.#places[mode];
    const [{ set, centre }, k] = [this.#windows[window], this.wavenumbers[mode]];
    return set.error(index) + (this.#mach * abs({ re: k.re - centre, im: k.im }) ** 2) / centre;
  }

  isLeaky(mode: number): boolean {
    const [window, index] = this.#places[mode];
    return this.#windows[window].set.isLeaky(index);
  }

  warnings(): Warning[] {
    return [];
  }
}

/** The modes of a column, by the wide-angle equation if that is asked for and there is wind. */
export function modesOf(column: Column, options: ModeSetOptions): Modes {
  const { flow } = column;
  const isStill = !flow || (flow.wind.uniform && flow.wind(0) === 0);
  return options.wideAngle && !isStill ? new WideAngleModes(column, flow, options) : new ModeSet(column, options);
}
