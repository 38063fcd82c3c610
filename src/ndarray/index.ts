/**
 * The bridge to the `ndarray` packages. They compile code at run time, so nothing else in the library imports them.
 * @module wavemarch/ndarray
 */
export { ndarrayFft } from "./backend.js";
export { type GriddedAxes, griddedProperty, toNdarray } from "./views.js";
