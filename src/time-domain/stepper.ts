import { NumericalError } from "../core/errors.js";
import { dampingLayers, matchedLayers } from "./absorbers.js";
import type { Mesh } from "./mesh.js";
import { type TimeScheme, WEIGHTS } from "./schemes.js";

/** The field at three times in a row. */
export type Levels = readonly [last: Float64Array, present: Float64Array, next: Float64Array];

/** What drives a step. */
export interface Drive {
  /** Adds −S̄, the mean of the source over the three levels. */
  addSources(rightSide: Float64Array): void;
  /** Sets the values that the sides prescribe at the next level. */
  prescribe(next: Float64Array): void;
}

/** Computes the next level. In the first step the last level is the next plus what `levels[0]` holds, −2Δt·∂u/∂t. */
type Step = (levels: Levels, drive: Drive, isFirst: boolean) => void;

function explicitStep(mesh: Mesh, timeStep: number): Step {
  const [rightSide, gains, layers] = [mesh.field(), mesh.field(), matchedLayers(mesh, timeStep)];
  gains.set(mesh.speeds.map((speed) => (speed * timeStep) ** 2));
  return ([last, present, next], drive, isFirst) => {
    mesh.laplacian(present, rightSide);
    for (const layer of layers) layer(present, rightSide);
    drive.addSources(rightSide);
    mesh.workspace.functions.leapfrog(last.byteOffset, present.byteOffset, next.byteOffset, gains.byteOffset, rightSide.byteOffset, isFirst ? 0.5 : 1, next.byteLength);
    drive.prescribe(next);
  };
}

/** The residual that a solve leaves, relative to that of its first guess. */
const TOLERANCE = 1e-9;

/** Solves (diagonal − weight·Δ)e = residual by conjugate gradients with Jacobi's preconditioner, and adds e to u. */
function conjugateGradients(mesh: Mesh, diagonal: Float64Array, weight: number): (u: Float64Array, residual: Float64Array) => void {
  const { shares, size, across, down } = mesh;
  const centre = 2 * weight * (across.step ** -2 + down.step ** -2);
  const inverse = diagonal.map((value, k) => (shares[k] > 0 ? 1 / (value + centre) : 0));
  const [direction, product] = [mesh.field(), mesh.field()];
  const most = 200 + 40 * (across.nodes + down.nodes);
  return (u, residual) => {
    let norm = 0;
    for (let k = 0; k < size; k++) norm += shares[k] * residual[k] * (direction[k] = inverse[k] * residual[k]);
    for (let iteration = 0, goal = TOLERANCE ** 2 * norm; norm > goal; iteration++) {
      if (iteration === most) throw new NumericalError(`An implicit step did not converge in ${most} iterations. Shorten grid.timeStep.`);
      mesh.laplacian(direction, product);
      for (let k = 0; k < size; k++) product[k] = diagonal[k] * direction[k] - weight * product[k];
      const length = norm / mesh.dot(direction, product);
      const before = norm;
      norm = 0;
      for (let k = 0; k < size; k++) {
        u[k] += length * direction[k];
        residual[k] -= length * product[k];
        norm += shares[k] * inverse[k] * residual[k] * residual[k];
      }
      for (let k = 0, turn = norm / before; k < size; k++) direction[k] = inverse[k] * residual[k] + turn * direction[k];
    }
  };
}

/** [(1 + g)u⁺ − 2u + (1 − g)u⁻]/(cΔt)² = Δū − S̄, with g = γΔt. Dividing by c² makes the matrix symmetric and positive definite. */
function implicitStep(mesh: Mesh, timeStep: number, [ofNext, ofPresent, ofLast]: readonly number[]): Step {
  const [mean, residual, damping] = [mesh.field(), mesh.field(), dampingLayers(mesh, timeStep)];
  const masses = mesh.speeds.map((speed) => (speed > 0 ? (speed * timeStep) ** -2 : 0));
  const solve = conjugateGradients(mesh, masses.map((mass, k) => mass * (1 + damping[k])), ofNext);
  return ([last, present, next], drive, isFirst) => {
    const tie = isFirst ? 1 : 0;
    for (let k = 0; k < next.length; k++) next[k] = (2 * present[k] - last[k]) / (1 + tie);
    drive.prescribe(next);
    for (let k = 0; k < next.length; k++) mean[k] = ofNext * next[k] + ofPresent * present[k] + ofLast * (last[k] + tie * next[k]);
    mesh.laplacian(mean, residual);
    drive.addSources(residual);
    for (let k = 0; k < next.length; k++) residual[k] -= masses[k] * ((1 + damping[k]) * next[k] - 2 * present[k] + (1 - damping[k]) * (last[k] + tie * next[k]));
    (isFirst ? conjugateGradients(mesh, masses.map((mass) => 2 * mass), ofNext + ofLast) : solve)(next, residual);
  };
}

export const stepOf = (scheme: TimeScheme, mesh: Mesh, timeStep: number): Step =>
  scheme === "explicit" ? explicitStep(mesh, timeStep) : implicitStep(mesh, timeStep, WEIGHTS[scheme]);
