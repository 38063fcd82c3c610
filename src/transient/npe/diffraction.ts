import { Drag } from "./drag.js";
import type { Ground } from "./medium.js";

/** Cells of each matched layer. */
export const LAYER_CELLS = 24;

/** The moving window: columns from front to back, each of `rows` cells from the bottom up. */
export interface Layout {
  readonly columns: number;
  readonly rows: number;
  /** The first row of the air. The surface lies half a cell below it. */
  readonly surface: number;
  readonly rangeStep: number;
  readonly verticalStep: number;
  readonly groundStep: number;
  readonly referenceSpeed: number;
}

/**
 * One step Δt = Δx/c₀ of ∂ₜR = (c₀/2)∫ₓ^∞ ∂z²R dx: Crank–Nicolson in time and the trapezoid rule in x, which leaves one real
 * tridiagonal system for the mean M of each column's two time levels. Air and ground are eliminated from their far ends
 * towards the surface, so that a resistivity that changes from column to column leaves the air's factors as they are. The
 * ground's damping is part of the same system: split from it, it would need steps far shorter than 1/κ.
 *
 * The open ends are matched layers: ∂z becomes ∂z/(1 + s∫dx), whose integrals are summed from the front like the rest.
 */
export class Diffraction {
  readonly #layout: Layout;
  readonly #ground?: Ground;
  readonly #drag?: Drag;
  /** Half the damping of each row of the ground over a step, with no Forchheimer term. */
  readonly #halves: Float64Array;
  /** Δx²/(8Δz²) times the row's share of diffraction, over its stretch. */
  readonly #weight: Float64Array;
  readonly #cellLoss: Float64Array;
  /** Face j lies under row j. */
  readonly #faceLoss: Float64Array;
  readonly #faceGain: Float64Array;
  readonly #layerRows: Int32Array;
  /** After elimination, M = known + inward·M(next row towards the surface), and known = pivot·source + outward·known(previous). */
  readonly #pivot: Float64Array;
  readonly #inward: Float64Array;
  readonly #outward: Float64Array;
  readonly #work: Record<"ahead" | "known" | "memory" | "faceSum" | "cellSum", Float64Array>;

  constructor(layout: Layout, ground?: Ground) {
    const { rows, surface, rangeStep, verticalStep, groundStep, referenceSpeed } = (this.#layout = layout);
    this.#ground = ground;
    const floor = ground && ground.thickness === undefined ? LAYER_CELLS : 0;
    this.#drag = ground?.forchheimer ? new Drag(layout, ground, floor) : undefined;
    this.#halves = new Float64Array(surface).fill(((ground?.damping ?? 0) * rangeStep) / referenceSpeed / 2);
    const aspect = (j: number): number => rangeStep / (j < surface ? groundStep : verticalStep);
    const loss = (face: number): number => 2.5 * aspect(face) * (Math.max(0, floor - face, face - rows + LAYER_CELLS) / LAYER_CELLS) ** 2;
    const row = (): Float64Array => new Float64Array(rows + 1);
    this.#cellLoss = row().map((_, j) => loss(j + 0.5));
    this.#faceLoss = row().map((_, j) => loss(j));
    this.#faceGain = this.#faceLoss.map((each, j) => (j === 0 || j === rows || j === surface ? 0 : 1 / (1 + each / 2)));
    this.#weight = this.#cellLoss.map((each, j) => ((j < surface ? ground!.diffraction : 1) * aspect(j) ** 2) / 8 / (1 + each / 2));
    this.#layerRows = new Int32Array(rows).map((_, j) => j).filter((j) => this.#cellLoss[j] > 0);
    [this.#pivot, this.#inward, this.#outward] = [row(), row(), row()];
    for (let j = rows - 1; j >= surface; j--) this.#eliminate(j, this.#faceGain[j + 1], this.#faceGain[j], this.#inward[j + 1], 0);
    this.#work = { ahead: row(), known: row(), memory: row(), faceSum: row(), cellSum: row() };
  }

  #eliminate(j: number, outerGain: number, innerGain: number, previous: number, damping: number): void {
    const outer = this.#weight[j] * outerGain;
    const inner = this.#weight[j] * innerGain;
    this.#pivot[j] = 1 / (1 + damping + inner + outer * (1 - previous));
    this.#inward[j] = inner * this.#pivot[j];
    this.#outward[j] = outer * this.#pivot[j];
  }

  /** `gains` turn each column's field into the overdensity. Without them the step is linear. */
  step(field: Float64Array, gains?: Float64Array): void {
    const { columns, rows, surface } = this.#layout;
    const { ahead, known, memory, faceSum, cellSum } = this.#work;
    const [pivot, inward, outward, faceGain, drag] = [this.#pivot, this.#inward, this.#outward, this.#faceGain, gains && this.#drag];
    const halves = drag?.halves ?? this.#halves;
    for (const each of [ahead, memory, faceSum, cellSum]) each.fill(0);
    let surfaceSum = 0;
    for (let column = 0, at = 0; column < columns; column++, at += rows) {
      const gain = gains?.[column] ?? 0;
      drag?.update(field, at, known, gain);
      for (let j = 0; (drag || column === 0) && j < surface; j++) {
        this.#eliminate(j, faceGain[j] * (drag?.under[j] ?? 1), faceGain[j + 1] * (drag?.over[j] ?? 1), j > 0 ? inward[j - 1] : 0, halves[j]);
      }
      for (let j = 0, last = 0; j < surface; j++) known[j] = last = pivot[j] * (field[at + j] + ahead[j] + memory[j] + (drag?.sources[j] ?? 0)) + outward[j] * last;
      for (let j = rows - 1, last = 0; j >= surface; j--) known[j] = last = pivot[j] * (field[at + j] + ahead[j] + memory[j]) + outward[j] * last;
      if (surface > 0) surfaceSum += this.#couple(surfaceSum, gain);
      for (let j = surface, mean = 0; j < rows; j++) {
        known[j] = mean = known[j] + inward[j] * mean;
        const change = 2 * (mean - field[at + j]);
        ahead[j] = change - ahead[j];
        field[at + j] += change;
      }
      for (let j = surface - 1, mean = 0; j >= 0; j--) {
        known[j] = mean = known[j] + inward[j] * mean;
        const change = 2 * (mean - field[at + j]);
        ahead[j] = change + 2 * halves[j] * mean - ahead[j];
        field[at + j] += change;
      }
      this.#remember();
    }
  }

  /** Solves the two rows at the surface (Leissing et al. 2009, Eqs. 26–29 and 40), and returns the air's difference across it. */
  #couple(sum: number, gain: number): number {
    const { surface, rangeStep, verticalStep, groundStep, referenceSpeed } = this.#layout;
    const { inertia, resistance, forchheimer, isPrinted } = this.#ground!;
    const { known } = this.#work;
    // The paper takes the velocity of the air. That in the pores, on which the drag acts, is greater.
    const velocity = (gain * referenceSpeed * sum * rangeStep) / verticalStep / (isPrinted ? 1 : this.#ground!.porosity);
    const drag = ((resistance * rangeStep) / referenceSpeed) * (1 + forchheimer * Math.abs(velocity));
    const porosity = (this.#ground!.porosity * verticalStep) / groundStep;
    const share = 1 / (inertia + drag / 2 + porosity);
    // With the jump J = M(air) − M(ground), the air's difference is slope·J − offset, and the ground's is 2J less that.
    const slope = 2 * porosity * share;
    const offset = drag * sum * share;
    const above = this.#pivot[surface] * this.#weight[surface];
    const below = this.#pivot[surface - 1] * this.#weight[surface - 1];
    const jump = (known[surface] - known[surface - 1] + (above - below) * offset) / (1 + above * slope + below * (2 - slope));
    const difference = slope * jump - offset;
    known[surface] -= above * difference;
    known[surface - 1] += below * (2 * jump - difference);
    return difference;
  }

  /** Adds the column just solved to the matched layers' integrals, and sets what they give to the next. */
  #remember(): void {
    const { known: mean, memory, faceSum, cellSum } = this.#work;
    const [gain, faceLoss, cellLoss, layerRows] = [this.#faceGain, this.#faceLoss, this.#cellLoss, this.#layerRows];
    for (let n = 0, under = 0; n < layerRows.length; n++) {
      const j = layerRows[n];
      if (faceLoss[j] === 0) under = mean[j] - mean[j - 1];
      const over = gain[j + 1] * (mean[j + 1] - mean[j] - faceLoss[j + 1] * faceSum[j + 1]);
      faceSum[j + 1] += over;
      cellSum[j] += (over - under - cellLoss[j] * cellSum[j]) / (1 + cellLoss[j] / 2);
      memory[j] = this.#weight[j] * (gain[j] * faceLoss[j] * faceSum[j] - gain[j + 1] * faceLoss[j + 1] * faceSum[j + 1] - cellLoss[j] * cellSum[j]);
      under = over;
    }
  }
}
