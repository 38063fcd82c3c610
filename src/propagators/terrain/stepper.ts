// The generalized terrain equation of Sack and West (1995), on the grid of Plevritis (2023), chapter 3.
// With η = z − H(x) and p = ψ·exp(ikx)/√x, it is integrated across each step with ψ linear in x.
import { add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, I, multiply, polar, scale, setElement, subtract, ZERO } from "../../core/complex.js";
import { type Column, densityAt, type Waveguide, wavenumberAt } from "../../core/medium.js";
import { eliminate, FACTOR_WIDTH, substitute, type Tridiagonal, tridiagonal } from "../../numerics/tridiagonal.js";
import { addToDiagonal } from "../../operators/chain.js";
import type { Stepper } from "../march.js";
import { turn } from "../tilt.js";

/** Nodes at the heights 0, h, … (count + 1)·h above the ground. The first and the last follow from the boundary conditions. */
interface TerrainGrid {
  readonly order: 1 | 2;
  readonly verticalStep: number;
  readonly count: number;
  /** The reference wavenumber, 1/m. */
  readonly wavenumber: number;
  /** The height (m) at which the absorbing layer begins, and the Im k (1/m) that it adds at its top. */
  readonly extent: number;
  readonly layerLoss: number;
}

/** The ground and the air at one end of a step. */
interface Section {
  readonly column: Column;
  /** H′ and H″. */
  readonly slope: number;
  readonly curvature: number;
  /** γ = k(η)² − k² at each node. */
  readonly excess: ComplexArray;
}

export class TerrainStepper implements Stepper {
  readonly #guide: Waveguide;
  readonly #grid: TerrainGrid;
  readonly #z: Float64Array;
  readonly #matrix: Tridiagonal;
  readonly #factors: Float64Array;
  readonly #load: ComplexArray;
  /** μ at each node. */
  readonly #screen: Float64Array;
  readonly #sourceDensity: number;
  /** ψ at the end of the last step, and at its start. */
  readonly #field: ComplexArray;
  readonly #previous: ComplexArray;
  #section?: Section;
  #step: [from: number, to: number] = [0, 0];
  #factored?: readonly unknown[];

  constructor(guide: Waveguide, grid: TerrainGrid, source: number, envelope: (z: number) => Complex, z: Float64Array) {
    const nodes = grid.count + 2;
    [this.#guide, this.#grid, this.#z] = [guide, grid, z];
    [this.#matrix, this.#factors, this.#load] = [tridiagonal(grid.count), new Float64Array(grid.count * FACTOR_WIDTH), complexArray(grid.count)];
    [this.#field, this.#previous, this.#screen] = [complexArray(nodes), complexArray(nodes), new Float64Array(nodes)];
    for (let j = 0; j < nodes; j++) setElement(this.#field, j, envelope(j * grid.verticalStep));
    this.#sourceDensity = densityAt(guide.column(0), source);
  }

  #sectionAt(range: number, step: number): Section {
    const { verticalStep, count, wavenumber, extent, layerLoss } = this.#grid;
    const { terrain = () => 0, screens } = this.#guide;
    const column = (screens?.calm ?? this.#guide).column(range);
    const centre = Math.max(range, step);
    const [behind, here, ahead] = [-step, 0, step].map((offset) => terrain(centre + offset));
    const curvature = (ahead - 2 * here + behind) / step ** 2;
    const slope = (ahead - behind) / (2 * step) + curvature * (range - centre);
    if (this.#section?.column.layers === column.layers) return { column, slope, curvature, excess: this.#section.excess };
    const excess = complexArray(count + 2);
    for (let j = 0; j < count + 2; j++) {
      const depth = Math.max(0, j * verticalStep - extent) / ((count + 1) * verticalStep - extent);
      const k = add(wavenumberAt(column, j * verticalStep), complex(0, layerLoss * depth * depth));
      setElement(excess, j, subtract(multiply(k, k), complex(wavenumber * wavenumber)));
    }
    return { column, slope, curvature, excess };
  }

  /**
   * One side of the step, c₃δ² + c₂δ + c₁, as the weights of the nodes below, at and above, and of γ here and at the other end.
   * `span` is the step, negative for the side that is known.
   */
  #weights(own: Section, other: Section, span: number): Record<"below" | "centre" | "above" | "ownExcess" | "otherExcess", Complex> {
    const { order, verticalStep: h, wavenumber: k } = this.#grid;
    const wide = order === 2 ? 1 : 0;
    const integral = (value: (section: Section) => number): number => span * (value(own) / 3 + value(other) / 6);
    const stretch = ({ slope }: Section): number => 1 + slope * slope;
    const second = divide(complex(integral(stretch), (wide * stretch(own)) / (2 * k)), complex(0, 2 * k * h * h));
    // χ = H″ − 2ikH′ in the second order, and −H″ − 2ikH′ in the first.
    const drift = complex((2 * wide - 1) * integral(({ curvature }) => curvature), -2 * k * integral(({ slope }) => slope));
    const first = divide(subtract(drift, scale(complex(own.slope, own.curvature / (2 * k)), wide)), complex(0, 4 * k * h));
    return {
      below: subtract(second, first),
      centre: subtract(complex(1), scale(second, 2)),
      above: add(second, first),
      ownExcess: complex(wide / (4 * k * k), -span / (6 * k)),
      otherExcess: complex(0, -span / (12 * k)),
    };
  }

  /** An end node is `inner`·(4ψ₁ − ψ₂) + `history`, from ∂p/∂n = ikp/Z along the normal of the slope, which mixes in ∂ψ/∂x. */
  #closure(node: number, slope: number, admittance: Complex, step: number): { inner: Complex; history: Complex } {
    const { verticalStep, wavenumber } = this.#grid;
    const cosine = 1 / Math.hypot(1, slope);
    const [sine, width, isFirst] = [slope * cosine, 2 * verticalStep * cosine, this.#step[1] === 0];
    const denominator = subtract(complex(3 / width + ((isFirst ? 1 : 1.5) * sine) / step, wavenumber * sine), multiply(I, admittance));
    const now = elementAt(this.#field, node);
    const past = isFirst ? now : subtract(scale(now, 2), scale(elementAt(this.#previous, node), 0.5));
    return { inner: divide(complex(1 / width), denominator), history: divide(scale(past, sine / step), denominator) };
  }

  advance(from: number, to: number): void {
    const { count, verticalStep, wavenumber } = this.#grid;
    const [field, load, matrix, step] = [this.#field, this.#load, this.#matrix, to - from];
    const start = (this.#section ??= this.#sectionAt(from, step));
    const end = (this.#section = this.#sectionAt(to, step));
    const { near } = end.column;
    const groundAdmittance = typeof near === "object" ? divide(wavenumberAt(end.column, 0), near.impedance) : ZERO;
    const ground = this.#closure(0, end.slope, groundAdmittance, step);
    const top = this.#closure(count + 1, -end.slope, wavenumberAt(end.column, (count + 1) * verticalStep), step);
    const [known, sought] = [this.#weights(start, end, -step), this.#weights(end, start, step)];

    // Between the two screens of half a step each, the march stays of second order.
    this.#applyScreen(from, (wavenumber * step) / 2);
    this.#writeDiagonal(known, start, end, load);
    const [{ re, im }, { below, above }] = [field, known];
    for (let j = 0; j < count; j++) {
      const real = load.re[j] * re[j + 1] - load.im[j] * im[j + 1] + below.re * re[j] - below.im * im[j] + above.re * re[j + 2] - above.im * im[j + 2];
      load.im[j] = load.re[j] * im[j + 1] + load.im[j] * re[j + 1] + below.re * im[j] + below.im * re[j] + above.re * im[j + 2] + above.im * re[j + 2];
      load.re[j] = real;
    }
    setElement(load, 0, subtract(elementAt(load, 0), multiply(sought.below, ground.history)));
    setElement(load, count - 1, subtract(elementAt(load, count - 1), multiply(sought.above, top.history)));

    const inputs = [start.excess, end.column, start.slope, start.curvature, end.slope, end.curvature, ground.inner.re];
    if (!this.#factored?.every((each, i) => each === inputs[i])) {
      this.#factored = inputs;
      this.#writeDiagonal(sought, end, start, matrix.diagonal);
      for (const part of ["re", "im"] as const) {
        matrix.lower[part].fill(sought.below[part], 1);
        matrix.upper[part].fill(sought.above[part], 0, count - 1);
      }
      const [intoGround, intoTop] = [multiply(sought.below, ground.inner), multiply(sought.above, top.inner)];
      addToDiagonal(matrix, 0, scale(intoGround, 4));
      addToDiagonal(matrix, count - 1, scale(intoTop, 4));
      setElement(matrix.upper, 0, subtract(sought.above, intoGround));
      setElement(matrix.lower, count - 1, subtract(sought.below, intoTop));
      eliminate(matrix, this.#factors);
    }
    substitute(this.#factors, load);
    copyInto(this.#previous, field);
    copyInto(field, load, 1);
    for (const [node, inwards, { inner, history }] of [[0, 1, ground], [count + 1, -1, top]] as const) {
      setElement(field, node, add(multiply(inner, subtract(scale(elementAt(field, node + inwards), 4), elementAt(field, node + 2 * inwards))), history));
    }
    this.#applyScreen(to, (wavenumber * step) / 2);
    this.#step = [from, to];
  }

  #writeDiagonal({ centre, ownExcess, otherExcess }: Record<string, Complex>, { excess: own }: Section, { excess: other }: Section, { re, im }: ComplexArray): void {
    for (let j = 1; j <= re.length; j++) {
      re[j - 1] = centre.re + ownExcess.re * own.re[j] - ownExcess.im * own.im[j] - otherExcess.im * other.im[j];
      im[j - 1] = centre.im + ownExcess.re * own.im[j] + ownExcess.im * own.re[j] + otherExcess.im * other.re[j];
    }
  }

  #sampled = NaN;

  /** Multiplies ψ by exp(i·phase·μ), with μ at a range (m), below the absorbing layer and a little way into it. */
  #applyScreen(range: number, phase: number): void {
    const { screens } = this.#guide;
    if (!screens) return;
    const { extent, verticalStep } = this.#grid;
    const screen = this.#screen.subarray(0, Math.ceil((1.2 * extent) / verticalStep));
    if (range !== this.#sampled) screens.sample((this.#sampled = range), verticalStep, screen);
    turn(this.#field, screen, phase, 0);
  }

  read(range: number, pressure: ComplexArray): void {
    const { verticalStep, wavenumber } = this.#grid;
    const [from, to] = this.#step;
    const share = (range - from) / (to - from);
    const carrier = polar(1 / Math.sqrt(Math.max(range, 0.25 / wavenumber)), wavenumber * range);
    this.#z.forEach((z, j) => {
      const first = Math.max(0, Math.floor(z / verticalStep) - 1);
      let sum = ZERO;
      for (let node = first; node < first + 4; node++) {
        let weight = 1;
        for (let other = first; other < first + 4; other++) if (other !== node) weight *= (z / verticalStep - other) / (node - other);
        sum = add(sum, add(scale(elementAt(this.#field, node), weight * share), scale(elementAt(this.#previous, node), weight * (1 - share))));
      }
      // The equation is that of p/√ρ.
      setElement(pressure, j, scale(multiply(sum, carrier), Math.sqrt(densityAt(this.#section!.column, z) / this.#sourceDensity)));
    });
  }
}
