import { finite, isList, nonNegative, positive, record, refuse, within } from "../../core/checks.js";
import { type Complex, complex } from "../../core/complex.js";
import { brief, InputError } from "../../core/errors.js";
import { type Check, interpolate, readRows } from "../../profiles/table.js";
import { type Flow, type FluidProperty, gustsOn, type WindTurbulence } from "./flows.js";
import type { Plane } from "./plane.js";

/** One process of molecular relaxation. */
export interface Relaxation {
  /** Its time, s. */
  readonly time: number;
  /** How much faster sound is far above its frequency than far below, m/s. */
  readonly speedIncrement: number;
}

/** The losses of a fluid. */
export interface Dissipation {
  /** The diffusivity of sound δ, which gives the loss δω²/(2c³), m²/s; by default 0. */
  readonly diffusivity?: number;
  /** Any number of processes. */
  readonly relaxations?: readonly Relaxation[];
}

/** A moving fluid that varies in three dimensions. */
export interface Fluid {
  /** Sound speed, m/s; by default 343. */
  readonly soundSpeed?: FluidProperty;
  /** Density, kg/m³; by default 1.2. */
  readonly density?: FluidProperty;
  /** The coefficient of nonlinearity β; by default 1.2, that of air. Zero gives linear sound. */
  readonly nonlinearity?: number;
  /** The mean wind: horizontal, and a function of height alone. */
  readonly wind?: Omit<Flow, "z">;
  /** Any other flow, such as `lambOseenVortex()`. */
  readonly flow?: Flow;
  /** Random eddies, added to both. */
  readonly turbulence?: WindTurbulence;
  /** By default none. */
  readonly absorption?: Dissipation;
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

/** Plans the sampling of a fluid in the middle of each step. One that does not change with range is sampled once. */
export function slabsOf(fluid: Fluid, plane: Plane, rangeStep: number): (from: number, to: number) => Slab {
  const [mean, other] = [record("wind", fluid.wind ?? {}, ["x", "y"]) as Flow, record("flow", fluid.flow ?? {}, ["x", "y", "z"])];
  const [winds, flows] = ([["wind", mean], ["flow", other]] as const).map(([name, flow]) => (["x", "y", "z"] as const).map((key) => sampler(`${name}.${key}`, flow[key] ?? 0, finite)));
  const [speed, density, gusts] = [speedOf(fluid), densityOf(fluid), fluid.turbulence && gustsOn(plane, rangeStep, fluid.turbulence)];
  const wind = winds.map((component) => plane.sample((_, z) => component(z, 0, 0)));
  const isFixed = !gusts && ![fluid.soundSpeed, fluid.density, ...Object.values(other)].some((each) => typeof each === "function");
  let slab: Slab | undefined;
  return (from, to) => {
    if (slab && isFixed) return slab;
    const x = (from + to) / 2;
    const velocity = flows.map((component, axis) => plane.sample((y, z) => component(z, x, y)).map((value, at) => value + wind[axis][at]));
    gusts?.(x, velocity);
    const soundSpeed = plane.sample((y, z) => speed(z, x, y));
    const mach = soundSpeed.reduce((most, c, at) => Math.max(most, Math.sqrt(velocity[0][at] ** 2 + velocity[1][at] ** 2 + velocity[2][at] ** 2) / c), 0);
    if (mach > 0.6) throw new InputError("wind", `a flow of Mach ${brief(mach, 2)} at range ${brief(x)} m`, "at most Mach 0.6");
    const densityRate = plane.sample((y, z) => Math.log(density(z, to, y) / density(z, from, y)) / (2 * (to - from)));
    return (slab = { soundSpeed, velocity, wind, logDensity: plane.sample((y, z) => Math.log(density(z, x, y))), densityRate });
  };
}

/** The rate δω²/(2c³) + Σ c′ω²t/(c²(1 + iωt)) at which a tone exp(iωτ) decays, 1/m (Luquet et al. 2019, Eq. 36). */
export function lossOf(absorption: Dissipation = {}, speed: number): (angularFrequency: number) => Complex {
  const { diffusivity = 0, relaxations = [] } = record("absorption", absorption, ["diffusivity", "relaxations"]);
  nonNegative("absorption.diffusivity", diffusivity, "m²/s");
  if (!Array.isArray(relaxations)) refuse("absorption.relaxations", relaxations, "a list of { time, speedIncrement }");
  relaxations.forEach((process: Relaxation, i) => {
    const field = `absorption.relaxations[${i}]`;
    positive(`${field}.time`, record(field, process, ["time", "speedIncrement"]).time, "s");
    nonNegative(`${field}.speedIncrement`, process.speedIncrement, "m/s");
  });
  return (omega) => (relaxations as readonly Relaxation[]).reduce((sum, { time, speedIncrement }) => {
    const rate = (speedIncrement * omega ** 2 * time) / (speed ** 2 * (1 + (omega * time) ** 2));
    return complex(sum.re + rate, sum.im - rate * omega * time);
  }, complex((diffusivity * omega ** 2) / (2 * speed ** 3)));
}
