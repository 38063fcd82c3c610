import { type ComplexArray, complexArray } from "../../core/complex.js";
import { type Column, layerAt, wavenumberOf } from "../../core/medium.js";
import type { Tridiagonal } from "../../numerics/tridiagonal.js";

/** A grid in y = z/s, where s(r, θ) is the depth of its lower end. Node 0, at the surface, is held at zero and has no row. */
export interface MappedGrid {
  readonly rows: number;
  readonly referenceWavenumber: number;
  /** Whether the last node is free, as on a rigid floor, or is followed by one that is held at zero. */
  readonly isRigid: boolean;
  /** s over the depth of the sea floor. */
  readonly stretch: number;
  /** The y at which an absorber starts; 1 for none. */
  readonly absorber: number;
  /** The least depth (m) that is given to the floor. */
  readonly shallowest: number;
}

export const cellsOf = ({ rows, isRigid }: MappedGrid): number => (isRigid ? rows : rows + 1);

export const bottomOf = (grid: MappedGrid, column: Column): number => grid.stretch * Math.max(grid.shallowest, column.layers[0].to);

/** The loss tangent at the absorber's far side, about 10 dB per wavelength. */
const ABSORPTION = 0.2;

/**
 * The narrow-angle equation for w = √s·v on a terrain-following grid, as M·dw/dr = iHw (Sturm and Fawcett 1998, eq. A.9 to A.16).
 * Bilinear elements with quadrature at the vertices make M diagonal. Without loss H is Hermitian, and its boundary and interface
 * conditions are the natural ones.
 */
export class MappedOperator {
  readonly lines: number;
  /** The diagonal of M, the same on every line. */
  readonly mass: Float64Array;
  /** s on each line, m. */
  readonly bottoms: Float64Array;
  /** H without its azimuthal part: the diagonal, and the entry after it, whose conjugate lies below it. */
  readonly #diagonal: ComplexArray;
  readonly #upper: ComplexArray;
  /** 1/ρ in each cell. */
  readonly #lightness: Float64Array;
  readonly #grid: MappedGrid;
  #azimuthal = 0;

  constructor(grid: MappedGrid, lines: number, source: Column) {
    const cells = cellsOf(grid);
    [this.#grid, this.lines, this.bottoms] = [grid, lines, new Float64Array(lines)];
    [this.#diagonal, this.#upper] = [complexArray(lines * grid.rows), complexArray(lines * grid.rows)];
    // Layers keep their share of the depth, so the densities are those under the source.
    this.#lightness = new Float64Array(cells + 1).map((_, cell) => {
      const z = ((cell + 0.5) / cells) * bottomOf(grid, source);
      return cell < cells ? 1 / layerAt(source, z).material.density(z) : 0;
    });
    this.mass = new Float64Array(grid.rows).map((_, row) => (this.#lightness[row] + this.#lightness[row + 1]) / (2 * cells));
  }

  /** Takes up the medium at a range (m), where `slope` gives ∂s/∂r on each line. */
  moveTo(range: number, columnOf: (line: number) => Column, slope: (line: number) => number): void {
    const [grid, diagonal, upper] = [this.#grid, this.#diagonal, this.#upper];
    const [{ rows, referenceWavenumber: k, absorber }, cells] = [grid, cellsOf(grid)];
    this.#azimuthal = 1 / (2 * k * ((2 * Math.PI * range) / this.lines) ** 2);
    for (const values of [diagonal.re, diagonal.im, upper.re, upper.im]) values.fill(0);
    for (let line = 0; line < this.lines; line++) {
      const column = columnOf(line);
      const bottom = (this.bottoms[line] = bottomOf(grid, column));
      const drift = slope(line) / bottom;
      for (let cell = 0, at = line * rows - 1; cell < cells; cell++, at++) {
        const [y, lightness] = [(cell + 0.5) / cells, this.#lightness[cell]];
        const { re, im } = wavenumberOf(layerAt(column, y * bottom).material, column.angularFrequency, y * bottom);
        const loss = im + (y > absorber ? re * ABSORPTION * ((y - absorber) / (1 - absorber)) ** 2 : 0);
        const [stiffness, weight] = [(lightness * cells) / (2 * k * bottom * bottom), lightness / (4 * k * cells)];
        for (let node = cell > 0 ? at : at + 1; node <= at + (cell < rows ? 1 : 0); node++) {
          diagonal.re[node] += weight * (re * re - loss * loss - k * k) - stiffness;
          diagonal.im[node] += weight * 2 * re * loss;
        }
        if (cell > 0 && cell < rows) [upper.re[at], upper.im[at]] = [stiffness, (-drift * lightness * y) / 2];
      }
    }
  }

  /** Writes M − iτH for one line, with only the diagonal of the azimuthal part. */
  lineMatrix(line: number, tau: number, { lower, diagonal, upper }: Tridiagonal): void {
    for (let row = 0, at = line * this.mass.length; row < this.mass.length; row++, at++) {
      diagonal.re[row] = this.mass[row] + tau * this.#diagonal.im[at];
      diagonal.im[row] = -tau * (this.#diagonal.re[at] - 2 * this.#azimuthal * this.mass[row]);
      [upper.re[row], upper.im[row]] = [tau * this.#upper.im[at], -tau * this.#upper.re[at]];
      if (row > 0) [lower.re[row], lower.im[row]] = [-upper.re[row - 1], upper.im[row - 1]];
    }
  }

  /** Writes (M − iτH)w. */
  multiply(tau: number, w: ComplexArray, out: ComplexArray): void {
    const [{ mass, lines }, rows, own, next] = [this, this.mass.length, this.#diagonal, this.#upper];
    out.re.fill(0);
    out.im.fill(0);
    this.#addAzimuthal(w.re, out.re);
    this.#addAzimuthal(w.im, out.im);
    for (let at = 0; at < lines * rows; at++) {
      // The entry after a line's last row is zero, so any neighbour will do there.
      const after = at + 1 < lines * rows ? at + 1 : at;
      const before = at > 0 ? at - 1 : lines * rows - 1;
      const re = out.re[at] + own.re[at] * w.re[at] - own.im[at] * w.im[at] + next.re[at] * w.re[after] - next.im[at] * w.im[after] + next.re[before] * w.re[before] + next.im[before] * w.im[before];
      const im = out.im[at] + own.re[at] * w.im[at] + own.im[at] * w.re[at] + next.re[at] * w.im[after] + next.im[at] * w.re[after] + next.re[before] * w.im[before] - next.im[before] * w.re[before];
      out.re[at] = mass[at % rows] * w.re[at] + tau * im;
      out.im[at] = mass[at % rows] * w.im[at] - tau * re;
    }
  }

  /** Adds −(Lw, Lφ)/2kr², with Lw = ∂w/∂θ − (∂s/∂θ)(y·∂w/∂y + w/2)/s taken at the four vertices of each element. */
  #addAzimuthal(w: Float64Array, out: Float64Array): void {
    const [{ lines, bottoms }, rows, cells] = [this, this.mass.length, cellsOf(this.#grid)];
    for (let line = 0; line < lines; line++) {
      const following = (line + 1) % lines;
      const rise = Math.log(bottoms[following] / bottoms[line]);
      for (let cell = 0, left = line * rows - 1, right = following * rows - 1; cell < cells; cell++, left++, right++) {
        const a = cell > 0 ? w[left] : 0, b = cell > 0 ? w[right] : 0;
        const c = cell < rows ? w[left + 1] : 0, d = cell < rows ? w[right + 1] : 0;
        const above = rise * cell, below = rise * (cell + 1), half = rise / 2;
        const atA = b - a - above * (c - a) - half * a, atB = b - a - above * (d - b) - half * b;
        const atC = d - c - below * (c - a) - half * c, atD = d - c - below * (d - b) - half * d;
        const weight = (-this.#azimuthal * this.#lightness[cell]) / (4 * cells);
        if (cell > 0) {
          out[left] += weight * ((above - half) * atA + below * atC - atA - atB);
          out[right] += weight * ((above - half) * atB + below * atD + atA + atB);
        }
        if (cell < rows) {
          out[left + 1] -= weight * ((below + half) * atC + above * atA + atC + atD);
          out[right + 1] -= weight * ((below + half) * atD + above * atB - atC - atD);
        }
      }
    }
  }
}
