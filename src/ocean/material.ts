import { nonNegative, positive, refuse } from "../core/checks.js";
import type { Material, Profile } from "../core/medium.js";
import { constant } from "../profiles/basic.js";
import { rememberLast } from "../profiles/blend.js";
import { fixed, type Place, type Quantity, readAttenuation, readProperty } from "../profiles/quantity.js";
import type { Heading } from "../profiles/table.js";
import { metres } from "../profiles/track.js";

export const MATERIAL_KEYS = ["soundSpeed", "density", "attenuation", "shearSpeed", "shearAttenuation"] as const;

/** The checked properties of the water or of one layer of the seabed. */
export type Quantities = Record<(typeof MATERIAL_KEYS)[number], Quantity>;

/** A check that also refuses values too small to be in SI. No sediment is slower than 20 m/s, or lighter than 50 kg/m³. */
function inSi(name: string, unit: string, least: number, likelyUnit: string, base = positive): Heading {
  const check = (field: string, value: unknown): number => {
    const number = base(field, value, unit);
    if (number > 0 && number < least) refuse(field, value, `a ${name} in ${unit}. This looks like ${likelyUnit}: multiply it by 1000`);
    return number;
  };
  return { name, check };
}

export function readMaterial(field: string, given: Partial<Record<keyof Quantities, unknown>>, follows: boolean): Quantities {
  const reading = { position: metres("depth"), follows };
  const read = (key: keyof Quantities, value: Heading): Quantity => readProperty(`${field}.${key}`, given[key], { ...reading, value });
  const soundSpeed = read("soundSpeed", inSi("speed", "m/s", 20, "km/s"));
  const shearSpeed = given.shearSpeed === undefined ? fixed(constant(0)) : read("shearSpeed", inSi("speed", "m/s", 6, "km/s", nonNegative));
  return {
    soundSpeed,
    density: read("density", inSi("density", "kg/m³", 50, "g/cm³")),
    attenuation: readAttenuation(`${field}.attenuation`, given.attenuation, reading, soundSpeed),
    shearSpeed,
    shearAttenuation: readAttenuation(`${field}.shearAttenuation`, given.shearAttenuation, reading, shearSpeed),
  };
}

/** The material at any place: the same object for as long as its profiles stay the same. */
export function materialAlong(quantities: Quantities): (place: Place) => Material {
  const assemble = rememberLast((soundSpeed: Profile, density: Profile, attenuation: Profile, shearSpeed: Profile, shearAttenuation: Profile): Material => {
    const isFluid = shearSpeed.uniform && shearSpeed(0) === 0;
    return isFluid ? { soundSpeed, density, attenuation } : { soundSpeed, density, attenuation, shearSpeed, shearAttenuation };
  });
  const { soundSpeed, density, attenuation, shearSpeed, shearAttenuation } = quantities;
  return (place) => assemble(soundSpeed.at(place), density.at(place), attenuation.at(place), shearSpeed.at(place), shearAttenuation.at(place));
}

export const materialStations = (quantities: Quantities, range: number): number[] =>
  MATERIAL_KEYS.flatMap((key) => quantities[key].stations(range));
