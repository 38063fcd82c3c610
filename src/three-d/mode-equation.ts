import { DEGREE } from "../core/axis.js";
import { integer, record } from "../core/checks.js";
import { add, type Complex, complexArray, divide, elementAt, multiply, ONE, polar, scale, setElement, subtract, ZERO } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { densityAt } from "../core/medium.js";
import { ModeSet } from "../modes/mode-set.js";
import { availableKernel, ResolventSum } from "../numerics/resolvent.js";
import type { StepDesign } from "../pade/design.js";
import { type Corridor, corridorOf, type CrossGrid, crossPencil, layCrossGrid, steepPathWarnings } from "./cartesian/cross-grid.js";
import { type HeadingOption, sectorsTowards } from "./cartesian/pade.js";
import { weightsWithin } from "./cartesian/unsplit.js";
import { around } from "./interpolation.js";
import { planeMethod, type PlaneStepper } from "./march.js";
import type { Method3d, Problem3d } from "./method.js";
import { type ModeMap, modeMap } from "./mode-map.js";
import { rayStart } from "./mode-rays.js";
import { fitSteps, frozenStep } from "./steps.js";

/** The settings of {@link modeEquation}. */
export interface ModeEquationOptions extends HeadingOption {
  /** How many of the modes that are trapped at the source to carry; by default all. */
  readonly mostModes?: number;
}

interface ModeLayout {
  readonly problem: Problem3d;
  readonly corridor: Corridor;
  readonly grid: CrossGrid;
  readonly design: StepDesign;
  readonly k0: number;
  /** Where the rays hand over to the march, m ahead. */
  readonly ahead: number;
  /** ψ/ρ at the source, for each mode. */
  readonly strengths: readonly Complex[];
  readonly modesAt: ModeMap;
}

const APERTURE = 65 * DEGREE;

function modeStepper({ problem, corridor, grid, design, k0, ahead, strengths, modesAt }: ModeLayout): PlaneStepper {
  const terms = design.approximant.poles.length;
  const marches = strengths.map(() => new ResolventSum(grid.count, terms));
  const starts = strengths.map((_, mode) => rayStart((x, y) => modesAt(x, y).wavenumber(mode), ahead, APERTURE));
  const takeUp = (along: number): void => {
    const local = Array.from({ length: grid.count }, (_, line) => modesAt(along, grid.position(line)));
    marches.forEach((march, mode) => {
      const potentials = local.map(({ wavenumber }) => scale(wavenumber(mode), 1 / k0)).map((index) => subtract(multiply(index, index), ONE));
      march.setPencil(crossPencil(grid, k0, (line) => potentials[line]));
    });
  };
  takeUp(ahead);
  marches.forEach((march, mode) => {
    march.setRational(design.approximant);
    for (let line = 0; line < grid.count; line++) if (grid.isInner(line)) setElement(march.field, line, multiply(starts[mode](grid.position(line)), polar(1, -k0 * ahead)));
  });
  let start = ahead;
  const amplitude = (mode: number, along: number, across: number): Complex => {
    if (along <= ahead) return rayStart((x, y) => modesAt(x, y).wavenumber(mode), Math.max(along, 1 / k0), APERTURE)(across);
    const [weights, sums] = [weightsWithin(design, k0, start, along, 0), complexArray(terms + 1)];
    around(grid.centre + across / grid.step, (line, share) => {
      marches[mode].accumulateTerms(line, share, 0, terms, sums, 0);
      setElement(sums, terms, add(elementAt(sums, terms), scale(elementAt(marches[mode].previous, line), share)));
    });
    // The terms already hold the step's own residues.
    return [...design.approximant.residues, ONE].reduce((sum, residue, i) => add(sum, divide(multiply(elementAt(weights, i), elementAt(sums, i)), residue)), ZERO);
  };
  return {
    advance(from, to) {
      start = from + ahead;
      if (corridor.changesAlong) takeUp(start + (to - from) / 2);
      for (const march of marches) march.apply();
    },
    read(along, across, pressure) {
      const { shape } = modesAt(along, across);
      strengths.forEach((strength, mode) => {
        const weight = multiply(strength, amplitude(mode, along, across));
        problem.z.forEach((_, k) => setElement(pressure, k, add(elementAt(pressure, k), multiply(weight, shape(mode, k)))));
      });
    },
    lead: ahead,
    release: () => marches.forEach((march) => march.release()),
  };
}

/** Adiabatic modes, each carried over the map by its own split-step Padé equation, from a ray starter. No energy passes between them. */
export function modeEquation(options: ModeEquationOptions = {}): Method3d {
  const { heading, mostModes } = record("method", options, ["heading", "mostModes"]);
  if (mostModes !== undefined) integer("method.mostModes", mostModes, 1);
  return planeMethod({
    name: "modes",
    order: 4,
    sectors: sectorsTowards(heading),
    plan(problem, sector, accuracy) {
      if (problem.given) throw new InputError("starter", "a given field", "none: the mode equation starts from rays");
      const [corridor, column] = [corridorOf(problem, sector), problem.column(0, 0)];
      const set = new ModeSet(column, { accuracy: 1e-7, limits: problem.limits, mostModes });
      if (set.count === 0) throw new InputError("frequency", `${problem.frequency} Hz, at which no mode is trapped at the source`, "a higher one, or another method");
      const strengths = set.wavenumbers.map((_, mode) => scale(set.reader(problem.source)(mode), 1 / densityAt(column, problem.source)));
      const [grid, k0] = [layCrossGrid(problem, corridor, accuracy), corridor.largestWavenumber];
      const angle = Math.acos(Math.max(0.15, (set.wavenumbers[set.count - 1].re * Math.cos(APERTURE)) / k0));
      const longest = Math.min(frozenStep(corridor, accuracy), 8 * corridor.wavelength);
      const design = fitSteps(problem, corridor.length, { k0, high: 1, angle }, longest, accuracy);
      const ahead = Math.min(4 * corridor.wavelength, corridor.margin / 2);
      const message = "Only the modes that are trapped at the source are carried, and no energy passes between them. The estimate leaves that out.";
      return {
        grid: { crossStep: grid.step, rangeStep: design.to / design.steps, terms: design.approximant.poles.length, margin: corridor.margin },
        lines: grid.count,
        rows: set.count,
        bytes: set.count * Math.max(2 ** 20, 160 * grid.count * design.nodes.length),
        to: design.to,
        steps: design.steps,
        kernel: availableKernel(),
        warnings: [{ code: "adiabatic", message }, ...steepPathWarnings({ ...problem, source: 0, z: Float64Array.of(0) }, sector, corridor.wavelength, 0.8 * APERTURE)],
        start: () => modeStepper({ problem, corridor, grid, design, k0, ahead, strengths, modesAt: modeMap(problem, sector, corridor, set.count, accuracy) }),
      };
    },
  });
}
