/** The weights of the nodes 0, 1, … width − 1 in the polynomial through them, at a position. */
export function lagrangeWeights(position: number, width: number, weights: Float64Array = new Float64Array(width)): Float64Array {
  for (let i = 0; i < width; i++) {
    let [above, below] = [1, 1];
    for (let j = 0; j < width; j++) {
      if (j === i) continue;
      above *= position - j;
      below *= i - j;
    }
    weights[i] = above / below;
  }
  return weights;
}

/** The value of a periodic series between its samples, by a centred polynomial through an even number of them. */
export function interpolatePeriodic(samples: Float64Array, position: number, width: number): number {
  const first = Math.floor(position) - width / 2 + 1;
  const start = (first % samples.length) + samples.length;
  return lagrangeWeights(position - first, width).reduce((sum, weight, i) => sum + weight * samples[(start + i) % samples.length], 0);
}
