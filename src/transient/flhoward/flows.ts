import { finite, integer, nonNegative, positive, record } from "../../core/checks.js";
import { seededRandom } from "../../numerics/random.js";
import type { Rows } from "../../profiles/table.js";
import type { Plane } from "./plane.js";

/** A property of the fluid: a number, rows of [height, value], or a function of height z, range x and offset y, all in m. */
export type FluidProperty = number | Rows | ((z: number, x: number, y: number) => number);

/** A velocity, m/s. A component that is left out is zero. */
export interface Velocity {
  /** Along the march. */
  readonly x?: FluidProperty;
  /** To the side. */
  readonly y?: FluidProperty;
  /** Upwards. */
  readonly z?: FluidProperty;
}

/** The settings of {@link lambOseenVortex}. */
export interface VortexOptions {
  /** Its circulation, m²/s: positive from x towards z. */
  readonly circulation: number;
  /** The radius at which it is fastest, m. */
  readonly radius: number;
  /** The range of its axis, which lies along y, m. */
  readonly range: number;
  /** The height of its axis, m; by default 0. */
  readonly height?: number;
}

/** The vortex of Lamb and Oseen, whose speed is Γ(1 − exp(−αr²/L²))/(2πr) with α = 1.256431 (Luquet et al. 2019, Eq. 61). */
export function lambOseenVortex(options: VortexOptions): Velocity {
  const { circulation, radius, range, height = 0 } = record("vortex", options, ["circulation", "radius", "range", "height"]);
  for (const [name, value] of Object.entries({ circulation, range, height })) finite(`vortex.${name}`, value);
  const core = 1.256431 / positive("vortex.radius", radius, "m") ** 2;
  const rate = (z: number, x: number): number => {
    const square = (x - range) ** 2 + (z - height) ** 2;
    return (circulation / (2 * Math.PI)) * (square > 0 ? -Math.expm1(-core * square) / square : core);
  };
  return { x: (z, x) => (height - z) * rate(z, x), z: (z, x) => (x - range) * rate(z, x) };
}

/** Frozen, isotropic eddies with von Kármán's spectrum. */
export interface WindTurbulence {
  /** The standard deviation of each component of the velocity, m/s. */
  readonly deviation: number;
  /** The outer scale L, m. */
  readonly scale: number;
  /** The number of Fourier modes, from 0.1/L to 100/L; by default 400. */
  readonly modes?: number;
  /** The same seed gives the same eddies on any grid; by default 0. */
  readonly seed?: number;
}

/** Adds a velocity at a range to its three components on a plane. */
type Gusts = (range: number, components: readonly Float64Array[]) => void;

/** Four standard deviations of the time (s) by which eddies shift a signal over a distance (m). Their integral scale is 0.747L. */
export function jitterOf(turbulence: WindTurbulence | undefined, distance: number, speed: number): number {
  if (turbulence === undefined) return 0;
  const { deviation, scale } = checkTurbulence(turbulence);
  return ((4 * deviation) / speed ** 2) * Math.min(distance, Math.sqrt(2 * 0.747 * scale * distance));
}

function checkTurbulence(turbulence: WindTurbulence): WindTurbulence {
  nonNegative("turbulence.deviation", record("turbulence", turbulence, ["deviation", "scale", "modes", "seed"]).deviation, "m/s");
  positive("turbulence.scale", turbulence.scale, "m");
  return turbulence;
}

/**
 * A sum of cosines with random directions and phases, each moving at right angles to its wave vector, so that the flow has no
 * divergence. Their amplitudes are 2√(EΔk), with E = 1.4528σ²L(kL)⁴/(1 + k²L²)^(17/6). Those too short for the grid are left out.
 */
export function gustsOn({ y, z }: Plane, rangeStep: number, turbulence: WindTurbulence): Gusts {
  const { deviation, scale, modes: count = 400, seed = 0 } = checkTurbulence(turbulence);
  const [random, growth] = [seededRandom(seed), Math.log(1000) / integer("turbulence.modes", count, 1, 1e4)];
  const modes = Array.from({ length: count }, (_, n) => {
    const size = 0.1 * Math.exp(growth * (n + 0.5));
    const [cosine, azimuth, twist, phase] = [2 * random() - 1, 2 * Math.PI * random(), 2 * Math.PI * random(), 2 * Math.PI * random()];
    const sine = Math.sqrt(1 - cosine ** 2);
    const turned = (along: number, out: number, round: number): number[] => [along, out * Math.cos(azimuth) - round * Math.sin(azimuth), out * Math.sin(azimuth) + round * Math.cos(azimuth)];
    const amplitude = 2 * deviation * Math.sqrt((1.4528 * size ** 5 * growth) / (1 + size ** 2) ** (17 / 6));
    const wave = turned(cosine, sine, 0).map((each) => (each * size) / scale);
    const velocity = turned(-sine * Math.cos(twist), cosine * Math.cos(twist), Math.sin(twist)).map((each) => each * amplitude);
    return { wave, velocity, phase, cosines: z.positions.map((height) => Math.cos(wave[2] * height)), sines: z.positions.map((height) => Math.sin(wave[2] * height)) };
  });
  const steps = [rangeStep, ...[y, z].map(({ step, period }) => (period > 1 ? step : 0))];
  const resolved = modes.filter(({ wave }) => wave.every((each, axis) => Math.abs(each) * steps[axis] < Math.PI));
  return (range, [u, v, w]) => {
    for (const { wave, velocity: [alongX, alongY, alongZ], phase, cosines, sines } of resolved) {
      y.positions.forEach((offset, i) => {
        const angle = wave[0] * range + wave[1] * offset + phase;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        for (let j = 0, at = i * cosines.length; j < cosines.length; j++, at++) {
          const value = cosine * cosines[j] - sine * sines[j];
          u[at] += alongX * value;
          v[at] += alongY * value;
          w[at] += alongZ * value;
        }
      });
    }
  };
}
