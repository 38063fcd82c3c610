import type { ComplexArray } from "../core/complex.js";

/**
 * Carries a march over terrain by the shift map of Beilis and Tappert (1979). The grid rides on the ground, which is taken
 * as straight across each step. On a slope at angle β the pressure is the marched field times exp(ik(z sin β + s − r)),
 * where s is the distance along the ground. So each bend tilts the field, and the steps between are those of level ground.
 */
export class Tilt {
  readonly #terrain: (range: number) => number;
  readonly #wavenumber: number;
  readonly #rows: Float64Array;
  readonly #receivers: Float64Array;
  #sine = 0;
  #stepStart = 0;
  /** s − r at the start of the last step, m, and its growth for each metre of that step. */
  #detour = 0;
  #growth = 0;

  /** `wavenumber` (1/m) is that at the ground. `rows` and `receivers` are heights above it, m. */
  constructor(terrain: (range: number) => number, wavenumber: number, rows: Float64Array, receivers: Float64Array) {
    this.#terrain = terrain;
    this.#wavenumber = wavenumber;
    this.#rows = rows;
    this.#receivers = receivers;
  }

  /** Turns the field on to the slope of the step between two ranges (m). */
  bend(from: number, to: number, field: ComplexArray): void {
    const slope = (this.#terrain(to) - this.#terrain(from)) / (to - from);
    const secant = Math.hypot(1, slope);
    this.#detour += this.#growth * (from - this.#stepStart);
    if (slope / secant !== this.#sine) turn(field, this.#rows, this.#wavenumber * (this.#sine - slope / secant), 0);
    [this.#sine, this.#stepStart, this.#growth] = [slope / secant, from, secant - 1];
  }

  /** Turns what was read at a range (m) within the last step into the true pressure. */
  restore(range: number, pressure: ComplexArray): void {
    turn(pressure, this.#receivers, this.#wavenumber * this.#sine, this.#wavenumber * (this.#detour + this.#growth * (range - this.#stepStart)));
  }
}

/** Multiplies by exp(i(rate·z + offset)). */
export function turn({ re, im }: ComplexArray, z: Float64Array, rate: number, offset: number): void {
  for (let j = 0; j < z.length; j++) {
    const cosine = Math.cos(rate * z[j] + offset);
    const sine = Math.sin(rate * z[j] + offset);
    const real = re[j] * cosine - im[j] * sine;
    im[j] = re[j] * sine + im[j] * cosine;
    re[j] = real;
  }
}
