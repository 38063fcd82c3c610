import type { Layout } from "./diffraction.js";
import type { Ground } from "./medium.js";

/** Forchheimer's growth of the resistivity, σ(1 + ξ|v|), in the ground's rows of one column after another, from the front. */
export class Drag {
  /** Half the damping of each row over a step, κ(1 + ξ|v|)Δt/2. */
  readonly halves: Float64Array;
  readonly #layout: Layout;
  readonly #ground: Ground;
  /** The velocity in the pores along x and z, over c₀. */
  readonly #along: Float64Array;
  readonly #up: Float64Array;

  constructor(layout: Layout, ground: Ground) {
    [this.#layout, this.#ground] = [layout, ground];
    [this.halves, this.#along, this.#up] = [0, 1, 2].map(() => new Float64Array(layout.surface));
  }

  /** Sets `halves` for the column that begins at an index. `gain` turns the field into the overdensity R. */
  update(field: Float64Array, at: number, gain: number): void {
    const [{ rows, surface, rangeStep, groundStep, referenceSpeed }, { damping, forchheimer, tortuosity, isPrinted }] = [this.#layout, this.#ground];
    const [along, up, halves] = [this.#along, this.#up, this.halves];
    const [half, growth] = [(damping * rangeStep) / referenceSpeed / 2, forchheimer * referenceSpeed * gain];
    if (at === 0) for (const each of [along, up]) each.fill(0);
    for (let j = 0; j < surface; j++) {
      if (isPrinted) {
        // Leissing et al. (2009), Eq. 18, take |v| as c₀|R|/√Φ. This is R in the middle of the step.
        const excess = (growth * Math.abs(field[at + j])) / Math.sqrt(tortuosity);
        halves[j] = half * (1 + excess / (1 + half * (1 + excess)));
        continue;
      }
      // The balance of momentum, ∂ₜv + 2κ(1 + ξ|v|)v = −c₀²∇R/Φ, over the time by which this column follows the last.
      const [under, over] = [j > 0 ? j - 1 : j, j + 1 < surface ? j + 1 : j];
      const pushAlong = along[j] + (field[at + j] - (at > 0 ? field[at - rows + j] : 0)) / tortuosity;
      const pushUp = up[j] - ((field[at + over] - field[at + under]) * rangeStep) / ((over - under || 1) * groundStep * tortuosity);
      const [push, linear] = [Math.sqrt(pushAlong * pushAlong + pushUp * pushUp), 1 + 4 * half];
      const kept = 2 / (linear + Math.sqrt(linear * linear + 16 * half * growth * push));
      along[j] = kept * pushAlong;
      up[j] = kept * pushUp;
      halves[j] = half * (1 + growth * kept * push);
    }
  }
}
