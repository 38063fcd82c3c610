/**
 * Prestack depth migration in two and three dimensions, by one-way extrapolation.
 * @module wavemarch/imaging
 */
export { type Earth, earth, type EarthBody, type EarthLayer, type EarthOptions, type EarthSpeed } from "../seismic/earth.js";
export type { Position, Section, Shot } from "../seismic/records.js";
export type { ImagingCondition } from "./conditions.js";
export { type DepthImage, type ImageReport, migrate } from "./migrate.js";
export type { ImageGrid, MigrationOptions, Mute } from "./plan.js";
export { accurateAngle, type Coefficients, type Extrapolation, type ExtrapolatorOptions, extrapolatorRoot, type SquareRoot, squareRoot } from "./square-roots.js";
