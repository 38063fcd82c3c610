/**
 * Wavenumber integration: the exact field of a level guide, and the reflection of plane waves.
 * @module wavemarch/wavenumber
 */
export { wavenumberIntegration } from "./method.js";
export { reflectionCoefficients, type ReflectionOptions } from "./reflection.js";
