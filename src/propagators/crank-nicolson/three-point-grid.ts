import { locate } from "../../core/axis.js";
import { finite, refuse, within } from "../../core/checks.js";
import { add, complexArray, elementAt, multiply, polar, setElement } from "../../core/complex.js";
import { InputError } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import { densityAt } from "../../core/medium.js";
import type { Problem } from "../../core/method.js";
import type { Mesh } from "../../operators/cut-cell.js";
import { nonLocalOf } from "../../operators/exterior.js";
import { WIDTH } from "../../operators/stencil.js";
import { ThreePointOperator } from "../../operators/three-point.js";
import { startOf } from "../launch.js";
import { layMesh } from "../mesh.js";
import type { Survey } from "../survey.js";
import type { Discretise, ReceiverStencils, VerticalGrid } from "../vertical-grid.js";
import type { Waves } from "./waves.js";

/** A second-order grid: equal cells with nodes at their faces or their centres, or the caller's own nodes (m). */
export type ThreePointScheme = "three-point" | "offset" | Float64Array;

export function readNodes(field: string, given: ArrayLike<unknown>): Float64Array {
  const nodes = Float64Array.from(given, (value, i) => finite(`${field}[${i}]`, value, "m"));
  if (nodes.length < 3) refuse(field, given, "three nodes or more");
  if (nodes[0] !== 0) refuse(`${field}[0]`, nodes[0], "0");
  nodes.forEach((node, i) => i === 0 || node > nodes[i - 1] || refuse(`${field}[${i}]`, node, `more than the ${nodes[i - 1]} before it`));
  return nodes;
}

/** Interpolation between two nodes that is linear in ∫ρ dz, as the field is across an interface. */
function linearStencils(operator: ThreePointOperator, z: ArrayLike<number>): ReceiverStencils {
  const { nodes } = operator;
  const [firstRows, weights] = [new Int32Array(z.length), complexArray(z.length * WIDTH)];
  const refresh = (): void => {
    for (let i = 0; i < z.length; i++) {
      const node = Math.min(nodes.length - 2, locate(nodes, z[i]));
      const [above, below] = [nodes[node], nodes[node + 1]].map((end) => Math.abs(z[i] - end) * densityAt(operator.column, (z[i] + end) / 2));
      firstRows[i] = operator.firstRow + node;
      weights.re.set([below / (above + below), above / (above + below)], i * WIDTH);
    }
  };
  refresh();
  return { firstRows, weights, refresh };
}

function threePointGrid(problem: Problem, operator: ThreePointOperator, keepsEnergy: boolean): VerticalGrid {
  const { nodes, rows, firstRow, mesh } = operator;
  const isFree = (row: number): boolean => row >= 0 && row < rows && operator.mass.diagonal.re[row] > 0;
  return {
    operator,
    positionOf: (row) => nodes[Math.max(0, Math.min(nodes.length - 1, row - firstRow))],
    stencils: (z) => linearStencils(operator, z),
    launch(field) {
      const start = startOf(problem, operator);
      if ("envelope" in start) {
        nodes.forEach((z, node) => isFree(firstRow + node) && setElement(field, firstRow + node, start.envelope(z)));
        return "envelope";
      }
      for (const { z, strength } of start.points) {
        const { firstRows, weights } = linearStencils(operator, [within("starter: position of a source", z, 0, nodes[nodes.length - 1], "m")]);
        const size = Math.sqrt((2 * Math.PI) / mesh.referenceWavenumber) / densityAt(operator.column, z);
        for (const node of [0, 1]) {
          // A face of the offset grid has no mass, so its share goes to the centre beside it.
          const own = firstRows[0] + node;
          const row = own >= 0 && own < rows && !isFree(own) ? firstRows[0] + 1 - node : own;
          if (!isFree(row)) continue;
          const share = polar((size * weights.re[node]) / operator.mass.diagonal.re[row], Math.PI / 4);
          setElement(field, row, add(elementAt(field, row), multiply(strength, share)));
        }
      }
      return "points";
    },
    moveTo(column, field) {
      if (column === operator.column) return undefined;
      const before = operator.mass.diagonal.re;
      operator.update(column);
      for (let row = Math.max(0, firstRow); keepsEnergy && row < firstRow + nodes.length; row++) {
        const factor = isFree(row) ? Math.sqrt(before[row] / operator.mass.diagonal.re[row]) : 1;
        field.re[row] *= factor;
        field.im[row] *= factor;
      }
      return { from: 0, to: rows - 1 };
    },
  };
}

/** The caller's nodes, with each cell cut into equal parts no thicker than `step` (m). */
function subdivide(nodes: Float64Array, step: number): Float64Array {
  const cuts = (from: number, i: number): number[] => {
    const parts = Math.ceil(((nodes[i + 1] - from) / step) * (1 - 1e-9));
    return Array.from({ length: parts }, (_, part) => from + ((nodes[i + 1] - from) * part) / parts);
  };
  return Float64Array.from([...Array.from(nodes.subarray(0, -1)).flatMap(cuts), nodes[nodes.length - 1]]);
}

/** Lays out a second-order grid, on which a wave of vertical wavenumber γ errs in κ by γ⁴h²/24κ. */
export function planThreePoint(
  problem: Problem, survey: Survey, waves: Waves, accuracy: number, scheme: ThreePointScheme,
): { mesh: Mesh; discretise: Discretise } {
  const k0 = waves.referenceWavenumber;
  const error = waves.phaseError((_, { verticalSquared, wavenumber }) => verticalSquared ** 2 / (24 * wavenumber * k0));
  const step = problem.grid.verticalStep ?? Math.sqrt(accuracy) * Math.min(Math.sqrt(1 / error), survey.wavelength);
  const grid = typeof scheme === "string" ? problem.grid : { ...problem.grid, extent: scheme[scheme.length - 1] };
  const mesh = layMesh({ ...problem, grid }, survey, accuracy, k0, step);
  for (const side of ["near", "far"] as const) {
    if (!nonLocalOf(mesh[side])?.isDiscrete) continue;
    throw new InputError(`boundary.${side}`, `"${mesh[side].name}" on a second-order grid`, "the cut-cell grid, for which alone it is exact, or halfSpace()");
  }
  const { count, verticalStep: h } = mesh;
  const nodes =
    scheme === "three-point" ? Float64Array.from({ length: count + 1 }, (_, j) => j * h)
    : scheme === "offset" ? Float64Array.from({ length: count + 2 }, (_, j) => h * Math.min(count, Math.max(0, j - 0.5)))
    : subdivide(scheme, step);
  enforce(problem.limits, "points", nodes.length, "grid points");
  const discretise: Discretise = (_, __, keepsEnergy) =>
    threePointGrid(problem, new ThreePointOperator(mesh, nodes, scheme === "offset", problem.guide.column(0)), keepsEnergy);
  return { mesh, discretise };
}
