/**
 * Planned Fourier transforms of any length, on WebAssembly SIMD, and seeded random fields.
 * @module wavemarch/fft
 */
export { fastLength, type Fft, fft, type FftBackend, type FftOptions, fftWavenumbers } from "./fft.js";
export { gridFft, type GridFftOptions } from "./grid.js";
export { randomField, type RandomFieldOptions } from "./random-field.js";
export { type RealFft, realFft } from "./real.js";
export { chirpZ, type ChirpZOptions, cosineTransform, sineTransform } from "./trigonometric.js";
