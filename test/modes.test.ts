import { expect, test } from "vitest";
import { defaultLimits, normalModes, ocean, pressureField, transmissionLoss, underIce } from "wavemarch";
import { modeStarter, modeSum } from "wavemarch/modes";
import { constant } from "wavemarch/profiles";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { ModeSet } from "../dist/modes/mode-set.js";
import { distance, expectRefusal, medianDifference, sand, testCases, warningCodes } from "./support/index.js";
import { independentCount, layeredGuide, orthogonalityError, seaOf } from "./support/layered.js";

testCases("modes/");

const pekeris = ocean({ depth: 100, soundSpeed: 1500, seabed: sand });
const rock = { soundSpeed: 3400, shearSpeed: 1800, density: 2200, attenuation: 0.1, shearAttenuation: 0.2 };
const chalk = { thickness: 30, soundSpeed: [2200, 2600], shearSpeed: [700, 1000], density: 2000, attenuation: 0.1, shearAttenuation: 0.3 };
const ice = { thickness: 3, soundSpeed: 3500, shearSpeed: 1800, density: 900, attenuation: 0.3, shearAttenuation: 1 };
const mud = { thickness: 15, soundSpeed: [1470, 1560], density: [1400, 1700], attenuation: 0.2 };
const seas = {
  "fluid layers": ocean({ depth: 100, soundSpeed: [1520, 1490], seabed: [mud, sand] }),
  "an elastic basement": ocean({ depth: 100, soundSpeed: [1520, 1490], seabed: [mud, rock] }),
  "a graded solid": ocean({ depth: 100, soundSpeed: 1500, seabed: [chalk, rock] }),
  "a solid between fluids": ocean({ depth: 100, soundSpeed: 1500, seabed: [{ ...rock, thickness: 4 }, { ...sand, thickness: 20 }, { ...sand, soundSpeed: 2200 }] }),
  "ice": underIce(ocean({ depth: 100, soundSpeed: 1500, seabed: { ...sand, soundSpeed: 2000 } }), ice),
};

test("200 random guides have the independent count, and orthonormal shapes", () => {
  const errors = Array.from({ length: 200 }, (_, seed) => {
    const guide = layeredGuide(seed);
    const result = normalModes(ocean(seaOf(guide)), { frequency: guide.frequency });
    expect([seed, result.modes.length]).toEqual([seed, independentCount(guide)]);
    return orthogonalityError(guide, result);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-8);
});

test.each(Object.keys(seas))("group speed is dω/dk with %s", (name) => {
  const [lower, modes, upper] = [-1e-5, 0, 1e-5].map((share) => normalModes(seas[name], { frequency: 50 * (1 + share) }).modes);
  expect(modes.length).toBeGreaterThan(2);
  modes.forEach(({ groupSpeed }, m) => expect(Math.abs((groupSpeed * (upper[m].wavenumber.re - lower[m].wavenumber.re)) / (2e-3 * Math.PI) - 1)).toBeLessThan(1e-5));
});

test.each(Object.keys(seas))("far out, modes give the integral over wavenumber with %s, in the solids too", (name) => {
  const options = { frequency: 50, source: { depth: 90 }, receivers: { ranges: { from: 3000, to: 5000, step: 100 }, depths: [1, 40, 102, 120, 135] } };
  const exact = pressureField(seas[name], { ...options, method: wavenumberIntegration() });
  expect(distance(pressureField(seas[name], { ...options, method: modeSum({ leaky: true }) }), exact)).toBeLessThan(0.01);
});

test("the error of a graded solid is within its estimate, and falls with the aim", () => {
  const [coarse, fine, finest] = [1e-7, 1e-9, 1e-13].map((accuracy) => normalModes(seas["a graded solid"], { frequency: 50, accuracy }).modes[0]);
  const errorOf = ({ wavenumber }) => Math.abs(wavenumber.re - finest.wavenumber.re);
  expect(errorOf(coarse)).toBeLessThan(coarse.estimatedError);
  expect(errorOf(fine)).toBeLessThan(errorOf(coarse) / 10);
});

test.each([1e-11, 1e-6])("the SIMD chain of cells equals its plain twin, at an accuracy of %s", (accuracy) => {
  const sea = ocean({ depth: 300, soundSpeed: [[0, 1540], [40, 1500], [300, 1520]], attenuation: 0.01, seabed: [mud, { ...mud, thickness: 200, soundSpeed: [1600, 2400] }, sand] });
  const column = sea.waveguide({ frequency: 150 }).column(0);
  const [simd, plain] = ["simd", "plain"].map((kernel) => new ModeSet(column, { accuracy, kernel, limits: defaultLimits }));
  expect([simd.stack.chain !== undefined, plain.stack.chain, simd.count]).toEqual([true, undefined, plain.count]);
  const values = (set) => set.wavenumbers.flatMap(({ re, im }, m) => [1e4 * re, 1e4 * im, set.reader(120)(m).re, set.reader(310)(m).im, set.groupSpeed(m) / 1e4]);
  expect(values(simd)).toEqual(values(plain).map((value) => expect.closeTo(value, 7)));
});

test("a sum at evenly spaced ranges equals the sum at each range alone", () => {
  const call = (ranges) => pressureField(pekeris, { frequency: 100, source: { depth: 36 }, receivers: { ranges, depths: 46 }, method: modeSum() });
  const line = call({ from: 100, to: 90_000, step: 100 });
  for (const i of [0, 1, 2, 3, 20, 257, 258, 899]) expect(line.get(i, 0).re / call(line.ranges[i]).get(0, 0).re).toBeCloseTo(1, 8);
});

test("the slowest wave under thin ice is that of a bending plate", () => {
  const sea = underIce(ocean({ depth: 400, soundSpeed: 1500, seabed: sand }), { ...ice, thickness: 0.5, attenuation: 0, shearAttenuation: 0 });
  const [omega, k] = [2 * Math.PI * 10, normalModes(sea, { frequency: 10 }).modes[0].wavenumber.re];
  const stiffness = (900 * 1800 ** 2 * (1 - (1800 / 3500) ** 2) * 0.5 ** 3) / 3;
  expect((stiffness * k ** 4) / (omega ** 2 * (450 + 1000 / Math.sqrt(k * k - (omega / 1500) ** 2)))).toBeCloseTo(1, 1);
});

const air = (near, density, top) => ({
  vertical: "height",
  waveguide: ({ frequency }) => {
    const layers = [{ from: 0, to: top, material: { soundSpeed: constant(340), density, attenuation: constant(0) } }];
    return { column: () => ({ angularFrequency: 2 * Math.PI * frequency, layers, near, far: "rigid" }), stations: () => [], warnings: () => [] };
  },
});

test("a density that falls by nine orders gives the closed form, Lamb's wave included", () => {
  const { modes } = normalModes(air("rigid", (z) => 1.2 * Math.exp(-z / 7000), 150e3), { frequency: 0.5, phaseSpeeds: { to: 600 } });
  const k = Math.PI / 340;
  const exact = Array.from({ length: 999 }, (_, m) => Math.sqrt(k * k - (m ? ((m * Math.PI) / 150e3) ** 2 + 14000 ** -2 : 0))).filter((each) => each > Math.PI / 600);
  expect(modes.length).toBe(exact.length);
  expect(Math.max(...modes.map(({ wavenumber }, m) => Math.abs(wavenumber.re - exact[m])))).toBeLessThan(1e-12);
});

test("an impedance carries its surface wave, k₀√(1 − 1/Z²)", () => {
  const { modes } = normalModes(air({ impedance: { re: 0, im: 3 } }, constant(1.2), 100), { frequency: 100 });
  expect(modes[0].wavenumber.re).toBeCloseTo(((200 * Math.PI) / 340) * Math.sqrt(1 + 1 / 9), 12);
});

test("a mode exactly at cut-off does not stop the count", () => {
  expect(normalModes(ocean({ depth: 100, soundSpeed: 1500, seabed: "pressure-release" }), { frequency: 75 }).modes).toHaveLength(9);
});

const call = { frequency: 100, source: { depth: 36 }, receivers: { ranges: { from: 2000, to: 6000, step: 50 }, depths: [20, 46] } };

test("a guide with no mode gives none, and its field names the cut-off", () => {
  const sea = ocean({ depth: 100, soundSpeed: 1500, seabed: { ...sand, attenuation: 0 } });
  expect(normalModes(sea, { frequency: 5 }).modes).toEqual([]);
  const { report } = pressureField(sea, { ...call, frequency: 5, method: modeSum() });
  expect(report.warnings[0].message).toContain(`${(1500 / (400 * Math.sqrt(1 - (15 / 17) ** 2))).toFixed(3)} Hz`);
});

test("the continuous spectrum is warned of near the source only", () => {
  const codesAt = (ranges) => warningCodes(pressureField(pekeris, { ...call, receivers: { ranges, depths: [20, 46, 70] }, method: modeSum() }));
  expect([codesAt([100]), codesAt([20000])]).toEqual([["continuous-spectrum"], []]);
});

test("a line source is a row of point sources, and the incoherent sum is the mean intensity", () => {
  const at = (ranges, options) => pressureField(pekeris, { ...call, receivers: { ranges, depths: [46] }, method: modeSum(options) });
  const y = Array.from({ length: 3000 }, (_, i) => 4 * (i + 0.5));
  const row = at(y.map((each) => Math.hypot(1000, each)), {});
  expect(y.reduce((sum, each, i) => sum + 8 * Math.exp(-((each / 6000) ** 6)) * row.get(i, 0).re, 0)).toBeCloseTo(at([1000], { source: "line" }).get(0, 0).re, 4);
  const ranges = { from: 10000, to: 40000, step: 20 };
  const mean = (field) => transmissionLoss(field).data.reduce((sum, loss) => sum + 10 ** (-loss / 10), 0);
  expect(mean(at(ranges, { coherent: false })) / mean(at(ranges, {}))).toBeCloseTo(1, 1);
});

test("on a gentle slope, adiabatic and coupled modes meet the parabolic equation", () => {
  const [slope, shoal] = [180, 130].map((depth) => ocean({ depth: [[0, 200], [12000, depth]], soundSpeed: 1500, seabed: sand }));
  const options = { frequency: 25, source: { depth: 100 }, receivers: { ranges: { from: 4000, to: 12000, step: 100 }, depths: [30] } };
  const marched = pressureField(slope, { ...options, tolerance: 0.01 });
  const [adiabatic, coupled] = ["adiabatic", "one-way"].map((coupling) => pressureField(slope, { ...options, method: modeSum({ coupling }) }));
  expect(medianDifference(adiabatic, marched)).toBeLessThan(0.03);
  expect(medianDifference(coupled, marched)).toBeLessThan(0.03);
  // Past a cut-off, sound radiates that no sum of trapped modes holds.
  expect(warningCodes(pressureField(shoal, { ...options, method: modeSum() }))).toContain("mode-cut-off");
});

test("a march from the modes is their sum, and projection gives back one mode", () => {
  const [marched, summed] = [{ starter: modeStarter(), tolerance: 0.02 }, { method: modeSum() }].map((own) => pressureField(pekeris, { ...call, ...own }));
  expect(medianDifference(marched, summed)).toBeLessThan(0.05);
  expect(distance(marched, summed)).toBeLessThan(0.02);
  const { modes, project } = normalModes(pekeris, { frequency: 100 });
  project(modes[2].shape).forEach(({ re, im }, m) => expect(Math.hypot(re - (m === 2 ? 1 : 0), im)).toBeLessThan(1e-7));
});

test("bad input is refused by name", () => {
  expectRefusal(() => normalModes(pekeris, { frequency: 100, phaseSpeeds: { from: 1600, to: 1500 } }), /phaseSpeeds.to/);
  expectRefusal(() => normalModes(pekeris, { frequency: 1e9 }), /limits/);
  expectRefusal(() => pressureField(pekeris, { ...call, method: modeSum(), grid: { terms: 4 } }), /grid/);
  expectRefusal(() => pressureField(seas.ice, { ...call, source: { depth: 1 }, method: modeSum() }), /inside a solid/);
});
