import { median } from "../core/axis.js";
import { integer } from "../core/checks.js";
import type { ComplexArray } from "../core/complex.js";
import { type Field, lossOf } from "../field/result.js";
import { runScenario } from "../scenario/run.js";
import type { Scenario } from "../scenario/scenario.js";

/** A problem with an answer that owes nothing to the method under test. */
export interface Case {
  /** Its group and name, such as `"ocean/pekeris"`. */
  readonly id: string;
  /** Where the problem comes from. */
  readonly source: string;
  /** Where the answer comes from. */
  readonly oracle: string;
  /** What the error measures, with its unit. */
  readonly unit: string;
  /** The largest error that passes. */
  readonly limit: number;
  /** Solves the problem with this library, and returns the error. */
  measure(): number;
}

/** A case whose answer is a field, against which any solver can be tried. */
export interface FieldCase extends Case {
  /** The set-up. */
  readonly scenario: Scenario;
  /** The oracle's pressure at the scenario's receivers, by range and then depth or height. */
  reference(): ComplexArray;
  /** The error of your own solver's pressure at those receivers. */
  errorOf(pressure: ComplexArray): number;
}

/** A way to compare a pressure with its reference. */
export interface Measure {
  readonly unit: string;
  error(pressure: ComplexArray, reference: ComplexArray): number;
}

export const MEDIAN_LEVEL: Measure = {
  unit: "dB, median |ΔTL|",
  error: (a, b) => median(a.re.map((re, i) => Math.abs(lossOf(re, a.im[i]) - lossOf(b.re[i], b.im[i])))),
};

/** The relative L2 distance of complex pressures, with a weight for the square of each. */
export function relativeDistance(weight: (index: number) => number = () => 1): Measure {
  return {
    unit: "relative L2",
    error(a, b) {
      let [difference, size] = [0, 0];
      for (let i = 0; i < b.re.length; i++) {
        difference += weight(i) * ((a.re[i] - b.re[i]) ** 2 + (a.im[i] - b.im[i]) ** 2);
        size += weight(i) * (b.re[i] ** 2 + b.im[i] ** 2);
      }
      return Math.sqrt(difference / size);
    },
  };
}

export const pressureOf = ({ re, im }: Field): ComplexArray => ({ re: re.data, im: im.data });

/** Completes a case that is solved by running its scenario. */
export function fieldCase(about: Omit<FieldCase, "unit" | "measure" | "errorOf">, { unit, error }: Measure = MEDIAN_LEVEL): FieldCase {
  const errorOf = (pressure: ComplexArray): number => {
    const reference = about.reference();
    for (const part of ["re", "im"] as const) integer(`pressure.${part}.length`, pressure[part]?.length, reference.re.length, reference.re.length);
    return error(pressure, reference);
  };
  return { ...about, unit, errorOf, measure: () => errorOf(pressureOf(runScenario(about.scenario).field!)) };
}
