import { abs, type Complex, type ComplexArray, complex, complexArray, ONE, scale } from "../../core/complex.js";
import { defineKernel, type KernelChoice } from "../../numerics/kernel.js";
import { biCgStab, clear } from "../../numerics/krylov.js";
import { eliminate, FACTOR_WIDTH, substitute, tridiagonal } from "../../numerics/tridiagonal.js";
import { shiftPencil } from "../../operators/chain.js";
import type { DepthLines } from "../depth-lines.js";
import { alongRows } from "../rows.js";
import { plainBlocks } from "./blocks-plain.js";
import { type CrossGrid, crossPencil } from "./cross-grid.js";
import { binary } from "./kernels/blocks.wasm.js";
import { addProduct, BAND, BlockMatrix, type PlanePencil } from "./plane-pencil.js";

/** Solves (K − zM)x = b over a whole plane, for each pole z of a step. */
export interface PlaneSolver {
  /** To be called once the pencil has changed, from the given line on. */
  refresh(first: number): void;
  solve(pole: number, load: ComplexArray, solution: ComplexArray): void;
  release?(): void;
}

const kernel = /* @__PURE__ */ defineKernel(binary, plainBlocks);

export const directBytes = (lines: number, rows: number, poles: number): number => poles * lines * rows * (8 * (rows + 1) + 16 * BAND);

export const iterativeBytes = (lines: number, rows: number): number => lines * rows * (8 * FACTOR_WIDTH + 16 * BAND + 5 * 16);

/** Block elimination from line to line, which keeps each line's Schur complement as a dense inverse. */
export function directSolver(pencil: PlanePencil, lines: number, rows: number, poles: readonly Complex[], choice: KernelChoice): PlaneSolver {
  const [lineBytes, blockBytes] = [16 * rows, 8 * rows * (rows + 1)];
  const [own, joint, vector, product, work, first] = [0, 2, 4, 5, 6, 9].map((offset) => offset * lineBytes);
  const spaces = poles.map(() => kernel.workspace(first + lines * blockBytes, choice));
  const matrices = poles.map(() => new BlockMatrix(lines, rows));
  const line = complexArray(rows);
  return {
    refresh(changed) {
      spaces.forEach(({ heap, functions }, pole) => {
        const matrix = matrices[pole];
        pencil.combine(ONE, scale(poles[pole], -1), matrix);
        for (let index = Math.max(0, changed - 1); index < lines; index++) {
          const [block, from, to] = [first + index * blockBytes, index * rows * BAND, (index + 1) * rows * BAND];
          heap.set(matrix.own.subarray(from, to), own / 8);
          heap.set(matrix.joint.subarray(from, to), joint / 8);
          functions.schurComplement(block, own, joint, index > 0 ? block - blockBytes : 0, work, rows);
          functions.negatedInverse(block, work, rows);
        }
      });
    },
    solve(pole, load, solution) {
      const [{ heap, functions }, { joint: joints }] = [spaces[pole], matrices[pole]];
      /** Adds the inverse of a line's Schur complement, times `line`, to that line of the solution. */
      const addInverse = (index: number): void => {
        for (let row = 0, at = vector / 8; row < rows; row++, at += 2) {
          heap[at] = line.re[row];
          heap[at + 1] = line.im[row];
        }
        functions.multiplySymmetric(first + index * blockBytes, vector, product, work, rows);
        for (let row = index * rows, at = product / 8; row < (index + 1) * rows; row++, at += 2) {
          // The offset keeps denormal numbers out of the far lines.
          solution.re[row] -= heap[at] + 1e-150;
          solution.im[row] -= heap[at + 1] + 1e-150;
        }
      };
      clear(solution);
      for (let index = 0, at = 0; index < lines; index++, at += rows) {
        line.re.set(load.re.subarray(at, at + rows));
        line.im.set(load.im.subarray(at, at + rows));
        if (index > 0) addProduct(joints, at * BAND, rows, solution, at - rows, line, 0, -1);
        addInverse(index);
      }
      for (let index = lines - 2; index >= 0; index--) {
        clear(line);
        addProduct(joints, (index + 1) * rows * BAND, rows, solution, (index + 1) * rows, line, 0, -1);
        addInverse(index);
      }
    },
    release: () => spaces.forEach((space) => space.release()),
  };
}

/**
 * BiCGStab, whose time and memory grow only as the points. Its preconditioner is that of Peaceman and Rachford, (Z − s)(Y − s)
 * with s = (z − i|z|)/2. Each factor's error is then a contraction, however near the pole lies to the real axis.
 */
export function iterativeSolver(pencil: PlanePencil, lines: DepthLines, grid: CrossGrid, poles: readonly Complex[], tolerance: number): PlaneSolver {
  const [{ rows, operators }, { count }] = [lines, grid];
  const [matrix, krylov] = [new BlockMatrix(count, rows), biCgStab(count * rows)];
  const [vertical, horizontal] = [tridiagonal(rows), tridiagonal(count)];
  const [verticalFactors, horizontalFactors] = [operators.map(() => new Float64Array(rows * FACTOR_WIDTH)), new Float64Array(count * FACTOR_WIDTH)];
  const across = crossPencil(grid, operators[0].mesh.referenceWavenumber);
  const row = complexArray(count);
  return {
    refresh: () => undefined,
    solve(pole, load, solution) {
      const z = poles[pole];
      pencil.combine(ONE, scale(z, -1), matrix);
      const shift = complex(z.re / 2, (z.im - abs(z)) / 2);
      shiftPencil(across, shift, horizontal);
      eliminate(horizontal, horizontalFactors);
      operators.forEach((operator, index) => {
        shiftPencil(operator, shift, vertical);
        eliminate(vertical, verticalFactors[index]);
      });
      const precondition = (plane: ComplexArray): void => {
        verticalFactors.forEach((factors, index) => substitute(factors, lines.line(plane, index)));
        alongRows(plane, row, () => substitute(horizontalFactors, row));
      };
      krylov({ multiply: (x, out) => matrix.multiply(x, out), precondition }, load, solution, tolerance, 2000);
    },
  };
}
