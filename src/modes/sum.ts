import { type Complex, type ComplexArray, complex, divide, exp, multiply, polar, scale, sqrt } from "../core/complex.js";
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

/** √(2πi/kr)·exp(iφ)·(1 + s + 9s²/2 + 75s³/2) with s = 1/8iφ. Nearly all of a sum's time is spent here, so it is written out. */
function distantSpreading(k: Complex, phase: Complex, range: number): Complex {
  const norm = -0.125 / (phase.re * phase.re + phase.im * phase.im);
  const sRe = phase.im * norm, sIm = phase.re * norm;
  const innerRe = 1 + sRe * (4.5 + 37.5 * sRe) - 37.5 * sIm * sIm, innerIm = sIm * (4.5 + 75 * sRe);
  const seriesRe = 1 + sRe * innerRe - sIm * innerIm, seriesIm = sRe * innerIm + sIm * innerRe;
  const size = Math.sqrt(k.re * k.re + k.im * k.im);
  const rootRe = Math.sqrt((size + k.re) / 2), rootIm = -k.im / (2 * rootRe);
  const amplitude = (Math.sqrt((2 * Math.PI) / range) * Math.exp(-phase.im)) / size;
  const cosine = amplitude * Math.cos(phase.re + Math.PI / 4), sine = amplitude * Math.sin(phase.re + Math.PI / 4);
  const re = seriesRe * rootRe - seriesIm * rootIm, im = seriesRe * rootIm + seriesIm * rootRe;
  return { re: re * cosine - im * sine, im: re * sine + im * cosine };
}

/** What multiplies a·ψ(z), where a is ψ(zₛ)/ρ at the source. `phase` is ∫k dr, and k is the local wavenumber. */
export function spreading({ source, farField }: Summation, k: Complex, atSource: Complex, phase: Complex, range: number): Complex {
  if (source === "line") return divide(multiply(complex(0, 2 * Math.PI), exp(complex(-phase.im, phase.re))), sqrt(multiply(k, atSource)));
  if (farField) return divide(polar(Math.sqrt((2 * Math.PI) / range) * Math.exp(-phase.im), phase.re + Math.PI / 4), sqrt(k));
  if (phase.re > DISTANT) return distantSpreading(k, phase, range);
  return multiply(multiply(complex(0, Math.PI), hankelH0(phase)), sqrt(divide(scale(phase, 1 / range), k)));
}

/** Writes the sum over the modes at each z into `pressure`. `shapes` are by z and then mode. */
export function sumModes(terms: readonly Complex[], shapes: ComplexArray, stride: number, coherent: boolean, pressure: ComplexArray): void {
  for (let j = 0; j < pressure.re.length; j++) {
    let [sumRe, sumIm] = [0, 0];
    for (let m = 0, at = j * stride; m < terms.length; m++, at++) {
      const re = terms[m].re * shapes.re[at] - terms[m].im * shapes.im[at];
      const im = terms[m].re * shapes.im[at] + terms[m].im * shapes.re[at];
      sumRe += coherent ? re : re * re + im * im;
      sumIm += im;
    }
    pressure.re[j] = coherent ? sumRe : Math.sqrt(sumRe);
    pressure.im[j] = coherent ? sumIm : 0;
  }
}
