import { finite, nonNegative, positive, record, refuse, within } from "../core/checks.js";
import { add, type Complex, complex, divide, multiply, polar, scale, subtract, ZERO } from "../core/complex.js";

/** Bessel's function of whole order, by the trapezoid rule on his integral, which converges geometrically. */
export function besselJ(order: number, x: number): number {
  const count = Math.ceil(0.6 * (Math.abs(x) + order) + 20);
  let sum = 0;
  for (let i = 0.5; i < count; i++) sum += Math.cos((order * Math.PI * i) / count - x * Math.sin((Math.PI * i) / count));
  return sum / count;
}

/** Fubini's amplitude 2Jₙ(nσ)/(nσ) of harmonic n of a unit sine, after σ ≤ 1 shock-formation distances ρc³/(βωP). */
export function fubiniHarmonic(harmonic: number, distance: number): number {
  if (!Number.isInteger(within("harmonic", harmonic, 1, 1e6))) refuse("harmonic", harmonic, "a whole number");
  const x = harmonic * within("distance", distance, 0, 1);
  return x === 0 ? Number(harmonic === 1) : (2 * besselJ(harmonic, x)) / x;
}

/**
 * Mendousse's solution for a unit sine in a viscous fluid, at the phase ωτ, after σ shock-formation distances, with Gol'dberg's
 * number Γ. It is summed as the Cole–Hopf integral, which keeps its digits where the series of Bessel functions does not.
 */
export function mendoussePressure(phase: number, distance: number, goldberg: number): number {
  finite("phase", phase);
  const width = Math.sqrt(within("distance", distance, 1e-6, 1e3) / within("goldberg", goldberg, 1e-3, 1e6));
  const [reach, step] = [distance + 12 * width, Math.min(width, 1 / Math.sqrt(goldberg), 1) / 4];
  const exponent = (y: number): number => (-goldberg * Math.cos(phase + y)) / 2 - (goldberg * y * y) / (4 * distance);
  let [top, weights, moment] = [-Infinity, 0, 0];
  for (let y = -reach; y <= reach; y += step) top = Math.max(top, exponent(y));
  for (let y = -reach; y <= reach; y += step) {
    weights += Math.exp(exponent(y) - top);
    moment += y * Math.exp(exponent(y) - top);
  }
  return moment / (distance * weights);
}

/** The pressure on the axis of a disc of unit pressure, exp(ikx) − (x/R)·exp(ikR) with R² = x² + a², for exp(−iωt). Lengths are in wavelengths. */
export function pistonPressure(range: number, radius: number): Complex {
  const edge = Math.hypot(nonNegative("range", range), positive("radius", radius));
  return subtract(polar(1, 2 * Math.PI * range), polar(range / edge, 2 * Math.PI * edge));
}

/** jₙ(x) for n up to `last`, by Miller's downward recurrence, scaled so that Σ(2n + 1)jₙ² = 1. */
function sphericalJ(last: number, x: number): number[] {
  const start = Math.ceil(Math.max(last, x + 4 * Math.cbrt(x))) + 20;
  let values = new Array<number>(start + 2).fill(0).fill(1, start, start + 1);
  for (let n = start; n > 0; n--) {
    values[n - 1] = ((2 * n + 1) / x) * values[n] - values[n + 1];
    if (Math.abs(values[n - 1]) > 1e100) values = values.map((value) => value * 1e-100);
  }
  const size = Math.sqrt(values.reduce((sum, value, n) => sum + (2 * n + 1) * value * value, 0));
  return values.map((value) => value / size);
}

/** hₙ(x) = jₙ + iyₙ, with yₙ by upward recurrence. */
function sphericalH(last: number, x: number): Complex[] {
  const y = [-Math.cos(x) / x, -Math.cos(x) / x ** 2 - Math.sin(x) / x];
  for (let n = 1; n < last; n++) y.push(((2 * n + 1) / x) * y[n] - y[n - 1]);
  return sphericalJ(last, x).slice(0, last + 1).map((j, n) => complex(j, y[n]));
}

/** A fluid sphere at the origin. */
export interface FluidSphere {
  /** Its radius, in wavelengths of the fluid outside. */
  readonly radius: number;
  /** Its sound speed over that outside. */
  readonly speedRatio: number;
  /** Its density over that outside; by default 1. */
  readonly densityRatio?: number;
}

/** The whole pressure in or around a sphere that is met by exp(ikx), at x along the axis and a distance off it, in wavelengths. */
export function spherePressure(x: number, offAxis: number, sphere: FluidSphere): Complex {
  const { radius, speedRatio, densityRatio = 1 } = record("sphere", sphere, ["radius", "speedRatio", "densityRatio"]);
  const outer = 2 * Math.PI * within("sphere.radius", radius, 1e-3, 1e3);
  const inner = outer / within("sphere.speedRatio", speedRatio, 0.1, 10);
  const contrast = 1 / (speedRatio * positive("sphere.densityRatio", densityRatio));
  const distance = Math.max(1e-12, Math.hypot(within("x", x, -1e5, 1e5), within("offAxis", offAxis, -1e5, 1e5)));
  const last = Math.ceil(outer + 6 * Math.cbrt(outer) + 6);
  const [h, j] = [sphericalH(last + 1, outer), sphericalJ(last + 1, inner)];
  const isInside = distance < radius;
  const radial = isInside ? sphericalJ(last, (inner * distance) / radius).map((value) => complex(value)) : sphericalH(last, 2 * Math.PI * distance);
  let sum = isInside ? ZERO : polar(1, 2 * Math.PI * x);
  for (let n = 0, before = 0, legendre = 1; n <= last; n++) {
    // Pressure and normal velocity are continuous; fₙ′ = (n/x)fₙ − fₙ₊₁.
    const innerSlope = contrast * ((n / inner) * j[n] - j[n + 1]);
    const mismatch = subtract(scale(subtract(scale(h[n], n / outer), h[n + 1]), j[n]), scale(h[n], innerSlope));
    const amplitude = divide(isInside ? complex(0, 1 / outer ** 2) : complex(-mismatch.re), mismatch);
    sum = add(sum, multiply(multiply(amplitude, radial[n]), polar((2 * n + 1) * legendre, (n * Math.PI) / 2)));
    [before, legendre] = [legendre, ((2 * n + 1) * (x / distance) * legendre - n * before) / (n + 1)];
  }
  return sum;
}
