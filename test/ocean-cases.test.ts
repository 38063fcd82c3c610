import { expect, test } from "vitest";
import { ocean, pressureField } from "wavemarch";
import { findFieldCase } from "wavemarch/cases";
import { runScenario } from "wavemarch/scenario";
import { randomGuide } from "../benchmarks/random-guides.js";
import { expectRefusal, medianDifference, testCases, warningCodes } from "./support/index.js";

testCases("ocean/");

test("the seamount's flanks bring a warning, and the wedge's slope none", () => {
  expect(warningCodes(runScenario(findFieldCase("ocean/seamount").scenario))).toContain("steep-slope");
  expect(warningCodes(runScenario(findFieldCase("ocean/asa-wedge").scenario))).not.toContain("steep-slope");
});

test("a case scores another solver's pressure", () => {
  const { reference, errorOf } = findFieldCase("ocean/pekeris");
  const { re, im } = reference();
  expect(errorOf({ re: re.map((x) => 2 * x), im: im.map((x) => 2 * x) })).toBeCloseTo(6.0206, 3);
  expectRefusal(() => errorOf({ re: re.subarray(1), im }), /pressure.re.length/);
  expectRefusal(() => findFieldCase("ocean/pekris"), /Did you mean "ocean\/pekeris"/);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("random guide %i is within the tolerance of a much finer run", (seed) => {
  const { sea, options } = randomGuide(seed);
  const fine = pressureField(ocean(sea), { ...options, tolerance: 0.005, estimateError: false });
  expect(medianDifference(pressureField(ocean(sea), options), fine)).toBeLessThan(0.1);
});
