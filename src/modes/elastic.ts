// Waves exp(ikx) in a solid. The motion is four numbers: ω²u/(ik), σ_zz, ω²w and σ_xz/(ik), for displacements u along x and w along z.
// The first two, x, and the last two, y, obey x′ = Py and y′ = Qx, where only k² appears. In a fluid, p = −σ_zz and v = ω²w.
import { add, type Complex, complex, divide, exp, multiply, ONE, scale, sqrt, subtract } from "../core/complex.js";
import { DECIBELS_PER_LOSS_TANGENT, type Material, wavenumberOf } from "../core/medium.js";
import { decayRate, type Direction, type Trial } from "./wave.js";

export type Motion = [along: Complex, normalStress: Complex, across: Complex, shearStress: Complex];
type Pair = [Complex, Complex];
type Square = [Complex, Complex, Complex, Complex];

/** A solid at one z. */
export interface Solid {
  readonly density: number;
  /** Squared wavenumbers of compressional and shear waves, 1/m². */
  readonly compression: Complex;
  readonly shear: Complex;
}

/** The least shear speed (m/s). It stands in where a graded layer starts from none. */
const SLOWEST_SHEAR = 1;

export function solidAt(material: Material, angularFrequency: number, z: number): Solid {
  const k = wavenumberOf(material, angularFrequency, z);
  const loss = complex(1, (material.shearAttenuation?.(z) ?? 0) / DECIBELS_PER_LOSS_TANGENT);
  const shear = scale(loss, angularFrequency / Math.max(SLOWEST_SHEAR, material.shearSpeed!(z)));
  return { density: material.density(z), compression: multiply(k, k), shear: multiply(shear, shear) };
}

/** What P and Q are linear in: ρ, ω²/μ, ω²/(λ + 2μ), λ/(λ + 2μ) and 4μ(λ + μ)/((λ + 2μ)ω²). */
export type Moduli = readonly Complex[];

export function moduliOf({ density, compression, shear }: Solid): Moduli {
  const share = divide(compression, shear);
  const plate = divide(scale(subtract(ONE, share), 4 * density), shear);
  return [complex(density), scale(shear, 1 / density), scale(compression, 1 / density), subtract(ONE, scale(share, 2)), plate];
}

const dot = (a: Complex, x: Complex, b: Complex, y: Complex): Complex =>
  complex(a.re * x.re - a.im * x.im + b.re * y.re - b.im * y.im, a.re * x.im + a.im * x.re + b.re * y.im + b.im * y.re);
const apply = (m: Square, x: Complex, y: Complex): Pair => [dot(m[0], x, m[1], y), dot(m[2], x, m[3], y)];
const product = (a: Square, b: Square): Square => [dot(a[0], b[0], a[1], b[2]), dot(a[0], b[1], a[1], b[3]), dot(a[2], b[0], a[3], b[2]), dot(a[2], b[1], a[3], b[3])];

/** a·first + b·second. */
export const combine = (a: Complex, first: Motion, b: Complex, second: Motion): Motion =>
  [dot(a, first[0], b, second[0]), dot(a, first[1], b, second[1]), dot(a, first[2], b, second[2]), dot(a, first[3], b, second[3])];

/** cosh(γh) and sinh(γh)/γ. */
function hyperbolic(rate: Complex, h: number): Pair {
  const [x, y] = [rate.re * h, rate.im * h];
  const cosh = complex(Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y));
  return [cosh, x === 0 && y === 0 ? complex(h) : divide(complex(Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y)), rate)];
}

/** The way across a uniform slab, in equal steps so short that neither of its two waves swamps the other. */
interface Crossing {
  readonly steps: number;
  /** Re(γ_p + γ_s)·|h| over the whole slab. */
  readonly growth: number;
  step(motion: Motion): Motion;
}

/** Crosses a slab of signed thickness h (m) exactly: a function of the matrix PQ is a line through its two eigenvalues. */
export function crossing([density, softness, compliance, coupling, plate]: Moduli, trial: Complex, h: number): Crossing {
  const P: Square = [complex(-1), softness, scale(density, -1), complex(trial.re, trial.im)];
  const Q: Square = [multiply(trial, coupling), compliance, subtract(multiply(trial, plate), density), scale(coupling, -1)];
  const [PQ, QP] = [product(P, Q), product(Q, P)];
  const [middle, half] = [scale(add(PQ[0], PQ[3]), 0.5), scale(subtract(PQ[0], PQ[3]), 0.5)];
  const spread = sqrt(dot(half, half, PQ[1], PQ[2]));
  const [first, second] = [sqrt(add(middle, spread)), sqrt(subtract(middle, spread))];
  const steps = Math.max(1, Math.ceil(Math.abs(h) * Math.max(Math.abs(first.re - second.re) / 3, first.re / 50)));
  const [upper, lower] = [hyperbolic(first, h / steps), hyperbolic(second, h / steps)];
  const functionOf = (m: Square, which: 0 | 1): Square => {
    const [mean, slope] = [scale(add(upper[which], lower[which]), 0.5), divide(subtract(upper[which], lower[which]), scale(spread, 2))];
    return [add(mean, multiply(slope, subtract(m[0], middle))), multiply(slope, m[1]), multiply(slope, m[2]), add(mean, multiply(slope, subtract(m[3], middle)))];
  };
  const [xx, xy, yy, yx] = [functionOf(PQ, 0), product(functionOf(PQ, 1), P), functionOf(QP, 0), product(functionOf(QP, 1), Q)];
  return {
    steps,
    growth: Math.abs(h) * (first.re + second.re),
    step([along, normal, across, shear]) {
      const [a, b, c, d] = [apply(xx, along, normal), apply(xy, across, shear), apply(yy, across, shear), apply(yx, along, normal)];
      return [add(a[0], b[0]), add(a[1], b[1]), add(c[0], d[0]), add(c[1], d[1])];
    },
  };
}

/** The compressional and the shear wave that leave through a half-space, at a distance (m) inside it. `direction` points out of it. */
export function outgoingWaves({ density, compression, shear }: Solid, trial: Trial, direction: Direction, distance = 0): [Motion, Motion] {
  const rigidity = divide(complex(2 * density), shear);
  const [p, s] = [scale(decayRate(trial, compression), direction), scale(decayRate(trial, shear), direction)];
  const stress = subtract(multiply(rigidity, trial), complex(density));
  const decayed = (motion: Motion, rate: Complex): Motion =>
    distance === 0 ? motion : (motion.map((each) => multiply(each, exp(scale(rate, -direction * distance)))) as Motion);
  return [decayed([ONE, stress, p, multiply(rigidity, p)], p), decayed([s, multiply(multiply(rigidity, trial), s), complex(trial.re, trial.im), stress], s)];
}
