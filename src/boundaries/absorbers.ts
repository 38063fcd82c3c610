import { integer, positive, record } from "../core/checks.js";
import { complex, polar } from "../core/complex.js";
import type { Boundary } from "../core/parts.js";

/** The settings of {@link pml}. */
export interface PmlOptions {
  /** The number of cells; by default as many as the tolerance needs, usually 12 to 20. */
  readonly cells?: number;
}

/**
 * A perfectly matched layer of a few cells with complex thicknesses (Guddati and Lim 2006).
 *
 * A cell of thickness L multiplies the reflection of a wave with vertical wavenumber γ by ((2 + iγL)/(2 − iγL))².
 * With L at 45° to the real axis, travelling and evanescent waves are damped alike. The thicknesses grow geometrically,
 * from the steepest wave to the most grazing one that can return within the range, as from a mode near its cut-off.
 */
export function pml(options: PmlOptions = {}): Boundary {
  const { cells } = record("pml", options, ["cells"]);
  if (cells !== undefined) integer("pml.cells", cells, 2, 1000);
  return {
    name: "pml",
    open: true,
    close({ largestWavenumber, range, accuracy }) {
      const steepest = 2 * largestWavenumber;
      const flattest = Math.min(0.1 * Math.sqrt(largestWavenumber / range), 0.02 * largestWavenumber);
      const spread = Math.log(steepest / flattest);
      // Cells a factor q apart reflect exp(−π²/(2 ln q)).
      const count = cells ?? Math.ceil((2 * spread * Math.log(300 / accuracy)) / Math.PI ** 2) + 1;
      const thickness = (i: number): number => (2 / steepest) * Math.exp((spread * i) / (count - 1));
      return { cells: Array.from({ length: count }, (_, i) => ({ thickness: polar(thickness(i), Math.PI / 4) })), end: "pressure-release" };
    },
  };
}

/** The settings of {@link absorbingLayer}. */
export interface AbsorbingLayerOptions {
  /** Thickness, m; by default 30 wavelengths, or more over a long range. */
  readonly thickness?: number;
  /** The loss added at its far side, dB per wavelength; by default 10. */
  readonly attenuation?: number;
  /** The added loss grows as this power of the distance into the layer; by default 3. */
  readonly power?: number;
}

/** A layer of rising loss that ends in a free surface, as in RAM. It needs many more points than {@link pml}. */
export function absorbingLayer(options: AbsorbingLayerOptions = {}): Boundary {
  const { thickness, attenuation = 10, power = 3 } = record("absorbingLayer", options, ["thickness", "attenuation", "power"]);
  if (thickness !== undefined) positive("absorbingLayer.thickness", thickness, "m");
  positive("absorbingLayer.attenuation", attenuation, "dB per wavelength");
  positive("absorbingLayer.power", power);
  return {
    name: "absorbing-layer",
    open: true,
    close({ largestWavenumber, verticalStep, range, accuracy }) {
      const wavelength = (2 * Math.PI) / largestWavenumber;
      // Grazing waves reflect from the ramp unless it is several Fresnel zones, √(λr), thick.
      const automatic = Math.max(30 * wavelength, 4 * Math.sqrt(wavelength * range)) * (0.01 / accuracy) ** 0.25;
      const count = integer("absorbingLayer.thickness in cells", Math.ceil((thickness ?? automatic) / verticalStep), 1, 1e7);
      const cell = complex((thickness ?? automatic) / count);
      const cells = Array.from({ length: count }, (_, i) => ({ thickness: cell, attenuation: attenuation * ((i + 0.5) / count) ** power }));
      return { cells, end: "pressure-release" };
    },
  };
}
