import { abs, subtract } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";
import { bisect } from "../numerics/roots.js";
import { type Approximant, errorAt } from "./approximant.js";
import { type Band, bandNodes, tryFit } from "./fitted.js";
import { Refit } from "./refit.js";
import { exactStep } from "./split-step.js";
import { evaluateRational } from "../numerics/rational.js";

/** What a run of equal steps must achieve. Lengths are in radians of the reference wave, k₀r. */
interface StepRequest {
  readonly band: Band;
  /** The distance to cover with a whole number of steps. */
  readonly length: number;
  /** The longest step that the medium allows. */
  readonly longestStep: number;
  /** The error allowed for each radian marched. */
  readonly errorRate: number;
  /** The error allowed at a receiver between two steps. It does not accumulate. */
  readonly outputError: number;
  /** Settings that the caller has fixed. The band is narrowed where they cannot carry it. */
  readonly steps?: number;
  readonly terms?: number;
}

/** A run of equal steps, with the means to reach the ranges between them. */
export interface StepDesign {
  readonly steps: number;
  readonly approximant: Approximant;
  readonly band: Band;
  /** The values of X at which {@link refit} interpolates. */
  readonly nodes: readonly number[];
  readonly refit: Refit;
}

/** Even, since the kernel solves two systems at once. */
const TERM_COUNTS = [4, 6, 8, 10, 12, 14, 16];
/** The round-off in the partial fractions of a fit. */
const SMALLEST_ERROR = 2e-10;

/** Completes a design from its approximant. */
function withRefit(approximant: Approximant, band: Band, length: number, steps: number): StepDesign {
  const nodes = bandNodes(band, length / steps, approximant.poles.length + 1);
  return { steps, approximant, band, nodes, refit: new Refit(approximant.poles, nodes) };
}

/** The error of reaching the middle of a step, where it is largest, at the two ends of the band. */
function midStepError({ band, nodes, refit }: StepDesign, phaseStep: number): number {
  const halfStep = refit.rational(nodes.map((x) => exactStep(phaseStep / 2, x)));
  const errors = [band.low, band.high].map((root) => root ** 2 - 1).map((x) => abs(subtract(evaluateRational(halfStep, x), exactStep(phaseStep / 2, x))));
  return Math.max(...errors);
}

/**
 * The longest step that a fit is expected to manage. Its error is close to ρ^(2n), where ρ^1.45 is the sum of
 * that power of two rates: Zolotarev's for the square root, and 0.19·σ·(width of the band)/n for the exponential.
 */
function expectedStep(terms: number, { low, high }: Band, { errorRate, outputError }: StepRequest): number {
  const branchRate = Math.exp(-(Math.PI ** 2) / (2 * Math.log((4 * high) / low))) * Math.min(1, 4 * (1 - low / high));
  let step = terms / (high - low);
  for (let pass = 0; pass < 2; pass++) {
    const error = Math.min(Math.max(errorRate * step, SMALLEST_ERROR), outputError ** 2);
    const spare = Math.max(0, (0.97 * error ** (1 / (2 * terms))) ** 1.45 - branchRate ** 1.45);
    step = (terms * spare ** (1 / 1.45)) / (0.19 * (high - low));
  }
  return step;
}

/** The cheapest terms and steps that are expected to carry a band, if any are. */
function cheapest(band: Band, request: StepRequest): { terms: number; steps: number } | undefined {
  let best: { terms: number; steps: number; cost: number } | undefined;
  for (const terms of request.terms ? [request.terms] : TERM_COUNTS) {
    const step = expectedStep(terms, band, request);
    const needed = Math.ceil((request.length / Math.min(step, request.longestStep)) * (1 - 1e-12));
    // Steps much under a wavelength mean that the band is past what these terms can do.
    if (request.steps ? request.length / request.steps > step : step < Math.min(1, request.longestStep)) continue;
    const steps = request.steps ?? needed;
    const cost = steps * (terms + 2) * (terms > 8 ? 1.3 : 1);
    if (!best || cost < best.cost) best = { terms, steps, cost };
  }
  return best;
}

/** Chooses the terms and the step that carry a band at the least cost, and checks the fit. */
export function designSteps(request: StepRequest): StepDesign {
  const { high } = request.band;
  let { low } = request.band;
  let choice = cheapest(request.band, request);
  for (let tries = 0; !choice && tries < 100; tries++) {
    low = Math.min(1.5 * low, low + 0.15 * (high - low));
    choice = cheapest({ low, high }, request);
  }
  let best: { design: StepDesign; excess: number } | undefined;
  for (let tries = 0; choice && tries < 40; tries++) {
    const step = request.length / choice.steps;
    const fit = tryFit(choice.terms, step, { low, high });
    if (fit) {
      const design = withRefit(fit, { low, high }, request.length, choice.steps);
      const allowed = Math.max(request.errorRate * step, SMALLEST_ERROR);
      const excess = Math.max(fit.error / allowed, midStepError(design, step) / request.outputError);
      if (!best || excess < best.excess) best = { design, excess };
      if (excess <= 1 || tries >= 8) break;
    }
    if (expectedStep(choice.terms, { low, high }, request) > 1.6 * step) {
      // So easy a fit is lost in round-off. A wider band makes it well posed.
      low = Math.max(0.6 * low, low - 0.5 * (high - low));
    } else if (!request.steps && choice.steps < request.length) choice.steps = Math.ceil(1.12 * choice.steps);
    else if (!request.terms && choice.terms < 16) choice.terms += 2;
    else low += 0.1 * (high - low);
  }
  if (best) return best.design;
  throw new NumericalError("No stable rational approximant fits this range step. Change grid.rangeStep or grid.terms, or leave them out.");
}

/** A way to make the approximant of a step of σ = k₀Δr radians. */
export type ApproximantRule = (options: {
  /** The number of poles. */
  readonly terms: number;
  /** σ. */
  readonly phaseStep: number;
}) => Approximant;

/** Chooses the step for an approximant of the caller's own, by trial. Steeper waves than it can carry are left out of the band. */
export function designGivenSteps(request: StepRequest, rule: ApproximantRule): StepDesign {
  const { length, band, terms = 8, errorRate, outputError } = request;
  let steps = request.steps ?? Math.ceil(length / Math.min(request.longestStep, terms / (band.high - band.low)));
  for (; ; steps = Math.ceil(1.5 * steps)) {
    const step = length / steps;
    const approximant = rule({ terms, phaseStep: step });
    const carries = (root: number): boolean => errorAt(approximant, root ** 2 - 1) <= Math.max(errorRate * step, SMALLEST_ERROR);
    if (!request.steps && step > 2 && !(carries(band.low) && carries(band.high))) continue;
    const isUsable = (root: number): boolean => errorAt(approximant, root ** 2 - 1) <= outputError * Math.min(1, step / 10);
    const low = isUsable(band.low) ? band.low : Math.min(bisect(isUsable, 1, band.low, 12), 0.999 * band.high);
    return withRefit(approximant, { low, high: band.high }, length, steps);
  }
}
