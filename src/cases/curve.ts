import type { EvenAxis } from "../core/axis.js";
import type { ComplexArray } from "../core/complex.js";

/** Another program's pressure along one depth or height. */
export interface Curve {
  /** Its ranges, m. */
  readonly ranges: EvenAxis;
  /** The real and the imaginary part at each range in turn, separated by blanks. */
  readonly values: string;
}

/** The part of a curve from a range (m) on. */
export function curveFrom({ ranges, values }: Curve, from: number): { ranges: EvenAxis; pressure: () => ComplexArray } {
  const skipped = Math.max(0, Math.ceil((from - ranges.from) / ranges.step));
  const pressure = (): ComplexArray => {
    const numbers = Float64Array.from(values.trim().split(/\s+/), Number).subarray(2 * skipped);
    return { re: numbers.filter((_, i) => i % 2 === 0), im: numbers.filter((_, i) => i % 2 === 1) };
  };
  return { ranges: { ...ranges, from: ranges.from + skipped * ranges.step }, pressure };
}
