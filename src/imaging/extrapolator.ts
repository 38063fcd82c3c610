import { type ComplexArray, complexArray, multiplyEach } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import { extremes } from "../core/summary.js";
import { type Fft, fft, fftWavenumbers } from "../fft/fft.js";
import { gridFft } from "../fft/grid.js";
import { Correction, type Plane } from "./correction.js";
import { DENOMINATORS, type ExtrapolatorOptions } from "./square-roots.js";

/** Equally spaced frequencies, Hz. */
export interface Comb {
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

export const omegaOf = ({ first, spacing }: Comb, index: number): number => 2 * Math.PI * (first + index * spacing);

/**
 * Carries fields of every frequency down a slab at a time, by Zhang and Wong (60) to (64), with the sign of a wave that goes down.
 * The conjugate of a wave that comes up obeys the same step.
 */
export class Extrapolator {
  readonly transform: Fft;
  /** The wavenumbers along x and along y, rad/m. */
  readonly wavenumbers: readonly [Float64Array, Float64Array];
  /** The ratio v₀/v that lay furthest from 1 in any slab so far. */
  contrast = 1;
  readonly #correction?: Correction;
  /** exp(ik_zΔz) for each frequency, kept while the reference speed stays the same. */
  readonly #shifts: ComplexArray[];
  #reference = NaN;
  readonly #screen: ComplexArray;
  readonly #turn: ComplexArray;

  /** Each step multiplies by `taper`, since the transform wraps round. */
  constructor(readonly plane: Plane, readonly comb: Comb, readonly options: Required<ExtrapolatorOptions> & { referenceSpeed?: number }, readonly taper: Float64Array) {
    const { columns, rows, step } = plane;
    this.transform = rows > 1 ? gridFft([columns, rows]) : fft(columns);
    this.wavenumbers = [fftWavenumbers(columns, step), fftWavenumbers(rows, step)];
    if (options.method === "fourier-finite-difference") this.#correction = new Correction(plane);
    this.#shifts = Array.from({ length: comb.count }, () => complexArray(columns * rows));
    [this.#screen, this.#turn] = [complexArray(columns * rows), complexArray(columns * rows)];
  }

  /** Advances `fields[f]`, the fields of each frequency, through a slab of this slowness (s/m). */
  advance(slowness: Float64Array, fields: readonly (readonly ComplexArray[])[]): void {
    const { method, coefficients, referenceSpeed } = this.options;
    const [least, most] = extremes(slowness);
    // The correction needs the slab's least speed. The others do best with its mean slowness (Stoffa and others 1990).
    const reference = referenceSpeed ?? (this.#correction || least === most ? 1 / most : slowness.length / slowness.reduce((sum, each) => sum + each));
    if (this.#correction && reference * most > 1 + 1e-9) throw new InputError("grid.referenceSpeed", `${reference} m/s`, `at most the model's least speed, ${brief(1 / most)} m/s or less`);
    for (const ratio of [reference * least, reference * most]) if (Math.abs(ratio - 1) > Math.abs(this.contrast - 1)) this.contrast = ratio;
    if (reference !== this.#reference) this.#shifts.forEach((shift, f) => this.#setShift(shift, omegaOf(this.comb, f) / reference));
    this.#reference = reference;
    const correction = reference * least < 1 - 1e-9 ? this.#correction : undefined;
    correction?.setSlab(slowness, reference, DENOMINATORS[coefficients]);

    // The time shift of each frequency is that of the one before, turned by that of their difference.
    const [screen, turn] = [this.#screen, this.#turn];
    for (let k = 0; k < slowness.length; k++) {
      const phasePerHertz = method === "phase-shift" ? 0 : 2 * Math.PI * this.plane.verticalStep * (slowness[k] - 1 / reference);
      screen.re[k] = this.taper[k] * Math.cos(phasePerHertz * this.comb.first);
      screen.im[k] = this.taper[k] * Math.sin(phasePerHertz * this.comb.first);
      turn.re[k] = Math.cos(phasePerHertz * this.comb.spacing);
      turn.im[k] = Math.sin(phasePerHertz * this.comb.spacing);
    }
    fields.forEach((group, f) => {
      for (const field of group) {
        this.transform.forward(field);
        multiplyEach(field, this.#shifts[f]);
        this.transform.inverse(field);
        multiplyEach(field, screen);
      }
      correction?.apply(omegaOf(this.comb, f), group);
      multiplyEach(screen, turn);
    });
  }

  /** Evanescent waves decay, whichever way the field is going. The factor is even in both wavenumbers. */
  #setShift({ re, im }: ComplexArray, wavenumber: number): void {
    const [{ columns, rows, verticalStep }, [kx, ky]] = [this.plane, this.wavenumbers];
    for (let i = 0; 2 * i <= columns; i++) {
      const here = i * rows;
      const opposite = ((columns - i) % columns) * rows;
      for (let j = 0; 2 * j <= rows; j++) {
        const square = wavenumber * wavenumber - kx[i] * kx[i] - ky[j] * ky[j];
        const phase = verticalStep * Math.sqrt(Math.abs(square));
        const other = j === 0 ? 0 : rows - j;
        re[here + j] = re[here + other] = re[opposite + j] = re[opposite + other] = square > 0 ? Math.cos(phase) : Math.exp(-phase);
        im[here + j] = im[here + other] = im[opposite + j] = im[opposite + other] = square > 0 ? Math.sin(phase) : 0;
      }
    }
  }
}
