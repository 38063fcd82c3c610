import type { KernelChoice, Workspace } from "../numerics/kernel.js";
import { around } from "../three-d/interpolation.js";
import { type StencilOrder, STENCILS } from "./schemes.js";
import { type Block, type StencilFunctions, stencilKernel } from "./stencils.js";

/** How a side is closed. A function gives the pressure (Pa) on it, at a depth and x (m) and a time (s). */
export type Side = "absorbing" | "pressure-release" | "rigid" | ((z: number, x: number, time: number) => number);

/** Nodes kept beyond each side, for the widest stencil. */
export const HALO = 4;

/** The nodes along x or along depth, absorbing layers included. */
export interface Line {
  readonly sides: readonly [Side, Side];
  /** The cells of the model, and those added before and after it. */
  readonly cells: number;
  readonly margins: readonly [number, number];
  readonly nodes: number;
  /** Their spacing, and the position of the model's first, m. */
  readonly step: number;
  readonly origin: number;
}

/** Whole cells of at most a spacing between two ends, and a layer of at least a thickness (m) beyond each side that absorbs. */
export function lineOf([from, to]: readonly [number, number], spacing: number, sides: Line["sides"], thickness: (step: number) => number): Line {
  const cells = Math.max(2 * HALO, Math.ceil((to - from) / spacing - 1e-9));
  const step = (to - from) / cells;
  const [before, after] = sides.map((side) => (side === "absorbing" ? Math.ceil(thickness(step) / step - 1e-9) : 0));
  return { sides, cells, margins: [before, after], nodes: before + cells + after + 1, step, origin: from };
}

export const positionOf = ({ origin, margins, step }: Line, node: number): number => origin + (node - margins[0]) * step;

/** How far into an absorbing layer a node lies, from 0 to 1. */
export function shareOfLayer({ margins: [before, after], cells }: Line, node: number): number {
  return node < before ? 1 - node / before : node > before + cells ? (node - before - cells) / after : 0;
}

/** A node's share of a cell in sums over the grid: half on a rigid side, and none where its value is prescribed. */
const shareOfCell = ({ nodes, sides }: Line, node: number): number => (node > 0 && node < nodes - 1 ? 1 : sides[node === 0 ? 0 : 1] === "rigid" ? 0.5 : 0);

/** The nodes that interpolate at a position, with those beyond a side folded back as their mirror images. */
function foldedStencil(line: Line, position: number): [node: number, weight: number][] {
  const terms: [number, number][] = [];
  around(line.margins[0] + (position - line.origin) / line.step, (node, weight) => {
    const edge = node < 0 ? 0 : line.nodes - 1;
    if (node >= 0 && node < line.nodes) terms.push([node, weight]);
    else if (line.sides[node < 0 ? 0 : 1] === "rigid") terms.push([2 * edge - node, weight]);
    else terms.push([2 * edge - node, -weight], [edge, 2 * weight]);
  });
  return terms;
}

/** Indices into a field, each with a weight. */
interface Stencil {
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

/** The most fields that a march keeps in the kernel's memory, after room for the weights of both axes. */
const [KERNEL_FIELDS, WEIGHT_ROOM] = [13, 32];

/** The grid, its sound speeds and its Laplacian. A field holds a column of depths for each x, with a halo all round. */
export class Mesh {
  readonly stride: number;
  readonly size: number;
  /** m/s, and zero in the halo. */
  readonly speeds: Float64Array;
  /** The weights of the inner product in which the Laplacian is symmetric. */
  readonly shares: Float64Array;
  readonly workspace: Workspace<StencilFunctions>;
  /** Where each axis's weights are in the workspace. */
  readonly weights = { across: 0, down: 4 * WEIGHT_ROOM };
  #fields = 0;

  /** `speeds` are those of the nodes, by x and then depth. */
  constructor(speeds: Float64Array, readonly across: Line, readonly down: Line, readonly order: StencilOrder, kernel?: KernelChoice) {
    this.stride = 2 * Math.ceil(down.nodes / 2 + HALO);
    this.size = this.stride * (across.nodes + 2 * HALO);
    this.workspace = stencilKernel().workspace(8 * (WEIGHT_ROOM + KERNEL_FIELDS * this.size), kernel);
    for (const axis of ["across", "down"] as const) {
      const [{ second, first }, { step }] = [STENCILS[order], this[axis]];
      this.workspace.heap.set([...second.map((weight) => weight / step ** 2), ...first.map((weight) => weight / step)], this.weights[axis] / 8);
    }
    [this.speeds, this.shares] = [new Float64Array(this.size), new Float64Array(this.size)];
    this.forEachNode((index, _z, _x, i, j) => {
      this.speeds[index] = speeds[i * down.nodes + j];
      this.shares[index] = shareOfCell(across, i) * shareOfCell(down, j);
    });
  }

  /** Zeros in the kernel's memory. */
  field(): Float64Array {
    const start = WEIGHT_ROOM + this.size * this.#fields++;
    return this.workspace.heap.subarray(start, start + this.size).fill(0);
  }

  /** Takes back every field, for the next march. */
  reclaim(): void {
    this.#fields = 0;
  }

  block(i: number, j: number, columns: number, length: number): Block {
    return [8 * this.index(i, j), columns, 8 * length, 8 * this.stride];
  }

  index(i: number, j: number): number {
    return (i + HALO) * this.stride + j + HALO;
  }

  forEachNode(visit: (index: number, z: number, x: number, i: number, j: number) => void): void {
    const { across, down } = this;
    for (let i = 0; i < across.nodes; i++) for (let j = 0; j < down.nodes; j++) visit(this.index(i, j), positionOf(down, j), positionOf(across, i), i, j);
  }

  /** Visits the nodes of each side. */
  forEachEdgeNode(visit: (side: Side, index: number, i: number, j: number) => void): void {
    const { across, down } = this;
    for (let end = 0; end < 2; end++) {
      const [column, row] = [end * (across.nodes - 1), end * (down.nodes - 1)];
      for (let j = 0; j < down.nodes; j++) visit(across.sides[end], this.index(column, j), column, j);
      for (let i = 0; i < across.nodes; i++) visit(down.sides[end], this.index(i, row), i, row);
    }
  }

  stencil(z: number, x: number): Stencil {
    const rows = foldedStencil(this.down, z);
    const terms = foldedStencil(this.across, x).flatMap(([i, first]) => rows.map(([j, second]) => [this.index(i, j), first * second]));
    return { indices: Int32Array.from(terms, ([index]) => index), weights: Float64Array.from(terms, ([, weight]) => weight) };
  }

  /** Writes Δu, after filling the halo of u with its mirror image: even about a rigid side, and odd about the value on any other. */
  laplacian(u: Float64Array, out: Float64Array): void {
    const { across, down, weights } = this;
    for (const axis of ["across", "down"] as const) for (let end = 0; end < 2; end++) this.mirror(u, axis, end, this[axis].sides[end] === "rigid");
    this.workspace.functions.laplacian(u.byteOffset, out.byteOffset, weights.across, weights.down, ...this.block(0, 0, across.nodes, down.nodes));
  }

  /** Fills the halo beyond the first (0) or the last (1) node of an axis. */
  mirror(u: Float64Array, axis: "across" | "down", end: number, isEven: boolean): void {
    const [apart, along, count] = axis === "across" ? [this.stride, 1, this.down.nodes] : [1, this.stride, this.across.nodes];
    const [first, outwards] = [this.index(0, 0) + end * (this[axis].nodes - 1) * apart, (2 * end - 1) * apart];
    const [ofEdge, ofImage] = isEven ? [0, 1] : [2, -1];
    for (let k = first; k < first + count * along; k += along) for (let m = 1; m <= HALO; m++) u[k + m * outwards] = ofEdge * u[k] + ofImage * u[k - m * outwards];
  }

  /** The inner product of two fields. */
  dot(a: Float64Array, b: Float64Array): number {
    const { shares } = this;
    let sum = 0;
    for (let k = 0; k < shares.length; k++) sum += shares[k] * a[k] * b[k];
    return sum;
  }
}
