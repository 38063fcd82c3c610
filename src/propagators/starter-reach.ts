import { abs } from "../core/complex.js";
import type { Problem } from "../core/method.js";
import { selfStarter } from "../starters/self.js";

/**
 * How far (m) an open grid must go so that it cuts off no more than a relative `accuracy` of the starter, in the L2 norm.
 * An envelope is followed to three times the `edge` (m) that the grid has without it, and ten wavelengths more.
 */
export function starterReach({ starter = selfStarter(), source, guide }: Problem, edge: number, wavelength: number, accuracy: number): number {
  const column = guide.column(0);
  const start = starter.start({ z: source, column, near: column.near });
  if (!("envelope" in start)) return start.points.reduce((most, { z }) => Math.max(most, z), 0);
  const limit = 3 * edge + 10 * wavelength;
  const spacing = Math.max(wavelength / 5, limit / 2000);
  const squares = new Float64Array(Math.ceil(limit / spacing)).map((_, i) => abs(start.envelope(source % spacing + i * spacing)) ** 2);
  let [kept, spare] = [squares.length, accuracy ** 2 * squares.reduce((sum, each) => sum + each)];
  while (kept > 0 && (spare -= squares[kept - 1]) >= 0) kept--;
  return kept * spacing;
}
