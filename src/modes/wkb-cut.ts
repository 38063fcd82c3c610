import { evenlySpaced } from "../core/axis.js";
import { type Column, structuredExtent, wavenumberAt } from "../core/medium.js";
import { bisect } from "../numerics/roots.js";
import { boundsOf } from "./bounds.js";

/** A mode is dropped once its tails at the source and the receiver have together fallen by this many nepers. */
const DECAY = 20;
const SAMPLES = 1000;

/** The phase speed (m/s) below which modes lie in ducts that the source, or every receiver, is too far from. Positions are in m. */
export function slowestThatMatters(column: Column, source: number, receivers: ArrayLike<number>): number {
  const extent = structuredExtent(column);
  const step = extent / SAMPLES;
  const squares = evenlySpaced(0, extent, SAMPLES + 1).map((z) => wavenumberAt(column, z).re ** 2);
  /** ∫√(k² − ω²/c²) dz from z to the nearest place where the mode travels. */
  const decay = (square: number, z: number): number => Math.min(...[-1, 1].map((direction) => {
    let sum = 0;
    for (let i = Math.min(SAMPLES, Math.round(z / step)); i >= 0 && i <= SAMPLES; i += direction) {
      if (squares[i] >= square) return sum;
      sum += step * Math.sqrt(square - squares[i]);
    }
    return Infinity;
  }));
  const { fluid, slowest } = boundsOf(column);
  // Lamb and surface waves cling to the ground without a duct.
  const clinging = 1.02 * squares[0] + slowest - 1.01 * fluid;
  const matters = (square: number): boolean =>
    square <= clinging || decay(square, source) + (receivers.length > 8 ? 0 : Math.min(...Array.from(receivers, (z) => decay(square, z)))) < DECAY;
  const highest = Math.max(...squares);
  // A duct thinner than the samples can see is kept.
  return highest < 0.999 * fluid || matters(highest) ? 0 : column.angularFrequency / Math.sqrt(bisect(matters, clinging, highest, 12));
}
