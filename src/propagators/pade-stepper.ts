import { type Complex, type ComplexArray, complex, complexArray } from "../core/complex.js";
import type { Problem } from "../core/method.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { ResolventSum } from "../numerics/resolvent.js";
import type { Mesh } from "../operators/cut-cell.js";
import { type DepthOperator, nonLocalOf, type Resolvents } from "../operators/exterior.js";
import { WIDTH } from "../operators/stencil.js";
import type { StepDesign } from "../pade/design.js";
import type { Stepper } from "./march.js";
import { cutCellGrid, type Discretise, type ReceiverStencils, type VerticalGrid } from "./vertical-grid.js";

/** How a scheme departs from split-step Padé on the cut-cell grid. */
export interface Variant {
  readonly kernel?: KernelChoice;
  /** The equation's stand-in for √(1 + X). */
  readonly root?: (x: Complex) => Complex;
  /** The κ/k₀ with which a step of so many radians carries a wave; by default √(1 + X). */
  readonly steppedRoot?: (x: number, phaseStep: number) => number;
  readonly discretise?: Discretise;
  /** Takes from a point source the waves that the step would never damp. */
  readonly smooth?: (operator: DepthOperator, field: ComplexArray) => void;
}

/** The factor a(X) that turns the marched field w into the envelope of pressure, ψ = a(X)w. */
type Amplitude = (x: number) => number;

/** What stays the same when the medium changes. In a medium that never does, there is nothing to choose. */
export type Conserved = "energy" | "pressure" | "nothing";

/**
 * The march w ← R(X)w for any rational step R, split-step Padé or Crank–Nicolson, with the medium frozen at mid-step.
 *
 * Where energy is conserved, w is (1 + X)^(1/4)ψ, whose norm is the flux of energy for waves at any angle.
 * Receivers are reached from the terms of the step that spans them, with weights refitted to their range.
 */
export class PadeStepper implements Stepper {
  readonly #problem: Problem;
  readonly #designs: readonly StepDesign[];
  readonly #grid: VerticalGrid;
  readonly #resolvents: Resolvents;
  readonly #stencils: ReceiverStencils;
  readonly #root: (x: number, phaseStep: number) => number;
  readonly #amplitude: Amplitude;
  /** For each receiver, the terms of the last step and then the field before it. */
  readonly #terms: ComplexArray;
  readonly #values: ComplexArray;
  readonly #weights: ComplexArray;
  /** √(1 + X) and a(X) at the nodes of the current stage. */
  #roots: number[] = [];
  #amplitudes: number[] = [];
  #stage = -1;
  #stepStart = 0;
  #areTermsStale = true;
  #areStencilsStale = false;

  constructor(problem: Problem, mesh: Mesh, designs: readonly StepDesign[], z: Float64Array, conserved: Conserved, variant: Variant = {}) {
    const mostTerms = designs.reduce((most, { approximant }) => Math.max(most, approximant.poles.length), 0);
    const grid = (this.#grid = (variant.discretise ?? cutCellGrid)(problem, mesh, conserved === "energy"));
    const { operator } = grid;
    const march = { operator, steps: designs[0].steps + 1, limits: problem.limits, root: variant.root };
    const nonLocal = nonLocalOf(mesh.far) ?? nonLocalOf(mesh.near);
    const resolvents = (this.#resolvents = nonLocal?.resolvents(march) ?? new ResolventSum(operator.rows, mostTerms, variant.kernel));
    this.#problem = problem;
    this.#designs = designs;
    this.#root = variant.steppedRoot ?? ((x) => Math.sqrt(1 + x));
    this.#stencils = grid.stencils(z);
    this.#terms = complexArray(z.length * (mostTerms + 1));
    this.#values = complexArray(mostTerms + 1);
    this.#weights = complexArray(mostTerms + 1);
    resolvents.setPencil(operator);

    const isPoint = grid.launch(resolvents.field) === "points";
    if (isPoint) variant.smooth?.(operator, resolvents.field);
    const initial: Amplitude = isPoint ? (x) => (1 + operator.excess * x) / (1 + x) ** 0.25 : () => 1;
    const flux: Amplitude = (x) => Math.sqrt(1 + operator.excess * x) / (1 + x) ** 0.25;
    this.#amplitude = conserved === "energy" ? flux : conserved === "pressure" ? () => 1 : initial;
    if (this.#amplitude === initial) return;
    const { refit, nodes } = designs[0];
    resolvents.setRational(refit.rational(nodes.map((x) => complex(initial(x) / this.#amplitude(x)))));
    resolvents.apply();
  }

  advance(from: number, to: number, stage: number): void {
    const rows = this.#grid.moveTo(this.#problem.guide.column((from + to) / 2), this.#resolvents.field);
    if (rows) {
      this.#resolvents.setPencil(this.#grid.operator, rows.from, rows.to);
      this.#areStencilsStale = true;
    }
    if (stage !== this.#stage) {
      const { approximant, nodes } = this.#designs[(this.#stage = stage)];
      this.#resolvents.setRational(approximant);
      this.#roots = nodes.map((x) => this.#root(x, this.#grid.operator.mesh.referenceWavenumber * (to - from)));
      this.#amplitudes = nodes.map(this.#amplitude);
    }
    this.#resolvents.apply();
    this.#stepStart = from;
    this.#areTermsStale = true;
  }

  #gatherTerms(count: number): void {
    if (this.#areStencilsStale) this.#stencils.refresh();
    this.#areTermsStale = this.#areStencilsStale = false;
    const { firstRows, weights } = this.#stencils;
    const { previous } = this.#resolvents;
    const terms = this.#terms;
    terms.re.fill(0);
    terms.im.fill(0);
    for (let receiver = 0, at = 0; receiver < firstRows.length; receiver++, at += count + 1) {
      for (let node = 0, row = firstRows[receiver]; node < WIDTH; node++, row++) {
        const re = weights.re[receiver * WIDTH + node];
        const im = weights.im[receiver * WIDTH + node];
        if (row < 0 || row >= previous.re.length || (re === 0 && im === 0)) continue;
        this.#resolvents.accumulateTerms(row, re, im, count, terms, at);
        terms.re[at + count] += re * previous.re[row] - im * previous.im[row];
        terms.im[at + count] += re * previous.im[row] + im * previous.re[row];
      }
    }
  }

  /** The weight of each term, and of the field before the step, in the pressure at a range. */
  #refit(range: number): void {
    const { refit, approximant } = this.#designs[this.#stage];
    const k0 = this.#grid.operator.mesh.referenceWavenumber;
    const [values, weights] = [this.#values, this.#weights];
    for (let i = 0; i < this.#roots.length; i++) {
      // Spreading as 1/√(r + i/4κ) has the first two terms of the Hankel function's expansion, and stays finite on the axis.
      const offset = 0.25 / (k0 * this.#roots[i]);
      const distance = Math.sqrt(range * range + offset * offset);
      const rootRe = Math.sqrt((distance + range) / 2);
      const rootIm = -offset / (2 * rootRe);
      const phase = k0 * (this.#stepStart + (range - this.#stepStart) * this.#roots[i]);
      const re = (Math.cos(phase) * this.#amplitudes[i]) / distance;
      const im = (Math.sin(phase) * this.#amplitudes[i]) / distance;
      values.re[i] = re * rootRe - im * rootIm;
      values.im[i] = re * rootIm + im * rootRe;
    }
    refit.weights(values, weights);
    // The terms already hold the step's own residues.
    for (let j = 0; j < approximant.residues.length; j++) {
      const { re, im } = approximant.residues[j];
      const norm = 1 / (re * re + im * im);
      const quotientRe = (weights.re[j] * re + weights.im[j] * im) * norm;
      weights.im[j] = (weights.im[j] * re - weights.re[j] * im) * norm;
      weights.re[j] = quotientRe;
    }
  }

  read(range: number, pressure: ComplexArray): void {
    const size = this.#roots.length;
    if (this.#areTermsStale) this.#gatherTerms(size - 1);
    this.#refit(range);
    const [terms, weights] = [this.#terms, this.#weights];
    for (let receiver = 0, at = 0; receiver < pressure.re.length; receiver++) {
      let re = 0;
      let im = 0;
      for (let j = 0; j < size; j++, at++) {
        re += weights.re[j] * terms.re[at] - weights.im[j] * terms.im[at];
        im += weights.re[j] * terms.im[at] + weights.im[j] * terms.re[at];
      }
      pressure.re[receiver] = re;
      pressure.im[receiver] = im;
    }
  }

  release(): void {
    this.#resolvents.release();
  }
}
