import { type ComplexArray, complex, complexArray, copyInto, elementAt, ONE, polar, setElement, ZERO } from "../../core/complex.js";
import { addMultiple, clear } from "../../numerics/krylov.js";
import type { Rational } from "../../numerics/rational.js";
import type { StepDesign } from "../../pade/design.js";
import type { Term } from "../depth-lines.js";
import type { PlaneStepper } from "../march.js";
import { type CartesianLayout, CartesianPlane } from "./plane.js";
import { BlockMatrix, PlanePencil } from "./plane-pencil.js";
import type { PlaneSolver } from "./solvers.js";

/**
 * The weight of each solve of a step, and then of the field before it, in the pressure some way (m) into the step.
 * The marched field is (1 + X)^power times the envelope.
 */
export function weightsWithin({ nodes, refit }: StepDesign, k0: number, start: number, along: number, power: number): ComplexArray {
  const [values, weights] = [complexArray(nodes.length), complexArray(nodes.length)];
  nodes.forEach((x, i) => setElement(values, i, polar((1 + x) ** -power, k0 * (start + (along - start) * Math.sqrt(1 + x)))));
  refit.weights(values, weights);
  return weights;
}

/**
 * The march w ← R(X)w with the whole transverse operator X, so that no cross term is lost (Lin, Collis and Duda 2012, eq. 4).
 * From a point source w is (1 + X)^¼ times the envelope, whose norm is the flux of energy.
 */
export function unsplitStepper(layout: CartesianLayout, design: StepDesign, solverFor: (pencil: PlanePencil, plane: CartesianPlane) => PlaneSolver): PlaneStepper {
  const plane = new CartesianPlane(layout);
  const { lines, field } = plane;
  const pencil = new PlanePencil(lines, layout.grid);
  const solver = solverFor(pencil, plane);
  const mass = new BlockMatrix(layout.grid.count, lines.rows);
  const load = lines.newPlane();
  /** The solves of the last step, and then the field before it. */
  const planes = design.nodes.map(() => lines.newPlane());
  const power = layout.problem.given ? 0 : 0.25;

  const refresh = (first: number): void => {
    pencil.combine(ZERO, ONE, mass);
    solver.refresh(first);
  };
  const apply = ({ constant, residues }: Rational): void => {
    mass.multiply(field, load);
    copyInto(planes[residues.length], field);
    residues.forEach((_, pole) => solver.solve(pole, load, planes[pole]));
    clear(field);
    [...residues, constant].forEach((weight, i) => addMultiple(field, weight, planes[i]));
  };
  refresh(0);
  if (power > 0) apply(design.refit.rational(design.nodes.map((x) => complex((1 + x) ** (power - 0.5)))));

  let [start, last, terms] = [0, NaN, [] as Term[]];
  return {
    advance(from, to) {
      const changed = plane.moveTo((from + to) / 2);
      if (changed < Infinity) {
        pencil.refresh(changed);
        refresh(changed);
      }
      apply(design.approximant);
      [start, last] = [from, NaN];
    },
    read(along, across, pressure) {
      if (along !== last) {
        const weights = weightsWithin(design, layout.mesh.referenceWavenumber, start, (last = along), power);
        terms = planes.map((each, i) => [elementAt(weights, i), each]);
      }
      plane.read(across, terms, pressure);
    },
    release: () => solver.release?.(),
  };
}
