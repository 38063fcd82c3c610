import { DEGREE, evenlySpaced } from "../../core/axis.js";
import { type Complex, type ComplexArray, complexArray, copyInto, multiplyEach, setElement, subarray } from "../../core/complex.js";
import type { Warning } from "../../core/errors.js";
import { fastLength, fft } from "../../fft/fft.js";
import { addMultiple, clear } from "../../numerics/krylov.js";
import { steepPathWarnings } from "../cartesian/cross-grid.js";
import type { Problem3d } from "../method.js";
import { alongRows } from "../rows.js";
import type { Sector } from "../sectors.js";
import { survey, type Survey3d } from "../survey.js";

/** The circle of sea that a cylindrical march covers. */
interface Disc extends Survey3d {
  readonly radius: number;
}

export function discOf(problem: Problem3d, { along, column }: Sector): Disc {
  const radius = Math.max(along[along.length - 1], 1);
  return { ...survey(problem, evenlySpaced(0, radius, 257), evenlySpaced(0, 2 * Math.PI, 73), column), radius };
}

/** Warns of receivers that get sound at more than an angle (radians) from the level. A cylinder's march points at every one of them. */
export const steepRadialWarnings = (problem: Problem3d, sector: Sector, { wavelength }: Survey3d, angle: number): Warning[] =>
  steepPathWarnings(problem, { ...sector, across: new Float64Array(sector.along.length) }, wavelength, angle);

const FEWEST_AZIMUTHS = 16;

/** The number of azimuths at each range. It doubles as the circle grows, unless `grows` is false. */
export interface Azimuths {
  readonly most: number;
  at(range: number): number;
}

/**
 * Enough azimuths for sound that is bent by up to 30° from the radial: an arc of one wavelength for a spectral step,
 * and `share` of that for another. A sea that is the same all round needs only a few.
 */
export function layAzimuths({ grid, given }: Problem3d, disc: Disc, accuracy: number, grows: boolean, share = 1): Azimuths {
  const bent = Math.min(80, 30 * (0.06 / accuracy) ** 0.25) * DEGREE;
  const arc = grid.crossStep ?? (disc.changesAcross || given ? (share * disc.wavelength) / (2 * Math.sin(bent)) : Infinity);
  const most = grid.azimuths ?? fastLength(Math.min(2 ** 24, Math.max(FEWEST_AZIMUTHS, (2 * Math.PI * disc.radius) / arc)));
  return {
    most,
    at(range) {
      let count = most;
      while (grows && count % 4 === 0 && count / 2 >= Math.max(4 * FEWEST_AZIMUTHS, (most * range) / disc.radius)) count /= 2;
      return count;
    },
  };
}

/** The same plane on more lines, by padding each row's spectrum with zeros. */
export function upsampled(plane: ComplexArray, lines: number, more: number): ComplexArray {
  const [coarse, fine, result] = [fft(lines), fft(more), complexArray((plane.re.length / lines) * more)];
  const [row, wide, rows] = [complexArray(lines), complexArray(more), plane.re.length / lines];
  const [spectrum, half] = [complexArray(lines), lines / 2];
  alongRows(plane, row, (index) => {
    coarse.forward(row, spectrum);
    clear(wide);
    // The highest order is shared between its two signs.
    [spectrum.re[half], spectrum.im[half]] = [spectrum.re[half] / 2, spectrum.im[half] / 2];
    copyInto(wide, subarray(spectrum, 0, half + 1));
    addMultiple(subarray(wide, more - half), { re: 1, im: 0 }, subarray(spectrum, half));
    fine.inverse(wide);
    for (let line = 0, at = index; line < more; line++, at += rows) {
      result.re[at] = (wide.re[line] * more) / lines;
      result.im[at] = (wide.im[line] * more) / lines;
    }
  });
  return result;
}

/** Plans the product of each azimuthal order m ≥ 0, and of −m, with a factor, in every row of a plane. */
export function azimuthalFilter(lines: number): (plane: ComplexArray, factor: (order: number) => Complex) => void {
  const [plan, row, factors] = [fft(lines), complexArray(lines), complexArray(lines)];
  return (plane, factor) => {
    for (let order = 0; 2 * order <= lines; order++) {
      const value = factor(order);
      setElement(factors, order, value);
      setElement(factors, (lines - order) % lines, value);
    }
    alongRows(plane, row, () => {
      plan.forward(row);
      multiplyEach(row, factors);
      plan.inverse(row);
    });
  };
}
