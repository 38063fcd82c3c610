import { DEGREE } from "../../core/axis.js";
import { type Complex, type ComplexArray, complex, complexArray, scale, setElement } from "../../core/complex.js";
import { hankelH0 } from "../../numerics/hankel.js";
import type { Field3dOptions } from "../../three-d/options.js";
import { type Field3d, pressureField } from "../../three-d/pressure-field.js";
import { ocean, type Ocean3d } from "../../three-d/sea.js";
import { type Case, relativeDistance } from "../case.js";

export type Exact = (x: number, y: number, z: number) => Complex;

export const SAND = { soundSpeed: 1700, density: 1500, attenuation: 0.5 };

export const wavenumber = (frequency: number): number => (2 * Math.PI * frequency) / 1500;

export const uniformSea = (depth: number | ((x: number, y: number) => number), seabed: Parameters<typeof ocean>[0]["seabed"]): Ocean3d => ocean({ depth, soundSpeed: 1500, seabed });

/** One march, with no estimate. */
export const solveOnce = (sea: Ocean3d, options: Field3dOptions): Field3d => pressureField(sea, { estimateError: false, ...options });

/** An exact pressure at a field's receivers. */
function sampledLike({ axes: [outer, inner], depths, re }: Field3d, exact: Exact): ComplexArray {
  const pressure = complexArray(re.length);
  let at = 0;
  for (const first of outer.values) {
    for (const second of inner.values) {
      const [x, y] = outer.name === "x" ? [first, second] : [second * Math.sin(first * DEGREE), second * Math.cos(first * DEGREE)];
      for (const z of depths) setElement(pressure, at++, exact(x, y, z));
    }
  }
  return pressure;
}

export const distanceFrom = (exact: Exact, field: Field3d): number => relativeDistance().error(field, sampledLike(field, exact));

/** A cylindrical wave of wavenumber κ about a point some way north of the origin, times a shape in depth. */
export const offAxis = (kappa: number, north: number, shape: (z: number) => number): Exact => (x, y, z) => scale(hankelH0(complex(kappa * Math.hypot(x, y - north))), shape(z));

export const caseOf = (name: string, source: string, oracle: string, limit: number, measure: () => number, unit = "relative L2"): Case =>
  ({ id: `three-d/${name}`, source, oracle, unit, limit, measure });
