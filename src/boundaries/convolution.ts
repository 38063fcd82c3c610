import { type ComplexArray, complexArray, copyInto, subarray } from "../core/complex.js";
import { type Fft, fft } from "../fft/fft.js";

/** Lags under this are summed directly. */
const DIRECT = 16;

/** The lags from `size` up to twice that, which act on each block of `size` inputs at once. */
interface Level {
  readonly size: number;
  readonly plan: Fft;
  readonly spectra: readonly (readonly ComplexArray[])[];
  readonly blocks: readonly ComplexArray[];
  readonly sum: ComplexArray;
}

function paddedSpectrum(plan: Fft, values: ComplexArray, into = complexArray(plan.length)): ComplexArray {
  into.re.fill(0);
  into.im.fill(0);
  copyInto(into, values);
  plan.forward(into);
  return into;
}

/**
 * yⱼⁿ = Σₖ Σₗ Sⱼₖˡ·xₖⁿ⁻ˡ over the lags l ≥ 1, for inputs that arrive one step at a time. Long lags are applied to whole blocks
 * by FFT as soon as each is complete (Hairer, Lubich and Schlichte 1985), so n steps cost O(n log² n) and lose only round-off.
 */
export class RunningConvolution {
  readonly #kernels: readonly (readonly ComplexArray[])[];
  readonly #inputs: ComplexArray[];
  readonly #outputs: ComplexArray[];
  readonly #levels: Level[] = [];
  #count = 0;

  /** `kernels[j][k]` holds the weights of input k in output j, one for each lag from 0 up to the number of steps. */
  constructor(kernels: readonly (readonly ComplexArray[])[]) {
    const { length } = kernels[0][0].re;
    this.#kernels = kernels.map((row) => row.map(({ re, im }) => ({ re: re.slice(0, DIRECT), im: im.slice(0, DIRECT) })));
    this.#inputs = kernels[0].map(() => complexArray(length));
    this.#outputs = kernels.map(() => complexArray(length));
    for (let size = DIRECT; size < length; size *= 2) {
      const plan = fft(2 * size);
      const spectra = kernels.map((row) => row.map((kernel) => paddedSpectrum(plan, subarray(kernel, size, 2 * size))));
      this.#levels.push({ size, plan, spectra, blocks: kernels[0].map(() => complexArray(2 * size)), sum: complexArray(2 * size) });
    }
  }

  /** Takes this step's inputs, and writes what all the inputs so far give at the next step. */
  push(inputs: ComplexArray, next: ComplexArray): void {
    const count = ++this.#count;
    if (count >= this.#inputs[0].re.length) return;
    for (let k = 0; k < this.#inputs.length; k++) {
      this.#inputs[k].re[count - 1] = inputs.re[k];
      this.#inputs[k].im[count - 1] = inputs.im[k];
    }
    for (const level of this.#levels) {
      if (count % level.size !== 0) break;
      this.#applyBlock(level);
    }
    const lags = Math.min(count, DIRECT - 1);
    for (let j = 0; j < this.#outputs.length; j++) {
      let re = this.#outputs[j].re[count];
      let im = this.#outputs[j].im[count];
      for (let k = 0; k < this.#inputs.length; k++) {
        const { re: weightRe, im: weightIm } = this.#kernels[j][k];
        const { re: pastRe, im: pastIm } = this.#inputs[k];
        for (let lag = 1; lag <= lags; lag++) {
          re += weightRe[lag] * pastRe[count - lag] - weightIm[lag] * pastIm[count - lag];
          im += weightRe[lag] * pastIm[count - lag] + weightIm[lag] * pastRe[count - lag];
        }
      }
      next.re[j] = re;
      next.im[j] = im;
    }
  }

  #applyBlock({ size, plan, spectra, blocks, sum }: Level): void {
    const count = this.#count;
    blocks.forEach((block, k) => paddedSpectrum(plan, subarray(this.#inputs[k], count - size, count), block));
    this.#outputs.forEach((output, j) => {
      sum.re.fill(0);
      sum.im.fill(0);
      blocks.forEach(({ re, im }, k) => {
        const weights = spectra[j][k];
        for (let i = 0; i < re.length; i++) {
          sum.re[i] += weights.re[i] * re[i] - weights.im[i] * im[i];
          sum.im[i] += weights.re[i] * im[i] + weights.im[i] * re[i];
        }
      });
      plan.inverse(sum);
      for (let i = 0; i < 2 * size && count + i < output.re.length; i++) {
        output.re[count + i] += sum.re[i];
        output.im[count + i] += sum.im[i];
      }
    });
  }
}
