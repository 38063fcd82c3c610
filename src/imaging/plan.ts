import { checkBand, type FrequencyBand, type Pulse } from "../broadband/pulses.js";
import { finite, nonNegative, oneOf, positive, record } from "../core/checks.js";
import { brief, type Warning } from "../core/errors.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import type { Monitoring } from "../field/options.js";
import { checkEarth, type Earth, surveyEarth } from "../seismic/earth.js";
import type { Shot } from "../seismic/records.js";
import { checkPulse, energyQuantiles, roundedDown } from "../seismic/scales.js";
import type { ImagingCondition } from "./conditions.js";
import { type ExtrapolatorOptions, readExtrapolator } from "./square-roots.js";

/** The grid of an image, which starts at the model's first x and y and at depth 0. Each setting given overrides the automatic choice. */
export interface ImageGrid {
  /** Spacing in x and y, m; by default at most half the shortest wavelength. */
  readonly step?: number;
  /** Spacing in depth, m; by default at most a quarter of it. */
  readonly verticalStep?: number;
  /** The speed v₀ of the phase shift, m/s; by default each slab's least with finite differences, and otherwise that of its mean slowness. */
  readonly referenceSpeed?: number;
}

/** Removes the direct wave: all that comes before `delay` + distance/`speed`. The trace then fades in over half of `delay`. */
export interface Mute {
  /** m/s. */
  readonly speed: number;
  /** s; by default the time at which the pulse ends. */
  readonly delay?: number;
}

/** What to migrate, and optionally how. */
export interface MigrationOptions extends ExtrapolatorOptions, Monitoring {
  /** The records, which are read once and one at a time. */
  readonly shots: Iterable<Shot>;
  /** What each source emitted: a point in three dimensions, and a line in two. */
  readonly pulse: Pulse;
  /** The frequencies used, Hz; by default those that hold 99.8% of the pulse's energy. */
  readonly band?: FrequencyBand;
  /** By default `"cross-correlation"`. */
  readonly condition?: ImagingCondition;
  /** The ε of deconvolution, as a share of the source's greatest |D|² at that depth and frequency; by default 0.01. */
  readonly stabiliser?: number;
  /** By default nothing is muted. */
  readonly mute?: Mute;
  /** How far beyond its source and receivers a shot is imaged, m; by default the model's depth. */
  readonly aperture?: number;
  /** Overrides the automatic grid. */
  readonly grid?: ImageGrid;
  /** Overrides the largest problem accepted. */
  readonly limits?: Partial<Limits>;
}

export const MIGRATION_KEYS = ["shots", "pulse", "band", "method", "coefficients", "condition", "stabiliser", "mute", "aperture", "grid", "limits"] as const;

/** All that the shots share. None of it depends on them, so that the images of any parts of a survey add up to that of the whole. */
export interface ImagePlan extends Required<Pick<MigrationOptions, "pulse" | "band" | "method" | "coefficients" | "condition" | "stabiliser" | "aperture">> {
  readonly model: Earth;
  readonly grid: Required<Pick<ImageGrid, "step" | "verticalStep">> & ImageGrid;
  /** The image's axes, m. In two dimensions y is the one value 0. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly depths: Float64Array;
  readonly mute?: Required<Mute>;
  /** The highest frequency that counts in the image, Hz. */
  readonly highest: number;
  readonly twoWayTime: number;
  readonly limits: Limits;
  readonly warnings: readonly Warning[];
}

function readMute(mute: Mute, pulse: Pulse): Required<Mute> {
  const { speed, delay = pulse.span[1] } = record("mute", mute, ["speed", "delay"]);
  return { speed: positive("mute.speed", speed, "m/s"), delay: finite("mute.delay", delay, "s") };
}

export function planImage(model: Earth, options: Omit<MigrationOptions, "shots">): ImagePlan {
  const [{ slowest, twoWayTime }, pulse, limits] = [surveyEarth(checkEarth(model)), checkPulse("pulse", options.pulse), resolveLimits(options.limits)];
  const [low, most, high] = energyQuantiles(pulse, 0.001, 0.99, 0.999);
  const band = checkBand("band", options.band ?? [low, Math.max(high, 1.01 * low)]);
  const condition = oneOf("condition", options.condition ?? "cross-correlation", ["cross-correlation", "deconvolution"]);
  const given = record("grid", options.grid ?? {}, ["step", "verticalStep", "referenceSpeed"]);
  const step = positive("grid.step", given.step ?? roundedDown(slowest / (2 * band[1])), "m");
  const verticalStep = positive("grid.verticalStep", given.verticalStep ?? roundedDown(slowest / (4 * band[1])), "m");
  if (given.referenceSpeed !== undefined) positive("grid.referenceSpeed", given.referenceSpeed, "m/s");
  const extents = [[...model.x, step], [...(model.y ?? [0, 0]), step], [0, model.depth, verticalStep]];
  const counts = extents.map(([from, to, spacing]) => Math.floor((to - from) / spacing + 1e-9) + 1);
  enforce(limits, "outputs", counts[0] * counts[1] * counts[2], "values in the image");
  const [x, y, depths] = extents.map(([from, , spacing], axis) => new Float64Array(counts[axis]).map((_, i) => from + i * spacing));

  // Deconvolution gives the weak end of the band as much weight as the rest.
  const highest = condition === "deconvolution" ? band[1] : Math.min(band[1], most);
  const warnings: Warning[] = [];
  for (const [name, spacing, parts, victims] of [["step", step, 2, "steep waves"], ["verticalStep", verticalStep, 4, "level reflectors"]] as const) {
    const longest = slowest / (parts * highest);
    if (spacing <= longest * (1 + 1e-9)) continue;
    const message = `A grid.${name} of ${brief(spacing)} m aliases ${victims} above ${brief(slowest / (parts * spacing), 3)} Hz. Shorten it to ${brief(longest, 3)} m, or end the band there.`;
    warnings.push({ code: "grid-aliasing", message });
  }
  if (band[0] < pulse.band[0] / 2 || band[1] > 1.1 * pulse.band[1]) {
    warnings.push({ code: "band-beyond-pulse", message: `The pulse has no energy outside ${pulse.band.map((each) => brief(each, 3)).join(" to ")} Hz, so the rest of the band adds only cost and noise.` });
  }
  return {
    ...readExtrapolator(options),
    model, pulse, band, condition, x, y, depths, highest, twoWayTime, limits, warnings,
    grid: { ...given, step, verticalStep },
    stabiliser: positive("stabiliser", options.stabiliser ?? 0.01),
    aperture: nonNegative("aperture", options.aperture ?? model.depth, "m"),
    mute: options.mute === undefined ? undefined : readMute(options.mute, pulse),
  };
}
