/**
 * The linear algebra that the propagators run on, for methods of your own.
 * @module wavemarch/numerics
 */
export { complexArray } from "../core/complex.js";
export type { KernelChoice } from "./kernel.js";
export { type Pencil, ResolventSum } from "./resolvent.js";
export { factorTridiagonal, solveTridiagonal, type Tridiagonal, tridiagonal } from "./tridiagonal.js";
export { seededRandom } from "./random.js";
