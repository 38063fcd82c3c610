import { locate } from "../core/axis.js";

/** The cubic spline through points whose third derivative is continuous at the second and the last but one (de Boor's "not a knot"). */
export function spline(x: readonly number[], y: readonly number[]): (z: number) => number {
  const last = x.length - 1;
  const h = x.slice(1).map((each, i) => each - x[i]);
  const chord = h.map((width, i) => (y[i + 1] - y[i]) / width);
  const slopes = new Array<number>(last + 1).fill(chord[0]);
  if (last === 2) x.forEach((each, i) => (slopes[i] += ((chord[1] - chord[0]) * (2 * each - x[0] - x[1])) / (x[2] - x[0])));
  if (last > 2) {
    const endRow = (a: number, b: number): number => ((3 * h[a] + 2 * h[b]) * h[b] * chord[a] + h[a] ** 2 * chord[b]) / (h[a] + h[b]);
    const [diagonal, upper] = [[h[1]], [h[0] + h[1]]];
    slopes[0] = endRow(0, 1);
    for (let i = 1; i <= last; i++) {
      const factor = (i < last ? h[i] : h[last - 1] + h[last - 2]) / diagonal[i - 1];
      diagonal[i] = (i < last ? 2 * (h[i - 1] + h[i]) : h[last - 2]) - factor * upper[i - 1];
      upper[i] = h[i - 1];
      slopes[i] = (i < last ? 3 * (h[i] * chord[i - 1] + h[i - 1] * chord[i]) : endRow(last - 1, last - 2)) - factor * slopes[i - 1];
    }
    for (let i = last; i >= 0; i--) slopes[i] = (slopes[i] - (i < last ? upper[i] * slopes[i + 1] : 0)) / diagonal[i];
  }
  return (z) => {
    const i = Math.min(last - 1, Math.max(0, locate(x, z)));
    const t = (z - x[i]) / h[i];
    return y[i] + t * h[i] * (chord[i] + (1 - t) * ((1 - t) * (slopes[i] - chord[i]) - t * (slopes[i + 1] - chord[i])));
  };
}
