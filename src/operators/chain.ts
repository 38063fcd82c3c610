import { add, type Complex, complex, elementAt, setElement, subtract, ZERO } from "../core/complex.js";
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
