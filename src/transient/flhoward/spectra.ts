import { type ComplexArray, complexArray, subarray } from "../../core/complex.js";
import { type RealFft, realFft } from "../../fft/real.js";

/** The signals at every node of a plane, kept as one complex plane for each frequency, for exp(+iωτ). */
export class Spectra {
  readonly planes: readonly ComplexArray[];
  readonly #points: number;
  /** Planes are a little further apart than they are long, so that one node's values do not crowd one set of the cache. */
  readonly #stride: number;
  readonly #all: ComplexArray;
  readonly #plan: RealFft;
  readonly #spectrum: ComplexArray;
  readonly #signal: Float64Array;

  constructor(points: number, samples: number) {
    [this.#points, this.#stride, this.#plan] = [points, 16 * Math.ceil(points / 16) + 8, realFft(samples)];
    const { bins } = this.#plan;
    [this.#all, this.#spectrum, this.#signal] = [complexArray(bins * this.#stride), complexArray(bins), new Float64Array(samples)];
    this.planes = Array.from({ length: bins }, (_, bin) => subarray(this.#all, bin * this.#stride, bin * this.#stride + points));
  }

  /** Writes the signal that is a weighted sum of those at some nodes. */
  read(terms: readonly (readonly [node: number, weight: number])[], signal: Float64Array): void {
    const [{ re, im }, all, stride] = [this.#spectrum, this.#all, this.#stride];
    re.fill(0);
    im.fill(0);
    for (const [node, weight] of terms) {
      for (let bin = 0, at = node; bin < re.length; bin++, at += stride) {
        re[bin] += weight * all.re[at];
        im[bin] += weight * all.im[at];
      }
    }
    this.#plan.inverse(this.#spectrum, signal);
  }

  /** Lets a function change each node's signal in time. */
  edit(change: (signal: Float64Array, node: number) => void): void {
    const [{ re, im }, all, stride] = [this.#spectrum, this.#all, this.#stride];
    for (let node = 0; node < this.#points; node++) {
      this.read([[node, 1]], this.#signal);
      change(this.#signal, node);
      this.#plan.forward(this.#signal, this.#spectrum);
      for (let bin = 0, at = node; bin < re.length; bin++, at += stride) {
        all.re[at] = re[bin];
        all.im[at] = im[bin];
      }
    }
  }

  /** The frequencies that hold more than round-off. The others are cleared. */
  occupied(): number[] {
    const energies = this.planes.map(({ re, im }) => re.reduce((sum, value, at) => sum + value * value + im[at] * im[at], 0));
    const floor = 1e-24 * energies.reduce((sum, each) => sum + each);
    this.planes.forEach(({ re, im }, bin) => energies[bin] <= floor && [re, im].forEach((part) => part.fill(0)));
    return energies.flatMap((energy, bin) => (energy > floor ? bin : []));
  }
}
