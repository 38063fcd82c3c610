import { type Complex, complex, divide, exp, multiply, sqrt } from "../core/complex.js";
import { type Column, type End, wavenumberOf } from "../core/medium.js";

/** A bundle of plane waves in one column. Rays serve only to plan a grid: no result is computed from them. */
export interface Ray {
  /** Horizontal wavenumber κ, 1/m. */
  readonly wavenumber: number;
  /** The bundle's share of a point source's power, not normalised. */
  readonly power: number;
  /** The mean of k² − κ² over the part of the carrying fluid that it reaches, 1/m². */
  readonly verticalSquared: number;
  /** The range of one cycle down and up, m. */
  readonly cycle: number;
  /** The logarithm of the amplitude that is left after one cycle. */
  readonly survival: number;
}

const RAYS = 64;
const SAMPLES = 24;

let directions: { cosine: number; power: number }[] | undefined;

/** Spaced more closely near the horizontal, where long ranges are decided. */
function listDirections(): NonNullable<typeof directions> {
  const angle = (i: number): number => (Math.PI / 2) * (i / RAYS) ** 1.5;
  return Array.from({ length: RAYS }, (_, i) => ({ cosine: Math.cos(angle(i + 0.5)), power: angle(i + 1) - angle(i) }));
}

interface Sublayer {
  readonly squared: Complex;
  readonly density: number;
  readonly thickness: number;
}

/** The layers as uniform slices, from the far end up to the face of the carrying fluid. */
function sublayers({ layers, angularFrequency }: Column): Sublayer[] {
  const slices = layers.flatMap(({ from, to, material }, index) => {
    const thickness = to - from;
    const count = index === 0 || thickness === Infinity || material.soundSpeed.uniform ? 1 : 8;
    return Array.from({ length: thickness > 0 || index === 0 ? count : 0 }, (_, i) => {
      const z = index === 0 ? to : thickness < Infinity ? from + ((i + 0.5) * thickness) / count : from;
      const k = wavenumberOf(material, angularFrequency, z);
      return { squared: multiply(k, k), density: material.density(z), thickness: index > 0 && thickness < Infinity ? thickness / count : 0 };
    });
  });
  return slices.reverse();
}

/** |R| of a plane wave at the far face of the carrying fluid. A closed end is taken to lose nothing. */
function reflection(slices: readonly Sublayer[], far: End, wavenumber: number): number {
  let re = far === "open" ? 0 : far === "pressure-release" ? -1 : 1, im = 0, beyondRe = NaN, beyondIm = NaN;
  for (const { squared, density, thickness } of slices) {
    const vertical = sqrt(complex(squared.re - wavenumber ** 2, squared.im));
    const ownRe = vertical.re / density, ownIm = vertical.im / density;
    if (!Number.isNaN(beyondRe)) {
      // With admittances Y here and B beyond, R ← (Y − B + (Y + B)R)/(Y + B + (Y − B)R).
      const sumRe = ownRe + beyondRe, sumIm = ownIm + beyondIm, gapRe = ownRe - beyondRe, gapIm = ownIm - beyondIm;
      ({ re, im } = divide(
        complex(gapRe + sumRe * re - sumIm * im, gapIm + sumRe * im + sumIm * re),
        complex(sumRe + gapRe * re - gapIm * im, sumIm + gapRe * im + gapIm * re),
      ));
    }
    if (thickness > 0) ({ re, im } = multiply(complex(re, im), exp(complex(-2 * thickness * vertical.im, 2 * thickness * vertical.re))));
    beyondRe = ownRe;
    beyondIm = ownIm;
  }
  const size = Math.sqrt(re * re + im * im);
  return size < 1 ? Math.max(size, 1e-6) : 1;
}

/**
 * Rays from the horizontal to the vertical. `flattest` is the largest κ that both source and receivers take part in,
 * and `reach` the largest z of either.
 */
export function rayFan(column: Column, flattest: number, reach: number): Ray[] {
  const { to, material } = column.layers[0];
  const slices = sublayers(column);
  const squares: number[] = [];
  for (let i = 0.5; i < SAMPLES; i++) squares.push((column.angularFrequency / material.soundSpeed((i * to) / SAMPLES)) ** 2);
  const largest = Math.min(flattest, Math.sqrt(Math.max(...squares)));
  const thickness = Math.max(to, reach, Math.PI / largest);
  squares.sort((a, b) => b - a);
  const rays: Ray[] = [];
  let [total, reached] = [0, 0];
  for (const { cosine, power } of (directions ??= listDirections())) {
    const wavenumber = largest * cosine;
    while (reached < SAMPLES && squares[reached] > wavenumber ** 2) total += squares[reached++];
    const sum = total - reached * wavenumber ** 2;
    const meetsFarFace = slices[slices.length - 1].squared.re > wavenumber ** 2;
    rays.push({
      wavenumber,
      power,
      verticalSquared: sum / reached,
      cycle: (2 * thickness * wavenumber) / Math.sqrt(sum / reached),
      survival: meetsFarFace ? Math.log(reflection(slices, column.far, wavenumber)) : 0,
    });
  }
  return rays;
}

/** The power of each ray that is left after `distance` (m), as shares that sum to 1. */
export function survivingPower(rays: readonly Ray[], distance: number): number[] {
  // A ray that starts upwards from near the far face covers most of a cycle before it first loses anything.
  const shares = rays.map(({ cycle, survival }) => 2 * survival * Math.max(0, distance / cycle - 0.75));
  let [largest, total] = [-Infinity, 0];
  for (let i = 0; i < shares.length; i++) largest = Math.max(largest, shares[i]);
  for (let i = 0; i < shares.length; i++) total += shares[i] = shares[i] < largest - 60 ? 0 : rays[i].power * Math.exp(shares[i] - largest);
  for (let i = 0; i < shares.length; i++) shares[i] /= total;
  return shares;
}
