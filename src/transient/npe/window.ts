import { brief, InputError } from "../../core/errors.js";
import { matrix } from "../../core/matrix.js";
import type { Profile } from "../../core/medium.js";
import { lagrangeWeights } from "../../numerics/lagrange.js";
import { largestMagnitude } from "../run.js";
import type { Snapshot } from "../waveforms.js";
import { advect } from "./advection.js";
import { Diffraction, LAYER_CELLS, type Layout } from "./diffraction.js";
import type { Air } from "./medium.js";

/** The overdensity R = p/(ρ₀c₀²), times √range for a point source, in a window that moves one column forward at each step. */
export class MovingWindow {
  readonly field: Float64Array;
  /** ρ₀c₀², Pa. */
  readonly stiffness: number;
  /** The range of the first column, m. */
  front: number;
  /** Whether steepening and Forchheimer's term act yet. */
  isNonlinear = false;
  readonly #layout: Layout;
  readonly #air: Air;
  readonly #diffraction: Diffraction;
  readonly #core?: number;
  /** What turns each column's field into R. */
  readonly #gains: Float64Array;
  readonly #drifts: Float64Array[] = [];
  #profile?: Profile;
  #largestDrift = 0;

  /** A point source has a `core`: the range (m) within which its spreading is held. */
  constructor(air: Air, layout: Layout, front: number, core?: number) {
    [this.#air, this.#layout, this.front, this.#core] = [air, layout, front, core];
    this.#gains = new Float64Array(layout.columns);
    this.field = new Float64Array(layout.columns * layout.rows);
    this.stiffness = air.density * layout.referenceSpeed ** 2;
    this.#diffraction = new Diffraction(layout, air.ground);
    for (let column = layout.columns - 1; column >= 0; column--) this.#enter(this.rangeOf(column));
  }

  rangeOf(column: number): number {
    return this.front - column * this.#layout.rangeStep;
  }

  heightOf(row: number): number {
    const { surface, verticalStep, groundStep } = this.#layout;
    return (row - surface + 0.5) * (row < surface ? groundStep : verticalStep);
  }

  /** The largest pressure in the first columns, Pa. */
  peak(columns = this.#layout.columns): number {
    const { rows } = this.#layout;
    return this.stiffness * this.#gains.subarray(0, columns).reduce((most, gain, i) => Math.max(most, gain * largestMagnitude(this.field, i * rows, (i + 1) * rows)), 0);
  }

  /** Fills the window with a pressure (Pa), times √range for a point source. The matched layers would amplify it, so they start empty. */
  fill(pressure: (range: number, height: number) => number): void {
    const { rows, columns } = this.#layout;
    for (let column = 0; column < columns; column++) {
      for (let row = this.#firstRow; row < rows - LAYER_CELLS; row++) this.field[column * rows + row] = pressure(this.rangeOf(column), this.heightOf(row)) / this.stiffness;
    }
  }

  get #firstRow(): number {
    return this.#air.ground && this.#air.ground.thickness === undefined ? LAYER_CELLS : 0;
  }

  #enter(range: number): void {
    const { rows, surface, columns, referenceSpeed } = this.#layout;
    const profile = this.#air.speedAt(range);
    let drift = this.#drifts[0];
    if (profile !== this.#profile) {
      const { ground } = this.#air;
      const lead = (height: number): number => profile(height) / referenceSpeed - 1;
      drift = new Float64Array(rows).map((_, j) => (j < surface ? ground!.drift + ground!.diffraction * lead(0) : lead(this.heightOf(j))));
      this.#largestDrift = Math.max(this.#largestDrift, largestMagnitude(drift, surface));
      if (this.#largestDrift > 0.5) throw new InputError("soundSpeed", `a speed ${brief(100 * this.#largestDrift, 2)} % from the window's, by range ${brief(range)} m`, "at most 50 %");
    }
    this.#profile = profile;
    this.#gains.copyWithin(1, 0)[0] = this.#core ? 1 / Math.sqrt(Math.max(this.#core, range)) : 1;
    this.#drifts.unshift(drift);
    this.#drifts.length = Math.min(this.#drifts.length, columns);
  }

  /** Refraction and steepening, over a share of a step. */
  advect(share: number): void {
    const [layout, { ground }] = [this.#layout, this.#air];
    const nonlinearity = this.isNonlinear ? this.#air.nonlinearity : 0;
    const over = (rows: number[], steepening: number): void => advect(this.field, layout, rows, this.#drifts, this.#gains.map((gain) => gain * steepening), share);
    const isStill = nonlinearity === 0 && this.#largestDrift === 0;
    if (!isStill) over([layout.surface, layout.rows], nonlinearity);
    if (ground && !(isStill && ground.drift === 0)) over([0, layout.surface], nonlinearity * ground.steepening);
  }

  /** Diffraction and the ground's loss over one step, after which the window has moved on. */
  diffract(): void {
    this.#diffraction.step(this.field, this.isNonlinear ? this.#gains : undefined);
    this.#enter((this.front += this.#layout.rangeStep));
  }

  /** Reads the pressure (Pa) at a height in any column, by a cubic through four rows of the air. */
  reader(height: number): (column: number) => number {
    const { rows, surface, verticalStep } = this.#layout;
    const position = surface + height / verticalStep - 0.5;
    const first = Math.max(surface, Math.floor(position) - 1);
    const weights = lagrangeWeights(position - first, 4);
    return (column) => this.stiffness * this.#gains[column] * weights.reduce((sum, weight, n) => sum + weight * this.field[column * rows + first + n], 0);
  }

  /** The window without its matched layers, with range rising. */
  snapshot(time: number): Snapshot {
    const { rows, columns } = this.#layout;
    const first = this.#firstRow;
    const x = new Float64Array(columns).map((_, i) => this.rangeOf(columns - 1 - i));
    const z = new Float64Array(rows - LAYER_CELLS - first).map((_, j) => this.heightOf(first + j));
    const pressure = new Float64Array(columns * z.length).map((_, at) => {
      const column = columns - 1 - Math.floor(at / z.length);
      return this.stiffness * this.#gains[column] * this.field[column * rows + first + (at % z.length)];
    });
    return { time, ranges: x, heights: z, pressure: matrix(pressure, columns, z.length) };
  }
}
