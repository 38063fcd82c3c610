/**
 * Pictures of results.
 * @module wavemarch/plot
 */
export { type FieldPlotOptions, plotField } from "./field.js";
