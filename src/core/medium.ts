import { type Complex, complex } from "./complex.js";
import type { Warning } from "./errors.js";

/** A quantity as a function of the vertical coordinate z (m): depth in the sea, height in the air. */
export interface Profile {
  /** The value at z. */
  (z: number): number;
  /** The rising values of z at which the slope may jump. Solvers integrate between them, so no detail is lost. */
  readonly knots?: readonly number[];
  /** True if the value is the same at every z. */
  readonly uniform?: boolean;
}

/** What a layer is made of, at one frequency. */
export interface Material {
  /** Speed of compressional waves, m/s. */
  readonly soundSpeed: Profile;
  /** Density, kg/m³. */
  readonly density: Profile;
  /** Loss of compressional waves, dB per wavelength. */
  readonly attenuation: Profile;
  /** Speed of shear waves, m/s. A fluid has none. */
  readonly shearSpeed?: Profile;
  /** Loss of shear waves, dB per wavelength. */
  readonly shearAttenuation?: Profile;
}

/** A slab of one material. It may be of zero thickness, where a layer pinches out. */
export interface Layer {
  /** The smaller z (m) of its two faces. */
  readonly from: number;
  /** The larger z (m); infinite for a half-space, whose material must be uniform. */
  readonly to: number;
  /** Solvers skip the work for a material that is the same object as at the range before. */
  readonly material: Material;
}

/** A locally reacting surface: ∂p/∂n = ikp/Z along the outward normal, with k that of the adjoining fluid. */
export interface ImpedanceEnd {
  /** Z, divided by the ρc of the adjoining fluid. */
  readonly impedance: Complex;
}

/** What closes a column physically. `"open"` means that the outermost material goes on for ever. */
export type End = "pressure-release" | "rigid" | "open" | ImpedanceEnd;

/** The two parts of the effective sound speed of moving air. */
export interface Flow {
  /** The sound speed in still air, m/s. */
  readonly soundSpeed: Profile;
  /** The wind along the path, m/s. */
  readonly wind: Profile;
}

/** The medium at one range and one frequency: layers that adjoin in rising z, from z = 0. */
export interface Column {
  /** Angular frequency ω, rad/s. */
  readonly angularFrequency: number;
  /** The layers. The first is the fluid that carries the sound: the water or the air. */
  readonly layers: readonly Layer[];
  /** The end at z = 0: the sea surface, or the ground. */
  readonly near: End;
  /** The end at large z: below the seabed, or above the atmosphere. */
  readonly far: End;
  /** In air, what the sound speed of the first layer is the sum of. */
  readonly flow?: Flow;
}

/** A medium split into its mean and the fluctuations μ of its refractive index, for a method that applies them as phase screens. */
export interface Screens {
  /** The medium without the fluctuations. */
  readonly calm: Waveguide;
  /** That of their finest structure, rad/m. */
  readonly largestWavenumber: number;
  /** Fills `values` with μ at a range (m) and z = 0, `spacing`, 2·`spacing`, … (m). */
  sample(range: number, spacing: number, values: Float64Array): void;
}

/** A medium at one frequency, in the vertical plane from the source. It is all that a method knows of sea or air. */
export interface Waveguide {
  /** The medium at a range (m). At an abrupt change it is the medium beyond. */
  column(range: number): Column;
  /** Ranges (m), in any order, between which the medium changes about linearly, out to `range` at least. */
  stations(range: number): readonly number[];
  /** What was assumed to complete the caller's description, out to `range` (m). */
  warnings(range: number): readonly Warning[];
  /** The altitude (m) of z = 0 at a range (m), if it changes. */
  readonly terrain?: (range: number) => number;
  /** Another view of a turbulent medium, whose columns already hold the fluctuations. */
  readonly screens?: Screens;
  /** If the columns leave out the density, its root at a range and a z (m). The field is scaled by its ratio to that at the source. */
  readonly amplitude?: (range: number, z: number) => number;
}

/** The name of the vertical coordinate. */
export type Vertical = "depth" | "height";

/** What an environment needs to know to become a waveguide. */
export interface Sounding {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Direction of propagation, degrees clockwise from north. It matters where there is wind. */
  readonly azimuth?: number;
  /** The largest range and z (m) of the source and the receivers, which tell a medium with no top of its own where it may stop. */
  readonly reach?: Readonly<Record<"range" | "z", number>>;
}

/** A physical setting, such as the result of `ocean()`. */
export interface Environment<V extends Vertical = Vertical> {
  /** Whether z is a depth or a height. */
  readonly vertical: V;
  /** The medium that sound of one frequency meets. */
  waveguide(sounding: Sounding): Waveguide;
}

/** 40π log₁₀e: the loss in dB per wavelength at which Im k equals Re k. */
export const DECIBELS_PER_LOSS_TANGENT = 40 * Math.PI * Math.LOG10E;

/** Decibels in a neper. */
export const DECIBELS_PER_NEPER = 20 * Math.LOG10E;

/** k = (ω/c)(1 + ia/54.575), in 1/m. */
export function wavenumberOf(material: Material, angularFrequency: number, z: number): Complex {
  const k = angularFrequency / material.soundSpeed(z);
  return complex(k, (k * material.attenuation(z)) / DECIBELS_PER_LOSS_TANGENT);
}

/** The layer that holds z. A point on an interface belongs to the layer nearer z = 0. */
export function layerAt({ layers }: Column, z: number): Layer {
  for (const layer of layers) if (z <= layer.to && layer.to > layer.from) return layer;
  return layers[layers.length - 1];
}

export const wavenumberAt = (column: Column, z: number): Complex =>
  wavenumberOf(layerAt(column, z).material, column.angularFrequency, z);

export const densityAt = (column: Column, z: number): number => layerAt(column, z).material.density(z);

export const isUniform = ({ soundSpeed, density, attenuation }: Material): boolean =>
  soundSpeed.uniform === true && density.uniform === true && attenuation.uniform === true;

/** The z (m) beyond which a column is a uniform half-space, or at which it ends. */
export function structuredExtent({ layers }: Column): number {
  const last = layers[layers.length - 1];
  return last.to < Infinity ? last.to : last.from;
}
