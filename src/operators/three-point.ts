import { type Complex, complex, divide, I, multiply, ONE, scale, subtract } from "../core/complex.js";
import { type Column, densityAt, wavenumberAt } from "../core/medium.js";
import type { Closure } from "../core/parts.js";
import type { Tridiagonal } from "../numerics/tridiagonal.js";
import { CELL, CELL_MASS, writeOuterCell } from "./cell.js";
import { addToDiagonal, assembleChain, type Block, type Link, lumpedLink } from "./chain.js";
import type { Mesh } from "./cut-cell.js";
import { type DepthOperator, edgeOf, type Side } from "./exterior.js";

/**
 * X by second-order differences on any rising nodes, with each node taking the medium on either side of it (Botseas, Lee
 * and Gilbert 1983; Akrivis's weights for unequal cells). On an offset grid the nodes are the centres of cells, and the
 * two outermost are faces, which have no mass.
 */
export class ThreePointOperator implements DepthOperator {
  readonly mesh: Mesh;
  readonly nodes: Float64Array;
  readonly excess = 0;
  readonly near: Closure;
  readonly far: Closure;
  readonly rows: number;
  /** The row of the node at z = 0: −1 if that is held at zero. */
  readonly firstRow: number;
  column: Column;
  stiffness!: Tridiagonal;
  mass!: Tridiagonal;
  readonly #isOffset: boolean;

  constructor(mesh: Mesh, nodes: Float64Array, isOffset: boolean, column: Column) {
    this.mesh = mesh;
    this.nodes = nodes;
    this.column = column;
    this.#isOffset = isOffset;
    this.near = this.#close("near");
    this.far = this.#close("far");
    this.firstRow = this.near.cells.length - (this.near.end === "pressure-release" ? 1 : 0);
    this.rows = this.firstRow + nodes.length + this.far.cells.length - (this.far.end === "pressure-release" ? 1 : 0);
    this.update(column);
  }

  #close(side: Side): Closure {
    return this.mesh[side].close({ ...this.mesh, end: this.column[side], wavenumber: wavenumberAt(this.column, edgeOf(this.mesh, side)) });
  }

  #innerLink(index: number): Link {
    const { nodes, column } = this;
    const k0 = this.mesh.referenceWavenumber;
    const length = nodes[index + 1] - nodes[index];
    const ends = [nodes[index] + 1e-6 * length, nodes[index + 1] - 1e-6 * length];
    // The share of the link that belongs to its first node.
    const share = !this.#isOffset ? 0.5 : index === 0 ? 0 : index === nodes.length - 2 ? 1 : 0.5;
    const [first, second] = ends.map((z) => densityAt(column, z));
    const [upper, lower] = ends.map((z): Complex => {
      const refraction = scale(wavenumberAt(column, z), 1 / k0);
      return subtract(multiply(refraction, refraction), ONE);
    });
    const resistance = length * (share * first + (1 - share) * second);
    return lumpedLink(1 / (resistance * k0 * k0), [(share * length) / first, ((1 - share) * length) / second], [upper, lower]);
  }

  #outerLinks(side: Side): Link[] {
    const z = edgeOf(this.mesh, side);
    const values = new Float64Array(CELL);
    const block = (at: number): Block => [complex(values[at], values[at + 1]), complex(values[at + 2], values[at + 3]), complex(values[at + 4], values[at + 5])];
    return this[side].cells.map((cell) => {
      writeOuterCell(cell, wavenumberAt(this.column, z), densityAt(this.column, z), this.mesh.referenceWavenumber, 0, values, 0);
      return { stiffness: block(0), mass: block(CELL_MASS) };
    });
  }

  /** Rebuilds the matrices for a column. */
  update(column: Column): void {
    this.column = column;
    const inner = Array.from({ length: this.nodes.length - 1 }, (_, index) => this.#innerLink(index));
    const links = [...this.#outerLinks("near").reverse(), ...inner, ...this.#outerLinks("far")];
    Object.assign(this, assembleChain(links, this.firstRow - this.near.cells.length, this.rows));
    for (const side of ["near", "far"] as const) {
      const { end } = this.#close(side);
      if (typeof end === "string") continue;
      const z = edgeOf(this.mesh, side);
      const flux = divide(multiply(I, wavenumberAt(column, z)), end.impedance);
      addToDiagonal(this.stiffness, side === "near" ? 0 : this.rows - 1, scale(flux, 1 / (densityAt(column, z) * this.mesh.referenceWavenumber ** 2)));
    }
  }
}
