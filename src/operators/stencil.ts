import { type ComplexArray, scratchArray } from "../core/complex.js";
import type { Closure } from "../core/parts.js";
import { solveDense } from "../numerics/dense.js";
import { lagrangeWeights } from "../numerics/lagrange.js";
import type { CutCellOperator } from "./cut-cell.js";
import { nonLocalOf } from "./exterior.js";
import { Slab } from "./slab.js";

/** Nodes in a stencil. */
export const WIDTH = 6;

/** The sign of the field's mirror image in an end, or 0 if it has none. */
function mirrorSign({ cells, end }: Closure): number {
  return cells.length > 0 ? 0 : end === "rigid" ? 1 : end === "pressure-release" ? -1 : 0;
}

/**
 * Sixth-order weights that give the field at any z from the nodes, on either side of an interface or on it.
 * Their transpose places a point source, which keeps the solution reciprocal.
 */
export class Stencils {
  /** For each z, the row of the first of its nodes. Rows out of range stand for nodes that are held at zero. */
  readonly firstRows: Int32Array;
  /** For each z, the weights of its nodes. */
  readonly weights: ComplexArray;
  readonly #operator: CutCellOperator;
  readonly #z: ArrayLike<number>;
  /** For each z, whether its weights depend on the medium. */
  readonly #acrossInterface: Uint8Array;
  readonly #slab = new Slab();
  readonly #system = scratchArray(WIDTH * WIDTH);
  readonly #solution = scratchArray(WIDTH);

  constructor(operator: CutCellOperator, z: ArrayLike<number>) {
    this.#operator = operator;
    this.#z = z;
    this.firstRows = new Int32Array(z.length);
    this.weights = scratchArray(z.length * WIDTH);
    this.#acrossInterface = new Uint8Array(z.length).fill(1);
    this.refresh();
  }

  /** Brings the weights up to date with the operator's column. */
  refresh(): void {
    const { mesh, column } = this.#operator;
    const h = mesh.verticalStep;
    for (let index = 0; index < this.#z.length; index++) {
      const position = Math.min(mesh.count, this.#z[index] / h);
      const centred = Math.floor(position) - WIDTH / 2 + 1;
      const first = Math.max(0, Math.min(mesh.count - WIDTH + 1, centred));
      let across = false;
      for (const { to } of column.layers) across ||= to > first * h && to < (first + WIDTH - 1) * h * (1 - 1e-12);
      across &&= !Number.isInteger(position);
      if (!across && !this.#acrossInterface[index]) continue;
      this.#acrossInterface[index] = across ? 1 : 0;
      this.firstRows[index] = this.#operator.rowOfNode(first);
      const { re, im } = this.#solution;
      if (across) this.#fitLocalSolutions(first, position * h);
      else this.#fitPolynomial(first, centred, position);
      this.weights.re.set(re, index * WIDTH);
      this.weights.im.set(im, index * WIDTH);
    }
  }

  /** Lagrange's weights. Past a mirror end the stencil stays centred, and folds back on to the grid. */
  #fitPolynomial(first: number, centred: number, position: number): void {
    const { near, far, mesh } = this.#operator;
    const sign = nonLocalOf(centred < first ? mesh.near : mesh.far) ? 0 : mirrorSign(centred < first ? near : far);
    const start = sign === 0 ? first : centred;
    const { re, im } = this.#solution;
    // The imaginary parts are zero, and hold the weights meanwhile.
    const weights = lagrangeWeights(position - start, WIDTH, im);
    re.fill(0);
    for (let node = start; node < start + WIDTH; node++) {
      const image = node < 0 ? -node : Math.min(node, 2 * mesh.count - node);
      re[image - first] += (image === node ? 1 : sign) * weights[node - start];
    }
    im.fill(0);
  }

  /** Weights that are exact for both solutions of the depth equation at each of three horizontal wavenumbers. */
  #fitLocalSolutions(first: number, z: number): void {
    const { column, mesh } = this.#operator;
    const h = mesh.verticalStep;
    const { re, im } = this.#system;
    const scale = 1 / (column.layers[0].material.density(0) * h);
    for (let point = 0; point < WIDTH; point++) {
      // The solutions start at z from (u, u′/ρ) = (1, 0) and (0, 1). Towards smaller z the transfer matrix is inverted.
      const to = (first + point) * h;
      const value = to < z ? 6 : 0;
      const flux = to < z ? -scale : scale;
      this.#slab.sample(column, Math.min(z, to), Math.max(z, to), h);
      for (let probe = 0; probe < WIDTH / 2; probe++) {
        const t = this.#slab.transfer(mesh.referenceWavenumber ** 2 + (0.02 * (probe - 1)) / (h * h));
        const at = 2 * probe * WIDTH + point;
        re[at] = t[value];
        im[at] = t[value + 1];
        re[at + WIDTH] = flux * t[2];
        im[at + WIDTH] = flux * t[3];
      }
      this.#solution.re[point] = 1 - (point % 2);
      this.#solution.im[point] = 0;
    }
    solveDense(this.#system, this.#solution);
  }
}
