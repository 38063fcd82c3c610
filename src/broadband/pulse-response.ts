import { complexArray, copyInto, subarray } from "../core/complex.js";
import type { Environment, Vertical } from "../core/medium.js";
import { PulsePlan, type PulseResponseOptions } from "./plan.js";
import type { PulseResponse } from "./synthesis.js";
import { type TransferFunction, transferFunction, transferOf } from "./transfer.js";

const MOST_DOUBLINGS = 3;

/** The fields at these frequencies, from two sets that between them hold all. */
function merged(frequencies: Float64Array, earlier: TransferFunction, later: TransferFunction): TransferFunction {
  const size = later.ranges.length * later.z.length;
  const fields = new Map([earlier, later].flatMap((set) => Array.from(set.frequencies, (f, n) => [f, subarray(set, n * size, (n + 1) * size)] as const)));
  const values = complexArray(frequencies.length * size);
  frequencies.forEach((f, n) => copyInto(values, fields.get(f)!, n * size));
  const errors = [earlier, later].flatMap(({ report }) => report.estimatedError ?? []);
  const warnings = new Map([...earlier.report.warnings, ...later.report.warnings].map((warning) => [warning.code, warning]));
  const report = { ...later.report, grid: { frequencies: frequencies.length }, estimatedError: errors.length > 0 ? Math.max(...errors) : undefined };
  return transferOf({ ...later, ...values, frequencies, report: { ...report, warnings: [...warnings.values()] } });
}

/**
 * The waveforms of a pulse, by Fourier synthesis over any method. The window is chosen from the arrivals, and doubled
 * if energy still wraps round.
 *
 * @example
 * ```ts
 * const response = pulseResponse(sea, {
 *   pulse: ricker({ frequency: 50 }),
 *   source: { depth: 36 },
 *   receivers: { ranges: [5000], depths: [46] },
 * });
 * response.trace(0, 0).samples; // Pa, at response.times
 * ```
 */
export function pulseResponse<V extends Vertical>(environment: Environment<V>, options: PulseResponseOptions<NoInfer<V>>): PulseResponse {
  const plan = new PulsePlan(environment, options);
  let all: TransferFunction | undefined;
  for (let pass = 1; ; pass++) {
    const frequencies = plan.frequencies();
    const known = new Set(all?.frequencies);
    const onProgress = options.onProgress && (({ fraction }: { fraction: number }) => options.onProgress?.({ pass, fraction }));
    const fresh = transferFunction(environment, { ...plan.fieldOptions, onProgress, frequencies: frequencies.filter((f) => !known.has(f)) });
    all = all ? merged(frequencies, all, fresh) : fresh;
    const { response, wraps } = plan.finish(all);
    if (!wraps || options.window !== undefined || pass > MOST_DOUBLINGS) return response;
    plan.widen(options.start === undefined);
  }
}
