import type { ComplexArray } from "../core/complex.js";
import type { Column } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { CutCellOperator, type Mesh, type Span } from "../operators/cut-cell.js";
import { energyKeeper } from "../operators/energy.js";
import type { DepthOperator } from "../operators/exterior.js";
import { Stencils } from "../operators/stencil.js";
import { placePoints, sampleEnvelope, startOf } from "./launch.js";

export type ReceiverStencils = Pick<Stencils, "firstRows" | "weights" | "refresh">;

/** A discretisation in depth, as a march sees it. */
export interface VerticalGrid {
  readonly operator: DepthOperator;
  /** The z (m) of a row. Those of a boundary lie at its edge. */
  positionOf(row: number): number;
  stencils(z: Float64Array): ReceiverStencils;
  /** Writes the field at range 0, and says which kind of start it was. */
  launch(field: ComplexArray): "points" | "envelope";
  /** Carries the field into another column, and returns the rows of the operator that changed, if any did. */
  moveTo(column: Column, field: ComplexArray): Span | undefined;
}

export type Discretise = (problem: Problem, mesh: Mesh, keepsEnergy: boolean) => VerticalGrid;

export const cutCellGrid: Discretise = (problem, mesh, keepsEnergy) => {
  const operator = new CutCellOperator(mesh, problem.guide.column(0));
  const keepEnergy = keepsEnergy ? energyKeeper(operator) : undefined;
  return {
    operator,
    positionOf: (row) => mesh.verticalStep * Math.max(0, Math.min(mesh.count, row - operator.rowOfNode(0))),
    stencils: (z) => new Stencils(operator, z),
    launch(field) {
      const start = startOf(problem, operator);
      if ("points" in start) placePoints(start, operator, field);
      else sampleEnvelope(start, operator, field);
      return "points" in start ? "points" : "envelope";
    },
    moveTo(column, field) {
      const changed = operator.update(column);
      if (changed) keepEnergy?.(field, changed);
      return changed && operator.rowsOfCells(changed);
    },
  };
};
