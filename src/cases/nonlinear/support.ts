import { type Complex, complex } from "../../core/complex.js";
import type { Case } from "../case.js";

/** Makes the cases of one paper. */
export const casesOf = (paper: string) => (name: string, source: string, oracle: string, unit: string, limit: number, measure: () => number): Case =>
  ({ id: `nonlinear/${name}`, source: `${paper}: ${source}`, oracle, unit, limit, measure });

/** The relative L2 distance of real values from their reference. */
export function realDistance(values: ArrayLike<number>, reference: ArrayLike<number>): number {
  let [difference, size] = [0, 0];
  for (let i = 0; i < reference.length; i++) {
    difference += (values[i] - reference[i]) ** 2;
    size += reference[i] ** 2;
  }
  return Math.sqrt(difference / size);
}

/** The amplitude A of harmonic n in one period of samples, as in Re(A·exp(−inωt)). */
export function harmonicOf(samples: Float64Array, harmonic = 1): Complex {
  const part = (wave: (phase: number) => number): number =>
    (2 * samples.reduce((sum, value, i) => sum + value * wave((2 * Math.PI * harmonic * i) / samples.length), 0)) / samples.length;
  return complex(part(Math.cos), part(Math.sin));
}

export const largest = (values: ArrayLike<number>): number => Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Computes a value once, for the cases that share it. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
