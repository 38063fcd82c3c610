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
