import type { Complex, ComplexArray } from "../../core/complex.js";
import { brief, NumericalError } from "../../core/errors.js";
import { largestMagnitude, type Warnings } from "../run.js";
import { burgersStep } from "./burgers.js";
import { type Fluid, type Slab, slabsOf } from "./fluid.js";
import { Heterogeneity } from "./heterogeneity.js";
import { lossOf } from "./loss.js";
import { type Plan, TAIL } from "./plan.js";
import { Spectra } from "./spectra.js";

/** The state of a march, and its two kinds of step: one on signals in time and one on planes of one frequency. */
export class March {
  readonly spectra: Spectra;
  readonly #plan: Plan;
  readonly #warnings: Warnings;
  readonly #heterogeneity: Heterogeneity;
  readonly #slabAt: (from: number, to: number) => Slab;
  readonly #loss: (angularFrequency: number) => Complex;
  readonly #burgers: ReturnType<typeof burgersStep>;
  readonly #bins: number[];
  readonly #diffraction: ComplexArray[] = [];
  /** The steepening that each node is still owed: ∫β/(ρc³) dx, s/Pa. */
  readonly #owed: Float64Array;
  #diffractedOver = 0;
  #firstEnergy?: number;

  constructor(fluid: Fluid, plan: Plan, isFull: boolean, warnings: Warnings) {
    const { plane, pulse, gains, delays, nonlinearity, grid: { samples, start, duration, referenceSpeed, rangeStep } } = (this.#plan = plan);
    [this.#warnings, this.#heterogeneity, this.#burgers] = [warnings, new Heterogeneity(plane, referenceSpeed, isFull), burgersStep(samples)];
    [this.#slabAt, this.#loss, this.spectra] = [slabsOf(fluid, plane, rangeStep), lossOf(fluid.absorption, referenceSpeed), new Spectra(plane.points, samples)];
    this.#owed = new Float64Array(plane.points);
    // A pulse is averaged over each sample's cell, so that a shock between two samples keeps its place and its area.
    const offsets = pulse.periodic || nonlinearity === 0 ? [0] : Array.from({ length: 16 }, (_, n) => (n - 7.5) / 16);
    const emitted = new Float64Array(samples);
    let emittedDelay = NaN;
    this.spectra.edit((signal, node) => {
      for (let j = 0; delays[node] !== emittedDelay && j < samples; j++) {
        emitted[j] = offsets.reduce((sum, offset) => sum + pulse.pressure(start + ((j + offset) * duration) / samples - delays[node]), 0) / offsets.length;
      }
      emittedDelay = delays[node];
      for (let j = 0; j < samples; j++) signal[j] = gains[node] * emitted[j];
    });
    if (!pulse.periodic && delays.some((delay) => pulse.span[0] + delay < start || pulse.span[1] + delay > start + duration)) this.#leaves(0, "does not fit in");
    this.#bins = this.#staysSpectral ? this.spectra.occupied() : this.spectra.planes.map((_, bin) => bin);
  }

  /** A steady linear tone never needs its signals. */
  get #staysSpectral(): boolean {
    return this.#plan.nonlinearity === 0 && this.#plan.pulse.periodic === true;
  }

  #leaves(range: number, how: string): void {
    this.#warnings.add("leaves-window", `The wave ${how} its window at range ${brief(range)} m, and is wrong from there on. Widen it with grid.start and grid.duration.`);
  }

  /** One step: N/2, D/2, H + A, D/2, N/2 (Luquet et al. 2019, Eq. 18), or N, H + A, D (Eq. 17). The last N/2 waits for the next step, or for `steepen`. */
  step(from: number, distance: number, isStrang: boolean): void {
    const slab = this.#slabAt(from, from + distance);
    this.#firstEnergy ??= this.#energy(slab);
    this.#owe(slab, isStrang ? distance / 2 : distance);
    this.steepen(from);
    this.#propagate(slab, from, distance, isStrang);
    if (isStrang) this.#owe(slab, distance / 2);
    const growth = this.#energy(slab) / (this.#firstEnergy || 1);
    const remedy = "Lower grid.rangeStep, smooth the density and the wind, or take the simplified operator.";
    if (!(growth < 1e4)) throw new NumericalError(`The march grew without bound before range ${brief(from + distance)} m. ${remedy}`);
    if (growth > 2) this.#warnings.add("growth", `The wave's energy has doubled by range ${brief(from + distance)} m. ${remedy}`);
  }

  /** Σ|p|²/ρ, which only the wind's shear can raise, and that slightly. */
  #energy({ logDensity }: Slab): number {
    const sums = new Float64Array(logDensity.length);
    for (const bin of this.#bins) {
      const { re, im } = this.spectra.planes[bin];
      for (let at = 0; at < sums.length; at++) sums[at] += re[at] * re[at] + im[at] * im[at];
    }
    return sums.reduce((total, sum, at) => total + sum * Math.exp(-logDensity[at]), 0);
  }

  /** The paper takes the mean ρc³. The local one also serves where the air thins. */
  #owe({ soundSpeed, logDensity }: Slab, distance: number): void {
    const reach = this.#plan.nonlinearity * distance;
    for (let at = 0; reach > 0 && at < soundSpeed.length; at++) this.#owed[at] += (reach * Math.exp(-logDensity[at])) / soundSpeed[at] ** 3;
  }

  /** The shock step that is owed. It also empties the window's tail, and watches both of its ends. */
  steepen(range: number): void {
    if (this.#staysSpectral) return;
    const { pulse, grid: { samples, duration } } = this.#plan;
    const [head, tail] = [Math.ceil(0.02 * samples), Math.floor((1 - TAIL) * samples)];
    const fade = new Float64Array(pulse.periodic ? 0 : samples - tail).map((_, j) => Math.cos((Math.PI * (j + 0.5)) / (2 * (samples - tail))) ** 0.5);
    let [peak, atHead, atTail] = [0, 0, 0];
    this.spectra.edit((signal, node) => {
      if (this.#owed[node] > 0) this.#burgers(signal, (this.#owed[node] * samples) / duration);
      peak = Math.max(peak, largestMagnitude(signal));
      atHead = Math.max(atHead, largestMagnitude(signal, 0, head));
      atTail = Math.max(atTail, largestMagnitude(signal, tail));
      for (let j = 0; j < fade.length; j++) signal[tail + j] *= fade[j];
    });
    this.#owed.fill(0);
    if (pulse.periodic) return;
    if (atHead > 0.1 * peak) this.#leaves(range, "runs out of the front of");
    if (atTail > 0.6 * peak) this.#leaves(range, "runs out of the end of");
  }

  /** Diffraction, the fluid and its loss over one step. */
  #propagate(slab: Slab, from: number, distance: number, isStrang: boolean): void {
    const { plane, pulse, grid: { duration, referenceSpeed } } = this.#plan;
    const [fundamental, part] = [(2 * Math.PI) / duration, isStrang ? distance / 2 : distance];
    const moved = this.#heterogeneity.begin(slab, distance, fundamental);
    if (!pulse.periodic && moved > TAIL * duration) this.#leaves(from, "may in one step jump out of");
    const isNew = Math.abs(part - this.#diffractedOver) > 1e-11 * part;
    if (isNew) this.#diffractedOver = part;
    for (const bin of this.#bins) {
      const field = this.spectra.planes[bin];
      if (isNew) this.#diffraction[bin] = plane.diffraction((bin * fundamental) / referenceSpeed, part, this.#diffraction[bin]);
      if (isStrang && plane.points > 1) plane.filter(field, this.#diffraction[bin]);
      this.#heterogeneity.apply(field, bin, this.#loss(bin * fundamental));
      if (plane.points > 1) plane.filter(field, this.#diffraction[bin]);
    }
  }
}
