import { type ComplexArray, scratchArray, divide, ONE, setElement } from "../core/complex.js";
import type { Resolvents } from "../operators/exterior.js";
import { WIDTH } from "../operators/stencil.js";
import type { StepDesign } from "../pade/design.js";
import type { ReceiverStencils } from "./vertical-grid.js";

/** exp(iκd) for a set of wavenumbers κ, as the distance d moves. Moves that repeat cost a product, not a sine and a cosine. */
class Phasors {
  readonly re: number[];
  readonly im: number[];
  readonly #wavenumbers: readonly number[];
  /** The last two moves, with their factors: that between receivers, and that across the end of a step. */
  readonly #moves: { length: number; re: number[]; im: number[] }[] = [];
  #distance = 0;

  constructor(wavenumbers: readonly number[]) {
    this.#wavenumbers = wavenumbers;
    this.re = wavenumbers.map(() => 1);
    this.im = wavenumbers.map(() => 0);
  }

  moveTo(distance: number): void {
    const length = distance - this.#distance;
    const side = length > 0 ? 0 : 1;
    if (!(Math.abs(this.#moves[side]?.length - length) * this.#wavenumbers[0] < 1e-9)) {
      this.#moves[side] = { length, re: this.#wavenumbers.map((k) => Math.cos(k * length)), im: this.#wavenumbers.map((k) => Math.sin(k * length)) };
    }
    const [{ re, im }, move] = [this, this.#moves[side]];
    this.#distance += move.length;
    for (let i = 0; i < re.length; i++) {
      const next = re[i] * move.re[i] - im[i] * move.im[i];
      im[i] = re[i] * move.im[i] + im[i] * move.re[i];
      re[i] = next;
    }
  }
}

/**
 * The pressure at any range within a step, from the terms of that step. The pressure is a smooth function of X applied to the
 * field before the step, so a rational function with the step's own poles can interpolate it: only the weights differ.
 */
export class DenseOutput {
  readonly #stencils: ReceiverStencils;
  readonly #resolvents: Resolvents;
  /** For each receiver, the terms of the last step and then the field before it; or, once folded, the share of each node. */
  readonly #terms: ComplexArray;
  readonly #values: ComplexArray;
  readonly #weights: ComplexArray;
  /** The terms already hold the step's own residues, which the weights must undo. */
  readonly #inverseResidues: ComplexArray;
  #design!: StepDesign;
  #wavenumbers: readonly number[] = [];
  #amplitudes: readonly number[] = [];
  #phasors!: Phasors;
  #stepStart = 0;
  #carrier = 0;
  #cosine = 0.5;
  #sine = 0.5;
  /** The reads in this step, and in the last one that had any. */
  #reads = 0;
  #lastReads = 1;
  #isFolded = false;
  #areStencilsStale = false;

  constructor(stencils: ReceiverStencils, resolvents: Resolvents, mostTerms: number) {
    this.#stencils = stencils;
    this.#resolvents = resolvents;
    this.#terms = scratchArray(stencils.firstRows.length * (mostTerms + 1));
    [this.#values, this.#weights, this.#inverseResidues] = [0, 1, 2].map(() => scratchArray(mostTerms + 1));
  }

  /** Begins a run of equal steps, given the horizontal wavenumber (1/m) and the amplitude of the wave at each of the design's nodes. */
  setStage(design: StepDesign, wavenumbers: readonly number[], amplitudes: readonly number[]): void {
    this.#design = design;
    this.#wavenumbers = wavenumbers;
    this.#amplitudes = amplitudes;
    this.#phasors = new Phasors(wavenumbers);
    [...design.approximant.residues, ONE].forEach((residue, j) => setElement(this.#inverseResidues, j, divide(ONE, residue)));
  }

  /** Follows a step from a range (m), where the carrier's phase was `carrier`. */
  setStep(from: number, carrier: number, hasMediumChanged: boolean): void {
    this.#stepStart = from;
    this.#carrier = carrier;
    this.#areStencilsStale ||= hasMediumChanged;
    this.#lastReads = this.#reads || this.#lastReads;
    this.#reads = 0;
  }

  #gather(size: number): void {
    this.#cosine = Math.cos(this.#carrier);
    this.#sine = Math.sin(this.#carrier);
    if (this.#areStencilsStale) this.#stencils.refresh();
    this.#areStencilsStale = false;
    const { firstRows, weights } = this.#stencils;
    const { previous } = this.#resolvents;
    const terms = this.#terms;
    // With more ranges in a step than receivers in depth, it is cheaper to interpolate once for each depth than for each range.
    this.#isFolded = firstRows.length <= this.#lastReads;
    for (let receiver = 0, at = 0; receiver < firstRows.length; receiver++, at += size) {
      for (let j = at; j < at + size; j++) terms.re[j] = terms.im[j] = 0;
      for (let node = 0, row = firstRows[receiver]; node < WIDTH; node++, row++) {
        const re = weights.re[receiver * WIDTH + node];
        const im = weights.im[receiver * WIDTH + node];
        if (row < 0 || row >= previous.re.length || (re === 0 && im === 0)) continue;
        this.#resolvents.accumulateTerms(row, re, im, size - 1, terms, at);
        terms.re[at + size - 1] += re * previous.re[row] - im * previous.im[row];
        terms.im[at + size - 1] += re * previous.im[row] + im * previous.re[row];
      }
      if (!this.#isFolded) continue;
      this.#undoResidues(terms, at, size);
      this.#design.refit.shares(this.#weights, terms, at);
    }
  }

  #undoResidues({ re, im }: ComplexArray, at: number, size: number): void {
    const [factors, into] = [this.#inverseResidues, this.#weights];
    for (let j = 0; j < size; j++) {
      const product = re[at + j] * factors.re[j] - im[at + j] * factors.im[j];
      into.im[j] = re[at + j] * factors.im[j] + im[at + j] * factors.re[j];
      into.re[j] = product;
    }
  }

  /** The pressure of each node's wave at a range, but for the carrier. */
  #evaluate(range: number): void {
    const [values, phasors, wavenumbers] = [this.#values, this.#phasors, this.#wavenumbers];
    phasors.moveTo(range - this.#stepStart);
    const isFar = wavenumbers[0] * range > 100;
    const farSize = 1 / Math.sqrt(range);
    for (let i = 0; i < wavenumbers.length; i++) {
      // Spreading as 1/√(r + i/4κ) has the first two terms of the Hankel function's expansion, and stays finite on the axis.
      const offset = 0.25 / wavenumbers[i];
      const distance = isFar ? range : Math.sqrt(range * range + offset * offset);
      const re = this.#amplitudes[i] * (isFar ? farSize : Math.sqrt((distance + range) / 2) / distance);
      const im = (-re * offset) / (distance + range);
      values.re[i] = re * phasors.re[i] - im * phasors.im[i];
      values.im[i] = re * phasors.im[i] + im * phasors.re[i];
    }
  }

  read(range: number, pressure: ComplexArray): void {
    const size = this.#wavenumbers.length;
    if (this.#reads++ === 0) this.#gather(size);
    this.#evaluate(range);
    if (!this.#isFolded) {
      this.#design.refit.weights(this.#values, this.#weights);
      this.#undoResidues(this.#weights, 0, size);
    }
    const [terms, weights] = [this.#terms, this.#isFolded ? this.#values : this.#weights];
    const cosine = this.#cosine, sine = this.#sine;
    for (let receiver = 0, at = 0; receiver < pressure.re.length; receiver++) {
      let re = 0;
      let im = 0;
      for (let j = 0; j < size; j++, at++) {
        re += weights.re[j] * terms.re[at] - weights.im[j] * terms.im[at];
        im += weights.re[j] * terms.im[at] + weights.im[j] * terms.re[at];
      }
      pressure.re[receiver] = re * cosine - im * sine;
      pressure.im[receiver] = re * sine + im * cosine;
    }
  }
}
