import { type ComplexArray, complexArray } from "../core/complex.js";
import { checkComplex, checkLength, checkReal, fft, type FftOptions } from "./fft.js";

/** A planned transform of real samples, with the signs and scaling of `Fft`. */
export interface RealFft {
  /** The number of samples. */
  readonly length: number;
  /** The number of frequencies from zero up, ⌊length/2⌋ + 1. The others are their conjugates. */
  readonly bins: number;
  /** Writes the spectrum of the samples. */
  forward(samples: Float64Array, spectrum: ComplexArray): void;
  /** Writes the samples of a spectrum. The imaginary parts at zero and at the Nyquist frequency are ignored. */
  inverse(spectrum: ComplexArray, samples: Float64Array): void;
}

type Directions = Pick<RealFft, "forward" | "inverse">;

function oddLength(length: number, options?: FftOptions): Directions {
  const [plan, work] = [fft(length, options), complexArray(length)];
  return {
    forward(samples, { re, im }) {
      work.re.set(samples);
      work.im.fill(0);
      plan.forward(work);
      for (let k = 0; k < re.length; k++) [re[k], im[k]] = [work.re[k], work.im[k]];
    },
    inverse({ re, im }, samples) {
      work.re.fill(0).set(re);
      work.im.fill(0).set(im);
      work.re[0] /= 2;
      plan.inverse(work);
      for (let j = 0; j < length; j++) samples[j] = 2 * work.re[j];
    },
  };
}

/** The even and the odd samples go through one transform of half the length, as real and imaginary parts. */
function evenLength(half: number, options?: FftOptions): Directions {
  const [plan, work] = [fft(half, options), complexArray(half)];
  const cosine = new Float64Array(half).map((_, k) => Math.cos((Math.PI * k) / half));
  const sine = cosine.map((_, k) => Math.sin((Math.PI * k) / half));
  const untangle = (from: ComplexArray, to: ComplexArray, sign: number): void => {
    for (let k = 1; k < half; k++) {
      const gapRe = from.re[k] - from.re[half - k];
      const gapIm = from.im[k] + from.im[half - k];
      to.re[k] = (from.re[k] + from.re[half - k] + sign * cosine[k] * gapIm - sine[k] * gapRe) / 2;
      to.im[k] = (from.im[k] - from.im[half - k] - sign * cosine[k] * gapRe - sine[k] * gapIm) / 2;
    }
  };
  return {
    forward(samples, spectrum) {
      for (let j = 0; j < half; j++) {
        work.re[j] = samples[2 * j];
        work.im[j] = samples[2 * j + 1];
      }
      plan.forward(work);
      untangle(work, spectrum, 1);
      spectrum.re[0] = work.re[0] + work.im[0];
      spectrum.re[half] = work.re[0] - work.im[0];
      spectrum.im[0] = spectrum.im[half] = 0;
    },
    inverse(spectrum, samples) {
      untangle(spectrum, work, -1);
      work.re[0] = (spectrum.re[0] + spectrum.re[half]) / 2;
      work.im[0] = (spectrum.re[0] - spectrum.re[half]) / 2;
      plan.inverse(work);
      for (let j = 0; j < half; j++) {
        samples[2 * j] = work.re[j];
        samples[2 * j + 1] = work.im[j];
      }
    },
  };
}

/** Plans the transform of real samples. An even length costs half as much as a complex one. */
export function realFft(length: number, options?: FftOptions): RealFft {
  const bins = Math.floor(checkLength("length", length) / 2) + 1;
  const directions = length % 2 === 0 ? evenLength(length / 2, options) : oddLength(length, options);
  return {
    length,
    bins,
    forward(samples, spectrum) {
      checkReal("samples", samples, length);
      checkComplex("spectrum", spectrum, bins);
      directions.forward(samples, spectrum);
    },
    inverse(spectrum, samples) {
      checkComplex("spectrum", spectrum, bins);
      checkReal("samples", samples, length);
      directions.inverse(spectrum, samples);
    },
  };
}
