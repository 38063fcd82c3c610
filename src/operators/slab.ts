import { locate } from "../core/axis.js";
import { scratchValues } from "../core/complex.js";
import { type Column, DECIBELS_PER_LOSS_TANGENT, type Material, type Profile } from "../core/medium.js";

/** Numbers kept for each piece: its thickness, and ρ, Re k² and Im k² at each of two Gauss points. */
const PIECE = 7;
const GAUSS_OFFSET = 0.5 - Math.sqrt(3) / 6;
/** The ratios of successive terms in the series of cosh √δ and of (sinh √δ)/√δ, in turn. */
const RATIOS = /* @__PURE__ */ Float64Array.from({ length: 30 }, (_, m) => 1 / (m * (m + 1)));

function nextKnot({ knots }: Profile, z: number, limit: number): number {
  if (!knots?.length) return limit;
  const next = locate(knots, z) + 1;
  return next < knots.length && knots[next] < limit ? knots[next] : limit;
}

/**
 * A thin interval of a column, cut into pieces at every interface and knot, that gives the transfer matrix of
 * ρ(u′/ρ)′ + (k² − λ)u = 0 across it. The matrix takes (u, u′/ρ) from one face to the other.
 */
export class Slab {
  /** T₁₁, T₁₂, T₂₁ and T₂₂ from the last {@link transfer}, each as a real and an imaginary part. */
  readonly matrix = new Float64Array(8);
  #pieces = scratchValues(4 * PIECE);
  #used = 0;

  /** Samples the column between two values of z, in pieces no thicker than given. The outermost layer is taken to go on. */
  sample({ layers, angularFrequency }: Column, from: number, to: number, thickest = Infinity): this {
    this.#used = 0;
    for (let index = 0, z = from; z < to; index++) {
      const { material } = layers[index];
      const end = index === layers.length - 1 ? to : Math.min(to, layers[index].to);
      while (z < end) {
        const limit = Math.min(end, z + thickest);
        const next = nextKnot(material.soundSpeed, z, nextKnot(material.density, z, nextKnot(material.attenuation, z, limit)));
        this.#addPiece(material, angularFrequency, z, next - z);
        z = next;
      }
    }
    return this;
  }

  #addPiece(material: Material, angularFrequency: number, from: number, thickness: number): void {
    if (this.#used === this.#pieces.length) {
      const larger = new Float64Array(2 * this.#used);
      larger.set(this.#pieces);
      this.#pieces = larger;
    }
    const pieces = this.#pieces;
    pieces[this.#used++] = thickness;
    for (let point = 0; point < 2; point++) {
      const z = from + thickness * (point === 0 ? GAUSS_OFFSET : 1 - GAUSS_OFFSET);
      const squared = (angularFrequency / material.soundSpeed(z)) ** 2;
      const tangent = material.attenuation(z) / DECIBELS_PER_LOSS_TANGENT;
      pieces[this.#used++] = material.density(z);
      pieces[this.#used++] = squared * (1 - tangent * tangent);
      pieces[this.#used++] = squared * 2 * tangent;
    }
  }

  /** The transfer matrix for a squared horizontal wavenumber λ, by the fourth-order Magnus rule on each piece. */
  transfer(lambda: number): Float64Array {
    const p = this.#pieces;
    const t = this.matrix;
    t[0] = t[6] = 1;
    t[1] = t[2] = t[3] = t[4] = t[5] = t[7] = 0;
    for (let at = 0; at < this.#used; at += PIECE) {
      // The exponent is [[a, b], [c, −a]], whose square is δ times the identity.
      const h = p[at];
      const firstRe = (lambda - p[at + 2]) / p[at + 1];
      const firstIm = -p[at + 3] / p[at + 1];
      const secondRe = (lambda - p[at + 5]) / p[at + 4];
      const secondIm = -p[at + 6] / p[at + 4];
      const commutator = (Math.sqrt(3) / 12) * h * h;
      const aRe = commutator * (p[at + 4] * firstRe - p[at + 1] * secondRe);
      const aIm = commutator * (p[at + 4] * firstIm - p[at + 1] * secondIm);
      const b = 0.5 * h * (p[at + 1] + p[at + 4]);
      const cRe = 0.5 * h * (firstRe + secondRe);
      const cIm = 0.5 * h * (firstIm + secondIm);
      const deltaRe = aRe * aRe - aIm * aIm + b * cRe;
      const deltaIm = 2 * aRe * aIm + b * cIm;

      // cosh √δ and (sinh √δ)/√δ by their series, which have no branch and suit |δ| up to about 20.
      const size = Math.abs(deltaRe) + Math.abs(deltaIm);
      let evenRe = 1, evenIm = 0, oddRe = 1, oddIm = 0;
      for (let n = size < 0.02 ? 5 : size < 0.5 ? 7 : 14; n > 0; n--) {
        const evenStep = RATIOS[2 * n - 1];
        const oddStep = RATIOS[2 * n];
        const nextEven = 1 + evenStep * (deltaRe * evenRe - deltaIm * evenIm);
        const nextOdd = 1 + oddStep * (deltaRe * oddRe - deltaIm * oddIm);
        evenIm = evenStep * (deltaRe * evenIm + deltaIm * evenRe);
        oddIm = oddStep * (deltaRe * oddIm + deltaIm * oddRe);
        evenRe = nextEven;
        oddRe = nextOdd;
      }
      const skewRe = oddRe * aRe - oddIm * aIm;
      const skewIm = oddRe * aIm + oddIm * aRe;
      const lowerRe = oddRe * cRe - oddIm * cIm;
      const lowerIm = oddRe * cIm + oddIm * cRe;
      for (let column = 0; column < 4; column += 2) {
        const uRe = t[column], uIm = t[column + 1], vRe = t[column + 4], vIm = t[column + 5];
        t[column] = (evenRe + skewRe) * uRe - (evenIm + skewIm) * uIm + b * (oddRe * vRe - oddIm * vIm);
        t[column + 1] = (evenRe + skewRe) * uIm + (evenIm + skewIm) * uRe + b * (oddRe * vIm + oddIm * vRe);
        t[column + 4] = lowerRe * uRe - lowerIm * uIm + (evenRe - skewRe) * vRe - (evenIm - skewIm) * vIm;
        t[column + 5] = lowerRe * uIm + lowerIm * uRe + (evenRe - skewRe) * vIm + (evenIm - skewIm) * vRe;
      }
    }
    return t;
  }
}
