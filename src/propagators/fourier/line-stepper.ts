import { type ComplexArray, complex, sqrt } from "../../core/complex.js";
import { type Column, wavenumberAt } from "../../core/medium.js";
import type { Problem } from "../../core/method.js";
import { taper } from "../../starters/pattern.js";
import type { Stepper } from "../march.js";
import { launch } from "./launch.js";
import { type Layout, mirrorOf, type Planner, type Terrain } from "./layout.js";
import { nodesOf, type SampledMedium, sampleMedium } from "./medium.js";
import { type BoundedMirror, fieldFilter, type Stencil } from "./mirror.js";

/** A way to advance the field on the nodes of a layout. */
export interface Scheme {
  /** Called before the first step, and whenever the medium has changed. */
  setMedium(medium: SampledMedium): void;
  /** Takes one step between two ranges (m), in place. */
  step(field: ComplexArray, from: number, to: number): void;
  /** True if it neither carries nor damps waves outside the band, which a stair must then not make. */
  readonly keepsToBand?: boolean;
  /** The envelope of pressure at a z (m), if the nodes do not hold it. */
  at?(z: number): { re: number; im: number };
  release?(): void;
}

/** Remembers what was made for the last few lengths of step (m). Lengths that differ by round-off count as one. */
export function byLength<Value>(make: (length: number) => Value): (length: number) => Value {
  const known: { length: number; value: Value }[] = [];
  return (length) => {
    for (const each of known) if (Math.abs(each.length - length) <= 1e-9 * length) return each.value;
    known.unshift({ length, value: make(length) });
    known.length = Math.min(known.length, 6);
    return known[0].value;
  };
}

/** Moves a field down by a number of nodes, or up if it is negative, and fills the gap with zeros. */
export function lower({ re, im }: ComplexArray, nodes: number): void {
  for (const values of [re, im]) {
    if (nodes > 0) values.copyWithin(0, nodes).fill(0, -nodes);
    else values.copyWithin(-nodes, 0).fill(0, 0, -nodes);
  }
}

/** The march of any scheme on a uniform grid. Over terrain, node 0 is the node nearest the ground: a staircase. */
export class LineStepper implements Stepper {
  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #scheme: Scheme;
  readonly #terrain?: Terrain;
  readonly #mirror: BoundedMirror;
  readonly #field: ComplexArray;
  readonly #z: Float64Array;
  #column?: Column;
  #sampled!: SampledMedium;
  #medium!: SampledMedium;
  #level: number;
  #nextEdge = 0;
  #limitBand?: (field: ComplexArray) => void;
  #stencils?: { readonly shift: number; readonly all: readonly Stencil[] };
  /** The field at range 0, until the receivers there have been read. */
  #initial?: ComplexArray;

  constructor(problem: Problem, planner: Planner, layout: Layout, scheme: Scheme, z: Float64Array, isParaxial: boolean) {
    this.#problem = problem;
    this.#layout = layout;
    this.#scheme = scheme;
    this.#z = z;
    this.#terrain = planner.beam?.terrain;
    this.#mirror = mirrorOf(layout);
    this.#level = this.#levelAt(0);
    this.#update(0);
    const { source, guide } = problem;
    const origin = { source, ground: this.#level * layout.spacing, wavenumber: wavenumberAt(guide.column(0), source).re, isParaxial };
    const { re, im } = (this.#field = launch(planner.start, layout, this.#mirror, origin));
    const { amplitude } = this.#medium;
    const atSource = amplitude[Math.round((source - origin.ground) / layout.spacing)];
    const isSampled = !("points" in planner.start || "pattern" in planner.start);
    for (const values of [re, im]) values.forEach((value, j) => (values[j] = value / (isSampled ? amplitude[j] : atSource)));
    if (problem.ranges[0] === 0) this.#initial = { re: re.slice(), im: im.slice() };
  }

  #levelAt(range: number): number {
    return this.#terrain ? Math.round(this.#terrain.height(range) / this.#layout.spacing) : 0;
  }

  #update(range: number): void {
    const { cells, spacing, referenceWavenumber, smoothing } = this.#layout;
    const [column, level] = [this.#problem.guide.column(range), this.#levelAt(range)];
    if (column === this.#column && level === this.#level) return;
    if (column !== this.#column || level + cells >= this.#sampled.amplitude.length) {
      const highest = Math.max(level, Math.ceil((this.#terrain?.highest ?? 0) / spacing));
      this.#sampled = sampleMedium((this.#column = column), cells + 1 + highest, spacing, referenceWavenumber, smoothing);
    }
    if (level !== this.#level) {
      lower(this.#field, level - this.#level);
      if (this.#scheme.keepsToBand) this.#keepToBand();
    }
    this.#level = level;
    this.#scheme.setMedium((this.#medium = nodesOf(this.#sampled, level, level + cells + 1)));
  }

  #keepToBand(): void {
    const { spacing, band } = this.#layout;
    (this.#limitBand ??= fieldFilter(this.#mirror, spacing, (squared) => complex(taper(sqrt(squared).re, ...band))))(this.#field);
  }

  /** Clears the field under a height (m). The cell that the edge cuts keeps its open share. */
  #screen(height: number): void {
    const { re, im } = this.#field;
    const top = height / this.#layout.spacing - this.#level;
    for (let node = 0; node < Math.min(top + 0.5, re.length); node++) {
      const open = Math.max(0, node + 0.5 - top);
      re[node] *= open;
      im[node] *= open;
    }
    this.#keepToBand();
  }

  advance(from: number, to: number): void {
    this.#update((from + to) / 2);
    for (const edges = this.#terrain?.edges ?? []; edges[this.#nextEdge]?.range <= from; ) this.#screen(edges[this.#nextEdge++].height);
    this.#scheme.step(this.#field, from, to);
  }

  read(range: number, pressure: ComplexArray): void {
    const { spacing, referenceWavenumber: k0 } = this.#layout;
    const field = range === 0 ? this.#initial! : this.#field;
    const { amplitude } = this.#medium;
    const ground = this.#terrain?.height(range) ?? 0;
    const shift = this.#terrain?.carriesReceivers ? ground : 0;
    // Receivers keep their own height, unless that is under the stair.
    const offset = shift - this.#level * spacing;
    if (this.#stencils?.shift !== offset) this.#stencils = { shift: offset, all: Array.from(this.#z, (z) => this.#mirror.stencil(Math.max(0, z + offset) / spacing)) };
    // Spreading as 1/√(r + i/4k₀) stays finite on the axis.
    const spread = sqrt(complex(range, 0.25 / k0));
    const size = 1 / Math.hypot(spread.re, spread.im);
    const phase = k0 * range - Math.atan2(spread.im, spread.re);
    const [carrierRe, carrierIm] = [size * Math.cos(phase), size * Math.sin(phase)];
    this.#stencils.all.forEach(({ nodes, weights }, receiver) => {
      const z = this.#z[receiver];
      let [re, im] = [0, 0];
      for (let i = 0; i < nodes.length && z + shift >= ground; i++) {
        re += weights[i] * amplitude[nodes[i]] * field.re[nodes[i]];
        im += weights[i] * amplitude[nodes[i]] * field.im[nodes[i]];
      }
      if (range > 0 && this.#scheme.at) ({ re, im } = this.#scheme.at(z));
      pressure.re[receiver] = re * carrierRe - im * carrierIm;
      pressure.im[receiver] = re * carrierIm + im * carrierRe;
    });
  }

  release(): void {
    this.#scheme.release?.();
  }
}
