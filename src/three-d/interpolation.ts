import { type Complex, type ComplexArray, complexArray, copyInto, scale } from "../core/complex.js";
import { lagrangeWeights } from "../numerics/lagrange.js";
import type { Term } from "./depth-lines.js";

const WIDTH = 8;

/** Visits the nodes round a fractional index, each with its weight. The caller wraps or mirrors those beyond the ends. */
export function around(position: number, visit: (node: number, weight: number) => void): void {
  if (Math.abs(position - Math.round(position)) < 1e-9) return visit(Math.round(position), 1);
  const first = Math.floor(position) - WIDTH / 2 + 1;
  lagrangeWeights(position - first, WIDTH).forEach((weight, i) => visit(first + i, weight));
}

/** The same for a spectral grid, whose waves reach two thirds of Nyquist's limit: a sinc over 16 nodes under Kaiser's window, good to 10⁻⁴. */
export function aroundSpectral(position: number, visit: (node: number, weight: number) => void): void {
  if (Math.abs(position - Math.round(position)) < 1e-9) return visit(Math.round(position), 1);
  const first = Math.floor(position) - WIDTH + 1;
  const weights = new Float64Array(2 * WIDTH).map((_, i) => {
    const offset = position - first - i;
    return ((-1) ** i / offset) * Math.exp(8.8 * (Math.sqrt(1 - (offset / WIDTH) ** 2) - 1));
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  weights.forEach((weight, i) => visit(first + i, weight / total));
}

/** How many nodes a point must keep from an end that neither wraps nor mirrors. */
export const CLEARANCE = WIDTH / 2;

export const modulo = (index: number, count: number): number => ((index % count) + count) % count;

/** The last three planes of a march in short steps, between which its envelope is interpolated. */
export class RecentPlanes {
  /** The oldest first. */
  planes: ComplexArray[] = [];

  remember(plane: ComplexArray): void {
    const kept = this.planes.length === 3 ? this.planes.shift()! : complexArray(plane.re.length);
    copyInto(kept, plane);
    this.planes.push(kept);
  }

  /** The planes with their weights, times a factor, so many steps behind the newest. */
  terms(stepsBehind: number, factor: Complex): Term[] {
    const weights = lagrangeWeights(this.planes.length - 1 - stepsBehind, this.planes.length);
    return this.planes.map((plane, i) => [scale(factor, weights[i]), plane]);
  }
}

/** 1 up to the first value, and falling as a squared cosine to 0 at the second. */
export const taper = (value: number, from: number, to: number): number => Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, (value - from) / (to - from)))) ** 2;
