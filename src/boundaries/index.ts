/**
 * Ways to close the vertical grid: values for the `boundary` option.
 * @module wavemarch/boundaries
 */
export { absorbingLayer, type AbsorbingLayerOptions, pml, type PmlOptions } from "./absorbers.js";
export { impedance, pressureRelease, rigid } from "./local.js";
export {
  type ComplexDensityOptions, complexDensitySeabed, halfSpace, type HalfSpaceOptions, type Incidence, type Kernel, reflectionLaw, roughSurface, type RoughSurfaceOptions,
} from "./non-local.js";
export { type PmlMode, pmlMode, type TruncatedPekeris } from "./pml-modes.js";
export { pmlReflection, pmlThickness, type StretchedLayer, stretchedPml } from "./stretched.js";
export { transparent } from "./transparent.js";
export { convolutionWeights, halfSpaceKernel, type HalfSpaceKernelOptions, windowedKernel, type WindowedKernelOptions } from "./kernels.js";
