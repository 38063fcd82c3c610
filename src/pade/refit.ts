import { type Complex, type ComplexArray, complex, complexArray, divide, elementAt, multiply, ONE, scale, setElement, subtract } from "../core/complex.js";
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
    this.#inverse = complexArray(size * size);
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

  /** Writes the residues, and then the constant, of the function with these values at the nodes. */
  weights(values: ComplexArray, into: ComplexArray): void {
    const { re, im } = this.#inverse;
    const size = this.#size;
    for (let j = 0, at = 0; j < size; j++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let i = 0; i < size; i++, at++) {
        sumRe += re[at] * values.re[i] - im[at] * values.im[i];
        sumIm += re[at] * values.im[i] + im[at] * values.re[i];
      }
      into.re[j] = sumRe;
      into.im[j] = sumIm;
    }
  }

  /** The function with these values at the nodes. */
  rational(values: readonly Complex[]): Rational {
    const [given, weights] = [complexArray(this.#size), complexArray(this.#size)];
    values.forEach((value, i) => setElement(given, i, value));
    this.weights(given, weights);
    const poles = this.#poles;
    return { constant: elementAt(weights, poles.length), poles, residues: poles.map((_, j) => elementAt(weights, j)) };
  }
}
