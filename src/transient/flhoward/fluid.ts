import type { HumidAir } from "../../atmosphere/absorption.js";
import { finite, isList, positive, record, within } from "../../core/checks.js";
import { brief, InputError } from "../../core/errors.js";
import { type Check, interpolate, readRows } from "../../profiles/table.js";
import { type Velocity, type FluidProperty, gustsOn, type WindTurbulence } from "./flows.js";
import type { Dissipation } from "./loss.js";
import type { Plane } from "./plane.js";

/** A moving fluid that varies in three dimensions. */
export interface Fluid {
  /** Sound speed, m/s; by default 343. */
  readonly soundSpeed?: FluidProperty;
  /** Density, kg/m³; by default 1.2. */
  readonly density?: FluidProperty;
  /** The coefficient of nonlinearity β; by default 1.2, that of air. Zero gives linear sound. */
  readonly nonlinearity?: number;
  /** The mean wind: horizontal, and a function of height alone. */
  readonly wind?: Omit<Velocity, "z">;
  /** Any other flow, such as `lambOseenVortex()`. */
  readonly flow?: Velocity;
  /** Random eddies, added to both. */
  readonly turbulence?: WindTurbulence;
  /** Your own losses, or the air whose losses ISO 9613-1 gives; by default none. */
  readonly absorption?: Dissipation | HumidAir;
}

export const FLUID_KEYS = ["soundSpeed", "density", "nonlinearity", "wind", "flow", "turbulence", "absorption"] as const;

type Sampler = (z: number, x: number, y: number) => number;

function sampler(field: string, given: FluidProperty, check: Check): Sampler {
  if (typeof given === "function") return (z, x, y) => check(field, given(z, x, y));
  if (isList(given)) return interpolate(...readRows(field, given, { name: "height", check: finite }, { name: "value", check }));
  const value = check(field, given);
  return () => value;
}

export const speedOf = ({ soundSpeed = 343 }: Fluid): Sampler => sampler("soundSpeed", soundSpeed, (field, value) => within(field, value, 20, 2e4, "m/s"));
export const densityOf = ({ density = 1.2 }: Fluid): Sampler => sampler("density", density, (field, value) => positive(field, value, "kg/m³"));

/** The fluid over one step, at each node of the plane. */
export interface Slab {
  readonly soundSpeed: Float64Array;
  /** The x, y and z components of the whole flow, and the x and y components of the mean wind, m/s. */
  readonly velocity: readonly Float64Array[];
  readonly wind: readonly Float64Array[];
  readonly logDensity: Float64Array;
  /** ∂ₓρ/(2ρ), 1/m. */
  readonly densityRate: Float64Array;
}

/** A profile's mean over each node's cell. Near the ground, wind and temperature change within far less than one. */
function cellMeans(plane: Plane, profile: Sampler): Float64Array {
  const { positions, step, wraps } = plane.z;
  const means = positions.map((z) => {
    const [low, high] = positions.length === 1 || wraps ? [z, z] : [Math.max(positions[0], z - step / 2), Math.min(positions[positions.length - 1], z + step / 2)];
    let sum = 0;
    for (let n = 0.5; n < 16; n++) sum += profile(low + ((high - low) * n) / 16, 0, 0) - profile(z, 0, 0);
    return profile(z, 0, 0) + sum / 16;
  });
  return new Float64Array(plane.points).map((_, at) => means[at % means.length]);
}

/** Plans the sampling of a fluid in the middle of each step. One that does not change with range is sampled once. */
export function slabsOf(fluid: Fluid, plane: Plane, rangeStep: number): (from: number, to: number) => Slab {
  const [mean, other] = [record("wind", fluid.wind ?? {}, ["x", "y"]) as Velocity, record("flow", fluid.flow ?? {}, ["x", "y", "z"])];
  const [winds, flows] = ([["wind", mean], ["flow", other]] as const).map(([name, flow]) => (["x", "y", "z"] as const).map((key) => sampler(`${name}.${key}`, flow[key] ?? 0, finite)));
  const [speed, density, gusts] = [speedOf(fluid), densityOf(fluid), fluid.turbulence === undefined ? undefined : gustsOn(plane, rangeStep, fluid.turbulence)];
  const wind = winds.map((component) => cellMeans(plane, component));
  const layered = typeof fluid.soundSpeed === "function" ? undefined : cellMeans(plane, speed);
  const isFixed = !gusts && ![fluid.soundSpeed, fluid.density, ...Object.values(other)].some((each) => typeof each === "function");
  let slab: Slab | undefined;
  return (from, to) => {
    if (slab && isFixed) return slab;
    const x = (from + to) / 2;
    const velocity = flows.map((component, axis) => plane.sample((y, z) => component(z, x, y)).map((value, at) => value + wind[axis][at]));
    gusts?.(x, velocity);
    const soundSpeed = layered ?? plane.sample((y, z) => speed(z, x, y));
    const mach = soundSpeed.reduce((most, c, at) => Math.max(most, Math.sqrt(velocity[0][at] ** 2 + velocity[1][at] ** 2 + velocity[2][at] ** 2) / c), 0);
    if (mach > 0.6) throw new InputError("wind", `a flow of Mach ${brief(mach, 2)} at range ${brief(x)} m`, "at most Mach 0.6");
    const densityRate = plane.sample((y, z) => Math.log(density(z, to, y) / density(z, from, y)) / (2 * (to - from)));
    return (slab = { soundSpeed, velocity, wind, logDensity: plane.sample((y, z) => Math.log(density(z, x, y))), densityRate });
  };
}
