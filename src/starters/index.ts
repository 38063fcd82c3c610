/**
 * Ways to begin a march: values for the `starter` option.
 * @module wavemarch/starters
 */
export { gaussianStarter, greeneStarter, salomonsStarter, userStarter } from "./analytic.js";
export { selfStarter } from "./self.js";
export { type LineArrayOptions, lineArrayStarter } from "./line-array.js";
export { type ComplexSourceOptions, complexSourceStarter, type WideAngleOptions, wideAngleStarter } from "./pattern.js";
