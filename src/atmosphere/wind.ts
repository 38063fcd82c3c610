import { DEGREE } from "../core/axis.js";
import { finite, isList, positive, record, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Profile } from "../core/medium.js";
import { withKnots } from "../profiles/basic.js";
import type { ProfileInput, Property, Sections } from "../profiles/quantity.js";

/** The wind, m/s: `east` and `north`, or `speed` and `from`, or the part `along` the path. The first two need an azimuth. */
export interface Wind {
  /** The part that blows towards the east. */
  readonly east?: Property;
  /** The part that blows towards the north. */
  readonly north?: Property;
  /** The speed. */
  readonly speed?: Property;
  /** Where that wind comes from, degrees clockwise from north. */
  readonly from?: number;
  /** The part that blows from the source to the receivers, whatever the azimuth. */
  readonly along?: Property;
}

/** One part of the wind, and its share along a path (degrees clockwise from north). */
export interface WindPart {
  readonly name: string;
  readonly given: Property;
  share(azimuth: number): number;
}

export function windParts(field: string, wind: Wind = {}): WindPart[] {
  const { east, north, speed, from, along } = record(field, wind, ["east", "north", "speed", "from", "along"]);
  if ([east ?? north, speed ?? from, along].filter((each) => each !== undefined).length > 1) refuse(field, wind, "east and north, or speed and from, or along alone");
  if (speed !== undefined) finite(`${field}.from`, from, "degrees");
  else if (from !== undefined) throw new InputError(`${field}.speed`, "nothing", "the speed of the wind whose direction is given");
  const parts = [
    { name: "east", given: east, share: (azimuth: number) => Math.sin(azimuth * DEGREE) },
    { name: "north", given: north, share: (azimuth: number) => Math.cos(azimuth * DEGREE) },
    { name: "speed", given: speed, share: (azimuth: number) => -Math.cos((azimuth - from!) * DEGREE) },
    { name: "along", given: along, share: () => 1 },
  ];
  return parts.filter((part): part is WindPart => part.given !== undefined);
}

/** The settings of {@link logarithmicWind}. */
export interface LogarithmicWindOptions {
  /** The speed at `height`, m/s. */
  readonly speed: number;
  /** The height of the anemometer, m; by default 10. */
  readonly height?: number;
  /** The roughness length z₀, m; by default 0.1. */
  readonly roughness?: number;
}

/** Marks a profile whose heights count from the ground, wherever that is. */
export const isAboveGround = (given: unknown): boolean => typeof given === "function" && "aboveGround" in given;

/** The wind of a neutral surface layer, b·ln(1 + z/z₀) in m/s. It follows the terrain. */
export function logarithmicWind(options: LogarithmicWindOptions): Profile {
  const { speed, height = 10, roughness = 0.1 } = record("logarithmicWind", options, ["speed", "height", "roughness"]);
  const logarithm = Math.log1p(positive("logarithmicWind.height", height, "m") / positive("logarithmicWind.roughness", roughness, "m"));
  const strength = finite("logarithmicWind.speed", speed, "m/s") / logarithm;
  // The knots make solvers follow the bend at the ground, which is far finer than their grids.
  const knots = Array.from({ length: 10 }, (_, i) => roughness * 2 ** (i - 1));
  return Object.assign(withKnots((z) => strength * Math.log1p(Math.max(0, z) / roughness), knots), { aboveGround: true });
}

/** Values on a grid in the plane of the path, as a flow solver gives them. */
export interface WindGrid {
  /** Rising ranges, m. */
  readonly ranges: ArrayLike<number>;
  /** Rising heights, m. */
  readonly heights: ArrayLike<number>;
  /** For each range, the wind at each height, m/s. */
  readonly values: readonly ArrayLike<number>[];
}

/** A wind field that is interpolated linearly in range and height. */
export function griddedWind(grid: WindGrid): Sections<ProfileInput> {
  const { ranges, heights, values } = record("griddedWind", grid, ["ranges", "heights", "values"]);
  if (!isList(heights)) refuse("griddedWind.heights", heights, "a list of heights in m");
  if (!Array.isArray(values) || values.length !== ranges?.length) refuse("griddedWind.values", values, "a list for each range");
  const profiles = values.map((column, i) => {
    if (!isList(column) || column.length !== heights.length) refuse(`griddedWind.values[${i}]`, column, `a list of ${heights.length}, one for each height`);
    return Array.from(heights, (height, j) => [height, column[j] as number]);
  });
  return { ranges, profiles };
}
