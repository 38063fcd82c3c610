import { add, type Complex, type ComplexArray, complex, complexArray, copyInto, elementAt, setElement } from "../../core/complex.js";
import type { Waveguide } from "../../core/medium.js";
import { eliminate, FACTOR_WIDTH, solveTridiagonal, substitute, tridiagonal } from "../../numerics/tridiagonal.js";
import { addToDiagonal, multiplyTridiagonal, shiftPencil } from "../../operators/chain.js";
import { lowPass } from "../crank-nicolson/smooth.js";
import { addScaled } from "../elastic/band.js";
import type { VerticalGrid } from "../vertical-grid.js";

/** κ₀/k₀ at a range (m). */
export type Carrier = (range: number) => number;

/** A transparent end of one level. */
interface OpenEnd {
  readonly row: number;
  /** The weight of the present value. */
  readonly term: Complex;
}

/**
 * One amplitude Aⱼ of the hierarchy, for a carrier of wavenumber κ₀(r), by Crank–Nicolson:
 * 2i√κ₀·M·∂(√κ₀·Aⱼ)/∂r + (k₀²K + (k₀² − κ₀²)M)Aⱼ + ∂/∂r(M·∂Aⱼ₋₁/∂r) = 0. M carries 1/ρ,
 * so that its change along a sloping interface supplies the interface's own terms.
 */
export class Level {
  readonly field: ComplexArray;
  /** The field at the middle of the last step. */
  readonly mean: ComplexArray;
  /** The field at the last few ranges, the latest last. */
  readonly recent: ComplexArray[];
  /** M·ΔA over the last three steps, the latest last. */
  readonly fluxes: ComplexArray[];
  readonly #grid: VerticalGrid;
  readonly #ends: readonly OpenEnd[];
  readonly #phaseStep: number;
  readonly #carrier?: Carrier;
  readonly #factors: Float64Array;
  readonly #work: ComplexArray;
  #steps = 0;

  constructor(grid: VerticalGrid, phaseStep: number, ends: readonly OpenEnd[], kept: number, carrier?: Carrier) {
    const { rows } = grid.operator;
    this.#grid = grid;
    this.#ends = ends;
    this.#phaseStep = phaseStep;
    this.#carrier = carrier;
    this.#factors = new Float64Array(rows * FACTOR_WIDTH);
    [this.field, this.mean, this.#work, ...this.fluxes] = Array.from({ length: 6 }, () => complexArray(rows));
    this.recent = Array.from({ length: kept }, () => complexArray(rows));
  }

  /** Takes a step, by solving for its mean. `forcing` is the load from the level before. */
  advance(guide: Waveguide, rangeStep: number, forcing: ComplexArray | undefined, edgeLoads: readonly Complex[]): void {
    const { field, mean } = this;
    const { operator } = this.#grid;
    const before = this.recent[this.recent.length - 1];
    copyInto(before, field);
    const [start, middle, end] = [0, 0.5, 1].map((share) => this.#carrier?.((this.#steps + share) * rangeStep) ?? 1);
    const rate = (4 * middle) / this.#phaseStep;
    const [into, outOf] = [Math.sqrt(start / middle), Math.sqrt(middle / end)];
    if (this.#grid.moveTo(guide.column((this.#steps + 0.5) * rangeStep), field) || this.#steps === 0 || this.#carrier) {
      const matrix = tridiagonal(operator.rows);
      shiftPencil(operator, complex(middle ** 2 - 1, -rate), matrix);
      for (const { row, term } of this.#ends) addToDiagonal(matrix, row, term);
      eliminate(matrix, this.#factors);
    }
    this.#steps++;
    multiplyTridiagonal(operator.mass, field, this.#work);
    mean.re.fill(0);
    mean.im.fill(0);
    addScaled(mean, complex(0, rate * into), this.#work);
    if (forcing) addScaled(mean, complex(-1), forcing);
    this.#ends.forEach(({ row }, i) => setElement(mean, row, add(elementAt(mean, row), complex(-edgeLoads[i].re, -edgeLoads[i].im))));
    substitute(this.#factors, mean);
    for (const part of ["re", "im"] as const) {
      const [values, means, change, old] = [field[part], mean[part], this.#work[part], before[part]];
      for (let row = 0; row < values.length; row++) change[row] = (values[row] = outOf * (2 * means[row] - into * values[row])) - old[row];
    }
    multiplyTridiagonal(operator.mass, this.#work, rotate(this.fluxes));
    copyInto(rotate(this.recent), field);
  }

  /** Writes the load on the next level at the step before the last: ∂/∂r(M·∂A/∂r)/k₀², by central differences save at the start. */
  writeForcing(phaseStep: number, into: ComplexArray): void {
    const weights = this.#steps === 2 ? [0, -1, 1] : [-0.5, 0, 0.5];
    into.re.fill(0);
    into.im.fill(0);
    weights.forEach((weight, i) => addScaled(into, complex(weight / phaseStep ** 2), this.fluxes[i]));
    if (this.#ends.length > 0) return;
    // Each order multiplies a wave by X², so evanescent ones, which a moving interface keeps exciting, would swamp the series.
    // A transparent end is exact only without this filter.
    const { operator } = this.#grid;
    const smooth = solveTridiagonal(operator.mass, into);
    lowPass(operator, smooth, 6, 6);
    multiplyTridiagonal(operator.mass, smooth, into);
  }
}

/** Makes the oldest of some vectors the latest, and returns it. */
function rotate(vectors: ComplexArray[]): ComplexArray {
  vectors.push(vectors.shift()!);
  return vectors[vectors.length - 1];
}
