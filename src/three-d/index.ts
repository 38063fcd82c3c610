/**
 * Seas that change in x and y, under the names of the front door: `ocean`, `pressureField` and `transmissionLoss`.
 * @module wavemarch/three-d
 */
export { alternatingPade, type AlternatingPadeOptions } from "./cartesian/adi.js";
export { cartesianPade, type CartesianPadeOptions, type HeadingOption } from "./cartesian/pade.js";
export { cylindricalPade, type CylindricalPadeOptions } from "./cylindrical/pade.js";
export { terrainFollowing3d, type TerrainFollowing3dOptions } from "./cylindrical/terrain-following.js";
export { type Bathymetry, type DepthGrid, type Floor, transect, type TransectOptions } from "./floor.js";
export { fourier3d, type Fourier3dOptions, fourierErrorBound } from "./fourier/method.js";
export type { Place } from "./geography.js";
export type { FieldPlan, GivenField, Grid3d, Method3d, Problem3d, Report3d } from "./method.js";
export { modeEquation, type ModeEquationOptions } from "./mode-equation.js";
export { nBy2d, type NBy2dOptions } from "./n-by-2d.js";
export type { Field3dOptions, HorizontalAxis, MapReceivers, PolarReceivers, Source3d } from "./options.js";
export { depthAveragedLoss, type Field3d, planField, pressureField, transmissionLoss } from "./pressure-field.js";
export { ocean, type Ocean3d, type Ocean3dOptions, type Radial, type SoundSpeedGrid } from "./sea.js";
