import { complexNumber } from "../../core/checks.js";
import { type ComplexArray, multiply, polar, ZERO } from "../../core/complex.js";
import { addMultiple } from "../../numerics/krylov.js";
import { DepthLines, type DepthMesh, type Term } from "../depth-lines.js";
import { around } from "../interpolation.js";
import { firstRange } from "../march.js";
import type { Problem3d } from "../method.js";
import type { Sector } from "../sectors.js";
import type { CrossGrid } from "./cross-grid.js";

/** A Cartesian march, as it was laid out. */
export interface CartesianLayout {
  readonly problem: Problem3d;
  readonly sector: Sector;
  readonly mesh: DepthMesh;
  readonly grid: CrossGrid;
}

/** The envelope p·exp(−ik₀x) over a plane, with its depth operators. From a point source it starts as (2πi/k₀)·δ(y)·δ(z − zₛ). */
export class CartesianPlane {
  readonly lines: DepthLines;
  readonly field: ComplexArray;
  readonly #layout: CartesianLayout;

  constructor(layout: CartesianLayout) {
    const { problem, sector, mesh, grid } = (this.#layout = layout);
    const [from, k0, { given }] = [firstRange(problem), mesh.referenceWavenumber, problem];
    this.lines = new DepthLines(mesh, Array.from({ length: grid.count }, (_, line) => sector.column(from, grid.position(line))), problem.z);
    this.field = this.lines.newPlane();
    if (given) {
      const pressure = (line: number, z: number): ReturnType<typeof polar> => complexNumber("starter.pressure", given.pressure(...sector.position(from, grid.position(line)), z));
      this.lines.sample(this.field, (line, z) => (grid.isInner(line) ? multiply(pressure(line, z), polar(1, -k0 * from)) : ZERO));
    } else {
      addMultiple(this.lines.line(this.field, grid.centre), polar(Math.sqrt((2 * Math.PI) / k0) / grid.step, Math.PI / 4), this.lines.launch(problem, grid.centre).field);
    }
  }

  /** Takes up the medium at a distance ahead (m). Returns the first line that changed, or Infinity. */
  moveTo(along: number): number {
    const { sector, grid } = this.#layout;
    return this.lines.moveTo((line) => sector.column(along, grid.position(line)), this.field);
  }

  read(across: number, terms: readonly Term[], pressure: ComplexArray): void {
    const { centre, step } = this.#layout.grid;
    around(centre + across / step, (line, weight) => this.lines.read(line, weight, terms, pressure));
  }
}
