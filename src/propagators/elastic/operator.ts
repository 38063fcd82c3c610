import { add, type Complex, type ComplexArray, complex, divide, multiply, ONE, scale, subtract } from "../../core/complex.js";
import { type Column, DECIBELS_PER_LOSS_TANGENT, type Material, wavenumberOf } from "../../core/medium.js";
import { bandMatrix, entryOf, type Skyline } from "./band.js";

/** The Gauss–Lobatto rule of degree 4 on [0, 1]. Its points are an element's nodes. */
const POINTS = [0, 0.172673164646011, 0.5, 0.827326835353989, 1];
const WEIGHTS = [1 / 20, 49 / 180, 16 / 45, 49 / 180, 1 / 20];
export const DEGREE_OF_ELEMENT = 4;

/** The five Lagrange polynomials at a point of the element. */
const basis = (at: number): number[] => POINTS.map((own) => POINTS.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1));

/** Their slopes. */
function slopes(at: number): number[] {
  const without = (own: number, left: number): number =>
    POINTS.reduce((product, other) => (other === own ? product : (product * (other === left ? 1 : at - other)) / (own - other)), 1);
  return POINTS.map((own) => POINTS.reduce((sum, left) => (left === own ? sum : sum + without(own, left)), 0));
}

/** A spectral element, which keeps its place within its layer as the layer moves. */
export interface Element {
  readonly layer: number;
  /** Its two faces, as shares of the layer's thickness; in the half-space, in m from its top. */
  readonly from: number;
  readonly to: number;
  readonly isSolid: boolean;
  /** In the matched layer, its complex thickness, m. */
  readonly stretched?: Complex;
}

/** Weights of consecutive unknowns. */
export interface Probe {
  readonly first: number;
  readonly weights: readonly Complex[];
}

/** Lamé's λ and μ, Pa. A solid whose shear speed falls to zero at a face keeps 1 m/s there. */
function moduli(material: Material, omega: number, z: number): [Complex, Complex] {
  const inertia = complex(material.density(z) * omega * omega);
  const compression = wavenumberOf(material, omega, z);
  const shear = scale(complex(1, (material.shearAttenuation?.(z) ?? 0) / DECIBELS_PER_LOSS_TANGENT), omega / Math.max(1, material.shearSpeed?.(z) ?? 0));
  const mu = divide(inertia, multiply(shear, shear));
  return [subtract(divide(inertia, multiply(compression, compression)), scale(mu, 2)), mu];
}

/**
 * Fluid and solid layers as L·∂²v/∂r² + Av = 0 (Jerzak, Siegmann and Collins 2005). In a fluid v is the pressure; in a
 * solid it is U = ∂u/∂r and the vertical displacement w, interleaved. In the weak form the stresses are continuous by
 * themselves, and a fluid meets a solid through one term each way. X = L⁻¹K, with K = A/k₀² − L.
 */
export class ElasticOperator {
  readonly shape: Skyline;
  readonly stiffness: ComplexArray;
  /** L. */
  readonly mass: ComplexArray;
  readonly rows: number;
  column!: Column;
  readonly #elements: readonly Element[];
  /** Each element's first unknown. */
  readonly #starts: number[] = [];
  readonly #k0: number;
  readonly #slopes = POINTS.map(slopes);

  constructor(elements: readonly Element[], k0: number, column: Column) {
    const last: number[] = [];
    elements.forEach(({ isSolid }, index) => {
      const width = isSolid ? 2 : 1;
      const before = elements[index - 1]?.isSolid;
      // Like media share a node. Unlike ones are coupled: a pressure to the w below it, or a w to the pressure below it.
      const start = last.length - (before === isSolid ? width : 0);
      if (before === !isSolid) last[start - 1] = start + width - 1;
      this.#starts.push(start);
      for (let row = start; row < start + 5 * width; row++) last[row] = start + 5 * width - 1;
    });
    this.shape = { halfWidth: 9, last: Int32Array.from(last) };
    this.rows = last.length;
    this.stiffness = bandMatrix(this.shape);
    this.mass = bandMatrix(this.shape);
    this.#elements = elements;
    this.#k0 = k0;
    this.update(column);
  }

  /** An element's top and real thickness, m. A layer that pinches out keeps a trace of thickness. */
  #place({ layer, from, to }: Element, column = this.column): [top: number, thickness: number] {
    const { from: top, to: bottom } = column.layers[layer];
    const unit = bottom < Infinity ? Math.max(bottom - top, 1e-3 / this.#k0) : 1;
    return [top + from * unit, (to - from) * unit];
  }

  /** Adds to L, or to A. */
  #add(toMass: boolean, row: number, column: number, value: Complex, factor = 1): void {
    const at = entryOf(this.shape, row, column);
    const share = toMass ? -factor : factor / this.#k0 ** 2;
    this.stiffness.re[at] += share * value.re;
    this.stiffness.im[at] += share * value.im;
    if (!toMass) return;
    this.mass.re[at] += factor * value.re;
    this.mass.im[at] += factor * value.im;
  }

  #addElement(element: Element, start: number): void {
    const { angularFrequency: omega, layers } = this.column;
    const { material } = layers[element.layer];
    const [top, thickness] = this.#place(element);
    const length = element.stretched ?? complex(thickness);
    this.#slopes.forEach((slope, point) => {
      const z = top + thickness * POINTS[point];
      const [weight, density] = [WEIGHTS[point], material.density(z)];
      const addGradients = (modulus: Complex, first: number, width: number): void => {
        const value = divide(modulus, length);
        for (let i = 0; i < 5; i++) for (let j = 0; j < 5; j++) this.#add(false, first + width * i, first + width * j, value, -weight * slope[i] * slope[j]);
      };
      if (!element.isSolid) {
        const k = wavenumberOf(material, omega, z);
        this.#add(true, start + point, start + point, length, weight / density);
        this.#add(false, start + point, start + point, multiply(length, multiply(k, k)), weight / density);
        return addGradients(complex(1 / density), start, 1);
      }
      const [lambda, mu] = moduli(material, omega, z);
      const longitudinal = add(lambda, scale(mu, 2));
      const [u, w] = [start + 2 * point, start + 2 * point + 1];
      this.#add(true, u, u, multiply(longitudinal, length), weight);
      this.#add(true, w, w, multiply(mu, length), weight);
      for (const row of [u, w]) this.#add(false, row, row, length, weight * density * omega * omega);
      addGradients(mu, start, 2);
      addGradients(longitudinal, start + 1, 2);
      for (let i = 0; i < 5; i++) {
        this.#add(true, u, start + 2 * i + 1, lambda, weight * slope[i]);
        this.#add(true, start + 2 * i, w, mu, -weight * slope[i]);
        this.#add(false, w, start + 2 * i, mu, weight * slope[i]);
        this.#add(false, start + 2 * i + 1, u, lambda, -weight * slope[i]);
      }
    });
  }

  /** Holds an unknown at zero. */
  #hold(row: number): void {
    for (let other = Math.max(0, row - this.shape.halfWidth); other <= this.shape.last[row]; other++) {
      for (const at of [entryOf(this.shape, row, other), entryOf(this.shape, other, row)]) {
        this.stiffness.re[at] = this.stiffness.im[at] = this.mass.re[at] = this.mass.im[at] = 0;
      }
    }
    this.stiffness.re[entryOf(this.shape, row, row)] = 1e30;
  }

  /** Rebuilds the matrices for a column. */
  update(column: Column): void {
    this.column = column;
    for (const { re, im } of [this.stiffness, this.mass]) for (const part of [re, im]) part.fill(0);
    this.#elements.forEach((element, index) => {
      const start = this.#starts[index];
      this.#addElement(element, start);
      if (this.#elements[index - 1]?.isSolid !== !element.isSolid) return;
      // ∂p/∂z = ρω²w, and the normal stress is −p.
      const [p, w, sign] = element.isSolid ? [start - 1, start + 1, 1] : [start, start - 1, -1];
      this.#add(false, p, w, ONE, sign * column.angularFrequency ** 2);
      this.#add(false, w, p, ONE, sign);
    });
    if (column.near === "pressure-release") this.#hold(0);
    const endsSolid = this.#elements[this.#elements.length - 1].isSolid;
    if (column.far !== (endsSolid ? "pressure-release" : "rigid")) for (let i = endsSolid ? 2 : 1; i > 0; i--) this.#hold(this.rows - i);
  }

  /** The weights that give the pressure at a z, or in a solid the normal stress −σzz, which continues it. */
  probe(z: number, column = this.column): Probe {
    const found = this.#elements.findIndex((element) => z <= this.#place(element, column).reduce((top, thickness) => top + thickness) * (1 + 1e-12));
    const element = this.#elements.at(found)!;
    const [top, thickness] = this.#place(element, column);
    const [first, values] = [this.#starts.at(found)!, basis((z - top) / thickness)];
    if (!element.isSolid) return { first, weights: values.map((value) => complex(value)) };
    const [lambda, mu] = moduli(column.layers[element.layer].material, column.angularFrequency, z);
    const weights = slopes((z - top) / thickness).flatMap((slope, i) => [scale(lambda, -values[i]), scale(add(lambda, scale(mu, 2)), -slope / thickness)]);
    return { first, weights };
  }

  /** Calls back with every unknown, its z and its element. The whole matched layer is at the z of its top. */
  forEachUnknown(visit: (row: number, z: number, element: Element) => void): void {
    let next = 0;
    this.#elements.forEach((element, index) => {
      const [[top, thickness], start, width] = [this.#place(element), this.#starts[index], element.isSolid ? 2 : 1];
      for (; next < start + 5 * width; next++) visit(next, top + (element.stretched ? 0 : thickness * POINTS[Math.floor((next - start) / width)]), element);
    });
  }
}
