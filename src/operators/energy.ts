import { type ComplexArray, complexArray, subarray } from "../core/complex.js";
import { type Column, densityAt } from "../core/medium.js";
import { block, eliminate, FACTOR_WIDTH, substitute } from "../numerics/tridiagonal.js";
import { CELL, CELL_MASS } from "./cell.js";
import type { CutCellOperator, Span } from "./cut-cell.js";

/** M⁻¹ falls by a factor of ten from each row to the next, so a local load is solved for over this many more rows. */
const MARGIN = 8;

/** ∫(ψ_after − ψ_before)·(mean of 1/ρ) dz over a cell, where ψ = ∫ρ dz/(its total) is the cell's rising basis function. */
function basisDrift(before: Column, after: Column, from: number, to: number): number {
  const cuts = [from, to];
  for (const { layers } of [before, after]) for (const layer of layers) if (layer.to > from && layer.to < to) cuts.push(layer.to);
  cuts.sort((a, b) => a - b);
  let [massBefore, massAfter, integralBefore, integralAfter] = [0, 0, 0, 0];
  for (let i = 1; i < cuts.length; i++) {
    const width = cuts[i] - cuts[i - 1];
    const old = densityAt(before, cuts[i] - width / 2);
    const fresh = densityAt(after, cuts[i] - width / 2);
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
  const load = complexArray(rows);
  const factors = new Float64Array(rows * FACTOR_WIDTH);

  return (field, changed) => {
    const addProduct = (row: number, re: number, im: number, column: number): void => {
      if (Math.min(row, column) < 0 || Math.max(row, column) >= rows) return;
      load.re[row] += re * field.re[column] - im * field.im[column];
      load.im[row] += re * field.im[column] + im * field.re[column];
    };
    const half = (at: number): number => (previousCells[at] - cells[at]) / 2;
    for (let cell = changed.from; cell <= changed.to; cell++) {
      const at = cell * CELL + CELL_MASS;
      const row = cell + shift;
      addProduct(row, half(at), half(at + 1), row);
      addProduct(row, half(at + 2), half(at + 3), row + 1);
      addProduct(row + 1, half(at + 2), half(at + 3), row);
      addProduct(row + 1, half(at + 4), half(at + 5), row + 1);
    }
    // In a cut cell the basis itself moves, which adds an antisymmetric part.
    const { previousColumn, column } = operator;
    const cut = new Set<number>();
    for (const { layers } of [previousColumn, column]) for (const { to } of layers) cut.add(Math.floor(to / mesh.verticalStep));
    for (const cell of cut) {
      if (cell >= mesh.count || cell + firstInnerCell < changed.from || cell + firstInnerCell > changed.to) continue;
      const drift = basisDrift(previousColumn, column, cell * mesh.verticalStep, (cell + 1) * mesh.verticalStep) / 2;
      const row = operator.rowOfNode(cell);
      addProduct(row, -drift, 0, row + 1);
      addProduct(row + 1, drift, 0, row);
    }

    const { from, to } = operator.rowsOfCells({ from: changed.from - MARGIN, to: changed.to + MARGIN });
    eliminate(block(operator.mass, from, to + 1), factors);
    substitute(factors, subarray(load, from, to + 1));
    for (let row = from; row <= to; row++) {
      field.re[row] += load.re[row];
      field.im[row] += load.im[row];
      load.re[row] = load.im[row] = 0;
    }
  };
}
