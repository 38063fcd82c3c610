import { integer, oneOf, record, within } from "../../core/checks.js";
import type { ComplexArray } from "../../core/complex.js";
import type { Method, Problem } from "../../core/method.js";
import { fft, type FftOptions } from "../../fft/fft.js";
import { fftKernel } from "../../fft/mixed-radix.js";
import type { Rational } from "../../numerics/rational.js";
import { splitStep } from "../../pade/split-step.js";
import { type Layout, mirrorOf, type Needs } from "../fourier/layout.js";
import { lineMethod, type Setting } from "../fourier/line-method.js";
import { byLength, type Scheme } from "../fourier/line-stepper.js";
import { effectiveExcess } from "../fourier/medium.js";
import { withAbsorber } from "../fourier/screens.js";
import { spectralStep, type SpectralSolver } from "./step.js";

/** The settings of {@link spectralPade}. */
export interface SpectralPadeOptions extends FftOptions {
  /** By default `"bicgstab"`. With `"neumann"` an absorbing layer takes the place of the PML. */
  readonly solver?: SpectralSolver;
  /** The relative residual of each solve; by default chosen from the tolerance. */
  readonly residual?: number;
  /** The most iterations of one solve, past which the run fails; by default 1000. */
  readonly iterations?: number;
}

/** What any rational step on a uniform grid asks of the planner. */
export const rationalNeeds = ({ grid }: Problem): Needs => ({ pair: "wide-angle-variant", smoothing: { density: "smooth", mixing: "tanh" }, terms: grid.terms ?? 6 });

/** The approximant for each length of step (m). It damps evanescent waves where the grid holds any. */
export const approximants = ({ spacing, referenceWavenumber: k0 }: Layout, terms: number): ((length: number) => Rational) =>
  byLength((length) => splitStep({ terms, phaseStep: within("the range step", k0 * length, 1e-9, 1e6, "radians"), constraints: Math.PI / spacing > k0 ? 1 : 0 }));

function schemeOf({ layout, problem, steps }: Setting, solver: SpectralSolver, iterations: number, transform: FftOptions, given?: number): Scheme {
  const { cells, spacing, extent, referenceWavenumber, far, accuracy } = layout;
  const mirror = mirrorOf(layout);
  const hasLayer = far === "open" && solver !== "neumann";
  const depthInLayer = (point: number): number => {
    const z = spacing * Math.min(point + mirror.offset, mirror.points - point - mirror.offset);
    return hasLayer ? Math.max(0, (z - extent) / (cells * spacing - extent)) : 0;
  };
  const rationals = approximants(layout, rationalNeeds(problem).terms!);
  // The partial fractions cancel to about a hundredth of their size, and the errors of the steps add.
  const residual = given ?? Math.max(1e-11, accuracy / (100 * steps));
  let stepOf: (length: number) => (field: ComplexArray) => void;
  const scheme: Scheme = {
    keepsToBand: true,
    setMedium(medium) {
      const system = { mirror, spacing, referenceWavenumber, depthInLayer, excess: effectiveExcess(medium), solver, residual, iterations, transform };
      stepOf = byLength((length) => spectralStep(system, rationals(length)));
    },
    step: (field, from, to) => stepOf(to - from)(field),
  };
  return hasLayer ? scheme : withAbsorber(scheme, layout);
}

/** Split-step Padé with Fourier derivatives and a PML (Walsken, Ehrhardt and Petrov 2026). It has no error of splitting, and suits smooth media. */
export function spectralPade(options: SpectralPadeOptions = {}): Method {
  const { solver = "bicgstab", residual, iterations = 1000, ...transform } = record("method", options, ["solver", "residual", "iterations", "kernel", "backend"]);
  oneOf("method.solver", solver, ["bicgstab", "gmres", "neumann"]);
  integer("method.iterations", iterations, 1, 1e6);
  if (residual !== undefined) within("method.residual", residual, 1e-14, 0.1);
  fft(1, transform);
  return lineMethod({
    name: "spectral-pade",
    kernel: transform.backend ? "plain" : fftKernel(transform.kernel),
    needs: rationalNeeds,
    scheme: (setting) => schemeOf(setting, solver, iterations, transform, residual),
  });
}
