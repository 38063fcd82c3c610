import { isRecord, oneOf, record, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { End } from "../core/medium.js";
import { type Attenuation, isSections, joinSections, type Property, readSections, sectionAt, type Sections } from "../profiles/quantity.js";
import { metres, readTrack, type Track } from "../profiles/track.js";
import { MATERIAL_KEYS, materialStations, type Quantities, readMaterial } from "./material.js";

/**
 * One layer of the seabed, or the half-space under them all, which has neither `thickness` nor `bottom` and does not
 * change with depth.
 */
export interface SeabedLayer {
  /** Thickness, m. The layer then follows the one above, and depths in its tables count from its own top. */
  readonly thickness?: Track;
  /** Depth of its lower face from the sea surface, m. The floor then cuts through it, and its tables count from the surface. */
  readonly bottom?: Track;
  /** Speed of compressional waves, m/s. */
  readonly soundSpeed: Property;
  /** Density, kg/m³. */
  readonly density: Property;
  /** Loss of compressional waves; by default none. */
  readonly attenuation?: Attenuation;
  /** Speed of shear waves, m/s; by default 0, a fluid. */
  readonly shearSpeed?: Property;
  /** Loss of shear waves; by default none. */
  readonly shearAttenuation?: Attenuation;
}

/** A perfect reflector. */
export type IdealEnd = "pressure-release" | "rigid";

/** A half-space or a perfect reflector, alone or as the last of a list of layers. */
export type SeabedProfile = SeabedLayer | IdealEnd | readonly (SeabedLayer | IdealEnd)[];

/** What lies under the water: one profile, or one at each of several ranges. */
export type Seabed = SeabedProfile | Sections<SeabedProfile>;

/** A checked layer. */
interface Stratum {
  readonly quantities: Quantities;
  /** The depth of its lower face at a range, given that of its upper face. */
  bottom(range: number, top: number): number;
  stations(range: number): readonly number[];
}

/** A checked seabed. If it is open, the last stratum is the half-space. */
interface Strata {
  readonly strata: readonly Stratum[];
  readonly far: End;
}

export const IDEAL_ENDS: readonly IdealEnd[] = ["pressure-release", "rigid"];

function readHalfSpace(field: string, layer: SeabedLayer): Stratum {
  for (const key of ["thickness", "bottom"] as const) {
    if (layer[key] !== undefined) refuse(`${field}.${key}`, layer[key], "none: the seabed must end in a half-space");
  }
  const quantities = readMaterial(field, layer, false);
  for (const key of MATERIAL_KEYS) {
    for (const range of [0, ...quantities[key].stations(0)]) {
      if (quantities[key].at({ range, from: 0, to: 1, frequency: 1 }).uniform) continue;
      throw new InputError(`${field}.${key}`, "a value that changes with depth", "a number: give the gradient to a layer above the half-space");
    }
  }
  return { quantities, bottom: () => Infinity, stations: (range) => materialStations(quantities, range) };
}

function readLayer(field: string, layer: SeabedLayer): Stratum {
  const follows = layer.bottom === undefined;
  if (!follows && layer.thickness !== undefined) throw new InputError(field, "both thickness and bottom", "one of them");
  const track = follows ? readTrack(`${field}.thickness`, layer.thickness, metres("thickness")) : readTrack(`${field}.bottom`, layer.bottom, metres("depth"));
  const quantities = readMaterial(field, layer, follows);
  return {
    quantities,
    bottom: (range, top) => (follows ? top + track.at(range) : Math.max(top, track.at(range))),
    stations: (range) => materialStations(quantities, range).concat(track.stations(range)),
  };
}

function readProfile(field: string, given: unknown): Strata {
  const list: unknown[] = Array.isArray(given) ? given : [given];
  if (list.length === 0) refuse(field, given, "a half-space, or layers that end in one");
  const name = (i: number): string => (Array.isArray(given) ? `${field}[${i}]` : field);
  const last = list.length - 1;
  const far = typeof list[last] === "string" ? oneOf(name(last), list[last], IDEAL_ENDS) : "open";
  const strata = list.slice(0, far === "open" ? undefined : last).map((each, i) => {
    if (!isRecord(each)) refuse(name(i), each, "a layer, such as { soundSpeed: 1700, density: 1500, attenuation: 0.5 }");
    const layer = record(name(i), each, ["thickness", "bottom", ...MATERIAL_KEYS]) as unknown as SeabedLayer;
    return i === last ? readHalfSpace(name(i), layer) : readLayer(name(i), layer);
  });
  return { strata, far };
}

export function readSeabed(field: string, given: unknown): Strata {
  if (!isSections(given)) return readProfile(field, given);
  const sections = readSections(field, given);
  const profiles = given.profiles.map((each, i) => readProfile(`${field}.profiles[${i}]`, each));
  const { far } = profiles[0];
  const odd = profiles.findIndex((each) => each.far !== far);
  if (odd > 0) throw new InputError(`${field}.profiles[${odd}]`, "another kind of end than the first profile's", "the same at every range");

  // A profile with fewer layers gets the missing ones at zero thickness, so that they pinch out.
  const longest = profiles.reduce((a, b) => (b.strata.length > a.strata.length ? b : a)).strata;
  const padded = profiles.map(({ strata }) => {
    const layers = strata.length - (far === "open" ? 1 : 0);
    const missing = longest.slice(layers, layers + longest.length - strata.length);
    return strata.toSpliced(layers, 0, ...missing.map((each) => ({ ...each, bottom: (_: number, top: number) => top })));
  });
  const strata = longest.map((_, index): Stratum => {
    const parts = padded.map((each) => each[index]);
    const joined = MATERIAL_KEYS.map((key) => [key, joinSections(sections, parts.map((each) => each.quantities[key]))]);
    return {
      quantities: Object.fromEntries(joined) as Quantities,
      bottom(range, top) {
        const [i, share] = sectionAt(sections, range);
        const bottom = parts[i].bottom(range, top);
        return share === 0 || bottom === Infinity ? bottom : bottom + share * (parts[i + 1].bottom(range, top) - bottom);
      },
      stations: (range) => parts.flatMap((each) => each.stations(range)).concat(sections.ranges),
    };
  });
  return { strata, far };
}
