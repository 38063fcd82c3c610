import { type ComplexArray, complexArray } from "../core/complex.js";
import { densityAt, type Environment, layerAt, type Vertical, wavenumberAt } from "../core/medium.js";
import { type FieldOptions, readRequest } from "./options.js";
import { pressureField } from "./pressure-field.js";
import { fieldOf, type PressureField } from "./result.js";

/** A field with its particle velocity, in m/s for a source of 1 Pa at 1 m. The reports give the error of the pressure. */
export interface VelocityField<V extends Vertical = "depth"> {
  /** The pressure. */
  readonly pressure: PressureField<V>;
  /** The velocity away from the source. */
  readonly radial: PressureField<V>;
  /** The velocity towards rising depth or height. */
  readonly vertical: PressureField<V>;
}

/** Differences are taken over this phase (radians), and so err by a sixth of its square. */
const PHASE_GAP = 0.02;

/** Three positions `gap` apart, one of which is the receiver's own, and the weights of the slope there. */
interface Triple {
  readonly positions: number[];
  readonly own: number;
  readonly weights: number[];
}

function tripleAt(position: number, gap: number, from: number, to: number): Triple {
  const own = position - gap <= from ? 0 : position + gap > to ? 2 : 1;
  const weights = [[-1.5, 2, -0.5], [-0.5, 0, 0.5], [0.5, -2, 1.5]][own].map((weight) => weight / gap);
  return { own, weights, positions: [0, 1, 2].map((i) => position + (i - own) * gap) };
}

/**
 * The particle velocity ∇p/(iωρ), by any method. The gradient is differenced between receivers 1/300 of a wavelength apart,
 * which stay on one side of any interface at the source's range. So the run has nine times the outputs of `pressureField`.
 *
 * @example
 * ```ts
 * const { pressure, radial, vertical } = particleVelocity(sea, { frequency: 100, source: { depth: 36 }, receivers: { ranges: [1000], depths: [46] } });
 * ```
 */
export function particleVelocity<V extends Vertical>(environment: Environment<V>, options: FieldOptions<NoInfer<V>>): VelocityField<V> {
  const { problem, ranges, z } = readRequest(environment, options, true);
  const start = problem.guide.column(0);
  const gap = PHASE_GAP / wavenumberAt(start, problem.source).re;
  const along = Array.from(ranges, (range) => tripleAt(range, gap, 0, Infinity));
  const across = Array.from(z, (each) => tripleAt(each, gap, layerAt(start, each).from, layerAt(start, each).to));
  const receivers = { ranges: along.flatMap(({ positions }) => positions), [`${environment.vertical}s`]: across.flatMap(({ positions }) => positions) };
  const dense = pressureField(environment, { ...options, receivers } as FieldOptions<V>);
  const [pressure, radial, vertical] = [0, 1, 2].map(() => complexArray(ranges.length * z.length));
  along.forEach((row, i) => {
    const column = problem.guide.column(ranges[i]);
    across.forEach((line, j) => {
      const at = i * z.length + j;
      const mobility = 1 / (column.angularFrequency * densityAt(column, z[j]));
      const addSlope = (velocity: ComplexArray, weight: number, rangeIndex: number, zIndex: number): void => {
        const { re, im } = dense.get(3 * i + rangeIndex, 3 * j + zIndex);
        velocity.re[at] += weight * mobility * im;
        velocity.im[at] -= weight * mobility * re;
      };
      ({ re: pressure.re[at], im: pressure.im[at] } = dense.get(3 * i + row.own, 3 * j + line.own));
      row.weights.forEach((weight, n) => addSlope(radial, weight, n, line.own));
      line.weights.forEach((weight, n) => addSlope(vertical, weight, row.own, n));
    });
  });
  const about = { vertical: environment.vertical, frequency: options.frequency, source: problem.source, ranges, z, report: dense.report };
  return { pressure: fieldOf(about, pressure), radial: fieldOf(about, radial), vertical: fieldOf(about, vertical) };
}
