import { add, type Complex, type ComplexArray, complex, elementAt, setElement, subtract, ZERO } from "../core/complex.js";
import type { Pencil } from "../numerics/resolvent.js";
import { type Tridiagonal, tridiagonal } from "../numerics/tridiagonal.js";

/** A symmetric 2×2 matrix between two neighbouring nodes. */
export type Block = readonly [first: Complex, coupling: Complex, second: Complex];

/** What joins two neighbouring nodes: its parts of K and of M. */
export interface Link {
  readonly stiffness: Block;
  readonly mass: Block;
}

/** A link of the three-point scheme: a conductance, and at each end a lumped mass and the potential that multiplies it. */
export function lumpedLink(conductance: number, masses: readonly [number, number], potentials: readonly [Complex, Complex]): Link {
  const own = (end: number): Complex => subtract(complex(masses[end] * potentials[end].re, masses[end] * potentials[end].im), complex(conductance));
  return { stiffness: [own(0), complex(conductance), own(1)], mass: [complex(masses[0]), ZERO, complex(masses[1])] };
}

/** Sums links into a pencil. Link i joins rows i + shift and the next; a row out of range is a node held at zero. */
export function assembleChain(links: readonly Link[], shift: number, rows: number): Pencil {
  const assemble = (part: keyof Link): Tridiagonal => {
    const matrix = tridiagonal(rows);
    for (let row = 0; row < rows; row++) {
      const [before, after] = [links[row - shift - 1]?.[part], links[row - shift]?.[part]];
      setElement(matrix.diagonal, row, add(before?.[2] ?? ZERO, after?.[0] ?? ZERO));
      if (row > 0) setElement(matrix.lower, row, before[1]);
      if (row < rows - 1) setElement(matrix.upper, row, after[1]);
    }
    return matrix;
  };
  return { stiffness: assemble("stiffness"), mass: assemble("mass") };
}

export function addToDiagonal({ diagonal }: Tridiagonal, row: number, term: Complex): void {
  setElement(diagonal, row, add(elementAt(diagonal, row), term));
}

/** Writes K − zM. */
export function shiftPencil({ stiffness, mass }: Pencil, z: Complex, into: Tridiagonal): void {
  for (const band of ["lower", "diagonal", "upper"] as const) {
    const [k, m, { re, im }] = [stiffness[band], mass[band], into[band]];
    for (let row = 0; row < re.length; row++) {
      re[row] = k.re[row] - z.re * m.re[row] + z.im * m.im[row];
      im[row] = k.im[row] - z.re * m.im[row] - z.im * m.re[row];
    }
  }
}

/** Writes the product of a matrix and a vector. */
export function multiplyTridiagonal({ lower, diagonal, upper }: Tridiagonal, { re, im }: ComplexArray, product: ComplexArray): void {
  const last = re.length - 1;
  for (let row = 0; row <= last; row++) {
    // The entries that would lie outside the matrix are zero, so any neighbour will do for them.
    const before = row > 0 ? row - 1 : 0;
    const after = row < last ? row + 1 : last;
    product.re[row] =
      lower.re[row] * re[before] - lower.im[row] * im[before] + diagonal.re[row] * re[row] - diagonal.im[row] * im[row] +
      upper.re[row] * re[after] - upper.im[row] * im[after];
    product.im[row] =
      lower.re[row] * im[before] + lower.im[row] * re[before] + diagonal.re[row] * im[row] + diagonal.im[row] * re[row] +
      upper.re[row] * im[after] + upper.im[row] * re[after];
  }
}
