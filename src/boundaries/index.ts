/**
 * Ways to close the vertical grid: values for the `boundary` option.
 * @module wavemarch/boundaries
 */
export { absorbingLayer, type AbsorbingLayerOptions, pml, type PmlOptions } from "./absorbers.js";
export { impedance, pressureRelease, rigid } from "./local.js";
