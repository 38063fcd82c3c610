import { evenlySpaced } from "../core/axis.js";
import { finite, flag, isRecord, nonNegative, record, refuse, within } from "../core/checks.js";
import type { Environment } from "../core/medium.js";
import { describeValues, summarised } from "../core/summary.js";
import type { Place } from "../profiles/quantity.js";
import { readTrack, type Track } from "../profiles/track.js";
import { AIR_KEYS, type AirOptions, readAir, readByHeight } from "./air.js";
import { type Ground, type GroundSections, readGround } from "./ground.js";
import { airGuide, flowAlong, type Setting } from "./guide.js";
import { type Turbulence, turbulentField } from "./turbulence.js";
import { isAboveGround, type Wind, windParts } from "./wind.js";

/** The description of the air and the ground under it. Profiles go by altitude; sources and receivers by height above the ground. */
export interface AtmosphereOptions extends AirOptions {
  /** The wind; by default none. Its part along the path is added to the sound speed. */
  readonly wind?: Wind;
  /** Altitude of the ground along the path, m; by default 0. */
  readonly terrain?: Track;
  /** True makes every profile count its heights from the ground, and so rise and fall with it; by default false. */
  readonly followsTerrain?: boolean;
  /** By default `"rigid"`. */
  readonly ground?: Ground | GroundSections;
  /** The altitude (m) above which the air is uniform and sound leaves; by default above the highest ray that comes back in time. */
  readonly top?: number;
  /** False drops the gradient of density from the wave equation. The pressure still falls as √ρ with height. By default true. */
  readonly densityTerms?: boolean;
  /** Whether the ground condition holds for the pressure, which gives the Lamb wave, or for p/√ρ; by default as `densityTerms`. */
  readonly lambCondition?: boolean;
  /** A frozen random field, which any marching method can cross. */
  readonly turbulence?: Turbulence;
}

export const ATMOSPHERE_KEYS = [...AIR_KEYS, "wind", "terrain", "followsTerrain", "ground", "top", "densityTerms", "lambCondition", "turbulence"];

/** The air at one place, without its turbulence. */
export interface AirSample {
  /** Temperature, K. */
  readonly temperature: number;
  /** Pressure, Pa. */
  readonly pressure: number;
  /** Density, kg/m³. */
  readonly density: number;
  /** Sound speed in still air, m/s. */
  readonly soundSpeed: number;
}

/** An atmosphere, checked and ready for any method. */
export interface Atmosphere extends Environment<"height"> {
  /** Altitude of the ground (m) at a range (m). */
  terrain(range: number): number;
  /** The air at a height above the ground and a range, m. */
  at(height: number, range?: number): AirSample;
  /** The sound speed plus the wind towards an azimuth (degrees), m/s, at a height above the ground and a range (m). */
  effectiveSoundSpeed(height: number, azimuth?: number, range?: number): number;
  /** The same atmosphere with its turbulence drawn from another seed. */
  withSeed(seed: number): Atmosphere;
}

const placeAt = (range: number): Place => ({ range: nonNegative("range", range, "m"), from: 0, to: 1, frequency: 1 });

function readSetting(options: AtmosphereOptions): Setting {
  const { densityTerms = true, lambCondition = densityTerms, followsTerrain = false, top } = record("atmosphere", options, ATMOSPHERE_KEYS);
  const air = readAir(options);
  const winds = windParts("atmosphere.wind", options.wind).map((part) => ({
    ...part,
    quantity: readByHeight(`wind.${part.name}`, part.given, (field, value) => within(field, value, -3000, 3000, "m/s")),
    aboveGround: isAboveGround(part.given),
  }));
  const terrain = readTrack("atmosphere.terrain", options.terrain ?? 0, { name: "altitude", check: (field, value) => finite(field, value, "m") });
  if (top !== undefined && finite("atmosphere.top", top, "m") <= terrain.at(0)) refuse("atmosphere.top", top, `an altitude above the ground, which is at ${terrain.at(0)} m`);
  const ends = [0, ...new Set(air.stations(1))].slice(0, 1000).flatMap((range) => {
    const profiles = [...Object.values(air.state(placeAt(range))), ...winds.filter((wind) => !wind.aboveGround).map(({ quantity }) => quantity.at(placeAt(range)))];
    return profiles.flatMap(({ knots = [], uniform }) => (uniform || knots.length < 2 ? [] : knots[knots.length - 1]));
  });
  return {
    air, winds, terrain, top,
    ground: readGround("atmosphere.ground", options.ground ?? "rigid"),
    followsTerrain: flag("atmosphere.followsTerrain", followsTerrain),
    densityTerms: flag("atmosphere.densityTerms", densityTerms),
    lambCondition: flag("atmosphere.lambCondition", lambCondition),
    rows: ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined,
  };
}

function assemble(calm: Setting, turbulence?: Turbulence): Atmosphere {
  const setting = { ...calm, turbulence: turbulence === undefined ? undefined : turbulentField(turbulence) };
  const { air, terrain, followsTerrain } = setting;
  const result: Atmosphere = {
    vertical: "height",
    terrain: (range) => terrain.at(range),
    at(height, range = 0) {
      const { temperature, pressure, density, soundSpeed } = air.state(placeAt(range));
      const z = nonNegative("height", height, "m") + (followsTerrain ? 0 : terrain.at(range));
      return { temperature: temperature(z), pressure: pressure(z), density: density(z), soundSpeed: soundSpeed(z) };
    },
    effectiveSoundSpeed(height, azimuth, range = 0) {
      const { soundSpeed, wind } = flowAlong(setting, azimuth)(placeAt(range));
      return soundSpeed(nonNegative("height", height, "m")) + wind(height);
    },
    withSeed: (seed) => (turbulence ? assemble(calm, { ...turbulence, seed }) : refuse("atmosphere.turbulence", undefined, "turbulence to draw from the seed")),
    waveguide: (sounding) => airGuide(setting, sounding),
  };
  const summary = (): string[] => {
    const samples = evenlySpaced(0, Math.max(0, (setting.top ?? setting.rows?.[1] ?? 0) - terrain.at(0)), 201).map((height) => result.at(height));
    const over = (name: keyof AirSample, unit: string): string => describeValues(name, samples.map((each) => each[name]), unit).replace(/ \(.*/, "");
    const extras = [setting.winds.length > 0 && "wind", terrain.stations(1).length > 0 && "terrain", turbulence && "turbulence"].filter(Boolean);
    return [`Atmosphere${extras.length > 0 ? ` with ${extras.join(", ")}` : ""}`, over("soundSpeed", "m/s"), over("density", "kg/m³")];
  };
  return summarised(result, summary);
}

/**
 * Describes the air and the ground. Tables are copied, so changing them afterwards has no effect.
 *
 * @example
 * ```ts
 * const meadow = atmosphere({ temperature: 293.15, wind: { along: [[0, 0], [10, 4], [100, 6]] }, ground: { flowResistivity: 2e5 } });
 * ```
 */
export function atmosphere(options: AtmosphereOptions): Atmosphere {
  const setting = readSetting(options);
  return assemble(setting, isRecord(options.turbulence) ? { ...options.turbulence } : options.turbulence);
}
