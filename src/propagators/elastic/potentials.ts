// Water over a solid in displacement potentials, as Shang and Lee posed it.
import { evenlySpaced } from "../../core/axis.js";
import { integer, positive, record, refuse } from "../../core/checks.js";
import {
  add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiply, polar, scale, setElement, subtract,
} from "../../core/complex.js";
import { bisect } from "../../numerics/roots.js";
import { factorTridiagonal, tridiagonal } from "../../numerics/tridiagonal.js";
import { marchModelEquation } from "../crank-nicolson/model-equation.js";
import { march, type MarchPlan } from "../march.js";

/** Uniform water under a free surface, over a lossless solid half-space. */
export interface FluidOverSolid {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Depth of the floor, m. */
  readonly depth: number;
  /** Sound speed of the water, m/s. */
  readonly soundSpeed: number;
  /** Speed of compressional waves in the solid, m/s. */
  readonly compressionalSpeed: number;
  /** Speed of shear waves, m/s. It must lie between the other two. */
  readonly shearSpeed: number;
  /** The density of the solid over that of the water. */
  readonly densityRatio: number;
}

/** A trapped mode. Each potential is a function of depth (m), to be multiplied by exp(iκr). */
export interface PotentialMode {
  /** κ, 1/m. */
  readonly wavenumber: number;
  /** φ₁, in the water. */
  water(z: number): number;
  /** φ₂, in the solid. */
  compression(z: number): number;
  /** ψ₂, in the solid. */
  shear(z: number): Complex;
  /** The vertical displacement of the floor, ∂φ₂/∂z + ∂ψ₂/∂r. */
  readonly displacement: number;
}

/** The steps of a march in potentials. */
export interface PotentialGrid {
  /** The cells in the water. */
  readonly cells: number;
  /** The last range, m. */
  readonly range: number;
  /** The steps in range. */
  readonly steps: number;
}

function wavenumbersOf(guide: FluidOverSolid): number[] {
  const keys = ["frequency", "depth", "soundSpeed", "compressionalSpeed", "shearSpeed", "densityRatio"] as const;
  for (const key of keys) positive(key, record("guide", guide, keys)[key]);
  const { frequency, soundSpeed, compressionalSpeed, shearSpeed } = guide;
  if (shearSpeed <= soundSpeed || shearSpeed >= compressionalSpeed) refuse("shearSpeed", shearSpeed, `a speed between ${soundSpeed} and ${compressionalSpeed} m/s`);
  return [soundSpeed, compressionalSpeed, shearSpeed].map((speed) => (2 * Math.PI * frequency) / speed);
}

function checkGrid(grid: PotentialGrid): PotentialGrid {
  const { cells, range, steps } = record("grid", grid, ["cells", "range", "steps"]);
  return { cells: integer("grid.cells", cells, 3, 1e6), range: positive("grid.range", range, "m"), steps: integer("grid.steps", steps, 2, 1e7) };
}

/** The modes that are faster than sound in the water, by falling κ (Ewing, Jardetzky and Press 1957). The interface wave is not among them. */
export function potentialModes(guide: FluidOverSolid): PotentialMode[] {
  const [k0, kp, ks] = wavenumbersOf(guide);
  const { depth, densityRatio } = guide;
  const parts = (xi: number): number[] => [k0 ** 2 - xi ** 2, Math.sqrt(k0 ** 2 - xi ** 2 - kp ** 2), Math.sqrt(Math.max(0, k0 ** 2 - xi ** 2 - ks ** 2))];
  const isPositive = (xi: number): boolean => {
    const [squared, eta, zeta] = parts(xi);
    return (ks ** 4 * eta * Math.sin(xi * depth)) / (xi * densityRatio) > (4 * squared * eta * zeta - (2 * squared - ks ** 2) ** 2) * Math.cos(xi * depth);
  };
  const steepest = Math.sqrt(k0 ** 2 - ks ** 2);
  const samples = evenlySpaced(1e-6 * steepest, steepest, integer("depth in samples", Math.ceil(100 + 20 * steepest * depth), 1, 1e7));
  return samples.flatMap((to, i): PotentialMode[] => {
    if (i === 0 || isPositive(to) === isPositive(samples[i - 1])) return [];
    const xi = bisect((at) => isPositive(at) === isPositive(to), to, samples[i - 1], 60);
    const [squared, eta, zeta] = parts(xi);
    const [wavenumber, displacement] = [Math.sqrt(squared), xi * Math.cos(xi * depth)];
    return [{
      wavenumber,
      displacement,
      water: (z) => Math.sin(xi * z),
      compression: (z) => ((displacement * (2 * squared - ks ** 2)) / (eta * ks ** 2)) * Math.exp(-eta * (z - depth)),
      shear: (z) => complex(0, ((-2 * wavenumber * displacement) / ks ** 2) * Math.exp(-zeta * (z - depth))),
    }];
  });
}

/**
 * The narrow-angle march in the water alone, driven by the solid's motion. `displacement` gives that of the floor at a
 * range (m), without the carrier exp(ik₀r). The result is the envelope of φ₁ at every node, at the last range.
 */
export function drivenFluidMarch(guide: FluidOverSolid, grid: PotentialGrid, start: (z: number) => Complex | number, displacement: (range: number) =>
  Complex): ComplexArray {
  const [[k0], { cells, range, steps }] = [wavenumbersOf(guide), checkGrid(grid)];
  const operator = { nodes: evenlySpaced(0, guide.depth, cells + 1), diffusion: k0 ** -2, potential: (): number => 0, robinValue: displacement };
  return marchModelEquation(operator, { denominator: 0, rates: [0, k0 / 2] }, evenlySpaced(0, range, steps + 1), start).field;
}

/** Returns a Crank–Nicolson step of ∂A/∂r = (i/2k)∂²A/∂z², given the new value at node 0. The last node is held at zero. */
function dirichletStep(cells: number, rate: number): (field: ComplexArray, atInterface: Complex) => void {
  const matrix = tridiagonal(cells - 1);
  matrix.diagonal.re.fill(1);
  matrix.diagonal.im.fill(2 * rate);
  matrix.lower.im.fill(-rate, 1);
  matrix.upper.im.fill(-rate, 0, -1);
  const [solve, load] = [factorTridiagonal(matrix), complexArray(cells - 1)];
  return (field, atInterface) => {
    for (let j = 1; j < cells; j++) setElement(load, j - 1, add(elementAt(field, j), multiply(complex(0, rate), secondDifference(field, j))));
    setElement(load, 0, add(elementAt(load, 0), multiply(complex(0, rate), atInterface)));
    solve(load);
    copyInto(field, load, 1);
    setElement(field, 0, atInterface);
  };
}

const secondDifference = (field: ComplexArray, j: number): Complex => subtract(add(elementAt(field, j - 1), elementAt(field, j + 1)), scale(elementAt(field, j), 2));

/** A sum of complex values, each times a real weight. */
const weighted = (...terms: [number, Complex][]): Complex => terms.reduce((sum, [weight, value]) => add(sum, scale(value, weight)), complex(0));
const timesI = ({ re, im }: Complex): Complex => complex(-im, re);

/**
 * Shang and Lee's coupled scheme, of historical interest only: **it is unstable on every grid**, and stops with a
 * NumericalError within some hundreds of metres. Started from a mode, it returns the envelope of φ₁ at every node of the water.
 */
export function historicalCoupledMarch(guide: FluidOverSolid, grid: PotentialGrid, mode: PotentialMode): ComplexArray {
  const [wavenumbers, { cells, range, steps }] = [wavenumbersOf(guide), checkGrid(grid)];
  const [k0, kp, ks] = wavenumbers;
  const [h, step] = [guide.depth / cells, range / steps];
  // Each medium's nodes count away from the interface. Moduli are in units of the water's ρω².
  const [water, compression, shear] = [cells, 4 * cells, 4 * cells].map((count) => complexArray(count + 1));
  for (let j = 0; j < 4 * cells; j++) {
    if (j < cells) water.re[j] = mode.water(guide.depth - j * h);
    compression.re[j] = mode.compression(guide.depth + j * h);
    setElement(shear, j, mode.shear(guide.depth + j * h));
  }
  const fields = [water, compression, shear];
  const solvers = fields.map(({ re }, i) => dirichletStep(re.length - 1, step / (4 * wavenumbers[i] * h * h)));
  const mu = guide.densityRatio / ks ** 2;
  const lambda = guide.densityRatio / kp ** 2 - 2 * mu;
  const advance = (from: number): void => {
    const carriers = wavenumbers.map((k) => polar(1, (k - k0) * from));
    const [[a1, a1z], [a2, a2z, a2zz], [b2, b2z, b2zz]] = fields.map((field, i) =>
      [elementAt(field, 0), scale(subtract(elementAt(field, 1), elementAt(field, 0)), 1 / h), scale(secondDifference(field, 1), h ** -2)].map((each) =>
        multiply(each, carriers[i])));
    // The two conditions on stress, differenced forward in range, are two equations for ∂A₂/∂r and ∂B₂/∂r.
    const normal = weighted([-1, a1], [-lambda - 2 * mu, a2zz], [lambda * kp ** 2, a2], [-mu / (ks * h), timesI(b2zz)], [-2 * mu * ks, timesI(b2z)]);
    const tangential = weighted([1, b2zz], [ks ** 2, b2], [-1 / (kp * h), timesI(a2zz)], [-2 * kp, timesI(a2z)]);
    const determinant = -4 * lambda * kp * ks - (4 * mu) / (h * h);
    const a2r = weighted([(2 * ks) / determinant, timesI(normal)], [(2 * mu) / (h * determinant), tangential]);
    const b2r = weighted([(2 * lambda * kp) / determinant, timesI(tangential)], [2 / (h * determinant), normal]);
    const a1r = scale(timesI(weighted([1, a2z], [1, b2r], [ks, timesI(b2)], [1, a1z])), 1 / (k0 * h));
    [a1r, a2r, b2r].forEach((rate, i) => solvers[i](fields[i], add(elementAt(fields[i], 0), scale(divide(rate, carriers[i]), step))));
  };
  const plan: MarchPlan = {
    grid: {},
    points: 9 * cells,
    stages: [{ from: 0, to: range, steps }],
    kernel: "plain",
    warnings: [],
    causeOfGrowth: "the coupled scheme of Shang and Lee is unstable on every grid. pressureField has a stable elastic equation",
    start: () => ({ advance, read: (_, into) => copyInto(into, water) }),
  };
  Array.from(march(plan, Float64Array.from(evenlySpaced(0, range, steps + 1).slice(1)), new Float64Array(cells + 1)));
  return { re: water.re.toReversed(), im: water.im.toReversed() };
}
