import { DEGREE, distinctRising } from "../core/axis.js";
import { isRecord, nonNegative, oneOf, positive, record, refuse, within } from "../core/checks.js";
import { complex, divide, ONE, sqrt } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import type { End, Profile } from "../core/medium.js";
import type { Starter } from "../core/parts.js";
import { withKnots } from "../profiles/basic.js";
import { rememberLast } from "../profiles/blend.js";
import { isSections, type Property, readProperty } from "../profiles/quantity.js";
import { type AlongRange, metres, readTrack, type Track } from "../profiles/track.js";
import type { Terrain } from "../propagators/fourier/layout.js";
import { patternStarter, taper } from "../starters/pattern.js";
import { EARTH_RADIUS, STANDARD_GRADIENT, standardRefractivity } from "./refractivity.js";

/** The direction of the electric field. */
export type Polarisation = "horizontal" | "vertical";

/** A perfect conductor, or a ground with its relative permittivity and its conductivity (S/m). */
export type RadioGround = "conductor" | Readonly<Record<"permittivity" | "conductivity", number>>;

/** An antenna with a Gaussian beam. */
export interface Antenna {
  /** Height above the ground, m. */
  readonly height: number;
  /** The full width between the half-power directions, degrees. */
  readonly beamwidth: number;
  /** The angle of its axis above the horizontal, degrees; by default 0. */
  readonly elevation?: number;
}

/** A thin screen across the path that absorbs all it meets. */
export interface KnifeEdge {
  /** Its range, m. */
  readonly range: number;
  /** The height of its top above the ground, m. */
  readonly height: number;
}

/** The air and the ground between two stations. Heights in the air count from the datum of the terrain. */
export interface RadioPath {
  /** M, which includes the earth's curvature; by default `standardRefractivity()`. A constant gives a flat earth. */
  readonly modifiedRefractivity?: Property;
  /** N = 10⁶(n − 1), in place of M. The curvature of the earth is added to it. */
  readonly refractivity?: Property;
  /** By default `"conductor"`. */
  readonly ground?: RadioGround;
  /** Height of the ground above the datum, m; by default 0. */
  readonly terrain?: Track;
  /** By default none. */
  readonly knifeEdges?: readonly KnifeEdge[];
}

export const PATH_KEYS = ["modifiedRefractivity", "refractivity", "ground", "terrain", "knifeEdges"] as const;

/** The field D(θ) = exp(−(ln 2/2)((sin θ − sin θ₀)/sin(β/2))²), and the |sin θ| beyond which that is under 10⁻⁵. */
export function readAntenna(antenna: Antenna): { height: number; starter: Starter; widest: number } {
  const { height, beamwidth, elevation = 0 } = record("antenna", antenna, ["height", "beamwidth", "elevation"]);
  const width = Math.sin((within("antenna.beamwidth", beamwidth, 0.01, 90, "degrees") * DEGREE) / 2);
  const axis = Math.sin(within("antenna.elevation", elevation, -45, 45, "degrees") * DEGREE);
  const widest = Math.min(0.99, Math.abs(axis) + 5.8 * width);
  const starter = patternStarter("gaussian-antenna", (k) => ({
    at: (sine) => complex(Math.exp((-Math.LN2 / 2) * ((sine - axis) / width) ** 2) * taper(Math.abs(sine), 0.9, 0.99)),
    widest,
    reach: 6 / (k * width) + 300 / k,
  }));
  return { height: nonNegative("antenna.height", height, "m"), starter, widest };
}

/** Leontovich's condition: Z = 1/√(ε − 1) for horizontal polarisation and ε/√(ε − 1) for vertical, with ε = εᵣ + 60iσλ. */
export function groundEnd(ground: RadioGround, polarisation: Polarisation, wavelength: number): End {
  if (!isRecord(ground)) {
    if (ground !== "conductor") refuse("ground", ground, '"conductor" or { permittivity, conductivity }');
    return polarisation === "horizontal" ? "pressure-release" : "rigid";
  }
  const { permittivity, conductivity } = record("ground", ground, ["permittivity", "conductivity"]);
  const relative = complex(within("ground.permittivity", permittivity, 1.01, 1e4), 59.9585 * nonNegative("ground.conductivity", conductivity, "S/m") * wavelength);
  return { impedance: divide(polarisation === "horizontal" ? ONE : relative, sqrt(complex(relative.re - 1, relative.im))) };
}

export const readPolarisation = (given: unknown = "horizontal"): Polarisation => oneOf("polarisation", given, ["horizontal", "vertical"]);

/** M along the path. Above its last row, a table goes on with the standard gradient. */
export function readRefractivity({ modifiedRefractivity, refractivity }: RadioPath, frequency: number): AlongRange<Profile> {
  if (modifiedRefractivity !== undefined && refractivity !== undefined) throw new InputError("refractivity", "both it and modifiedRefractivity", "one of them");
  const [field, curvature] = refractivity === undefined ? ["modifiedRefractivity", 0] : ["refractivity", 1e6 / EARTH_RADIUS];
  const given = refractivity ?? modifiedRefractivity ?? standardRefractivity();
  const check = (name: string, value: unknown): number => within(name, value, -1e5, 1e5, "N-units or M-units");
  const quantity = readProperty(field, given, { position: metres("height"), value: { name: "refractivity", check }, follows: false });
  const parts: readonly unknown[] = isSections(given) ? given.profiles : [given];
  const bare = parts.find((each) => Array.isArray(each) && typeof each[0] === "number");
  if (bare) refuse(field, bare, "rows of [height, refractivity]");
  const isTable = parts.every((each) => typeof each === "object");
  const complete = rememberLast((profile: Profile): Profile => {
    const last = isTable ? (profile.knots?.at(-1) ?? Infinity) : Infinity;
    return withKnots((z) => profile(z) + curvature * z + (STANDARD_GRADIENT - curvature) * Math.max(0, z - last), profile.knots ?? []);
  });
  return { at: (range) => complete(quantity.at({ range, from: 0, to: Infinity, frequency })), stations: (range) => quantity.stations(range) };
}

/** The ground out to a range (m). A cliff counts as a slope of 1. */
export function readTerrain({ terrain = 0, knifeEdges = [] }: RadioPath, range: number, carriesReceivers: boolean): Terrain {
  const track = readTrack("terrain", terrain, metres("height"));
  if (!Array.isArray(knifeEdges)) refuse("knifeEdges", knifeEdges, "a list of { range, height }");
  const edges = knifeEdges.map((edge: KnifeEdge, i) => {
    const at = positive(`knifeEdges[${i}].range`, record(`knifeEdges[${i}]`, edge, ["range", "height"]).range, "m");
    return { range: at, height: track.at(at) + positive(`knifeEdges[${i}].height`, edge.height, "m") };
  });
  const stations = distinctRising(Float64Array.from([0, range, ...track.stations(range).filter((each) => each < range)]));
  // Sampling just before each station as well finds the cliffs.
  const samples = Array.from(stations).flatMap((each) => (each > 0 ? [each * (1 - 1e-9), each] : [0]));
  const heights = samples.map((each) => track.at(each));
  return {
    height: (at) => track.at(at),
    highest: heights.reduce((a, b) => Math.max(a, b)),
    slope: Math.min(1, heights.reduce((most, each, i) => (i === 0 ? 0 : Math.max(most, Math.abs((each - heights[i - 1]) / (samples[i] - samples[i - 1])) || 0)), 0)),
    edges: edges.filter((edge) => edge.range < range).sort((a, b) => a.range - b.range),
    carriesReceivers,
  };
}
