import { DEGREE } from "../../core/axis.js";
import { complexNumber } from "../../core/checks.js";
import { add, type Complex, type ComplexArray, complex, complexArray, copyInto, elementAt, multiply, multiplyEach, polar, scale, setElement, subarray } from "../../core/complex.js";
import type { Column } from "../../core/medium.js";
import { fftWavenumbers } from "../../fft/fft.js";
import { gridFft } from "../../fft/grid.js";
import { chirpZ, sineTransform } from "../../fft/trigonometric.js";
import { addMultiple } from "../../numerics/krylov.js";
import { type Azimuths, upsampled } from "../cylindrical/ring.js";
import { startingEnvelope } from "../cylindrical/terrain-following.js";
import { around, aroundSpectral, modulo, taper } from "../interpolation.js";
import { firstRange, type PlaneStepper } from "../march.js";
import type { Problem3d } from "../method.js";
import { alongRows } from "../rows.js";
import { areAlike } from "../sea.js";
import type { Sector } from "../sectors.js";
import { ABSORPTION, type FourierDepths, smoothDensity, writeScreen } from "./screen.js";

/** Lines a fixed distance apart, with an absorber at each side: along y, or along an arc. */
export interface Strip {
  readonly kind: "cartesian" | "arc";
  readonly count: number;
  readonly step: number;
  /** The thickness of each absorber, m. */
  readonly absorber: number;
  /** The line through the source, or along the heading. */
  readonly centre: number;
  /** The azimuth of that line on an arc, radians. */
  readonly heading: number;
}

/** A Fourier march, as it was laid out. */
export interface FourierLayout {
  readonly problem: Problem3d;
  readonly sector: Sector;
  readonly depths: FourierDepths;
  readonly across: Strip | Azimuths;
  /** The angles (degrees) between which the point source is tapered away. */
  readonly taper: readonly [number, number];
  readonly order: 1 | 2;
}

/** The march Φ ← √B·Q·√B·Φ of the envelope of p/√ρ, or of p·√(r/ρ) on a cylinder (Lin, Duda and Newhall 2012, eq. 20). */
export class FourierStepper implements PlaneStepper {
  readonly #layout: FourierLayout;
  readonly #strip?: Strip;
  readonly #sine: ReturnType<typeof sineTransform>;
  #count = 0;
  #field!: ComplexArray;
  #across!: ReturnType<typeof gridFft>;
  #screens: { column: Column; factors: ComplexArray }[] = [];
  #diffraction?: { key: string; factors: ComplexArray };
  #range: number;
  /** The planes at the two ends of the last step. */
  #recent: { range: number; plane: ComplexArray }[] = [];

  constructor(layout: FourierLayout) {
    const { problem, across, depths } = (this.#layout = layout);
    this.#strip = "kind" in across ? across : undefined;
    this.#sine = sineTransform(depths.rows);
    this.#range = firstRange(problem);
    this.#resize("kind" in across ? across.count : across.at(this.#range));
    this.#field = complexArray(this.#count * depths.rows);
    if (problem.given ?? problem.starter) this.#sample();
    else this.#launch();
    this.#remember();
  }

  #resize(count: number): void {
    [this.#count, this.#across, this.#screens] = [count, gridFft([count, this.#layout.depths.rows], { axes: [0] }), []];
  }

  #line(index: number): ComplexArray {
    const { rows } = this.#layout.depths;
    return subarray(this.#field, index * rows, (index + 1) * rows);
  }

  /** The sector's own coordinate across: metres, or an azimuth. */
  #coordinate(line: number, range: number): number {
    const strip = this.#strip;
    if (!strip) return (2 * Math.PI * line) / this.#count;
    const aside = (line - strip.centre) * strip.step;
    return strip.kind === "cartesian" ? aside : strip.heading + aside / Math.max(range, strip.step);
  }

  #sample(): void {
    const { problem, sector, depths: { rows, step, referenceWavenumber: k0, smoothing } } = this.#layout;
    const [range, { given }] = [this.#range, problem];
    const onPlane = (aside: number, z: number): Complex => multiply(complexNumber("starter.pressure", given!.pressure(...sector.position(range, aside), z)), polar(1, -k0 * range));
    const envelope = this.#strip?.kind === "cartesian" ? onPlane : startingEnvelope(problem, sector, k0);
    for (let line = 0; line < this.#count; line++) {
      const aside = this.#coordinate(line, range);
      const [column, fade] = [sector.column(range, aside), taper(this.#sunk(line), 0, 1)];
      for (let row = 0; row < rows; row++) {
        const z = (row + 1) * step;
        setElement(this.#field, line * rows + row, scale(envelope(aside, z), fade / Math.sqrt(smoothDensity(column, z, smoothing))));
      }
    }
  }

  /** How far into a side absorber a line is, from 0 to 1. */
  #sunk(line: number): number {
    const strip = this.#strip;
    return strip ? Math.max(0, 1 - (Math.min(line + 0.5, strip.count - line - 0.5) * strip.step) / strip.absorber) : 0;
  }

  /** A point source and its image, from their spectrum (eq. 25 on a plane, and 21 on a cylinder). */
  #launch(): void {
    const { problem, depths: { rows, step, smoothing }, taper: [from, to] } = this.#layout;
    const column = problem.column(0, 0);
    const k = column.angularFrequency / column.layers[0].material.soundSpeed(problem.source);
    const plane = this.#strip?.kind === "cartesian" ? this.#strip : undefined;
    const sideways = plane ? fftWavenumbers(this.#count, plane.step) : Float64Array.of(0);
    const size = 2 / (step * Math.sqrt(smoothDensity(column, problem.source, smoothing)));
    sideways.forEach((q, line) => {
      for (let row = 0; row < rows; row++) {
        const vertical = (Math.PI * (row + 1)) / ((rows + 1) * step);
        const sine = Math.hypot(q, vertical) / k;
        if (sine >= 1) break;
        const [ahead, gain] = [k * Math.sqrt(1 - sine * sine), size * Math.sin(vertical * problem.source) * taper(Math.asin(sine) / DEGREE, from, to)];
        const value = plane ? polar((2 * Math.PI * gain) / (ahead * plane.step), Math.PI / 2 - q * plane.centre * plane.step) : polar(this.#count * gain * Math.sqrt((2 * Math.PI) / ahead), Math.PI / 4);
        setElement(this.#field, line * rows + row, value);
      }
    });
    this.#across.inverse(this.#field);
    for (let line = 0; line < this.#count; line++) this.#sine.inverse(this.#line(line));
  }

  /** exp(iΔ(√(k₀² − q² − k_z²) − k₀)), which on a strip is the same at every step. */
  #diffractionOver(from: number, to: number): ComplexArray {
    const { rows, step, referenceWavenumber: k0 } = this.#layout.depths;
    const spacing = this.#strip?.step ?? (2 * Math.PI * (from > 0 ? Math.sqrt(from * to) : to / 2)) / this.#count;
    const key = [this.#count, spacing, (to - from).toPrecision(9)].join();
    if (this.#diffraction?.key === key) return this.#diffraction.factors;
    const factors = this.#diffraction?.factors.re.length === this.#field.re.length ? this.#diffraction.factors : complexArray(this.#field.re.length);
    fftWavenumbers(this.#count, spacing).forEach((q, line) => {
      if (2 * line > this.#count) return copyInto(factors, subarray(factors, (this.#count - line) * rows, (this.#count - line + 1) * rows), line * rows);
      for (let row = 0, at = line * rows; row < rows; row++, at++) {
        const squared = k0 * k0 - q * q - ((Math.PI * (row + 1)) / ((rows + 1) * step)) ** 2;
        const size = squared < 0 ? Math.exp((from - to) * Math.sqrt(-squared)) : 1;
        const phase = (to - from) * (Math.sqrt(Math.max(0, squared)) - k0);
        factors.re[at] = size * Math.cos(phase);
        factors.im[at] = size * Math.sin(phase);
      }
    });
    return (this.#diffraction = { key, factors }).factors;
  }

  #diffractTo(range: number): void {
    const [from, field] = [this.#range, this.#field];
    for (let line = 0; line < this.#count; line++) this.#sine.forward(this.#line(line));
    this.#across.forward(field);
    multiplyEach(field, this.#diffractionOver(from, range));
    if (this.#strip?.kind === "arc") this.#invertAtScale(this.#strip, from / range);
    else this.#across.inverse(field);
    for (let line = 0; line < this.#count; line++) this.#sine.inverse(this.#line(line));
    this.#range = range;
  }

  /** A ray at arc length s was at s·ratio, so the inverse transform is wanted there (eq. 32). That is a chirp-z transform. */
  #invertAtScale({ count, centre }: Strip, ratio: number): void {
    const transform = chirpZ(count, { from: (-centre * (1 - ratio)) / count, step: -ratio / count, count });
    const [row, ordered, shift, half] = [complexArray(count), complexArray(count), complexArray(count), count / 2];
    for (let line = 0; line < count; line++) setElement(shift, line, polar(1 / count, -Math.PI * (centre + (line - centre) * ratio)));
    alongRows(this.#field, row, () => {
      copyInto(ordered, subarray(row, half));
      copyInto(ordered, subarray(row, 0, half), half);
      transform(ordered, row);
      multiplyEach(row, shift);
    });
  }

  #refract(range: number, length: number): void {
    const { sector, depths } = this.#layout;
    for (let line = 0; line < this.#count; line++) {
      const [column, held, values] = [sector.column(range, this.#coordinate(line, range)), this.#screens[line], this.#line(line)];
      if (!held || !areAlike(held.column, column)) this.#screens[line] = { column, factors: writeScreen(column, depths, length, held?.factors) };
      multiplyEach(values, this.#screens[line].factors);
      if (this.#sunk(line) > 0) addMultiple(values, complex(Math.expm1(-depths.referenceWavenumber * length * ABSORPTION * this.#sunk(line) ** 2)), values);
    }
  }

  #remember(): void {
    const plane = this.#recent.length === 2 ? this.#recent.shift()!.plane : complexArray(this.#field.re.length);
    copyInto(plane, this.#field);
    this.#recent.push({ range: this.#range, plane });
  }

  /** Half screens at both ends give the same second order as half diffractions do, with one pair of transforms. */
  advance(from: number, to: number): void {
    const { across, order } = this.#layout;
    if (!("kind" in across) && across.at(to) > this.#count) {
      const more = across.at(to);
      this.#field = upsampled(this.#field, this.#count, more);
      this.#recent = this.#recent.map(({ range, plane }) => ({ range, plane: upsampled(plane, this.#count, more) }));
      this.#resize(more);
    }
    if (order === 2) this.#refract(from, (to - from) / 2);
    this.#diffractTo(to);
    this.#refract(to, (to - from) / order);
    this.#remember();
  }

  read(along: number, across: number, pressure: ComplexArray): void {
    const { problem, sector, depths: { rows, step, referenceWavenumber: k0, smoothing } } = this.#layout;
    const [strip, column, [before, after]] = [this.#strip, sector.column(along, across), this.#recent];
    const spreading = strip?.kind === "cartesian" ? 1 : 1 / Math.max(along, 1 / k0);
    const lineAt = (range: number): number => {
      if (!strip) return (across * this.#count) / (2 * Math.PI);
      return strip.centre + (strip.kind === "cartesian" ? across : range * (modulo(across - strip.heading + Math.PI, 2 * Math.PI) - Math.PI)) / strip.step;
    };
    problem.z.forEach((z, k) => {
      let sum = complex(0);
      for (const { range, plane } of this.#recent) {
        const nearness = 1 - Math.abs(along - range) / (after.range - before.range);
        aroundSpectral(lineAt(range), (line, share) => around(z / step, (node, weight) => {
          const image = node > rows + 1 ? 2 * (rows + 1) - node : Math.abs(node);
          if (image >= 1 && image <= rows) sum = add(sum, scale(elementAt(plane, modulo(line, this.#count) * rows + image - 1), (image === node ? 1 : -1) * nearness * share * weight));
        }));
      }
      setElement(pressure, k, multiply(sum, polar(Math.sqrt(spreading * smoothDensity(column, z, smoothing)), k0 * along)));
    });
  }
}
