import { DEGREE } from "../core/axis.js";
import { nonNegative, positive, record, within } from "../core/checks.js";
import { add, type Complex, complex, complexArray, divide, multiply, polar, scale, setElement, ZERO } from "../core/complex.js";
import { type End, wavenumberAt } from "../core/medium.js";
import type { FieldStart, Starter } from "../core/parts.js";
import { fastLength, fft, fftWavenumbers } from "../fft/fft.js";
import { interpolatePeriodic } from "../numerics/lagrange.js";
import { defaultLimits, enforce } from "../core/limits.js";

/** A source by its far field: `at(sin θ)`·exp(ikR)/R, with θ from the horizontal towards rising z. */
interface Pattern {
  at(sine: number): Complex;
  /** The |sin θ| beyond which it is zero or negligible. */
  readonly widest: number;
  /** How far (m) its field reaches from the source at range 0. */
  readonly reach: number;
}

/** A start that also gives its pattern, so that a propagator on a coarse grid can take only the angles that it carries. */
export interface PatternStart extends FieldStart {
  readonly pattern: Pattern;
}

/** 1 up to `from`, 0 from `to` on, and a squared cosine between. */
export const taper = (value: number, from: number, to: number): number =>
  value <= from ? 1 : value >= to ? 0 : Math.cos((Math.PI / 2) * ((value - from) / (to - from))) ** 2;

/** The reflection coefficient of an end for a plane wave at the grazing angle with this sine. */
export function reflection(end: End, sine: number): Complex {
  if (typeof end === "string") return complex(end === "open" ? 0 : end === "rigid" ? 1 : -1);
  const { re, im } = scale(end.impedance, sine);
  return divide(complex(re - 1, im), complex(re + 1, im));
}

/** ψ(z) = (1/2π) ∫ √(2πi/κ)·D(p/k)·exp(ipz) dp, with κ = √(k² − p²), tabulated by one transform. */
function envelopeOf(pattern: Pattern, k: number): (offset: number) => Complex {
  const spacing = 0.5 / (k * pattern.widest);
  enforce(defaultLimits, "points", (2 * pattern.reach) / spacing, "samples of the starter");
  const table = complexArray(fastLength((2 * pattern.reach) / spacing + 32));
  fftWavenumbers(table.re.length, spacing).forEach((p, j) => {
    if (Math.abs(p) >= k * pattern.widest) return;
    setElement(table, j, multiply(pattern.at(p / k), polar(Math.sqrt(2 * Math.PI) / (k * k - p * p) ** 0.25 / spacing, Math.PI / 4)));
  });
  fft(table.re.length).inverse(table);
  return (offset) =>
    Math.abs(offset) > pattern.reach ? ZERO : complex(interpolatePeriodic(table.re, offset / spacing, 12), interpolatePeriodic(table.im, offset / spacing, 12));
}

/** The starter of a pattern, which may depend on the wavenumber (1/m) at the source. */
export function patternStarter(name: string, patternFor: (k: number) => Pattern): Starter {
  return {
    name,
    start({ z: source, column, near }): PatternStart {
      const k = wavenumberAt(column, source).re;
      const pattern = patternFor(k);
      // The image only counts within the source's own width of the end, over which the steepest waves set the reflection.
      const image = reflection(near, pattern.widest);
      let direct: ReturnType<typeof envelopeOf> | undefined;
      return { pattern, envelope: (z) => add((direct ??= envelopeOf(pattern, k))(z - source), multiply(image, direct(-z - source))) };
    },
  };
}

/** The settings of {@link wideAngleStarter}. */
export interface WideAngleOptions {
  /** The angle from the beam's axis at which it has fallen to zero, degrees; by default 80. */
  readonly width?: number;
  /** The outer part of that width over which it falls, degrees; by default a quarter. */
  readonly taper?: number;
  /** The tilt of the axis towards rising depth or height, degrees; by default 0. */
  readonly steering?: number;
}

/** A point source cut off smoothly at an angle (Thomson and Bohun 1988; Smith and Tappert 1993, eqs. 7.15 and 7.25). */
export function wideAngleStarter(options: WideAngleOptions = {}): Starter {
  const { width = 80, taper: fall = width / 4, steering = 0 } = record("starter", options, ["width", "taper", "steering"]);
  within("starter.width", width, 0.01, 90, "degrees");
  within("starter.taper", fall, width / 100, width, "degrees");
  within("starter.steering", steering, width - 90, 90 - width, `degrees, so that a beam of width ${width}° stays in front`);
  const outer = (width + Math.abs(steering)) * DEGREE;
  return patternStarter("wide-angle", (k) => ({
    at: (sine) => complex(taper(Math.abs(Math.asin(sine) / DEGREE - steering), width - fall, width)),
    widest: Math.sin(outer),
    reach: 300 / (k * (Math.sin(outer) - Math.sin(outer - fall * DEGREE))),
  }));
}

/** The settings of {@link complexSourceStarter}. */
export interface ComplexSourceOptions {
  /** The half-width W₀ at which the beam's waist has fallen to 1/e, m. */
  readonly waist: number;
  /** How far behind range 0 the waist lies, m; by default 0. */
  readonly behind?: number;
}

/** The beam of a source at the complex range ikW₀²/2 (Deschamps 1971): a Gaussian that solves the wave equation exactly. Its gain on the axis is 1. */
export function complexSourceStarter(options: ComplexSourceOptions): Starter {
  const { waist, behind = 0 } = record("starter", options, ["waist", "behind"]);
  positive("starter.waist", waist, "m");
  nonNegative("starter.behind", behind, "m");
  return patternStarter("complex-source", (k) => ({
    at(sine) {
      const cosine = Math.sqrt(1 - sine * sine);
      const size = Math.exp(((k * waist) ** 2 / 2) * (cosine - 1)) / Math.sqrt(cosine);
      return polar(size * taper(Math.abs(sine), 0.9, 0.99), k * behind * (cosine - 1));
    },
    widest: Math.min(0.99, 12 / (k * waist)),
    reach: 6 * Math.hypot(waist, (2 * behind) / (k * waist)) + 300 / k,
  }));
}
