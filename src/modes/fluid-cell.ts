// The constant perturbation method of Ixaru (1984), summed to all orders. Across a cell, u″ = (Z + ΔV(t))u with Z = h²(k² − mean q).
// Its solutions are series in ξ = cosh √Z, η₀ = sinh √Z/√Z and ηₘ = (ηₘ₋₂ − (2m − 1)ηₘ₋₁)/Z, whose weights do not depend on k.
// So a cell may be many wavelengths thick, and costs the same at every angle.
import { type Complex, complex, scale } from "../core/complex.js";
import { type FluidFit, type Polynomial, restrictFit, valueOf } from "./fit.js";
import { type Direction, type Part, type Probe, type Trial, Wave } from "./wave.js";

const MOST_ORDERS = 24;
/** Below this |Z|, or more in a cell of many orders, the rising recurrence loses digits, and a power series with the falling one takes over. */
const SMALL = 9;
/** Numbers stored for each ηₘ: its complex weights in the four entries of the transfer matrix. */
export const STRIDE = 8;
const LONGEST = 8 * (MOST_ORDERS + 1) + 4;

let scratch: Float64Array[] | undefined;

/**
 * The weights of the solution that starts with u = 1 (`column` 0) or with u′ = 1 (`column` 1), and how many matter. They are the values
 * at t = 1 of Cₘ and Cₘ′ + Cₘ₊₁, where Cₘ = ½t⁻ᵐ ∫ tᵐ⁻¹(ΔV·Cₘ₋₁ − C″ₘ₋₁) dt.
 */
function addWeights(weights: Float64Array, column: 0 | 1, vRe: Polynomial, vIm: Polynomial, floor: number): number {
  scratch ??= Array.from({ length: 4 }, () => new Float64Array(LONGEST));
  let length = column === 0 ? vRe.length + 1 : 1;
  for (let j = 0; j < length; j++) {
    scratch[0][j] = j === 0 ? column : vRe[j - 1] / (2 * j);
    scratch[1][j] = j === 0 ? 0 : vIm[j - 1] / (2 * j);
  }
  let orders = 1;
  for (let m = 0, bound = 1; m < MOST_ORDERS && m < orders + 2; m++, bound /= 2 * m + 1) {
    // Cₘ and Cₘ₊₁ take turns in the two halves of the scratch.
    const half = 2 * (m % 2), at = STRIDE * m + 4 * column;
    const re = scratch[half], im = scratch[half + 1], nextRe = scratch[2 - half], nextIm = scratch[3 - half];
    let valueRe = 0, valueIm = 0, slopeRe = 0, slopeIm = 0;
    for (let j = 0; j < length; j++) {
      valueRe += re[j];
      valueIm += im[j];
      slopeRe += j * re[j];
      slopeIm += j * im[j];
    }
    const longer = length + vRe.length - 1;
    for (let j = 0; j < longer; j++) {
      let sumRe = j + 2 < length ? -(j + 2) * (j + 1) * re[j + 2] : 0;
      let sumIm = j + 2 < length ? -(j + 2) * (j + 1) * im[j + 2] : 0;
      for (let i = Math.max(0, j - length + 1); i <= j && i < vRe.length; i++) {
        sumRe += vRe[i] * re[j - i] - vIm[i] * im[j - i];
        sumIm += vRe[i] * im[j - i] + vIm[i] * re[j - i];
      }
      slopeRe += nextRe[j] = sumRe / (2 * (j + m + 1));
      slopeIm += nextIm[j] = sumIm / (2 * (j + m + 1));
    }
    weights[at] = valueRe;
    weights[at + 1] = valueIm;
    weights[at + 2] = slopeRe;
    weights[at + 3] = slopeIm;
    // |ηₘ| is at most 1/(2m + 1)!! times the growth across the cell.
    if (bound * (Math.abs(valueRe) + Math.abs(valueIm) + Math.abs(slopeRe) + Math.abs(slopeIm)) > floor) orders = m + 1;
    length = longer;
  }
  return orders;
}

/** ξ, η₀, η₁, …, as real and imaginary parts in turn. */
const eta = /* @__PURE__ */ new Float64Array(2 * MOST_ORDERS + 4);

/** Puts cos x and sin x in `eta`, by Taylor's series about the nearest multiple of π. One reduction serves both, at a third of the built-in cost. */
function setCosineAndSine(x: number): void {
  const turns = Math.floor(x * (1 / Math.PI) + 0.5);
  const t = x - turns * 3.141592651605606 - turns * 1.984187159361081e-9; // π in two parts, so that the first product is exact.
  const s = t * t, s2 = s * s, s4 = s2 * s2;
  const sign = 1 - 2 * (turns & 1);
  const cosineTail = 1 / 40320 - s * (1 / 3628800) + s2 * (1 / 479001600 - s * (1 / 87178291200))
    + s4 * (1 / 20922789888000 - s * (1 / 6402373705728000) + s2 * (1 / 2.43290200817664e18));
  const sineTail = 1 / 362880 - s * (1 / 39916800) + s2 * (1 / 6227020800 - s * (1 / 1307674368000))
    + s4 * (1 / 355687428096000 - s * (1 / 1.21645100408832e17) + s2 * (1 / 5.109094217170944e19));
  eta[0] = sign * (1 - s / 2 + s2 * (1 / 24 - s * (1 / 720)) + s4 * cosineTail);
  eta[1] = sign * t * (1 - s * (1 / 6) + s2 * (1 / 120 - s * (1 / 5040)) + s4 * sineTail);
}

/** Fills `eta` for a small Z: the two highest by their power series, and the rest by the falling recurrence. */
function fillFromSeries(zRe: number, zIm: number, size: number, orders: number, damping: number): void {
  let first = damping;
  for (let m = 1; m < orders; m++) first /= 2 * m + 1;
  for (let m = orders - 1; m <= orders; m++, first /= 2 * m + 1) {
    let sumRe = 1;
    let sumIm = 0;
    for (let q = 7 + Math.ceil(2 * Math.sqrt(size)); q > 0; q--) {
      const factor = 1 / (2 * q * (2 * q + 2 * m + 1));
      const re = 1 + factor * (sumRe * zRe - sumIm * zIm);
      sumIm = factor * (sumRe * zIm + sumIm * zRe);
      sumRe = re;
    }
    eta[2 * m + 2] = first * sumRe;
    eta[2 * m + 3] = first * sumIm;
  }
  for (let m = orders; m > 0; m--) {
    eta[2 * m - 2] = zRe * eta[2 * m + 2] - zIm * eta[2 * m + 3] + (2 * m - 1) * eta[2 * m];
    eta[2 * m - 1] = zRe * eta[2 * m + 3] + zIm * eta[2 * m + 2] + (2 * m - 1) * eta[2 * m + 1];
  }
}

/** The |Z| above which the rising recurrence, whose error in ηₘ is ε(2m − 1)!!/|Z|ᵐ, changes the transfer matrix by less than 10⁻¹⁴. */
function risingThreshold(weights: Float64Array): number {
  let threshold = SMALL;
  for (let m = 1, growth = Number.EPSILON; STRIDE * m < weights.length; m++, growth *= 2 * m - 1) {
    let largest = 0;
    for (let at = STRIDE * m; at < STRIDE * (m + 1); at++) largest = Math.max(largest, Math.abs(weights[at]));
    threshold = Math.max(threshold, ((growth * largest) / 1e-14) ** (1 / m));
  }
  return threshold;
}

/** A cell of fluid. */
export class FluidCell implements Part {
  readonly fit: FluidFit;
  readonly residual: number;
  readonly thickness: number;
  /** The mean of q, 1/m². */
  readonly meanRe: number;
  readonly meanIm: number;
  readonly #floor: number;
  readonly weights: Float64Array;
  /** The |Z| below which the power series is used. */
  readonly threshold: number;
  /** √ρ, and half the slope of ln ρ per unit of t, at the smaller z and then at the larger. */
  readonly faces: Float64Array;

  /** Terms that change the transfer matrix by less than `floor` are dropped, or those that a `model` dropped. */
  constructor(fit: FluidFit, floor: number, model?: FluidCell) {
    const h = fit.to - fit.from;
    const mean = (polynomial: Polynomial): number => polynomial.reduce((sum, each, j) => sum + each / (j + 1), 0);
    const departure = (polynomial: Polynomial): Polynomial => polynomial.map((each, j) => h * h * (j ? -each : mean(polynomial) - each));
    this.fit = fit;
    this.thickness = h;
    this.meanRe = mean(fit.re);
    this.meanIm = mean(fit.im);
    this.#floor = floor;
    const weights = new Float64Array(STRIDE * MOST_ORDERS);
    const [vRe, vIm] = [departure(fit.re), departure(fit.im)];
    const orders = Math.max(addWeights(weights, 0, vRe, vIm, floor), addWeights(weights, 1, vRe, vIm, floor));
    this.weights = weights.slice(0, model ? model.weights.length : STRIDE * orders);
    this.threshold = model ? model.threshold : risingThreshold(this.weights);
    this.residual = fit.residual + (vRe.length > 1 ? floor / (h * h) : 0);
    this.faces = Float64Array.from([0, 1].flatMap((t) => [Math.exp(valueOf(fit.logDensity, t) / 2), valueOf(fit.logDensitySlope, t) / 2]));
  }

  carry(wave: Wave, trial: Trial, direction: Direction): void {
    const h = this.thickness;
    const weights = this.weights;
    const orders = weights.length / STRIDE;
    const zRe = h * h * (trial.re - this.meanRe);
    const zIm = h * h * (trial.im - this.meanIm);
    const size = Math.sqrt(zRe * zRe + zIm * zIm);
    const larger = Math.sqrt((size + Math.abs(zRe)) / 2);
    const smaller = zIm === 0 ? 0 : Math.abs(zIm) / (2 * larger);
    // √Z = growth + i·phase. Everything below is divided by exp(growth).
    const growth = zRe >= 0 ? larger : smaller;
    const phase = (zRe >= 0 ? smaller : larger) * (zIm < 0 ? -1 : 1);
    if (size < this.threshold) fillFromSeries(zRe, zIm, size, orders, Math.exp(-growth));
    else {
      // Sound with little loss has little growth, where a short series is exact and much quicker.
      const sinh = growth < 1e-3 ? growth * (1 - growth * (1 - growth * (2 / 3 - growth * (1 / 3 - (2 / 15) * growth))))
        : growth > 19 ? 0.5 : (1 - Math.exp(-2 * growth)) / 2;
      setCosineAndSine(phase);
      const cos = eta[0], sin = eta[1];
      const inverse = 1 / size;
      eta[0] = (1 - sinh) * cos;
      eta[1] = sinh * sin;
      eta[2] = (sinh * cos * growth + (1 - sinh) * sin * phase) * inverse;
      eta[3] = ((1 - sinh) * sin * growth - sinh * cos * phase) * inverse;
      const overRe = zRe * inverse * inverse;
      const overIm = -zIm * inverse * inverse;
      for (let m = 1; m < orders; m++) {
        const re = eta[2 * m - 2] - (2 * m - 1) * eta[2 * m];
        const im = eta[2 * m - 1] - (2 * m - 1) * eta[2 * m + 1];
        eta[2 * m + 2] = re * overRe - im * overIm;
        eta[2 * m + 3] = re * overIm + im * overRe;
      }
    }

    // The matrix [[a, b], [c, d]] takes u and ∂u/∂t from the smaller z to the larger. Its determinant is 1.
    let aRe = eta[0], aIm = eta[1], bRe = 0, bIm = 0, dRe = aRe, dIm = aIm;
    let cRe = zRe * eta[2] - zIm * eta[3], cIm = zRe * eta[3] + zIm * eta[2];
    for (let m = 0, at = 0; m < orders; m++, at += STRIDE) {
      const re = eta[2 * m + 2], im = eta[2 * m + 3];
      aRe += weights[at] * re - weights[at + 1] * im;
      aIm += weights[at] * im + weights[at + 1] * re;
      cRe += weights[at + 2] * re - weights[at + 3] * im;
      cIm += weights[at + 2] * im + weights[at + 3] * re;
      bRe += weights[at + 4] * re - weights[at + 5] * im;
      bIm += weights[at + 4] * im + weights[at + 5] * re;
      dRe += weights[at + 6] * re - weights[at + 7] * im;
      dIm += weights[at + 6] * im + weights[at + 7] * re;
    }
    if (direction < 0) {
      const re = aRe, im = aIm;
      aRe = dRe;
      aIm = dIm;
      dRe = re;
      dIm = im;
    }

    const faces = this.faces;
    const entry = 1 - direction, exit = 1 + direction;
    const uRe = wave.pRe / faces[entry], uIm = wave.pIm / faces[entry];
    const slopeRe = direction * (h * faces[entry] * wave.vRe - faces[entry + 1] * uRe);
    const slopeIm = direction * (h * faces[entry] * wave.vIm - faces[entry + 1] * uIm);
    let outRe = aRe * uRe - aIm * uIm + bRe * slopeRe - bIm * slopeIm;
    let outIm = aRe * uIm + aIm * uRe + bRe * slopeIm + bIm * slopeRe;
    let riseRe = direction * (cRe * uRe - cIm * uIm + dRe * slopeRe - dIm * slopeIm);
    let riseIm = direction * (cRe * uIm + cIm * uRe + dRe * slopeIm + dIm * slopeRe);
    const magnitude = Math.abs(outRe) + Math.abs(outIm) + Math.abs(riseRe) + Math.abs(riseIm);
    if (magnitude > 1e30 || (magnitude < 1e-30 && magnitude > 0)) {
      outRe /= magnitude;
      outIm /= magnitude;
      riseRe /= magnitude;
      riseIm /= magnitude;
      wave.level += Math.log(magnitude);
    }
    const toFlux = 1 / (h * faces[exit]);
    wave.pRe = faces[exit] * outRe;
    wave.pIm = faces[exit] * outIm;
    wave.vRe = (riseRe + faces[exit + 1] * outRe) * toFlux;
    wave.vIm = (riseIm + faces[exit + 1] * outIm) * toFlux;
    wave.level += growth;
    wave.growth += growth;
  }

  reach(trial: Trial): number {
    const h = this.thickness;
    return (1 + h * Math.sqrt(Math.abs(trial.re - this.meanRe) + Math.abs(trial.im - this.meanIm))) / (h * h);
  }

  probe(z: number, direction: Direction): Probe {
    const { from, to } = this.fit;
    const [start, end] = direction > 0 ? [from, z] : [z, to];
    const cell = end > start ? new FluidCell(restrictFit(this.fit, start, end), this.#floor) : undefined;
    const wave = new Wave();
    return (trial, entering): Complex => {
      wave.set(entering.p, entering.v);
      wave.level = entering.level;
      cell?.carry(wave, trial, direction);
      return scale(complex(wave.pRe, wave.pIm), Math.exp(wave.level));
    };
  }
}
