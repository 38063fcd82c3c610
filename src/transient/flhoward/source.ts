import { DEGREE } from "../../core/axis.js";
import { finite, positive, record, refuse, within } from "../../core/checks.js";
import { complexArray, polar, setElement } from "../../core/complex.js";
import { besselJ } from "../solutions.js";
import type { Plane } from "./plane.js";

/** How the pulse is spread over the plane at range 0. With no settings it is a plane wave. */
export interface PlaneSource {
  /** The radius of a piston, or in two dimensions its half-width, m. */
  readonly radius?: number;
  /** The height of its centre, m; by default 0. */
  readonly height?: number;
  /** The offset of its centre, m; by default 0. */
  readonly offset?: number;
  /** The angle at which the wave rises, degrees; by default 0. */
  readonly elevation?: number;
  /** A factor on the pulse, at a height z and an offset y (m). */
  readonly shape?: (z: number, y: number) => number;
  /** A delay of the pulse there, s. */
  readonly delay?: (z: number, y: number) => number;
}

/** A disc from its spectrum 2πa·J₁(Ka)/K, or a strip from 2 sin(Ka)/K. One cut from the grid's cells is 20 times less accurate. */
function piston(plane: Plane, radius: number, offset: number, height: number): Float64Array {
  const { y, z, ky, kz, points } = plane;
  const [spectrum, face] = [complexArray(ky.length), complexArray(points)];
  for (const [name, axis, centre] of [["offset", y, offset], ["height", z, height]] as const) {
    axis.reader(`source.${name}`, centre);
    if (axis.period > 1 ? 2 * radius > axis.period * axis.step : points === 1) refuse("source.radius", radius, "a piston that fits in the domain");
  }
  const known = new Map<number, number>();
  const transform = (k: number): number => (y.period > 1 && z.period > 1 ? (2 * Math.PI * radius * besselJ(1, k * radius)) / k : (2 * Math.sin(k * radius)) / k);
  ky.forEach((across, at) => {
    const k = Math.hypot(across, kz[at]) || 1e-5 / radius;
    if (!known.has(k)) known.set(k, transform(k) / (y.step * z.step));
    setElement(spectrum, at, polar(known.get(k)!, across * (y.positions[0] - offset) + kz[at] * (z.positions[0] - height)));
  });
  plane.synthesise(spectrum, face);
  return face.re;
}

/** The factor and the delay (s) of the pulse at each node. */
export function faceOf(plane: Plane, source: PlaneSource = {}, speed: number): { gains: Float64Array; delays: Float64Array } {
  const { radius, height = 0, offset = 0, elevation = 0, shape = () => 1, delay = () => 0 } = record("source", source, ["radius", "height", "offset", "elevation", "shape", "delay"]);
  for (const [name, value] of Object.entries({ shape, delay })) if (typeof value !== "function") refuse(`source.${name}`, value, "a function of height and offset");
  finite("source.height", height, "m");
  const slowness = Math.sin(within("source.elevation", elevation, -80, 80, "degrees") * DEGREE) / speed;
  const disc = radius === undefined ? undefined : piston(plane, positive("source.radius", radius, "m"), finite("source.offset", offset, "m"), height);
  return {
    gains: plane.sample((y, z) => finite("source.shape", shape(z, y))).map((gain, at) => gain * (disc?.[at] ?? 1)),
    delays: plane.sample((y, z) => finite("source.delay", delay(z, y), "s") + slowness * (z - height)),
  };
}
