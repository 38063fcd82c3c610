/** A complex number. Any object with these two fields will do, such as one from complex.js. */
export interface Complex {
  /** Real part. */
  readonly re: number;
  /** Imaginary part. */
  readonly im: number;
}

/** Complex numbers held as two arrays of one length. */
export interface ComplexArray {
  /** Real parts. */
  readonly re: Float64Array;
  /** Imaginary parts. */
  readonly im: Float64Array;
}

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };
export const I: Complex = { re: 0, im: 1 };

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const toComplex = (z: Complex | number): Complex => (typeof z === "number" ? complex(z) : z);
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const abs = (a: Complex): number => Math.sqrt(a.re * a.re + a.im * a.im);
export const isFiniteComplex = (a: Complex): boolean => Number.isFinite(a.re) && Number.isFinite(a.im);
export const polar = (modulus: number, phase: number): Complex =>
  complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

export function divide(a: Complex, b: Complex): Complex {
  const norm = 1 / (b.re * b.re + b.im * b.im);
  return complex((a.re * b.re + a.im * b.im) * norm, (a.im * b.re - a.re * b.im) * norm);
}

/** The principal root. On the negative real axis it is +i√|a|, so that evanescent waves decay. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return ZERO;
  const smaller = a.im / (2 * larger);
  return a.re >= 0 ? complex(larger, smaller) : complex(Math.abs(smaller), a.im < 0 ? -larger : larger);
}

/** Allocates `length` complex zeros. */
export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

const SLAB = 8192;
let slab: ArrayBuffer | undefined;
let slabUsed = SLAB;

/** Zeros, cut from a shared buffer if they are few, at a tenth of the cost. They must never reach a caller, who might transfer it. */
export function scratchValues(length: number): Float64Array {
  if (length > SLAB / 4) return new Float64Array(length);
  if (slabUsed + length > SLAB) [slab, slabUsed] = [new ArrayBuffer(8 * SLAB), 0];
  slabUsed += length;
  return new Float64Array(slab!, 8 * (slabUsed - length), length);
}

/** As {@link complexArray}, from that buffer. */
export const scratchArray = (length: number): ComplexArray => ({ re: scratchValues(length), im: scratchValues(length) });

export const elementAt = (array: ComplexArray, index: number): Complex => complex(array.re[index], array.im[index]);

export function setElement(array: ComplexArray, index: number, value: Complex): void {
  array.re[index] = value.re;
  array.im[index] = value.im;
}

/** A view of the elements from `start` up to, but not including, `end`. */
export function subarray(array: ComplexArray, start: number, end?: number): ComplexArray {
  return { re: array.re.subarray(start, end), im: array.im.subarray(start, end) };
}

export function copyInto(target: ComplexArray, source: ComplexArray, offset = 0): void {
  target.re.set(source.re, offset);
  target.im.set(source.im, offset);
}

/** Multiplies the first `count` values by as many factors, in place. */
export function multiplyEach({ re, im }: ComplexArray, factors: ComplexArray, count = re.length): void {
  const { re: factorRe, im: factorIm } = factors;
  for (let j = 0; j < count; j++) {
    const product = re[j] * factorRe[j] - im[j] * factorIm[j];
    im[j] = re[j] * factorIm[j] + im[j] * factorRe[j];
    re[j] = product;
  }
}
