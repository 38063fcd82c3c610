import { nonNegative, oneOf, positive, record } from "../../core/checks.js";
import { add, type Complex, complex, multiply, polar, scale, subtract, ZERO } from "../../core/complex.js";
import { enforce, defaultLimits } from "../../core/limits.js";
import { IDEAL_ENDS, type IdealEnd } from "../../ocean/seabed.js";

/** A point source in uniform, lossless water under a free surface. */
export interface MirrorOptions {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Sound speed, m/s. */
  readonly soundSpeed: number;
  /** Depth of the source, m. */
  readonly sourceDepth: number;
}

const MIRROR_KEYS = ["frequency", "soundSpeed", "sourceDepth"];

function wavenumberOf({ frequency, soundSpeed, sourceDepth }: MirrorOptions): number {
  nonNegative("sourceDepth", sourceDepth, "m");
  return (2 * Math.PI * positive("frequency", frequency, "Hz")) / positive("soundSpeed", soundSpeed, "m/s");
}

/** Lloyd's mirror: the pressure of the source and its image, at a range and a depth (m). */
export function lloydMirror(options: MirrorOptions): (range: number, depth: number) => Complex {
  const k = wavenumberOf(record("options", options, MIRROR_KEYS));
  const spherical = (distance: number): Complex => polar(1 / distance, k * distance);
  return (range, depth) => subtract(spherical(Math.hypot(range, depth - options.sourceDepth)), spherical(Math.hypot(range, depth + options.sourceDepth)));
}

/** The settings of {@link idealWaveguide}. */
export interface IdealWaveguideOptions extends MirrorOptions {
  /** Depth of the floor, m. */
  readonly depth: number;
  /** What the floor is. */
  readonly seabed: IdealEnd;
}

/**
 * The pressure between a free surface and a perfect reflector, at a range and a depth (m), as the sum of the propagating
 * modes (2πi/D)·sin(γzₛ)·sin(γz)·H₀(κr). It holds where κr > 10 for all of them, to 10⁻⁴.
 */
export function idealWaveguide(options: IdealWaveguideOptions): (range: number, depth: number) => Complex {
  const k = wavenumberOf(record("options", options, [...MIRROR_KEYS, "depth", "seabed"]));
  const spacing = Math.PI / positive("depth", options.depth, "m");
  const first = oneOf("seabed", options.seabed, IDEAL_ENDS) === "rigid" ? 0.5 : 1;
  enforce(defaultLimits, "points", k / spacing, "modes");
  return (range, depth) => {
    let sum = ZERO;
    for (let order = first; order * spacing < k; order++) {
      const vertical = order * spacing;
      const phase = Math.sqrt(k ** 2 - vertical ** 2) * range;
      const hankel = multiply(polar(Math.sqrt(2 / (Math.PI * phase)), phase - Math.PI / 4), complex(1 - 9 / (128 * phase ** 2), -1 / (8 * phase)));
      sum = add(sum, scale(hankel, Math.sin(vertical * options.sourceDepth) * Math.sin(vertical * depth)));
    }
    return multiply(complex(0, 2 * spacing), sum);
  };
}
