// The air as a waveguide, whose z is the height above the ground.
import { evenlySpaced } from "../core/axis.js";
import { positive } from "../core/checks.js";
import { abs, add, complex, divide, ONE } from "../core/complex.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { defaultLimits, enforce } from "../core/limits.js";
import type { Column, End, Flow, Material, Profile, Sounding, Waveguide } from "../core/medium.js";
import { extremes } from "../core/summary.js";
import { constant, withKnots } from "../profiles/basic.js";
import { rememberLast } from "../profiles/blend.js";
import type { Place, Quantity } from "../profiles/quantity.js";
import type { AlongRange } from "../profiles/track.js";
import { type Air, derived } from "./air.js";
import type { GroundAlong } from "./ground.js";
import { highestReturn } from "./top.js";
import type { TurbulentField } from "./turbulence.js";
import type { WindPart } from "./wind.js";

/** A checked atmosphere. */
export interface Setting {
  readonly air: Air;
  readonly winds: readonly (WindPart & { readonly quantity: Quantity; readonly aboveGround: boolean })[];
  readonly terrain: AlongRange<number>;
  readonly ground: GroundAlong;
  readonly followsTerrain: boolean;
  readonly densityTerms: boolean;
  readonly lambCondition: boolean;
  readonly top?: number;
  /** Where the shortest and the tallest table stop, m, if there is any table. */
  readonly rows?: readonly [number, number];
  readonly turbulence?: TurbulentField;
}

/** The profile as seen from ground at a height (m). */
const seenFrom = (profile: Profile, ground: number): Profile =>
  profile.uniform || ground === 0 ? profile : Object.assign((z: number) => profile(z + ground), { knots: (profile.knots ?? []).map((knot) => knot - ground) });

/** The still sound speed and the wind along a path, by height above the ground, as a function of range. */
export function flowAlong({ air, winds, terrain, followsTerrain }: Setting, azimuth?: number): (place: Place) => Flow {
  if (azimuth === undefined && winds.some(({ name }) => name !== "along")) {
    throw new InputError("azimuth", "nothing", "the direction of the path in degrees from north, since there is wind");
  }
  // A cross wind leaves a share of 1e-16, which would make still air look stratified.
  const parts = winds.map((part) => ({ ...part, weight: part.share(azimuth ?? 0) })).filter(({ weight }) => Math.abs(weight) > 1e-12);
  const build = rememberLast((ground: number, soundSpeed: Profile, ...profiles: Profile[]): Flow => {
    const seen = profiles.map((profile, i) => (parts[i].aboveGround ? profile : seenFrom(profile, ground)));
    const along = (z: number): number => {
      let sum = 0;
      for (let i = 0; i < seen.length; i++) sum += parts[i].weight * seen[i](z);
      return sum;
    };
    return { soundSpeed: seenFrom(soundSpeed, ground), wind: derived(along, ...seen) };
  });
  return (place) => {
    const [{ soundSpeed }, profiles] = [air.state(place), parts.map(({ quantity }) => quantity.at(place))];
    const moves = !followsTerrain && !(soundSpeed.uniform && profiles.every((each, i) => each.uniform || parts[i].aboveGround));
    return build(moves ? terrain.at(place.range) : 0, soundSpeed, ...profiles);
  };
}

/** c + u, m/s. */
function effectiveSpeed({ soundSpeed, wind }: Flow): Profile {
  return derived((z) => {
    const [still, moving] = [soundSpeed(z), wind(z)];
    if (Math.abs(moving) < still) return still + moving;
    throw new InputError(`atmosphere.wind at ${brief(z)} m above the ground`, `${brief(moving)} m/s`, `less than the sound speed, ${brief(still)} m/s`);
  }, soundSpeed, wind);
}

/** The height (m) above the ground past which the air is taken as uniform. */
function thicknessOf(setting: Setting, { frequency, reach }: Sounding, flowAt: (place: Place) => Flow, relief: number): number {
  const { top, rows, terrain, followsTerrain, turbulence, air } = setting;
  if (top !== undefined) return top - terrain.at(0);
  const tabulated = !rows || setting.winds.some((wind) => wind.aboveGround && reach) ? Infinity : rows[1] - (followsTerrain ? 0 : terrain.at(0));
  const speedAt = (range: number): Profile => effectiveSpeed(flowAt({ range, from: 0, to: 1, frequency }));
  const wavelength = speedAt(0)(0) / frequency;
  const isUniform = speedAt(0).uniform && air.state({ range: 0, from: 0, to: 1, frequency }).density.uniform && air.stations(1).length === 0;
  if (!reach) {
    if (tabulated < Infinity || isUniform) return isUniform ? wavelength : Math.max(tabulated, wavelength);
    throw new InputError("atmosphere.top", "nothing", "the height in m at which the profiles end, since they are formulas");
  }
  const { range, z } = reach;
  if (isUniform && relief === 0 && !turbulence && setting.winds.length === 0) return Math.max(z, wavelength);
  const ceiling = Math.min(tabulated, z + range);
  const turning = Math.max(...evenlySpaced(0, range, 5).flatMap((at) => [0, z].map((base) => highestReturn(speedAt(at), base, ceiling, range))));
  // Some Fresnel zones, √(λr), lie above the highest ray. Turbulence scatters sound back down from higher still.
  const margin = 3 * Math.sqrt(wavelength * range) + 2 * wavelength;
  const scattering = turbulence ? 0.1 * range : 0;
  return Math.max(Math.min(tabulated, turning + margin), relief > 0 || turbulence ? z + margin : z, wavelength) + relief + scattering;
}

/** The air at one range with μ in it. It is sampled finely once, since solvers ask for it at many heights. */
function stirred(calm: Column, turbulence: TurbulentField, range: number): Column {
  const [air, above] = calm.layers;
  const { soundSpeed } = air.material;
  const spacing = 0.5 / turbulence.largestWavenumber;
  let values: Float64Array | undefined;
  const index = (z: number): number => {
    if (!values) turbulence.sample(range, spacing, (values = new Float64Array(Math.ceil(air.to / spacing) + 4)));
    const node = Math.max(1, Math.min(values.length - 3, Math.floor(z / spacing)));
    const t = z / spacing - node;
    const outer = (t * (t - 1) * ((t + 1) * values[node + 2] - (t - 2) * values[node - 1])) / 6;
    return 1 + outer + ((t + 1) * (t - 2) * ((t - 1) * values[node] - t * values[node + 1])) / 2;
  };
  const material = { ...air.material, soundSpeed: withKnots((z) => soundSpeed(z) / index(z), soundSpeed.knots ?? []) };
  return { ...calm, flow: undefined, layers: [{ ...air, material }, above] };
}

function mediumWarnings({ air, rows, followsTerrain, terrain }: Setting, thickness: number, column: Column): Warning[] {
  const warnings: Warning[] = [];
  const top = thickness + (followsTerrain ? 0 : terrain.at(0));
  if (rows && rows[0] < top * (1 - 1e-9)) {
    warnings.push({ code: "profile-extended", message: `A profile stops at ${brief(rows[0])} m; its values there are held up to the top, at ${brief(top)} m.` });
  }
  if (air.isDensityAssumed && thickness > 5000 && !column.layers[0].material.soundSpeed.uniform) {
    warnings.push({ code: "uniform-density", message: `With no pressure or density given, the air keeps those of sea level up to ${brief(top)} m.` });
  }
  return warnings;
}

export function airGuide(setting: Setting, sounding: Sounding): Waveguide {
  const { air, winds, terrain, ground, followsTerrain, densityTerms, lambCondition, turbulence } = setting;
  const { frequency, azimuth, reach } = sounding;
  const angularFrequency = 2 * Math.PI * positive("frequency", frequency, "Hz");
  const flowAt = flowAlong(setting, azimuth);
  const furthest = reach?.range ?? Infinity;
  const [lowest, highest] = extremes([0, reach?.range ?? 0, ...terrain.stations(reach?.range ?? 1).filter((range) => range < furthest)].map((range) => terrain.at(range)));
  const thickness = thicknessOf(setting, sounding, flowAt, highest - lowest);
  const [from, to] = followsTerrain ? [0, thickness] : [lowest, highest + thickness];
  const placeAt = (range: number): Place => ({ range, from, to, frequency });
  const baseAt = (range: number): number => (followsTerrain ? 0 : terrain.at(range));
  const atSource = constant(air.state(placeAt(0)).density(baseAt(0)));

  const layersOf = rememberLast((flow: Flow, density: Profile, absorption: Profile, base: number): Column["layers"] => {
    const [soundSpeed, loss] = [effectiveSpeed(flow), seenFrom(absorption, base)];
    const attenuation = loss.uniform && loss(0) === 0 ? loss : derived((z) => (loss(z) * soundSpeed(z)) / frequency, loss, soundSpeed);
    const material: Material = { soundSpeed, density: densityTerms ? seenFrom(density, base) : atSource, attenuation };
    const above = { soundSpeed: constant(soundSpeed(thickness)), density: constant(material.density(thickness)), attenuation: constant(attenuation(thickness)) };
    return [{ from: 0, to: thickness, material }, { from: thickness, to: Infinity, material: above }];
  });
  // Ground that changes keeps one form, in which a rigid stretch has a vast impedance.
  const endOf = rememberLast((re: number, im: number): End =>
    (abs({ re, im }) > 0 ? { impedance: divide(ONE, { re, im }) } : ground.ranges.length > 1 ? { impedance: complex(1e12) } : "rigid"));
  const columnOf = rememberLast((layers: Column["layers"], near: End, flow: Flow): Column => ({ angularFrequency, layers, near, far: "open", flow }));

  const calm: Waveguide = {
    column(range) {
      const [place, base] = [placeAt(range), baseAt(range)];
      const [flow, { density }, absorption] = [flowAt(place), air.state(place), air.absorption(place, followsTerrain ? terrain.at(0) : 0)];
      const layers = layersOf(flow, density, absorption, density.uniform && absorption.uniform ? 0 : base);
      // For p/√ρ the Lamb condition adds ρ′/(2ikρ) to the admittance. With the density terms it is there already.
      const gradient = Math.log(density(base + 1) / density(base)) * (Number(lambCondition) - Number(densityTerms));
      const { re, im } = add(ground.admittance(range, frequency), complex(0, (-gradient * layers[0].material.soundSpeed(0)) / (2 * angularFrequency)));
      return columnOf(layers, endOf(re, im), flow);
    },
    stations: (range) => [air.stations(range), ...winds.map(({ quantity }) => quantity.stations(range)), terrain.stations(range), ground.ranges].flat(),
    warnings: () => mediumWarnings(setting, thickness, calm.column(0)),
    terrain: highest > lowest ? (range) => terrain.at(range) : undefined,
    amplitude: densityTerms ? undefined : (range, z) => Math.sqrt(air.state(placeAt(range)).density(baseAt(range) + Math.min(z, thickness))),
  };
  if (!turbulence) return calm;
  const { largestWavenumber } = turbulence;
  enforce(defaultLimits, "points", 2 * thickness * largestWavenumber, "samples of the turbulence");
  return {
    ...calm,
    column: rememberLast((range: number) => stirred(calm.column(range), turbulence, range)),
    stations(range) {
      enforce(defaultLimits, "points", (range * largestWavenumber) / 4, "stations in the turbulence");
      return calm.stations(range).concat(evenlySpaced(0, range, 2 + Math.ceil((range * largestWavenumber) / 4)));
    },
    screens: { calm, largestWavenumber, sample: turbulence.sample },
  };
}
