import { finite, record } from "../core/checks.js";
import { type ComplexArray, complexArray, copyInto, multiplyEach, polar, setElement } from "../core/complex.js";
import { checkComplex, checkLength, chirpEngine, type Fft, fft, type FftOptions } from "./fft.js";

/** A transform of type I, as the Fourier transform of the odd or the even extension over 2·`cells` points. */
function mirrored(length: number, isOdd: boolean, options?: FftOptions): Fft {
  const cells = isOdd ? length + 1 : length - 1;
  const [plan, work] = [fft(2 * cells, options), complexArray(2 * cells)];
  const [first, sign] = isOdd ? [1, -1] : [0, 1];
  const run = (scale: number) => (data: ComplexArray, out = data): void => {
    checkComplex("data", data, length);
    checkComplex("out", out, length);
    work.re[0] = work.im[0] = work.re[cells] = work.im[cells] = 0;
    copyInto(work, data, first);
    for (let j = 1; j < cells; j++) {
      work.re[2 * cells - j] = sign * work.re[j];
      work.im[2 * cells - j] = sign * work.im[j];
    }
    plan.forward(work);
    for (let k = 0; k < length; k++) {
      out.re[k] = scale * (isOdd ? -work.im[k + 1] : work.re[k]);
      out.im[k] = scale * (isOdd ? work.re[k + 1] : work.im[k]);
    }
  };
  return { length, forward: run(1), inverse: run(0.5 / cells) };
}

/** Plans the sine transform of type I, Xₖ = 2 Σ xⱼ sin(π(j + 1)(k + 1)/(n + 1)), for the n points between two zeros. */
export function sineTransform(length: number, options?: FftOptions): Fft {
  return mirrored(checkLength("length", length), true, options);
}

/** Plans the cosine transform of type I, Xₖ = 2 Σ xⱼ cos(πjk/(n − 1)), in which the two end points count half. */
export function cosineTransform(length: number, options?: FftOptions): Fft {
  return mirrored(checkLength("length", length, 2), false, options);
}

/** The settings of {@link chirpZ}. */
export interface ChirpZOptions extends FftOptions {
  /** The first frequency, in cycles per sample. */
  readonly from: number;
  /** The spacing of the frequencies, in cycles per sample. */
  readonly step: number;
  /** Their number. */
  readonly count: number;
}

/** Plans the chirp-z transform along the unit circle, Xₖ = Σ xⱼ exp(−2πij(from + k·step)). The result writes it to `out`. */
export function chirpZ(length: number, options: ChirpZOptions): (data: ComplexArray, out: ComplexArray) => void {
  const { from, step, count, ...rest } = record("options", options, ["from", "step", "count", "kernel", "backend"]);
  finite("from", from, "cycles per sample");
  finite("step", step, "cycles per sample");
  const engine = chirpEngine(checkLength("length", length), checkLength("count", count), (j) => ((step * j * j) / 2) % 1, rest);
  const [shift, work] = [complexArray(length), complexArray(length)];
  for (let j = 0; j < length; j++) setElement(shift, j, polar(1, -2 * Math.PI * ((from * j) % 1)));
  return (data, out) => {
    checkComplex("data", data, length);
    checkComplex("out", out, count);
    copyInto(work, data);
    multiplyEach(work, shift);
    engine(work.re, work.im, out.re, out.im, 1);
  };
}
