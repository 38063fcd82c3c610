import { type Complex, complex } from "../core/complex.js";

/** A complex number as two integers, each scaled by 2^bits. */
export interface Wide {
  readonly re: bigint;
  readonly im: bigint;
}

/** Complex arithmetic with as many binary places as a problem needs. */
export class FixedPoint {
  readonly zero: Wide = { re: 0n, im: 0n };
  readonly one: Wide;
  readonly #bits: bigint;

  constructor(bits: number) {
    this.#bits = BigInt(Math.ceil(bits));
    this.one = { re: 1n << this.#bits, im: 0n };
  }

  widen({ re, im }: Complex): Wide {
    const exact = (x: number): bigint => {
      if (x === 0) return 0n;
      const exponent = Math.max(-1000, Math.floor(Math.log2(Math.abs(x))) - 60);
      return BigInt(Math.round(x / 2 ** exponent)) << (this.#bits + BigInt(exponent));
    };
    return { re: exact(re), im: exact(im) };
  }

  round({ re, im }: Wide): Complex {
    const nearest = (x: bigint): number => {
      const dropped = Math.max(0, 4 * x.toString(16).length - 128);
      return Number(x >> BigInt(dropped)) * 2 ** (dropped - Number(this.#bits));
    };
    return complex(nearest(re), nearest(im));
  }

  /** sum + a·b */
  addProduct(sum: Wide, a: Wide, b: Wide): Wide {
    return {
      re: sum.re + ((a.re * b.re - a.im * b.im) >> this.#bits),
      im: sum.im + ((a.re * b.im + a.im * b.re) >> this.#bits),
    };
  }

  /** a·numerator/denominator, for whole numbers. */
  ratio(a: Wide, numerator: number, denominator = 1): Wide {
    const [n, d] = [BigInt(numerator), BigInt(denominator)];
    return { re: (a.re * n) / d, im: (a.im * n) / d };
  }

  divide(a: Wide, b: Wide): Wide {
    const norm = b.re * b.re + b.im * b.im || 1n;
    return {
      re: ((a.re * b.re + a.im * b.im) << this.#bits) / norm,
      im: ((a.im * b.re - a.re * b.im) << this.#bits) / norm,
    };
  }

  /** The value and the derivative of the polynomial Σ cₖzᵏ. */
  horner(coefficients: readonly Wide[], z: Wide): [value: Wide, slope: Wide] {
    let [value, slope] = [this.zero, this.zero];
    for (let k = coefficients.length - 1; k >= 0; k--) {
      slope = this.addProduct(value, slope, z);
      value = this.addProduct(coefficients[k], value, z);
    }
    return [value, slope];
  }

  /** The q with q₀ = 1 that makes Σⱼ rows[i][j]·qⱼ vanish for every i. The rows are destroyed. */
  nullVector(rows: Wide[][]): Wide[] {
    const size = ({ re, im }: Wide): bigint => (re < 0n ? -re : re) + (im < 0n ? -im : im);
    // Eliminates from the last column backwards, so that row k ends at column k + 1.
    for (let k = rows.length - 1; k > 0; k--) {
      for (let i = 0; i < k; i++) if (size(rows[i][k + 1]) > size(rows[k][k + 1])) [rows[i], rows[k]] = [rows[k], rows[i]];
      for (let i = 0; i < k; i++) {
        const multiplier = this.ratio(this.divide(rows[i][k + 1], rows[k][k + 1]), -1);
        for (let j = 0; j <= k; j++) rows[i][j] = this.addProduct(rows[i][j], multiplier, rows[k][j]);
      }
    }
    const q = [this.one];
    for (const row of rows) {
      const known = q.reduce((sum, value, j) => this.addProduct(sum, row[j], value), this.zero);
      q.push(this.ratio(this.divide(known, row[q.length]), -1));
    }
    return q;
  }
}
