import { type Complex, complex, type ComplexArray, complexArray, divide, exp, multiplyEach, scale, setElement } from "../../core/complex.js";
import { largestMagnitude } from "../run.js";
import type { Slab } from "./fluid.js";
import type { Plane } from "./plane.js";
import { type Coefficients, transverseSweep } from "./transverse.js";

/**
 * The operator H of Luquet et al. (2019), Eqs. 23–31: H₁ delays each node's signal, and H₂ couples neighbours. The full operator
 * adds the mean wind's shear and its terms of second order. The delay is 1/c̄ − 1/(c + vₓ) per metre, which is exact for a plane
 * wave and agrees with the paper's to the first order in c − c̄.
 */
export class Heterogeneity {
  readonly #plane: Plane;
  readonly #speed: number;
  readonly #isFull: boolean;
  readonly #sweeps: ReturnType<typeof transverseSweep>[];
  readonly #screen: ComplexArray;
  readonly #turn: ComplexArray;
  readonly #layer: Float64Array;
  #slab?: Slab;
  #advance: Float64Array = new Float64Array(0);
  #convection: Float64Array = new Float64Array(0);
  #terms: (Coefficients | undefined)[] = [];
  #crossShear?: Float64Array;
  #hasDensityRate = false;
  #distance = 0;
  #fundamental = 0;
  #bin = 0;

  constructor(plane: Plane, speed: number, isFull: boolean) {
    [this.#plane, this.#speed, this.#isFull] = [plane, speed, isFull];
    const { y, z, points } = plane;
    this.#sweeps = [transverseSweep(y, z.positions.length), transverseSweep(z, 1)];
    [this.#screen, this.#turn] = [complexArray(points), complexArray(points)];
    this.#layer = new Float64Array(points).map((_, at) => y.loss[Math.floor(at / z.loss.length)] + z.loss[at % z.loss.length]);
  }

  /** The derivative along y (0) or z (1), one-sided at the ends. */
  #slope(values: Float64Array, direction: number): Float64Array {
    const { positions: { length }, step } = [this.#plane.y, this.#plane.z][direction];
    const stride = direction === 0 ? this.#plane.z.positions.length : 1;
    return values.map((_, at) => {
      const j = Math.floor(at / stride) % length;
      const [back, on] = [Math.min(j, 1), Math.min(length - 1 - j, 1)];
      return (values[at + on * stride] - values[at - back * stride]) / ((back + on || 1) * step);
    });
  }

  #read({ soundSpeed, velocity, wind, logDensity, densityRate }: Slab): void {
    const [c, { y, z }] = [this.#speed, this.#plane];
    const none = new Float64Array(soundSpeed.length);
    const [along, across] = this.#isFull ? wind : [none, none];
    const convection = (this.#convection = velocity[0].map((u) => 1 + u / c));
    const term = (value: (at: number) => number): Float64Array => convection.map((divisor, at) => value(at) / divisor);
    this.#advance = soundSpeed.map((local, at) => 1 / c - 1 / (local + velocity[0][at]) - along[at] ** 2 / (2 * c ** 3 * convection[at]));
    this.#hasDensityRate = largestMagnitude(densityRate) > 0;
    const [shear, crossShear, densityY, densityZ] = [this.#slope(along, 1), this.#slope(across, 1), this.#slope(logDensity, 0), this.#slope(logDensity, 1)];
    const sideways = (): Coefficients => ({
      crossed: term((at) => (-along[at] * across[at]) / c),
      sheared: none,
      drift: term((at) => (along[at] * across[at]) / c ** 2 - velocity[1][at] / c),
      refraction: term((at) => (c * densityY[at]) / 2),
      spreading: term((at) => (across[at] ** 2 - along[at] ** 2) / (2 * c)),
    });
    const upwards = (): Coefficients => ({
      crossed: none,
      sheared: term((at) => -c * shear[at]),
      drift: term((at) => -velocity[2][at] / c),
      refraction: term((at) => (c * densityZ[at]) / 2 - shear[at]),
      spreading: term((at) => -(along[at] ** 2) / (2 * c)),
    });
    this.#terms = [y.period > 1 ? sideways() : undefined, z.period > 1 ? upwards() : undefined]
      .map((terms) => (terms && Object.values(terms).some((values) => largestMagnitude(values) > 0) ? terms : undefined));
    this.#crossShear = y.period > 1 && largestMagnitude(crossShear) > 0 ? term((at) => c * crossShear[at]) : undefined;
  }

  /** Readies a step, for frequencies that are multiples of `fundamental` (rad/s). Returns the most that a signal moves in it, s. */
  begin(slab: Slab, distance: number, fundamental: number): number {
    const isSame = slab === this.#slab && distance === this.#distance;
    if (slab !== this.#slab) this.#read((this.#slab = slab));
    [this.#distance, this.#fundamental, this.#bin] = [distance, fundamental, 0];
    for (let at = 0; at < this.#layer.length; at++) {
      this.#screen.re[at] = this.#layer[at] > 0 ? Math.exp(-this.#layer[at] * distance) : 1;
      if (isSame) continue;
      this.#turn.re[at] = Math.cos(fundamental * distance * this.#advance[at]);
      this.#turn.im[at] = Math.sin(fundamental * distance * this.#advance[at]);
    }
    this.#screen.im.fill(0);
    return distance * largestMagnitude(this.#advance);
  }

  /** Steps the field of one frequency, with the fluid's loss (1/m). Frequencies must come in rising order. */
  apply(field: ComplexArray, bin: number, loss: Complex): void {
    const [omega, distance, { re, im }] = [bin * this.#fundamental, this.#distance, field];
    for (; this.#bin < bin; this.#bin++) multiplyEach(this.#screen, this.#turn);
    multiplyEach(field, this.#screen);
    if (bin === 0) return;
    const decay = exp(scale(loss, -distance));
    for (let at = 0; at < re.length; at++) {
      const factor = this.#hasDensityRate ? this.#withDensity(at, omega, loss) : decay;
      const real = re[at] * factor.re - im[at] * factor.im;
      im[at] = re[at] * factor.im + im[at] * factor.re;
      re[at] = real;
    }
    this.#terms.forEach((terms, direction) => terms && this.#sweeps[direction](field, terms, omega, distance));
    if (this.#crossShear) this.#shearAcross(field, this.#crossShear, omega);
  }

  /** What Θ of Eq. 28 holds beyond the delay iωa: r(iω − iωa·c̄)/(iωb + c̄r), with r = ∂ₓρ/(2ρ) and b = 1 + vₓ/c̄. */
  #withDensity(at: number, omega: number, loss: Complex): Complex {
    const rate = this.#slab!.densityRate[at];
    const extra = divide(complex(0, omega * rate * (1 - this.#advance[at] * this.#speed)), complex(this.#speed * rate, omega * this.#convection[at]));
    return exp(complex((extra.re - loss.re) * this.#distance, (extra.im - loss.im) * this.#distance));
  }

  /** The term c̄V_y′∂y∂zφ/ω² fits neither sweep. It is added explicitly, for the waves that propagate, where it is small. */
  #shearAcross(field: ComplexArray, strength: Float64Array, omega: number): void {
    const { ky, kz, points } = this.#plane;
    const [symbol, mixed] = [complexArray(ky.length), complexArray(points)];
    ky.forEach((across, at) => Math.hypot(across, kz[at]) * this.#speed < omega && setElement(symbol, at, complex((-across * kz[at] * this.#distance) / omega ** 2)));
    this.#plane.filter(field, symbol, mixed);
    for (let at = 0; at < points; at++) {
      field.re[at] += strength[at] * mixed.re[at];
      field.im[at] += strength[at] * mixed.im[at];
    }
  }
}
