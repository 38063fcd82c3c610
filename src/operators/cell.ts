import { add, type Complex, complex, divide, multiply, ONE, scale, subtract } from "../core/complex.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../core/medium.js";
import type { OuterCell } from "../core/parts.js";
import type { Slab } from "./slab.js";

/** A cell holds its symmetric 2×2 parts of K and then of M, each as [first, coupling, second] in (re, im) pairs. */
export const CELL = 12;
export const CELL_MASS = 6;

/** The X at which a cell is made exact, besides X = 0. */
const PROBE = -0.01;

/** The Dirichlet-to-Neumann matrix (1/T₁₂)[[T₁₁, −1], [−1, T₂₂]], times a factor. */
function writeDynamicStiffness(t: Float64Array, factor: number, cells: Float64Array, at: number): void {
  const norm = factor / (t[2] * t[2] + t[3] * t[3]);
  const re = t[2] * norm;
  const im = -t[3] * norm;
  cells[at] = t[0] * re - t[1] * im;
  cells[at + 1] = t[0] * im + t[1] * re;
  cells[at + 2] = -re;
  cells[at + 3] = -im;
  cells[at + 4] = t[6] * re - t[7] * im;
  cells[at + 5] = t[6] * im + t[7] * re;
}

/**
 * A cell of the grid, whatever interfaces cut it.
 *
 * The exact Dirichlet-to-Neumann matrices D(X) of the cells would give the exact field at the nodes. In a smooth cell
 * (1 + εX)·D(X), with ε = (k₀h)²/12, is linear in X to fourth order in h, and one factor serves every cell. So that
 * product is taken as k₀²(XM − K). In a uniform medium with k = k₀ this is Numerov's scheme.
 */
export function writeInnerCell(slab: Slab, k0: number, excess: number, cells: Float64Array, at: number): void {
  const lambda = k0 * k0;
  writeDynamicStiffness(slab.transfer(lambda), -1 / lambda, cells, at);
  writeDynamicStiffness(slab.transfer(lambda * (1 + PROBE)), (1 + excess * PROBE) / lambda, cells, at + CELL_MASS);
  for (let i = at; i < at + CELL_MASS; i++) cells[i + CELL_MASS] = (cells[i + CELL_MASS] + cells[i]) / PROBE;
}

/**
 * A cell of a boundary: a linear element of thickness L with midpoint quadrature, whose impedance is that of the
 * medium for any complex L (Guddati and Lim 2006). The term in ε matches it to the inner cells.
 */
export function writeOuterCell(
  cell: OuterCell, wavenumber: Complex, density: number, k0: number, excess: number, cells: Float64Array, at: number,
): void {
  const k = add(wavenumber, complex(0, (wavenumber.re * (cell.attenuation ?? 0)) / DECIBELS_PER_LOSS_TANGENT));
  const difference = divide(complex(1 / (density * k0 * k0)), cell.thickness); // Multiplies [[1, −1], [−1, 1]].
  const mean = scale(cell.thickness, 1 / (4 * density)); // Multiplies [[1, 1], [1, 1]].
  const potential = multiply(mean, subtract(scale(multiply(k, k), 1 / (k0 * k0)), ONE));
  const write = (even: Complex, odd: Complex, offset: number): void => {
    cells[at + offset] = cells[at + offset + 4] = even.re + odd.re;
    cells[at + offset + 1] = cells[at + offset + 5] = even.im + odd.im;
    cells[at + offset + 2] = even.re - odd.re;
    cells[at + offset + 3] = even.im - odd.im;
  };
  write(potential, scale(difference, -1), 0);
  write(mean, scale(difference, 2 * excess), CELL_MASS);
}
