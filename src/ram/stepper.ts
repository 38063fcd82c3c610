import { type ComplexArray, complex, ONE, polar, ZERO } from "../core/complex.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { ResolventSum } from "../numerics/resolvent.js";
import { splitStep, starterOperator } from "../pade/split-step.js";
import type { Stepper } from "../propagators/march.js";
import { type RamDeck, truncate } from "./deck.js";
import { RamOperator, rowCount } from "./operator.js";

/** RAM's march, with its rules for when the medium changes. The steps are in partial fractions, where RAM takes products. */
export class RamStepper implements Stepper {
  readonly #deck: RamDeck;
  readonly #z: Float64Array;
  readonly #k0: number;
  readonly #operator: RamOperator;
  readonly #resolvents: ResolventSum;
  #profile = 0;
  #segment = 0;
  #constraints = -1;

  constructor(deck: RamDeck, z: Float64Array, kernel?: KernelChoice) {
    this.#deck = deck;
    this.#z = z;
    this.#k0 = (2 * Math.PI * deck.frequency) / deck.referenceSpeed;
    this.#operator = new RamOperator(deck);
    this.#resolvents = new ResolventSum(rowCount(deck), deck.terms, kernel);
  }

  /** The self-starter (Collins 1999), which gives the field one step out. */
  #start(): void {
    const { sourceDepth, verticalStep, rangeStep, terms, constraints, profiles, bathymetry } = this.#deck;
    const resolvents = this.#resolvents;
    this.#operator.update(profiles[0], bathymetry[0][1]);
    resolvents.setPencil(this.#operator);
    const node = truncate(sourceDepth / verticalStep);
    const share = sourceDepth / verticalStep - node;
    const strength = Math.sqrt((2 * Math.PI) / this.#k0) / (verticalStep * this.#operator.waterAlpha(node));
    resolvents.field.re[node - 1] = (1 - share) * strength;
    resolvents.field.re[node] = share * strength;
    resolvents.setRational({ constant: ZERO, poles: [ONE], residues: [complex(-1)] }); // 1/(1 − X)
    resolvents.apply();
    resolvents.apply();
    resolvents.setRational(starterOperator({ terms, phaseStep: this.#k0 * rangeStep, constraints }));
    resolvents.apply();
  }

  /** The depth in the middle of a step. As in RAM, at most one point of the bathymetry is passed in each. */
  #depth(from: number): number {
    const { bathymetry, rangeStep } = this.#deck;
    if (from >= bathymetry[this.#segment + 1]?.[0]) this.#segment++;
    const { 0: start, 1: first } = bathymetry[this.#segment];
    const { 0: end, 1: second } = bathymetry[this.#segment + 1] ?? [Infinity, first];
    return end > start ? first + ((from + rangeStep / 2 - start) * (second - first)) / (end - start) : second;
  }

  advance(start: number): void {
    if (start === 0) return this.#start();
    const { profiles, rangeStep, terms, constraintRange } = this.#deck;
    const from = start * (1 + 1e-13);
    if (from >= profiles[this.#profile + 1]?.range) this.#profile++;
    const rows = this.#operator.update(profiles[this.#profile], this.#depth(from));
    if (rows) this.#resolvents.setPencil(this.#operator, rows.from, rows.to);
    const constraints = constraintRange >= rangeStep && from >= constraintRange ? 0 : this.#deck.constraints;
    if (constraints !== this.#constraints) this.#resolvents.setRational(splitStep({ terms, phaseStep: this.#k0 * rangeStep, constraints }));
    this.#constraints = constraints;
    this.#resolvents.apply();
  }

  read(range: number, pressure: ComplexArray): void {
    const { re, im } = this.#resolvents.field;
    const { alpha } = this.#operator;
    const carrier = polar(1 / Math.sqrt(range), this.#k0 * range + Math.PI / 4);
    // The first depth is that of tl.line. The others are those of tl.grid, which skips steps.
    const count = Math.round(range / this.#deck.rangeStep) % this.#deck.rangeStride === 0 ? this.#z.length : 1;
    for (let j = 0; j < count; j++) {
      const position = this.#z[j] / this.#deck.verticalStep;
      let sumRe = 0;
      let sumIm = 0;
      for (let node = Math.max(1, Math.floor(position)); node < position + 1 && node <= re.length; node++) {
        const weight = (1 - Math.abs(position - node)) * alpha[node];
        sumRe += weight * re[node - 1];
        sumIm += weight * im[node - 1];
      }
      pressure.re[j] = sumRe * carrier.re - sumIm * carrier.im;
      pressure.im[j] = sumRe * carrier.im + sumIm * carrier.re;
    }
  }

  release(): void {
    this.#resolvents.release();
  }
}
