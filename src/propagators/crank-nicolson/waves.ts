import { quantile } from "../../core/axis.js";
import type { Problem } from "../../core/method.js";
import type { Ray } from "../rays.js";
import type { Survey } from "../survey.js";

/** The waves that carry the energy to the middle of the receivers, by which the errors of a scheme are weighed. */
export class Waves {
  /** The median range, m. */
  readonly range: number;
  /** k₀, 1/m: the caller's, or the mean of the horizontal wavenumbers. */
  readonly referenceWavenumber: number;
  readonly #rays: { ray: Ray; power: number }[];

  constructor({ ranges, grid, guide }: Problem, survey: Survey) {
    this.range = Math.max(quantile(ranges, 0.5), survey.wavelength);
    const spectra = survey.spectra(this.range);
    // Past 60° a point source is smoothed away.
    const steepest = spectra[0].rays[0].wavenumber / 2;
    this.#rays = spectra.flatMap(({ rays, power }) => rays.map((ray, i) => ({ ray, power: ray.wavenumber > steepest ? power[i] / spectra.length : 0 })));
    const mean = this.#mean((ray) => ray.wavenumber) / this.#mean(() => 1);
    this.referenceWavenumber = grid.referenceSpeed ? guide.column(0).angularFrequency / grid.referenceSpeed : mean || 2 * steepest;
  }

  #mean(value: (ray: Ray) => number): number {
    return this.#rays.reduce((sum, { ray, power }) => (power > 0 ? sum + power * value(ray) : sum), 0);
  }

  /** The root-mean-square error of phase at the median range, from the error of a wave's κ/k₀ as a function of its X. */
  phaseError(error: (x: number, ray: Ray) => number): number {
    const k0 = this.referenceWavenumber;
    return k0 * this.range * Math.sqrt(this.#mean((ray) => error((ray.wavenumber / k0) ** 2 - 1, ray) ** 2));
  }

  /** The angle (degrees from the horizontal) within which nine tenths of the energy travel. */
  get angle(): number {
    const sorted = this.#rays.toSorted((a, b) => b.ray.wavenumber - a.ray.wavenumber);
    let left = 0.9 * this.#mean(() => 1);
    const { ray } = sorted.find(({ power }) => (left -= power) <= 0) ?? sorted[0];
    return (Math.acos(Math.min(1, ray.wavenumber / sorted[0].ray.wavenumber)) * 180) / Math.PI;
  }
}
