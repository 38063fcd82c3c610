import { type ComplexArray, complexArray } from "../../core/complex.js";
import { type Column, densityAt, type Layer, wavenumberOf } from "../../core/medium.js";
import { equivalentFluid, type UniformFluid } from "./equivalent-fluid.js";

/**
 * What is done at a jump of density. `"smooth"` marches p/√ρ with the index of the smoothed density, `"tappert"` keeps only that
 * index's leading term, `"hybrid"` corrects each step by finite differences (Yevick and Thomson 1997), and `"ignore"` does nothing.
 */
export type DensityTreatment = "smooth" | "tappert" | "hybrid" | "ignore";

/** The smooth step H that stands for a jump: 1/(1 + exp(−ζ/L)), or a cubic spline from −L to L. */
export type Mixing = "tanh" | "spline";

/** How interfaces are put on a grid. */
export interface Smoothing {
  readonly density: DensityTreatment;
  readonly mixing: Mixing;
  /** L for density, m. */
  readonly densityLength: number;
  /** L for the sound speed, m. Without it, n² is averaged over the cell that an interface cuts. */
  readonly speedLength?: number;
}

/** A column on the nodes of a grid. */
export interface SampledMedium {
  /** n² − 1. */
  readonly excess: ComplexArray;
  /** What density adds to n². */
  readonly densityTerm: Float64Array;
  /** The pressure over the marched field. */
  readonly amplitude: Float64Array;
  /** The density (kg/m³) in the middle of the cell before each node, unsmoothed. */
  readonly cellDensity: Float64Array;
}

/** H and its first two derivatives, at ζ/L. */
function smoothStep(mixing: Mixing, x: number): [number, number, number] {
  if (mixing === "tanh") {
    const step = 1 / (1 + Math.exp(-x));
    return [step, step * (1 - step), step * (1 - step) * (1 - 2 * step)];
  }
  if (Math.abs(x) <= 0.5) return [0.5 + x - (2 / 3) * x ** 3, 1 - 2 * x * x, -4 * x];
  const rest = Math.max(0, 1 - Math.abs(x));
  return [x < 0 ? (2 / 3) * rest ** 3 : 1 - (2 / 3) * rest ** 3, 2 * rest * rest, -4 * Math.sign(x) * rest];
}

/** The layers that have thickness, with each solid replaced by its equivalent fluid. */
export function fluidColumn(column: Column): Column {
  const [water] = column.layers;
  const asFluid = (layer: Layer): Layer => {
    const { soundSpeed, density, attenuation, shearSpeed, shearAttenuation } = layer.material;
    if (!shearSpeed) return layer;
    const fluid = (z: number): Required<UniformFluid> => {
      const solid = { soundSpeed: soundSpeed(z), density: density(z), attenuation: attenuation(z), shearSpeed: shearSpeed(z), shearAttenuation: shearAttenuation?.(z) };
      return equivalentFluid(solid, water.material.soundSpeed(water.to));
    };
    return { ...layer, material: { soundSpeed, density: (z) => fluid(z).density, attenuation: (z) => fluid(z).attenuation } };
  };
  return { ...column, layers: column.layers.filter(({ from, to }) => to > from).map(asFluid) };
}

/** Each interface of a fluid column, with the densities (kg/m³) before and beyond it. */
export const interfacesOf = ({ layers }: Column): { z: number; before: number; beyond: number }[] =>
  layers.slice(1).map(({ from: z, material }, i) => ({ z, before: layers[i].material.density(z), beyond: material.density(z) }));

function sampleIndex({ layers, angularFrequency }: Column, spacing: number, k0: number, { mixing, speedLength }: Smoothing, excess: ComplexArray): void {
  const beyond = (distance: number): number =>
    speedLength ? smoothStep(mixing, distance / speedLength)[0] : Math.min(1, Math.max(0, distance / spacing + 0.5));
  layers.forEach(({ from, to, material }, i) => {
    for (let node = 0; node < excess.re.length; node++) {
      const z = node * spacing;
      const share = (i === 0 ? 1 : beyond(z - from)) - (i === layers.length - 1 ? 0 : beyond(z - to));
      if (share < 1e-15) continue;
      const k = wavenumberOf(material, angularFrequency, Math.min(to, Math.max(from, z)));
      excess.re[node] += (share * ((k.re - k0) * (k.re + k0) - k.im ** 2)) / k0 ** 2;
      excess.im[node] += (share * 2 * k.re * k.im) / k0 ** 2;
    }
  });
}

/** Smith and Tappert (1993), eqs. 2.16 and 2.18. Each interface has an image beyond z = 0, which matters in very shallow water. */
function sampleDensity(column: Column, spacing: number, k0: number, smoothing: Smoothing, medium: SampledMedium): void {
  const { density: treatment, mixing, densityLength: length } = smoothing;
  const jumps = interfacesOf(column).filter(({ before, beyond }) => before !== beyond);
  for (let node = 0; node < medium.amplitude.length; node++) {
    const z = node * spacing;
    medium.cellDensity[node] = densityAt(column, Math.max(0, z - spacing / 2));
    if (treatment === "hybrid" || treatment === "ignore") continue;
    let [density, slope, curvature, leading] = [densityAt(column, z), 0, 0, 0];
    for (const { z: face, before, beyond } of jumps) {
      for (let side = 1; side >= -1; side -= 2) {
        if (Math.abs(side * z - face) > 36 * length) continue;
        const [step, first, second] = smoothStep(mixing, (side * z - face) / length);
        density += (beyond - before) * (step - (side * z > face ? 1 : 0));
        slope += ((beyond - before) * side * first) / length;
        curvature += ((beyond - before) * second) / length ** 2;
        leading += (2 * (Math.sqrt(beyond) - Math.sqrt(before)) * second) / ((Math.sqrt(beyond) + Math.sqrt(before)) * length ** 2);
      }
    }
    medium.densityTerm[node] = (treatment === "tappert" ? leading : curvature / (2 * density) - 0.75 * (slope / density) ** 2) / k0 ** 2;
    medium.amplitude[node] = Math.sqrt(density / 1000);
  }
}

export function sampleMedium(column: Column, nodes: number, spacing: number, k0: number, smoothing: Smoothing): SampledMedium {
  const medium = { excess: complexArray(nodes), densityTerm: new Float64Array(nodes), amplitude: new Float64Array(nodes).fill(1), cellDensity: new Float64Array(nodes) };
  const fluid = fluidColumn(column);
  sampleIndex(fluid, spacing, k0, smoothing, medium.excess);
  sampleDensity(fluid, spacing, k0, smoothing, medium);
  return medium;
}

/** A view of the nodes from `start` up to, but not including, `end`. */
export function nodesOf({ excess, densityTerm, amplitude, cellDensity }: SampledMedium, start: number, end: number): SampledMedium {
  const cut = (values: Float64Array): Float64Array => values.subarray(start, end);
  return { excess: { re: cut(excess.re), im: cut(excess.im) }, densityTerm: cut(densityTerm), amplitude: cut(amplitude), cellDensity: cut(cellDensity) };
}

/** n² − 1 with the term of density. */
export const effectiveExcess = ({ excess, densityTerm }: SampledMedium): ComplexArray => ({ re: excess.re.map((value, j) => value + densityTerm[j]), im: excess.im });
