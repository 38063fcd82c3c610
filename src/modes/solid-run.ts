import { abs, add, type Complex, complex, divide, multiply, ONE, scale, subtract, ZERO } from "../core/complex.js";
import { combine, crossing, type Moduli, type Motion, outgoingWaves, type Solid } from "./elastic.js";
import { type Direction, type Part, type Probe, ratio, type Trial, Wave } from "./wave.js";

/** A uniform slab of solid. */
export interface SolidSlab {
  readonly from: number;
  readonly to: number;
  readonly moduli: Moduli;
}

/** What lies on the side from which a run is crossed: more fluid, a free or a clamped face, or a solid half-space. */
export type Backing = "fluid" | "pressure-release" | "rigid" | Solid;

/** One step of Gram and Schmidt: first′ = first/firstSize and second′ = (second − overlap·first′)/secondSize. */
interface Orthogonalisation {
  readonly firstSize: number;
  readonly secondSize: number;
  readonly overlap: Complex;
}

function orthonormalise(pair: [Motion, Motion], weights: readonly number[]): Orthogonalisation {
  const inner = (a: Motion, b: Motion): Complex => a.reduce((sum, each, i) => add(sum, multiply(complex(each.re * weights[i], -each.im * weights[i]), b[i])), ZERO);
  const firstSize = Math.sqrt(inner(pair[0], pair[0]).re);
  pair[0] = combine(complex(1 / firstSize), pair[0], ZERO, pair[0]);
  const overlap = inner(pair[0], pair[1]);
  pair[1] = combine(scale(overlap, -1), pair[0], ONE, pair[1]);
  const secondSize = Math.sqrt(inner(pair[1], pair[1]).re);
  pair[1] = combine(ZERO, pair[1], complex(1 / secondSize), pair[1]);
  return { firstSize, secondSize, overlap };
}

/** Solid layers that adjoin, crossed towards a fluid. Two motions are carried, and the one mix without shear stress comes out. */
export class SolidRun implements Part {
  readonly residual = 0;
  readonly #slabs: readonly SolidSlab[];
  readonly #backing: Backing;
  /** The z (m) of its two faces, a half-space left out. */
  readonly #span: readonly [number, number];
  /** A typical solid of the run, which sets the scales. */
  readonly #typical: Solid;

  constructor(slabs: readonly SolidSlab[], span: readonly [number, number], backing: Backing, typical: Solid) {
    this.#slabs = slabs;
    this.#span = span;
    this.#backing = backing;
    this.#typical = typical;
  }

  #start(wave: Wave, trial: Trial, direction: Direction): [Motion, Motion] {
    const backing = this.#backing;
    if (backing === "fluid") return [[ONE, ZERO, ZERO, ZERO], [ZERO, scale(wave.p, -1), wave.v, ZERO]];
    wave.reset(ZERO, ZERO);
    if (backing === "pressure-release") return [[ONE, ZERO, ZERO, ZERO], [ZERO, ZERO, ONE, ZERO]];
    return backing === "rigid" ? [[ZERO, ZERO, ZERO, ONE], [ZERO, ONE, ZERO, ZERO]] : outgoingWaves(backing, trial, direction);
  }

  /** Crosses the run. If a z is marked, it returns −σ_zz there, on the scale of the wave that comes out, less its level. */
  #cross(wave: Wave, trial: Trial, direction: Direction, marked?: number): Complex {
    const { density, shear } = this.#typical;
    const [square, stress] = [abs(trial) + abs(shear), (abs(shear) / density) ** 2];
    const weights = [square, stress / square, 1, stress];
    const pair = this.#start(wave, trial, direction);
    const entry = this.#span[direction > 0 ? 0 : 1];
    let atMark: [Motion, Motion] | undefined;
    if (marked !== undefined && direction * (marked - entry) <= 0) {
      atMark = typeof this.#backing === "string" ? [...pair] : outgoingWaves(this.#backing, trial, direction, Math.abs(marked - entry));
    }
    const since: Orthogonalisation[] = [];
    let [firstLevel, secondLevel] = [0, 0];
    const settle = (): void => {
      const step = orthonormalise(pair, weights);
      firstLevel += Math.log(step.firstSize);
      secondLevel += Math.log(step.secondSize);
      if (atMark) since.push(step);
    };
    const advance = (moduli: Moduli, h: number): void => {
      const { steps, growth, step } = crossing(moduli, trial, h);
      wave.growth += growth;
      for (let i = 0; i < steps; i++) {
        [pair[0], pair[1]] = [step(pair[0]), step(pair[1])];
        settle();
      }
    };
    settle();
    for (const { from, to, moduli } of direction > 0 ? this.#slabs : this.#slabs.toReversed()) {
      const end = direction > 0 ? to : from;
      let z = direction > 0 ? from : to;
      if (marked !== undefined && !atMark && direction * (marked - end) <= 0) {
        advance(moduli, marked - z);
        [atMark, z] = [[...pair], marked];
      }
      advance(moduli, end - z);
    }

    let [first, second] = [pair[1][3], scale(pair[0][3], -1)];
    if (this.#backing === "fluid") {
      // The wave that came in must keep its size, which puts a pole where the first motion alone is free of shear.
      wave.poleRe += firstLevel + Math.log(abs(second));
      wave.poleIm += Math.atan2(second.im, second.re);
      [first, second, firstLevel] = [divide(first, second), ONE, 0];
    }
    const motion = combine(first, pair[0], second, pair[1]);
    wave.set(scale(motion[1], -1), motion[2]);
    wave.level += firstLevel + secondLevel;
    if (!atMark) return ZERO;
    for (const { firstSize, secondSize, overlap } of since.reverse()) {
      second = scale(second, 1 / secondSize);
      first = scale(subtract(first, multiply(overlap, second)), 1 / firstSize);
    }
    return scale(combine(first, atMark[0], second, atMark[1])[1], -1);
  }

  carry(wave: Wave, trial: Trial, direction: Direction): void {
    this.#cross(wave, trial, direction);
  }

  reach(trial: Trial): number {
    const size = abs(trial) + abs(this.#typical.compression);
    const branches = typeof this.#backing === "string" ? [] : [this.#backing.compression, this.#backing.shear];
    return Math.min(size / (1 + Math.sqrt(size) * (this.#span[1] - this.#span[0])), ...branches.map((each) => abs(subtract(trial, each))));
  }

  probe(z: number, direction: Direction): Probe {
    const wave = new Wave();
    const impedance = this.#typical.density / Math.sqrt(abs(this.#typical.shear));
    const marked = typeof this.#backing === "string" ? Math.min(Math.max(z, this.#span[0]), this.#span[1]) : z;
    return (trial, entering, leaving) => {
      wave.reset(entering.p, entering.v);
      const pressure = this.#cross(wave, trial, direction, marked);
      return scale(multiply(pressure, ratio(leaving, wave, impedance)), Math.exp(leaving.level));
    };
  }
}
