import { quantile } from "../core/axis.js";
import { type Column, structuredExtent, wavenumberAt, wavenumberOf } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { type Ray, rayFan, survivingPower } from "./rays.js";
import { type Path, type Stretch, tracePath } from "./stretches.js";

/** Rays at one range, weighted by the power that they still carry at some distance from the source. */
interface Spectrum {
  readonly rays: readonly Ray[];
  readonly power: readonly number[];
}

/** A changing path is sampled with rays at this many intervals. */
const FANS = 8;

/** The distance (m) over which a stretch steepens or scatters enough sound to replace what the boundaries strip off. */
export function renewalDistance({ from, to, rise, change, thickness }: Stretch, wavelength: number): number {
  return rise > 0 || change > 0 ? (to - from) / (rise / (0.3 * Math.max(thickness, wavelength)) + change / 0.02) : Infinity;
}

/** The wavenumber (1/m) at the top of the fastest layer. */
const fastestWavenumber = ({ layers, angularFrequency }: Column): number =>
  angularFrequency / Math.max(...layers.map(({ from, material }) => material.soundSpeed(from)));

/** What can be told about a problem before solving it: how its medium changes, and which waves carry its energy. */
export class Survey {
  readonly path: Path;
  /** The length of the march, m. */
  readonly range: number;
  /** The shortest wavelength anywhere, m. */
  readonly wavelength: number;
  /** The largest z of the source and the receivers, m. */
  readonly reach: number;
  readonly #problem: Problem;
  readonly #fans = new Map<number, readonly Ray[]>();
  /** By sample and then distance. Every pass asks for the same ones. */
  readonly #powers: Map<number, readonly number[]>[] = [];

  constructor(problem: Problem) {
    const { guide, ranges, z, source } = problem;
    const start = guide.column(0);
    this.#problem = problem;
    this.range = Math.max(ranges[ranges.length - 1], 1 / wavenumberAt(start, source).re);
    this.path = tracePath(guide, this.range);
    this.wavelength = (2 * Math.PI) / this.path.largestWavenumber;
    this.reach = Math.max(source, z[z.length - 1]);
  }

  #column(index: number): Column {
    const column = this.#problem.guide.column((index * this.range) / FANS);
    // A closed boundary of the caller's takes the place of the half-space, and keeps the steep sound that would leak into it.
    if (this.#problem.boundaries.far?.open !== false || column.far !== "open") return column;
    const layers = column.layers.map((layer) => (layer.to < Infinity ? layer : { ...layer, to: this.#problem.grid.extent ?? layer.from }));
    return { ...column, layers, far: "rigid" };
  }

  #fan(index: number): readonly Ray[] {
    let fan = this.#fans.get(index);
    if (!fan) {
      const column = this.#column(index);
      const { to, material } = column.layers[0];
      const inFluid = (z: number): number => wavenumberOf(material, column.angularFrequency, Math.min(z, to)).re;
      const flattest = Math.min(inFluid(this.#problem.source), inFluid(quantile(this.#problem.z, 0.5)));
      this.#fans.set(index, (fan = rayFan(column, flattest, this.reach)));
    }
    return fan;
  }

  #power(index: number, distance: number): readonly number[] {
    const known = (this.#powers[index] ??= new Map());
    if (!known.has(distance)) known.set(distance, survivingPower(this.#fan(index), distance));
    return known.get(distance)!;
  }

  /** The samples that bracket the ranges `from` to `to`. */
  #samples(from: number, to: number): number[] {
    if (!this.path.changes) return [0];
    const [first, last] = [Math.floor((from / this.range) * FANS), Math.min(FANS, Math.ceil((to / this.range) * FANS))];
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }

  /** The spectra along the path out to `range`, for sound that has come that far. */
  spectra(range: number): Spectrum[] {
    const renewal = this.path.stretches
      .filter(({ from, to }) => from < range && to > from)
      .reduce((rate, each) => rate + (Math.min(each.to, range) - each.from) / renewalDistance(each, this.wavelength), 0);
    return this.#samples(0, range).map((index) => ({ rays: this.#fan(index), power: this.#power(index, range / Math.max(1, renewal)) }));
  }

  /**
   * The horizontal wavenumber (1/m) under which sound is not carried over a slope (a tangent). A slope turns nearly
   * vertical sound back, and a one-way equation that carries it on moves away from the two-way solution as it converges.
   */
  turnedBack(range: number, slope: number): number {
    return Math.min(0.45, 2 * Math.sqrt(slope)) * fastestWavenumber(this.#problem.guide.column(range));
  }

  /**
   * The smallest horizontal wavenumber (1/m) that matters between two ranges, for sound that the boundaries have
   * been stripping for the distance `age`. What lies below it has a relative amplitude under `accuracy`.
   */
  smallestWavenumber(from: number, to: number, age: number, accuracy: number): number {
    let smallest = Infinity;
    for (const index of this.#samples(from, to)) {
      const rays = this.#fan(index);
      const power = this.#power(index, age);
      let cut = rays.length - 1;
      for (let tail = power[cut]; tail < accuracy ** 2; tail += power[cut]) cut--;
      smallest = Math.min(smallest, rays[cut + 1]?.wavenumber ?? 0);
      // Rays fail in a guide of few modes. There a head wave, at the wavenumber of the fastest layer, may be all that
      // arrives, and within some tens of depths so may steep sound that rings in the layers.
      const column = this.#column(index);
      if (column.layers.length === 1 || column.layers[0].to >= 5 * this.wavelength) continue;
      const rings = column.layers.length > 2 && age < 30 * structuredExtent(column);
      smallest = Math.min(smallest, rings ? 0 : 0.9 * fastestWavenumber(column));
    }
    // The band must also hold some Fresnel zones around every path, or its edge rings.
    const k = this.path.largestWavenumber;
    const widened = smallest - (4 * Math.log(1 / Math.min(accuracy, 0.1))) / Math.max(age, this.wavelength);
    return Math.max(widened, k * Math.min(0.3, Math.max(0.02, 0.8 * Math.sqrt(accuracy))) * Math.min(1, wavenumberAt(this.#column(0), 0).re / k));
  }
}
