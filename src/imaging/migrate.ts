import type { FrequencyBand } from "../broadband/pulses.js";
import { record } from "../core/checks.js";
import { InputError, NumericalError, type Warning } from "../core/errors.js";
import { ReportTally } from "../core/reports.js";
import { describeReport, describeValues, summarised } from "../core/summary.js";
import { monitor } from "../field/options.js";
import type { Earth } from "../seismic/earth.js";
import { checkIterable, checkShot, rowsOf, type Section } from "../seismic/records.js";
import { type ImageGrid, MIGRATION_KEYS, type MigrationOptions, planImage } from "./plan.js";
import { migrateShot } from "./shot.js";
import type { Extrapolation } from "./square-roots.js";

/** How an image was made, and what to beware of. */
export interface ImageReport {
  /** Name of the extrapolator. */
  readonly method: Extrapolation;
  /** The settings of the grid. */
  readonly grid: ImageGrid;
  /** The band that was used, Hz. */
  readonly band: FrequencyBand;
  /** The number of shots, and the most frequencies of any. */
  readonly size: Readonly<Record<"shots" | "frequencies", number>>;
  /** Aliasing, and whatever else may spoil the picture. */
  readonly warnings: readonly Warning[];
}

/** The sum of the images of all shots. A rise of speed with depth is positive. */
export interface DepthImage extends Section {
  /** Positions, m. */
  readonly x: Float64Array;
  /** Positions, m; absent in two dimensions. */
  readonly y?: Float64Array;
  /** Depths, m. */
  readonly depths: Float64Array;
  /** The values by x, then y, then depth. `traces` are views of it. */
  readonly data: Float64Array;
  /** How it was made. */
  readonly report: ImageReport;
}

/** As `migrate`, but no shots give an empty image, as a part of a survey may. */
export function migratePart(model: Earth, options: MigrationOptions): DepthImage {
  const shots = checkIterable("shots", record("options", options, [...MIGRATION_KEYS, "onProgress", "signal"]).shots, "a list of shots, or the shots() of a SEG-Y file");
  const [plan, progress, tally] = [planImage(model, options), monitor(options), new ReportTally()];
  const { x, y, depths, method, grid, band } = plan;
  const data = new Float64Array(x.length * y.length * depths.length);
  const size = { shots: 0, frequencies: 0 };
  for (const shot of shots) {
    const pass = ++size.shots;
    const { frequencies, warnings } = migrateShot(plan, checkShot(`shot ${pass}`, shot), `shot ${pass}`, data, (fraction) => progress({ pass, fraction }));
    size.frequencies = Math.max(size.frequencies, frequencies);
    tally.add({ method, warnings }, `shot ${pass}`);
  }
  if (!data.every(Number.isFinite)) throw new NumericalError("The image overflowed. Check the scale of the traces and of the pulse.");
  const isBlank = size.shots > 0 && data.every((value) => value === 0);
  const blank = isBlank ? [{ code: "blank-image", message: "The image is zero everywhere: the traces are empty, or wholly muted." }] : [];
  const report = { method, grid, band, size, warnings: [...plan.warnings, ...tally.warnings, ...blank] };
  const image = { x, ...(model.y && { y }), depths, data, traces: rowsOf(data, depths.length), report };
  const lines = (): string[] => [describeValues("x", x, "m"), ...(model.y ? [describeValues("y", y, "m")] : []), describeValues("depths", depths, "m"), ...describeReport(report)];
  return summarised(image, () => [`Depth image of ${size.shots} shots`, ...lines()]);
}

/**
 * Migrates shot records to depth, in two dimensions or three as the model has. Each shot is a pass of `onProgress`, and memory does not grow with their number.
 *
 * @example
 * ```ts
 * const image = migrate(model, { shots: readSegy(bytes).shots(), pulse: ricker({ frequency: 15 }), mute: { speed: 2000 } });
 * ```
 */
export function migrate(model: Earth, options: MigrationOptions): DepthImage {
  const image = migratePart(model, options);
  if (image.report.size.shots === 0) throw new InputError("shots", "none with a live trace", "one or more");
  return image;
}
