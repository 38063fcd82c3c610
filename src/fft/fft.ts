import { describe, integer, oneOf, record } from "../core/checks.js";
import { type ComplexArray, complexArray, multiplyEach } from "../core/complex.js";
import { InputError, LimitError } from "../core/errors.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { type Engine, mixedRadix, radicesOf } from "./mixed-radix.js";

/** A planned transform. It needs no releasing, and allocates nothing after its first use. */
export interface Fft {
  /** The number of values that it takes. */
  readonly length: number;
  /** Xₖ = Σ xⱼ exp(−2πijk/n), in place unless `out` is given. */
  forward(data: ComplexArray, out?: ComplexArray): void;
  /** The exact inverse, xⱼ = (1/n) Σ Xₖ exp(2πijk/n), in place unless `out` is given. */
  inverse(data: ComplexArray, out?: ComplexArray): void;
}

/** Anything that plans complex transforms, such as `ndarrayFft` of `wavemarch/ndarray`. */
export type FftBackend = (length: number) => Fft;

/** The settings of every transform. */
export interface FftOptions {
  /** By default `"simd"`, which falls back to `"plain"` on a host without WebAssembly SIMD. */
  readonly kernel?: KernelChoice;
  /** Another library's complex transform to use in place of ours. */
  readonly backend?: FftBackend;
}

const LONGEST = 2 ** 25;

/** Checks the length of a transform, before anything is allocated. */
export function checkLength(field: string, length: number, least = 1): number {
  if (integer(field, length, least) > LONGEST) throw new LimitError(field, String(length), `at most ${LONGEST}`);
  return length;
}

/** Checks that an argument is a Float64Array of the planned length. */
export function checkReal(field: string, values: Float64Array, length: number): void {
  if (!(values instanceof Float64Array) || values.length !== length) throw new InputError(field, describe(values), `a Float64Array of ${length}`);
}

export function checkComplex(field: string, data: ComplexArray, length: number): void {
  if (data?.re instanceof Float64Array && data.im instanceof Float64Array && data.re.length === length && data.im.length === length) return;
  checkReal(`${field}.re`, data?.re, length);
  checkReal(`${field}.im`, data.im, length);
}

/** The first length from `least` on that transforms at full speed: a multiple of 8 with no prime factor above 5. */
export function fastLength(least: number): number {
  checkLength("least", Math.ceil(least), 0);
  let best = Infinity;
  for (const odd of [1, 3, 5, 9, 15, 27]) best = Math.min(best, odd * 2 ** Math.max(3, Math.ceil(Math.log2(least / odd))));
  return best;
}

/** The angular wavenumber (rad per unit of `spacing`) of each output of a transform: 0, the positive ones, then the negative. */
export function fftWavenumbers(length: number, spacing: number): Float64Array {
  const step = (2 * Math.PI) / (checkLength("length", length) * spacing);
  return new Float64Array(length).map((_, j) => step * (2 * j < length ? j : j - length));
}

/** Bluestein's (1970) identity jk = (j² + k² − (k − j)²)/2 turns a sum over exp(−2πi·turns·jk) into a convolution. */
export function chirpEngine(inputs: number, outputs: number, turnsOfHalfSquare: (j: number) => number, options?: FftOptions): Engine {
  const plan = fft(fastLength(inputs + outputs - 1), options);
  const [chirp, filter, work] = [complexArray(Math.max(inputs, outputs)), complexArray(plan.length), complexArray(plan.length)];
  for (let j = 0; j < chirp.re.length; j++) {
    const phase = 2 * Math.PI * turnsOfHalfSquare(j);
    [chirp.re[j], chirp.im[j]] = [Math.cos(phase), -Math.sin(phase)];
  }
  for (let j = 1 - inputs; j < outputs; j++) {
    filter.re[(j + plan.length) % plan.length] = chirp.re[Math.abs(j)];
    filter.im[(j + plan.length) % plan.length] = -chirp.im[Math.abs(j)];
  }
  plan.forward(filter);
  return (re, im, outRe, outIm, scale) => {
    work.re.fill(0, inputs).set(re);
    work.im.fill(0, inputs).set(im);
    multiplyEach(work, chirp, inputs);
    plan.forward(work);
    multiplyEach(work, filter);
    plan.inverse(work);
    multiplyEach(work, chirp, outputs);
    for (let k = 0; k < outputs; k++) {
      outRe[k] = scale * work.re[k];
      outIm[k] = scale * work.im[k];
    }
  };
}

/**
 * Plans the complex transform of any length: mixed radix, or Bluestein's method where a prime factor is above 61.
 *
 * @example
 * ```ts
 * const plan = fft(1024);
 * plan.forward(signal); // { re, im }, in place
 * plan.inverse(signal);
 * ```
 */
export function fft(length: number, options: FftOptions = {}): Fft {
  checkLength("length", length);
  const { kernel = "simd", backend } = record("options", options, ["kernel", "backend"]);
  oneOf("kernel", kernel, ["simd", "plain"]);
  if (typeof backend === "function") return backend(length);
  if (backend !== undefined) throw new InputError("backend", describe(backend), "a function, such as ndarrayFft");
  const engine = radicesOf(length) ? mixedRadix(length, kernel) : chirpEngine(length, length, (j) => ((j * j) % (2 * length)) / (2 * length), options);
  return {
    length,
    forward(data, out = data) {
      checkComplex("data", data, length);
      checkComplex("out", out, length);
      engine(data.re, data.im, out.re, out.im, 1);
    },
    inverse(data, out = data) {
      checkComplex("data", data, length);
      checkComplex("out", out, length);
      engine(data.im, data.re, out.im, out.re, 1 / length);
    },
  };
}
