import { DEGREE } from "../core/axis.js";
import { integer, positive, record, within } from "../core/checks.js";
import { polar } from "../core/complex.js";
import { wavenumberAt } from "../core/medium.js";
import type { Starter } from "../core/parts.js";

/** The settings of {@link lineArrayStarter}. */
export interface LineArrayOptions {
  /** Length of the array, which is centred on the source, m. */
  readonly length: number;
  /** The tilt of the main lobe towards rising depth or height, degrees; by default 0. */
  readonly steering?: number;
  /** The number of elements, each in the middle of its share of the length. By default the line is continuous. */
  readonly elements?: number;
}

/** A continuous line is summed at this many points to a wavelength, which errs by under 0.2 % of the main lobe. */
const PER_WAVELENGTH = 40;

/**
 * A vertical array with a gain of 1 on its main lobe. A continuous one has the pattern sin(x)/x, x = (kL/2)(sin θ − sin θ₀).
 *
 * @example
 * ```ts
 * pressureField(sea, { ...options, starter: lineArrayStarter({ length: 30, steering: 5 }) });
 * ```
 */
export function lineArrayStarter(options: LineArrayOptions): Starter {
  const { length, steering = 0, elements } = record("starter", options, ["length", "steering", "elements"]);
  positive("starter.length", length, "m");
  const sine = Math.sin(within("starter.steering", steering, -90, 90, "degrees") * DEGREE);
  if (elements !== undefined) integer("starter.elements", elements, 1, 1e5);
  return {
    name: "line-array",
    start({ z, column }) {
      const k = wavenumberAt(column, z).re;
      within("starter.length", length, 0, Math.min(2 * z, (2000 * 2 * Math.PI) / k), "m, so that the array stays in the medium and within 2000 wavelengths");
      const count = elements ?? Math.ceil((PER_WAVELENGTH * k * length) / (2 * Math.PI));
      const offsets = Array.from({ length: count }, (_, i) => length * ((i + 0.5) / count - 0.5));
      return { points: offsets.map((offset) => ({ z: z + offset, strength: polar(1 / count, k * sine * offset) })) };
    },
  };
}
