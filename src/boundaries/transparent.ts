import { add, type Complex, complex, multiply, scale, sqrt } from "../core/complex.js";
import { type Column, layerAt, type Material } from "../core/medium.js";
import type { Boundary } from "../core/parts.js";
import { CELL, CELL_MASS, writeInnerCell } from "../operators/cell.js";
import { type DepthOperator, edgeOf, type NonLocal, type Side } from "../operators/exterior.js";
import { Slab } from "../operators/slab.js";
import { RememberingResolvents } from "./history.js";

/** A boundary that leaves the edge's node free, for a term that depends on the angle to close it. */
export function nonLocalBoundary(name: string, open: boolean, about: Pick<NonLocal, "term"> & Partial<NonLocal>): Boundary {
  const nonLocal: NonLocal = { replacesSeabed: false, isDiscrete: false, resolvents: (march) => new RememberingResolvents(march), ...about };
  return Object.assign({ name, open, close: () => ({ cells: [], end: "rigid" as const }) }, { nonLocal });
}

/** A function of X that is linear: value + slope·X. */
type Linear = readonly [value: Complex, slope: Complex];

/** a + b and a − b, for the matrix [[a, b], [b, a]] of K − XM in a cell of the medium at an edge. */
export function outerCell({ mesh, column, excess }: DepthOperator, side: Side): [sum: Linear, difference: Linear] {
  const z = edgeOf(mesh, side);
  const { soundSpeed, density, attenuation } = layerAt(column, z).material;
  const material: Material = { soundSpeed: () => soundSpeed(z), density: () => density(z), attenuation: () => attenuation(z) };
  const uniform: Column = { ...column, layers: [{ from: 0, to: Infinity, material }] };
  const cell = new Float64Array(CELL);
  writeInnerCell(new Slab().sample(uniform, 0, mesh.verticalStep), mesh.referenceWavenumber, excess, cell, 0);
  const combine = (at: number, sign: number): Complex => complex(cell[at] + sign * cell[at + 2], cell[at + 1] + sign * cell[at + 3]);
  return [[combine(0, 1), scale(combine(CELL_MASS, 1), -1)], [combine(0, -1), scale(combine(CELL_MASS, -1), -1)]];
}

export const linearAt = ([value, slope]: Linear, x: Complex): Complex => add(value, multiply(slope, x));

/** An endless chain of equal cells adds T = ±√(a² − b²). The field falls by (T − a)/b from node to node, so T must lie on the side of a. */
export function chainTerm(sum: Complex, difference: Complex): Complex {
  const [root, twiceOwn] = [sqrt(multiply(sum, difference)), add(sum, difference)];
  return root.re * twiceOwn.re + root.im * twiceOwn.im >= 0 ? root : scale(root, -1);
}

/**
 * The discrete transparent boundary (after Arnold and Ehrhardt 1998). It is derived from the scheme itself, so the field
 * is that of a grid without end, to round-off. The medium at the edge must be the same at every range.
 *
 * @example
 * ```ts
 * pressureField(sea, { ...options, boundary: { far: transparent() } });
 * ```
 */
export function transparent(): Boundary {
  return nonLocalBoundary("transparent", true, {
    isDiscrete: true,
    term({ operator }, side) {
      const [sum, difference] = outerCell(operator, side);
      return (x) => chainTerm(linearAt(sum, x), linearAt(difference, x));
    },
  });
}
