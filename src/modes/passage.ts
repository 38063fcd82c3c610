// One solution by modes along the whole path. The medium is sampled at stations, between which it is taken as simple.
import { abs, add, type Complex, type ComplexArray, complex, complexArray, divide, exp, multiply, ONE, scale, setElement, sqrt, subarray, subtract, ZERO } from "../core/complex.js";
import { brief, type Warning } from "../core/errors.js";
import { type Column, structuredExtent } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { coupleAcross } from "./coupling.js";
import { isSameColumn, sourceDensity } from "./level.js";
import type { Modes } from "./mode-set.js";
import { LevelTerms, spreading, sumModes, type Summation } from "./sum.js";

/** A field, and what was lost on the way. */
export interface Passage {
  readonly pressure: ComplexArray;
  readonly warnings: Warning[];
  readonly stations: number;
}

/** What both kinds of passage are given. */
interface Path {
  readonly problem: Problem;
  readonly summation: Summation;
  /** Rising ranges (m), from 0 to the last receiver. */
  readonly stations: readonly number[];
  modesOf(column: Column): Modes;
  progress(fraction: number): void;
}

/** The modes of a station, and their shapes at the receivers, which are zero beyond a closed end. */
class Station {
  readonly set: Modes;
  readonly #z: Float64Array;
  #shapes?: ComplexArray;

  constructor(set: Modes, z: Float64Array) {
    this.set = set;
    this.#z = z;
  }

  get shapes(): ComplexArray {
    if (this.#shapes) return this.#shapes;
    const { count, stack: { column } } = this.set;
    const { re, im } = (this.#shapes = this.set.shapesAt(this.#z));
    const beyond = column.far === "open" ? -1 : this.#z.findIndex((z) => z > structuredExtent(column) * (1 + 1e-12));
    if (beyond >= 0) for (const values of [re, im]) values.fill(0, beyond * count);
    return this.#shapes;
  }
}

function stationAt({ problem, modesOf }: Path, range: number, previous?: Station): Station {
  const column = problem.guide.column(range);
  return previous && isSameColumn(previous.set.stack.column, column) ? previous : new Station(modesOf(column), problem.z);
}

function excitation({ set }: Station, source: number): Complex[] {
  const [read, density] = [set.reader(source), sourceDensity(set.stack.column, source)];
  return set.wavenumbers.map((_, m) => scale(read(m), 1 / density));
}

/** The first `count` shapes, a share of the way from one station to the next. */
function blendShapes(from: Station, to: Station, share: number, count: number, width: number): ComplexArray {
  const blended = complexArray(width * count);
  for (const part of ["re", "im"] as const) {
    const [first, second] = [from.shapes[part], to.shapes[part]];
    for (let j = 0; j < width; j++) {
      for (let m = 0; m < count; m++) blended[part][j * count + m] = (1 - share) * first[j * from.set.count + m] + share * second[j * to.set.count + m];
    }
  }
  return blended;
}

/** Each mode keeps its power and its number (Pierce 1965). Wavenumbers and shapes are linear in range between stations. */
export function adiabaticPassage(path: Path): Passage {
  const { problem: { ranges, z, source }, stations, summation } = path;
  const pressure = complexArray(ranges.length * z.length);
  const warnings: Warning[] = [];
  let from = stationAt(path, 0);
  const [amplitudes, atSource] = [excitation(from, source), from.set.wavenumbers];
  let phases = atSource.map(() => ZERO);
  for (let s = 1, i = 0; s < stations.length; s++) {
    const [to, start, length] = [stationAt(path, stations[s], from), stations[s - 1], stations[s] - stations[s - 1]];
    if (to.set.count < phases.length && warnings.length === 0) {
      const message = `Mode ${phases.length} is cut off by range ${brief(stations[s])} m. Its energy, and that of any cut off later, is dropped.`;
      warnings.push({ code: "mode-cut-off", message });
    }
    phases = phases.slice(0, to.set.count);
    const [first, second] = [from.set.wavenumbers, to.set.wavenumbers];
    const wavenumber = (m: number, share: number): Complex => add(first[m], scale(subtract(second[m], first[m]), share));
    const terms = complexArray(phases.length);
    const level = from === to && new LevelTerms(summation, phases.map((phase, m) => ({ amplitude: amplitudes[m], wavenumber: first[m], atSource: atSource[m], phase })));
    for (; i < ranges.length && ranges[i] <= stations[s]; i++) {
      const [range, share] = [ranges[i], length > 0 ? (ranges[i] - start) / length : 0];
      if (level) level.fill(range - start, range, terms);
      else phases.forEach((phase, m) => setElement(terms, m, multiply(amplitudes[m], spreading(summation, wavenumber(m, share), atSource[m], add(phase, scale(wavenumber(m, share / 2), share * length)), range))));
      const [shapes, stride] = level ? [from.shapes, from.set.count] : [blendShapes(from, to, share, phases.length, z.length), phases.length];
      sumModes(terms, shapes, stride, summation.coherent ?? true, subarray(pressure, i * z.length, (i + 1) * z.length));
      path.progress(stations[s] > 0 ? ranges[i] / stations[stations.length - 1] : 1);
    }
    phases = phases.map((phase, m) => add(phase, scale(wavenumber(m, 0.5), length)));
    from = to;
  }
  return { pressure, warnings, stations: stations.length };
}

/** The medium is a staircase, level between stations, and the modes of each step are matched to those of the next, forwards only. */
export function coupledPassage(path: Path): Passage {
  const { problem: { ranges, z, source }, stations, summation } = path;
  const pressure = complexArray(ranges.length * z.length);
  const warnings: Warning[] = [];
  let station = stationAt(path, 0);
  const [isLine, distant] = [summation.source === "line", { ...summation, farField: true }];
  let amplitudes = excitation(station, source).map((a, m) => (isLine ? divide(a, sqrt(station.set.wavenumbers[m])) : a));
  const advanced = (distance: number): Complex[] =>
    amplitudes.map((a, m) => multiply(a, exp(multiply(complex(0, distance), station.set.wavenumbers[m]))));
  for (let s = 1, i = 0; s < stations.length; s++) {
    const next = stationAt(path, (stations[s - 1] + stations[s]) / 2, station);
    if (next.set.count < station.set.count && warnings.length === 0 && abs(amplitudes[station.set.count - 1]) > 0) {
      const message = `Mode ${station.set.count} is cut off by range ${brief(stations[s])} m. What it radiates into the half-space is dropped.`;
      warnings.push({ code: "mode-cut-off", message });
    }
    if (next !== station) amplitudes = next.set.count * station.set.count > 0 ? coupleAcross(station.set, next.set, amplitudes) : next.set.wavenumbers.map(() => ZERO);
    station = next;
    for (; i < ranges.length && ranges[i] <= stations[s]; i++) {
      const terms = complexArray(amplitudes.length);
      advanced(ranges[i] - stations[s - 1]).forEach((a, m) => setElement(terms, m, multiply(a, spreading(distant, station.set.wavenumbers[m], ONE, ZERO, ranges[i]))));
      sumModes(terms, station.shapes, station.set.count, summation.coherent ?? true, subarray(pressure, i * z.length, (i + 1) * z.length));
    }
    amplitudes = advanced(stations[s] - stations[s - 1]);
    path.progress(s / (stations.length - 1));
  }
  return { pressure, warnings, stations: stations.length };
}
