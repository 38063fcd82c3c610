import { extremes } from "../core/summary.js";
import { HALO, type Mesh, shareOfLayer } from "./mesh.js";
import { STENCILS } from "./schemes.js";

/** The thickness of a matched layer. */
export const MATCHED_CELLS = 16;
/** What a wave loses on its way straight through a matched layer and back, Np. It is large for the sake of grazing waves. */
const MATCHED_LOSS = 22;
/** The thickness of a damping layer, in wavelengths at the pulse's median frequency, and its loss there and back, Np. */
export const DAMPING_WAVELENGTHS = 4;
const DAMPING_LOSS = 5.5;

/** A block of nodes: the first index of its first column, the number of columns, and their length. */
type Block = readonly [first: number, columns: number, length: number];

/**
 * The convolutional matched layer of the second-order equation (Pasalic and McGarry 2010), along one axis. There u″ becomes u″ + ψ′ + ζ,
 * where ψ and ζ are running convolutions of u′ and of u″ + ψ′. Returns a function that advances both, and adds them to a Laplacian.
 */
function matchedAlong(mesh: Mesh, axis: "across" | "down", timeStep: number): (u: Float64Array, laplacian: Float64Array) => void {
  const { across, down, stride, [axis]: line } = mesh;
  const s = axis === "across" ? stride : 1;
  const [psi, zeta, keep, gain] = [mesh.field(), mesh.field(), mesh.field(), mesh.field()];
  const rate = extremes(mesh.speeds)[1] / line.step;
  mesh.forEachNode((k, _z, _x, i, j) => {
    const share = shareOfLayer(line, axis === "across" ? i : j);
    if (share === 0) return;
    // The shift of frequency keeps static fields from growing.
    const [damping, shift] = [((2 * MATCHED_LOSS * rate) / MATCHED_CELLS) * share ** 3, 0.03 * rate * (1 - share) + 0.003 * rate];
    keep[k] = Math.exp(-(damping + shift) * timeStep);
    gain[k] = (damping / (damping + shift)) * (keep[k] - 1);
  });
  const blocks = (reach: number): Block[] => line.margins.flatMap((margin, end): Block[] => {
    const [count, from] = [margin + reach, end * (line.nodes - margin - reach)];
    return margin === 0 ? [] : [axis === "across" ? [mesh.index(from, 0), count, down.nodes] : [mesh.index(0, from), across.nodes, count]];
  });
  const [inside, reached] = [blocks(0), blocks(HALO)];
  const firstWeights = STENCILS[mesh.order].first.map((weight) => weight / line.step);
  const secondWeights = STENCILS[mesh.order].second.map((weight) => weight / line.step ** 2);

  function convolveSlope(u: Float64Array, [first, columns, length]: Block): void {
    const [d1, d2, d3, d4] = firstWeights;
    for (let i = 0; i < columns; i++) {
      for (let k = first + i * stride, end = k + length; k < end; k++) {
        psi[k] = keep[k] * psi[k] + gain[k] * (d1 * (u[k + s] - u[k - s]) + d2 * (u[k + 2 * s] - u[k - 2 * s]) + d3 * (u[k + 3 * s] - u[k - 3 * s]) + d4 * (u[k + 4 * s] - u[k - 4 * s]));
      }
    }
  }

  function convolveCurvature(u: Float64Array, laplacian: Float64Array, [first, columns, length]: Block): void {
    const [[d1, d2, d3, d4], [c0, c1, c2, c3, c4]] = [firstWeights, secondWeights];
    for (let i = 0; i < columns; i++) {
      for (let k = first + i * stride, end = k + length; k < end; k++) {
        const slope = d1 * (psi[k + s] - psi[k - s]) + d2 * (psi[k + 2 * s] - psi[k - 2 * s]) + d3 * (psi[k + 3 * s] - psi[k - 3 * s]) + d4 * (psi[k + 4 * s] - psi[k - 4 * s]);
        const curvature = c0 * u[k] + c1 * (u[k + s] + u[k - s]) + c2 * (u[k + 2 * s] + u[k - 2 * s]) + c3 * (u[k + 3 * s] + u[k - 3 * s]) + c4 * (u[k + 4 * s] + u[k - 4 * s]);
        laplacian[k] += slope + (zeta[k] = keep[k] * zeta[k] + gain[k] * (curvature + slope));
      }
    }
  }

  return (u, laplacian) => {
    for (const block of inside) convolveSlope(u, block);
    for (const block of reached) convolveCurvature(u, laplacian, block);
  };
}

/** The matched layers of an explicit march. */
export const matchedLayers = (mesh: Mesh, timeStep: number): ReturnType<typeof matchedAlong>[] =>
  (["across", "down"] as const).filter((axis) => mesh[axis].margins.some((margin) => margin > 0)).map((axis) => matchedAlong(mesh, axis, timeStep));

/** γΔt of a term 2γ∂u/∂t. Unlike a matched layer, it keeps an implicit step symmetric, and stable at any length. */
export function dampingLayers(mesh: Mesh, timeStep: number): Float64Array {
  const damping = mesh.field();
  mesh.forEachNode((k, _z, _x, i, j) => {
    for (const [line, node] of [[mesh.across, i], [mesh.down, j]] as const) {
      const share = shareOfLayer(line, node);
      if (share > 0) damping[k] += (1.5 * DAMPING_LOSS * mesh.speeds[k] * timeStep * share ** 2) / (Math.max(...line.margins) * line.step);
    }
  });
  return damping;
}
