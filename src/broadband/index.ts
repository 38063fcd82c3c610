/**
 * Pulses and transfer functions, over any method, in sea or air.
 * @module wavemarch/broadband
 */
export { type BandLevel, type SoundLevels, soundLevels } from "./levels.js";
export type { PulseResponseOptions } from "./plan.js";
export { pulseResponse } from "./pulse-response.js";
export {
  chirp, type ChirpOptions, type FrequencyBand, gaussianPulse, type GaussianPulseOptions, impulse, modbbPulse, type Pulse, type PulseOptions,
  ricker, sampledPulse, type Signal, spectrumPulse,
} from "./pulses.js";
export { type Envelope, type PulseResponse, type SynthesisOptions, synthesize, type Trace } from "./synthesis.js";
export { type BroadbandOptions, type TransferFunction, transferFunction, type TransferOptions } from "./transfer.js";
