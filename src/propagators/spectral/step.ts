import { add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiplyEach, ONE, polar, scale, setElement, subtract } from "../../core/complex.js";
import { fft, type FftOptions, fftWavenumbers } from "../../fft/fft.js";
import { addMultiple, biCgStab, clear, gmres, norm, notConverged } from "../../numerics/krylov.js";
import type { Rational } from "../../numerics/rational.js";
import { fieldFilter, type Mirror } from "../fourier/mirror.js";

/** How the systems of a spectral step are solved. The Neumann series needs a medium close to the reference, and takes no PML. */
export type SpectralSolver = "bicgstab" | "gmres" | "neumann";

/** The transverse operator X = n² − 1 + k₀⁻²S⁻¹∂(S⁻¹∂), and how to invert it. */
export interface SpectralSystem {
  readonly mirror: Mirror;
  /** m. */
  readonly spacing: number;
  /** k₀, 1/m. */
  readonly referenceWavenumber: number;
  /** The share of the way through the PML at each point of the line, from 0 to 1. */
  readonly depthInLayer: (point: number) => number;
  /** n² − 1 at each node. */
  readonly excess: ComplexArray;
  readonly solver: SpectralSolver;
  /** The relative residual of each solve. */
  readonly residual: number;
  readonly iterations: number;
  readonly transform?: FftOptions;
}

/** S = 1 + 5τ³·exp(iπ/4). A stronger layer reflects more on a coarse grid. */
const stretch = (share: number): Complex => add(ONE, polar(5 * share ** 3, Math.PI / 4));

/** k₀⁻²S⁻¹∂(S⁻¹∂), in place. The two derivatives are taken in turn, since S changes with z. */
function stretchedCurvature({ mirror, spacing, referenceWavenumber: k0, depthInLayer, transform }: SpectralSystem): (field: ComplexArray) => void {
  const { points, surfaceWave } = mirror;
  const [plan, slopes, shrink] = [fft(points, transform), complexArray(points), complexArray(points)];
  slopes.im.set(fftWavenumbers(points, spacing).map((p) => p / k0));
  for (let j = 0; j < points; j++) setElement(shrink, j, divide(ONE, stretch(depthInLayer(j))));
  const twice = (line: ComplexArray): void => {
    for (let derivative = 0; derivative < 2; derivative++) {
      plan.forward(line);
      multiplyEach(line, slopes);
      plan.inverse(line);
      multiplyEach(line, shrink);
    }
  };
  return (field) => mirror.through(field, twice, surfaceWave && scale(surfaceWave, -1 / k0 ** 2));
}

/** Applies a rational function of X in place, with one iterative solve for each pole (Walsken, Ehrhardt and Petrov 2026, eq. 2.2). */
export function spectralStep(system: SpectralSystem, { constant, poles, residues }: Rational): (field: ComplexArray) => void {
  const { mirror, spacing, referenceWavenumber: k0, excess, solver, residual, iterations, transform } = system;
  const size = excess.re.length;
  const [sum, solution, work] = [complexArray(size), complexArray(size), complexArray(size)];
  const curve = stretchedCurvature(system);
  const krylov = solver === "gmres" ? gmres(size) : biCgStab(size);

  const solves = poles.map((pole) => {
    const invertFree = fieldFilter(mirror, spacing, (squared) => divide(complex(-1), add(pole, scale(squared, 1 / k0 ** 2))), transform);
    const [shifted, local] = [complexArray(size), complexArray(size)];
    for (let j = 0; j < size; j++) {
      setElement(shifted, j, subtract(elementAt(excess, j), pole));
      setElement(local, j, divide(scale(pole, -1), elementAt(shifted, j)));
    }
    const equations = {
      multiply(x: ComplexArray, out: ComplexArray): void {
        copyInto(out, x);
        curve(out);
        copyInto(work, x);
        multiplyEach(work, shifted);
        addMultiple(out, ONE, work);
      },
      // The product of the inverses in a uniform medium and at a single point.
      precondition(x: ComplexArray): void {
        invertFree(x);
        multiplyEach(x, local);
      },
    };
    /** Σ (−Gε)ᵐGu, with G the inverse in the reference medium. */
    const series = (field: ComplexArray): void => {
      copyInto(work, field);
      clear(solution);
      const length = norm(field);
      let [left, term] = [length, 0];
      for (; left > residual * length && left < 1e8 * length && term < iterations; term++) {
        invertFree(work);
        addMultiple(solution, complex(term % 2 === 0 ? 1 : -1), work);
        multiplyEach(work, excess);
        left = norm(work);
      }
      if (!(left <= residual * length)) throw notConverged("The Neumann series", left / length, residual, term);
    };
    return solver === "neumann" ? series : (field: ComplexArray) => void krylov(equations, field, solution, residual, iterations);
  });

  return (field) => {
    // What breaks the end conditions is outside the range of the operator.
    mirror.through(field, () => undefined, mirror.surfaceWave && ONE);
    clear(sum);
    addMultiple(sum, constant, field);
    solves.forEach((solve, j) => {
      solve(field);
      addMultiple(sum, residues[j], solution);
    });
    copyInto(field, sum);
  };
}
