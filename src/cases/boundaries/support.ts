import { type Complex, type ComplexArray, divide, complex, polar, sqrt } from "../../core/complex.js";
import type { Starter } from "../../core/parts.js";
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
