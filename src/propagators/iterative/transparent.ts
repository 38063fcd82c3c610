import { add, type Complex, type ComplexArray, complex, divide, multiply, ONE, scale, subtract, ZERO } from "../../core/complex.js";
import { powerSeries } from "../../boundaries/power-series.js";
import { chainTerm, linearAt, outerCell } from "../../boundaries/transparent.js";
import type { DepthOperator, Side } from "../../operators/exterior.js";

/**
 * The transparent conditions of the hierarchy (Petrov and Ehrhardt 2015, equation 3.13), exact for its discrete form.
 * Series k holds the weights with which the past of Aⱼ₋ₖ loads the edge of Aⱼ.
 *
 * Under the Z-transform, with each level lagging the one before by a step, Σ εʲAⱼ is one wave with X = X₀ + εX₁, where
 * X₀ = −4i(1 − ζ)/σ(1 + ζ) and X₁ = −(1 − ζ)²/σ². The weights are the coefficients of εᵏ in the edge's term T(X).
 * For k = 0 they are the discrete form of the condition of Baskakov and Popov (1991).
 */
export function hierarchyKernels(operator: DepthOperator, side: Side, order: number, phaseStep: number, steps: number): ComplexArray[] {
  const [sum, difference] = outerCell(operator, side);
  return powerSeries((zeta) => {
    const change = subtract(ONE, zeta);
    const x = multiply(complex(0, -4 / phaseStep), divide(change, add(ONE, zeta)));
    const shift = scale(multiply(change, change), -1 / phaseStep ** 2);
    const [a, b, aSlope, bSlope] = [linearAt(sum, x), linearAt(difference, x), multiply(sum[1], shift), multiply(difference[1], shift)];
    // T² is a quadratic in ε, and the series of its root follows term by term.
    const squared = [ZERO, add(multiply(a, bSlope), multiply(b, aSlope)), multiply(aSlope, bSlope)];
    const terms: Complex[] = [chainTerm(a, b)];
    for (let k = 1; k <= order; k++) {
      let rest = squared[k] ?? ZERO;
      for (let i = 1; i < k; i++) rest = subtract(rest, multiply(terms[i], terms[k - i]));
      terms.push(divide(rest, scale(terms[0], 2)));
    }
    return terms;
  }, steps);
}
