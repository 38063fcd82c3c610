import { extremes } from "../core/summary.js";
import { HALO, type Mesh, shareOfLayer } from "./mesh.js";
import type { Block } from "./stencils.js";

/** The thickness of a matched layer. */
export const MATCHED_CELLS = 16;
/** What a wave loses on its way straight through a matched layer and back, Np. It is large for the sake of grazing waves. */
const MATCHED_LOSS = 22;
/** The thickness of a damping layer, in wavelengths at the pulse's median frequency, and its loss there and back, Np. */
export const DAMPING_WAVELENGTHS = 4;
const DAMPING_LOSS = 5.5;

/**
 * The convolutional matched layer of the second-order equation (Pasalic and McGarry 2010), along one axis. There u″ becomes u″ + ψ′ + ζ,
 * where ψ and ζ are running convolutions of u′ and of u″ + ψ′. Returns a function that advances both, and adds them to a Laplacian.
 */
function matchedAlong(mesh: Mesh, axis: "across" | "down", timeStep: number): (u: Float64Array, laplacian: Float64Array) => void {
  const { across, down, stride, [axis]: line } = mesh;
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
    return margin === 0 ? [] : [axis === "across" ? mesh.block(from, 0, count, down.nodes) : mesh.block(0, from, across.nodes, count)];
  });
  const [inside, reached] = [blocks(0), blocks(HALO)];
  const { functions } = mesh.workspace;
  const shared = [psi.byteOffset, keep.byteOffset, gain.byteOffset, mesh.weights[axis], axis === "across" ? 8 * stride : 8] as const;
  return (u, laplacian) => {
    for (const block of inside) functions.convolveSlope(u.byteOffset, ...shared, ...block);
    // u is odd about a layer's far edge, so ψ must be even there, or static fields grow.
    for (let end = 0; end < 2; end++) if (line.margins[end] > 0) mesh.mirror(psi, axis, end, true);
    for (const block of reached) functions.convolveCurvature(u.byteOffset, laplacian.byteOffset, zeta.byteOffset, ...shared, ...block);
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
