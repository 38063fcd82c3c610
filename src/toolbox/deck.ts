/** The medium at one depth, in SI but for the loss, which is in the deck's unit. */
export interface ToolboxPoint {
  /** Depth, m. */
  readonly depth: number;
  /** Speed of compressional waves, m/s. */
  readonly soundSpeed: number;
  /** Speed of shear waves, m/s; 0 in a fluid. */
  readonly shearSpeed: number;
  /** Density, kg/m³. */
  readonly density: number;
  /** Loss of compressional waves. */
  readonly attenuation: number;
  /** Loss of shear waves. */
  readonly shearAttenuation: number;
}

/** With the unit `"power-law"`, loss in dB/m grows as frequency to the `exponent` up to the `corner` (Hz), and linearly beyond. */
export type ToolboxPowerLaw = Readonly<Record<"exponent" | "corner", number>>;

/** A layer of a deck, or a half-space, which has one point. */
export interface ToolboxMedium {
  /** The medium from its top to its bottom. */
  readonly points: readonly ToolboxPoint[];
  /** How its loss depends on frequency. */
  readonly powerLaw?: ToolboxPowerLaw;
}

/** A layer of fish between the depths `from` and `to` (m), with a `resonance` (Hz), its `quality`, and a `loss` (dB/km). */
export type ToolboxFishLayer = Readonly<Record<"from" | "to" | "resonance" | "quality" | "loss", number>>;

/** Loss that is added everywhere: Thorp's, that of Francois and Garrison at one depth (m), or that of fish. */
export type ToolboxVolumeLoss = "thorp" | Readonly<Record<"temperature" | "salinity" | "pH" | "depth", number>> | readonly ToolboxFishLayer[];

/** One environment of a `.env` file of KRAKEN, KRAKENC or SCOOTER. */
export interface ToolboxDeck {
  /** Free text. */
  readonly title: string;
  /** Frequency, Hz. */
  readonly frequency: number;
  /** How the complex speed runs between points. `"munk"` stands for the Toolbox's built-in profile. */
  readonly interpolation: "linear" | "n2-linear" | "spline" | "monotone-cubic" | "munk";
  /** The unit of each point's loss. */
  readonly lossUnit: "dB/λ" | "dB/(m·kHz)" | "dB/m" | "Np/m" | "quality" | "loss-tangent" | "power-law";
  /** Loss that is added to the points' own. */
  readonly volumeLoss?: ToolboxVolumeLoss;
  /** What lies above the first medium. */
  readonly top: "pressure-release" | "rigid" | ToolboxMedium;
  /** The layers, from the top down. */
  readonly media: readonly ToolboxMedium[];
  /** What lies below the last. */
  readonly bottom: "pressure-release" | "rigid" | ToolboxMedium;
  /** Whether the deck has BELLHOP read a `.bty` file, which KRAKEN and SCOOTER ignore. */
  readonly hasBathymetry?: boolean;
  /** The window of phase speeds, m/s. */
  readonly phaseSpeeds: Readonly<Record<"from" | "to", number>>;
  /** The range for which the Toolbox refines its mesh, m. */
  readonly range: number;
  /** Depths of the sources, m. */
  readonly sourceDepths: readonly number[];
  /** Depths of the receivers, m. */
  readonly receiverDepths: readonly number[];
  /** The frequencies of a broadband deck, Hz. */
  readonly frequencies?: readonly number[];
}

export const INTERPOLATION_LETTERS = { C: "linear", N: "n2-linear", S: "spline", P: "monotone-cubic", A: "munk" } as const;
export const UNIT_LETTERS = { W: "dB/λ", F: "dB/(m·kHz)", M: "dB/m", N: "Np/m", Q: "quality", L: "loss-tangent", m: "power-law" } as const;
export const END_LETTERS = { V: "pressure-release", R: "rigid", A: "half-space" } as const;
