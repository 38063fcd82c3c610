import { type ComplexArray, complex, copyInto, ONE, ZERO } from "../../core/complex.js";
import { ResolventSum } from "../../numerics/resolvent.js";
import type { DepthOperator } from "../../operators/exterior.js";

/**
 * Takes the evanescent waves out of a point source, since a real equation would carry them on for ever. The filter is
 * yⁿ·Σ C(n + k − 1, k)(1 − y)ᵏ over k < m, with y = 1/(1 − X/4): it falls as X⁻ⁿ and is flat to order m. By default it passes
 * waves up to 45° to within 10⁻³, halves those at X = −2, and spreads the source over only about two wavelengths.
 */
export function lowPass(operator: DepthOperator, field: ComplexArray, fall = 24, flatness = 12): void {
  const pole = 4 * Math.max(1, operator.mesh.largestWavenumber / operator.mesh.referenceWavenumber) ** 2;
  const solver = new ResolventSum(operator.rows, 1);
  solver.setPencil(operator);
  copyInto(solver.field, field);
  solver.setRational({ constant: ZERO, poles: [complex(pole)], residues: [complex(-pole)] });
  for (let power = 0; power < fall; power++) solver.apply();
  copyInto(field, solver.field);
  solver.setRational({ constant: ONE, poles: [complex(pole)], residues: [complex(pole)] });
  for (let k = 1, binomial = fall; k < flatness; binomial *= (fall + k) / ++k) {
    solver.apply();
    for (let row = 0; row < operator.rows; row++) {
      field.re[row] += binomial * solver.field.re[row];
      field.im[row] += binomial * solver.field.im[row];
    }
  }
  solver.release();
}
