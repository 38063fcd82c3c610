import { complexArray } from "../core/complex.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { enforce, enforceMemory } from "../core/limits.js";
import { fastLength } from "../fft/fft.js";
import { realFft } from "../fft/real.js";
import type { Shot } from "../seismic/records.js";
import { imageLevel, type Pair } from "./conditions.js";
import { type Comb, Extrapolator } from "./extrapolator.js";
import { ONE_ROW, studySpread, taperAt, type Window, windowOf } from "./geometry.js";
import { injectSource, traceInjector } from "./injection.js";
import type { ImagePlan } from "./plan.js";
import { accurateAngle, extrapolatorRoot } from "./square-roots.js";

/** The period of the transform in time, over the longer of the record and the time down and back. Slanting paths take longer, and would wrap round. */
const PERIOD = 1.3;
/** Samples of the slowness across a slab. */
const SUBSAMPLES = 4;

/** The length of the transform in time, and its frequencies within the band. */
function combOf({ band: [low, high], twoWayTime, pulse }: ImagePlan, { traces, sampleRate, start = 0 }: Shot, name: string, warnings: Warning[]): [number, Comb] {
  const record = traces[0].length / sampleRate;
  const length = fastLength(sampleRate * (PERIOD * Math.max(record, record + start, twoWayTime) + pulse.span[1] - pulse.span[0]));
  const spacing = sampleRate / length;
  const [first, last] = [Math.max(1, Math.ceil(low / spacing)), Math.min(length / 2 - 1, Math.floor(high / spacing))];
  if (last < first) {
    throw new InputError("band", `${brief(low)} to ${brief(high)} Hz`, `one that holds a frequency of ${name}: a multiple of ${brief(spacing)} Hz below ${brief(sampleRate / 2)} Hz`);
  }
  if (high > sampleRate / 2) {
    warnings.push({ code: "time-aliasing", message: `The band reaches ${brief(high, 3)} Hz, but the traces hold only ${brief(sampleRate / 2)} Hz. The rest is left out, and may have folded back.` });
  }
  return [length, { first: first * spacing, spacing, count: last - first + 1 }];
}

function sampleSlab({ model, grid: { step, verticalStep } }: ImagePlan, [across, aside]: readonly Window[], top: number, slowness: Float64Array): Float64Array {
  for (let i = 0; i < across.length; i++) {
    for (let j = 0; j < aside.length; j++) {
      let sum = 0;
      for (let m = 0.5; m < SUBSAMPLES; m++) sum += 1 / model.soundSpeed(top + (m * verticalStep) / SUBSAMPLES, across.origin + i * step, aside.origin + j * step);
      slowness[i * aside.length + j] = sum / SUBSAMPLES;
    }
  }
  return slowness;
}

/** Migrates a shot, and adds it to the image. Returns the number of frequencies, and what is doubtful. */
export function migrateShot(plan: ImagePlan, shot: Shot, name: string, image: Float64Array, onLevel: (fraction: number) => void): { frequencies: number; warnings: Warning[] } {
  const { model, grid, depths, limits, method, coefficients } = plan;
  const { kept, cells, warnings } = studySpread(plan, shot, name);
  const [length, comb] = combOf(plan, shot, name, warnings);
  const places = [shot.source, ...kept.map((i) => shot.receivers[i])];
  const windows = [windowOf(plan.x, places.map(({ x }) => x), plan), model.y ? windowOf(plan.y, places.map(({ y = 0 }) => y), plan) : ONE_ROW] as const;
  const [across, aside] = windows;
  const size = across.length * aside.length;
  enforceMemory(limits, size * (48 * comb.count + 160) + 8 * image.length + 32 * length);
  enforce(limits, "work", size * comb.count * depths.length, "points times frequencies times steps");

  const taper = new Float64Array(size).map((_, k) => taperAt(across, Math.floor(k / aside.length), grid) * taperAt(aside, k % aside.length, grid));
  const extrapolator = new Extrapolator({ columns: across.length, rows: aside.length, ...grid }, comb, { method, coefficients, referenceSpeed: grid.referenceSpeed }, taper);
  const pairs = Array.from({ length: comb.count }, (): Pair => [complexArray(size), complexArray(size)]);
  const stage = { plan, windows, extrapolator, pairs };
  const [injectTrace, level, slowness] = [traceInjector(stage, shot, realFft(length)), new Float64Array(size), new Float64Array(size)];
  const sourceLevel = Math.max(0, Math.ceil(shot.source.depth / grid.verticalStep - 1e-9));
  for (let n = 0; n < depths.length; n++) {
    if (n > 0) extrapolator.advance(sampleSlab(plan, windows, depths[n - 1], slowness), pairs);
    if (n === sourceLevel) injectSource(stage, shot.source, depths[n] - shot.source.depth);
    // A receiver between two levels is shared by both, so that the errors of its two vertical shifts cancel.
    for (const trace of kept) {
      const distance = depths[n] - shot.receivers[trace].depth;
      const share = 1 - Math.abs(distance) / grid.verticalStep;
      if (share > 1e-9) injectTrace(trace, share * cells, distance);
    }
    imageLevel(pairs, comb, plan.condition, plan.stabiliser, level);
    for (let i = 0; i < across.count; i++) {
      for (let j = 0; j < aside.count; j++) image[((across.first + i) * plan.y.length + aside.first + j) * depths.length + n] += level[(across.before + i) * aside.length + aside.before + j];
    }
    onLevel((n + 1) / depths.length);
  }
  const angle = accurateAngle(extrapolatorRoot(extrapolator.contrast, { method, coefficients }));
  if (angle < 30 && method !== "fourier-finite-difference") {
    const reach = angle > 0 ? `is accurate only to ${brief(angle, 2)}° from the vertical` : "misplaces even level reflectors";
    warnings.push({ code: "lateral-contrast", message: `Where the reference speed is ${brief(extrapolator.contrast, 3)} of the model's, "${method}" ${reach}. Use "fourier-finite-difference".` });
  }
  return { frequencies: comb.count, warnings };
}
