import type { ComplexArray } from "./complex.js";
import type { Warning } from "./errors.js";
import type { Limits } from "./limits.js";
import type { Waveguide } from "./medium.js";
import type { Boundaries, Starter } from "./parts.js";

/** The numerical settings of a run. As an option, each one given overrides the automatic choice. */
export interface Grid {
  /** Spacing in depth or height, m. */
  readonly verticalStep?: number;
  /** Step in range, m. A report gives the longest. */
  readonly rangeStep?: number;
  /** Terms of the rational approximant. A report gives the most. */
  readonly terms?: number;
  /** The speed c₀ about which the equation is expanded, m/s. */
  readonly referenceSpeed?: number;
  /** Depth or height at which the far boundary is placed, m. */
  readonly extent?: number;
  /** The steepest sound that is carried, degrees from the horizontal in the slowest medium. A report gives the steepest. */
  readonly angle?: number;
}

/** How a result was computed, and how far to trust it. */
export interface Report {
  /** Name of the method. */
  readonly method: string;
  /** The settings of the run that gave the result. */
  readonly grid: Grid;
  /** Counts that set the cost of that run, such as `points` and `steps`. */
  readonly size: Readonly<Record<string, number>>;
  /** Which arithmetic ran: the WebAssembly SIMD kernels, or their plain twins. */
  readonly kernel: "simd" | "plain";
  /** The error asked for: a median of |ΔTL| over the receivers, dB. */
  readonly tolerance: number;
  /** The same error, measured from a second solution, dB. Absent only with `estimateError: false`. */
  readonly estimatedError?: number;
  /** What the estimate leaves out. */
  readonly warnings: readonly Warning[];
}

/** How far a run has come. */
export interface Progress {
  /** Which solution is being computed, from 1. A run makes two or more to measure its error. */
  readonly pass: number;
  /** The share of that pass that is done, from 0 to 1. */
  readonly fraction: number;
}

/** A checked request for a field, in terms that know nothing of sea or air. */
export interface Problem {
  /** The medium. */
  readonly guide: Waveguide;
  /** Depth or height of the source, m. */
  readonly source: number;
  /** Ranges of the receivers, m: distinct and rising. */
  readonly ranges: Float64Array;
  /** Depths or heights of the receivers, m: distinct and rising. */
  readonly z: Float64Array;
  /** The median |ΔTL| allowed, dB. */
  readonly tolerance: number;
  /** Whether the error is to be measured. */
  readonly estimateError: boolean;
  /** The settings that the caller fixed. */
  readonly grid: Grid;
  /** The boundaries that the caller chose. */
  readonly boundaries: Boundaries;
  /** The starter that the caller chose. */
  readonly starter?: Starter;
  /** The largest problem to accept. */
  readonly limits: Limits;
  /** To be called often. It throws when the caller has cancelled. */
  readonly progress: (progress: Progress) => void;
}

/** A method's answer. */
export interface Solution {
  /** Pressure at range i and z j, at index i·(number of z) + j. */
  readonly pressure: ComplexArray;
  /** How it was computed. */
  readonly report: Report;
}

/** A method's answer, one range at a time. */
export interface SolutionStream {
  /** Pressure at every z, for each range in turn. The arrays are reused. */
  readonly columns: Iterable<ComplexArray>;
  /** How it is computed. */
  readonly report: Report;
}

/** A way to compute a field: the `method` option of `pressureField`. */
export interface Method {
  /** Its name in reports and scenarios. */
  readonly name: string;
  /** True if it takes the slopes of `Waveguide.terrain` into account. */
  readonly followsTerrain?: boolean;
  /** Computes the whole field. */
  solve(problem: Problem): Solution;
  /** Computes the field in memory that does not grow with range, if the method can. */
  stream?(problem: Problem): SolutionStream;
}
