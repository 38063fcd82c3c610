import { type ComplexArray, complexArray } from "../../core/complex.js";
import { type Fft, fftWavenumbers } from "../../fft/fft.js";
import { gridFft } from "../../fft/grid.js";
import type { CrossAxis } from "./side.js";

/** The plane across the march, with z changing fastest, and the transform of its mirrored continuation. */
export class Plane {
  readonly y: CrossAxis;
  readonly z: CrossAxis;
  readonly points: number;
  /** The wavenumbers of each entry of the transform, rad/m. */
  readonly ky: Float64Array;
  readonly kz: Float64Array;
  readonly #plan: Fft;
  readonly #work: ComplexArray;
  readonly #source: Int32Array;
  readonly #sign: Int8Array;

  constructor(y: CrossAxis, z: CrossAxis) {
    [this.y, this.z, this.points] = [y, z, y.positions.length * z.positions.length];
    const size = y.period * z.period;
    this.#plan = gridFft([y.period, z.period], { axes: [0, 1].filter((axis) => [y, z][axis].period > 1) });
    [this.#work, this.#source, this.#sign] = [complexArray(size), new Int32Array(size), new Int8Array(size)];
    [this.ky, this.kz] = [new Float64Array(size), new Float64Array(size)];
    const [ky, kz] = [fftWavenumbers(y.period, y.step), fftWavenumbers(z.period, z.step)];
    for (let at = 0; at < size; at++) {
      const [i, j] = [Math.floor(at / z.period), at % z.period];
      const [[row, rowSign], [column, columnSign]] = [y.image(i), z.image(j)];
      [this.#source[at], this.#sign[at], this.ky[at], this.kz[at]] = [row * z.positions.length + column, rowSign * columnSign, ky[i], kz[j]];
    }
  }

  /** A function of position at every node. */
  sample(value: (y: number, z: number) => number, into: Float64Array = new Float64Array(this.points)): Float64Array {
    let at = 0;
    for (const y of this.y.positions) for (const z of this.z.positions) into[at++] = value(y, z);
    return into;
  }

  /** Multiplies the angular spectrum of a field by factors. */
  filter(field: ComplexArray, factors: ComplexArray, out = field): void {
    const [{ re, im }, source, sign] = [this.#work, this.#source, this.#sign];
    for (let at = 0; at < re.length; at++) {
      re[at] = sign[at] * field.re[source[at]];
      im[at] = sign[at] * field.im[source[at]];
    }
    this.#plan.forward(this.#work);
    for (let at = 0; at < re.length; at++) {
      const real = re[at] * factors.re[at] - im[at] * factors.im[at];
      im[at] = re[at] * factors.im[at] + im[at] * factors.re[at];
      re[at] = real;
    }
    this.synthesise(this.#work, out);
  }

  /** The field of an angular spectrum, which is overwritten. */
  synthesise(spectrum: ComplexArray, out: ComplexArray): void {
    this.#plan.inverse(spectrum);
    const [rows, columns, { period }] = [this.y.positions.length, this.z.positions.length, this.z];
    for (let i = 0; i < rows; i++) {
      out.re.set(spectrum.re.subarray(i * period, i * period + columns), i * columns);
      out.im.set(spectrum.im.subarray(i * period, i * period + columns), i * columns);
    }
  }

  /** exp(iΔx(k − √(k² − ky² − kz²))), which decays where the root is imaginary (Luquet et al. 2019, Eqs. 21 and 22). */
  diffraction(wavenumber: number, distance: number, factors = complexArray(this.ky.length)): ComplexArray {
    for (let at = 0; at < this.ky.length; at++) {
      const square = wavenumber ** 2 - this.ky[at] ** 2 - this.kz[at] ** 2;
      const root = Math.sqrt(Math.abs(square));
      const size = square < 0 ? Math.exp(-root * distance) : 1;
      const phase = distance * (square < 0 ? wavenumber : wavenumber - root);
      factors.re[at] = size * Math.cos(phase);
      factors.im[at] = size * Math.sin(phase);
    }
    return factors;
  }
}
