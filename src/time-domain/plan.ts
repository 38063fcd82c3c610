import type { Pulse } from "../broadband/pulses.js";
import { isRecord, oneOf, positive, record } from "../core/checks.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { enforce, enforceMemory, type Limits, resolveLimits } from "../core/limits.js";
import { extremes } from "../core/summary.js";
import type { KernelChoice } from "../numerics/kernel.js";
import { checkEarth, type Earth, surveyEarth } from "../seismic/earth.js";
import { energyQuantiles, roundedDown } from "../seismic/scales.js";
import { DAMPING_WAVELENGTHS, MATCHED_CELLS } from "./absorbers.js";
import { HALO, lineOf, Mesh, type Side } from "./mesh.js";
import { sampleSpeeds } from "./sampling.js";
import { errorInSpace, errorInTime, readOrder, readScheme, squaredPhase, type StencilOrder, type TimeScheme } from "./schemes.js";

/** The numerical settings of a march in time. Each one given overrides the automatic choice. */
export interface TimeGrid {
  /** Spacing in x and in depth, m. Each is shortened as far as it takes to fit whole cells into the model. */
  readonly step?: number;
  /** Step in time, s. */
  readonly timeStep?: number;
  /** By default 8. */
  readonly order?: StencilOrder;
}

/** How each side is closed; by default it absorbs. */
export type Sides = Readonly<Partial<Record<"top" | "bottom" | "left" | "right", Side>>>;

/** What every march in time takes. */
export interface MarchInTime {
  /** The last time, s. */
  readonly duration: number;
  /** Samples per second of the traces; by default a round rate that holds the pulses' band, or one a step. */
  readonly sampleRate?: number;
  /** By default `"explicit"`. */
  readonly scheme?: TimeScheme;
  /** One closure for all sides, or one for each. */
  readonly sides?: Side | Sides;
  /** The error of phase (rad) that the automatic grid allows by the last time, at the frequency below which 90% of a pulse's energy lies; by default 0.2. */
  readonly phaseTolerance?: number;
  /** Overrides the automatic grid. */
  readonly grid?: TimeGrid;
  /** By default `"simd"`, which falls back to `"plain"` on a host without WebAssembly SIMD. */
  readonly kernel?: KernelChoice;
  /** Overrides the largest problem accepted. */
  readonly limits?: Partial<Limits>;
}

export const MARCH_KEYS = ["duration", "sampleRate", "scheme", "sides", "phaseTolerance", "grid", "kernel", "limits"] as const;

/** How a march in time was made, and how far to trust it. */
export interface TimeReport {
  /** Name of the scheme. */
  readonly method: TimeScheme;
  /** Its settings. */
  readonly grid: Required<TimeGrid>;
  /** Which arithmetic ran. */
  readonly kernel: KernelChoice;
  /** The Courant number cΔt/h at the greatest speed. */
  readonly courant: number;
  /** The longest step that the explicit scheme may take on this grid, s. */
  readonly stableStep: number;
  /** The error of phase that `phaseTolerance` bounds, from the scheme's dispersion relation, rad. Absent without a pulse. */
  readonly phaseError?: number;
  /** What to beware of. */
  readonly warnings: readonly Warning[];
}

export interface TimePlan {
  readonly mesh: Mesh;
  readonly duration: number;
  readonly sampleRate: number;
  readonly limits: Limits;
  readonly report: TimeReport;
}

/** An implicit march, with its solver, holds about this many fields. */
const MOST_FIELDS = 20;

function readSides(given: MarchInTime["sides"] = "absorbing"): Side[] {
  const names = ["left", "right", "top", "bottom"] as const;
  const read = (field: string, side: unknown = "absorbing"): Side => (typeof side === "function" ? (side as Side) : oneOf(field, side, ["absorbing", "pressure-release", "rigid"] as const));
  return names.map((name) => (isRecord(given) ? read(`sides.${name}`, record("sides", given as Sides, names)[name]) : read("sides", given)));
}

/** The largest phase, up to 1 rad, whose rising error is within a bound. Past that, interfaces lose their strength. */
function largestPhase(error: (phase: number) => number, bound: number): number {
  let phase = 1;
  while (phase > 1e-6 && error(phase) > bound) phase *= 0.99;
  return phase;
}

/** Chooses the grid, and samples the model on it. It does not refuse a step that is unstable. */
export function planMarch(model: Earth, options: MarchInTime, pulses: readonly Pulse[]): TimePlan {
  if (checkEarth(model).y) throw new InputError("earth.y", "a model in three dimensions", "one over x and depth");
  const [scheme, sides, limits] = [readScheme(options.scheme), readSides(options.sides), resolveLimits(options.limits)];
  const grid = record("grid", options.grid ?? {}, ["step", "timeStep", "order"]);
  const [order, duration] = [readOrder("grid.order", grid.order), positive("duration", options.duration, "s")];
  const quantiles = [...new Set(pulses)].map((pulse) => energyQuantiles(pulse, 0.5, 0.9, 0.99999));
  const [median, high, top] = [Math.min, Math.max, Math.max].map((pick, i) => quantiles.reduce((most, each) => pick(most, each[i]), quantiles[0]?.[i] ?? 0));
  const [omega, hasPulse] = [2 * Math.PI * high, pulses.length > 0];
  const tolerance = positive("phaseTolerance", options.phaseTolerance ?? 0.2, "rad");
  const bound = tolerance / (omega * duration);
  const { slowest } = surveyEarth(model);
  const shortSide = Math.min(model.depth, model.x[1] - model.x[0]);
  const fitting = hasPulse ? (slowest / omega) * largestPhase((phase) => errorInSpace(order, phase), bound) : shortSide / 100;
  const spacing = positive("grid.step", grid.step ?? roundedDown(fitting), "m");
  const wavelength = hasPulse ? slowest / median : 10 * spacing;
  const thickness = (step: number): number => Math.max(MATCHED_CELLS * step, scheme === "explicit" ? 0 : DAMPING_WAVELENGTHS * wavelength);
  const [across, down] = [lineOf(model.x, spacing, [sides[0], sides[1]], thickness), lineOf([0, model.depth], spacing, [sides[2], sides[3]], thickness)];
  enforceMemory(limits, 8 * MOST_FIELDS * (across.nodes + 2 * HALO) * (down.nodes + 2 * HALO));
  const mesh = new Mesh(sampleSpeeds(model, across, down, order), across, down, order, oneOf("kernel", options.kernel ?? "simd", ["simd", "plain"] as const));

  const reach = extremes(mesh.speeds)[1] * Math.hypot(1 / across.step, 1 / down.step);
  const stableStep = 2 / (reach * Math.sqrt(squaredPhase(order, Math.PI)));
  const accurate = hasPulse ? largestPhase((phase) => errorInTime(scheme, phase), bound) / omega : stableStep / 2;
  const longest = scheme === "explicit" ? Math.min(accurate, 0.9 * stableStep) : accurate;
  const fixed = grid.timeStep === undefined ? undefined : positive("grid.timeStep", grid.timeStep, "s");
  const sampleRate = positive("sampleRate", options.sampleRate ?? 1 / (hasPulse ? roundedDown(0.25 / top, [1, 2, 4, 5]) : (fixed ?? roundedDown(longest))), "Hz");
  const timeStep = fixed ?? Math.min(longest, 1 / (sampleRate * Math.ceil(1 / (sampleRate * longest) - 1e-9)));

  const step = Math.max(across.step, down.step);
  // The grid slows a wave. Explicit steps hasten it, and implicit ones slow it further.
  const errors = [errorInSpace(order, (omega * step) / slowest), errorInTime(scheme, omega * timeStep)];
  const phaseError = hasPulse ? omega * duration * (scheme === "explicit" ? Math.max(...errors) : errors[0] + errors[1]) : undefined;
  const warnings: Warning[] = [];
  if (scheme === "first-order-implicit") warnings.push({ code: "first-order", message: 'This scheme is first order in time, and damps every wave. "newmark" is as stable, second order and undamped.' });
  if (phaseError !== undefined && phaseError > Math.max(1, 2 * tolerance)) {
    const culprit = errors[0] > errors[1] ? "grid.step" : "grid.timeStep";
    warnings.push({ code: "dispersion", message: `By the last time the phase at ${brief(high, 3)} Hz may be off by ${brief(phaseError, 2)} rad. Shorten ${culprit}, or leave it out.` });
  }
  if (sampleRate < 2 * top) warnings.push({ code: "aliasing", message: `The pulse reaches ${brief(top, 3)} Hz, which a sampleRate of ${brief(sampleRate)} Hz folds back.` });
  const report = { method: scheme, grid: { step: spacing, timeStep, order }, kernel: mesh.workspace.kind, courant: (reach * timeStep) / Math.SQRT2, stableStep, ...(hasPulse && { phaseError }), warnings };
  return { mesh, duration, sampleRate, limits, report };
}

/** Refuses an explicit step past the CFL limit, and a march of more steps than the limits allow. */
export function checkSteps({ mesh, limits, report: { method, grid, courant, stableStep } }: TimePlan, steps: number): void {
  if (method === "explicit" && grid.timeStep > stableStep * (1 + 1e-12)) {
    const expected = `at most ${brief(stableStep * (1 - 5e-4))} s, the CFL limit of the explicit scheme on this grid, or the scheme "newmark"`;
    throw new InputError("grid.timeStep", `${brief(grid.timeStep)} s, a Courant number of ${brief(courant)}`, expected);
  }
  enforce(limits, "steps", steps, "steps in time");
  enforce(limits, "work", steps * mesh.size, "points times steps");
}

/** The times of a trace's samples, s. */
export function timesOf({ duration, sampleRate, limits }: TimePlan): Float64Array {
  const length = Math.floor(duration * sampleRate + 1e-9) + 1;
  enforce(limits, "outputs", length, "samples in a trace");
  return new Float64Array(length).map((_, n) => n / sampleRate);
}
