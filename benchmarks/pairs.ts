// Every propagator with every open boundary, on one guide.
import { type Boundaries, type Boundary, type Field, type Method, ocean, pressureField, type Starter } from "wavemarch";
import { absorbingLayer, complexDensitySeabed, halfSpace, pml, reflectionLaw, stretchedPml, transparent } from "wavemarch/boundaries";
import { crankNicolson, iterativeParabolic, splitStepPade } from "wavemarch/propagators";

const FREQUENCY = 25;
const sea = ocean({ depth: 200, soundSpeed: 1500, seabed: { soundSpeed: 1560, density: 1500, attenuation: 0.5 } });

export const solve = (method: Method, boundary?: Boundary | Boundaries, starter?: Starter): Field =>
  pressureField(sea, { frequency: FREQUENCY, source: { depth: 100 }, receivers: { ranges: { from: 2000, to: 6000, step: 20 }, depths: [30, 150] }, method, boundary, starter });

/** Rayleigh's coefficient for that seabed. */
const rayleigh = (): Boundary => reflectionLaw(({ verticalWavenumber: { re, im }, wavenumber }) => {
  const [k, loss] = [(2 * Math.PI * FREQUENCY) / 1560, 0.5 / 54.575];
  const [x, y] = [k * k * (1 - loss * loss) - wavenumber.re ** 2 + re * re - im * im, 2 * (k * k * loss + re * im)];
  const [size, angle] = [Math.hypot(x, y) ** 0.5 / 1.5, Math.atan2(y, x) / 2];
  const [a, b] = [size * Math.cos(angle), size * Math.sin(angle)];
  const norm = (re + a) ** 2 + (im + b) ** 2;
  return { re: (re * re + im * im - size * size) / norm, im: (2 * (im * a - re * b)) / norm };
});

export const PROPAGATORS: Record<string, Method> = {
  pade: splitStepPade(),
  "crank-nicolson": crankNicolson(),
  "three-point": crankNicolson({ verticalScheme: "three-point" }),
  offset: crankNicolson({ verticalScheme: "offset" }),
  iterative: iterativeParabolic({ order: 1 }),
};

export const BOUNDARIES: Record<string, Boundary> = {
  pml: pml(),
  transparent: transparent(),
  "half-space": halfSpace(),
  claerbout: halfSpace({ kernel: "claerbout" }),
  tappert: halfSpace({ kernel: "tappert" }),
  "reflection-law": rayleigh(),
  "complex-density": complexDensitySeabed(),
  "stretched-pml": stretchedPml({ thickness: 300, stretch: (share) => ({ re: 20 * share ** 3, im: 20 * share ** 3 }) }),
  "absorbing-layer": absorbingLayer(),
};

export function isValid(propagator: string, boundary: string): boolean {
  if (propagator === "iterative") return ["pml", "transparent", "stretched-pml", "absorbing-layer"].includes(boundary);
  return boundary !== "transparent" || !["three-point", "offset"].includes(propagator);
}
