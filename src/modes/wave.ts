import { add, type Complex, complex, divide, multiply, scale, sqrt, subtract } from "../core/complex.js";

/** +1 towards larger z, and −1 towards z = 0. */
export type Direction = 1 | -1;

/** A trial value of the squared horizontal wavenumber k², 1/m². */
export interface Trial extends Complex {
  /** A half-space radiates if the real part of its own squared wavenumber exceeds this. It picks the Riemann sheet. */
  readonly sheet: number;
}

export const trialAt = ({ re, im }: Complex, sheet = re): Trial => ({ re, im, sheet });

/** γ of the wave exp(−γ·distance) in a half-space of squared wavenumber `square`, with Pekeris's branch cut. */
export function decayRate(trial: Trial, square: Complex): Complex {
  if (trial.sheet >= square.re) return sqrt(subtract(trial, square));
  const vertical = sqrt(subtract(square, trial));
  return complex(vertical.im, -vertical.re);
}

/** The pressure p and v = (∂p/∂z)/ρ at one z, both to be multiplied by exp(level), so that nothing overflows. */
export class Wave {
  /** Numbers that one wave takes in storage. */
  static readonly SIZE = 5;
  pRe = 0.5;
  pIm = 0.5;
  vRe = 0.5;
  vIm = 0.5;
  level = 0.5;
  /** The part of `level` that is evanescent growth, Σ Re(γh). */
  growth = 0.5;
  /** The logarithm of a factor that would cancel the poles met in crossing solids. */
  poleRe = 0.5;
  poleIm = 0.5;

  get p(): Complex {
    return complex(this.pRe, this.pIm);
  }

  get v(): Complex {
    return complex(this.vRe, this.vIm);
  }

  /** |p|² + |Zv|² without the level, where the impedance Z is a typical |p/v|. */
  power(impedance: number): number {
    return this.pRe * this.pRe + this.pIm * this.pIm + impedance * impedance * (this.vRe * this.vRe + this.vIm * this.vIm);
  }

  /** Replaces the values, and keeps the level. */
  set(p: Complex, v: Complex): void {
    this.pRe = p.re;
    this.pIm = p.im;
    this.vRe = v.re;
    this.vIm = v.im;
  }

  /** Begins anew. */
  reset(p: Complex, v: Complex): void {
    this.set(p, v);
    this.level = this.growth = this.poleRe = this.poleIm = 0;
  }

  save(store: Float64Array, index: number): void {
    this.saveAt(store, Wave.SIZE * index);
  }

  saveAt(store: Float64Array, at: number): void {
    store[at] = this.pRe;
    store[at + 1] = this.pIm;
    store[at + 2] = this.vRe;
    store[at + 3] = this.vIm;
    store[at + 4] = this.level;
  }

  load(store: Float64Array, index: number): this {
    return this.loadAt(store, Wave.SIZE * index);
  }

  loadAt(store: Float64Array, at: number): this {
    this.pRe = store[at];
    this.pIm = store[at + 1];
    this.vRe = store[at + 2];
    this.vIm = store[at + 3];
    this.level = store[at + 4];
    return this;
  }
}

/** p₁v₂ − v₁p₂, without the levels. It is the same at every z for two solutions of one trial. */
export const wronskian = (a: Wave, b: Wave): Complex =>
  complex(a.pRe * b.vRe - a.pIm * b.vIm - a.vRe * b.pRe + a.vIm * b.pIm, a.pRe * b.vIm + a.pIm * b.vRe - a.vRe * b.pIm - a.vIm * b.pRe);

/** The factor that takes `from` nearest to `to`, without the levels. `impedance` is a typical |p/v|. */
export function ratio(to: Wave, from: Wave, impedance: number): Complex {
  const [p, v] = [complex(from.pRe, -from.pIm), scale(complex(from.vRe, -from.vIm), impedance * impedance)];
  return divide(add(multiply(to.p, p), multiply(to.v, v)), complex(from.power(impedance)));
}

/** Gives the pressure at one z inside a part, from the true waves where a sweep entered that part and where it left. */
export type Probe = (trial: Trial, entering: Wave, leaving: Wave) => Complex;

/** A part of a column: a cell of fluid, a run of solid layers, or one of the two ends. */
export interface Part {
  /** The error of its description, as one of the squared wavenumber, 1/m². */
  readonly residual: number;
  /** Takes a wave across it. An end ignores what it is given, and starts the wave that meets its condition. */
  carry(wave: Wave, trial: Trial, direction: Direction): void;
  /** A change of k² over which it changes by about its own size, 1/m². */
  reach(trial: Trial): number;
  probe(z: number, direction: Direction): Probe;
}
