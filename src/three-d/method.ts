import type { Complex, ComplexArray } from "../core/complex.js";
import type { Limits } from "../core/limits.js";
import type { Column } from "../core/medium.js";
import type { Grid, Progress, Report } from "../core/method.js";
import type { Starter } from "../core/parts.js";
import type { Ocean } from "../ocean/ocean.js";

/** The numerical settings of a run in three dimensions. Each one given overrides the automatic choice. */
export interface Grid3d extends Grid {
  /** Spacing across the march, m: along y′ on a Cartesian grid, or the longest arc between two azimuths. */
  readonly crossStep?: number;
  /** How far a Cartesian grid reaches to each side beyond the source and the receivers, m. */
  readonly margin?: number;
  /** The number of azimuths round the circle. A report gives the most. */
  readonly azimuths?: number;
}

/** How a result was computed, and how far to trust it. */
export interface Report3d extends Report {
  /** The settings of the run that gave the result; of its largest sector, if it has several. */
  readonly grid: Grid3d;
}

/** A start from a field that is known some way from the source. */
export interface GivenField {
  /** The range of the first circle, or the distance ahead of the first plane, m. Receivers must lie beyond it. */
  readonly range: number;
  /** The pressure at x m east and y m north of the source, and at a depth (m). */
  pressure(x: number, y: number, z: number): Complex;
}

/** A checked request for a field. Positions are metres east and north of the source. */
export interface Problem3d {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The medium at a position. */
  column(x: number, y: number): Column;
  /** The two-dimensional sea from the source, at an azimuth (degrees). */
  section(azimuth: number): Ocean;
  /** Depth of the source, m. */
  readonly source: number;
  /** The range of each receiver, m. */
  readonly ranges: Float64Array;
  /** The azimuth of each receiver, degrees from 0 to 360. */
  readonly azimuths: Float64Array;
  /** The depths (m) that are wanted at each. */
  readonly z: Float64Array;
  /** The median |ΔTL| allowed, dB. */
  readonly tolerance: number;
  /** Whether the error is to be measured. */
  readonly estimateError: boolean;
  /** The settings that the caller fixed. */
  readonly grid: Grid3d;
  /** The starter that the caller chose. */
  readonly starter?: Starter;
  /** The field that the caller gave to start from. */
  readonly given?: GivenField;
  /** The largest problem to accept. */
  readonly limits: Limits;
  /** To be called often. It throws when the caller has cancelled. */
  readonly progress: (progress: Progress) => void;
}

/** What a run will take. */
export interface FieldPlan {
  /** The grid that is expected to meet the tolerance. */
  readonly grid: Grid3d;
  /** Counts that set its cost: `points` of a plane, `steps`, `sectors`, and the `bytes` held at once. */
  readonly size: Readonly<Record<string, number>>;
}

/** A way to compute a field in three dimensions. */
export interface Method3d {
  /** Its name in reports and scenarios. */
  readonly name: string;
  /** Lays out the run, and allocates nothing large. */
  plan(problem: Problem3d): FieldPlan;
  /** The pressure by receiver and then depth, and how it was computed. */
  solve(problem: Problem3d): {
    /** The pressure. */
    readonly pressure: ComplexArray;
    /** How far to trust it. */
    readonly report: Report3d;
  };
}
