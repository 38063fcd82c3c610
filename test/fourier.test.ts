import fc from "fast-check";
import { expect, test } from "vitest";
import { ensembleMean, NumericalError, ocean, particleVelocity, pressureField, transmissionLoss } from "wavemarch";
import { impedance, pml } from "wavemarch/boundaries";
import { ndarrayFft } from "wavemarch/ndarray";
import { roughness, windWaves } from "wavemarch/profiles";
import { equivalentFluid, spectralPade, splitStepFourier, splitStepPade, splitStepWavelet } from "wavemarch/propagators";
import { runScenario } from "wavemarch/scenario";
import { complexSourceStarter, lineArrayStarter, wideAngleStarter } from "wavemarch/starters";
import { freeStep } from "../dist/propagators/fourier/operators.js";
import { waveletStep } from "../dist/propagators/wavelet/matrix.js";
import { distance, expectRefusal, medianDifference, openWater, sand, testCases, warningCodes } from "./support/index.js";

testCases("fourier/");
testCases("spectral-pade/");
testCases("wavelet/");

const water = { soundSpeed: 1500, density: 1000 };
const shelf = ocean({ depth: 200, soundSpeed: 1500, seabed: sand });
const call = { frequency: 50, source: { depth: 40 }, receivers: { ranges: { from: 1000, to: 2000, step: 200 }, depths: [11, 50, 93] } };
const unit = (degrees) => Math.sin((degrees * Math.PI) / 180);

test.each([1, 2])("splitting of order %i converges at that order", (order) => {
  const sea = ocean({ depth: 400, soundSpeed: (z) => 1500 + 10 * Math.cos((Math.PI * z) / 200), seabed: "pressure-release" });
  const options = { ...call, source: { depth: 150 }, receivers: { ranges: 1600, depths: [90, 170, 250] }, starter: complexSourceStarter({ waist: 40 }) };
  const [a, b, c] = [40, 20, 10].map((rangeStep) => pressureField(sea, { ...options, method: splitStepFourier({ order }), grid: { rangeStep, verticalStep: 4 }, estimateError: false }));
  expect(Math.log2(distance(a, b) / distance(b, c))).toBeCloseTo(order, 0);
});

test.each([splitStepFourier(), splitStepWavelet(), spectralPade()])("$name agrees with Padé over an impedance that carries a surface wave", (method) => {
  const options = { ...call, source: { depth: 5 }, boundary: { near: impedance({ re: 6, im: 5 }) } };
  expect(distance(pressureField(openWater, { ...options, method }), pressureField(openWater, { ...options, tolerance: 0.01 }))).toBeLessThan(0.02);
});

test("unlike ends keep a mode near its cut-off", () => {
  const sea = ocean({ depth: 100, soundSpeed: 1500, seabed: "rigid" });
  expect(medianDifference(pressureField(sea, { ...call, method: splitStepFourier() }), pressureField(sea, { ...call, tolerance: 0.01 }))).toBeLessThan(0.1);
});

test("source and receiver may change places", () => {
  const sea = ocean({ depth: 300, soundSpeed: [1500, 1510], seabed: { soundSpeed: 1510, density: 1000 } });
  const grid = { verticalStep: 4, rangeStep: 25, extent: 300, angle: 30 };
  const between = (from, to) => pressureField(sea, { ...call, source: { depth: from }, receivers: { ranges: 3000, depths: to }, method: splitStepFourier(), grid, estimateError: false });
  const depth = fc.integer({ min: 20, max: 280 });
  fc.assert(fc.property(depth, depth, (a, b) => distance(between(a, b), between(b, a)) < 0.02), { seed: 2, numRuns: 8 });
});

test("the plain kernel and another back end give the same field", () => {
  const [ours, ...others] = [{}, { kernel: "plain" }, { backend: ndarrayFft }].map((options) => pressureField(openWater, { ...call, method: splitStepFourier(options) }));
  for (const other of others) expect(distance(other, ours)).toBeLessThan(1e-9);
});

const sinc = (x) => (x === 0 ? 1 : Math.sin(x) / x);
const k = (2 * Math.PI * 50) / 1500;
const patterns = [
  ["a steered line array", lineArrayStarter({ length: 90, steering: 8 }), (sine) => Math.abs(sinc(k * 45 * (sine - unit(8))))],
  ["a steered wide-angle beam", wideAngleStarter({ width: 30, taper: 20, steering: 10 }), (sine) => Math.cos((Math.PI / 40) * Math.max(0, Math.abs((Math.asin(sine) * 180) / Math.PI - 10) - 10)) ** 2],
  ["a complex source", complexSourceStarter({ waist: 25 }), (sine) => Math.exp(((k * 25) ** 2 / 2) * (Math.sqrt(1 - sine ** 2) - 1)) / (1 - sine ** 2) ** 0.25],
];

test.each(patterns)("%s has its pattern with Padé and with Fourier", (_, starter, gain) => {
  // The source lies so deep that no echo of the surface is carried.
  const [range, source, rises] = [12000, 30000, [-1000, 0, 1500, 3000]];
  const options = { frequency: 50, source: { depth: source }, receivers: { ranges: range, depths: rises.map((rise) => source + rise) }, starter };
  for (const method of [splitStepPade(), splitStepFourier()]) {
    const loss = transmissionLoss(pressureField(openWater, { ...options, method, grid: { angle: 45, verticalStep: 5, extent: 40000 }, estimateError: false }));
    rises.forEach((rise, j) => expect(10 ** (-loss.get(0, j) / 20) * Math.hypot(range, rise)).toBeCloseTo(gain(rise / Math.hypot(range, rise)), 1));
  }
});

test("Padé gives the particle velocity of a source and its image, at the surface too", () => {
  const { vertical } = particleVelocity(openWater, { ...call, receivers: { ranges: [1000], depths: [0] }, tolerance: 0.01 });
  const slant = Math.hypot(1000, 40);
  expect((Math.hypot(vertical.re.data[0], vertical.im.data[0]) * 1500 * 1000 * slant ** 2) / 80).toBeCloseTo(1, 2);
});

test("a rough surface weakens the mean reflection by Eckart's factor", () => {
  const [rmsHeight, range, depth] = [2.5, 600, 150];
  const options = { frequency: 100, source: { depth }, receivers: { ranges: range, depths: { from: 130, to: 170, step: 2 } }, grid: { verticalStep: 3, rangeStep: 10, angle: 45 }, estimateError: false };
  const surface = (seed) => ({ displacement: roughness({ rmsHeight, correlationLength: 150, exponent: 6, length: range, seed, shortest: 150 }) });
  const mean = ensembleMean((seed) => pressureField(openWater, { ...options, method: splitStepFourier({ surface: surface(seed) }) }), { realisations: 60 });
  const [coherent, incoherent, standardError] = [transmissionLoss(mean.coherent), transmissionLoss(mean.field), mean.standardError];
  coherent.data.forEach((loss, j) => {
    const [direct, reflected] = [Math.hypot(range, 2 * j - 20), Math.hypot(range, 280 + 2 * j)];
    const image = (direct / reflected) * Math.exp(-2 * ((2 * k * rmsHeight * (280 + 2 * j)) / reflected) ** 2);
    expect(Math.abs(direct * 10 ** (-loss / 20) - Math.sqrt(1 + image ** 2 - 2 * image * Math.cos(2 * k * (reflected - direct))))).toBeLessThan(0.15);
    expect(incoherent.data[j]).toBeLessThan(loss);
    expect(standardError.data[j]).toBeGreaterThan(0);
  });
  expect(windWaves(10).rmsHeight).toBeCloseTo(1.02, 2);
});

test("a jump of density, a hybrid that grows and shear are all reported", () => {
  const { report } = pressureField(shelf, { ...call, method: splitStepFourier({ mixing: "spline" }), estimateError: false });
  expect(report.warnings.find(({ code }) => code === "density-jump").message).toMatch(/factor of 1.5.*"pade"/);
  const hybrid = { ...call, frequency: 100, method: splitStepFourier({ density: "hybrid" }), grid: { verticalStep: 0.3, rangeStep: 1, extent: 400 }, estimateError: false };
  expect(warningCodes(pressureField(shelf, hybrid))).toEqual(expect.arrayContaining(["hybrid-may-grow", "energy-grew"]));

  const solid = { ...sand, shearSpeed: 300, shearAttenuation: 0.5 };
  const fixed = { ...call, method: splitStepFourier(), grid: { verticalStep: 2, rangeStep: 5, angle: 60 }, estimateError: false };
  const [elastic, fluid] = [solid, equivalentFluid(solid, 1500)].map((seabed) => pressureField(ocean({ depth: 200, soundSpeed: 1500, seabed }), fixed));
  expect(warningCodes(elastic)).toContain("equivalent-fluid");
  expect(distance(elastic, fluid)).toBeLessThan(1e-9);
});

test("a solve that does not converge is an error", () => {
  for (const solver of ["bicgstab", "gmres", "neumann"]) {
    const run = () => pressureField(shelf, { ...call, method: spectralPade({ solver, iterations: 1 }) });
    expect(run).toThrow(NumericalError);
    expect(run).toThrow(/did not converge/);
  }
});

test("the wavelet matrix does not grow with the grid", () => {
  const response = (squared) => freeStep("standard", 6, 10)({ re: 4 * Math.sin(Math.sqrt(squared.re) / 2) ** 2, im: 0 });
  const [small, large] = [1024, 2 ** 18].map((points) => waveletStep(points, 1, 3, response, { signal: 0, matrix: 1e-6 }).entries);
  expect(large).toBe(small);
});

test("bad options are named", () => {
  expectRefusal(() => splitStepFourier({ operator: "wide" }), /method.operator.*"wide-angle/);
  expectRefusal(() => splitStepWavelet({ levels: 0 }), /method.levels/);
  expectRefusal(() => wideAngleStarter({ steering: 30 }), /starter.steering/);
  expectRefusal(() => roughness({ rmsHeight: 1, correlationLength: 10, exponent: 2, length: 100, seed: 1 }), /roughness.exponent/);
  expectRefusal(() => pressureField(openWater, { ...call, method: splitStepFourier(), boundary: pml() }), /boundary.far: found "pml"/);
  expectRefusal(() => runScenario({ version: 1, ocean: { depth: 100, soundSpeed: 1500, seabed: water }, ...call, frequency: 5e8, method: "fourier" }), /limits/);
});
