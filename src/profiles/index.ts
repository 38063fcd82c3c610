/**
 * Media as functions of depth or height, and laws of loss.
 * @module wavemarch/profiles
 */
export { constant, linear, type LinearOptions, munk, type MunkOptions, withKnots } from "./basic.js";
export { decibelsPerWavelength, type LossLaw, type LossUnit } from "./loss.js";
export { bubbleDisplacement, type BubbleLayer, roughness, type RoughnessOptions, type RoughnessScales, windWaves } from "./roughness.js";
export { francoisGarrison, type FrancoisGarrisonOptions, type Seawater, seawaterSoundSpeed, thorp } from "./seawater.js";
export { type Interpolation, type Rows, table } from "./table.js";
