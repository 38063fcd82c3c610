/**
 * Marching methods: values for the `method` option, and the means to add your own.
 * @module wavemarch/propagators
 */
export type { ApproximantRule } from "../pade/design.js";
export { marchingMethod } from "./converge.js";
export type { MarchPlan, Propagator, Stage, Stepper } from "./march.js";
export { splitStepPade, type SplitStepPadeOptions } from "./pade.js";
export { type CrankNicolsonOptions, crankNicolson } from "./crank-nicolson/method.js";
export type { OneWayEquation, PadeProduct, RationalLinear } from "./crank-nicolson/equation.js";
export {
  amplificationFactor, marchModelEquation, type ModelOperator, type ModelScheme, type ModelSolution, solveTwoPoint, type WeightedNorms, weightedNorms,
} from "./crank-nicolson/model-equation.js";
export { type IterativeOptions, iterativeParabolic } from "./iterative/method.js";
export { drivenFluidMarch, type FluidOverSolid, historicalCoupledMarch, type PotentialGrid, type PotentialMode, potentialModes } from "./elastic/potentials.js";
export { equivalentFluid, type UniformFluid, type UniformSolid } from "./fourier/equivalent-fluid.js";
export { type Filters, type RoughSurface, splitStepFourier, type SplitStepFourierOptions } from "./fourier/fourier.js";
export type { DensityTreatment, Mixing } from "./fourier/medium.js";
export type { OperatorPair } from "./fourier/operators.js";
export { spectralPade, type SpectralPadeOptions } from "./spectral/spectral-pade.js";
export type { SpectralSolver } from "./spectral/step.js";
export { splitStepWavelet, type SplitStepWaveletOptions } from "./wavelet/wavelet.js";
export { terrainFollowing, type TerrainFollowingOptions } from "./terrain/method.js";
