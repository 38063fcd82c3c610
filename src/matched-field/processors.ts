import { finite, integer, oneOf, positive, record, refuse } from "../core/checks.js";
import { type ComplexArray, complexArray } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { type Matrix, matrix } from "../core/matrix.js";
import type { Replicas } from "./replicas.js";

/** What an array heard at one frequency, with the replicas of that frequency. */
export interface Observation {
  /** The replicas. */
  readonly replicas: Replicas;
  /** One or more snapshots of the pressure at each phone, with the time factor exp(−iωt): conjugate a forward FFT's output. */
  readonly snapshots: readonly ComplexArray[];
}

/** The settings of {@link ambiguitySurface}. */
export interface ProcessorOptions {
  /** By default `"bartlett"`. `"minimum-variance"` has lower sidelobes, and less patience with a wrong environment. */
  readonly processor?: "bartlett" | "minimum-variance";
  /** What minimum variance adds to the diagonal of the covariance, as a share of its mean diagonal; by default 0.01. */
  readonly loading?: number;
}

/** How well each trial source explains the data, from 0 to 1. */
export interface AmbiguitySurface {
  /** Ranges of the trial sources, m. */
  readonly ranges: Float64Array;
  /** Their depths or heights, m. */
  readonly z: Float64Array;
  /** The processor's output, by range and then z. */
  readonly power: Matrix;
  /** The best of them. */
  readonly peak: Readonly<Record<"range" | "z" | "power", number>>;
}

/** aᴴb over `count` values from the given offsets, as [re, im]. */
function inner(a: ComplexArray, from: number, b: ComplexArray, at: number, count: number): [number, number] {
  let [re, im] = [0, 0];
  for (let k = 0; k < count; k++) {
    re += a.re[from + k] * b.re[at + k] + a.im[from + k] * b.im[at + k];
    im += a.re[from + k] * b.im[at + k] - a.im[from + k] * b.re[at + k];
  }
  return [re, im];
}

/** A processor's output for the replica at an offset, whose squared norm is given. */
type Processor = (at: number, norm: number) => number;

/** wᴴRw/wᴴw, with R the covariance of the snapshots scaled to unit trace. */
function bartlett({ replicas, snapshots }: Observation, trace: number): Processor {
  return (at, norm) => snapshots.reduce((sum, data) => sum + Math.hypot(...inner(data, 0, replicas, at, replicas.phones)) ** 2, 0) / (trace * norm);
}

/** Capon's (1969) wᴴw/wᴴR⁻¹w, from the Cholesky factor of the loaded covariance, R = LLᴴ. */
function minimumVariance({ replicas, snapshots }: Observation, trace: number, loading: number): Processor {
  const n = replicas.phones;
  const factor = complexArray(n * n); // The conjugate of L, so that `inner` multiplies by L itself.
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const [knownRe, knownIm] = inner(factor, j * n, factor, i * n, j);
      let [re, im] = [(i === j ? loading / n : 0) - knownRe, -knownIm];
      for (const data of snapshots) {
        const [productRe, productIm] = inner(data, i, data, j, 1);
        [re, im] = [re + productRe / trace, im + productIm / trace];
      }
      factor.re[i * n + j] = i === j ? Math.sqrt(re) : re / factor.re[j * n + j];
      factor.im[i * n + j] = i === j ? 0 : im / factor.re[j * n + j];
    }
  }
  const solved = complexArray(n);
  return (at, norm) => {
    for (let i = 0; i < n; i++) {
      const [re, im] = inner(factor, i * n, solved, 0, i);
      solved.re[i] = (replicas.re[at + i] - re) / factor.re[i * n + i];
      solved.im[i] = (replicas.im[at + i] - im) / factor.re[i * n + i];
    }
    return norm / ((1 + loading / n) * inner(solved, 0, solved, 0, n)[0]);
  };
}

/** Checks an observation, and returns the trace of its covariance. */
function traceOf(field: string, observation: Observation, first: Replicas): number {
  const { replicas, snapshots } = record(field, observation, ["replicas", "snapshots"]);
  if (!replicas?.phones) refuse(`${field}.replicas`, replicas, "the result of replicas()");
  if (String([replicas.ranges, replicas.z]) !== String([first.ranges, first.z])) throw new InputError(`${field}.replicas`, "another search than the first's", "the same");
  if (!Array.isArray(snapshots)) refuse(`${field}.snapshots`, snapshots, "a list of { re, im }");
  const trace = snapshots.reduce((sum: number, data: ComplexArray, i: number) => {
    for (const part of ["re", "im"] as const) integer(`${field}.snapshots[${i}].${part}.length`, data?.[part]?.length, replicas.phones, replicas.phones);
    return sum + finite(`${field}.snapshots[${i}]`, inner(data, 0, data, 0, replicas.phones)[0]);
  }, 0);
  return positive(`${field}.snapshots: their energy`, trace);
}

/**
 * Matches data against replicas, at one frequency or several. Frequencies are averaged incoherently: arithmetically for
 * Bartlett, and geometrically for minimum variance.
 *
 * @example
 * ```ts
 * const search = { ranges: { from: 1000, to: 5000, step: 50 }, depths: { from: 5, to: 95, step: 5 } };
 * const trial = replicas(sea, { frequency: 100, array: [{ depth: 20 }, { depth: 50 }, { depth: 80 }], search });
 * const { peak } = ambiguitySurface([{ replicas: trial, snapshots: [measured] }]);
 * ```
 */
export function ambiguitySurface(observations: readonly Observation[], options: ProcessorOptions = {}): AmbiguitySurface {
  const { processor = "bartlett", loading = 0.01 } = record("options", options, ["processor", "loading"]);
  const isBartlett = oneOf("processor", processor, ["bartlett", "minimum-variance"]) === "bartlett";
  if (positive("loading", loading) < 1e-12) refuse("loading", loading, "at least 1e-12");
  if (!Array.isArray(observations) || observations.length === 0) refuse("observations", observations, "a list of { replicas, snapshots }");
  const traces = observations.map((each, i) => traceOf(`observations[${i}]`, each, observations[0]?.replicas));
  const { ranges, z } = observations[0].replicas as Replicas;
  const power = new Float64Array(ranges.length * z.length).fill(isBartlett ? 0 : 1);
  observations.forEach((observation: Observation, i) => {
    const { replicas } = observation;
    const match = isBartlett ? bartlett(observation, traces[i]) : minimumVariance(observation, traces[i], loading);
    for (let cell = 0, at = 0; cell < power.length; cell++, at += replicas.phones) {
      const [norm] = inner(replicas, at, replicas, at, replicas.phones);
      const value = norm > 0 ? match(at, norm) : 0;
      power[cell] = isBartlett ? power[cell] + value / observations.length : power[cell] * value ** (1 / observations.length);
    }
  });
  const best = power.reduce((found, value, cell) => (value > power[found] ? cell : found), 0);
  return { ranges, z, power: matrix(power, ranges.length, z.length), peak: { range: ranges[Math.floor(best / z.length)], z: z[best % z.length], power: power[best] } };
}
