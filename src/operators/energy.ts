import { type ComplexArray, scratchArray, scratchValues } from "../core/complex.js";
import { type Column, densityAt } from "../core/medium.js";
import { eliminate, FACTOR_WIDTH, substitute } from "../numerics/tridiagonal.js";
import { CELL, CELL_MASS } from "./cell.js";
import type { CutCellOperator, Span } from "./cut-cell.js";

function nextFace({ layers }: Column, z: number, limit: number): number {
  for (const { to } of layers) if (to > z) return Math.min(to, limit);
  return limit;
}

/** ∫(ψ_after − ψ_before)·(mean of 1/ρ) dz over a cell, where ψ = ∫ρ dz/(its total) is the cell's rising basis function. */
function basisDrift(before: Column, after: Column, from: number, to: number): number {
  let massBefore = 0, massAfter = 0, integralBefore = 0, integralAfter = 0;
  for (let start = from, end; start < to; start = end) {
    end = nextFace(before, start, nextFace(after, start, to));
    const width = end - start;
    const old = densityAt(before, end - width / 2);
    const fresh = densityAt(after, end - width / 2);
    const weight = (width / old + width / fresh) / 2;
    integralBefore += weight * (massBefore + (old * width) / 2);
    integralAfter += weight * (massAfter + (fresh * width) / 2);
    massBefore += old * width;
    massAfter += fresh * width;
  }
  return integralAfter / massAfter - integralBefore / massBefore;
}

/**
 * Returns a function that carries a field across a change of the operator, keeping ∫|u|²/ρ dz.
 *
 * The new field is the projection of the old with the mean of the two weights 1/ρ: the average of matching the pressure
 * and matching the horizontal velocity. That is orthogonal to first order in the change. Scaling each point by √ρ is not:
 * it leaves a jump in the field at every step, whose energy is lost however short the steps are.
 */
export function energyKeeper(operator: CutCellOperator): (field: ComplexArray, changed: Span) => void {
  const { cells, previousCells, rows, shift, firstInnerCell, mesh } = operator;
  // M⁻¹ falls by a factor of ten from each row to the next, so a local load is solved for over only this many more rows.
  const margin = Math.min(8, Math.ceil(1.5 - Math.log10(mesh.accuracy)));
  const load = scratchArray(rows);
  const factors = scratchValues(rows * FACTOR_WIDTH);

  const addProduct = (field: ComplexArray, row: number, re: number, im: number, column: number): void => {
    if (row < 0 || column < 0 || row >= rows || column >= rows) return;
    load.re[row] += re * field.re[column] - im * field.im[column];
    load.im[row] += re * field.im[column] + im * field.re[column];
  };
  const half = (at: number): number => (previousCells[at] - cells[at]) / 2;

  return (field, changed) => {
    for (let cell = changed.from; cell <= changed.to; cell++) {
      const at = cell * CELL + CELL_MASS;
      const row = cell + shift;
      addProduct(field, row, half(at), half(at + 1), row);
      addProduct(field, row, half(at + 2), half(at + 3), row + 1);
      addProduct(field, row + 1, half(at + 2), half(at + 3), row);
      addProduct(field, row + 1, half(at + 4), half(at + 5), row + 1);
    }
    // In a cut cell the basis itself moves, which adds an antisymmetric part.
    const { previousColumn, column } = operator;
    for (let cell = Math.max(0, changed.from - firstInnerCell); cell < mesh.count && cell + firstInnerCell <= changed.to; cell++) {
      const end = (cell + 1) * mesh.verticalStep;
      if (nextFace(previousColumn, cell * mesh.verticalStep, nextFace(column, cell * mesh.verticalStep, end)) === end) continue;
      const drift = basisDrift(previousColumn, column, cell * mesh.verticalStep, end) / 2;
      const row = operator.rowOfNode(cell);
      addProduct(field, row, -drift, 0, row + 1);
      addProduct(field, row + 1, drift, 0, row);
    }

    const { from, to } = operator.rowsOfCells({ from: changed.from - margin, to: changed.to + margin });
    eliminate(operator.mass, factors, from, to + 1);
    substitute(factors, load, from, to + 1);
    for (let row = from; row <= to; row++) {
      field.re[row] += load.re[row];
      field.im[row] += load.im[row];
      load.re[row] = load.im[row] = 0;
    }
  };
}
