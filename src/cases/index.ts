/**
 * Benchmark cases with independent answers, and the exact solutions behind them.
 * @module wavemarch/cases
 */
export type { Case, FieldCase } from "./case.js";
export { catalogue } from "./catalogue.js";
export { idealWaveguide, type IdealWaveguideOptions, lloydMirror, type MirrorOptions } from "./ocean/exact.js";
export { idealWedge, type IdealWedgeOptions, penetrableWedge, type PenetrableWedgeOptions, type WedgeField, type WedgeOptions } from "./three-d/wedges.js";
export { type CaseResult, findFieldCase, verify } from "./verify.js";
