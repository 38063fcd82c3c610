/**
 * Weak shock waves: blasts over porous ground, and booms and intense beams in moving fluids.
 * @module wavemarch/transient
 */
export { relativeSpectrum, type TimedSignal, waveformFigures, type WaveformFigures } from "./figures.js";
export { flhoward } from "./flhoward/flhoward.js";
export { type FluidProperty, lambOseenVortex, type Velocity, type VortexOptions, type WindTurbulence } from "./flhoward/flows.js";
export type { Fluid } from "./flhoward/fluid.js";
export type { Dissipation, Relaxation } from "./flhoward/loss.js";
export type { FlhowardGrid, FlhowardOptions } from "./flhoward/plan.js";
export type { CrossSpan, Side } from "./flhoward/side.js";
export type { PlaneSource } from "./flhoward/source.js";
export { type BlastMedium, type PorousLayer, zwikkerKosten } from "./npe/medium.js";
export type { BlastSource, ProgressiveWaveOptions, WindowGrid } from "./npe/plan.js";
export { type ProgressiveWave, progressiveWave } from "./npe/progressive-wave.js";
export { friedlander, nWave, piecewisePulse, type ShockOptions, sineWave, type SineWaveOptions, type Waveform } from "./pulses.js";
export type { RunOptions, RunReport, Span } from "./run.js";
export { type FluidSphere, fubiniHarmonic, mendoussePressure, pistonPressure, spherePressure } from "./solutions.js";
export type { Snapshot, Waveforms } from "./waveforms.js";
