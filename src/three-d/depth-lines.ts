import { resolveBoundaries } from "../boundaries/resolve.js";
import { DEGREE } from "../core/axis.js";
import { add, type Complex, type ComplexArray, complex, complexArray, copyInto, multiply, scale, setElement, subarray } from "../core/complex.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import { type Column, type Material, wavenumberAt } from "../core/medium.js";
import { extremes } from "../core/summary.js";
import { addMultiple } from "../numerics/krylov.js";
import type { ResolventSum } from "../numerics/resolvent.js";
import { solveTridiagonal } from "../numerics/tridiagonal.js";
import { multiplyTridiagonal } from "../operators/chain.js";
import { CutCellOperator, type Mesh } from "../operators/cut-cell.js";
import { energyKeeper } from "../operators/energy.js";
import { Stencils, WIDTH } from "../operators/stencil.js";
import { constant } from "../profiles/basic.js";
import { placePoints, sampleEnvelope, startOf } from "../propagators/launch.js";
import { STEEP } from "../propagators/stretches.js";
import { selfStarter } from "../starters/self.js";
import type { Problem3d } from "./method.js";
import { isSameMedium, type Survey3d } from "./survey.js";

/** Bytes that a point of a plane takes in its line's operator. */
export const OPERATOR_BYTES = 420;

/** The vertical grid of every line, and its number of rows. */
export interface DepthMesh extends Mesh {
  readonly rows: number;
  /** What stands in for a perfect reflector that slopes. */
  readonly filler?: Material;
}

/** Lays the cut-cell grid for a march of some length (m) and a relative error. */
export function layDepths(problem: Problem3d, survey: Survey3d, range: number, accuracy: number): DepthMesh {
  const { grid, limits } = problem;
  const { largestWavenumber, wavelength } = survey;
  const column = problem.column(0, 0);
  const referenceWavenumber = grid.referenceSpeed ? column.angularFrequency / grid.referenceSpeed : 0.985 * survey.sourceWavenumber;
  // The phase of a wave at 20° errs by about 10⁻⁶(kh)⁴ for each radian marched. Interfaces set a least number of points.
  const dispersive = (accuracy / (3e-6 * largestWavenumber * range)) ** 0.25 / largestWavenumber;
  const automatic = Math.min(dispersive, Math.min(wavelength / 5, column.layers[0].to / 4) * Math.min(1.45, (accuracy / 0.06) ** 0.25));
  const step = grid.verticalStep ?? automatic;
  if (step > 0.71 * wavelength) throw new InputError("grid.verticalStep", `${brief(step)} m`, `at most half the shortest wavelength, which is ${brief(wavelength)} m`);

  const reach = Math.max(problem.source, extremes(problem.z)[1]);
  const isClosed = column.far !== "open";
  const bottom = grid.extent ?? survey.extent;
  if (reach > bottom && (isClosed || grid.extent)) throw new InputError("receivers", `a source or receiver at ${brief(reach)} m`, `none below the ${brief(bottom)} m at which the grid is closed`);
  const isFlush = isClosed && survey.isLevel;
  const count = Math.max(WIDTH, Math.ceil((Math.max(bottom, reach) / step) * (1 - 1e-12)) + (isFlush ? 0 : WIDTH / 2));
  enforce(limits, "points", count, "grid points");
  const water = column.layers[0].material;
  const density = constant(water.density(0) * (column.far === "rigid" ? 1e5 : 1e-5));
  const filler = isClosed && !isFlush ? { soundSpeed: constant(4 * water.soundSpeed(0)), density, attenuation: constant(10) } : undefined;
  const boundaries = resolveBoundaries({}, filler ? { ...column, far: "pressure-release" } : column);
  const mesh = { ...boundaries, verticalStep: isFlush ? bottom / count : step, count, referenceWavenumber, largestWavenumber, range, accuracy, filler };
  const { cells, end } = mesh.far.close({ ...mesh, wavenumber: wavenumberAt(column, bottom) });
  return { ...mesh, rows: count + 1 + cells.length - [column.near, end].filter((each) => each === "pressure-release").length };
}

export function mediumWarnings({ hasShear, slope }: Survey3d): Warning[] {
  const warnings: Warning[] = [];
  if (hasShear) warnings.push({ code: "shear-ignored", message: "The seabed has shear, which this method leaves out." });
  if (slope > Math.tan(STEEP * DEGREE)) warnings.push({ code: "steep-slope", message: `The floor slopes by ${brief(Math.atan(slope) / DEGREE, 2)}° along the march. A one-way equation leaves out what it turns back.` });
  return warnings;
}

/** A plane and its weight in the pressure. */
export type Term = readonly [weight: Complex, plane: ComplexArray];

/** The depth operators of the vertical lines of a plane. A plane holds line after line. */
export class DepthLines {
  readonly operators: CutCellOperator[];
  readonly rows: number;
  readonly #mesh: DepthMesh;
  readonly #z: Float64Array;
  readonly #keepers: ReturnType<typeof energyKeeper>[] = [];
  readonly #stencils: (Stencils | undefined)[] = [];

  constructor(mesh: DepthMesh, columns: readonly Column[], z: Float64Array) {
    this.#mesh = mesh;
    this.#z = z;
    this.operators = columns.map((column) => new CutCellOperator(mesh, this.#filled(column)));
    this.rows = this.operators[0].rows;
  }

  #filled(column: Column): Column {
    const material = this.#mesh.filler;
    return material ? { ...column, layers: [...column.layers, { from: column.layers.at(-1)!.to, to: Infinity, material }] } : column;
  }

  newPlane(): ComplexArray {
    return complexArray(this.operators.length * this.rows);
  }

  line(plane: ComplexArray, index: number): ComplexArray {
    return subarray(plane, index * this.rows, (index + 1) * this.rows);
  }

  /** Moves every line on to its next column, keeping the field's energy. Returns the first line that changed, or Infinity. */
  moveTo(columnOf: (line: number) => Column, plane: ComplexArray): number {
    let first = Infinity;
    this.operators.forEach((operator, index) => {
      const column = this.#filled(columnOf(index));
      const changed = isSameMedium(column, operator.column) ? undefined : operator.update(column);
      if (!changed) return;
      // Beside a perfect reflector the weight 1/ρ is all but singular, and the projection would not hold.
      if (!this.#mesh.filler) (this.#keepers[index] ??= energyKeeper(operator))(this.line(plane, index), changed);
      this.#stencils[index] = undefined;
      first = Math.min(first, index);
    });
    return first;
  }

  /** Applies the rational function that `resolvents` holds along every line. */
  apply(resolvents: ResolventSum, plane: ComplexArray): void {
    const field = subarray(resolvents.field, 0, this.rows);
    this.operators.forEach((operator, index) => {
      const line = this.line(plane, index);
      if (index === 0 || operator.column !== this.operators[index - 1].column) resolvents.setPencil(operator);
      copyInto(field, line);
      resolvents.apply();
      copyInto(line, field);
    });
  }

  /** The starter's field along one line. For point sources it is √(2πi/k₀)·δ(z − zₛ), to which a power of 1 + X is still due. */
  launch({ source, starter = selfStarter() }: Problem3d, index: number): { field: ComplexArray; isPoint: boolean } {
    const operator = this.operators[index];
    const [field, product] = [complexArray(this.rows), complexArray(this.rows)];
    const start = startOf({ source, starter }, operator);
    if (!("points" in start)) {
      sampleEnvelope(start, operator, field);
      return { field, isPoint: false };
    }
    placePoints(start, operator, field);
    // The grid's modes have the norm 1 + εZ.
    multiplyTridiagonal(operator.stiffness, field, product);
    addMultiple(field, complex(operator.excess), solveTridiagonal(operator.mass, product));
    return { field, isPoint: true };
  }

  /** Fills a plane from a function of line and depth (m). */
  sample(plane: ComplexArray, value: (line: number, z: number) => Complex): void {
    this.operators.forEach((operator, index) => sampleEnvelope({ envelope: (z) => value(index, z) }, operator, this.line(plane, index)));
  }

  /** Adds `share` times a sum of planes, on one line and at every receiver's depth, to the pressure. */
  read(index: number, share: number, terms: readonly Term[], pressure: ComplexArray): void {
    const { firstRows, weights } = (this.#stencils[index] ??= new Stencils(this.operators[index], this.#z));
    for (let k = 0; k < firstRows.length; k++) {
      let sum = complex(0);
      for (const [weight, { re, im }] of terms) {
        let [valueRe, valueIm] = [0, 0];
        for (let node = k * WIDTH, row = firstRows[k]; node < (k + 1) * WIDTH; node++, row++) {
          if (row < 0 || row >= this.rows) continue;
          const at = index * this.rows + row;
          valueRe += weights.re[node] * re[at] - weights.im[node] * im[at];
          valueIm += weights.re[node] * im[at] + weights.im[node] * re[at];
        }
        sum = add(sum, multiply(weight, complex(valueRe, valueIm)));
      }
      setElement(pressure, k, add(complex(pressure.re[k], pressure.im[k]), scale(sum, share)));
    }
  }
}
