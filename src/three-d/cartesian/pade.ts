import { DEGREE } from "../../core/axis.js";
import { finite, oneOf, record } from "../../core/checks.js";
import { abs } from "../../core/complex.js";
import type { KernelChoice } from "../../numerics/kernel.js";
import { availableKernel } from "../../numerics/resolvent.js";
import { layDepths, mediumWarnings, OPERATOR_BYTES } from "../depth-lines.js";
import { firstRange, planeMethod } from "../march.js";
import type { Grid3d, Method3d, Problem3d } from "../method.js";
import { headings, type Sector } from "../sectors.js";
import { dampingStep, fitSteps, frozenStep, steepestAngle } from "../steps.js";
import { type Corridor, corridorOf, layCrossGrid, steepPathWarnings } from "./cross-grid.js";
import type { CartesianLayout } from "./plane.js";
import { directBytes, directSolver, iterativeBytes, iterativeSolver } from "./solvers.js";
import { unsplitStepper } from "./unsplit.js";

/** The setting that all Cartesian methods share. */
export interface HeadingOption {
  /** The azimuth to march along, degrees. By default the receivers are divided among marches of up to 45° each. */
  readonly heading?: number;
}

/** The settings of {@link cartesianPade}. */
export interface CartesianPadeOptions extends HeadingOption {
  /** Block elimination, or BiCGStab, whose memory grows only as the points. By default the quicker of those that fit the limit. */
  readonly solver?: "direct" | "iterative";
  /** By default `"simd"`, which falls back to `"plain"` on a host without WebAssembly SIMD. */
  readonly kernel?: KernelChoice;
}

export const sectorsTowards = (heading?: number): ((problem: Problem3d) => Sector[]) => {
  if (heading !== undefined) finite("method.heading", heading, "degrees");
  return (problem) => headings(problem, heading);
};

/** Lays the plane of a Cartesian march, and gives its part of the report. */
export function layPlane(problem: Problem3d, sector: Sector, accuracy: number): { layout: CartesianLayout; corridor: Corridor; settings: Grid3d } {
  const corridor = corridorOf(problem, sector);
  const [mesh, grid] = [layDepths(problem, corridor, corridor.length, accuracy), layCrossGrid(problem, corridor, accuracy)];
  const referenceSpeed = (2 * Math.PI * problem.frequency) / mesh.referenceWavenumber;
  const settings = { verticalStep: mesh.verticalStep, crossStep: grid.step, referenceSpeed, extent: mesh.count * mesh.verticalStep, margin: corridor.margin };
  return { layout: { problem, sector, mesh, grid }, corridor, settings };
}

/** To factor a plane costs the square of its rows for each point. At this many it takes as long as one iterative solve. */
const EVEN_ROWS = 55;

/** The default method: split-step Padé on the whole transverse plane at once, fourth order in depth and across. */
export function cartesianPade(options: CartesianPadeOptions = {}): Method3d {
  const { heading, solver, kernel = "simd" } = record("method", options, ["heading", "solver", "kernel"]);
  if (solver !== undefined) oneOf("method.solver", solver, ["direct", "iterative"]);
  oneOf("method.kernel", kernel, ["simd", "plain"]);
  return planeMethod({
    name: "pade",
    order: 4,
    sectors: sectorsTowards(heading),
    plan(problem, sector, accuracy) {
      const { layout, corridor, settings } = layPlane(problem, sector, accuracy);
      const [{ rows, referenceWavenumber: k0 }, { count: lines }] = [layout.mesh, layout.grid];
      const wave = { k0, high: corridor.largestWavenumber / k0, angle: steepestAngle(problem, corridor.obliquity, accuracy) };
      const planeBytes = (terms: number): number => lines * rows * (OPERATOR_BYTES + 192 + 16 * (terms + 3));
      const fit = (longest: number): ReturnType<typeof fitSteps> => fitSteps(problem, corridor.length, wave, Math.min(longest, frozenStep(corridor, accuracy)), accuracy);
      // The poles of a long step lie close to the spectrum, where iterations are slow.
      const [long, short] = [dampingStep(problem, sector.along, corridor.wavelength, accuracy), 1.5 * corridor.wavelength].map(fit);
      const [longTerms, shortTerms] = [long, short].map(({ approximant }) => approximant.poles.length);
      const fits = planeBytes(longTerms) + directBytes(lines, rows, longTerms) <= problem.limits.memory;
      const isQuicker = (corridor.changesAlong ? long.steps : 1) * longTerms * (rows / EVEN_ROWS) ** 2 <= short.steps * shortTerms;
      const isDirect = solver ? solver === "direct" : fits && isQuicker;
      const design = isDirect ? long : short;
      const { to, steps, band, approximant: { poles, residues } } = design;
      const angle = Math.acos(band.low / band.high);
      const tolerance = accuracy / (steps * Math.max(...residues.map((residue, i) => abs(residue) / -poles[i].im)));
      return {
        grid: { ...settings, rangeStep: (to - firstRange(problem)) / steps, terms: poles.length, angle: angle / DEGREE },
        lines,
        rows,
        bytes: planeBytes(poles.length) + (isDirect ? directBytes(lines, rows, poles.length) : iterativeBytes(lines, rows)),
        to,
        steps,
        kernel: isDirect ? availableKernel(kernel) : "plain",
        warnings: [...mediumWarnings(corridor), ...steepPathWarnings(problem, sector, corridor.wavelength, angle)],
        start: () => unsplitStepper(layout, design, (pencil, plane) =>
          isDirect ? directSolver(pencil, lines, rows, poles, kernel) : iterativeSolver(pencil, plane.lines, layout.grid, poles, tolerance)),
      };
    },
  });
}
