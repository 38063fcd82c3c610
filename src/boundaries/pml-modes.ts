import { integer, positive, record, refuse, within } from "../core/checks.js";
import { add, type Complex, complex, divide, exp, I, multiply, ONE, scale, sqrt, subtract } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";
import { integrate } from "../numerics/quadrature.js";
import { secantRoot } from "../numerics/roots.js";
import { cosine, sine, square } from "../numerics/trigonometry.js";
import { reflectionOf, type StretchedLayer } from "./stretched.js";

/** A lossless Pekeris guide whose half-space is cut off by a matched layer. */
export interface TruncatedPekeris {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Depth of the floor, m. */
  readonly depth: number;
  /** Sound speeds of the water and of the seabed, m/s. */
  readonly soundSpeeds: readonly [number, number];
  /** The density of the seabed over that of the water. */
  readonly densityRatio: number;
  /** Depth of the top of the layer, m. */
  readonly top: number;
  /** The layer. */
  readonly layer: StretchedLayer;
}

/** What a matched layer does to one mode. An eigenvalue is κ², 1/m². A negative imaginary part means that the mode grows. */
export interface PmlMode {
  /** The eigenvalue in the open guide. */
  readonly open: Complex;
  /** The exact eigenvalue with the layer. */
  readonly exact: Complex;
  /** Its estimate to first order in the layer's reflection (Lu and Zhu 2004, equation 31). */
  readonly estimate: Complex;
  /** The open guide's eigenfunction at a depth above the layer (m), which is sin γz in the water. */
  shape(z: number): Complex;
  /** What the layer adds to it, with the eigenfunction scaled so that this is orthogonal to {@link shape}. */
  exactCorrection(z: number): Complex;
  /** The same to first order. */
  estimatedCorrection(z: number): Complex;
}

type Shape = (z: number) => Complex;

function settled(f: (z: Complex) => Complex, guess: Complex, reach: number): Complex {
  const root = secantRoot(f, guess, reach);
  if (!root) throw new NumericalError("The search for a mode did not settle near its first guess.");
  return complex(root.re, root.im);
}

/** Mode `index`, from 1, of a Pekeris guide, trapped or leaky, with and without a matched layer. */
export function pmlMode(guide: TruncatedPekeris, index: number): PmlMode {
  const { frequency, depth, soundSpeeds, densityRatio, top, layer } = record("guide", guide, ["frequency", "depth", "soundSpeeds", "densityRatio", "top", "layer"]);
  const [water, seabed] = [0, 1].map((i) => (2 * Math.PI * positive("frequency", frequency, "Hz")) / positive(`soundSpeeds[${i}]`, soundSpeeds?.[i], "m/s"));
  if (seabed >= water) refuse("soundSpeeds[1]", soundSpeeds[1], "more than the water's");
  positive("densityRatio", densityRatio);
  within("top", top, positive("depth", depth, "m"), Infinity, "m");
  const reflection = reflectionOf(layer);
  const contrast = water ** 2 - seabed ** 2;
  const inWater = (g: Complex): Complex => sqrt(add(square(g), complex(contrast)));

  // Everything is a function of g, the vertical wavenumber in the seabed, which has no branch to choose.
  const shapeOf = (g: Complex): Shape => (z) => {
    const gamma = inWater(g);
    if (z <= depth) return sine(scale(gamma, z));
    const [phase, below] = [scale(gamma, depth), scale(g, z - depth)];
    return add(multiply(sine(phase), cosine(below)), multiply(scale(multiply(gamma, cosine(phase)), densityRatio), divide(sine(below), g)));
  };
  const mismatch = (g: Complex, atTop: Complex): Complex => {
    const [gamma, echo] = [inWater(g), multiply(atTop, exp(multiply(complex(0, 2 * (top - depth)), g)))];
    const outgoing = multiply(multiply(I, g), divide(sine(scale(gamma, depth)), gamma));
    return subtract(multiply(scale(cosine(scale(gamma, depth)), densityRatio), add(ONE, echo)), multiply(outgoing, subtract(ONE, echo)));
  };
  const least = ((integer("index", index, 1, 1e6) - 0.5) * Math.PI) / depth;
  const trapped = Math.min(least + Math.PI / (4 * depth), (least + Math.sqrt(contrast)) / 2);
  const guess = sqrt(subtract(square(least ** 2 < contrast ? complex(trapped) : complex(least, -0.4 / depth)), complex(contrast)));
  const g = settled((at) => mismatch(at, complex(0)), guess, 0.5 / depth);
  const shape = shapeOf(g);
  const product = (other: Shape): Complex => {
    const over = (from: number, to: number): Complex => scale(integrate((share) =>
      multiply(shape(from + share * (to - from)), other(from + share * (to - from))), 16 + 4 * index), to - from);
    return add(over(0, depth), scale(over(depth, top), 1 / densityRatio));
  };
  const norm = product(shape);
  const f = divide(scale(norm, densityRatio), square(shape(top)));
  const shift = divide(scale(multiply(square(g), reflection(g)), 4), subtract(multiply(complex(0, 2), multiply(f, g)), ONE));
  const shifted = settled((at) => mismatch(at, reflection(at)), g, 0.1 / depth);
  const eigenvalue = (at: Complex): Complex => subtract(complex(seabed ** 2), square(at));

  const exactShape = shapeOf(shifted);
  const exactShare = divide(product(exactShape), norm);
  // The change of g is −shift/2g, and the slope of the shape in g is taken by a central difference.
  const nudge = 1e-5 / top;
  const [ahead, behind] = [nudge, -nudge].map((each) => shapeOf(add(g, complex(each))));
  const change: Shape = (z) => multiply(subtract(ahead(z), behind(z)), divide(shift, scale(g, -4 * nudge)));
  const changeShare = divide(product(change), norm);
  return {
    open: eigenvalue(g),
    exact: eigenvalue(shifted),
    estimate: add(eigenvalue(g), shift),
    shape,
    exactCorrection: (z) => subtract(divide(exactShape(z), exactShare), shape(z)),
    estimatedCorrection: (z) => subtract(change(z), multiply(changeShare, shape(z))),
  };
}
