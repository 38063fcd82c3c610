import { type Complex, type ComplexArray, complex, divide, exp, multiply, polar, scale, setElement, sqrt } from "../core/complex.js";
import { hankelH0 } from "../numerics/hankel.js";

/** How modes are added up. */
export interface Summation {
  /** False adds the intensities of the modes, and gives their root as a real pressure; by default true. */
  readonly coherent?: boolean;
  /** By default `"point"`. A `"line"` is a row of point sources across the plane, one to the metre, whose free field is iπH₀⁽¹⁾(kR). */
  readonly source?: "point" | "line";
  /** True takes H₀⁽¹⁾ by its first asymptotic term, as the Acoustics Toolbox's FIELD does; by default false. */
  readonly farField?: boolean;
}

/** Past this phase, four terms of Hankel's expansion keep twelve digits. */
const DISTANT = 600;
/** Rounding gathers in a running product, so it is begun anew after this many factors. */
const MOST_PRODUCTS = 256;

/** A mode as it enters a level stretch. */
interface LevelMode {
  /** ψ(zₛ)/ρ at the source. */
  readonly amplitude: Complex;
  /** k in the stretch and at the source, 1/m. */
  readonly wavenumber: Complex;
  readonly atSource: Complex;
  /** φ₀ = ∫k dr up to the stretch. */
  readonly phase: Complex;
}

/** What multiplies a·ψ(z), where a is ψ(zₛ)/ρ at the source. `phase` is ∫k dr, and k is the local wavenumber. */
export function spreading({ source, farField }: Summation, k: Complex, atSource: Complex, phase: Complex, range: number): Complex {
  if (source === "line") return divide(multiply(complex(0, 2 * Math.PI), exp(complex(-phase.im, phase.re))), sqrt(multiply(k, atSource)));
  if (farField) return divide(polar(Math.sqrt((2 * Math.PI) / range) * Math.exp(-phase.im), phase.re + Math.PI / 4), sqrt(k));
  return multiply(multiply(complex(0, Math.PI), hankelH0(phase)), sqrt(divide(scale(phase, 1 / range), k)));
}

/** The terms of a sum in a level stretch, at one range after another. Where the spacing repeats, exp(ikr) is a product and costs no sine. */
export class LevelTerms {
  readonly #summation: Summation;
  readonly #modes: readonly LevelMode[];
  /** For each mode: a·√(2πi/k)·exp(iφ) at the last range, the factor that one spacing adds, and the real and imaginary parts of k and φ₀. */
  readonly #state: Float64Array;
  #distance = NaN;
  #spacing = NaN;
  #products = 0;

  constructor(summation: Summation, modes: readonly LevelMode[]) {
    this.#summation = summation;
    this.#modes = modes;
    this.#state = new Float64Array(8 * modes.length);
    modes.forEach(({ wavenumber, phase }, m) => this.#state.set([wavenumber.re, wavenumber.im, phase.re, phase.im], 8 * m + 4));
  }

  /** Writes the terms at a range (m), which is a distance (m) into the stretch. */
  fill(distance: number, range: number, terms: ComplexArray): void {
    const state = this.#state;
    const spacing = distance - this.#distance;
    const repeats = Math.abs(spacing - this.#spacing) < 1e-15 * distance;
    const isFresh = !repeats || this.#products % MOST_PRODUCTS === 0;
    this.#products = repeats ? this.#products + 1 : 0;
    [this.#distance, this.#spacing] = [distance, repeats ? this.#spacing : spacing];
    const { source, farField } = this.#summation;
    const root = 1 / Math.sqrt(range), weight = farField ? 0 : -0.125;
    for (let m = 0, at = 0; m < terms.re.length; m++, at += 8) {
      const phaseRe = state[at + 6] + state[at + 4] * distance, phaseIm = state[at + 7] + state[at + 5] * distance;
      const { amplitude, wavenumber, atSource } = this.#modes[m];
      if (isFresh) {
        const now = divide(multiply(amplitude, polar(Math.sqrt(2 * Math.PI) * Math.exp(-phaseIm), phaseRe + Math.PI / 4)), sqrt(wavenumber));
        const factor = repeats ? polar(Math.exp(-wavenumber.im * spacing), wavenumber.re * spacing) : now;
        state[at] = now.re;
        state[at + 1] = now.im;
        state[at + 2] = factor.re;
        state[at + 3] = factor.im;
      } else {
        const re = state[at] * state[at + 2] - state[at + 1] * state[at + 3];
        state[at + 1] = state[at] * state[at + 3] + state[at + 1] * state[at + 2];
        state[at] = re;
      }
      if (source === "line" || (phaseRe <= DISTANT && !farField)) {
        setElement(terms, m, multiply(amplitude, spreading(this.#summation, wavenumber, atSource, complex(phaseRe, phaseIm), range)));
        continue;
      }
      // Hankel's expansion is 1 + s + 9s²/2 + 75s³/2, with s = 1/8iφ.
      const norm = weight / (phaseRe * phaseRe + phaseIm * phaseIm);
      const sRe = phaseIm * norm, sIm = phaseRe * norm;
      const innerRe = 1 + sRe * (4.5 + 37.5 * sRe) - 37.5 * sIm * sIm, innerIm = sIm * (4.5 + 75 * sRe);
      const seriesRe = root * (1 + sRe * innerRe - sIm * innerIm), seriesIm = root * (sRe * innerIm + sIm * innerRe);
      terms.re[m] = state[at] * seriesRe - state[at + 1] * seriesIm;
      terms.im[m] = state[at] * seriesIm + state[at + 1] * seriesRe;
    }
  }
}

/** Writes the sum over the modes at each z into `pressure`. `shapes` are by z and then mode. */
export function sumModes(terms: ComplexArray, shapes: ComplexArray, stride: number, coherent: boolean, pressure: ComplexArray): void {
  for (let j = 0; j < pressure.re.length; j++) {
    let [sumRe, sumIm] = [0, 0];
    for (let m = 0, at = j * stride; m < terms.re.length; m++, at++) {
      const re = terms.re[m] * shapes.re[at] - terms.im[m] * shapes.im[at];
      const im = terms.re[m] * shapes.im[at] + terms.im[m] * shapes.re[at];
      sumRe += coherent ? re : re * re + im * im;
      sumIm += im;
    }
    pressure.re[j] = coherent ? sumRe : Math.sqrt(sumRe);
    pressure.im[j] = coherent ? sumIm : 0;
  }
}
