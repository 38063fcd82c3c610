import { abs, add, type Complex, complex, divide, multiply, ONE, scale, sqrt, subtract, ZERO } from "../core/complex.js";
import { FluidCell } from "./fluid-cell.js";
import { type Joined, rescale, type Stack } from "./stack.js";
import { type Direction, type Part, ratio, type Trial, Wave, wronskian } from "./wave.js";

/** The change of k² in a central difference, as a share of a part's reach. */
const NUDGE = 1e-5;

/** A joined solution with ∫p²/ρ dz = 1. */
export interface Eigenfunction extends Joined {
  /** The sine of the angle between its two halves at the joint. It is rounding error for a true mode. */
  readonly kink: number;
  /** The error of k² that the description of the medium may cause, 1/m². */
  readonly residual: number;
}

/** Builds and integrates the solutions of one stack. No integral needs a quadrature: ∫p₁p₂/ρ dz over a part is p₁ ∂v₂/∂k² − v₁ ∂p₂/∂k² at its exit. */
export class Eigenfunctions {
  readonly #stack: Stack;
  readonly #sweeps: Float64Array;
  readonly #sweepsBack: Float64Array;
  readonly #kinks: Float64Array;
  readonly #waves = [new Wave(), new Wave(), new Wave(), new Wave()];
  #residual = 0;

  constructor(stack: Stack) {
    this.#stack = stack;
    this.#sweeps = stack.allocate();
    this.#sweepsBack = stack.allocate();
    this.#kinks = new Float64Array(stack.nodes.length);
  }

  /** The solution at a root, joined where its halves agree best. Each half is then used only where it has been growing. */
  at(trial: Trial): Eigenfunction {
    const { nodes, impedances } = this.#stack;
    const [near, far] = this.#waves;
    const kinks = this.#kinks;
    this.#stack.sweepFromNear(trial, nodes.length - 1, this.#sweeps);
    this.#stack.sweepFromFar(trial, 0, this.#sweepsBack);
    let joint = 0;
    for (let i = 0; i < nodes.length; i++) {
      const { re, im } = wronskian(near.load(this.#sweeps, i), far.load(this.#sweepsBack, i + 1));
      kinks[i] = impedances[i] * Math.sqrt((re * re + im * im) / (near.power(impedances[i]) * far.power(impedances[i])));
      if (kinks[i] < kinks[joint]) joint = i;
    }
    return this.#join(trial, joint);
  }

  /** The solutions at a root for several good joints. Where ducts share a root, they lie in the other ducts. */
  alternatives(trial: Trial): Eigenfunction[] {
    this.at(trial);
    const joints = Array.from(this.#kinks.keys()).filter((i) => this.#kinks[i] < 1e-8);
    return joints.filter((_, i) => i % Math.ceil(joints.length / 24) === 0 || i === joints.length - 1).map((joint) => this.#join(trial, joint));
  }

  #join(trial: Trial, joint: number): Eigenfunction {
    const { nodes, impedances } = this.#stack;
    const [near, far] = this.#waves;
    const waves = this.#sweeps.slice();
    waves.set(this.#sweepsBack.subarray(Wave.SIZE * (joint + 1)), Wave.SIZE * (joint + 1));
    const size = 1 / Math.sqrt(near.load(waves, joint).power(impedances[joint]));
    rescale(waves, joint + 1, nodes.length + 1, scale(ratio(near, far.load(waves, joint + 1), impedances[joint]), size), -far.level);
    rescale(waves, 0, joint + 1, complex(size), -near.level);
    const joined = { trial, joint, waves };
    const norm = this.overlap(joined, joined);
    rescale(waves, 0, nodes.length + 1, divide(ONE, sqrt(norm)), 0);
    return { trial, joint, waves, kink: this.#kinks[joint], residual: this.#residual / abs(norm) };
  }

  /** Carries a solution across part i at another trial, as its own sweep did, into `into`. */
  #cross(part: Part, i: number, { waves }: Joined, trial: Trial, direction: Direction, into: Wave): void {
    const last = this.#stack.nodes.length;
    if (i > 0 && i < last) return part.carry(into.load(waves, i - direction), trial, direction);
    const own = this.#waves[3].load(waves, i);
    part.carry(into, trial, direction);
    const factor = ratio(own, into, this.#stack.impedances[Math.min(i, last - 1)]);
    into.set(multiply(into.p, factor), multiply(into.v, factor));
    into.level = own.level;
  }

  /** ∫p₁p₂/ρ dz over all z, for solutions of one root or of two very close ones. In a solid it is the corresponding form of the motion. */
  overlap(first: Joined, second: Joined): Complex {
    const { parts, nodes } = this.#stack;
    const [exit, above, below] = this.#waves;
    const middle = { ...scale(add(first.trial, second.trial), 0.5), sheet: second.trial.sheet };
    const [higher, lower] = [{ ...middle }, { ...middle }];
    const inner = first === second ? this.#stack.chain?.pairing(first.waves, first.joint, first.trial, true) : undefined;
    let [re, im, residual] = inner ? [inner[0].re, inner[0].im, inner[1]] : [0, 0, 0];
    for (let i = 0; i < parts.length; i += inner ? nodes.length : 1) {
      const part = parts[i];
      const direction = i <= second.joint ? 1 : -1;
      const node = direction > 0 ? i : i - 1;
      exit.load(first.waves, node <= first.joint ? node : node + 1);
      // Parts in which the mode has died away add nothing.
      if (exit.level + second.waves[Wave.SIZE * i + 4] < -200) continue;
      const nudge = Math.max(NUDGE * part.reach(middle), 2 * Number.EPSILON * Math.abs(middle.re));
      higher.re = middle.re + nudge;
      lower.re = middle.re - nudge;
      this.#cross(part, i, second, higher, direction, above);
      let share: Complex;
      if (i === 0 || i === nodes.length) {
        part.carry(below, lower, direction);
        share = scale(multiply(wronskian(below, above), ratio(exit, below, this.#stack.impedances[node])), Math.exp(exit.level + above.level));
      } else {
        this.#cross(part, i, second, lower, direction, below);
        const [up, down] = [wronskian(exit, above), wronskian(exit, below)];
        share = subtract(scale(up, Math.exp(exit.level + above.level)), scale(down, Math.exp(exit.level + below.level)));
      }
      const factor = direction / (higher.re - lower.re);
      re += factor * share.re;
      im += factor * share.im;
      if (part instanceof FluidCell) residual += part.residual * Math.abs(factor) * abs(share);
    }
    this.#residual = residual;
    return complex(re, im);
  }

  /** By how much a mode of a slightly different stack with the same nodes lies beyond `trial`, to first order, 1/m². */
  shift(solution: Eigenfunction, other: Stack, trial: Trial): Complex {
    const [exit, carried] = this.#waves;
    let sum = other.chain ? scale(other.chain.pairing(solution.waves, solution.joint, trial, false)[0], -1) : ZERO;
    for (let i = 0; i < other.parts.length; i += other.chain ? other.nodes.length : 1) {
      const direction = i <= solution.joint ? 1 : -1;
      if (exit.load(solution.waves, i).level < -100) continue;
      this.#cross(other.parts[i], i, solution, trial, direction, carried);
      sum = add(sum, scale(wronskian(exit, carried), -direction * Math.exp(exit.level + carried.level)));
    }
    return sum;
  }
}
