import type { Layout } from "./diffraction.js";
import type { Ground } from "./medium.js";

/**
 * Forchheimer's growth of the resistivity, σ(1 + ξ|v|), in the ground's rows of one column after another, from the front.
 * The consistent model follows the velocity v in the pores, on the faces between rows. Since the resistivity then changes with
 * depth, its ∂z²R becomes m·∂z(∂zR/m), where m is the pores' inertia and drag together.
 */
export class Drag {
  /** Half the damping of each row over a step, κ(1 + ξ|v|)Δt/2. */
  readonly halves: Float64Array;
  /** A row's m over that of the face under it and over it, and what the flow of earlier columns adds to its equation. */
  readonly under: Float64Array;
  readonly over: Float64Array;
  readonly sources: Float64Array;
  readonly #layout: Layout;
  readonly #ground: Ground;
  readonly #half: number;
  readonly #floor: number;
  /** On each face: half its damping, the velocity along x and z over c₀, and the last column's R. */
  readonly #faces: Record<"halves" | "along" | "up" | "last", Float64Array>;

  /** The rows under `floor` are a matched layer, which must stay linear. */
  constructor(layout: Layout, ground: Ground, floor: number) {
    this.#floor = floor;
    [this.#layout, this.#ground, this.#half] = [layout, ground, (ground.damping * layout.rangeStep) / layout.referenceSpeed / 2];
    const row = (): Float64Array => new Float64Array(layout.surface + 1);
    [this.halves, this.under, this.over, this.sources] = [row().fill(this.#half), row().fill(1), row().fill(1), row()];
    this.#faces = { halves: row(), along: row(), up: row(), last: row() };
  }

  /** Readies the column that begins at an index, given the means that the last was solved for. `gain` turns the field into R. */
  update(field: Float64Array, at: number, means: Float64Array, gain: number): void {
    const { tortuosity, forchheimer, isPrinted } = this.#ground;
    const [half, growth] = [this.#half, forchheimer * this.#layout.referenceSpeed * gain];
    if (!isPrinted) return this.#follow(at === 0 ? undefined : means, growth);
    // Leissing et al. (2009), Eq. 18, take |v| as c₀|R|/√Φ. This is R in the middle of the step.
    for (let j = this.#floor; j < this.#layout.surface; j++) {
      const excess = (growth * Math.abs(field[at + j])) / Math.sqrt(tortuosity);
      this.halves[j] = half * (1 + excess / (1 + half * (1 + excess)));
    }
  }

  /** The balance of momentum, ∂ₜv + 2κ(1 + ξ|v|)v = −c₀²∇R/Φ, over the time by which one column follows another. */
  #follow(means: Float64Array | undefined, growth: number): void {
    const { surface, rangeStep, groundStep } = this.#layout;
    const { halves, along, up, last } = this.#faces;
    const [half, aspect, { tortuosity }] = [this.#half, rangeStep / groundStep, this.#ground];
    halves.fill(half);
    if (!means) for (const each of [along, up, last]) each.fill(0);
    for (let face = this.#floor + 1; means && face < surface; face++) {
      const level = (means[face] + means[face - 1]) / 2;
      const pushAlong = along[face] + (level - last[face]) / tortuosity;
      const pushUp = up[face] - ((means[face] - means[face - 1]) * aspect) / tortuosity;
      const push = growth * Math.sqrt(pushAlong * pushAlong + pushUp * pushUp);
      const kept = 2 / (1 + 4 * half + Math.sqrt((1 + 4 * half) ** 2 + 16 * half * push));
      along[face] = kept * pushAlong;
      up[face] = kept * pushUp;
      last[face] = level;
      halves[face] = half * (1 + kept * push);
    }
    halves[0] = halves[1];
    halves[surface] = halves[surface - 1];
    for (let j = 0; j < surface; j++) {
      const own = (this.halves[j] = (halves[j] + halves[j + 1]) / 2);
      this.under[j] = (1 + 4 * own) / (1 + 4 * halves[j]);
      this.over[j] = (1 + 4 * own) / (1 + 4 * halves[j + 1]);
      this.sources[j] = (aspect * ((1 - this.over[j]) * up[j + 1] - (1 - this.under[j]) * up[j])) / 8;
    }
  }
}
