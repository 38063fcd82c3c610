import type { Earth } from "../seismic/earth.js";
import { around } from "../three-d/interpolation.js";
import { type StencilOrder, STENCILS } from "./schemes.js";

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
export interface Stencil {
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

/** Samples along each edge of a cell that an interface cuts. */
const SUBSAMPLES = 6;

/** The speed at a node. Where an interface cuts its cell 1/c² is averaged, so that a dipping reflector has no stairs to scatter from. */
function cellSpeed({ soundSpeed }: Earth, z: number, x: number, height: number, width: number): number {
  const at = (down: number, across: number): number => soundSpeed(z + down * height, x + across * width);
  const centre = at(0, 0);
  if (Math.abs(at(-0.5, -0.5) + at(-0.5, 0.5) + at(0.5, -0.5) + at(0.5, 0.5) - 4 * centre) < 1e-3 * centre) return centre;
  let sum = 0;
  for (let i = 0.5; i < SUBSAMPLES; i++) for (let j = 0.5; j < SUBSAMPLES; j++) sum += at(i / SUBSAMPLES - 0.5, j / SUBSAMPLES - 0.5) ** -2;
  return SUBSAMPLES / Math.sqrt(sum);
}

/** The grid, its sound speeds and its Laplacian. A field holds a column of depths for each x, with a halo all round. */
export class Mesh {
  readonly stride: number;
  readonly size: number;
  /** m/s, and zero in the halo. */
  readonly speeds: Float64Array;
  /** The weights of the inner product in which the Laplacian is symmetric. */
  readonly shares: Float64Array;

  constructor(model: Earth, readonly across: Line, readonly down: Line, readonly order: StencilOrder) {
    this.stride = down.nodes + 2 * HALO;
    this.size = this.stride * (across.nodes + 2 * HALO);
    [this.speeds, this.shares] = [this.field(), this.field()];
    this.forEachNode((index, z, x, i, j) => {
      this.speeds[index] = cellSpeed(model, z, x, down.step, across.step);
      this.shares[index] = shareOfCell(across, i) * shareOfCell(down, j);
    });
  }

  field(): Float64Array {
    return new Float64Array(this.size);
  }

  index(i: number, j: number): number {
    return (i + HALO) * this.stride + j + HALO;
  }

  forEachNode(visit: (index: number, z: number, x: number, i: number, j: number) => void): void {
    const { across, down } = this;
    for (let i = 0; i < across.nodes; i++) for (let j = 0; j < down.nodes; j++) visit(this.index(i, j), positionOf(down, j), positionOf(across, i), i, j);
  }

  /** Visits the nodes of each side, with the stride that leads outwards. */
  forEachEdgeNode(visit: (side: Side, index: number, outwards: number, i: number, j: number) => void): void {
    const { across, down, stride } = this;
    for (let end = 0; end < 2; end++) {
      const [column, row, sign] = [end * (across.nodes - 1), end * (down.nodes - 1), 2 * end - 1];
      for (let j = 0; j < down.nodes; j++) visit(across.sides[end], this.index(column, j), sign * stride, column, j);
      for (let i = 0; i < across.nodes; i++) visit(down.sides[end], this.index(i, row), sign, i, row);
    }
  }

  stencil(z: number, x: number): Stencil {
    const rows = foldedStencil(this.down, z);
    const terms = foldedStencil(this.across, x).flatMap(([i, first]) => rows.map(([j, second]) => [this.index(i, j), first * second]));
    return { indices: Int32Array.from(terms, ([index]) => index), weights: Float64Array.from(terms, ([, weight]) => weight) };
  }

  /** Writes Δu, after filling the halo of u with its mirror image: even about a rigid side, and odd about the value on any other. */
  laplacian(u: Float64Array, out: Float64Array): void {
    const { across, down, stride: s } = this;
    const reach = this.order / 2;
    this.forEachEdgeNode((side, k, outwards) => {
      for (let m = 1; m <= reach; m++) u[k + m * outwards] = side === "rigid" ? u[k - m * outwards] : 2 * u[k] - u[k - m * outwards];
    });
    const [[x0, x1, x2, x3, x4], [z0, z1, z2, z3, z4]] = [across, down].map(({ step }) => STENCILS[this.order].second.map((weight) => weight / step ** 2));
    const centre = x0 + z0;
    for (let i = 0; i < across.nodes; i++) {
      const first = this.index(i, 0);
      const end = first + down.nodes;
      if (reach === 1) for (let k = first; k < end; k++) out[k] = centre * u[k] + x1 * (u[k - s] + u[k + s]) + z1 * (u[k - 1] + u[k + 1]);
      else {
        for (let k = first; k < end; k++) {
          out[k] = centre * u[k] +
            (z1 * (u[k - 1] + u[k + 1]) + z2 * (u[k - 2] + u[k + 2]) + z3 * (u[k - 3] + u[k + 3]) + z4 * (u[k - 4] + u[k + 4])) +
            (x1 * (u[k - s] + u[k + s]) + x2 * (u[k - 2 * s] + u[k + 2 * s]) + x3 * (u[k - 3 * s] + u[k + 3 * s]) + x4 * (u[k - 4 * s] + u[k + 4 * s]));
        }
      }
    }
  }

  /** The inner product of two fields. */
  dot(a: Float64Array, b: Float64Array): number {
    const { shares } = this;
    let sum = 0;
    for (let k = 0; k < shares.length; k++) sum += shares[k] * a[k] * b[k];
    return sum;
  }
}
