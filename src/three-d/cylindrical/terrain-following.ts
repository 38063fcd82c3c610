import { DEGREE } from "../../core/axis.js";
import { complexNumber, flag, record, within } from "../../core/checks.js";
import { add, type Complex, type ComplexArray, complex, complexArray, elementAt, multiply, polar, scale, setElement, subarray } from "../../core/complex.js";
import { InputError } from "../../core/errors.js";
import { structuredExtent } from "../../core/medium.js";
import { biCgStab } from "../../numerics/krylov.js";
import { eliminate, FACTOR_WIDTH, substitute, tridiagonal } from "../../numerics/tridiagonal.js";
import { gaussianStarter } from "../../starters/analytic.js";
import { mediumWarnings } from "../depth-lines.js";
import { around, modulo, RecentPlanes } from "../interpolation.js";
import { firstRange, planeMethod, type PlaneStepper, stepsTo } from "../march.js";
import type { Method3d, Problem3d } from "../method.js";
import { type Sector, wholeCircle } from "../sectors.js";
import { bottomOf, cellsOf, type MappedGrid, MappedOperator } from "./mapped-operator.js";
import { type Azimuths, discOf, layAzimuths, steepRadialWarnings, upsampled } from "./ring.js";

/** The settings of {@link terrainFollowing3d}. */
export interface TerrainFollowing3dOptions {
  /** Whether the azimuths start few and double as the circle grows, as by default. */
  readonly growing?: boolean;
  /** The relative residual of each step's solve; by default the error aimed at, over ten times the steps. */
  readonly residual?: number;
}

/** The envelope p·√r·exp(−ik₀r) at the start, by azimuth (radians) and depth (m). */
export function startingEnvelope(problem: Problem3d, sector: Sector, k0: number): (azimuth: number, z: number) => Complex {
  const { given, starter = gaussianStarter(), source } = problem;
  if (given) return (azimuth, z) => multiply(complexNumber("starter.pressure", given.pressure(...sector.position(given.range, azimuth), z)), polar(Math.sqrt(given.range), -k0 * given.range));
  const column = problem.column(0, 0);
  const start = starter.start({ z: source, column, near: column.near });
  if ("points" in start) throw new InputError("starter", `"${starter.name}", which gives point sources`, "one that gives a field, such as gaussianStarter()");
  return (_, z) => start.envelope(z);
}

/** Crank–Nicolson on a {@link MappedOperator}, solved by BiCGStab with the independent radials as its preconditioner. */
export class MappedStep {
  readonly operator: MappedOperator;
  readonly #solve: (tau: number, field: ComplexArray, tolerance: number) => void;

  constructor(operator: MappedOperator) {
    const { lines, mass: { length: rows } } = (this.operator = operator);
    const [krylov, load, matrix] = [biCgStab(lines * rows), complexArray(lines * rows), tridiagonal(rows)];
    const factors = Array.from({ length: lines }, () => new Float64Array(rows * FACTOR_WIDTH));
    this.#solve = (tau, field, tolerance) => {
      factors.forEach((each, line) => {
        operator.lineMatrix(line, tau, matrix);
        eliminate(matrix, each);
      });
      operator.multiply(-tau, field, load);
      const precondition = (plane: ComplexArray): void => factors.forEach((each, line) => substitute(each, subarray(plane, line * rows, (line + 1) * rows)));
      krylov({ multiply: (x, out) => operator.multiply(tau, x, out), precondition }, load, field, tolerance, 5000);
    };
  }

  take(length: number, field: ComplexArray, tolerance: number): void {
    this.#solve(length / 2, field, tolerance);
  }
}

function mappedStepper(problem: Problem3d, sector: Sector, grid: MappedGrid, azimuths: Azimuths, tolerance: number): PlaneStepper {
  const [{ rows, referenceWavenumber: k0 }, cells, first, recent] = [grid, cellsOf(grid), firstRange(problem), new RecentPlanes()];
  let count = azimuths.at(first);
  const azimuthOf = (line: number): number => (2 * Math.PI * line) / count;
  const bottomAt = (range: number, azimuth: number): number => bottomOf(grid, sector.column(range, azimuth));
  const stepFor = (): MappedStep => new MappedStep(new MappedOperator(grid, count, problem.column(0, 0)));
  let [step, field] = [stepFor(), complexArray(count * rows)];
  const envelope = startingEnvelope(problem, sector, k0);
  for (let line = 0; line < count; line++) {
    const bottom = bottomAt(first, azimuthOf(line));
    for (let row = 0; row < rows; row++) setElement(field, line * rows + row, scale(envelope(azimuthOf(line), (bottom * (row + 1)) / cells), Math.sqrt(bottom)));
  }
  recent.remember(field);

  /** The field at a node of a line, mirrored in the two ends. */
  const nodeOf = (plane: ComplexArray, line: number, node: number): Complex => {
    const image = node > cells ? 2 * cells - node : Math.abs(node);
    const sign = node < 0 || (node > cells && !grid.isRigid) ? -1 : 1;
    return image < 1 || image > rows ? complex(0) : scale(elementAt(plane, modulo(line, count) * rows + image - 1), sign);
  };
  let [end, length] = [first, 1];
  return {
    advance(from, to) {
      if (azimuths.at(to) > count) {
        [field, ...recent.planes] = [field, ...recent.planes].map((plane) => upsampled(plane, count, azimuths.at(to)));
        count = azimuths.at(to);
        step = stepFor();
      }
      [end, length] = [to, to - from];
      const middle = (from + to) / 2;
      step.operator.moveTo(middle, (line) => sector.column(middle, azimuthOf(line)), (line) => (bottomAt(to, azimuthOf(line)) - bottomAt(from, azimuthOf(line))) / length);
      step.take(length, field, tolerance);
      recent.remember(field);
    },
    read(range, azimuth, pressure) {
      const bottom = bottomAt(range, azimuth);
      const terms = recent.terms((end - range) / length, polar(1 / Math.sqrt(bottom * Math.max(range, 1 / k0)), k0 * range));
      problem.z.forEach((z, k) => {
        let sum = complex(0);
        if (z > bottom * (1 + 1e-9)) return;
        around((azimuth * count) / (2 * Math.PI), (line, share) => around((z * cells) / bottom, (node, weight) => {
          for (const [factor, plane] of terms) sum = add(sum, scale(multiply(factor, nodeOf(plane, line, node)), share * weight));
        }));
        setElement(pressure, k, sum);
      });
    },
  };
}

/**
 * Finite elements on a grid that follows the floor, for the narrow-angle equation (TRIPARADIM of Sturm and Fawcett 1998).
 * The seabed's layers and the absorber keep their shares of the depth, so the floor stays on a node.
 */
export function terrainFollowing3d(options: TerrainFollowing3dOptions = {}): Method3d {
  const { growing = true, residual } = record("method", options, ["growing", "residual"]);
  flag("method.growing", growing);
  if (residual !== undefined) within("method.residual", residual, 1e-15, 0.1);
  return planeMethod({
    name: "terrain-following",
    order: 2,
    weakness: "The narrow-angle equation holds only to about 15° from the radial",
    sectors: wholeCircle,
    plan(problem, sector, accuracy) {
      const [disc, column, fineness] = [discOf(problem, sector), problem.column(0, 0), Math.sqrt(accuracy / 0.06)];
      if (column.near !== "pressure-release") throw new InputError("ocean.surface", JSON.stringify(column.near), '"pressure-release" for this method');
      const [floor, isOpen] = [column.layers[0].to, column.far === "open"];
      const inWater = Math.max(4, Math.round(floor / (problem.grid.verticalStep ?? (disc.wavelength / 10) * fineness)));
      const extent = isOpen ? problem.grid.extent ?? 2 * structuredExtent(column) + 6 * disc.wavelength : structuredExtent(column);
      const cells = Math.max(inWater, Math.round((inWater * extent) / floor));
      const referenceWavenumber = problem.grid.referenceSpeed ? column.angularFrequency / problem.grid.referenceSpeed : 0.985 * disc.sourceWavenumber;
      const isRigid = column.far === "rigid";
      const absorber = isOpen ? Math.max(0.6, structuredExtent(column) / extent) : 1;
      const grid = { rows: isRigid ? cells : cells - 1, referenceWavenumber, isRigid, stretch: cells / inWater, absorber, shallowest: Math.min(floor, disc.wavelength / 3) };
      const azimuths = layAzimuths(problem, disc, accuracy, growing, 0.4);
      const { to, steps, step } = stepsTo(problem, disc.radius, 0.5 * disc.wavelength * fineness);
      const referenceSpeed = column.angularFrequency / referenceWavenumber;
      return {
        grid: { verticalStep: floor / inWater, rangeStep: step, azimuths: azimuths.most, referenceSpeed, extent: floor * grid.stretch },
        lines: azimuths.most,
        rows: grid.rows,
        bytes: 1.5 * azimuths.most * grid.rows * (8 * FACTOR_WIDTH + 12 * 16),
        to,
        steps,
        kernel: "plain",
        warnings: [...mediumWarnings(disc), ...steepRadialWarnings(problem, sector, disc, 15 * DEGREE)],
        start: () => mappedStepper(problem, sector, grid, azimuths, residual ?? accuracy / (10 * steps)),
      };
    },
  });
}
