import { type Column, type Layer, structuredExtent } from "../core/medium.js";
import { gaussRule } from "../numerics/quadrature.js";
import { isSolid } from "./stack.js";

/** Points (m) and weights (m) for ∫ dz. */
interface Quadrature {
  readonly z: number[];
  readonly weights: number[];
}

/**
 * A rule for products of two waves whose vertical wavenumbers are at most `wavenumber` (1/m), with no panel across an interface of any
 * of the columns. A half-space is followed for `tail` m, in panels that grow by `spread` each. Solids are left out.
 */
export function quadratureOver(columns: readonly Column[], wavenumber: number, tail: number, spread: number): Quadrature {
  const extent = Math.max(...columns.map(structuredExtent));
  const layers = columns.flatMap((column): readonly Layer[] => column.layers);
  const knots = layers.flatMap(({ from, to, material }) => [from, to, ...[material.soundSpeed, material.density].flatMap(({ knots = [] }) => knots.filter((z) => z > from && z < to))]);
  const faces = [...new Set(knots.filter((z) => z <= extent))].sort((a, b) => a - b);
  const panel = 4 / wavenumber;
  const edges = faces.slice(1).flatMap((to, i) => {
    const count = Math.ceil((to - faces[i]) / panel);
    return Array.from({ length: count }, (_, j) => faces[i] + ((to - faces[i]) * j) / count);
  });
  edges.push(extent);
  for (let z = extent, width = panel; columns[0].far === "open" && z < extent + tail; width *= spread) edges.push((z += width));
  const rule = gaussRule();
  const quadrature: Quadrature = { z: [], weights: [] };
  for (let i = 1; i < edges.length; i++) {
    const [from, width] = [edges[i - 1], edges[i] - edges[i - 1]];
    if (layers.some((layer) => isSolid(layer) && from >= layer.from && from < layer.to)) continue;
    quadrature.z.push(...rule.map(([t]) => from + t * width));
    quadrature.weights.push(...rule.map(([, weight]) => weight * width));
  }
  return quadrature;
}

/** How far (m) into the half-space the slowest-decaying trapped mode keeps exp(−nepers) of its size. */
export function tailOf(squares: readonly number[], cutOff: number, nepers: number): number {
  return nepers / Math.sqrt(squares.reduce((least, square) => (square > cutOff ? Math.min(least, square - cutOff) : least), cutOff || 1));
}
