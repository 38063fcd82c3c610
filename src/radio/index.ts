/**
 * Radio waves in the troposphere: ducts, earth curvature, ground and terrain.
 * @module wavemarch/radio
 */
export { beamPade } from "./beam-pade.js";
export type { Antenna, KnifeEdge, Polarisation, RadioGround, RadioPath } from "./path.js";
export { type RadioField, radioField, type RadioOptions } from "./radio-field.js";
export { evaporationDuct, type EvaporationDuctOptions, standardRefractivity, trilinearDuct, type TrilinearDuctOptions } from "./refractivity.js";
