/**
 * Normal modes of any layered medium, and fields made from them.
 * @module wavemarch/modes
 */
export { modeSum, type ModeSumOptions } from "./method.js";
export { type Mode, type NormalModeOptions, type NormalModes, normalModes } from "./normal-modes.js";
export type { ModeWindow } from "./spectrum.js";
export { modeStarter, type ModeStarterOptions } from "./starter.js";
export type { Summation } from "./sum.js";
