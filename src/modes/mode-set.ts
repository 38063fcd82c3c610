import { abs, add, type Complex, type ComplexArray, complexArray, divide, multiply, ONE, scale, setElement, sqrt, subtract, ZERO } from "../core/complex.js";
import { brief, NumericalError, type Warning } from "../core/errors.js";
import type { Column } from "../core/medium.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { type Eigenfunction, Eigenfunctions } from "./eigenfunction.js";
import { polish } from "./search.js";
import { type ModeWindow, type SearchOptions, spectrumOf } from "./spectrum.js";
import { Stack } from "./stack.js";
import { type Trial, Wave } from "./wave.js";

/** Roots closer than this share of their size mix by rounding, and are made orthogonal explicitly. */
const CLOSE = 1e-6;
/** The share by which the frequency is raised for the group speed. */
const DETUNING = 2 ** -25;

/** A shape: one eigenfunction, and a little of its close neighbours. */
type Mix = [weight: Complex, solution: Eigenfunction][];

/** The settings of a {@link ModeSet}. */
export interface ModeSetOptions extends ModeWindow, SearchOptions {
  /** The error aimed at in k², as a share of the medium's own. */
  readonly accuracy: number;
  /** The same error that is allowed where one cell spans many rows of a table. Without it, every row ends a cell. */
  readonly smoothing?: number;
  readonly mostModes?: number;
  readonly kernel?: KernelChoice;
}

/** What a field or a table needs of a set of modes. */
export interface Modes extends Pick<ModeSet, "wavenumbers" | "count" | "lowest" | "reader" | "shapesAt" | "groupSpeed" | "error" | "isLeaky" | "warnings"> {
  readonly stack: Pick<Stack, "column" | "slabs" | "chain">;
}

export function tabulateShapes(set: Pick<Modes, "count" | "reader">, z: ArrayLike<number>): ComplexArray {
  const shapes = complexArray(z.length * set.count);
  for (let j = 0; j < z.length; j++) {
    const read = set.reader(z[j]);
    for (let m = 0; m < set.count; m++) setElement(shapes, j * set.count + m, read(m));
  }
  return shapes;
}

/** The modes of a column, by falling Re k. It knows nothing of sea or air. Shapes, group speeds and errors are found when first asked for. */
export class ModeSet {
  readonly stack: Stack;
  /** Horizontal wavenumbers, 1/m. */
  readonly wavenumbers: readonly Complex[];
  /** Re k² at the fast end of the window, 1/m². */
  readonly lowest: number;
  readonly #options: ModeSetOptions;
  readonly #roots: readonly (Trial & { readonly error: number })[];
  readonly #solver: Eigenfunctions;
  readonly #shapes: Mix[] = [];
  readonly #backward: number;
  #detuned?: Stack;
  #finer?: Stack;

  constructor(column: Column, options: ModeSetOptions) {
    this.#options = options;
    this.stack = new Stack(column, options);
    this.#solver = new Eigenfunctions(this.stack);
    const { roots, lowest } = spectrumOf(this.stack, options, options);
    this.#roots = roots.filter(({ im }) => im >= 0).sort((a, b) => sqrt(b).re - sqrt(a).re).slice(0, options.mostModes);
    this.#backward = roots.filter(({ im }) => im < 0).length;
    this.wavenumbers = this.#roots.map(sqrt);
    this.lowest = lowest;
  }

  get count(): number {
    return this.#roots.length;
  }

  /** What is left after the shapes of earlier, close modes are taken out, and its ∫p²/ρ dz. */
  #orthogonalised(solution: Eigenfunction, close: readonly Mix[]): [Mix, Complex] {
    const mix: Mix = [[ONE, solution]];
    let norm = ONE;
    for (const other of close) {
      const overlap = other.reduce((sum, [weight, each]) => add(sum, multiply(weight, this.#solver.overlap(each, solution))), ZERO);
      norm = subtract(norm, multiply(overlap, overlap));
      for (const [weight, each] of other) {
        const term = mix.find(([, known]) => known === each) ?? mix[mix.push([ZERO, each]) - 1];
        term[0] = subtract(term[0], multiply(weight, overlap));
      }
    }
    return [mix, norm];
  }

  #shape(index: number): Mix {
    if (this.#shapes[index]) return this.#shapes[index];
    const { re, im, sheet } = this.#roots[index];
    const trial = { re, im, sheet };
    const close: Mix[] = [];
    for (let i = index - 1; i >= Math.max(0, index - 8); i--) if (abs(subtract(this.#roots[i], trial)) < CLOSE * abs(trial)) close.push(this.#shape(i));
    let [mix, norm] = this.#orthogonalised(this.#solver.at(trial), close);
    // A root that doubles cannot tell from its neighbour's gives the neighbour's shape again. Just beside it, other joints give the rest.
    const doubt = ([[, { kink }]]: Mix, left: Complex): number => kink / Math.sqrt(abs(left)) + 1e-10 / abs(left);
    for (const offset of abs(norm) < 0.5 ? [0, 3e-14, 3e-13] : []) {
      for (const solution of this.#solver.alternatives({ re: re + offset * abs(trial), im, sheet })) {
        const [otherMix, otherNorm] = this.#orthogonalised(solution, close);
        if (doubt(otherMix, otherNorm) < doubt(mix, norm)) [mix, norm] = [otherMix, otherNorm];
      }
    }
    if (!(abs(norm) > 1e-8) || !Number.isFinite(mix[0][1].residual)) {
      throw new NumericalError(`no shape was found for mode ${index + 1}, at k = ${brief(this.wavenumbers[index].re, 10)} /m`);
    }
    // The sign makes the shape start upwards from z = 0.
    const { pRe, vRe } = new Wave().load(mix[0][1].waves, 0);
    const factor = divide({ re: (pRe || vRe) < 0 ? -1 : 1, im: 0 }, sqrt(norm));
    return (this.#shapes[index] = mix.map(([weight, each]) => [multiply(weight, factor), each]));
  }

  /** A function that gives the shape of any mode at z (m). Shapes have ∫ψ²/ρ dz = 1, with no conjugate. */
  reader(z: number): (index: number) => Complex {
    const read = this.stack.reader(z);
    return (index) => this.#shape(index).reduce((sum, [weight, solution]) => add(sum, multiply(weight, read(solution))), ZERO);
  }

  /** The shapes, by z and then mode. */
  shapesAt(z: ArrayLike<number>): ComplexArray {
    return tabulateShapes(this, z);
  }

  /** 1/Re(∂k/∂ω), m/s, with the speeds and the loss per wavelength held. */
  groupSpeed(index: number): number {
    const [[, solution]] = this.#shape(index);
    const { trial } = solution;
    const rise = DETUNING * (2 + DETUNING);
    this.#detuned ??= new Stack(this.stack.column, this.#options, DETUNING, this.stack);
    const shift = this.#solver.shift(solution, this.#detuned, { re: trial.re * (1 + rise), im: trial.im * (1 + rise), sheet: trial.sheet * (1 + rise) });
    const slope = divide(add(trial, scale(shift, 1 / rise)), this.wavenumbers[index]);
    return this.stack.column.angularFrequency / slope.re;
  }

  /** The error of a wavenumber, 1/m: that of the iteration and of the fitted medium, and for graded solids the change on finer slabs. */
  error(index: number): number {
    const root = this.#roots[index];
    let error = root.error + 4 * Number.EPSILON * abs(root) + this.#shape(index)[0][1].residual;
    if (this.stack.hasGradedSolid) {
      this.#finer ??= new Stack(this.stack.column, { ...this.#options, accuracy: this.#options.accuracy / 32 });
      error += 1.2 * abs(subtract(polish(this.#finer, root.sheet, root, 1e-5 * abs(root)) ?? scale(root, 1 + 1e-5), root));
    }
    return error / (2 * abs(this.wavenumbers[index]));
  }

  /** Whether a mode loses energy to a wave that leaves through a half-space. */
  isLeaky(index: number): boolean {
    return this.stack.branchPoints.some(({ re }) => re > this.#roots[index].sheet);
  }

  /** What could not be done in full. */
  warnings(): Warning[] {
    const warnings: Warning[] = [];
    const buried = this.#roots.flatMap((_, i) => (this.#shape(i)[0][1].kink > 1e-5 ? [i + 1] : []));
    if (buried.length > 0) {
      const message = `The shapes and group speeds of modes ${buried.join(", ")} are unreliable: they lie so deep in a solid that they hardly reach a fluid.`;
      warnings.push({ code: "buried-mode", message });
    }
    if (this.#backward > 0) {
      warnings.push({ code: "backward-mode", message: `${this.#backward} modes of the solids carry energy against their phase, and are left out.` });
    }
    return warnings;
  }
}
