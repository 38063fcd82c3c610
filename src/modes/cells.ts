// Cuts layers into cells that follow the medium, not the wavelength.
import { abs, add, scale, subtract } from "../core/complex.js";
import { enforce, type Limits } from "../core/limits.js";
import type { Layer } from "../core/medium.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { moduliOf, solidAt } from "./elastic.js";
import { fitFluid, type FluidFit, misfitAt, variationOf } from "./fit.js";
import type { SolidSlab } from "./solid-run.js";

/** How finely a column is cut. */
export interface Fineness {
  /** The error aimed at in a squared wavenumber, as a share of the medium's own. */
  readonly accuracy: number;
  /** The same error that is allowed where one cell spans many rows of a table. Without it, every row ends a cell. */
  readonly smoothing?: number;
  /** Values of z (m) that must be faces of cells. */
  readonly breaks?: readonly number[];
  readonly limits: Limits;
  /** By default `"simd"`, where the host has it. */
  readonly kernel?: KernelChoice;
}

/** The largest h²·|q − its middle value| of a cell. Larger cells need more terms than they save. */
const VARIATION = 2.5;
/** The same for a cell across many rows. It aims at fewer digits, and so at fewer terms. */
const SPANNING_VARIATION = 8;

function intervalsOf({ from, to, material }: Layer, extra: readonly number[]): [number, number][] {
  const knots = Object.values(material).flatMap((profile) => (profile && !profile.uniform ? Array.from<number>(profile.knots ?? []) : []));
  const faces = [from, ...new Set([...knots, ...extra].filter((z) => z > from && z < to).sort((a, b) => a - b)), to];
  return faces.slice(1).map((z, i) => [faces[i], z]);
}

export function fluidCells(layer: Layer, angularFrequency: number, { accuracy, smoothing, breaks = [], limits }: Fineness): FluidFit[] {
  const { material } = layer;
  const thickness = layer.to - layer.from;
  const typical = (angularFrequency / material.soundSpeed(layer.from + thickness / 2)) ** 2;
  const allowed = (smoothing ?? accuracy) * typical;
  const fits: FluidFit[] = [];
  const cut = (from: number, to: number, count: number): void => {
    enforce(limits, "points", fits.length + count, "cells");
    for (let i = 0; i < count; i++) visit(from + ((to - from) * i) / count, i + 1 < count ? from + ((to - from) * (i + 1)) / count : to);
  };
  const visit = (from: number, to: number): void => {
    // A jump that no knot declares is hemmed in until it no longer matters.
    if (to - from < 1e-11 * thickness) return void fits.push({ ...fitFluid(material, angularFrequency, from, to, Infinity), residual: allowed });
    const fit = fitFluid(material, angularFrequency, from, to, allowed / 8);
    const isFaithful = fit.residual <= allowed * Math.max(1, (1e-3 * thickness) / (to - from));
    const excess = variationOf(fit) / VARIATION;
    if (isFaithful && excess <= 1) fits.push(fit);
    else cut(from, to, isFaithful ? Math.max(2, Math.ceil(Math.cbrt(excess))) : 2);
  };
  // Behind a barrier of a single cell, rounding would blur the two roots of a close pair.
  const intervals = intervalsOf(layer, breaks);
  /** One cell for the intervals from `first` to before `end`, if a polynomial passes near all their knots. */
  const span = (first: number, end: number): void => {
    const [from, to] = [intervals[first][0], intervals[end - 1][1]];
    if (end - first === 1) return cut(from, to, Math.ceil((2.9 * (to - from)) / thickness));
    const fit = smoothing && breaks.length === 0 && 2.9 * (to - from) < thickness ? fitFluid(material, angularFrequency, from, to, allowed / 256) : undefined;
    if (fit && variationOf(fit) <= SPANNING_VARIATION) {
      const misfit = misfitAt(fit, material, angularFrequency);
      let [knot, worst] = [first + 1, end - first < 8 ? fit.residual : 0];
      while (knot < end && worst <= allowed) worst = Math.max(worst, misfit(intervals[knot++][0]));
      if (worst <= allowed) return void fits.push({ ...fit, residual: worst });
    }
    span(first, (first + end) >> 1);
    span((first + end) >> 1, end);
  };
  span(0, intervals.length);
  return fits;
}

/** A graded solid becomes pairs of uniform slabs, by the fourth-order commutator-free Magnus rule of Blanes and Moan (2006). */
export function solidSlabs(layer: Layer, angularFrequency: number, { accuracy, limits }: Fineness): SolidSlab[] {
  const slabs: SolidSlab[] = [];
  const offset = Math.sqrt(3) / 6;
  const visit = (from: number, to: number): void => {
    const [middle, h] = [(from + to) / 2, to - from];
    const [first, centre, second] = [-offset, 0, offset].map((share) => solidAt(layer.material, angularFrequency, middle + share * h));
    const [a, b, c] = [first, centre, second].map(moduliOf);
    const change = Math.max(...[0, 1, 2].map((i) => (abs(subtract(a[i], b[i])) + abs(subtract(c[i], b[i]))) / abs(b[i])));
    if (change === 0) return void slabs.push({ from, to, moduli: b });
    // The leading error of the rule. Solids cost far more than fluids, so they are held to a looser aim.
    const error = (change * (change + h * Math.sqrt(abs(centre.shear))) ** 3) / 2000;
    if (error > 1e3 * accuracy && h > 1e-9 * (layer.to - layer.from)) return void [visit(from, middle), visit(middle, to)];
    const mix = (weight: number): SolidSlab["moduli"] => a.map((each, i) => add(scale(each, weight), scale(c[i], 1 - weight)));
    slabs.push({ from, to: middle, moduli: mix(0.5 + 2 * offset) }, { from: middle, to, moduli: mix(0.5 - 2 * offset) });
    enforce(limits, "points", slabs.length, "cells");
  };
  for (const [from, to] of intervalsOf(layer, [])) visit(from, to);
  return slabs;
}
