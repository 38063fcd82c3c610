import { oneOf, positive, refuse, within } from "../../core/checks.js";
import { brief } from "../../core/errors.js";
import { enforce, type Limits } from "../../core/limits.js";
import { fastLength } from "../../fft/fft.js";
import { lagrangeWeights } from "../../numerics/lagrange.js";
import { readSpan, type Span } from "../run.js";

/** What closes one side of the domain. */
export type Side = "periodic" | "rigid" | "pressure-release" | "absorbing";

/** The domain along one direction across the march. */
export interface CrossSpan extends Span {
  /** One kind for both sides, or [at `from`, at `to`]; by default `"absorbing"`. */
  readonly sides?: Side | readonly [Side, Side];
  /** The thickness of each absorbing layer, which lies inside the span, m; by default a sixth of the span. */
  readonly layer?: number;
}

/** A transverse axis. Walls are mirrors, so the field continues as a periodic one of `period` nodes. */
export interface CrossAxis {
  readonly positions: Float64Array;
  readonly step: number;
  readonly period: number;
  readonly wraps: boolean;
  /** The absorbing layers' loss at each node, Np/m. */
  readonly loss: Float64Array;
  /** The node that stands for any index, and the sign of its value there. */
  image(index: number): [node: number, sign: number];
  /** The nodes and weights that give the field at a position. */
  reader(field: string, position: number): [node: number, weight: number][];
}

function absentAxis(name: string): CrossAxis {
  const reader: CrossAxis["reader"] = (field, position) => (position === 0 ? [[0, 1]] : refuse(field, position, `0, since there is no domain.${name}`));
  return { positions: Float64Array.of(0), step: 1, period: 1, wraps: true, loss: Float64Array.of(0), image: () => [0, 1], reader };
}

export function crossAxis(name: string, span: CrossSpan | undefined, givenStep: number | undefined, defaultStep: number, limits: Limits): CrossAxis {
  if (span === undefined) return absentAxis(name);
  const field = `domain.${name}`;
  const { from, to } = readSpan(field, span, "sides", "layer");
  const { sides = "absorbing", layer = (to - from) / 6 } = span;
  const [low, high] = [0, 1].map((i) => oneOf(`${field}.sides`, Array.isArray(sides) ? sides[i] : sides, ["periodic", "rigid", "pressure-release", "absorbing"]));
  if ((low === "periodic") !== (high === "periodic")) refuse(`${field}.sides`, `${low} and ${high}`, "both periodic, or neither");
  within(`${field}.layer`, positive(`${field}.layer`, layer, "m"), 0, (to - from) / (low === high ? 2 : 1), "m");
  enforce(limits, "points", (to - from) / (givenStep ?? defaultStep), `points of ${field}`);
  const cells = givenStep ? Math.max(4, Math.round((to - from) / givenStep)) : fastLength(Math.max(32, (to - from) / defaultStep));
  const step = (to - from) / cells;
  // Behind a layer any wall will do, so it takes the kind of the one opposite.
  const signs: Record<string, number> = { rigid: 1, "pressure-release": -1 };
  const [lowSign, highSign] = [signs[low] ?? signs[high] ?? 0, signs[high] ?? signs[low] ?? 0];
  const positions = new Float64Array(lowSign ? cells + 1 : cells).map((_, j) => from + j * step);
  const [inner, outer] = [low === "absorbing" ? from + layer : from, high === "absorbing" ? to - layer : to];
  const image = (index: number): [number, number] => {
    if (!lowSign) return [((index % cells) + cells) % cells, 1];
    if (index >= 0 && index <= cells) return [index, (index === 0 && lowSign < 0) || (index === cells && highSign < 0) ? 0 : 1];
    const [node, sign] = image(index < 0 ? -index : 2 * cells - index);
    return [node, sign * (index < 0 ? lowSign : highSign)];
  };
  return {
    positions,
    step,
    period: cells * (!lowSign ? 1 : lowSign === highSign ? 2 : 4),
    wraps: low === "periodic",
    loss: positions.map((position) => (21 * Math.max(0, inner - position, position - outer) ** 2) / layer ** 3), // Luquet et al. (2019), Eqs. 39 and 40.
    image,
    reader(where, position) {
      if (position < inner - 1e-9 * step || position > outer + 1e-9 * step) refuse(where, position, `${brief(inner)} to ${brief(outer)} m, the part of ${field} outside its absorbing layers`);
      const first = Math.floor((position - from) / step) - 2;
      const terms = Array.from(lagrangeWeights((position - from) / step - first, 6), (weight, n): [number, number] => [image(first + n)[0], image(first + n)[1] * weight]);
      return terms.filter(([, weight]) => Math.abs(weight) > 1e-12);
    },
  };
}
