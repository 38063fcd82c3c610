import { abs, multiply } from "../core/complex.js";
import { type Column, type Layer, structuredExtent, wavenumberOf } from "../core/medium.js";
import { solidAt } from "./elastic.js";
import { isSolid } from "./stack.js";

/** Where the modes of a column can lie in the plane of k², 1/m². */
export interface Bounds {
  /** The largest real part of the squared wavenumber of any fluid. */
  readonly fluid: number;
  /** No mode has a larger real part: interface, plate and surface waves included. */
  readonly slowest: number;
  /** The largest imaginary part among compressional waves and impedance ends. No trapped mode of fluids exceeds it. */
  readonly loss: number;
  /** The largest ratio of imaginary to real part among shear waves. */
  readonly shearLoss: number;
  readonly hasSolid: boolean;
}

/** Rayleigh waves exceed 0.68 of the shear speed, and Scholte waves this share of the lesser speed unless the solid is the much lighter. */
const INTERFACE_SPEED = 0.6;

function samplesOf({ from, to, material }: Layer, extent: number): number[] {
  const end = Math.min(to, extent);
  const knots = Object.values(material).flatMap((profile) => Array.from<number>(profile?.knots ?? [])).filter((z) => z > from && z < end);
  const count = Object.values(material).every((profile) => !profile || profile.uniform) ? 1 : 256;
  return [...knots, ...Array.from({ length: count + 1 }, (_, i) => from + ((end - from) * i) / count)];
}

export function boundsOf(column: Column): Bounds {
  const { angularFrequency, near, far } = column;
  const extent = structuredExtent(column);
  const layers = column.layers.filter(({ from, to }, i) => to > from || (i === 0 && near === "open"));
  let [fluid, loss, shear, shearLoss, heaviest, lightest] = [0, 0, 0, 0, 0, Infinity];
  for (const layer of layers) {
    for (const z of samplesOf(layer, extent)) {
      const k = wavenumberOf(layer.material, angularFrequency, z);
      loss = Math.max(loss, multiply(k, k).im);
      if (isSolid(layer)) {
        const solid = solidAt(layer.material, angularFrequency, z);
        [shear, shearLoss, lightest] = [Math.max(shear, abs(solid.shear)), Math.max(shearLoss, solid.shear.im / abs(solid.shear)), Math.min(lightest, solid.density)];
      } else [fluid, heaviest] = [Math.max(fluid, k.re ** 2), Math.max(heaviest, layer.material.density(z))];
    }
  }
  let slowest = shear > 0 ? (Math.max(shear, fluid) / INTERFACE_SPEED ** 2) * Math.max(1, heaviest / lightest / 1.5) : 1.01 * fluid;
  layers.forEach((layer, i) => {
    const isPlate = isSolid(layer) && layer.to < Infinity && !(i > 0 && isSolid(layers[i - 1])) && !(i === 0 && near === "open");
    let last = i;
    while (last + 1 < layers.length && isSolid(layers[last + 1])) last++;
    if (!isPlate || layers[last].to === Infinity || (last === layers.length - 1 && far !== "pressure-release")) return;
    // A thin plate bends slowly: Dk⁴ = ω²(ρh + 2ρ_fluid/k), with D at least μh³/6.
    const h = layers[last].to - layer.from;
    slowest = Math.max(slowest, 1.5 * Math.sqrt((12 * shear) / h ** 2), 1.5 * ((24 * shear * heaviest) / (lightest * h ** 3)) ** 0.4);
  });
  for (const end of [near, far]) {
    if (typeof end === "string") continue;
    // A surface wave has k² = k₀²(1 − 1/Z²), and in a thin guide an end adds about k₀/(Z·thickness).
    const rate = Math.sqrt(fluid) / abs(end.impedance);
    const reach = 1.5 * rate * (rate + 2 / extent);
    [slowest, loss] = [slowest + reach, loss + reach];
  }
  return { fluid, slowest, loss, shearLoss, hasSolid: shear > 0 };
}
