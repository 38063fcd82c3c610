import { DEGREE } from "../../core/axis.js";
import { complexNumber, flag, oneOf, record } from "../../core/checks.js";
import { type Complex, type ComplexArray, complex, complexArray, copyInto, divide, multiply, multiplyEach, polar } from "../../core/complex.js";
import type { Rational } from "../../numerics/rational.js";
import { availableKernel, ResolventSum } from "../../numerics/resolvent.js";
import { exactStep } from "../../pade/split-step.js";
import { gaussianStarter, greeneStarter } from "../../starters/analytic.js";
import { DepthLines, type DepthMesh, layDepths, mediumWarnings, OPERATOR_BYTES } from "../depth-lines.js";
import { aroundSpectral, modulo, RecentPlanes } from "../interpolation.js";
import { firstRange, planeMethod, type PlaneStepper, stepsTo } from "../march.js";
import type { Method3d, Problem3d } from "../method.js";
import { type Sector, wholeCircle } from "../sectors.js";
import { fitSteps, frozenStep, steepestAngle } from "../steps.js";
import { azimuthalFilter, type Azimuths, discOf, layAzimuths, steepRadialWarnings, upsampled } from "./ring.js";

/** The settings of {@link cylindricalPade}. */
export interface CylindricalPadeOptions {
  /** The step round the circle: the exact root for each order by `"fft"`, as by default; its `"narrow-fft"`; `"crank-nicolson"`; or `"none"`. */
  readonly coupling?: "fft" | "narrow-fft" | "crank-nicolson" | "none";
  /** The step in depth: split-step `"pade"`, as by default, or Crank–Nicolson on the `"claerbout"` or the `"narrow-angle"` equation. */
  readonly equation?: "pade" | "claerbout" | "narrow-angle";
  /** Whether the azimuths start few and double as the circle grows, as by default. */
  readonly growing?: boolean;
}

type Coupling = NonNullable<CylindricalPadeOptions["coupling"]>;

/**
 * The factor of one step of σ radians for the azimuthal order m, with `weight` = 1/(k₀²r(r + Δr)). The periodic tridiagonal
 * system of Crank–Nicolson is circulant, so the transform solves it exactly.
 */
const COUPLINGS: Readonly<Record<Exclude<Coupling, "none">, (phaseStep: number, weight: number, order: number, spacing: number) => Complex>> = {
  fft: (phaseStep, weight, order) => exactStep(phaseStep, -weight * order ** 2),
  "narrow-fft": (phaseStep, weight, order) => polar(1, (-phaseStep * weight * order ** 2) / 2),
  "crank-nicolson"(phaseStep, weight, order, spacing) {
    const x = -weight * ((2 * Math.sin((order * spacing) / 2)) / spacing) ** 2;
    return divide(complex(4 + x, phaseStep * x), complex(4 + x, -phaseStep * x));
  },
};

/** Crank–Nicolson for √(1 + X) − 1 ≈ (X/2)/(1 + bX), which is (1 + ā X)/(1 + aX) with a = b − iσ/4. */
function crankNicolsonStep(phaseStep: number, b: number): Rational {
  const a = complex(b, -phaseStep / 4);
  return { constant: divide(complex(b, phaseStep / 4), a), poles: [divide(complex(-1), a)], residues: [divide(complex(0, -phaseStep / 2), multiply(a, a))] };
}

interface CylindricalLayout {
  readonly problem: Problem3d;
  readonly sector: Sector;
  readonly mesh: DepthMesh;
  readonly azimuths: Azimuths;
  readonly coupling: Coupling;
  readonly step: Rational;
  /** What turns a point source into its envelope. */
  readonly launch?: Rational;
}

/** The envelope p·√r·exp(−ik₀r) on a cylinder. Each step is one in depth along every azimuth, and then one round the circle. */
function cylindricalStepper({ problem, sector, mesh, azimuths, coupling, step, launch }: CylindricalLayout): PlaneStepper {
  const [k0, first, recent] = [mesh.referenceWavenumber, firstRange(problem), new RecentPlanes()];
  const linesAt = (range: number, count: number): DepthLines => new DepthLines(mesh, Array.from({ length: count }, (_, i) => sector.column(range, (2 * Math.PI * i) / count)), problem.z);
  let count = azimuths.at(first);
  let [lines, filter] = [linesAt(first, count), azimuthalFilter(count)];
  let field = lines.newPlane();
  const resolvents = new ResolventSum(lines.rows, step.poles.length);
  const { given } = problem;
  if (given) {
    const pressure = (line: number, z: number): Complex => complexNumber("starter.pressure", given.pressure(...sector.position(first, (2 * Math.PI * line) / count), z));
    lines.sample(field, (line, z) => multiply(pressure(line, z), polar(Math.sqrt(first), -k0 * first)));
  } else {
    const start = lines.launch(problem, 0);
    for (let line = 0; line < count; line++) copyInto(lines.line(field, line), start.field);
    if (start.isPoint && launch) {
      resolvents.setRational(launch);
      lines.apply(resolvents, field);
    }
  }
  resolvents.setRational(step);
  recent.remember(field);

  /** Multiplies by a power of each point's mass. The step round the circle acts on p/√ρ, so that it keeps the energy. */
  const weigh = (plane: ComplexArray, isUndone: boolean): void => {
    const weights = complexArray(lines.rows);
    lines.operators.forEach(({ mass: { diagonal } }, line) => {
      for (let row = 0; row < lines.rows; row++) {
        const root = Math.sqrt(Math.abs(diagonal.re[row]) + Math.abs(diagonal.im[row]));
        weights.re[row] = isUndone ? 1 / root : root;
      }
      multiplyEach(lines.line(plane, line), weights);
    });
  };

  let [before, end, length] = [first, first, 1];
  return {
    advance(from, to) {
      if (azimuths.at(to) > count) {
        const more = azimuths.at(to);
        [field, ...recent.planes] = [field, ...recent.planes].map((plane) => upsampled(plane, count, more));
        [count, lines, filter] = [more, linesAt(before, more), azimuthalFilter(more)];
      }
      [before, end, length] = [(from + to) / 2, to, to - from];
      lines.moveTo((line) => sector.column(before, (2 * Math.PI * line) / count), field);
      lines.apply(resolvents, field);
      if (coupling !== "none" && from > 0) {
        weigh(field, false);
        filter(field, (order) => COUPLINGS[coupling](k0 * length, 1 / (k0 * k0 * from * to), order, (2 * Math.PI) / count));
        weigh(field, true);
      }
      recent.remember(field);
    },
    read(range, azimuth, pressure) {
      const terms = recent.terms((end - range) / length, polar(1 / Math.sqrt(Math.max(range, 1 / k0)), k0 * range));
      aroundSpectral((azimuth * count) / (2 * Math.PI), (line, weight) => lines.read(modulo(line, count), weight, terms, pressure));
    },
    release: () => resolvents.release(),
  };
}

/**
 * The cylindrical equation, with a step in depth and then one in azimuth (Brooke, Thomson and Ebbeson 2000).
 * `{ equation: "claerbout", coupling: "narrow-fft" }` is the scheme of Fawcett (Sturm and Fawcett 1998, eq. 2.16).
 */
export function cylindricalPade(options: CylindricalPadeOptions = {}): Method3d {
  const { coupling = "fft", equation = "pade", growing = true } = record("method", options, ["coupling", "equation", "growing"]);
  oneOf("method.coupling", coupling, ["fft", "narrow-fft", "crank-nicolson", "none"]);
  oneOf("method.equation", equation, ["pade", "claerbout", "narrow-angle"]);
  flag("method.growing", growing);
  return planeMethod({
    name: "cylindrical",
    order: 2,
    weakness: "This equation splits azimuth from depth, and drops their cross term",
    sectors: wholeCircle,
    plan(request, sector, accuracy) {
      // Crank–Nicolson damps nothing, so it needs a starter that is already narrow.
      const problem = equation === "pade" ? request : { ...request, starter: request.starter ?? (equation === "claerbout" ? greeneStarter() : gaussianStarter()) };
      const disc = discOf(problem, sector);
      const mesh = layDepths(problem, disc, disc.radius, accuracy);
      const azimuths = layAzimuths(problem, disc, accuracy, growing, coupling === "crank-nicolson" ? 0.4 : 1);
      const k0 = mesh.referenceWavenumber;
      const longest = Math.min(frozenStep(disc, accuracy), (equation === "pade" ? 1.5 : 0.5) * disc.wavelength * Math.sqrt(accuracy / 0.06));
      const angle = steepestAngle(problem, 0, accuracy);
      const design = equation === "pade" ? fitSteps(problem, disc.radius, { k0, high: disc.largestWavenumber / k0, angle }, longest, accuracy) : undefined;
      const { to, steps } = design ?? stepsTo(problem, disc.radius, longest);
      const rangeStep = (to - firstRange(problem)) / steps;
      const step = design?.approximant ?? crankNicolsonStep(k0 * rangeStep, equation === "claerbout" ? 0.25 : 0);
      const launch = design?.refit.rational(design.nodes.map((x) => complex((1 + x) ** -0.25)));
      const [referenceSpeed, extent] = [(2 * Math.PI * problem.frequency) / k0, mesh.count * mesh.verticalStep];
      return {
        grid: { verticalStep: mesh.verticalStep, rangeStep, azimuths: azimuths.most, terms: step.poles.length, referenceSpeed, extent, angle: design && angle / DEGREE },
        lines: azimuths.most,
        rows: mesh.rows,
        bytes: 1.5 * azimuths.most * mesh.rows * (OPERATOR_BYTES + 4 * 16),
        to,
        steps,
        kernel: availableKernel(),
        warnings: [...mediumWarnings(disc), ...steepRadialWarnings(problem, sector, disc, design ? angle : (equation === "claerbout" ? 35 : 15) * DEGREE)],
        start: () => cylindricalStepper({ problem, sector, mesh, azimuths, coupling, step, launch }),
      };
    },
  });
}
