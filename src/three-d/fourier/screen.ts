import { type ComplexArray, complexArray } from "../../core/complex.js";
import { type Column, densityAt, wavenumberAt } from "../../core/medium.js";

/** The depths of a Fourier march: `rows` points between two zeros. */
export interface FourierDepths {
  readonly rows: number;
  readonly step: number;
  readonly referenceWavenumber: number;
  /** The length L (m) over which the logarithm of the density changes across an interface, as tanh(z/L). */
  readonly smoothing: number;
  /** The thickness (m) of the absorber that ends the grid; zero for none. */
  readonly absorber: number;
}

/** The loss tangent at an absorber's far side. */
export const ABSORPTION = 0.15;

/**
 * The least thickness (m) of an absorber, for a march of some length (m) and a relative error. Steep waves must die in it,
 * and grazing ones are reflected unless it spans a Fresnel zone.
 */
export const absorberThickness = (wavelength: number, length: number, accuracy: number): number =>
  Math.max(6 * wavelength, Math.sqrt(wavelength * length)) * (0.06 / accuracy) ** 0.25;

/** The density (kg/m³) with its jumps smoothed. */
export function smoothDensity(column: Column, z: number, smoothing: number): number {
  let logarithm = Math.log(densityAt(column, z));
  const layers = column.layers.filter(({ from, to }) => to > from);
  for (let i = 1; i < layers.length; i++) {
    const { from, material } = layers[i];
    const jump = Math.log(material.density(from) / layers[i - 1].material.density(from));
    logarithm += jump * ((1 + Math.tanh((z - from) / smoothing)) / 2 - (z > from ? 1 : 0));
  }
  return Math.exp(logarithm);
}

/**
 * The factor exp(ik₀Δ(ñ − 1)) of one line, for the field p/√ρ: ñ² = n² − √ρ(1/√ρ)″/k₀² (Lin, Duda and Newhall 2012, eq. 3 and 20).
 * The density's term is kept out of the root, which it can make imaginary. The cell that an interface cuts takes the mean of n².
 */
export function writeScreen(column: Column, { rows, step, referenceWavenumber: k0, smoothing, absorber }: FourierDepths, length: number, screen = complexArray(rows)): ComplexArray {
  const jumps = column.layers.slice(1).flatMap(({ from, material }, i) => (from > 0 ? [[from, Math.log(material.density(from) / column.layers[i].material.density(from))]] : []));
  for (let row = 0; row < rows; row++) {
    const z = (row + 1) * step;
    const cut = jumps.find(([depth]) => Math.abs(depth - z) < step / 2)?.[0];
    const share = cut === undefined ? 1 : (cut - z) / step + 0.5;
    const above = wavenumberAt(column, cut === undefined ? z : z - step / 2);
    const below = cut === undefined ? above : wavenumberAt(column, z + step / 2);
    let [slope, bend] = [0, 0]; // Of ln ρ.
    for (const [depth, jump] of jumps) {
      const t = Math.abs(z - depth) < 10 * smoothing ? Math.tanh((z - depth) / smoothing) : 1;
      slope += (jump * (1 - t * t)) / (2 * smoothing);
      bend -= (jump * t * (1 - t * t)) / smoothing ** 2;
    }
    const squared = share * above.re ** 2 + (1 - share) * below.re ** 2;
    const sunk = absorber > 0 ? Math.max(0, 1 - ((rows - row) * step) / absorber) : 0;
    const loss = share * above.im + (1 - share) * below.im + k0 * ABSORPTION * sunk * sunk;
    const [size, phase] = [Math.exp(-loss * length), (Math.sqrt(squared) - k0 + (bend / 2 - slope ** 2 / 4) / (2 * k0)) * length];
    screen.re[row] = size * Math.cos(phase);
    screen.im[row] = size * Math.sin(phase);
  }
  return screen;
}
