import { type Complex, type ComplexArray, complex } from "../core/complex.js";
import { wavenumberAt } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { ResolventSum } from "../numerics/resolvent.js";
import type { Mesh } from "../operators/cut-cell.js";
import { type DepthOperator, nonLocalOf, type Resolvents } from "../operators/exterior.js";
import type { StepDesign } from "../pade/design.js";
import { DenseOutput } from "./dense-output.js";
import type { Stepper } from "./march.js";
import { Tilt } from "./tilt.js";
import { cutCellGrid, type Discretise, type VerticalGrid } from "./vertical-grid.js";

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
type Conserved = "energy" | "pressure" | "nothing";

/**
 * The march w ← R(X)w for any rational step R, split-step Padé or Crank–Nicolson, with the medium frozen at mid-step.
 *
 * Where energy is conserved, w is (1 + X)^(1/4)ψ, whose norm is the flux of energy for waves at any angle.
 */
export class PadeStepper implements Stepper {
  readonly #problem: Problem;
  readonly #designs: readonly StepDesign[];
  readonly #grid: VerticalGrid;
  readonly #resolvents: Resolvents;
  readonly #output: DenseOutput;
  readonly #root: (x: number, phaseStep: number) => number;
  readonly #amplitude: Amplitude;
  readonly #tilt?: Tilt;
  #stage = -1;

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
    this.#output = new DenseOutput(grid.stencils(z), resolvents, mostTerms);
    resolvents.setPencil(operator);
    const { guide } = problem;
    if (guide.terrain) this.#tilt = new Tilt(guide.terrain, wavenumberAt(guide.column(0), 0).re, new Float64Array(operator.rows).map((_, row) => grid.positionOf(row)), z);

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
    const k0 = this.#grid.operator.mesh.referenceWavenumber;
    if (rows) this.#resolvents.setPencil(this.#grid.operator, rows.from, rows.to);
    if (stage !== this.#stage) {
      const design = this.#designs[(this.#stage = stage)];
      this.#resolvents.setRational(design.approximant);
      this.#output.setStage(design, design.nodes.map((x) => k0 * this.#root(x, k0 * (to - from))), design.nodes.map(this.#amplitude));
    }
    this.#tilt?.bend(from, to, this.#resolvents.field);
    this.#resolvents.apply();
    this.#output.setStep(from, k0 * from, rows !== undefined);
  }

  read(range: number, pressure: ComplexArray): void {
    this.#output.read(range, pressure);
    this.#tilt?.restore(range, pressure);
  }

  release(): void {
    this.#resolvents.release();
  }
}
