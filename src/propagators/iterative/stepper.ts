import {
  add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiply, polar, scale, setElement, sqrt, ZERO,
} from "../../core/complex.js";
import { InputError } from "../../core/errors.js";
import type { Problem } from "../../core/method.js";
import { RunningConvolution } from "../../boundaries/convolution.js";
import type { Mesh } from "../../operators/cut-cell.js";
import { nonLocalOf } from "../../operators/exterior.js";
import { WIDTH } from "../../operators/stencil.js";
import type { Stage, Stepper } from "../march.js";
import { cutCellGrid, type ReceiverStencils } from "../vertical-grid.js";
import { lowPass } from "../crank-nicolson/smooth.js";
import { type Carrier, Level } from "./level.js";
import { hierarchyKernels } from "./transparent.js";

interface OpenEdge {
  readonly row: number;
  /** The weights of lag 0. */
  readonly present: readonly Complex[];
  readonly history: RunningConvolution;
  /** Each level's mean at the edge in this sweep, and what the past adds to the next. */
  readonly values: ComplexArray;
  readonly loads: ComplexArray;
}

/** Marches A₀ to Aₙ together. A level needs the one before it a step ahead, so each lags by a step, and A₀ leads the range by n. */
export class HierarchyStepper implements Stepper {
  readonly #problem: Problem;
  readonly #k0: number;
  readonly #rangeStep: number;
  readonly #levels: Level[];
  readonly #edges: OpenEdge[];
  readonly #stencils: ReceiverStencils;
  readonly #forcing: ComplexArray;
  readonly #carrier?: Carrier;
  /** κ₀ in the last step, 1/m, and its integral to the end of that step. */
  #wavenumber = 0;
  #phase = 0;
  #sweeps = 0;
  #end = 0;

  constructor(problem: Problem, mesh: Mesh, { to, steps }: Stage, order: number, z: Float64Array, carrier?: Carrier) {
    this.#carrier = carrier;
    this.#problem = problem;
    this.#k0 = mesh.referenceWavenumber;
    this.#rangeStep = to / steps;
    const phaseStep = this.#k0 * this.#rangeStep;
    const grids = Array.from({ length: order + 1 }, () => cutCellGrid(problem, mesh, true));
    const { operator } = grids[0];
    const length = steps + order + 1;
    this.#edges = (["near", "far"] as const).filter((side) => nonLocalOf(mesh[side])).map((side) => {
      const [series, none] = [hierarchyKernels(operator, side, order, phaseStep, length), complexArray(length)];
      const history = new RunningConvolution(series.map((_, j) => series.map((__, k) => series[j - k] ?? none)));
      const present = series.map((each) => elementAt(each, 0));
      return { row: side === "near" ? 0 : operator.rows - 1, present, history, values: complexArray(order + 1), loads: complexArray(order + 1) };
    });
    const ends = this.#edges.map(({ row, present }) => ({ row, term: present[0] }));
    this.#levels = grids.map((grid, j) => new Level(grid, phaseStep, ends, order - j + 2, carrier));
    this.#stencils = grids[order].stencils(z);
    this.#forcing = complexArray(operator.rows);
    const [first] = this.#levels;
    if (grids[0].launch(first.field) === "points") {
      throw new InputError("starter", "a point source", "a beam, such as gaussianStarter(): the series diverges for steep waves");
    }
    // The stand-ins for a point source hold evanescent waves, which each order would multiply by X². A caller's own beam is left as it is.
    if (problem.starter?.name !== "user") lowPass(operator, first.field);
    copyInto(first.recent[order + 1], first.field);
    for (let j = 0; j < order; j++) this.#sweep();
  }

  #sweep(): void {
    const levels = this.#levels;
    for (let j = 0; j < levels.length && j <= this.#sweeps; j++) {
      const loads = this.#edges.map(({ present, values, loads: past }) => {
        let load = elementAt(past, j);
        for (let k = 1; k <= j; k++) load = add(load, multiply(present[k], elementAt(values, j - k)));
        return load;
      });
      levels[j - 1]?.writeForcing(this.#k0 * this.#rangeStep, this.#forcing);
      levels[j].advance(this.#problem.guide, this.#rangeStep, j > 0 ? this.#forcing : undefined, loads);
      for (const { row, values } of this.#edges) setElement(values, j, elementAt(levels[j].mean, row));
    }
    for (const { history, values, loads } of this.#edges) history.push(values, loads);
    this.#sweeps++;
  }

  advance(from: number, to: number): void {
    this.#wavenumber = this.#k0 * (this.#carrier?.((from + to) / 2) ?? 1);
    this.#phase += this.#wavenumber * (to - from);
    this.#sweep();
    this.#end = to;
  }

  read(range: number, pressure: ComplexArray): void {
    this.#stencils.refresh();
    const { firstRows, weights } = this.#stencils;
    const early = (this.#end - range) / this.#rangeStep;
    const spreading = divide(polar(1, this.#phase - this.#wavenumber * (this.#end - range)), sqrt(complex(range, 0.25 / this.#k0)));
    firstRows.forEach((first, receiver) => {
      let sum = ZERO;
      for (let node = 0, row = first; node < WIDTH; node++, row++) {
        if (row < 0 || row >= this.#forcing.re.length) continue;
        for (const { recent } of this.#levels) {
          const value = add(scale(elementAt(recent[0], row), early), scale(elementAt(recent[1], row), 1 - early));
          sum = add(sum, multiply(value, elementAt(weights, receiver * WIDTH + node)));
        }
      }
      setElement(pressure, receiver, multiply(sum, spreading));
    });
  }
}
