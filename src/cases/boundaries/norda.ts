// NORDA's case 3 and its variants, with the sum of their exact modes as the oracle.
import { add, type Complex, type ComplexArray, complex, divide, I, multiply, ONE, scale, sqrt, subtract, ZERO } from "../../core/complex.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../../core/medium.js";
import type { FieldOptions } from "../../field/options.js";
import { pressureField } from "../../field/pressure-field.js";
import { lossOf } from "../../field/result.js";
import { hankelH0 } from "../../numerics/hankel.js";
import { secantRoot } from "../../numerics/roots.js";
import { cosine, sine, square } from "../../numerics/trigonometry.js";
import { ocean } from "../../ocean/ocean.js";
import { type Measure, pressureOf } from "../case.js";
import { tabulate } from "../ocean/cases.js";

/** 100 m of water at 1500 m/s, over a half-space. */
export interface Pekeris {
  readonly frequency: number;
  readonly seabed: { soundSpeed: number; density: number; attenuation?: number; shearSpeed?: number; shearAttenuation?: number };
  readonly rmsHeight?: number;
  /** First guesses at the modes, m/s; by default they follow from the trapped modes of the lossless fluid. */
  readonly phaseSpeeds?: readonly number[];
}

export const NORDA: Pekeris = { frequency: 250, seabed: { soundSpeed: 1590, density: 1200, attenuation: 0.5 } };
const DEPTH = 100;

/** A mode: its wavenumber, its shape in the water, and ∫φ²/ρ dz. */
interface PekerisMode {
  readonly wavenumber: Complex;
  readonly shape: (z: number) => Complex;
  readonly norm: Complex;
}

/** The zeros of F = φ′(H) + ηφ(H)/ρ′, where φ = sin γz + iσ²γ²·cos γz and ρ′ is the density, or a solid's equivalent. */
export function pekerisModes({ frequency, seabed, rmsHeight = 0, phaseSpeeds }: Pekeris): PekerisMode[] {
  const omega = 2 * Math.PI * frequency;
  const squaredOf = (speed: number, loss = 0): Complex => square(scale(complex(1, loss / DECIBELS_PER_LOSS_TANGENT), omega / speed));
  const [water, bottom] = [squaredOf(1500), squaredOf(seabed.soundSpeed, seabed.attenuation)];
  const shapeAt = (k: Complex, z: number): [value: Complex, slope: Complex] => {
    const gamma = sqrt(subtract(water, square(k)));
    const [a, sin, cos] = [multiply(complex(0, rmsHeight ** 2), square(gamma)), sine(scale(gamma, z)), cosine(scale(gamma, z))];
    // Divided by γ, the smooth shape has no branch.
    return [divide(add(sin, multiply(a, cos)), gamma), subtract(cos, multiply(a, sin))];
  };
  const characteristic = (k: Complex): Complex => {
    const eta = sqrt(subtract(square(k), bottom));
    let density = complex(seabed.density / 1000);
    if (seabed.shearSpeed) {
      const shear = squaredOf(seabed.shearSpeed, seabed.shearAttenuation);
      const vertical = k.re ** 2 > shear.re ? multiply(I, sqrt(subtract(square(k), shear))) : sqrt(subtract(shear, square(k)));
      const ratio = divide(square(k), shear);
      density = multiply(density, add(square(subtract(ONE, scale(ratio, 2))), multiply(multiply(complex(0, 4), ratio), divide(multiply(eta, vertical), shear))));
    }
    const [value, slope] = shapeAt(k, DEPTH);
    return add(slope, divide(multiply(eta, value), density));
  };
  const critical = Math.sqrt(water.re - bottom.re);
  const guesses = phaseSpeeds?.map((speed) => omega / speed) ?? Array.from({ length: Math.floor((critical * DEPTH) / Math.PI + 0.5) }, (_, m) => {
    let gamma = ((m + 0.5) * Math.PI) / DEPTH;
    for (let i = 0; i < 20; i++) gamma = ((m + 0.5) * Math.PI + Math.atan(Math.sqrt(Math.max(0, critical ** 2 - gamma ** 2)) / ((gamma * seabed.density) / 1000))) / DEPTH;
    return Math.sqrt(water.re - gamma ** 2);
  });
  // A rough surface strips all but the flattest modes within a kilometre.
  return guesses.slice(0, rmsHeight ? 6 : undefined).map((guess) => {
    const k = secantRoot(characteristic, complex(guess), 2e-4)!;
    const slope = scale(subtract(characteristic(add(k, complex(1e-8))), characteristic(subtract(k, complex(1e-8)))), 0.5e8);
    return { wavenumber: k, shape: (z: number) => shapeAt(k, z)[0], norm: divide(multiply(shapeAt(k, DEPTH)[0], slope), scale(k, 2)) };
  });
}

/** iπ Σ φ(zₛ)φ(z)H₀(κr)/∫φ²/ρ dz. */
export function modeSum(modes: readonly PekerisMode[], source: number): (range: number, z: number) => Complex {
  return (range, z) => modes.reduce((sum, { wavenumber, shape, norm }) => {
    const hankel = multiply(complex(0, Math.PI), hankelH0(scale(wavenumber, range)));
    return add(sum, multiply(hankel, divide(multiply(shape(source), shape(z)), norm)));
  }, ZERO);
}

export const FAR = { from: 5000, to: 10000, step: 10 };

/** The relative L2 distance of the moduli, which leaves the phase out. */
export const MODULUS: Measure = {
  unit: "relative L2 of |p|",
  error: (a, b) => Math.hypot(...a.re.map((re, i) => Math.hypot(re, a.im[i]) - Math.hypot(b.re[i], b.im[i]))) / Math.hypot(...b.re, ...b.im),
};

export const BIAS: Measure = {
  unit: "dB, mean ΔTL",
  error: (a, b) => Math.abs(a.re.reduce((sum, re, i) => sum + lossOf(re, a.im[i]) - lossOf(b.re[i], b.im[i]), 0)) / a.re.length,
};

/** Our pressure and the oracle's from 5 to 10 km, with source and receiver at one depth. */
export function againstModes(guide: Pekeris, depth: number, options: Partial<FieldOptions>): [ComplexArray, ComplexArray] {
  const sea = ocean({ depth: DEPTH, soundSpeed: 1500, seabed: guide.seabed });
  const field = pressureField(sea, { frequency: guide.frequency, source: { depth }, receivers: { ranges: FAR, depths: [depth] }, estimateError: false, ...options });
  return [pressureOf(field), tabulate(modeSum(pekerisModes(guide), depth), FAR, depth)];
}
