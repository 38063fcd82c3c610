import { expect, test } from "vitest";
import { NumericalError, ocean, pressureField } from "wavemarch";
import { halfSpace, halfSpaceKernel, pmlReflection, pmlThickness, reflectionLaw, roughSurface, transparent } from "wavemarch/boundaries";
import { complexArray, seededRandom } from "wavemarch/numerics";
import { crankNicolson, iterativeParabolic, splitStepPade } from "wavemarch/propagators";
import { userStarter } from "wavemarch/starters";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { BOUNDARIES, isValid, PROPAGATORS, solve } from "../benchmarks/pairs.js";
import { RunningConvolution } from "../dist/boundaries/convolution.js";
import { distance, expectRefusal, medianDifference, sand, testCases, warningCodes } from "./support/index.js";

testCases("boundaries/");

test("every valid pair of propagator and boundary agrees with wavenumber integration, and the rest are refused", () => {
  const exact = solve(wavenumberIntegration());
  for (const [propagator, method] of Object.entries(PROPAGATORS)) {
    for (const [name, boundary] of Object.entries(BOUNDARIES)) {
      if (!isValid(propagator, name)) expectRefusal(() => solve(method, boundary), /^boundary.far: found .* expected /);
      // The hierarchy starts from a Gaussian, which only resembles the point source.
      else expect(medianDifference(solve(method, boundary), exact), `${propagator} with ${name}`).toBeLessThan(propagator === "iterative" ? 0.3 : 0.1);
    }
  }
});

const call = { frequency: 50, source: { depth: 40 }, receivers: { ranges: { from: 500, to: 2000, step: 100 }, depths: [30, 70] } };
const level = ocean({ depth: 100, soundSpeed: 1500, seabed: sand });

test("the blocked convolution equals the direct sum", () => {
  const random = seededRandom(1);
  const filled = () => ({ re: new Float64Array(301).map(random), im: new Float64Array(301).map(random) });
  const [kernel, input, next] = [filled(), filled(), complexArray(1)];
  const convolution = new RunningConvolution([[kernel]]);
  for (let n = 1; n <= 300; n++) {
    convolution.push({ re: input.re.subarray(n - 1), im: input.im.subarray(n - 1) }, next);
    let direct = 0;
    for (let lag = 1; lag <= n; lag++) direct += kernel.re[lag] * input.im[n - lag] + kernel.im[lag] * input.re[n - lag];
    expect(next.im[0]).toBeCloseTo(direct, 10);
  }
});

test("under a slope, with energy conserved, the transparent boundary does not depend on where it is", () => {
  const slope = ocean({ depth: [[0, 100], [2000, 60]], soundSpeed: 1500, seabed: sand });
  const run = (extent) => pressureField(slope, { ...call, boundary: transparent(), estimateError: false, grid: { extent, verticalStep: 2, rangeStep: 10, terms: 4, angle: 50, referenceSpeed: 1500 } });
  expect(distance(run(150), run(600))).toBeLessThan(1e-9);
});

test("the field is reciprocal between a rough surface and a half-space", () => {
  const random = seededRandom(2);
  const boundary = { near: roughSurface({ rmsHeight: 2 }), far: halfSpace() };
  const grid = { verticalStep: 2, rangeStep: 20, terms: 6, angle: 50, referenceSpeed: 1500, extent: 140 };
  const run = (source, receiver) => pressureField(level, { ...call, source: { depth: source }, receivers: { ...call.receivers, depths: [receiver] }, boundary, grid, estimateError: false });
  for (let trial = 0; trial < 4; trial++) {
    const [a, b] = [30 + 70 * random(), 30 + 70 * random()];
    expect(distance(run(a, b), run(b, a))).toBeLessThan(1e-6);
  }
});

test("order 0 of the hierarchy is Tappert's equation with a transparent end", () => {
  const settings = { starter: userStarter((z) => Math.exp(-(((z - 50) / 15) ** 2))), boundary: transparent(), estimateError: false };
  const run = (method) => pressureField(level, { ...call, ...settings, method, grid: { verticalStep: 2, rangeStep: 5, referenceSpeed: 1500 } });
  expect(distance(run(iterativeParabolic({ order: 0 })), run(crankNicolson({ equation: "tappert" })))).toBeLessThan(1e-3);
});

test("a boundary that does not suit the medium is refused before the march", () => {
  const changing = ocean({ depth: 100, soundSpeed: 1500, seabed: { ranges: [0, 2000], profiles: [sand, { ...sand, soundSpeed: 1800 }] } });
  expectRefusal(() => pressureField(changing, { ...call, boundary: transparent() }), /boundary.far.*medium has changed.*pml/);
  expectRefusal(() => pressureField(level, { ...call, boundary: roughSurface({ rmsHeight: 1 }) }), /near: roughSurface/);
  expectRefusal(() => pressureField(level, { ...call, boundary: reflectionLaw(() => 1.1) }), /modulus of 1.1/);
});

test("a law that gives energy at complex angles stops the march with its name", () => {
  const boundary = reflectionLaw(({ verticalWavenumber }) => (verticalWavenumber.im === 0 ? 0.5 : 30));
  const run = () => pressureField(level, { ...call, boundary, method: splitStepPade(), receivers: { ranges: [5000, 20000], depths: [50] } });
  expect(run).toThrow(NumericalError);
  expect(run).toThrow(/reflection-law.*more energy/);
});

test("a spread source on a non-local boundary gets a warning", () => {
  const field = pressureField(level, { ...call, source: { depth: 5 }, method: crankNicolson(), boundary: { near: roughSurface({ rmsHeight: 1 }) }, estimateError: false });
  expect(warningCodes(field)).toContain("source-at-boundary");
});

test("the exact kernel of a lossy half-space is refused where it has grown", () => {
  const kernel = halfSpaceKernel({ kernel: "exact", referenceWavenumber: 1.047, refraction: { re: 0.943, im: 0.00864 } });
  expectRefusal(() => kernel(10000), /grown by e\^90/);
});

test("a layer sized by the rule reflects what was asked, of travelling and of evanescent waves", () => {
  const stretch = (share) => ({ re: 3 * share ** 2, im: 6 * share ** 2 });
  // ∫σ = 2 and ∫(1 + γ) = 2 for each metre.
  for (const wave of [0.05, { re: 0, im: 0.05 }]) {
    const thickness = pmlThickness(stretch, wave, 1e-4);
    const { re, im } = pmlReflection({ thickness, stretch }, wave);
    expect(thickness).toBeCloseTo(Math.log(1e4) / 0.2, 8);
    expect(Math.hypot(re, im)).toBeCloseTo(1e-4, 12);
  }
});
