/**
 * Pictures of media and results, as the text of SVG files.
 * @module wavemarch/plot
 */
export { type Curve, type CurvePlotOptions, plotCurves, plotLoss } from "./curves.js";
export { type DatasetPlotOptions, plotDataset, plotOutcome, type Plottable } from "./dataset.js";
export { type FieldPlotOptions, plotField } from "./field.js";
export type { PlotOptions } from "./frame.js";
export { type ImageOptions, plotImage, plotMap } from "./image.js";
export { plotProfile, type ProfilePlotOptions } from "./profile.js";
export { type ModePlotOptions, plotModes, plotWaveforms } from "./stacked.js";
