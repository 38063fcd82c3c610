import { brief, InputError } from "../../core/errors.js";
import type { Profile } from "../../core/medium.js";
import { lagrangeWeights } from "../../numerics/lagrange.js";
import { largestMagnitude } from "../run.js";
import type { Snapshot } from "../waveforms.js";
import { advect, damp } from "./advection.js";
import { Diffraction, LAYER_CELLS, type Layout } from "./diffraction.js";
import type { Air } from "./medium.js";

/** The overdensity R = p/(ρ₀c₀²) in a window that moves one column forward at each step. */
export class MovingWindow {
  readonly field: Float64Array;
  /** ρ₀c₀², Pa. */
  readonly stiffness: number;
  /** The range of the first column, m. */
  front: number;
  readonly #layout: Layout;
  readonly #air: Air;
  readonly #diffraction: Diffraction;
  readonly #isPoint: boolean;
  readonly #drifts: Float64Array[] = [];
  #profile?: Profile;
  #largestDrift = 0;

  constructor(air: Air, layout: Layout, front: number, isPoint: boolean) {
    [this.#air, this.#layout, this.front, this.#isPoint] = [air, layout, front, isPoint];
    this.field = new Float64Array(layout.columns * layout.rows);
    this.stiffness = air.density * layout.referenceSpeed ** 2;
    this.#diffraction = new Diffraction(layout, air.ground);
    for (let column = layout.columns - 1; column >= 0; column--) this.#enter(this.rangeOf(column));
  }

  rangeOf(column: number): number {
    return this.front - column * this.#layout.rangeStep;
  }

  heightOf(row: number): number {
    return (row - this.#layout.surface + 0.5) * this.#layout.verticalStep;
  }

  /** Fills the window with a pressure (Pa). */
  fill(pressure: (range: number, height: number) => number): void {
    const { rows } = this.#layout;
    for (let at = 0; at < this.field.length; at++) this.field[at] = pressure(this.rangeOf(Math.floor(at / rows)), this.heightOf(at % rows)) / this.stiffness;
  }

  #enter(range: number): void {
    const { rows, surface, columns, referenceSpeed } = this.#layout;
    const profile = this.#air.speedAt(range);
    let drift = this.#drifts[0];
    if (profile !== this.#profile) {
      drift = new Float64Array(rows).map((_, j) => (j < surface ? this.#air.ground!.drift : profile(this.heightOf(j)) / referenceSpeed - 1));
      this.#largestDrift = Math.max(this.#largestDrift, largestMagnitude(drift, surface));
      if (this.#largestDrift > 0.5) throw new InputError("soundSpeed", `a speed ${brief(100 * this.#largestDrift, 2)} % from the window's, by range ${brief(range)} m`, "at most 50 %");
    }
    this.#profile = profile;
    this.#drifts.unshift(drift);
    this.#drifts.length = Math.min(this.#drifts.length, columns);
  }

  /** Refraction, steepening, the ground's loss and a point source's spreading, over a share of a step. */
  advect(share: number): void {
    const [layout, { ground, nonlinearity }] = [this.#layout, this.#air];
    const { rows, surface, rangeStep, referenceSpeed } = layout;
    if (nonlinearity > 0 || this.#largestDrift > 0) advect(this.field, layout, [surface, rows], this.#drifts, nonlinearity, share);
    if (ground) {
      const decay = Math.exp((-ground.damping * share * rangeStep) / referenceSpeed / 2);
      const growth = ground.forchheimer * referenceSpeed * ground.steepening;
      damp(this.field, layout, decay, growth);
      advect(this.field, layout, [0, surface], this.#drifts, nonlinearity * ground.steepening, share);
      damp(this.field, layout, decay, growth);
    }
  }

  /** Diffracts over one step, and moves on. A point source's wave also spreads as 1/√r. */
  diffract(): void {
    const { rows, columns, rangeStep } = this.#layout;
    const { field } = this;
    this.#diffraction.step(field);
    for (let column = 0; this.#isPoint && column < columns; column++) {
      const spreading = Math.sqrt(1 / (1 + rangeStep / Math.max(rangeStep, this.rangeOf(column))));
      for (let at = column * rows; at < (column + 1) * rows; at++) field[at] *= spreading;
    }
    this.#enter((this.front += rangeStep));
  }

  /** Reads the pressure (Pa) at a height in any column, by a cubic through four rows of the air. */
  reader(height: number): (column: number) => number {
    const { rows, surface, verticalStep } = this.#layout;
    const position = surface + height / verticalStep - 0.5;
    const first = Math.max(surface, Math.floor(position) - 1);
    const weights = lagrangeWeights(position - first, 4);
    return (column) => this.stiffness * weights.reduce((sum, weight, n) => sum + weight * this.field[column * rows + first + n], 0);
  }

  /** The window without its matched layers, with range rising. */
  snapshot(time: number): Snapshot {
    const { rows, columns } = this.#layout;
    const first = this.#air.ground && this.#air.ground.thickness === undefined ? LAYER_CELLS : 0;
    const x = new Float64Array(columns).map((_, i) => this.rangeOf(columns - 1 - i));
    const z = new Float64Array(rows - LAYER_CELLS - first).map((_, j) => this.heightOf(first + j));
    const pressure = new Float64Array(columns * z.length).map((_, at) => this.stiffness * this.field[(columns - 1 - Math.floor(at / z.length)) * rows + first + (at % z.length)]);
    return { time, x, z, pressure };
  }
}
