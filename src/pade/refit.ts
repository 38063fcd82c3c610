import { type Complex, type ComplexArray, complex, scratchArray, divide, elementAt, multiply, ONE, scale, setElement, subtract } from "../core/complex.js";
import type { Rational } from "../numerics/rational.js";

/**
 * Rational interpolation with the poles held fixed. The solves of one step then serve any smooth function of X,
 * such as a part of the step: only the weights differ. There is one more node than there are poles.
 */
export class Refit {
  readonly #poles: readonly Complex[];
  /** Row j gives residue j, and the last row the constant, from the values at the nodes. */
  readonly #inverse: ComplexArray;
  readonly #size: number;

  constructor(poles: readonly Complex[], nodes: readonly number[]) {
    const size = (this.#size = nodes.length);
    this.#poles = poles;
    this.#inverse = scratchArray(size * size);
    // With Q = Π(X − zⱼ) and N = Π(X − xᵢ), the function that is 1 at xᵢ and 0 at the other nodes is
    // (Q(xᵢ)/N′(xᵢ))·N(X)/((X − xᵢ)Q(X)).
    const atPoles = poles.map((pole, j) => {
      let value = ONE;
      for (const node of nodes) value = multiply(value, complex(pole.re - node, pole.im));
      for (let k = 0; k < poles.length; k++) if (k !== j) value = divide(value, subtract(pole, poles[k]));
      return value;
    });
    nodes.forEach((node, i) => {
      let factor = ONE;
      for (const pole of poles) factor = multiply(factor, complex(node - pole.re, -pole.im));
      for (let k = 0; k < size; k++) if (k !== i) factor = scale(factor, 1 / (node - nodes[k]));
      for (let j = 0; j < poles.length; j++) {
        setElement(this.#inverse, j * size + i, divide(multiply(factor, atPoles[j]), complex(poles[j].re - node, poles[j].im)));
      }
      setElement(this.#inverse, poles.length * size + i, factor);
    });
  }

  /** The product of the matrix, or of its transpose, and a vector. */
  #multiply(vector: ComplexArray, into: ComplexArray, start: number, rowStride: number, columnStride: number): void {
    const { re, im } = this.#inverse;
    for (let j = 0; j < this.#size; j++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let i = 0, at = j * rowStride; i < this.#size; i++, at += columnStride) {
        sumRe += re[at] * vector.re[i] - im[at] * vector.im[i];
        sumIm += re[at] * vector.im[i] + im[at] * vector.re[i];
      }
      into.re[start + j] = sumRe;
      into.im[start + j] = sumIm;
    }
  }

  /** Writes the residues, and then the constant, of the function with these values at the nodes. */
  weights(values: ComplexArray, into: ComplexArray): void {
    this.#multiply(values, into, 0, this.#size, 1);
  }

  /** From the values of the partial fractions and of the constant term, writes what multiplies each node's value in their weighted sum. */
  shares(terms: ComplexArray, into: ComplexArray, start: number): void {
    this.#multiply(terms, into, start, 1, this.#size);
  }

  /** The function with these values at the nodes. */
  rational(values: readonly Complex[]): Rational {
    const [given, weights] = [scratchArray(this.#size), scratchArray(this.#size)];
    values.forEach((value, i) => setElement(given, i, value));
    this.weights(given, weights);
    const poles = this.#poles;
    return { constant: elementAt(weights, poles.length), poles, residues: poles.map((_, j) => elementAt(weights, j)) };
  }
}
