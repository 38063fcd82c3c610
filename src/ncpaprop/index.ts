/**
 * The input files of ncpaprop, as options of `atmosphere()`.
 * @module wavemarch/ncpaprop
 */
export { ncpaAtmosphere, type PlacedProfile, readNcpaAttenuation, readNcpaSummary, readNcpaTopography } from "./medium.js";
export { type NcpaProfile, type NcpaProfileOptions, readNcpaProfile } from "./profile.js";
