import {
  add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiply, polar, scale, setElement, sqrt, ZERO,
} from "../../core/complex.js";
import { brief, InputError } from "../../core/errors.js";
import { type Column, densityAt, layerAt } from "../../core/medium.js";
import type { Problem } from "../../core/method.js";
import type { Rational } from "../../numerics/rational.js";
import { Refit } from "../../pade/refit.js";
import { selfStarter } from "../../starters/self.js";
import type { Stepper } from "../march.js";
import { addScaled, bandMatrix, factorShifted, multiplyBand, solveFactored } from "./band.js";
import type { ElasticOperator, Probe } from "./operator.js";
import { EXPONENTIAL, IDENTITY, inverseFourthRoot, stepFractions } from "./step.js";

/** The phases σ(√(1 + X) − 1) at which a part of a step is exact. They close up for a step under 2.5 radians. */
const NODES = [-0.8, -0.35, 0, 0.3];

/** What the plan settles about a march. */
interface ElasticDesign {
  readonly referenceWavenumber: number;
  /** σ = k₀Δr. */
  readonly phaseStep: number;
  readonly root: Rational;
  /** True to march (1 + X)^(1/4)ψ, whose norm is the flux of energy, as a changing medium needs. */
  readonly marchesFlux: boolean;
}

const sample = ({ first, weights }: Probe, field: ComplexArray): Complex =>
  weights.reduce((sum, weight, i) => add(sum, multiply(weight, elementAt(field, first + i))), ZERO);

/**
 * The elastic march. Its elements move with the sea floor, so that on a slope it runs along the floor under a tilted
 * surface (after Collins and Dacol 2000). The envelope is then ψ·exp(−ik₀H′(z − H)), for a floor at depth H.
 */
export class ElasticStepper implements Stepper {
  readonly #problem: Problem;
  readonly #operator: ElasticOperator;
  readonly #k0: number;
  readonly #fractions: readonly Rational[];
  readonly #z: Float64Array;
  readonly #factors: ComplexArray[][];
  /** The three fractions applied to the field before the last step, and then that field. */
  readonly #terms: ComplexArray[];
  readonly #field: ComplexArray;
  readonly #load: ComplexArray;
  readonly #solution: ComplexArray;
  readonly #nodes: number[];
  /** At each node, the factor from the marched field to the envelope. */
  readonly #amplitudes: number[];
  readonly #refit: Refit;
  #probes: Probe[] = [];
  #step = [0, 0];
  #slope = 0;
  #isPoint = false;
  /** k₀∫H′²/2 dr: the floor is longer than the range. */
  #extraPhase = 0;

  constructor(problem: Problem, operator: ElasticOperator, { referenceWavenumber, phaseStep, root, marchesFlux }: ElasticDesign, z: Float64Array) {
    const fractions = stepFractions(root, phaseStep);
    this.#nodes = NODES.map((phase) => phase * Math.min(1, phaseStep / 2.5));
    this.#refit = new Refit(EXPONENTIAL.poles, this.#nodes);
    this.#problem = problem;
    this.#operator = operator;
    this.#k0 = referenceWavenumber;
    this.#fractions = fractions;
    this.#z = z;
    this.#factors = fractions.map(({ poles }) => poles.map(() => bandMatrix(operator.shape)));
    [this.#field, this.#load, this.#solution, ...this.#terms] = Array.from({ length: 7 }, () => complexArray(operator.rows));
    const isFlux = this.#launch(marchesFlux);
    this.#amplitudes = this.#nodes.map((phase) => (isFlux ? (1 + phase / phaseStep) ** -0.5 : 1));
    this.#refactor();
  }

  /** Adds dⱼ(K − zⱼL)⁻¹ times the load to a sum. */
  #addSolution(sum: ComplexArray, residue: Complex, factors: ComplexArray): void {
    copyInto(this.#solution, this.#load);
    solveFactored(this.#operator.shape, factors, this.#solution);
    addScaled(sum, residue, this.#solution);
  }

  /** Writes the field at range 0, and returns whether it is in the form of the flux. */
  #launch(marchesFlux: boolean): boolean {
    const { starter = selfStarter(), source } = this.#problem;
    const operator = this.#operator;
    const { column, shape, stiffness, mass } = operator;
    const start = starter.start({ z: source, column, near: column.near });
    if ("envelope" in start) {
      operator.forEachUnknown((row, z, { isSolid }) => isSolid || setElement(this.#field, row, start.envelope(z)));
      return false;
    }
    this.#isPoint = start.points.every(({ z }) => z === source);
    for (const { z, strength } of start.points) {
      if (layerAt(column, z).material.shearSpeed) throw new InputError("source", `a position at ${brief(z)} m, in a solid`, "one in a fluid");
      const { first, weights } = operator.probe(z);
      const amplitude = multiply(strength, polar(Math.sqrt((2 * Math.PI) / this.#k0) / densityAt(column, z), Math.PI / 4));
      weights.forEach((weight, i) => setElement(this.#load, first + i, add(elementAt(this.#load, first + i), multiply(amplitude, weight))));
    }
    const { poles, residues } = marchesFlux ? IDENTITY : inverseFourthRoot();
    poles.forEach((pole, j) => {
      factorShifted(shape, stiffness, mass, pole, this.#factors[0][0]);
      this.#addSolution(this.#field, residues[j], this.#factors[0][0]);
    });
    return marchesFlux;
  }

  #refactor(): void {
    const { shape, stiffness, mass } = this.#operator;
    this.#fractions.forEach(({ poles }, s) => poles.forEach((pole, j) => factorShifted(shape, stiffness, mass, pole, this.#factors[s][j])));
    this.#probes = [];
  }

  /** Carries the field into a new column, keeping it at each height over the floor, and turns it with the floor. */
  #moveTo(column: Column, slope: number): void {
    const operator = this.#operator;
    const [before, old] = [operator.column, this.#solution];
    const floor = column.layers[0].to;
    const [rise, turn] = [before.layers[0].to - floor, this.#k0 * (this.#slope - slope)];
    copyInto(old, this.#field);
    if (column !== before) {
      operator.update(column);
      this.#refactor();
    }
    operator.forEachUnknown((row, z, { layer }) => {
      let value = elementAt(old, row);
      if (layer === 0 && rise !== 0) {
        // Water that was above the surface holds the mirror image.
        const sign = z + rise < 0 && column.near === "pressure-release" ? -1 : 1;
        value = scale(sample(operator.probe(Math.min(Math.abs(z + rise), before.layers[0].to), before), old), sign);
      }
      setElement(this.#field, row, multiply(value, polar(1, turn * (z - floor))));
    });
    this.#slope = slope;
  }

  advance(from: number, to: number): void {
    const { guide, source } = this.#problem;
    const floorAt = (range: number): number => guide.column(range).layers[0].to;
    // A cliff has no direction to follow.
    const gradient = (floorAt(to) - floorAt(from)) / (to - from);
    const slope = Math.abs(gradient) < 0.3 ? gradient : this.#slope;
    // To a single point the turn on to the first slope is one phase. Any wider start is turned as at a bend.
    if (from === 0 && this.#isPoint) {
      this.#slope = slope;
      this.#extraPhase = -this.#k0 * slope * (source - floorAt(0));
    }
    const column = guide.column((from + to) / 2);
    if (column !== this.#operator.column || slope !== this.#slope) this.#moveTo(column, slope);
    this.#extraPhase += (this.#k0 * slope ** 2 * (to - from)) / 2;
    this.#step = [from, to];

    const [field, previous] = [this.#field, this.#terms[3]];
    multiplyBand(this.#operator.shape, this.#operator.mass, field, this.#load);
    copyInto(previous, field);
    for (const { re, im } of [field, ...this.#terms.slice(0, 3)]) for (const part of [re, im]) part.fill(0);
    this.#fractions.forEach(({ constant, residues }, s) => {
      addScaled(this.#terms[s], constant, previous);
      residues.forEach((residue, j) => this.#addSolution(this.#terms[s], residue, this.#factors[s][j]));
      addScaled(field, EXPONENTIAL.residues[s], this.#terms[s]);
    });
  }

  read(range: number, pressure: ComplexArray): void {
    const [[from, to], k0, floor] = [this.#step, this.#k0, this.#operator.column.layers[0].to];
    if (this.#probes.length === 0) this.#probes = Array.from(this.#z, (z) => this.#operator.probe(z));
    const { constant, residues } = this.#refit.rational(this.#nodes.map((phase, i) => polar(this.#amplitudes[i], (phase * (range - from)) / (to - from))));
    const weights = [...residues, constant];
    const spreading = divide(polar(1, k0 * range + this.#extraPhase), sqrt(complex(range, 0.25 / k0)));
    this.#probes.forEach((probe, i) => {
      const envelope = weights.reduce((sum, weight, s) => add(sum, multiply(weight, sample(probe, this.#terms[s]))), ZERO);
      setElement(pressure, i, multiply(multiply(envelope, spreading), polar(1, k0 * this.#slope * (this.#z[i] - floor))));
    });
  }
}
