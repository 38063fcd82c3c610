import { nonNegative, positive, record, refuse, within } from "../core/checks.js";
import { defaultLimits, enforce } from "../core/limits.js";
import { fastLength } from "../fft/fft.js";
import { randomField } from "../fft/random-field.js";
import { interpolatePeriodic } from "../numerics/lagrange.js";

/** The size of an interface's roughness. */
export interface RoughnessScales {
  /** The root-mean-square displacement σ of the whole spectrum, m. */
  readonly rmsHeight: number;
  /** The correlation length L, m. */
  readonly correlationLength: number;
}

/** The settings of {@link roughness}. */
export interface RoughnessOptions extends RoughnessScales {
  /** The exponent β of the two-dimensional spectrum, above 2. */
  readonly exponent: number;
  /** The range to cover, m. Somewhat beyond it, the interface repeats. */
  readonly length: number;
  /** The same seed and settings give the same interface. */
  readonly seed: number;
  /** The shortest wavelength that is kept, m; by default the correlation length. */
  readonly shortest?: number;
  /** The longest, m, such as the spacing of the soundings that already hold the longer ones; by default all. */
  readonly longest?: number;
}

/** ∫(1 + t²)^((1 − β)/2) dt over all t. With t = sinh u the trapezoid rule converges geometrically. */
function powerLawIntegral(exponent: number): number {
  const step = 0.05;
  let sum = 1;
  for (let i = 1; i <= 400; i++) sum += 2 * Math.cosh(i * step) ** (2 - exponent);
  const ratio = Math.exp((2 - exponent) * step);
  return step * (sum + (2 * Math.cosh(400 * step) ** (2 - exponent) * ratio) / (1 - ratio));
}

/**
 * A seeded displacement (m) along a path, to add to a depth or a thickness or to use as a rough surface.
 * Its spectrum is γσ²L(1 + L²k²)^((1 − β)/2) (Smith and Tappert 1993, eq. 4.8), between the two wavelengths.
 */
export function roughness(options: RoughnessOptions): (range: number) => number {
  const keys = ["rmsHeight", "correlationLength", "exponent", "length", "seed", "shortest", "longest"];
  const { rmsHeight, correlationLength: scale, exponent, length, seed, shortest = scale, longest = Infinity } = record("roughness", options, keys);
  const variance = nonNegative("roughness.rmsHeight", rmsHeight, "m") ** 2;
  positive("roughness.correlationLength", scale, "m");
  const level = (variance * scale) / powerLawIntegral(within("roughness.exponent", exponent, 2.001, 50));
  const spacing = positive("roughness.shortest", shortest, "m") / 8;
  if (!(longest > shortest)) refuse("roughness.longest", longest, `a wavelength above the shortest, ${shortest} m`);
  const count = (positive("roughness.length", length, "m") + 10 * scale) / spacing;
  enforce(defaultLimits, "points", count, "samples of roughness");
  const isKept = (k: number): boolean => k <= (2 * Math.PI) / shortest && k >= (2 * Math.PI) / longest;
  const spectrum = (k: number): number => (isKept(Math.abs(k)) ? level * (1 + (scale * k) ** 2) ** ((1 - exponent) / 2) : 0);
  const samples = randomField({ shape: [fastLength(count + 16)], spacing: [spacing], spectrum, seed });
  return (range) => interpolatePeriodic(samples, range / spacing, 12);
}

const GRAVITY = 9.80665;

/** The waves that a wind (m/s) raises: σ = U²/10g and L = 20σ (Smith and Tappert 1993, eqs. 4.30 and 4.31). */
export function windWaves(windSpeed: number): RoughnessScales {
  const rmsHeight = within("windSpeed", windSpeed, 0.1, 100, "m/s") ** 2 / (10 * GRAVITY);
  return { rmsHeight, correlationLength: 20 * rmsHeight };
}

/** The settings of {@link bubbleDisplacement}. */
export interface BubbleLayer {
  /** The share of the volume that is air at the surface. */
  readonly voidFraction: number;
  /** The depth over which that falls by a factor e, m. */
  readonly decayDepth: number;
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Speed of the water without bubbles, m/s; by default 1500. */
  readonly soundSpeed?: number;
}

/**
 * The displacement (m) of the surface that acts as a thin layer of bubbles does: −2k²∫z²n_b dz (Smith and Tappert 1993, eq. 4.50).
 * Its constant is Wood's, n_b = Vρc²/2P, for isothermal bubbles far under resonance at one atmosphere. It needs |η| ≪ decayDepth ≪ λ.
 */
export function bubbleDisplacement(layer: BubbleLayer): number {
  const { voidFraction, decayDepth, frequency, soundSpeed = 1500 } = record("bubbles", layer, ["voidFraction", "decayDepth", "frequency", "soundSpeed"]);
  const k = (2 * Math.PI * positive("bubbles.frequency", frequency, "Hz")) / positive("bubbles.soundSpeed", soundSpeed, "m/s");
  const index = (within("bubbles.voidFraction", voidFraction, 0, 0.01) * 1000 * soundSpeed ** 2) / (2 * 101325);
  return -4 * k * k * index * positive("bubbles.decayDepth", decayDepth, "m") ** 3;
}
