import { nonNegative, positive, record, within } from "../../core/checks.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../../core/medium.js";

/** A uniform fluid. */
export interface UniformFluid {
  /** Speed of compressional waves, m/s. */
  readonly soundSpeed: number;
  /** Density, kg/m³. */
  readonly density: number;
  /** Their loss, dB per wavelength; by default none. */
  readonly attenuation?: number;
}

/** A uniform solid. */
export interface UniformSolid extends UniformFluid {
  /** Speed of shear waves, m/s. */
  readonly shearSpeed: number;
  /** Their loss, dB per wavelength; by default none. */
  readonly shearAttenuation?: number;
}

/**
 * The fluid that reflects grazing sound as a solid with slow shear does, under water of a given speed (m/s)
 * (Smith and Tappert 1993, eqs. 3.10 and 3.11, with the square that the first lacks). It serves any method.
 */
export function equivalentFluid(solid: UniformSolid, waterSpeed: number): Required<UniformFluid> {
  const { attenuation = 0, shearAttenuation = 0 } = record("seabed", solid, ["soundSpeed", "density", "attenuation", "shearSpeed", "shearAttenuation"]);
  const water = positive("waterSpeed", waterSpeed, "m/s");
  const purpose = "m/s, for an equivalent fluid to stand for shear";
  const speed = within("seabed.soundSpeed", solid.soundSpeed, water, 1e5, purpose);
  const shear = within("seabed.shearSpeed", solid.shearSpeed, 0, Math.floor(0.6 * water), purpose);
  // Losses are in nepers per metre, divided by ω.
  const shearLoss = shear === 0 ? 0 : nonNegative("seabed.shearAttenuation", shearAttenuation) / (DECIBELS_PER_LOSS_TANGENT * shear);
  const radiated = Math.sqrt((speed ** 2 - water ** 2) * (water ** 2 - shear ** 2)) / (speed * water ** 2);
  const added = ((4 * shear ** 3 * (speed ** 2 - water ** 2)) / (speed * (water ** 2 - 2 * shear ** 2) ** 2)) * (2 * shearLoss + radiated);
  return {
    soundSpeed: speed,
    density: positive("seabed.density", solid.density, "kg/m³") * (1 - (2 * shear ** 2) / speed ** 2) ** 2,
    attenuation: nonNegative("seabed.attenuation", attenuation) + DECIBELS_PER_LOSS_TANGENT * speed * added,
  };
}
