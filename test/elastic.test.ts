import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NumericalError, ocean, pressureField } from "wavemarch";
import { transparent } from "wavemarch/boundaries";
import { historicalCoupledMarch, potentialModes, splitStepPade } from "wavemarch/propagators";
import { ramScenario, readRamDeck, runAsRam } from "wavemarch/ram";
import { runScenario } from "wavemarch/scenario";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { distance, expectRefusal, medianDifference, sand, testCases, warningCodes } from "./support/index.js";

testCases("elastic/");

const rock = { soundSpeed: 3400, shearSpeed: 1800, density: 2200, attenuation: 0.1, shearAttenuation: 0.2 };
const seaOver = (seabed, depth = 100) => ocean({ depth, soundSpeed: 1500, seabed });
const call = { frequency: 50, source: { depth: 70 }, receivers: { ranges: { from: 500, to: 4000, step: 20 }, depths: [30, 85] } };

test.each(Object.entries({
  "a fluid over rock": [{ ...sand, thickness: 20 }, rock],
  "a soft solid over rock": [{ ...sand, thickness: 20, shearSpeed: 400, shearAttenuation: 1 }, rock],
  "a thin soft layer": [{ ...sand, thickness: 2, shearSpeed: 250, shearAttenuation: 1 }, rock],
  "rock over a fluid": [{ ...rock, thickness: 5 }, sand],
  "very slow shear": { ...sand, shearSpeed: 80, shearAttenuation: 1 },
  "lossless rock": { ...rock, attenuation: 0, shearAttenuation: 0 },
}))("%s agrees with wavenumber integration", (_, seabed) => {
  const [ours, exact] = [undefined, wavenumberIntegration()].map((method) => pressureField(seaOver(seabed), { ...call, method }));
  expect(medianDifference(ours, exact)).toBeLessThan(0.1);
});

test("a gradient of shear agrees with wavenumber integration", () => {
  const sea = seaOver([{ ...sand, thickness: 30, shearSpeed: [100, 500], shearAttenuation: 1 }, rock]);
  const short = { ...call, frequency: 25, receivers: { ...call.receivers, ranges: { from: 500, to: 2000, step: 20 } } };
  expect(medianDifference(pressureField(sea, short), pressureField(sea, { ...short, method: wavenumberIntegration() }))).toBeLessThan(0.1);
});

test("the step is of fifth order", () => {
  const receivers = { ranges: [4000, 6000], depths: [30, 85] };
  const run = (rangeStep) => pressureField(seaOver({ ...sand, shearSpeed: 600 }), { ...call, receivers, estimateError: false, grid: { rangeStep, referenceSpeed: 1650 } });
  expect(Math.log2(distance(run(40), run(20)) / distance(run(20), run(10)))).toBeCloseTo(5, 0);
});

test("a slope gets a warning, and so does shear that is left out", () => {
  expect(warningCodes(pressureField(seaOver(rock, [[0, 100], [4000, 110]]), { ...call, frequency: 20, estimateError: false }))).toContain("elastic-range-dependence");
  expect(warningCodes(pressureField(seaOver(rock), { ...call, method: splitStepPade({ shear: false }), estimateError: false }))).toContain("shear-ignored");
});

test("what the elastic equation cannot do is refused, with the way round", () => {
  expectRefusal(() => pressureField(seaOver(rock), { ...call, boundary: transparent() }), /boundary.far.*shear: false/);
  expectRefusal(() => pressureField(seaOver(rock), { ...call, source: { depth: 120 } }), /source.*in a solid/);
  expectRefusal(() => pressureField(seaOver({ ...rock, shearSpeed: 3500 }), call), /shearSpeed/);
});

test("a RAMS deck gives the field of its seabed without the absorber", () => {
  const deck = readRamDeck(readFileSync("examples/rams.in"), { dialect: "rams" });
  const exact = pressureField(seaOver(rock), { frequency: 50, source: { depth: 90 }, receivers: { ranges: { from: 10, to: 3000, step: 10 }, depths: [80] }, method: wavenumberIntegration() });
  expect(medianDifference(runScenario(ramScenario(deck)).field, exact)).toBeLessThan(0.1);
  expectRefusal(() => runAsRam(deck), /no shear/);
});

test("the historical coupled scheme follows its mode for a metre, and then grows without bound on any step", () => {
  const guide = { frequency: 68.03, depth: 100, soundSpeed: 1500, compressionalSpeed: 1725, shearSpeed: 1530, densityRatio: 1.97 };
  const [mode] = potentialModes(guide);
  const errorAt = (range, step) => {
    const { re, im } = historicalCoupledMarch(guide, { cells: 100, range, steps: range / step }, mode);
    return Math.abs(Math.hypot(re[100], im[100]) - Math.abs(mode.water(100)));
  };
  expect(errorAt(1, 0.1)).toBeLessThan(0.005);
  for (const step of [0.1, 0.02]) expect(Math.log(errorAt(200, step) / errorAt(100, step)) / 100).toBeGreaterThan(0.1);
  expect(() => errorAt(2000, 1)).toThrow(NumericalError);
  expect(() => errorAt(2000, 1)).toThrow(/Shang and Lee is unstable/);
});
