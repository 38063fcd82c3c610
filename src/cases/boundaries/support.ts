import { type Complex, type ComplexArray, complex, divide, polar, sqrt } from "../../core/complex.js";
import type { Starter } from "../../core/parts.js";
import { bisect } from "../../numerics/roots.js";
import { userStarter } from "../../starters/analytic.js";
import { type Case, relativeDistance } from "../case.js";

/** Returns a function that makes the cases of one source. */
export const casesFrom = (group: string, source: string) =>
  (name: string, oracle: string, unit: string, limit: number, measure: () => number): Case => ({ id: `${group}/${name}`, source, oracle, unit, limit, measure });

export const distance = (a: ComplexArray, b: ComplexArray): number => relativeDistance().error(a, b);

/** exp(−(z − zₛ)²/w²), less its image in a free surface. */
export const beam = (source: number, width: number): Starter =>
  userStarter((z) => Math.exp(-(((z - source) / width) ** 2)) - Math.exp(-(((z + source) / width) ** 2)));

/** The factor that turns an envelope into pressure. */
export const carrier = (k0: number, range: number): Complex => divide(polar(1, k0 * range), sqrt(complex(range, 0.25 / k0)));

/** How far the order of convergence, from the errors at a step and at half of it, is from the declared one. */
export const orderMiss = (coarse: number, fine: number, declared: number): number => Math.abs(Math.log2(coarse / fine) - declared);

const K = (2 * Math.PI * 25) / 1500;

/** The first mode of the lossless ASA guide at a depth (m). */
export function firstMode(depth: number): { wavenumber: number; shape: (z: number) => number } {
  const decay = (gamma: number): number => Math.sqrt(K ** 2 * (1 - (15 / 17) ** 2) - gamma ** 2);
  const gamma = bisect((at) => 1.5 * at * Math.cos(at * depth) + decay(at) * Math.sin(at * depth) > 0, Math.PI / (2 * depth), Math.PI / depth, 60);
  return { wavenumber: Math.sqrt(K ** 2 - gamma ** 2), shape: (z) => Math.sin(gamma * Math.min(z, depth)) * Math.exp(-decay(gamma) * Math.max(0, z - depth)) };
}
