import { finite, nonNegative, positive, record } from "../core/checks.js";
import type { Profile } from "../core/medium.js";
import { withKnots } from "../profiles/basic.js";

/** The gradient of modified refractivity in the standard atmosphere, M-units per metre: an earth of 4/3 the radius. */
export const STANDARD_GRADIENT = 0.118;
/** The mean radius of the earth, m. */
export const EARTH_RADIUS = 6.371e6;
/** Refractivity at sea level. It changes phases and no levels. */
const SURFACE = 315;

/** Modified refractivity in the standard atmosphere: M = 315 + 0.118z. */
export function standardRefractivity(): Profile {
  return withKnots((z) => SURFACE + STANDARD_GRADIENT * z, []);
}

/** The settings of {@link trilinearDuct}. */
export interface TrilinearDuctOptions {
  /** Height of the base of the trapping layer, m. */
  readonly base: number;
  /** Its thickness, m. */
  readonly thickness: number;
  /** How far M falls across it, M-units. */
  readonly deficit: number;
  /** The gradient under and over it, M-units per metre; by default 0.118. */
  readonly gradient?: number;
}

/** Modified refractivity with one trapping layer: a surface, surface-based or elevated duct. */
export function trilinearDuct(options: TrilinearDuctOptions): Profile {
  const { base, thickness, deficit, gradient = STANDARD_GRADIENT } = record("duct", options, ["base", "thickness", "deficit", "gradient"]);
  const top = nonNegative("duct.base", base, "m") + positive("duct.thickness", thickness, "m");
  const change = nonNegative("duct.deficit", deficit, "M-units") / thickness + finite("duct.gradient", gradient, "M-units per m");
  return withKnots((z) => SURFACE + gradient * z - change * (Math.min(top, Math.max(base, z)) - base), [base, top]);
}

/** The settings of {@link evaporationDuct}. */
export interface EvaporationDuctOptions {
  /** The height δ at which M is least, m. */
  readonly height: number;
}

/** The roughness length of the sea, m. */
const SEA_ROUGHNESS = 1.5e-4;

/** The neutral evaporation duct (Paulus 1990): M = 315 + 0.125(z − δ ln(1 + z/z₀)), with z₀ = 0.15 mm. */
export function evaporationDuct(options: EvaporationDuctOptions): Profile {
  const height = nonNegative("duct.height", record("duct", options, ["height"]).height, "m");
  return withKnots((z) => SURFACE + 0.125 * (z - height * Math.log1p(z / SEA_ROUGHNESS)), []);
}
