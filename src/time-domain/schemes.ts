import { finite, nonNegative, oneOf, record, refuse } from "../core/checks.js";
import { abs, type Complex, complex, scale, sqrt } from "../core/complex.js";

/**
 * How a step in time is taken. `"explicit"` is second order, and stable up to the CFL limit. `"newmark"` is second order, undamped and
 * stable for any step. `"first-order-implicit"`, which Otieno and others (2015) call Crank–Nicolson, is stable for any step, but damps every wave.
 */
export type TimeScheme = "explicit" | "newmark" | "first-order-implicit";

/** The order of the differences in space. 2 is the five-point Laplacian. */
export type StencilOrder = 2 | 4 | 8;

/** The weights of the next, the present and the last level in the means of u⁺ − 2u + u⁻ = c²Δt²(Δū − S̄). */
export const WEIGHTS: Readonly<Record<TimeScheme, readonly [number, number, number]>> = {
  explicit: [0, 1, 0],
  newmark: [1 / 4, 1 / 2, 1 / 4],
  "first-order-implicit": [1 / 2, 1 / 2, 0],
};

/** Central differences on a unit grid: the weights of the nodes 0 to 4 away in the second derivative, and 1 to 4 away in the first. */
export const STENCILS: Readonly<Record<StencilOrder, Record<"second" | "first", readonly number[]>>> = {
  2: { second: [-2, 1, 0, 0, 0], first: [1 / 2, 0, 0, 0] },
  4: { second: [-5 / 2, 4 / 3, -1 / 12, 0, 0], first: [2 / 3, -1 / 12, 0, 0] },
  8: { second: [-205 / 72, 8 / 5, -1 / 5, 8 / 315, -1 / 560], first: [4 / 5, -1 / 5, 4 / 105, -1 / 280] },
};

export const readScheme = (scheme: unknown = "explicit"): TimeScheme => oneOf("scheme", scheme, Object.keys(WEIGHTS) as TimeScheme[]);

export const readOrder = (field: string, order: unknown = 8): StencilOrder => (order === 2 || order === 4 || order === 8 ? order : refuse(field, order, "2, 4 or 8"));

/** What the second difference makes of (kh)², for a phase kh from node to node. */
export const squaredPhase = (order: StencilOrder, phase: number): number =>
  STENCILS[order].second.reduce((sum, weight, m) => sum + 4 * weight * Math.sin((m * phase) / 2) ** 2, 0);

/** The larger root of ξ² − 2ξ + 1 + μ(w⁺ξ² + w⁰ξ + w⁻) = 0: what a step does to a mode whose eigenvalue of −c²Δt²Δ is μ. */
export function rootOf(scheme: TimeScheme, mu: number): Complex {
  const [next, present, last] = WEIGHTS[scheme];
  const middle = 1 - (mu * present) / 2;
  const { re, im } = sqrt(complex(mu * (mu * (present ** 2 / 4 - next * last) - 1)));
  return scale(complex(middle + (middle < 0 ? -re : re), im), 1 / (1 + mu * next));
}

/** A plane wave on a square grid. */
export interface GridWave {
  /** By default `"explicit"`. */
  readonly scheme?: TimeScheme;
  /** By default 8. */
  readonly order?: StencilOrder;
  /** The Courant number cΔt/h. */
  readonly courant: number;
  /** The wave's phase from node to node along x and along depth, rad; by default π and π, the first wave to grow. */
  readonly phases?: readonly [number, number];
}

/** Von Neumann's factor |ξ|, by which a step multiplies the amplitude of a plane wave. */
export function amplification(wave: GridWave): number {
  const { scheme, order, courant, phases = [Math.PI, Math.PI] } = record("wave", wave, ["scheme", "order", "courant", "phases"]);
  const [across, down] = [0, 1].map((i) => squaredPhase(readOrder("order", order), finite(`phases[${i}]`, phases?.[i], "rad")));
  return abs(rootOf(readScheme(scheme), nonNegative("courant", courant) ** 2 * (across + down)));
}

/** The relative error of a wave's frequency, damping included, for a phase ωΔt from step to step. */
export function errorInTime(scheme: TimeScheme, phase: number): number {
  const root = rootOf(scheme, phase ** 2);
  return Math.hypot(Math.atan2(root.im, root.re) - phase, Math.log(abs(root))) / phase;
}

/** The relative error of its wavenumber along an axis, for a phase kh from node to node. */
export const errorInSpace = (order: StencilOrder, phase: number): number => 1 - Math.sqrt(squaredPhase(order, Math.min(phase, Math.PI))) / phase;
