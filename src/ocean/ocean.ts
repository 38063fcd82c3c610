import { isList, oneOf, positive, record } from "../core/checks.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import type { Column, Environment, Layer, Waveguide } from "../core/medium.js";
import { describeMedium, summarised } from "../core/summary.js";
import { type Attenuation, isSections, type Property } from "../profiles/quantity.js";
import { metres, readTrack, type Track } from "../profiles/track.js";
import { materialAlong, materialStations, readMaterial } from "./material.js";
import { IDEAL_ENDS, type IdealEnd, readSeabed, type Seabed } from "./seabed.js";

/** The description of a sea. */
export interface OceanOptions {
  /** Depth of the sea floor, m. It may rise to 0. */
  readonly depth: Track;
  /** Sound speed of the water, m/s. A table holds its first and last values above and below its rows. */
  readonly soundSpeed: Property;
  /** Density of the water, kg/m³; by default 1000. */
  readonly density?: Property;
  /** Absorption in the water, such as `thorp()`; by default none. */
  readonly attenuation?: Attenuation;
  /** What lies under the water. */
  readonly seabed: Seabed;
  /** The sea surface; by default `"pressure-release"`. */
  readonly surface?: IdealEnd;
}

/** A sea, checked and ready for any method. */
export interface Ocean extends Environment<"depth"> {
  /** Depth of the sea floor (m) at a range (m). */
  depth(range: number): number;
}

/** Two long rows of two values have the shape of a table, so only their values give them away. */
function refuseTransposedCast(soundSpeed: unknown): void {
  if (!isList(soundSpeed) || soundSpeed.length !== 2) return;
  const [first, second] = [soundSpeed[0], soundSpeed[1]] as number[][];
  const isWaterSpeed = (value: number): boolean => value > 1350 && value < 1700;
  if (isList(first) && isList(second) && first.length === 2 && !isWaterSpeed(first[1]) && isWaterSpeed(second[0]) && isWaterSpeed(second[1])) {
    const expected = "rows of [depth, speed]. The table seems to be given as two long rows: transpose it";
    throw new InputError("ocean.soundSpeed", `a speed of ${first[1]} m/s in the first row`, expected);
  }
}

/** Says where a table of sound speed does not span the water. */
export function castWarnings(guide: Waveguide, range: number): Warning[] {
  const warnings = new Map<string, string>();
  for (const station of [0, range, ...guide.stations(range).filter((each) => each < range)]) {
    const { to: floor, material } = guide.column(station).layers[0];
    const { knots = [], uniform } = material.soundSpeed;
    if (uniform || knots.length < 2) continue;
    const [first, last] = [knots[0], knots[knots.length - 1]];
    const held = (depth: number): string => `${brief(depth)} m; its value there, ${brief(material.soundSpeed(depth), 6)} m/s, is held`;
    if (first > 0 && !warnings.has("top")) warnings.set("top", `The sound speed table starts at ${held(first)} up to the surface.`);
    if (last < floor && !warnings.has("bottom")) {
      warnings.set("bottom", `The sound speed table stops at ${held(last)} down to the floor (${brief(floor)} m at range ${brief(station)} m).`);
    }
  }
  return Array.from(warnings.values(), (message) => ({ code: "cast-extended", message }));
}

/**
 * Describes a sea. Tables are copied, so changing them afterwards has no effect.
 *
 * @example
 * ```ts
 * const wedge = ocean({
 *   depth: [[0, 200], [4000, 0]],
 *   soundSpeed: 1500,
 *   seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 },
 * });
 * ```
 */
export function ocean(options: OceanOptions): Ocean {
  record("ocean", options, ["depth", "soundSpeed", "density", "attenuation", "seabed", "surface"]);
  const floor = readTrack("ocean.depth", options.depth, metres("depth"));
  for (const cast of isSections(options.soundSpeed) ? [options.soundSpeed.profiles].flat() : [options.soundSpeed]) refuseTransposedCast(cast);
  const water = readMaterial("ocean", { ...options, density: options.density ?? 1000 }, false);
  const seabed = readSeabed("ocean.seabed", options.seabed);
  const near = oneOf("ocean.surface", options.surface ?? "pressure-release", IDEAL_ENDS);
  const strata = [
    { quantities: water, bottom: floor.at, stations: (range: number) => materialStations(water, range).concat(floor.stations(range)) },
    ...seabed.strata,
  ];

  const sea: Ocean = {
    vertical: "depth",
    depth: (range) => floor.at(range),
    waveguide({ frequency }) {
      const angularFrequency = 2 * Math.PI * positive("frequency", frequency, "Hz");
      const materials = strata.map((stratum) => materialAlong(stratum.quantities));
      let last: Column | undefined;
      const guide: Waveguide = {
        column(range) {
          const layers: Layer[] = [];
          for (let i = 0, from = 0; i < strata.length; from = layers[i++].to) {
            const to = strata[i].bottom(range, from);
            layers.push({ from, to, material: materials[i]({ range, from, to, frequency }) });
          }
          if (!last?.layers.every((layer, i) => layer.to === layers[i].to && layer.material === layers[i].material)) {
            last = { angularFrequency, layers, near, far: seabed.far };
          }
          return last;
        },
        stations: (range) => strata.flatMap((stratum) => stratum.stations(range)),
        warnings: (range) => castWarnings(guide, range),
      };
      return guide;
    },
  };
  return summarised(sea, () => describeMedium("Ocean", sea), "plotProfile");
}
