/**
 * The input and output files of RAM and RAMGeo, and RAM's own scheme.
 * @module wavemarch/ram
 */
export { type AsRamOptions, type RamFields, runAsRam } from "./as-ram.js";
export { type RamDeck, type RamDeckOptions, type RamDialect, type RamOutput, type RamProfiles, type RamTable, readRamDeck } from "./deck.js";
export { writeTlGrid, writeTlLine } from "./outputs.js";
export { ramScenario } from "./scenario.js";
