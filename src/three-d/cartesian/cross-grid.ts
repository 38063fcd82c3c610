import { pml } from "../../boundaries/absorbers.js";
import { DEGREE, evenlySpaced, quantile } from "../../core/axis.js";
import { add, type Complex, complex, divide, multiply, ONE, scale, subtract } from "../../core/complex.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import { wavenumberAt } from "../../core/medium.js";
import { extremes } from "../../core/summary.js";
import type { Pencil } from "../../numerics/resolvent.js";
import { assembleChain, type Block } from "../../operators/chain.js";
import { CLEARANCE } from "../interpolation.js";
import type { Problem3d } from "../method.js";
import type { Sector } from "../sectors.js";
import { survey, type Survey3d } from "../survey.js";

/** The stretch of sea that a Cartesian march covers. */
export interface Corridor extends Survey3d {
  /** Its edges, m to the right of the source, and its length. */
  readonly left: number;
  readonly right: number;
  readonly length: number;
  readonly margin: number;
  /** The angle (radians) between the heading and the paths to most receivers, with some allowance for refraction. */
  readonly obliquity: number;
}

/** Beside the receivers it leaves room for the Fresnel zone, and for sound that a slope turns back from 22° off the heading. */
export function corridorOf(problem: Problem3d, sector: Sector): Corridor {
  if (problem.starter) throw new InputError("starter", `"${problem.starter.name}", a starter of two dimensions`, "none, a given field, or a cylindrical method");
  const { along, across } = sector;
  const wavelength = (2 * Math.PI) / wavenumberAt(problem.column(0, 0), problem.source).re;
  const length = Math.max(along[along.length - 1], wavelength);
  const margin = problem.grid.margin ?? Math.max(0.2 * length, 2.5 * Math.sqrt(wavelength * length), 4 * wavelength);
  const [least, most] = extremes(across);
  const [left, right] = [Math.min(0, least) - margin, Math.max(0, most) + margin];
  const found = survey(problem, evenlySpaced(0, length, 257), evenlySpaced(left, right, 49), sector.column);
  const bearing = quantile(across.map((aside, i) => Math.atan2(Math.abs(aside), along[i])), 0.9);
  return { ...found, left, right, length, margin, obliquity: Math.hypot(bearing, (found.changesAcross ? 15 : 8) * DEGREE) };
}

/** Warns of receivers whose direct or once-reflected path is steeper than an angle (radians) from the heading. */
export function steepPathWarnings({ source, z }: Problem3d, { along, across }: Sector, wavelength: number, angle: number): Warning[] {
  const height = source + extremes(z)[1];
  const steep = along.filter((ahead, i) => ahead < 3 * wavelength || Math.hypot(across[i], height) > ahead * Math.tan(0.9 * angle));
  if (steep.length === 0) return [];
  const message = `Receivers up to ${brief(steep[steep.length - 1])} m along the march are within three wavelengths of the source or get sound at steeper angles than it carries.`;
  return [{ code: "near-field", message: `${message} Their errors may be far above the estimate, which is a median.` }];
}

/** A cell between two lines adds `half`·(u₀² + u₁²) − `blend`·(u₀ − u₁)² to ∫u² dy, and `inverse`·(u₀ − u₁)² to ∫u′² dy. */
interface CrossCell {
  readonly half: Complex;
  readonly blend: Complex;
  readonly inverse: Complex;
}

/** The lines across a Cartesian march: evenly spaced, between two perfectly matched layers. Cell i lies before line i. */
export interface CrossGrid {
  readonly step: number;
  readonly count: number;
  /** The line through the source. */
  readonly centre: number;
  readonly cells: readonly CrossCell[];
  /** The distance (m) to the right at which a line takes its medium. The layers hold that of the edges. */
  position(line: number): number;
  isInner(line: number): boolean;
}

/**
 * Numerov's scheme, whose wavenumber q errs by (qh)⁴/480 of itself. A cell of thickness L blends by L/4 − h²/6L: that is h/12
 * inside, and gives the layers' cells the impedance of the inner ones.
 */
export function layCrossGrid({ grid, limits }: Problem3d, corridor: Corridor, accuracy: number): CrossGrid {
  const { largestWavenumber: k, wavelength, left, right, length, obliquity } = corridor;
  const q = k * Math.sin(Math.min(obliquity, 70 * DEGREE));
  const step = grid.crossStep ?? Math.min(((480 * accuracy * k) / (0.6 * length * q ** 6)) ** 0.25, (wavelength / 3.5) * Math.min(1.42, (accuracy / 0.06) ** 0.25));
  const [before, after] = [-left, right].map((width) => Math.max(Math.ceil(width / step), Math.ceil((width - corridor.margin) / step) + CLEARANCE));
  enforce(limits, "points", before + after, "grid points across the march");
  const layer = pml().close({ wavenumber: complex(k), largestWavenumber: k, verticalStep: step, range: length, accuracy }).cells.map(({ thickness }) => thickness);
  const cellOf = (thickness: Complex): CrossCell => {
    const inverse = divide(ONE, thickness);
    return { half: scale(thickness, 0.5), blend: subtract(scale(thickness, 0.25), scale(inverse, step ** 2 / 6)), inverse };
  };
  const cells = [...layer.toReversed().map(cellOf), ...new Array<CrossCell>(before + after).fill(cellOf(complex(step))), ...layer.map(cellOf)];
  const centre = layer.length - 1 + before;
  const isInner = (line: number): boolean => line >= centre - before && line <= centre + after;
  return { step, count: cells.length - 1, centre, cells, isInner, position: (line) => step * Math.max(-before, Math.min(after, line - centre)) };
}

/** Y = ∂²/∂y²/k₀², plus a potential at each line if one is given, as a symmetric pencil. */
export function crossPencil({ cells, count }: CrossGrid, k0: number, potential?: (line: number) => Complex): Pencil {
  const links = cells.map(({ half, blend, inverse }) => {
    const slope = scale(inverse, 1 / (k0 * k0));
    const mass: Block = [subtract(half, blend), blend, subtract(half, blend)];
    return { mass, stiffness: [scale(slope, -1), slope, scale(slope, -1)] as Block };
  });
  if (!potential) return assembleChain(links, -1, count);
  const weighted = links.map(({ mass, stiffness }, i) => {
    const [first, second] = [potential(Math.max(0, i - 1)), potential(Math.min(count - 1, i))];
    const values = [first, scale(add(first, second), 0.5), second];
    return { mass, stiffness: stiffness.map((entry, at) => add(entry, multiply(mass[at], values[at]))) as unknown as Block };
  });
  return assembleChain(weighted, -1, count);
}
