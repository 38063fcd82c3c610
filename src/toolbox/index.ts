/**
 * The files of the Acoustics Toolbox: KRAKEN, KRAKENC, FIELD and SCOOTER.
 * @module wavemarch/toolbox
 */
export { readBty, readFlp, readSsp, type ToolboxBathymetry, type ToolboxFieldRequest } from "./companions.js";
export type { ToolboxDeck, ToolboxFishLayer, ToolboxMedium, ToolboxPoint, ToolboxPowerLaw, ToolboxVolumeLoss } from "./deck.js";
export { toolboxEnvironment } from "./environment.js";
export { readMod, type ToolboxModes, writeMod } from "./mod.js";
export { readEnv, readEnvProfiles } from "./read-env.js";
export { readShd, type ToolboxShade, writeShd } from "./shd.js";
export { toolboxDeck, type ToolboxDeckOptions, writeEnv } from "./write-env.js";
