import { locate } from "../core/axis.js";
import type { Stretch } from "./stretches.js";
import { renewalDistance, type Survey } from "./survey.js";

/** A part of the path to be marched with one range step. */
export interface Leg {
  readonly from: number;
  readonly to: number;
  /** The longest step (m) that the changes of the medium allow. */
  readonly longestStep: number;
  /** The smallest horizontal wavenumber (1/m) that must be carried. */
  readonly smallestWavenumber: number;
}

/** Stretches joined because they ask for like steps. */
interface Run {
  from: number;
  to: number;
  longestStep: number;
  /** The number of renewal distances that it spans. */
  renewals: number;
  /** The tangent of its steepest slope. */
  slope: number;
}

/**
 * The medium is frozen over each step, which errs in proportion to the step squared. On a slope the error is that of
 * a rough floor, whose steps must be low beside a wavelength; elsewhere it is the phase that the frozen speed misses.
 */
function longestStep({ from, to, rise, change }: Stretch, wavelength: number, accuracy: number): number {
  const length = Math.max(to - from, wavelength);
  const onSlope = wavelength * Math.sqrt((1.5 * accuracy * length) / rise);
  return Math.min(onSlope, Math.sqrt((0.5 * accuracy * wavelength * length) / change));
}

/** Joins stretches into runs. An abrupt change always ends one, so that a step ends exactly there. */
function runsOf({ path, wavelength }: Survey, accuracy: number, fixedStep?: number): Run[] {
  const runs: Run[] = [];
  let jump: Stretch | undefined;
  for (const stretch of path.stretches) {
    const { from, to } = stretch;
    if (from === to) {
      jump = stretch;
      continue;
    }
    const step = fixedStep ?? longestStep(stretch, wavelength, accuracy);
    const renewals = (to - from) / renewalDistance(stretch, wavelength);
    const slope = stretch.rise / (to - from);
    const last = runs.at(-1);
    const isAlike = last && step >= last.longestStep / 2 && step <= 2 * last.longestStep;
    const isBrief = last && (step < last.longestStep ? from - last.from < 8 * step : to - from < 8 * last.longestStep && from - last.from < 32 * last.longestStep);
    if (last && !jump && (isAlike || isBrief)) {
      Object.assign(last, { to, longestStep: Math.min(step, last.longestStep), renewals: last.renewals + renewals, slope: Math.max(slope, last.slope) });
    } else runs.push({ from, to, slope, longestStep: step, renewals: renewals + (jump ? 1 / renewalDistance({ ...jump, from: 0, to: 1 }, wavelength) : 0) });
    jump = undefined;
  }
  return runs;
}

/**
 * Cuts the path into legs. Steep sound dies away from the source, so each leg may carry a narrower band than the
 * one before, and take longer steps. With a fixed step (m), legs end on its multiples.
 */
export function planLegs(survey: Survey, ranges: Float64Array, accuracy: number, fixedStep?: number): Leg[] {
  const runs = runsOf(survey, accuracy, fixedStep);
  const { wavelength, range } = survey;
  const legs: Leg[] = [];
  let age = 0;
  runs.forEach((run, index) => {
    const renewal = (run.to - run.from) / run.renewals;
    const nextChange = runs[index + 1]?.from ?? range;
    for (let from = run.from; from < run.to; ) {
      age = Math.min(age, renewal);
      // Sound that will be gone before the next receiver, or the next change, need not be carried at all.
      const receiver = ranges[locate(ranges, from) + 1] ?? range;
      const lead = Math.min(receiver, nextChange) - from;
      const effectiveAge = Math.min(age + lead, renewal);
      let length = Math.max(lead + 2 * effectiveAge, 12 * wavelength);
      if (effectiveAge >= renewal) length = Math.max(length, (run.to - run.from) / 3);
      if (fixedStep) length = fixedStep * Math.ceil(length / fixedStep);
      const to = from + 1.5 * length >= run.to ? run.to : from + length;
      // Only many steps damp what the band leaves out, and what leaks away, above all between the source and a receiver.
      const span = from === 0 ? Math.min(receiver / 2, to) : to - from;
      const dampingStep = fixedStep ?? Math.max(span / (1.5 * Math.log(1 / Math.min(accuracy, 0.3))), wavelength / 2);
      legs.push({
        from,
        to,
        longestStep: Math.min(run.longestStep, dampingStep),
        smallestWavenumber: Math.max(survey.smallestWavenumber(from, to, effectiveAge, accuracy), survey.turnedBack(from, run.slope)),
      });
      age += to - from;
      from = to;
    }
  });
  return legs;
}
