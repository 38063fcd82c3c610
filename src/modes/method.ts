import { quantile } from "../core/axis.js";
import { integer, oneOf, record, flag } from "../core/checks.js";
import { brief, InputError, NumericalError, type Warning } from "../core/errors.js";
import { type Column, structuredExtent } from "../core/medium.js";
import type { Method, Problem, Solution } from "../core/method.js";
import { noModeWarning } from "./cut-off.js";
import { continuumWarning } from "./continuum.js";
import { firstOrderModes } from "./first-order.js";
import { checkInside, firstChange, isSameColumn, medianLevelChange, refuseMarchingSettings } from "./level.js";
import type { Modes } from "./mode-set.js";
import { readWindow, WINDOW_KEYS } from "./normal-modes.js";
import { adiabaticPassage, coupledPassage, type Passage } from "./passage.js";
import { shadowWarning } from "./shadow.js";
import type { ModeWindow } from "./spectrum.js";
import { isSolid } from "./stack.js";
import type { Summation } from "./sum.js";
import { modesOf } from "./wide-angle.js";
import { slowestThatMatters } from "./wkb-cut.js";

/** The settings of {@link modeSum}. */
export interface ModeSumOptions extends ModeWindow, Summation {
  /** In a changing medium, whether modes keep their power or exchange it, forwards only; by default `"adiabatic"`. */
  readonly coupling?: "adiabatic" | "one-way";
  /** The most modes to use, from the slowest on; by default all. */
  readonly mostModes?: number;
  /** In air that is the same at every range, whether to skip the modes of ducts too far aloft to reach the source or the receivers; by default true. */
  readonly wkbCut?: boolean;
  /** In air, `"first-order"` sums the real modes of lossless air with a decay for each, as ncpaprop does, and is quicker; by default `"exact"`. */
  readonly absorption?: "exact" | "first-order";
}

/** The stations of a changing medium are doubled at most this often. */
const MOST_PASSES = 8;
/** The decay, in nepers, after which a mode no longer matters. */
const GONE = 12;

/** The medium's own stations, with `density` more over the whole path where it changes between them. An abrupt change gets one just before it. */
function stationsOf({ guide, ranges }: Problem, density: number): number[] {
  const last = ranges[ranges.length - 1];
  const own = [0, ...new Set(guide.stations(last).filter((range) => range > 0 && range < last).sort((a, b) => a - b)), last];
  return [0, ...own.slice(1).flatMap((to, i) => {
    const [from, before] = [own[i], to - 1e-9 * (to - own[i])];
    const column = guide.column(from);
    if ([(from + to) / 2, before].every((range) => isSameColumn(column, guide.column(range)))) return [before, to];
    const count = Math.ceil((density * (to - from)) / last);
    return Array.from({ length: count }, (_, j) => (j + 1 < count ? from + ((to - from) * (j + 1)) / count : to));
  })];
}

/** The phase (rad) that sound gathers on its way to the last receiver. */
function phaseOf({ guide, ranges }: Problem): number {
  const column = guide.column(0);
  return (column.angularFrequency / column.layers[0].material.soundSpeed(0)) * (ranges[ranges.length - 1] + structuredExtent(column));
}

/** Air comes as thousands of rows. What a fit across many of them leaves out changes sign often, so it may be this large a share of k². */
export const smoothingFor = (problem: Problem): number => Math.min(3e-4, (8 * problem.tolerance) / phaseOf(problem));

/** The field, and the modes at the source. */
export function solveByModes(problem: Problem, options: ModeSumOptions): Solution & { modes: Modes } {
  const { ranges, z, tolerance, limits } = problem;
  refuseMarchingSettings(problem, "modes");
  const [column, last] = [problem.guide.column(0), ranges[ranges.length - 1]];
  if (ranges[0] === 0 && options.source !== "line") throw new InputError("receivers.ranges", "0, where every mode of a point source is infinite", "ranges above 0");
  const isLevel = firstChange(problem) === undefined;
  if (isLevel) checkInside("receivers", column, z[z.length - 1]);
  const isCoupled = !isLevel && options.coupling === "one-way";
  if (problem.guide.screens) throw new InputError("method", '"modes" in turbulence', "a marching method");
  if (isCoupled && options.wideAngle) throw new InputError("method.coupling", '"one-way" with wide-angle modes', '"adiabatic"');
  if (isCoupled && (options.leaky || column.layers.some(isSolid))) {
    throw new InputError("method.coupling", `"one-way" with ${options.leaky ? "leaky modes" : "a solid"}`, 'trapped modes of fluids, or "adiabatic"');
  }

  // An error of k matters by the phase that it adds up to.
  const accuracy = Math.max(1e-14, Math.min(1e-7, (1e-3 * tolerance) / phaseOf(problem)));
  let smoothing = column.flow && smoothingFor(problem);
  const slowest = column.flow && isLevel && options.wkbCut ? slowestThatMatters(column, problem.source, z) : 0;
  const phaseSpeeds = { ...options.phaseSpeeds, from: Math.max(slowest, options.phaseSpeeds?.from ?? 0) };
  // Modes that live in the thermosphere are gone within some kilometres, and are by far the hardest to find.
  const greatestDecay = column.flow && GONE / quantile(ranges, 0.15);
  const progress = (): void => problem.progress({ pass: Math.max(1, pass), fraction: done });
  const setOf = (medium: Column, aim: number, roughness = smoothing, seeds?: Modes["wavenumbers"]): Modes =>
    (options.absorption === "first-order" ? firstOrderModes : modesOf)(medium, { ...options, phaseSpeeds, accuracy: aim, smoothing: roughness, seeds, greatestDecay, limits, progress });
  let [pass, done] = [0, 0];
  let atSource = setOf(column, accuracy);
  const run = (density: number, first: Modes = atSource): Passage => {
    [pass, done] = [pass + 1, 0];
    return (isCoupled ? coupledPassage : adiabaticPassage)({
      problem,
      summation: options,
      stations: isLevel ? [0, last] : stationsOf(problem, density),
      modesOf: (medium) => (isSameColumn(medium, column) ? first : setOf(medium, accuracy)),
      progress: (fraction) => problem.progress({ pass, fraction: (done = fraction) }),
    });
  };

  let density = problem.estimateError ? 32 : 256;
  let result = run(density);
  let estimatedError: number | undefined;
  if (problem.estimateError && isLevel) {
    const coarse = smoothing ? setOf(column, 30 * accuracy, 3 * smoothing, atSource.wavenumbers) : setOf(column, 30 * accuracy);
    estimatedError = medianLevelChange(run(density, coarse).pressure, result.pressure);
  }
  while (isLevel && smoothing && estimatedError! > tolerance && pass < MOST_PASSES / 2) {
    const finer = run(density, (atSource = setOf(column, accuracy, (smoothing /= 4), atSource.wavenumbers)));
    [estimatedError, result] = [medianLevelChange(result.pressure, finer.pressure), finer];
  }
  while (problem.estimateError && !isLevel && !(estimatedError! <= tolerance) && pass < MOST_PASSES) {
    const finer = run((density *= 2));
    [estimatedError, result] = [medianLevelChange(result.pressure, finer.pressure), finer];
  }
  if (!result.pressure.re.every(Number.isFinite)) throw new NumericalError("the sum of modes is not finite: a leaky mode has grown past all bounds at some receiver");

  const warnings: Warning[] = [...atSource.warnings(), ...result.warnings];
  if (atSource.count === 0) warnings.push(noModeWarning(column, options, limits));
  else if (column.flow) warnings.push(...shadowWarning(problem, atSource, options, result.pressure));
  else warnings.push(...continuumWarning(problem, atSource, options, result.pressure));
  if (!isLevel && !isCoupled) {
    warnings.push({ code: "adiabatic", message: 'The modes are taken to exchange no energy, which the estimate leaves out. Check with coupling: "one-way".' });
  }
  if (estimatedError! > tolerance) warnings.push({ code: "tolerance-not-met", message: `The error is still about ${brief(estimatedError!, 2)} dB with ${result.stations} stations.` });
  const size = { modes: atSource.count, cells: atSource.stack.slabs.length, stations: result.stations };
  return { pressure: result.pressure, modes: atSource, report: { method: "modes", grid: {}, size, kernel: atSource.stack.chain ? "simd" : "plain", tolerance, estimatedError, warnings } };
}

/**
 * The field as a sum of normal modes. Its tolerance is against the exact sum of the modes in the window.
 *
 * @example
 * ```ts
 * pressureField(sea, { frequency: 100, source: { depth: 36 }, receivers, method: modeSum({ leaky: true }) });
 * ```
 */
export function modeSum(options: ModeSumOptions = {}): Method {
  const keys = [...WINDOW_KEYS, "coherent", "source", "farField", "coupling", "mostModes", "wkbCut", "absorption"];
  const { coherent = true, source = "point", farField = false, coupling = "adiabatic", mostModes, wkbCut = true, absorption = "exact" } = record("method", options, keys);
  const checked: ModeSumOptions = {
    ...readWindow("method.", options),
    coherent: flag("method.coherent", coherent),
    source: oneOf("method.source", source, ["point", "line"] as const),
    farField: flag("method.farField", farField),
    coupling: oneOf("method.coupling", coupling, ["adiabatic", "one-way"] as const),
    absorption: oneOf("method.absorption", absorption, ["exact", "first-order"] as const),
    wkbCut: flag("method.wkbCut", wkbCut),
    mostModes: mostModes === undefined ? undefined : integer("method.mostModes", mostModes, 1),
  };
  return { name: "modes", solve: (problem) => solveByModes(problem, checked) };
}
