/**
 * Ways to begin a march: values for the `starter` option.
 * @module wavemarch/starters
 */
export { gaussianStarter, greeneStarter, userStarter } from "./analytic.js";
export { selfStarter } from "./self.js";
