/**
 * The input deck of the IFD model.
 * @module wavemarch/ifd
 */
export { type IfdDeck, type IfdLayer, type IfdProfile, readIfdDeck } from "./deck.js";
export { ifdScenario } from "./scenario.js";
