/**
 * Sound in the air: laws of absorption and of the ground, winds, turbulence, and results over many fields.
 * @module wavemarch/atmosphere
 */
export { faddeeva } from "../numerics/faddeeva.js";
export { type HumidAir, iso9613, sutherlandBass, type UpperAir } from "./absorption.js";
export { azimuthFan, type Fan, type FanOptions, relativeLevel, type RelativeLevelOptions } from "./fields.js";
export { delanyBazley, impedancePlane, type ImpedancePlaneOptions } from "./ground.js";
export { standardAtmosphere } from "./standard.js";
export { turbulenceSpectrum, type TurbulentField, turbulentField } from "./turbulence.js";
export { griddedWind, logarithmicWind, type LogarithmicWindOptions, type WindGrid } from "./wind.js";
