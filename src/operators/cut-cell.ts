import { type Complex, divide, I, multiply, scale, scratchArray, scratchValues } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { type Column, densityAt, isUniform, layerAt, wavenumberAt } from "../core/medium.js";
import type { Boundary, Closure, Edge } from "../core/parts.js";
import type { Pencil } from "../numerics/resolvent.js";
import type { Tridiagonal } from "../numerics/tridiagonal.js";
import { CELL, CELL_MASS, writeInnerCell, writeOuterCell } from "./cell.js";
import { edgeOf } from "./exterior.js";
import { Slab } from "./slab.js";

/** A uniform vertical grid with nodes at 0, h, … count·h, and what closes it. */
export interface Mesh extends Omit<Edge, "wavenumber"> {
  readonly count: number;
  readonly referenceWavenumber: number;
  readonly near: Boundary;
  readonly far: Boundary;
}

/** An interval of indices or of z, both ends included. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The interval of z in which two columns differ. */
function difference(a: Column, b: Column): Span | undefined {
  if (a.layers.length !== b.layers.length || a.near !== b.near || a.far !== b.far) return { from: 0, to: Infinity };
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < a.layers.length; i++) {
    const [before, after] = [a.layers[i], b.layers[i]];
    if (before.material === after.material && before.to === after.to) continue;
    const face = before.material === after.material ? "to" : "from";
    from = Math.min(from, before[face], after[face]);
    to = Math.max(to, before.to, after.to);
  }
  return from <= to ? { from, to } : undefined;
}

/**
 * X = (ρ ∂z ρ⁻¹ ∂z + k²)/k₀² − 1 as a symmetric tridiagonal pencil on a fixed grid, through which interfaces move
 * smoothly. Cells are numbered from the outermost one at the near end; cell c lies between rows c + shift and the next.
 */
export class CutCellOperator implements Pencil {
  readonly mesh: Mesh;
  readonly stiffness: Tridiagonal;
  readonly mass: Tridiagonal;
  readonly rows: number;
  /** ε: a mode with eigenvalue X has uᵀMu = (1 + εX)∫u²/ρ dz. */
  readonly excess: number;
  /** The cells now, and as they were before the last update. */
  readonly cells: Float64Array;
  readonly previousCells: Float64Array;
  /** −1 if the first node is held at zero, and so has no row; otherwise 0. */
  readonly shift: number;
  /** The number of the cell that starts at z = 0. */
  readonly firstInnerCell: number;
  column: Column;
  previousColumn: Column;
  near: Closure;
  far: Closure;
  readonly #slab = new Slab();

  constructor(mesh: Mesh, column: Column) {
    this.mesh = mesh;
    this.column = this.previousColumn = column;
    this.excess = (mesh.referenceWavenumber * mesh.verticalStep) ** 2 / 12;
    this.near = this.#close("near");
    this.far = this.#close("far");
    this.firstInnerCell = this.near.cells.length;
    const cellCount = this.firstInnerCell + mesh.count + this.far.cells.length;
    this.shift = this.near.end === "pressure-release" ? -1 : 0;
    this.rows = cellCount + this.shift + (this.far.end === "pressure-release" ? 0 : 1);
    this.cells = scratchValues(cellCount * CELL);
    this.previousCells = scratchValues(cellCount * CELL);
    [this.stiffness, this.mass] = [0, 1].map(() => ({ lower: scratchArray(this.rows), diagonal: scratchArray(this.rows), upper: scratchArray(this.rows) }));
    this.#rebuild({ from: 0, to: Infinity });
  }

  /** The row of the node at z = node·h. It is out of range for a node that is held at zero. */
  rowOfNode(node: number): number {
    return node + this.firstInnerCell + this.shift;
  }

  /** The rows that the given cells touch. */
  rowsOfCells({ from, to }: Span): Span {
    return { from: Math.max(0, from + this.shift), to: Math.min(this.rows - 1, to + 1 + this.shift) };
  }

  /** Moves on to another column, and returns the cells that changed, if any did. */
  update(column: Column): Span | undefined {
    if (column === this.column) return undefined;
    const changed = difference(this.column, column);
    this.previousColumn = this.column;
    this.column = column;
    return changed && changed.from <= this.#edge("far") ? this.#rebuild(changed) : undefined;
  }

  #edge(side: "near" | "far"): number {
    return edgeOf(this.mesh, side);
  }

  #close(side: "near" | "far"): Closure {
    const { largestWavenumber, verticalStep, range, accuracy } = this.mesh;
    return this.mesh[side].close({ largestWavenumber, verticalStep, range, accuracy, end: this.column[side], wavenumber: wavenumberAt(this.column, this.#edge(side)) });
  }

  #rebuild(changed: Span): Span {
    const { count, verticalStep: h, referenceWavenumber: k0 } = this.mesh;
    const { cells, previousCells, column, firstInnerCell } = this;
    const first = Math.min(count - 1, Math.floor(changed.from / h));
    const last = Math.min(count - 1, Math.floor(changed.to / h));
    const span = {
      from: changed.from <= 0 ? 0 : firstInnerCell + first,
      to: changed.to >= this.#edge("far") ? cells.length / CELL - 1 : firstInnerCell + last,
    };
    for (let at = span.from * CELL; at < (span.to + 1) * CELL; at++) previousCells[at] = cells[at];

    let uniformUntil = -Infinity; // The cell before is a copy of every cell that ends by this z.
    for (let cell = first; cell <= last; cell++) {
      const at = (firstInnerCell + cell) * CELL;
      if ((cell + 1) * h <= uniformUntil) {
        for (let i = at; i < at + CELL; i++) cells[i] = cells[i - CELL];
        continue;
      }
      writeInnerCell(this.#slab.sample(column, cell * h, (cell + 1) * h), k0, this.excess, cells, at);
      const layer = layerAt(column, (cell + 0.5) * h);
      uniformUntil = layer.from <= cell * h && isUniform(layer.material) ? layer.to : -Infinity;
    }
    if (changed.from <= 0) this.#rebuildBoundary("near", firstInnerCell - 1, -1);
    if (changed.to >= this.#edge("far")) this.#rebuildBoundary("far", firstInnerCell + count, 1);

    const rows = this.rowsOfCells(span);
    this.#assemble(this.stiffness, 0, rows);
    this.#assemble(this.mass, CELL_MASS, rows);
    if (rows.from === 0) this.#addImpedance("near", 0);
    if (rows.to === this.rows - 1) this.#addImpedance("far", rows.to);
    return span;
  }

  #rebuildBoundary(side: "near" | "far", firstCell: number, direction: number): void {
    const closure = this.#close(side);
    const isHeld = ({ end }: Closure): boolean => end === "pressure-release";
    if (closure.cells.length !== this[side].cells.length || isHeld(closure) !== isHeld(this[side])) {
      throw new InputError(`boundary.${side}`, "a closure that changes its form along the march", "the same number of cells and kind of end");
    }
    this[side] = closure;
    const [k, density] = [wavenumberAt(this.column, this.#edge(side)), densityAt(this.column, this.#edge(side))];
    closure.cells.forEach((cell, i) => {
      writeOuterCell(cell, k, density, this.mesh.referenceWavenumber, this.excess, this.cells, (firstCell + direction * i) * CELL);
    });
  }

  #assemble({ lower, diagonal, upper }: Tridiagonal, offset: number, rows: Span): void {
    const { cells } = this;
    for (let row = rows.from; row <= rows.to; row++) {
      const after = (row - this.shift) * CELL + offset;
      const before = after - CELL;
      const [hasBefore, hasAfter] = [before >= 0, after < cells.length];
      diagonal.re[row] = (hasBefore ? cells[before + 4] : 0) + (hasAfter ? cells[after] : 0);
      diagonal.im[row] = (hasBefore ? cells[before + 5] : 0) + (hasAfter ? cells[after + 1] : 0);
      lower.re[row] = row > 0 ? cells[before + 2] : 0;
      lower.im[row] = row > 0 ? cells[before + 3] : 0;
      upper.re[row] = row < this.rows - 1 ? cells[after + 2] : 0;
      upper.im[row] = row < this.rows - 1 ? cells[after + 3] : 0;
    }
  }

  /** ∂u/∂n = iku/Z adds −ik/(ρZ) to D, which takes the factor 1 + εX like the rest. */
  #addImpedance(side: "near" | "far", row: number): void {
    const { end } = this[side];
    if (typeof end === "string") return;
    const z = this.#edge(side);
    const flux = divide(multiply(I, wavenumberAt(this.column, z)), end.impedance);
    const term: Complex = scale(flux, 1 / (densityAt(this.column, z) * this.mesh.referenceWavenumber ** 2));
    this.stiffness.diagonal.re[row] += term.re;
    this.stiffness.diagonal.im[row] += term.im;
    this.mass.diagonal.re[row] -= this.excess * term.re;
    this.mass.diagonal.im[row] -= this.excess * term.im;
  }
}
