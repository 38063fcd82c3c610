import { type ComplexArray, scratchArray, copyInto, elementAt, multiply, polar, setElement } from "../core/complex.js";
import { densityAt } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import type { FieldStart, PointStart } from "../core/parts.js";
import { solveTridiagonal } from "../numerics/tridiagonal.js";
import type { CutCellOperator } from "../operators/cut-cell.js";
import { nonLocalOf } from "../operators/exterior.js";
import { Stencils, WIDTH } from "../operators/stencil.js";
import { selfStarter } from "../starters/self.js";
import { within } from "../core/checks.js";

/** What the problem's starter gives on this operator's grid. */
export function startOf(
  { starter = selfStarter(), source }: Pick<Problem, "starter" | "source">, { column, near, mesh }: Pick<CutCellOperator, "column" | "near" | "mesh">,
): PointStart | FieldStart {
  // Any real surface reflects grazing sound as a free one does.
  return starter.start({ z: source, column, near: mesh.near.open ? "open" : nonLocalOf(mesh.near) ? "pressure-release" : near.end });
}

/** Samples a given envelope at the nodes. */
export function sampleEnvelope({ envelope }: FieldStart, operator: CutCellOperator, field: ComplexArray): void {
  const { count, verticalStep } = operator.mesh;
  for (let node = 0; node <= count; node++) {
    const row = operator.rowOfNode(node);
    if (row >= 0 && row < operator.rows) setElement(field, row, envelope(node * verticalStep));
  }
}

/** Writes √(2πi/k₀)·δ(z − zₛ) for each source. The envelope at range 0 is (1 + εX)(1 + X)^(−1/4) applied to it. */
export function placePoints({ points }: PointStart, operator: CutCellOperator, field: ComplexArray): void {
  const { count, verticalStep, referenceWavenumber } = operator.mesh;
  const z = points.map((point) => within("starter: position of a source", point.z, 0, count * verticalStep * (1 + 1e-12), "m"));
  const { firstRows, weights } = new Stencils(operator, z);
  const load = scratchArray(operator.rows);
  points.forEach(({ strength }, index) => {
    const size = Math.sqrt((2 * Math.PI) / referenceWavenumber) / densityAt(operator.column, z[index]);
    const amplitude = multiply(strength, polar(size, Math.PI / 4));
    for (let node = 0, row = firstRows[index]; node < WIDTH; node++, row++) {
      if (row < 0 || row >= operator.rows) continue;
      const share = multiply(amplitude, elementAt(weights, index * WIDTH + node));
      load.re[row] += share.re;
      load.im[row] += share.im;
    }
  });
  copyInto(field, solveTridiagonal(operator.mass, load));
}
