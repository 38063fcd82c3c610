import { lagrangeWeights } from "../numerics/lagrange.js";
import type { Earth } from "../seismic/earth.js";
import { type Line, positionOf } from "./mesh.js";

/** Samples along each edge of a cell. */
const SUBSAMPLES = 6;
/** Beside a jump the filter overshoots. It may lower 1/c² to this share of the model's least. */
const LEAST_SHARE = 0.7;

/** For each sample along a line: its position (m), the first node that it counts for, and its weights there and at the next nodes. */
function samplesAlong(line: Line, width: number): { position: number; first: number; weights: Float64Array }[] {
  const kernels = Array.from({ length: SUBSAMPLES }, (_, m) => lagrangeWeights(width / 2 - 1 + (m + 0.5) / SUBSAMPLES, width).map((weight) => weight / SUBSAMPLES));
  return Array.from({ length: SUBSAMPLES * (line.nodes + width - 1) }, (_, n) => ({
    position: positionOf(line, (n + 0.5) / SUBSAMPLES - width / 2),
    first: Math.floor(n / SUBSAMPLES) - width + 1,
    weights: kernels[n % SUBSAMPLES],
  }));
}

/**
 * The speed at each node (m/s), by x and then depth. 1/c² is filtered with the weights of an interpolation through `width` nodes, so that
 * an interface reflects at its true place and strength, and a dipping one has no stairs to scatter from. A mean over each cell would weaken
 * a reflection by kh·cot kh.
 */
export function sampleSpeeds({ soundSpeed, x, depth }: Earth, across: Line, down: Line, width: number): Float64Array {
  const [squares, column, rows] = [new Float64Array(across.nodes * down.nodes), new Float64Array(down.nodes), samplesAlong(down, width)];
  let [least, sampled] = [Infinity, NaN];
  for (const { position, first, weights } of samplesAlong(across, width)) {
    // Beyond the model nothing changes, so the last value serves again.
    const east = Math.min(x[1], Math.max(x[0], position));
    if (east !== sampled) {
      column.fill(0);
      let [square, above] = [0, NaN];
      for (const row of rows) {
        const z = Math.min(depth, Math.max(0, row.position));
        if (z !== above) square = 1 / soundSpeed((above = z), east) ** 2;
        if (square < least) least = square;
        for (let j = Math.max(0, row.first), end = Math.min(down.nodes, row.first + width); j < end; j++) column[j] += row.weights[j - row.first] * square;
      }
    }
    sampled = east;
    for (let i = Math.max(0, first); i < Math.min(across.nodes, first + width); i++) {
      for (let j = 0; j < down.nodes; j++) squares[i * down.nodes + j] += weights[i - first] * column[j];
    }
  }
  return squares.map((square) => 1 / Math.sqrt(Math.max(square, LEAST_SHARE * least)));
}
