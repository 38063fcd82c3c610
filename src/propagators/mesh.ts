import { resolveBoundaries } from "../boundaries/resolve.js";
import { evenlySpaced, quantile } from "../core/axis.js";
import { brief, InputError } from "../core/errors.js";
import { enforce } from "../core/limits.js";
import { structuredExtent } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import type { Mesh } from "../operators/cut-cell.js";
import { nonLocalOf } from "../operators/exterior.js";
import { WIDTH } from "../operators/stencil.js";
import { starterReach } from "./starter-reach.js";
import type { Survey } from "./survey.js";

/**
 * The error of a wave's horizontal wavenumber κ on the cut-cell grid, divided by h⁴. It vanishes to second order
 * at κ = k₀, so the reference speed is best placed amid the waves that carry the energy.
 */
export function dispersion(wavenumber: number, verticalSquared: number, k0: number): number {
  const offset = wavenumber ** 2 - k0 ** 2;
  return (offset ** 2 * Math.abs(verticalSquared / 180 + offset / 720)) / (2 * wavenumber);
}

/** The reference wavenumber that errs least, and its root-mean-square error of phase at the receivers, over h⁴. */
function bestReference(problem: Problem, survey: Survey, accuracy: number): { k0: number; phaseError: number } {
  const groups = [0.3, 0.7].map((share) => {
    const range = Math.max(quantile(problem.ranges, share), survey.wavelength);
    return { range, spectra: survey.spectra(range), smallest: survey.smallestWavenumber(0, range, range, accuracy) };
  });
  const phaseError = (k0: number): number => {
    const errors = groups.map(({ range, spectra, smallest }) => {
      let sum = 0;
      for (const { rays, power } of spectra) {
        for (let i = 0; i < rays.length && rays[i].wavenumber >= smallest; i++) {
          if (power[i] > 0) sum += power[i] * dispersion(rays[i].wavenumber, rays[i].verticalSquared, k0) ** 2;
        }
      }
      return range * Math.sqrt(sum / spectra.length);
    });
    return Math.max(...errors);
  };
  const { referenceSpeed } = problem.grid;
  // The flattest waves outlast the rest and decide the furthest receivers, so k₀ stays in the upper part of the band.
  const flattest = groups[1].spectra[0].rays[0].wavenumber;
  const candidates = referenceSpeed
    ? [problem.guide.column(0).angularFrequency / referenceSpeed]
    : evenlySpaced(flattest, 0.6 * flattest + 0.4 * Math.min(groups[1].smallest, flattest), 6);
  return candidates.map((k0) => ({ k0, phaseError: phaseError(k0) })).reduce((a, b) => (b.phaseError < a.phaseError ? b : a));
}

/** Lays a grid of about the given step (m) over the medium, the source and the receivers, and checks its size. */
export function layMesh(problem: Problem, survey: Survey, accuracy: number, k0: number, step: number): Mesh {
  const { grid, guide, limits } = problem;
  const { path, reach, range } = survey;
  const column = guide.column(0);
  const { near, far } = resolveBoundaries(problem.boundaries, column);
  const structure = grid.extent ?? path.extent;
  const isFlush = !far.open || nonLocalOf(far)?.replacesSeabed === true;
  if (reach > structure * (1 + 1e-12) && (grid.extent !== undefined || isFlush)) {
    const field = reach === problem.source ? "source" : "receivers";
    throw new InputError(field, `a position at ${brief(reach, 7)} m`, `one within the ${brief(structure, 7)} m at which the grid is closed`);
  }
  const isLevel = (at: number): boolean => structuredExtent(guide.column(at)) >= path.extent * (1 - 1e-9);
  if (column.far !== "open" && !far.open && !path.stretches.every(({ from, to }) => isLevel(from) && isLevel(to))) {
    throw new InputError("seabed", "a perfect reflector that slopes", "a level one, or a half-space of great contrast in its place");
  }

  // A closed end must fall on a node. Before an open one the floor at the source does, which spares a level guide its cut cell.
  const isClosed = isFlush || grid.extent !== undefined;
  const anchor = isClosed ? structure : grid.verticalStep === undefined ? column.layers[0].to : 0;
  const cells = Math.max(isClosed ? WIDTH : 1, Math.ceil((anchor / step) * (1 - 1e-12)));
  const verticalStep = isClosed || anchor > step ? anchor / cells : step;
  // A non-local boundary takes the field outside it to start from zero, so it keeps clear of the starter.
  const clearance = nonLocalOf(far) ? problem.source + 5 * survey.wavelength : 0;
  const edge = Math.max(structure, reach, clearance);
  const count = isClosed ? cells : Math.max(WIDTH, Math.ceil(Math.max(edge, starterReach(problem, edge, survey.wavelength, accuracy)) / verticalStep) + WIDTH / 2);
  enforce(limits, "points", count, "grid points");
  return { verticalStep, count, referenceWavenumber: k0, near, far, largestWavenumber: path.largestWavenumber, range, accuracy };
}

/** The coarsest cut-cell grid that is expected to meet a relative error. */
export function planMesh(problem: Problem, survey: Survey, accuracy: number): Mesh {
  const { k0, phaseError } = bestReference(problem, survey, accuracy);
  const wavelength = Math.min(survey.wavelength, (2 * Math.PI) / k0);
  const fixed = problem.grid.verticalStep;
  if (fixed !== undefined && fixed > wavelength / 2) {
    throw new InputError("grid.verticalStep", `${brief(fixed)} m`, `at most half the shortest wavelength, which is ${brief(wavelength)} m`);
  }
  // Errors at interfaces and receivers do not grow with range, and set a least number of points instead.
  const local = Math.min(wavelength / 4, Math.max(survey.path.extent, wavelength / 100) / 8) * Math.min(1.3, (accuracy / 0.02) ** 0.25);
  return layMesh(problem, survey, accuracy, k0, fixed ?? Math.min(local, (accuracy / phaseError) ** 0.25));
}
