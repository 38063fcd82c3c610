import type { ComplexArray } from "../core/complex.js";
import type { Comb } from "./extrapolator.js";

/** `"cross-correlation"` is the integral over time of the recorded field times the source's, in Pa²·s. `"deconvolution"` is their ratio, a reflection coefficient. */
export type ImagingCondition = "cross-correlation" | "deconvolution";

/** At one frequency: the source's field D, and the conjugate of the recorded field U. */
export type Pair = readonly [source: ComplexArray, recorded: ComplexArray];

/** Writes the image of one level: the sum of Re UD* times 2Δf, or the mean of Re UD* / (ε + |D|²), Zhang and Wong (76) and (77). */
export function imageLevel(pairs: readonly Pair[], comb: Comb, condition: ImagingCondition, stabiliser: number, level: Float64Array): void {
  level.fill(0);
  for (const [{ re, im }, { re: upRe, im: upIm }] of pairs) {
    if (condition === "cross-correlation") {
      for (let k = 0, weight = 2 * comb.spacing; k < level.length; k++) level[k] += weight * (re[k] * upRe[k] - im[k] * upIm[k]);
      continue;
    }
    let brightest = 0;
    for (let k = 0; k < level.length; k++) brightest = Math.max(brightest, re[k] * re[k] + im[k] * im[k]);
    const floor = stabiliser * brightest;
    if (floor > 0) for (let k = 0; k < level.length; k++) level[k] += (re[k] * upRe[k] - im[k] * upIm[k]) / (comb.count * (floor + re[k] * re[k] + im[k] * im[k]));
  }
}
