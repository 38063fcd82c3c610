import { DEGREE, distinctRising, quantile } from "../../core/axis.js";
import { type Complex, complex, divide } from "../../core/complex.js";
import { brief, InputError } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import { type Column, type End, structuredExtent, wavenumberAt, type Waveguide } from "../../core/medium.js";
import type { Problem } from "../../core/method.js";
import type { Boundary, FieldStart, PointStart } from "../../core/parts.js";
import { fastLength } from "../../fft/fft.js";
import type { PatternStart } from "../../starters/pattern.js";
import { selfStarter } from "../../starters/self.js";
import type { Stage } from "../march.js";
import { Survey } from "../survey.js";
import { fluidColumn, interfacesOf, type Smoothing } from "./medium.js";
import { type BoundedMirror, mixedMirror, type Parity, parityMirror } from "./mirror.js";
import { balancedSpeed, type OperatorPair } from "./operators.js";

/** The ground under a beam. The guide's z counts from a datum at or below it. */
export interface Terrain {
  /** Its height at a range, m. */
  height(range: number): number;
  /** Its greatest height, m. */
  readonly highest: number;
  /** The tangent of its steepest slope. */
  readonly slope: number;
  /** Thin screens, by rising range, with the heights of their tops (m). */
  readonly edges: readonly { readonly range: number; readonly height: number }[];
  /** Whether the receivers' z count from the ground under them. */
  readonly carriesReceivers: boolean;
}

/** A guide for a narrow beam, which knows better than rays what the grid must hold. */
export interface BeamGuide extends Waveguide {
  readonly beam: {
    /** The z (m) beyond which nothing returns. */
    readonly extent: number;
    /** The sine of the steepest path that matters. */
    readonly sine: number;
    readonly terrain: Terrain;
  };
}

/** A uniform grid with nodes at 0, h, … cells·h. */
export interface Layout {
  readonly cells: number;
  /** h, m. */
  readonly spacing: number;
  /** k₀, 1/m. */
  readonly referenceWavenumber: number;
  /** Where the absorber begins, m. With a closed end it is cells·h. */
  readonly extent: number;
  /** The parity at z = 0, or α (1/m) in ∂ψ/∂z + αψ = 0. */
  readonly near: Parity | Complex;
  readonly far: Parity | "open";
  /** The vertical wavenumbers (1/m) up to which the source is carried whole, and from which not at all. */
  readonly band: readonly [number, number];
  /** The tangent of the steepest angle in that band. */
  readonly slope: number;
  readonly smoothing: Smoothing;
  /** The relative error of pressure that the run aims at. */
  readonly accuracy: number;
}

/** The mirror of a grid: with every image, or with a line of the given length. */
export function mirrorOf({ cells, spacing, near, far }: Pick<Layout, "cells" | "spacing" | "near" | "far">, points?: number): BoundedMirror {
  return typeof near === "number" ? parityMirror(cells, near, far === "open" ? near : far, points) : mixedMirror(cells, spacing, near, points);
}

/** What a scheme asks of the planner. */
export interface Needs {
  readonly pair: OperatorPair;
  readonly smoothing: Omit<Smoothing, "densityLength"> & { readonly densityLength?: number };
  /** The terms of its rational step, which holds the medium. Without them the step is split. */
  readonly terms?: number;
  /** How much finer than a spectral grid it needs. */
  readonly oversampling?: number;
  /** The thickness of the absorber, m. */
  readonly absorber?: number;
  /** The longest grid spacing and range step (m) at the default tolerance. */
  readonly longest?: { readonly spacing: number; readonly step: number };
}

/** The accuracy of the coarser pass at the default tolerance, for which the sizes below are stated. */
const USUAL_ACCURACY = 0.025;
const SAMPLES = 256;

function endOf(field: string, chosen: Boundary | undefined, own: End, k: Complex): End {
  if (!chosen) return own;
  if (chosen.open) throw new InputError(field, `"${chosen.name}"`, "a closed boundary or none, since this method has an absorber of its own");
  return chosen.close({ wavenumber: k, largestWavenumber: k.re, verticalStep: 1 / k.re, range: 1, accuracy: 1 }).end;
}

/** What can be told of a problem before a grid is laid, and the grids that follow from it. */
export class Planner {
  readonly survey: Survey;
  readonly start: PointStart | FieldStart | PatternStart;
  readonly beam?: BeamGuide["beam"];
  /** The medium at the source, in the middle and at the last receiver. */
  readonly columns: readonly Column[];
  /** The greatest ratio of densities across an interface. */
  readonly densityContrast: number;
  readonly #problem: Problem;
  readonly #needs: Needs;
  readonly #ends: Pick<Layout, "near" | "far">;
  readonly #k0: number;
  readonly #extent: number;
  readonly #hasJump: boolean;
  /** The spread (1/m) of the wavenumber over a column. */
  readonly spread: number;
  #firstAccuracy?: number;

  constructor(problem: Problem, needs: Needs) {
    const { guide, grid, boundaries, source, starter = selfStarter() } = (this.#problem = problem);
    const { range, path, reach } = (this.survey = new Survey(problem));
    const column = guide.column(0);
    const k = wavenumberAt(column, 0);
    const [near, far] = [endOf("boundary.near", boundaries.near, column.near, k), endOf("boundary.far", boundaries.far, column.far, k)];
    if (near === "open") throw new InputError("boundary.near", "an open end", "a surface or a ground, in which this method can form an image");
    if (typeof far !== "string" || (far !== "open" && typeof near !== "string")) {
      throw new InputError("boundary", "an impedance in a closed guide", "an impedance only at z = 0 and with the far end open, or the method pade");
    }
    const parity = (end: End): Parity => (end === "rigid" ? 1 : -1);
    this.#ends = { near: typeof near === "string" ? parity(near) : divide(complex(-k.im, k.re), near.impedance), far: far === "open" ? far : parity(far) };
    this.#needs = needs;
    this.start = starter.start({ z: source, column, near });
    this.beam = (guide as Partial<BeamGuide>).beam;
    this.columns = [0, range / 2, range].map((at) => fluidColumn(guide.column(at)));
    const furthest = "points" in this.start ? this.start.points.reduce((most, { z }) => Math.max(most, z), reach) : reach;
    this.#extent = grid.extent ?? this.beam?.extent ?? (far === "open" ? Math.max(path.extent, furthest) : path.extent);
    if (furthest > this.#extent * (1 + 1e-12)) {
      throw new InputError(reach > source ? "receivers" : "source", `a position at ${brief(furthest, 7)} m`, `one within the ${brief(this.#extent, 7)} m of the grid`);
    }
    const isLevel = (at: number): boolean => structuredExtent(guide.column(at)) >= path.extent * (1 - 1e-9);
    if (column.far !== "open" && !path.stretches.every(({ from, to }) => isLevel(from) && isLevel(to))) {
      throw new InputError("seabed", "a perfect reflector that slopes", "a level one, or a half-space of great contrast in its place");
    }
    const across = (each: Column, to: number): number[] => Array.from({ length: SAMPLES }, (_, i) => wavenumberAt(each, (to * (i + 0.5)) / SAMPLES).re);
    const speeds = across(column, Math.min(this.#extent, column.layers[0].to)).map((each) => column.angularFrequency / each);
    this.#k0 = column.angularFrequency / (grid.referenceSpeed ?? balancedSpeed(needs.pair, speeds));
    const wavenumbers = this.columns.flatMap((each) => across(each, 1.2 * this.#extent));
    this.spread = Math.max(this.#k0, ...wavenumbers) - Math.min(this.#k0, ...wavenumbers);
    const faces = this.columns.flatMap((each) => interfacesOf(each).map((face) => ({ ...face, column: each })));
    this.densityContrast = Math.max(1, ...faces.map(({ before, beyond }) => Math.max(before / beyond, beyond / before)));
    const isJump = ({ z, column: each }: (typeof faces)[number]): boolean => Math.abs(wavenumberAt(each, z).re / wavenumberAt(each, z * (1 + 1e-12)).re - 1) > 1e-6;
    this.#hasJump = this.densityContrast > 1 || faces.some(isJump);
  }

  /** The largest vertical wavenumber (1/m) that matters from the nearest tenth of the receivers on. */
  #carried(accuracy: number): number {
    const { grid, ranges } = this.#problem;
    const k = this.survey.path.largestWavenumber;
    if (grid.angle !== undefined) return k * Math.sin(grid.angle * DEGREE);
    const range = Math.max(quantile(ranges, 0.1), this.survey.wavelength);
    if (this.beam) return k * Math.min(0.95, this.beam.sine * (USUAL_ACCURACY / accuracy) ** 0.15);
    return Math.sqrt(k * k - Math.min(0.9999 * k, this.survey.smallestWavenumber(0, range, range, accuracy)) ** 2);
  }

  layout(accuracy: number): Layout {
    const { grid, limits } = this.#problem;
    const { wavelength, range } = this.survey;
    const needs = this.#needs;
    const k = (2 * Math.PI) / wavelength;
    const coarseness = Math.sqrt(accuracy / USUAL_ACCURACY);
    const { mixing, density, densityLength = (mixing === "tanh" ? 0.5 : 2) / this.#k0 } = needs.smoothing;
    const carried = this.#carried(accuracy);
    // An impedance is differenced to second order, and finite differences are of fourth. A spectral error falls far faster than the spacing.
    const power = typeof this.#ends.near !== "number" ? 0.8 : needs.oversampling ? 0.5 : 0.15;
    const wanted = Math.min(
      (Math.PI / (2.4 * carried * (needs.oversampling ?? 1))) * Math.min(1.1, coarseness ** power),
      (this.#hasJump || !("points" in this.start || "pattern" in this.start) ? wavelength / 6 : Infinity) * coarseness ** 0.6,
      (this.densityContrast > 1 && density !== "ignore" && density !== "hybrid" ? densityLength / (mixing === "tanh" ? 1 : 4) : Infinity) * coarseness ** 0.3,
      Math.min(this.#extent / 16, needs.longest?.spacing ?? Infinity) * Math.sqrt(coarseness),
    );
    let spacing = grid.verticalStep ?? wanted;
    const isOpen = this.#ends.far === "open";
    // Grazing waves reflect from an absorber unless it is some Fresnel zones, √(λr), thick.
    const absorber = needs.absorber ?? Math.max(2 * Math.sqrt(wavelength * range), this.#extent / 3, 24 * spacing) / coarseness ** 0.3;
    const depth = this.#extent + (isOpen ? absorber : 0);
    enforce(limits, "points", (2 * depth) / spacing, "grid points");
    const least = Math.max(8, Math.ceil((depth / spacing) * (1 - 1e-12)));
    const cells = isOpen || grid.verticalStep === undefined ? fastLength(2 * least) / 2 : least;
    if (!isOpen) spacing = depth / cells;
    const outer = Math.min(1.5 * carried, k, (0.7 * Math.PI) / spacing);
    const sine = Math.min(0.97, outer / k);
    return {
      ...this.#ends,
      cells,
      spacing,
      referenceWavenumber: this.#k0,
      extent: isOpen && needs.absorber ? cells * spacing - absorber : this.#extent,
      band: [Math.min(carried, outer < k ? outer / 1.3 : k * (1 - Math.min(0.03, accuracy))), outer],
      slope: sine / Math.sqrt(1 - sine * sine),
      smoothing: { ...needs.smoothing, densityLength },
      accuracy,
    };
  }

  #longestStep({ accuracy, band, slope, cells, spacing, extent, far }: Layout): number {
    const { ranges, estimateError } = this.#problem;
    const { wavelength, range, path } = this.survey;
    const { terms, longest } = this.#needs;
    const k = (2 * Math.PI) / wavelength;
    const coarseness = Math.sqrt(accuracy / USUAL_ACCURACY);
    const phaseRate = k - Math.sqrt(Math.max(0, k * k - band[1] ** 2)) + this.spread;
    const steepest = path.stretches.reduce((most, { from, to, rise }) => (to > from ? Math.max(most, rise / (to - from)) : most), this.beam?.terrain.slope ?? 0);
    // A split step whose phases span a whole turn couples waves that the medium does not.
    const split = this.spread > 1e-12 * k ? ((this.#hasJump ? 1.5 : 2 * Math.PI) / phaseRate) * coarseness : Infinity;
    // Steps end on the receivers. Where those are the closer, each pass must still halve the step, or its error would go unmeasured.
    const gap = estimateError ? (range / ranges.length) * Math.sqrt(accuracy / (4 * (this.#firstAccuracy ??= accuracy))) : Infinity;
    // A rational step gains quickly as it shortens, except near the branch point of vertical waves.
    const isSteep = slope > 2;
    return Math.min(
      terms ? (terms / phaseRate) * coarseness ** (isSteep ? 1 : 0.15) : split,
      far === "open" ? (cells * spacing - extent) / (3 * slope) : Infinity,
      (spacing / steepest) * Math.sqrt(coarseness),
      Math.min(longest?.step ?? Infinity, path.changes ? range / 64 : Infinity) * coarseness,
      terms && !path.changes && !isSteep ? Infinity : gap,
    );
  }

  /** Equal steps from each receiver, abrupt change or knife edge to the next. */
  stages(layout: Layout): Stage[] {
    const { ranges, grid } = this.#problem;
    const longest = grid.rangeStep ?? this.#longestStep(layout);
    const jumps = this.survey.path.stretches.flatMap(({ from, to }) => (from === to ? [from] : []));
    const edges = this.beam?.terrain.edges.map(({ range }) => range) ?? [];
    const ends = distinctRising(Float64Array.from([...ranges, ...jumps, ...edges, this.survey.range])).filter((end) => end > 0 && end <= this.survey.range);
    return Array.from(ends, (to, i) => {
      const from = i === 0 ? 0 : ends[i - 1];
      return { from, to, steps: Math.max(1, Math.ceil(((to - from) / longest) * (1 - 1e-9))) };
    });
  }
}
