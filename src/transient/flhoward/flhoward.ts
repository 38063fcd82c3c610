import { distinctRising } from "../../core/axis.js";
import { integer, oneOf, record } from "../../core/checks.js";
import { resolveLimits } from "../../core/limits.js";
import { monitor } from "../../field/options.js";
import { RUN_KEYS, Warnings } from "../run.js";
import { checkEnds, type Waveforms, waveformsOf } from "../waveforms.js";
import { type Fluid, FLUID_KEYS } from "./fluid.js";
import { March } from "./march.js";
import { type FlhowardGrid, type FlhowardOptions, planMarch, TAIL } from "./plan.js";

/**
 * A weak shock in a moving, varying fluid, in one, two or three dimensions, by the one-way method FLHOWARD (Luquet et al. 2019).
 *
 * @example
 * ```ts
 * const boom = flhoward({ soundSpeed: [[0, 340], [1000, 336]] }, {
 *   pulse: nWave({ amplitude: 100, duration: 0.2 }),
 *   domain: { height: { from: 0, to: 1200, sides: ["rigid", "absorbing"] } },
 *   receivers: { ranges: [2000], heights: [0, 250] },
 * });
 * waveformFigures(boom.trace(0, 1)).peak; // Pa
 * ```
 */
export function flhoward(fluid: Fluid, options: FlhowardOptions): Waveforms<Required<FlhowardGrid>> {
  const { operator = "simplified", order = 2 } = record("options", options, ["pulse", "source", "domain", "receivers", "operator", "order", "grid", ...RUN_KEYS]);
  const isFull = oneOf("operator", operator, ["simplified", "full"]) === "full";
  const isStrang = integer("order", order, 1, 2) === 2;
  const [progress, warnings] = [monitor(options), new Warnings()];
  const plan = planMarch(record("fluid", fluid, FLUID_KEYS), options, resolveLimits(options.limits), warnings);
  const { grid, ranges, heights, offsets, plane: { y, z, points } } = plan;
  const { samples, start, duration, rangeStep } = grid;
  const columns = Array.from(heights, (height) => z.reader("receivers.heights", height));
  const readers = Array.from(offsets, (offset) => y.reader("receivers.offsets", offset)).flatMap((rows) =>
    columns.map((terms) => rows.flatMap(([row, share]) => terms.map(([column, weight]) => [row * z.positions.length + column, share * weight] as const))));

  const march = new March(fluid, plan, isFull, warnings);
  const pressure = new Float64Array(ranges.length * readers.length * samples);
  const stops = distinctRising(ranges);
  let [from, steps] = [0, 0];
  for (const stop of stops) {
    const count = Math.ceil(((stop - from) / rangeStep) * (1 - 1e-9));
    const distance = (stop - from) / count;
    for (let step = 0; step < count; step++, steps++) {
      const range = from + step * distance;
      march.step(range, distance, isStrang);
      progress({ pass: 1, fraction: (step + 1 < count ? range + distance : stop) / stops[stops.length - 1] });
    }
    if (count > 0) march.steepen(stop);
    ranges.forEach((range, i) => range === stop && readers.forEach((terms, j) => {
      const at = (i * readers.length + j) * samples;
      march.spectra.read(terms, pressure.subarray(at, at + samples));
    }));
    from = stop;
  }
  const times = new Float64Array(samples).map((_, j) => start + (j * duration) / samples);
  const report = { method: "flhoward", grid, size: { points: points * samples, steps }, warnings: warnings.list };
  const result = waveformsOf({ ranges, heights, offsets, times, reductionSpeed: grid.referenceSpeed, pressure, report });
  if (!plan.pulse.periodic) checkEnds(result, 1 - TAIL, "grid.duration", warnings);
  return result;
}
