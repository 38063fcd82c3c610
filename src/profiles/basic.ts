import { finite, positive, record } from "../core/checks.js";
import type { Profile } from "../core/medium.js";

/** Marks a function as a profile whose slope jumps only at the given rising values of z (m). */
export function withKnots(value: (z: number) => number, knots: readonly number[]): Profile {
  return Object.assign((z: number) => value(z), { knots });
}

/** The same value at every z. */
export function constant(value: number): Profile {
  finite("value", value);
  return Object.assign(() => value, { knots: [], uniform: true });
}

/** The settings of {@link linear}. */
export interface LinearOptions {
  /** The value at the origin. */
  readonly value: number;
  /** The change for each metre of z. */
  readonly gradient: number;
  /** The z (m) at which the profile has `value`; by default 0. */
  readonly origin?: number;
}

/** A constant gradient. */
export function linear(options: LinearOptions): Profile {
  const { value, gradient, origin = 0 } = record("linear", options, ["value", "gradient", "origin"]);
  finite("linear.value", value);
  finite("linear.gradient", gradient);
  finite("linear.origin", origin, "m");
  return gradient === 0 ? constant(value) : withKnots((z) => value + gradient * (z - origin), []);
}

/** The settings of {@link munk}. */
export interface MunkOptions {
  /** Depth of the channel's axis, m; by default 1300. */
  readonly axisDepth?: number;
  /** Sound speed on the axis, m/s; by default 1500. */
  readonly axisSpeed?: number;
  /** The scale depth B, m; by default 1300. */
  readonly scale?: number;
  /** The strength ε; by default 0.00737. */
  readonly epsilon?: number;
}

/**
 * The deep sound channel of Munk (1974): c = c₀[1 + ε(η − 1 + exp(−η))] in m/s, with η = 2(z − axisDepth)/B.
 *
 * @example
 * ```ts
 * ocean({ depth: 5000, soundSpeed: munk({ axisDepth: 1000 }), seabed: { soundSpeed: 1600, density: 1800 } });
 * ```
 */
export function munk(options: MunkOptions = {}): Profile {
  record("munk", options, ["axisDepth", "axisSpeed", "scale", "epsilon"]);
  const { axisDepth = 1300, axisSpeed = 1500, scale = 1300, epsilon = 0.00737 } = options;
  finite("munk.axisDepth", axisDepth, "m");
  positive("munk.axisSpeed", axisSpeed, "m/s");
  positive("munk.scale", scale, "m");
  finite("munk.epsilon", epsilon);
  return withKnots((depth) => {
    const eta = (2 * (depth - axisDepth)) / scale;
    return axisSpeed * (1 + epsilon * (eta + Math.expm1(-eta)));
  }, []);
}
