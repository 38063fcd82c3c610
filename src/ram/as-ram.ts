import { expandAxis } from "../core/axis.js";
import { flag, oneOf, record, refuse } from "../core/checks.js";
import { complexArray, copyInto, subarray } from "../core/complex.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import type { Report } from "../core/method.js";
import { monitor, type Monitoring } from "../field/options.js";
import { fieldOf, type PressureField } from "../field/result.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { availableKernel } from "../numerics/resolvent.js";
import { march, type MarchPlan } from "../propagators/march.js";
import { type RamDeck, receiversOf, stepCount } from "./deck.js";
import { rowCount } from "./operator.js";
import { RamStepper } from "./stepper.js";

/** The settings of {@link runAsRam}. */
export interface AsRamOptions extends Monitoring {
  /** Whether to keep the field of `tl.grid` too. */
  readonly grid?: boolean;
  /** By default `"simd"`. */
  readonly kernel?: KernelChoice;
  /** Replaces any of `defaultLimits`. */
  readonly limits?: Partial<Limits>;
}

/** The outputs of a deck. */
export interface RamFields {
  /** The field at the receiver's depth, at every step. */
  readonly line: PressureField;
  /** The field on the output grid, if it was asked for. */
  readonly grid?: PressureField;
}

/** RAM's own scheme on the deck's own grid, in double precision. It repeats RAM's errors, and does not measure them. */
export function runAsRam(deck: RamDeck, options: AsRamOptions = {}): RamFields {
  const { grid: keepsGrid = false } = record("options", options, ["grid", "kernel", "limits", "onProgress", "signal"]);
  if (deck.dialect === "rams") refuse("deck.dialect", deck.dialect, "a fluid deck: RAM's own scheme has no shear");
  const kernel = oneOf("kernel", options.kernel ?? "simd", ["simd", "plain"] as const);
  const { verticalStep, rangeStep, terms, referenceSpeed, extent, rangeStride } = deck;
  const limits = resolveLimits(options.limits);
  const [points, steps] = [rowCount(deck), stepCount(deck)];
  enforce(limits, "points", points, "grid points");
  enforce(limits, "steps", steps, "range steps");
  enforce(limits, "work", points * steps, "points times steps");
  const ranges = expandAxis("ranges", receiversOf(deck, "line").ranges, limits);
  const depths = flag("grid", keepsGrid) ? expandAxis("depths", receiversOf(deck, "grid").depths, limits) : new Float64Array(0);
  const gridRanges = ranges.filter((_, i) => (i + 1) % rangeStride === 0);
  enforce(limits, "outputs", gridRanges.length * depths.length, "values in tl.grid");

  const plan: MarchPlan = {
    grid: { verticalStep, rangeStep, terms, referenceSpeed, extent },
    points,
    stages: [{ from: 0, to: ranges[steps - 1], steps }],
    kernel: availableKernel(kernel),
    warnings: [{ code: "as-ram", message: "This is RAM's scheme on the deck's grid. Its error is not measured, and is often some tenths of a decibel." }],
    start: (z) => new RamStepper(deck, z, kernel),
  };
  const progress = monitor(options);
  const [line, grid] = [complexArray(steps), complexArray(gridRanges.length * depths.length)];
  const z = new Float64Array(depths.length + 1).fill(deck.receiverDepth);
  z.set(depths, 1);
  let step = 0;
  for (const pressure of march(plan, ranges, z, (fraction) => progress({ pass: 1, fraction }))) {
    line.re[step] = pressure.re[0];
    line.im[step] = pressure.im[0];
    if (++step % rangeStride === 0) copyInto(grid, subarray(pressure, 1), (step / rangeStride - 1) * depths.length);
  }
  const report: Report = { method: "ram", grid: plan.grid, size: { points, steps }, kernel: plan.kernel, tolerance: Infinity, warnings: plan.warnings };
  const about = { vertical: "depth" as const, frequency: deck.frequency, source: deck.sourceDepth, report };
  return {
    line: fieldOf({ ...about, ranges, z: z.slice(0, 1) }, line),
    grid: keepsGrid ? fieldOf({ ...about, ranges: gridRanges, z: depths }, grid) : undefined,
  };
}
