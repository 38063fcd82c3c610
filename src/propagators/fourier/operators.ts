import { abs, type Complex, complex, exp, multiply, scale, sqrt, ZERO } from "../../core/complex.js";
import { taper } from "../../starters/pattern.js";
import type { Response } from "./mirror.js";

/**
 * A way to split √(1 + X) − 1 into −T − U (Smith and Tappert 1993, chapter 1), with x the vertical wavenumber over k₀ and n = c₀/c.
 *
 * | Name | T | U |
 * | --- | --- | --- |
 * | `standard` | x²/2 | (1 − n²)/2 |
 * | `standard-variant` | x²/2 | 1 − n |
 * | `wide-angle-variant` | 1 − √(1 − x²) | (1 − n²)/2 |
 * | `wide-angle` | 1 − √(1 − x²) | 1 − n |
 * | `logarithmic` | −ln cos x | −ln n |
 */
export type OperatorPair = "standard" | "standard-variant" | "wide-angle-variant" | "wide-angle" | "logarithmic";

export const OPERATOR_PAIRS: readonly OperatorPair[] = ["standard", "standard-variant", "wide-angle-variant", "wide-angle", "logarithmic"];

const logarithm = (z: Complex): Complex => complex(Math.log(abs(z)), Math.atan2(z.im, z.re));

/** 1 − √(1 − y), without the cancellation. */
function rootDeficit(y: Complex): Complex {
  const root = sqrt(complex(1 - y.re, -y.im));
  return scale(multiply(y, complex(1 + root.re, -root.im)), 1 / ((1 + root.re) ** 2 + root.im ** 2));
}

/** U, from n² − 1. */
export function potential(pair: OperatorPair, excess: Complex): Complex {
  if (pair === "standard" || pair === "wide-angle-variant") return scale(excess, -0.5);
  return pair === "logarithmic" ? scale(logarithm(complex(1 + excess.re, excess.im)), -0.5) : rootDeficit(scale(excess, -1));
}

/** exp(−iσT), a step of σ = k₀Δr radians through the reference medium. */
export function freeStep(pair: OperatorPair, k0: number, length: number): Response {
  const advance = (kinetic: Complex): Complex => exp(complex(k0 * length * kinetic.im, -k0 * length * kinetic.re));
  return (verticalSquared) => {
    const squared = scale(verticalSquared, 1 / k0 ** 2);
    if (pair !== "logarithmic") return advance(pair.startsWith("standard") ? scale(squared, 0.5) : rootDeficit(squared));
    const x = sqrt(squared);
    // T is infinite at π/2, so the step fades out before it, by a loss per radian of range.
    const kept = taper(x.re, (7 * Math.PI) / 16, Math.PI / 2) ** (k0 * length);
    const cosine = complex(Math.cos(x.re) * Math.cosh(x.im), -Math.sin(x.re) * Math.sinh(x.im));
    return x.re >= Math.PI / 2 ? ZERO : scale(advance(scale(logarithm(cosine), -1)), kept);
  };
}

/** The c₀ (m/s) at which the mean of U over these speeds is zero (eqs. 10.3, 10.5 and 10.7). */
export function balancedSpeed(pair: OperatorPair, speeds: readonly number[]): number {
  const mean = (of: (speed: number) => number): number => speeds.reduce((sum, speed) => sum + of(speed), 0) / speeds.length;
  if (pair === "logarithmic") return Math.exp(mean(Math.log));
  return pair === "standard" || pair === "wide-angle-variant" ? mean((c) => c ** -2) ** -0.5 : 1 / mean((c) => 1 / c);
}
