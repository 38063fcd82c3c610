import { locate } from "../core/axis.js";
import { abs, type Complex, complex, multiply, polar, scale } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { type Column, type End, type Layer, structuredExtent, wavenumberOf } from "../core/medium.js";
import { type Fineness, fluidCells, solidSlabs } from "./cells.js";
import { Chain } from "./chain.js";
import { solidAt } from "./elastic.js";
import { fluidEnd } from "./ends.js";
import { detunedFit, valueOf } from "./fit.js";
import { FluidCell } from "./fluid-cell.js";
import { type Backing, SolidRun, type SolidSlab } from "./solid-run.js";
import { type Part, type Probe, type Trial, Wave, wronskian } from "./wave.js";

export const isSolid = ({ material }: Layer): boolean => material.shearSpeed !== undefined;

/** A thickness (m) of one squared wavenumber (1/m²). A solid gives two: one for each kind of wave. */
interface Slab extends Complex {
  readonly thickness: number;
}

/** The value of the characteristic function, divided by the evanescent growth: (re + i·im)·exp(level). */
export interface Mismatch extends Complex {
  readonly level: number;
}

/** Two solutions joined at a node: the one that meets the near end up to there, and the one that meets the far end beyond. */
export interface Joined {
  readonly trial: Trial;
  readonly joint: number;
  /** The waves at the nodes up to the joint, and then those from the joint on. */
  readonly waves: Float64Array;
}

/**
 * A column as a chain of parts, through which the depth equation is solved at any horizontal wavenumber.
 * Part i lies between nodes i − 1 and i, so the first and the last are the ends. At every node there is fluid.
 */
export class Stack {
  readonly column: Column;
  readonly parts: Part[] = [];
  /** z of each node, m. */
  readonly nodes: number[] = [];
  /** A typical |p/v| at each node. */
  readonly impedances: number[] = [];
  readonly slabs: Slab[] = [];
  /** The squared wavenumbers of the half-spaces, 1/m². */
  readonly branchPoints: Complex[] = [];
  /** Whether some solid changes with z, so that its error must be measured. */
  hasGradedSolid = false;
  /** The parts between the ends, if all are fluid and a kernel can cross them at once. */
  readonly chain?: Chain;
  readonly #near = new Wave();
  readonly #far = new Wave();

  /** With a `detuning`, the cells of a `model` are made again for a frequency that is higher by that share. */
  constructor(column: Column, fineness: Fineness, detuning = 0, model?: Stack) {
    this.column = column;
    const omega = column.angularFrequency * (1 + detuning);
    const extent = structuredExtent(column);
    const { layers: all, near, far } = column;
    // An open end is the outermost material going on, so that layer counts even if it has no thickness.
    const layers = all
      .map((layer) => ({ ...layer, to: Math.min(layer.to, extent) }))
      .filter(({ from, to }, i) => to > from || (i === 0 && near === "open") || (i === all.length - 1 && far === "open"));
    const fluid = layers.find((layer) => !isSolid(layer));
    if (!fluid) throw new InputError("environment", "no fluid at this range", "some water or air");
    let impedance = (fluid.material.density(fluid.from) * fluid.material.soundSpeed(fluid.from)) / column.angularFrequency;
    const append = (part: Part, z: number): void => {
      this.parts.push(part);
      this.nodes.push(z);
      this.impedances.push(impedance);
    };
    const endOf = (end: End, { material }: Layer, z: number): Part => {
      const k = wavenumberOf(material, omega, z);
      if (end === "open") this.branchPoints.push(multiply(k, k));
      return fluidEnd(end, z, k, material.density(z));
    };

    if (!isSolid(layers[0])) append(endOf(near, layers[0], layers[0].from), layers[0].from);
    for (let i = 0; i < layers.length; i++) {
      const layer = layers[i];
      if (isSolid(layer)) {
        const first = i;
        while (i + 1 < layers.length && isSolid(layers[i + 1])) i++;
        const [end, z] = first === 0 ? [near, 0] : i === layers.length - 1 ? [far, extent] : [undefined, layer.from];
        append(this.#solidRun(layers.slice(first, i + 1), end, z, fineness, detuning), layers[i].to);
      } else if (layer.to > layer.from) {
        const cells = model?.parts.filter((part): part is FluidCell => part instanceof FluidCell && part.fit.from >= layer.from && part.fit.to <= layer.to);
        const fits = cells?.map(({ fit }) => detunedFit(fit, detuning)) ?? fluidCells(layer, omega, fineness);
        fits.forEach((fit, j) => {
          const cell = new FluidCell(fit, Math.max(1e-16, fineness.accuracy * Math.min(1, Math.abs(fit.re[0]) * (fit.to - fit.from) ** 2)), cells?.[j]);
          this.slabs.push({ re: cell.meanRe, im: cell.meanIm, thickness: cell.thickness });
          impedance = (Math.exp(valueOf(fit.logDensity, 1)) * layer.material.soundSpeed(fit.to)) / column.angularFrequency;
          append(cell, fit.to);
        });
      }
    }
    const last = layers[layers.length - 1];
    if (isSolid(last)) [this.nodes, this.impedances].forEach((list) => list.pop());
    else this.parts.push(endOf(far, last, extent));
    if (!layers.some(isSolid) && fineness.kernel !== "plain") this.chain = Chain.of(this.parts.slice(1, -1) as FluidCell[]);
  }

  #solidRun(layers: readonly Layer[], end: End | undefined, z: number, fineness: Fineness, detuning: number): SolidRun {
    const omega = this.column.angularFrequency;
    if (typeof end === "object") throw new InputError("environment", "an impedance against a solid", "a fluid there, or another end");
    const outermost = layers[z === 0 && end ? 0 : layers.length - 1];
    const backing: Backing = end === "open" ? solidAt(outermost.material, omega * (1 + detuning), z) : (end ?? "fluid");
    if (typeof backing !== "string") this.branchPoints.push(backing.compression, backing.shear);
    const gain = (1 + detuning) ** 2;
    const slabs = layers.filter(({ from, to }) => to > from).flatMap((layer): SolidSlab[] => {
      const own = solidSlabs(layer, omega, fineness);
      this.hasGradedSolid ||= own.some(({ moduli }) => moduli.some((each, i) => each.re !== own[0].moduli[i].re));
      return own.map((slab) => ({ ...slab, moduli: slab.moduli.map((each, i) => scale(each, [1, gain, gain, 1, 1 / gain][i])) }));
    });
    for (const { from, to, moduli } of slabs) for (const i of [1, 2]) this.slabs.push({ ...multiply(moduli[0], moduli[i]), thickness: to - from });
    const [from, to] = [layers[0].from, layers[layers.length - 1].to];
    const typical = layers.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
    return new SolidRun(slabs, [from, to], backing, solidAt(typical.material, omega, (typical.from + typical.to) / 2));
  }

  /** The characteristic function, which is analytic on each sheet and vanishes at the modes. */
  mismatch(trial: Trial): Mismatch {
    const { parts } = this;
    const [near, far] = [this.#near, this.#far];
    parts[0].carry(near, trial, 1);
    if (this.chain) this.chain.carry(near, trial, 1);
    else for (let i = 1; i < parts.length - 1; i++) parts[i].carry(near, trial, 1);
    parts[parts.length - 1].carry(far, trial, -1);
    const { re, im } = near.poleIm === 0 ? wronskian(near, far) : multiply(wronskian(near, far), polar(1, near.poleIm));
    return { re, im, level: near.level - near.growth + near.poleRe + far.level - far.growth };
  }

  /** Stores the wave that meets the near end at each node up to `last`. */
  sweepFromNear(trial: Trial, last: number, store: Float64Array): void {
    for (let i = 0; i <= last; i++) {
      this.parts[i].carry(this.#near, trial, 1);
      if (this.chain) return this.chain.carry(this.#near, trial, 1, last, store);
      this.#near.save(store, i);
    }
  }

  /** Stores the wave that meets the far end at each node from `first` on, one place after the node's own. */
  sweepFromFar(trial: Trial, first: number, store: Float64Array): void {
    for (let i = this.nodes.length; i > first; i--) {
      this.parts[i].carry(this.#far, trial, -1);
      if (this.chain) return this.chain.carry(this.#far, trial, -1, i - first - 1, store);
      this.#far.save(store, i);
    }
  }

  allocate(): Float64Array {
    return new Float64Array(Wave.SIZE * (this.nodes.length + 1));
  }

  /** A function that reads the pressure at z (m) from any joined solution. */
  reader(z: number): (solution: Joined) => Complex {
    const node = locate(this.nodes, z);
    const [entering, leaving] = [this.#near, this.#far];
    if (this.nodes[node] === z) {
      return ({ waves, joint }) => scale(leaving.load(waves, node <= joint ? node : node + 1).p, Math.exp(leaving.level));
    }
    const [index, last] = [node + 1, this.nodes.length];
    let forward: Probe | undefined;
    let backward: Probe | undefined;
    return ({ trial, waves, joint }) => {
      if (index <= joint) return (forward ??= this.parts[index].probe(z, 1))(trial, entering.load(waves, Math.max(0, node)), leaving.load(waves, index));
      return (backward ??= this.parts[index].probe(z, -1))(trial, entering.load(waves, Math.min(last, index + 1)), leaving.load(waves, index));
    };
  }
}

/** Multiplies the stored waves from `start` up to `end` by factor·exp(level). */
export function rescale(waves: Float64Array, start: number, end: number, factor: Complex, level: number): void {
  const size = abs(factor);
  const { re, im } = size > 0 ? scale(factor, 1 / size) : complex(0);
  const shift = size > 0 ? level + Math.log(size) : level;
  for (let at = Wave.SIZE * start; at < Wave.SIZE * end; at += Wave.SIZE) {
    for (let i = at; i < at + 4; i += 2) {
      const real = waves[i] * re - waves[i + 1] * im;
      waves[i + 1] = waves[i] * im + waves[i + 1] * re;
      waves[i] = real;
    }
    waves[at + 4] += shift;
  }
}
