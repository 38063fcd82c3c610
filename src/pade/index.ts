/**
 * Rational approximants of the square root and of the one-way propagator, computed for any order and step.
 * @module wavemarch/pade
 */
export { evaluateRational, type Rational } from "../numerics/rational.js";
export { type Approximant, type PadeForm, productForm, sumForm, validAngle } from "./approximant.js";
export { type Band, type FittedApproximant, type FittedOptions, fittedSplitStep } from "./fitted.js";
export { splitStep, type SplitStepOptions, starterOperator } from "./split-step.js";
export { complexSquareRoot, realSquareRoot, rotatedSquareRoot } from "./square-root.js";
