import { record } from "../core/checks.js";
import { abs } from "../core/complex.js";
import { seededRandom } from "../numerics/random.js";
import { checkEarth, type Earth } from "../seismic/earth.js";
import type { Mesh } from "./mesh.js";
import { planMarch, type TimeReport } from "./plan.js";
import { rootOf } from "./schemes.js";
import { readSources, WAVE_KEYS, type WaveFieldOptions } from "./wave-field.js";

/** The report that a march would give, with the analysis of its matrix. Absorbing layers count as if they did not absorb. */
export interface Stability extends TimeReport {
  /** The longest explicit step under which no mode of this grid and model grows, s. It is no less than `stableStep`, which takes the greatest speed everywhere. */
  readonly criticalStep: number;
  /** The factor by which a step multiplies the highest mode: the companion matrix's spectral radius, where that is 1 or more. */
  readonly growth: number;
}

/** The largest eigenvalue of −c²Δ, s⁻², by Lanczos' iteration on the symmetric −cΔc and bisection of its Sturm sequence. */
function largestEigenvalue(mesh: Mesh, bound: number): number {
  const [random, speeds] = [seededRandom(1), mesh.speeds.map((speed, k) => (mesh.shares[k] > 0 ? speed : 0))];
  const [diagonal, squares, work, product] = [[] as number[], [0], mesh.field(), mesh.field()];
  let [vector, before]: Float64Array[] = [speeds.map((speed) => speed * (random() - 0.5)), mesh.field()];
  let norm = Math.sqrt(mesh.dot(vector, vector));
  while (diagonal.length < 2 * (mesh.across.nodes + mesh.down.nodes)) {
    for (let k = 0; k < work.length; k++) work[k] = speeds[k] * (vector[k] /= norm);
    mesh.laplacian(work, product);
    for (let k = 0; k < work.length; k++) before[k] = -speeds[k] * product[k] - norm * before[k];
    const along = mesh.dot(before, vector);
    for (let k = 0; k < work.length; k++) before[k] -= along * vector[k];
    [vector, before] = [before, vector];
    diagonal.push(along);
    squares.push((norm = Math.sqrt(mesh.dot(vector, vector))) ** 2);
    if (norm < 1e-10 * bound) break;
  }
  let [low, high] = [0, bound];
  for (let i = 0; i < 52; i++) {
    const middle = (low + high) / 2;
    let pivot = 1;
    if (diagonal.every((value, m) => (pivot = middle - value - squares[m] / pivot) > 0)) high = middle;
    else low = middle;
  }
  return high;
}

/** Analyses the march that `waveField` would make with these options, without making it and without refusing an unstable step. */
export function stability(model: Earth, options: WaveFieldOptions): Stability {
  const pulses = readSources(checkEarth(model), record("options", options, WAVE_KEYS).sources);
  const { mesh, report } = planMarch(model, options, pulses);
  const eigenvalue = largestEigenvalue(mesh, 4 / report.stableStep ** 2);
  return { ...report, criticalStep: 2 / Math.sqrt(eigenvalue), growth: abs(rootOf(report.method, eigenvalue * report.grid.timeStep ** 2)) };
}
