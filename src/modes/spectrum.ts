import { abs, type Complex, multiply } from "../core/complex.js";
import { brief, NumericalError } from "../core/errors.js";
import { enforce, type Limits } from "../core/limits.js";
import { type Column, structuredExtent, wavenumberOf } from "../core/medium.js";
import type { Root } from "../numerics/roots.js";
import { type Bounds, boundsOf } from "./bounds.js";
import { type Box, Counter } from "./count.js";
import { solidAt } from "./elastic.js";
import { Search } from "./search.js";
import type { Stack } from "./stack.js";

/** Which modes are wanted. */
export interface ModeWindow {
  /**
   * Bounds on the phase speed, m/s, which is taken here as ω/√(Re k²), as KRAKENC takes it. By default there is no lower one, so that
   * interface waves are found.
   */
  readonly phaseSpeeds?: {
    /** The least. */
    readonly from?: number;
    /** The greatest. */
    readonly to?: number;
  };
  /** Whether to go on past the speed of the half-space, to the modes that radiate into it; by default false. */
  readonly leaky?: boolean;
  /** In a wind u, whether the local wavenumber is (ω − ku)/c, which holds at any angle and Mach number, or by default ω/(c + u). */
  readonly wideAngle?: boolean;
}

/** Re k² below which modes radiate, 1/m². Shear that is slower than the fluid takes energy from nearly every mode, and sets no such bound. */
export function cutOffSquare(column: Column, { fluid }: Bounds = boundsOf(column)): number {
  const { layers, near, far, angularFrequency } = column;
  const ends = [[near, layers[0], 0], [far, layers[layers.length - 1], structuredExtent(column)]] as const;
  return Math.max(0, ...ends.filter(([end]) => end === "open").map(([, { material }, z]) => {
    const { re, im } = wavenumberOf(material, angularFrequency, z);
    const shear = material.shearSpeed ? solidAt(material, angularFrequency, z).shear.re : Infinity;
    return shear < fluid ? shear : re * re - im * im;
  }));
}

/** The roots of a stack in a window, and what was searched. */
interface Spectrum {
  readonly roots: readonly (Root & { readonly sheet: number })[];
  /** Re k² at the fast end of the window, 1/m². */
  readonly lowest: number;
}

/** Counts a box, drawing its sides in by a hair while a root lies on one. A root on a branch point is no mode. */
function countInside(counter: Counter, box: Box): [Box, number] {
  for (let hair = 1e-14; hair < 1e-8; hair *= 30) {
    const inset = { ...box, left: box.left + hair * box.right, right: box.right * (1 - hair), top: box.top * (1 + 1e6 * hair) };
    const count = counter.count(inset, 3);
    if (count >= 0) return [inset, count];
  }
  throw new NumericalError(`the modes between k = ${brief(Math.sqrt(box.left))} and ${brief(Math.sqrt(box.right))} /m could not be counted`);
}

/** How the roots are sought. */
export interface SearchOptions {
  readonly limits: Limits;
  readonly progress?: (fraction: number) => void;
  /** The wavenumbers (1/m) of a medium that is nearly the same, from which the search starts. */
  readonly seeds?: readonly Complex[];
  /** Modes whose Im k is well above this (1/m) are not sought. */
  readonly greatestDecay?: number;
}

export function spectrumOf(
  stack: Stack, { phaseSpeeds = {}, leaky = false }: ModeWindow, { limits, progress, seeds, greatestDecay = Infinity }: SearchOptions,
): Spectrum {
  const { column, branchPoints, slabs } = stack;
  const bounds = boundsOf(column);
  const squareAt = (speed: number): number => (column.angularFrequency / speed) ** 2;
  const lowest = Math.max(squareAt(phaseSpeeds.to ?? Infinity), leaky ? 0 : cutOffSquare(column, bounds));
  const highest = Math.min(squareAt(phaseSpeeds.from ?? 0), bounds.slowest);
  const expected = slabs.reduce((sum, { re, thickness }) => sum + thickness * (Math.sqrt(Math.max(0, re - lowest)) - Math.sqrt(Math.max(0, re - highest))), 0) / Math.PI;
  enforce(limits, "points", 20 * expected, "samples of the spectrum");
  enforce(limits, "outputs", expected * slabs.length, "values of mode shapes");

  // The cuts rise straight from the branch points, so the function is analytic in each strip between them.
  const cuts = branchPoints.map(({ re }) => re);
  for (let x = 1.5 * bounds.fluid; bounds.hasSolid && x < highest; x *= 3) cuts.push(x);
  const edges = [highest, ...cuts.filter((x) => x > lowest && x < highest).sort((a, b) => b - a), lowest];
  const roots: Spectrum["roots"][number][] = [];
  let found = 0;
  for (let i = 1; i < edges.length; i++) {
    const [left, right] = [edges[i], edges[i - 1]];
    if (!(right - left > 1e-12 * right)) continue;
    const sheet = (left + right) / 2;
    const radiates = branchPoints.some(({ re }: Complex) => re > sheet);
    // Trapped modes of fluids have 0 ≤ Im k² ≤ the medium's. For the rest there is no bound, and the box ends far above any that carry.
    const k = Math.sqrt(bounds.fluid);
    const allowance = (radiates ? Math.min((4 * k) / structuredExtent(column), 4 * k * k) : 0) + 0.05 * Math.max(right, k * k) + 2 * bounds.shearLoss * right;
    const isBounded = !radiates && !bounds.hasSolid;
    const margin = (right - left) / 11;
    const ceiling = 1.01 * bounds.loss + (isBounded ? 1.37 * margin : allowance);
    const top = 2 * k * greatestDecay < bounds.loss ? 2 * k * greatestDecay : ceiling;
    const box = { left, right, bottom: bounds.hasSolid ? -0.0103 * Math.max(right, k * k) : -margin, top };
    const counter = new Counter(stack, sheet, (im) => !bounds.hasSolid && (im <= box.bottom || (isBounded && im >= ceiling)));
    const [inset, count] = countInside(counter, box);
    const search = new Search(stack, sheet, counter, () => progress?.(Math.min(1, ++found / (expected + 1))));
    for (const root of search.find(inset, count, seeds?.map((seed) => multiply(seed, seed)))) {
      // Without loss the roots are real, and with it they lie above the axis: the rest is rounding.
      const isReal = root.im < 0 ? -root.im < 10 * root.error + 1e-14 * abs(root) : isBounded && bounds.loss === 0;
      roots.push({ re: root.re, im: isReal ? 0 : root.im, error: root.error, sheet });
    }
  }
  return { roots, lowest };
}
