import { add, type Complex, type ComplexArray, complex, multiply, scale, ZERO } from "../../core/complex.js";
import { CELL, CELL_MASS } from "../../operators/cell.js";
import type { DepthLines } from "../depth-lines.js";
import type { CrossGrid } from "./cross-grid.js";

/** Doubles for each row of a symmetric tridiagonal block: its diagonal entry and the one after it, as (re, im) pairs. */
export const BAND = 4;

/** Adds a multiple of one line's blocks, with `from` and `to` as offsets. */
function addBlock(target: Float64Array, to: number, { re, im }: Complex, source: Float64Array, from: number, size: number): void {
  for (let i = 0; i < size; i += 2) {
    target[to + i] += re * source[from + i] - im * source[from + i + 1];
    target[to + i + 1] += re * source[from + i + 1] + im * source[from + i];
  }
}

/** Adds ±(a symmetric tridiagonal block times a line) to another line. Lines are found by their first index in a plane. */
export function addProduct(blocks: Float64Array, at: number, rows: number, { re, im }: ComplexArray, from: number, out: ComplexArray, to: number, sign = 1): void {
  let carriedRe = 0;
  let carriedIm = 0;
  for (let row = 0; row < rows; row++, at += BAND) {
    const uRe = re[from + row];
    const uIm = im[from + row];
    const next = row + 1 < rows ? from + row + 1 : from;
    const nextRe = blocks[at + 2];
    const nextIm = blocks[at + 3];
    out.re[to + row] += sign * (carriedRe + blocks[at] * uRe - blocks[at + 1] * uIm + nextRe * re[next] - nextIm * im[next]);
    out.im[to + row] += sign * (carriedIm + blocks[at] * uIm + blocks[at + 1] * uRe + nextRe * im[next] + nextIm * re[next]);
    carriedRe = nextRe * uRe - nextIm * uIm;
    carriedIm = nextRe * uIm + nextIm * uRe;
  }
}

/** A symmetric matrix over a plane, of tridiagonal blocks: each line's own, and that which joins it to the line before. */
export class BlockMatrix {
  readonly own: Float64Array;
  readonly joint: Float64Array;
  readonly lines: number;
  readonly rows: number;

  constructor(lines: number, rows: number) {
    [this.lines, this.rows] = [lines, rows];
    [this.own, this.joint] = [new Float64Array(lines * rows * BAND), new Float64Array(lines * rows * BAND)];
  }

  multiply(plane: ComplexArray, out: ComplexArray): void {
    const { rows, own, joint } = this;
    out.re.fill(0);
    out.im.fill(0);
    for (let at = 0; at < this.lines * rows; at += rows) {
      addProduct(own, at * BAND, rows, plane, at, out, at);
      if (at === 0) continue;
      addProduct(joint, at * BAND, rows, plane, at - rows, out, at);
      addProduct(joint, at * BAND, rows, plane, at, out, at - rows);
    }
  }
}

/**
 * X = (ρ∇·ρ⁻¹∇ + k²)/k₀² − 1 over a whole plane, as the pencil of a nine-point stencil: cut cells in depth, and Numerov's
 * scheme across. Between two lines each cell takes the harmonic mean of 1/ρ, which keeps the flux through a sloping floor.
 */
export class PlanePencil {
  readonly #lines: DepthLines;
  readonly #grid: CrossGrid;
  /** K and M of each line, and of each cell between two lines. */
  readonly #own: readonly Float64Array[];
  readonly #between: readonly Float64Array[];

  constructor(lines: DepthLines, grid: CrossGrid) {
    [this.#lines, this.#grid] = [lines, grid];
    [this.#own, this.#between] = [0, 1].map(() => [0, 1].map(() => new Float64Array((grid.count + 1) * lines.rows * BAND)));
    this.refresh(0);
  }

  /** Takes up the lines' operators, from the given line on. */
  refresh(first: number): void {
    const { count } = this.#grid;
    for (let line = first; line <= count; line++) {
      if (line < count) this.#assemble(this.#own, line, line, line);
      this.#assemble(this.#between, line, Math.max(0, line - 1), Math.min(count - 1, line));
    }
  }

  #assemble(parts: readonly Float64Array[], index: number, left: number, right: number): void {
    const { operators, rows } = this.#lines;
    const [{ cells: a, shift }, { cells: b }] = [operators[left], operators[right]];
    for (const blocks of parts) blocks.fill(0, index * rows * BAND, (index + 1) * rows * BAND);
    const weightOf = (cells: Float64Array, at: number): number => Math.abs(cells[at + CELL_MASS]) + Math.abs(cells[at + CELL_MASS + 4]);
    for (let at = 0, row = shift; at < a.length; at += CELL, row++) {
      const share = weightOf(b, at) / (weightOf(a, at) + weightOf(b, at));
      // A cell's three entries fall on a row's two and on the next row's first. Nodes held at zero have no row.
      const [from, to] = [row < 0 ? 4 : 0, row + 1 < rows ? 6 : 2];
      for (let part = 0; part < 2; part++) {
        const [blocks, source, target] = [parts[part], at + part * CELL_MASS, (index * rows + row) * BAND];
        for (let i = from; i < to; i++) blocks[target + i] += share * a[source + i] + (1 - share) * b[source + i];
      }
    }
  }

  /** Writes `stiffness`·K + `mass`·M. */
  combine(stiffness: Complex, mass: Complex, { own, joint }: BlockMatrix): void {
    const { cells, count } = this.#grid;
    const size = this.#lines.rows * BAND;
    const k0 = this.#lines.operators[0].mesh.referenceWavenumber;
    const cell = new Float64Array(size);
    own.fill(0);
    for (let line = 0, at = 0; line <= count; line++, at += size) {
      const { half, blend, inverse } = cells[line];
      cell.fill(0);
      addBlock(cell, 0, multiply(stiffness, blend), this.#between[0], at, size);
      addBlock(cell, 0, add(multiply(mass, blend), scale(multiply(stiffness, inverse), 1 / (k0 * k0))), this.#between[1], at, size);
      if (line > 0) addBlock(own, at - size, complex(-1), cell, 0, size);
      if (line === count) break;
      const width = add(half, cells[line + 1].half);
      addBlock(own, at, complex(-1), cell, 0, size);
      if (stiffness !== ZERO) addBlock(own, at, multiply(stiffness, width), this.#own[0], at, size);
      addBlock(own, at, multiply(mass, width), this.#own[1], at, size);
      joint.set(cell, at);
    }
  }
}
