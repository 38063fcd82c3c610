// The one mechanism of every non-local boundary: a march whose edges remember their past.
import {
  add, type Complex, type ComplexArray, complexArray, copyInto, divide, elementAt, multiply, ONE, polar, setElement, subtract, ZERO,
} from "../core/complex.js";
import { NumericalError } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import type { Rational } from "../numerics/rational.js";
import type { Pencil } from "../numerics/resolvent.js";
import { eliminate, FACTOR_WIDTH, substitute, tridiagonal } from "../numerics/tridiagonal.js";
import { addToDiagonal, multiplyTridiagonal, shiftPencil } from "../operators/chain.js";
import { type EdgeTerm, type NonLocalMarch, nonLocalOf, type Resolvents } from "../operators/exterior.js";
import { zerosOf } from "../pade/approximant.js";
import { RunningConvolution } from "./convolution.js";
import { powerSeries } from "./power-series.js";

/**
 * The weights with which each term dₖ(X − zₖ)⁻¹u of past steps loads the edge in the solve for pole j.
 *
 * Under the Z-transform in range, the field outside is a sum of the waves Xₘ for which the step R(Xₘ) is 1/ζ. Each meets
 * the edge through T(Xₘ), so the weights are the coefficients of Sⱼₖ = −Σₘ T(Xₘ)/(R′(Xₘ)(Xₘ − zⱼ)(Xₘ − zₖ)).
 * By partial fractions, those off the diagonal follow from Gⱼ = −Σₘ T(Xₘ)/(R′(Xₘ)(Xₘ − zⱼ)).
 */
function edgeKernels({ constant, poles, residues }: Rational, term: EdgeTerm, steps: number): ComplexArray[][] {
  const count = poles.length;
  let waves = poles.map((pole) => multiply(pole, polar(0.9, 0.1)));
  const series = powerSeries((zeta) => {
    waves = zerosOf({ constant: subtract(constant, divide(ONE, zeta)), poles, residues }, waves, 1e-6);
    const sums: Complex[] = new Array<Complex>(2 * count).fill(ZERO);
    for (const x of waves) {
      const inverses = poles.map((pole) => divide(ONE, subtract(x, pole)));
      const weight = divide(term(x), inverses.reduce((sum, each, j) => add(sum, multiply(residues[j], multiply(each, each))), ZERO));
      for (let j = 0; j < count; j++) {
        const once = multiply(weight, inverses[j]);
        sums[j] = add(sums[j], multiply(once, inverses[j]));
        sums[count + j] = add(sums[count + j], once);
      }
    }
    return sums;
  }, steps);
  if (!series.every(({ re }) => Number.isFinite(re[0]))) throw new NumericalError("A non-local boundary is not finite at some complex angle that the march needs.");
  return poles.map((first, j) =>
    poles.map((second, k) => {
      if (j === k) return series[j];
      const [{ re, im }, a, b] = [divide(ONE, subtract(first, second)), series[count + j], series[count + k]];
      return { re: a.re.map((each, n) => re * (each - b.re[n]) - im * (a.im[n] - b.im[n])), im: a.im.map((each, n) => re * (each - b.im[n]) + im * (a.re[n] - b.re[n])) };
    }),
  );
}

interface Edge {
  readonly row: number;
  readonly term: EdgeTerm;
  /** What the past adds to each pole's solve at the next step. */
  load: ComplexArray;
  history?: RunningConvolution;
}

/**
 * u ← d₀u + Σ dⱼ(X − zⱼ)⁻¹u on a grid whose ends may be non-local. The field outside starts from zero, and the step
 * never changes, save that a first one with the same poles may have other residues.
 */
export class RememberingResolvents implements Resolvents {
  readonly field: ComplexArray;
  readonly previous: ComplexArray;
  readonly #march: NonLocalMarch;
  readonly #edges: Edge[];
  readonly #load: ComplexArray;
  #pencil: Pencil;
  #rational!: Rational;
  #terms: ComplexArray[] = [];
  #factors: Float64Array[] = [];
  #atEdge = complexArray(0);
  #isStale = true;
  #applied = 0;
  /** The terms at each edge from the first step, kept until the second shows which function is the march's own. */
  #first: ComplexArray[] = [];

  constructor(march: NonLocalMarch) {
    const { rows, mesh } = (this.#pencil = march.operator);
    this.#march = march;
    [this.field, this.previous, this.#load] = [complexArray(rows), complexArray(rows), complexArray(rows)];
    this.#edges = (["near", "far"] as const).flatMap((side) => {
      const term = nonLocalOf(mesh[side])?.term(march, side);
      return term ? [{ row: side === "near" ? 0 : rows - 1, term, load: complexArray(0) }] : [];
    });
  }

  setPencil(pencil: Pencil): void {
    this.#pencil = pencil;
    this.#isStale = true;
  }

  setRational(rational: Rational): void {
    const { operator, limits, steps } = this.#march;
    const count = rational.poles.length;
    this.#rational = rational;
    if (this.#terms.length > 0) return;
    enforce(limits, "outputs", 5 * count * (count + 2) * steps, "weights of a non-local boundary");
    this.#terms = rational.poles.map(() => complexArray(operator.rows));
    this.#factors = rational.poles.map(() => new Float64Array(operator.rows * FACTOR_WIDTH));
    this.#atEdge = complexArray(count);
    for (const edge of this.#edges) edge.load = complexArray(count);
  }

  #refactor(): void {
    const matrix = tridiagonal(this.field.re.length);
    this.#rational.poles.forEach((pole, j) => {
      shiftPencil(this.#pencil, pole, matrix);
      for (const { row, term } of this.#edges) addToDiagonal(matrix, row, term(pole));
      eliminate(matrix, this.#factors[j]);
    });
    this.#isStale = false;
  }

  apply(): void {
    const { field, previous } = this;
    const { constant, residues } = this.#rational;
    if (this.#isStale) this.#refactor();
    if (this.#applied++ === 1) {
      this.#edges.forEach((edge, i) => {
        edge.history = new RunningConvolution(edgeKernels(this.#rational, edge.term, this.#march.steps));
        edge.history.push(this.#first[i], edge.load);
      });
    }
    copyInto(previous, field);
    multiplyTridiagonal(this.#pencil.mass, field, this.#load);
    scaleInPlace(field, constant);
    this.#terms.forEach((term, j) => {
      copyInto(term, this.#load);
      for (const { row, load } of this.#edges) setElement(term, row, subtract(elementAt(term, row), elementAt(load, j)));
      substitute(this.#factors[j], term);
      scaleInPlace(term, residues[j]);
      for (let row = 0; row < term.re.length; row++) {
        field.re[row] += term.re[row];
        field.im[row] += term.im[row];
      }
    });
    for (const { row, history, load } of this.#edges) {
      this.#terms.forEach((term, j) => setElement(this.#atEdge, j, elementAt(term, row)));
      if (history) history.push(this.#atEdge, load);
      else this.#first.push({ re: this.#atEdge.re.slice(), im: this.#atEdge.im.slice() });
    }
  }

  accumulateTerms(row: number, weightRe: number, weightIm: number, count: number, sums: ComplexArray, at: number): void {
    for (let j = 0; j < count; j++) {
      const { re, im } = this.#terms[j];
      sums.re[at + j] += weightRe * re[row] - weightIm * im[row];
      sums.im[at + j] += weightRe * im[row] + weightIm * re[row];
    }
  }

  release(): void {
    this.#terms = [];
  }
}

function scaleInPlace({ re, im }: ComplexArray, factor: Complex): void {
  for (let i = 0; i < re.length; i++) {
    const real = re[i] * factor.re - im[i] * factor.im;
    im[i] = re[i] * factor.im + im[i] * factor.re;
    re[i] = real;
  }
}
