import { DEGREE } from "../../core/axis.js";
import { flag, integer, positive, record, within } from "../../core/checks.js";
import { type ComplexArray, complex, complexArray, copyInto, elementAt, multiplyEach, ONE, polar, setElement, subtract } from "../../core/complex.js";
import { brief, NumericalError } from "../../core/errors.js";
import { fastLength, fft, fftWavenumbers } from "../../fft/fft.js";
import { addMultiple, clear, norm } from "../../numerics/krylov.js";
import { evaluateRational, type Rational } from "../../numerics/rational.js";
import { availableKernel, ResolventSum } from "../../numerics/resolvent.js";
import { splitStep } from "../../pade/split-step.js";
import { rotatedSquareRoot } from "../../pade/square-root.js";
import { mediumWarnings, OPERATOR_BYTES } from "../depth-lines.js";
import { RecentPlanes, taper } from "../interpolation.js";
import { planeMethod, type PlaneStepper, stepsTo } from "../march.js";
import type { Method3d } from "../method.js";
import { alongRows } from "../rows.js";
import { fitSteps, frozenStep } from "../steps.js";
import { crossPencil, steepPathWarnings } from "./cross-grid.js";
import { type HeadingOption, layPlane, sectorsTowards } from "./pade.js";
import { type CartesianLayout, CartesianPlane } from "./plane.js";

/** The settings of {@link alternatingPade}. */
export interface AlternatingPadeOptions extends HeadingOption {
  /** Whether the series of cross terms is summed, as by default. */
  readonly crossTerms?: boolean;
  /** The size, relative to the field, of the last term of that series; by default a hundredth of the error aimed at. */
  readonly seriesTolerance?: number;
  /** A series that has not converged after this many terms is an error; by default 12. */
  readonly mostSeriesTerms?: number;
  /** The corrections keep only waves whose wavenumber across is under this multiple of k₀; by default 1. False keeps all. */
  readonly filter?: number | false;
}

type Operator = (plane: ComplexArray) => void;

/** A plane's two directions, each able to apply a rational function of its own operator. */
class Directions {
  readonly #layout: CartesianLayout;
  readonly #plane: CartesianPlane;
  readonly #held: ResolventSum[] = [];
  /** √ of each point's mass. Y acts on the field times this, p/√ρ, so that both directions keep the same energy. */
  readonly #scales: readonly [ComplexArray, ComplexArray];

  constructor(layout: CartesianLayout, plane: CartesianPlane) {
    [this.#layout, this.#plane] = [layout, plane];
    this.#scales = [plane.lines.newPlane(), plane.lines.newPlane()];
    this.refresh();
  }

  refresh(): void {
    const [{ operators, rows }, [forth, back]] = [this.#plane.lines, this.#scales];
    operators.forEach(({ mass }, line) => {
      for (let row = 0, at = line * rows; row < rows; row++, at++) back.re[at] = 1 / (forth.re[at] = Math.sqrt(Math.hypot(mass.diagonal.re[row], mass.diagonal.im[row])));
    });
  }

  #resolvents(size: number, rational: Rational): ResolventSum {
    this.#held.push(new ResolventSum(size, rational.poles.length));
    this.#held.at(-1)!.setRational(rational);
    return this.#held.at(-1)!;
  }

  down(rational: Rational): Operator {
    const resolvents = this.#resolvents(this.#plane.lines.rows, rational);
    return (plane) => this.#plane.lines.apply(resolvents, plane);
  }

  #eachRow(row: ComplexArray, change: () => void): Operator {
    return (plane) => {
      multiplyEach(plane, this.#scales[0]);
      alongRows(plane, row, change);
      multiplyEach(plane, this.#scales[1]);
    };
  }

  across(rational: Rational): Operator {
    const { grid, mesh } = this.#layout;
    const resolvents = this.#resolvents(grid.count, rational);
    resolvents.setPencil(crossPencil(grid, mesh.referenceWavenumber));
    return this.#eachRow(resolvents.field, () => resolvents.apply());
  }

  /** Multiplies each wave across by a function of its wavenumber over k₀, and clears the matched layers. */
  spectral(gain: (wavenumber: number) => number): Operator {
    const { grid, mesh } = this.#layout;
    const plan = fft(fastLength(grid.count));
    const [row, padded, gains] = [complexArray(grid.count), complexArray(plan.length), complexArray(plan.length)];
    gains.re.set(fftWavenumbers(plan.length, grid.step).map((q) => gain(Math.abs(q) / mesh.referenceWavenumber)));
    const inner = { re: row.re.map((_, line) => (grid.isInner(line) ? 1 : 0)), im: new Float64Array(grid.count) };
    return this.#eachRow(row, () => {
      clear(padded);
      copyInto(padded, row);
      multiplyEach(padded, inner, grid.count);
      plan.forward(padded);
      multiplyEach(padded, gains);
      plan.inverse(padded);
      for (let line = 0; line < grid.count; line++) setElement(row, line, elementAt(padded, line));
      multiplyEach(row, inner);
    });
  }

  release(): void {
    for (const resolvents of this.#held) resolvents.release();
  }
}

/** √(1 + X) − 1 by three rotated terms, made to vanish at X = 0. */
function rootLessOne(): Rational {
  const root = rotatedSquareRoot(3, 45);
  return { ...root, constant: subtract(root.constant, evaluateRational(root, 0)) };
}

/** Applies exp(−iσ(AB + BA)/2) by its series (Lin, Collis and Duda 2012, eq. 10), where A = √(1 + Y) − 1 and B = √(1 + Z) − 1. */
function crossTermSeries(size: number, [a, b]: readonly Operator[], phaseStep: number, tolerance: number, most: number, filter?: Operator): Operator {
  const [term, first, second] = [0, 1, 2].map(() => complexArray(size));
  return (field) => {
    const length = norm(field);
    copyInto(term, field);
    for (let order = 1; norm(term) > tolerance * length; order++) {
      if (order > most) {
        const left = brief(norm(term) / length, 2);
        throw new NumericalError(`The series of cross terms diverges: its term ${most} is ${left} of the field. Shorten grid.rangeStep, or use cartesianPade().`);
      }
      copyInto(first, term);
      copyInto(second, term);
      [a, b].forEach((operator) => operator(first));
      [b, a].forEach((operator) => operator(second));
      addMultiple(first, ONE, second);
      clear(term);
      addMultiple(term, complex(0, -phaseStep / (2 * order)), first);
      filter?.(term);
      addMultiple(field, ONE, term);
    }
  };
}

const STARTER_ANGLE = 55 * DEGREE;

/** Split-step Padé by alternating directions (Lin, Collis and Duda 2012): every solve is tridiagonal, and a series restores the cross terms. */
export function alternatingPade(options: AlternatingPadeOptions = {}): Method3d {
  const { heading, crossTerms = true, seriesTolerance, mostSeriesTerms = 12, filter = 1 } = record("method", options, ["heading", "crossTerms", "seriesTolerance", "mostSeriesTerms", "filter"]);
  flag("method.crossTerms", crossTerms);
  integer("method.mostSeriesTerms", mostSeriesTerms, 1, 100);
  if (seriesTolerance !== undefined) within("method.seriesTolerance", seriesTolerance, 1e-14, 0.1);
  if (filter !== false) positive("method.filter", filter);

  function stepperOf(layout: CartesianLayout, step: number, terms: number, high: number, accuracy: number): PlaneStepper {
    const { problem, mesh } = layout;
    const [k0, plane, recent] = [mesh.referenceWavenumber, new CartesianPlane(layout), new RecentPlanes()];
    const { field } = plane;
    const directions = new Directions(layout, plane);
    if (!problem.given) {
      // A point source's 1/√(1 + Y + Z) is taken as a product. A fitted step back and forth damps what is steep in depth.
      const { nodes, refit, approximant } = fitSteps({ ...problem, grid: { rangeStep: 8 / k0, terms: 4 } }, 8 / k0, { k0, high, angle: STARTER_ANGLE }, Infinity, 0.1);
      directions.down(refit.rational(nodes.map((x) => polar((1 + x) ** -0.5, -8 * (Math.sqrt(1 + x) - 1)))))(field);
      directions.down(approximant)(field);
      directions.spectral((q) => taper(q, 0.7, 0.9) / Math.sqrt(Math.max(0.1, 1 - q * q)))(field);
    }
    const exponential = splitStep({ terms, phaseStep: k0 * step });
    const operators = [directions.down(exponential), directions.across(exponential)];
    const roots = crossTerms ? [directions.across(rootLessOne()), directions.down(rootLessOne())] : [];
    const smooth = filter === false ? undefined : directions.spectral((q) => taper(q, 0.7 * filter, filter));
    if (crossTerms) operators.splice(1, 0, crossTermSeries(field.re.length, roots, k0 * step, seriesTolerance ?? accuracy / 100, mostSeriesTerms, smooth));
    let end = 0;
    recent.remember(field);
    return {
      advance(from, to) {
        if (plane.moveTo((from + to) / 2) < Infinity) directions.refresh();
        for (const operator of operators) operator(field);
        // Taking the directions in the opposite order next time makes two steps symmetric, and so of second order.
        operators.reverse();
        recent.remember(field);
        end = to;
      },
      read: (along, across, pressure) => plane.read(across, recent.terms((end - along) / step, polar(1, k0 * along)), pressure),
      release: () => directions.release(),
    };
  }

  return planeMethod({
    name: crossTerms ? "adi" : "adi without cross terms",
    order: 2,
    weakness: crossTerms ? undefined : "Without its cross terms this equation holds only to 11° in both directions at once",
    sectors: sectorsTowards(heading),
    plan(problem, sector, accuracy) {
      const { layout, corridor, settings } = layPlane(problem, sector, accuracy);
      const [{ rows, referenceWavenumber }, { count: lines }, { terms = 4 }] = [layout.mesh, layout.grid, problem.grid];
      const { to, steps, step } = stepsTo(problem, corridor.length, Math.min(frozenStep(corridor, accuracy), 0.4 * corridor.wavelength * Math.sqrt(accuracy / 0.06)));
      return {
        grid: { ...settings, rangeStep: step, terms },
        lines,
        rows,
        bytes: lines * rows * (OPERATOR_BYTES + 9 * 16),
        to,
        steps,
        kernel: availableKernel(),
        warnings: [...mediumWarnings(corridor), ...steepPathWarnings(problem, sector, corridor.wavelength, 45 * DEGREE)],
        start: () => stepperOf(layout, step, terms, corridor.largestWavenumber / referenceWavenumber, accuracy),
      };
    },
  });
}
