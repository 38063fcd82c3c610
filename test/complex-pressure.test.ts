// Terms that change a phase, or only the order of convergence, which a median of levels does not see.
import { describe, expect, test } from "vitest";
import { atmosphere, ocean, pressureField } from "wavemarch";
import { impedancePlane } from "wavemarch/atmosphere";
import { halfSpace, impedance, pml, pmlReflection, rigid, stretchedPml, transparent } from "wavemarch/boundaries";
import { crankNicolson, iterativeParabolic, splitStepFourier, splitStepPade, splitStepWavelet, terrainFollowing } from "wavemarch/propagators";
import { lineArrayStarter, selfStarter, userStarter } from "wavemarch/starters";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { add, divide, multiply, ONE, scale, subtract } from "../dist/core/complex.js";
import { wavenumberAt } from "../dist/core/medium.js";
import { distance, distanceFrom, openWater, sand, wave } from "./support/index.js";

const k = (2 * Math.PI * 50) / 1500;
const call = { frequency: 50, source: { depth: 40 }, receivers: { ranges: { from: 1000, to: 2000, step: 250 }, depths: [30, 70] } };
const beamAt = (centre, width) => userStarter((z) => Math.exp(-(((z - centre) / width) ** 2)));
const rock = { soundSpeed: 3400, shearSpeed: 1800, density: 2200, attenuation: 0.1, shearAttenuation: 0.2 };

describe("a plane wave between rigid walls", () => {
  const walls = (soundSpeed = 1500, attenuation = 0) => ocean({ depth: 5, soundSpeed, attenuation, seabed: "rigid" });
  const between = { frequency: 50, source: { depth: 2 }, boundary: { near: rigid() }, estimateError: false };
  const plane = { ...between, starter: userStarter(() => 1) };

  test.each([splitStepPade(), splitStepFourier()])("has the Hankel function's phase near the source, and the water's loss, by $name", (method) => {
    // A loss of 0.5 dB in a wavelength of 30 m.
    const exact = (range) => wave(k, range, (Math.sqrt(range) * 10 ** (-range / 1200)), -1 / (8 * k * range));
    const field = pressureField(walls(1500, 0.5), { ...plane, method, receivers: { ranges: [30, 45], depths: 2 }, grid: { referenceSpeed: 1500, verticalStep: 0.5 } });
    expect(distanceFrom(exact, field)).toBeLessThan(0.005);
  });

  test("travels at A/C of the reference wavenumber in the equation (A + BX)/(C + DX)", () => {
    const method = crankNicolson({ equation: { a: 0.99, b: 0.75, c: 1, d: 0.25 } });
    const field = pressureField(walls(), { ...plane, method, receivers: { ranges: [500, 1000], depths: 2 }, grid: { referenceSpeed: 1500, rangeStep: 5 } });
    expect(distanceFrom((range) => wave(0.99 * k, range, Math.sqrt(range)), field)).toBeLessThan(0.005);
  });

  test("keeps its flux on a coarse grid as the sound speed rises", () => {
    const [range, grid] = [1000, { referenceSpeed: 1500, verticalStep: 5, rangeStep: 5, angle: 50 }];
    const sea = ocean({ depth: 40, soundSpeed: (_, r) => 1500 / (1 - r / 5000), seabed: "rigid" });
    const { re, im } = pressureField(sea, { ...plane, receivers: { ranges: range, depths: 2 }, grid });
    expect(Math.hypot(re.data[0], im.data[0]) * Math.sqrt(0.8 * range)).toBeCloseTo(1, 2);
  });

  test("keeps its flux as the hierarchy's carrier follows the sound speed, between steps too", () => {
    // k falls linearly, by a fifth in 1000 m.
    const speed = (range) => 1500 / (1 - range / 5000);
    const options = { ...plane, method: iterativeParabolic({ order: 0, carrierSpeed: speed }), receivers: { ranges: [503, 997], depths: 2 }, grid: { referenceSpeed: 1500, rangeStep: 5 } };
    const exact = (range) => wave(k * (1 - range / 1e4), range, Math.sqrt((range * speed(range)) / 1500));
    expect(distanceFrom(exact, pressureField(walls((_, range) => speed(range)), options))).toBeLessThan(0.005);
  });
});

test.each([["Padé", splitStepPade(), 0.01], ["the three-point grid", crankNicolson({ verticalScheme: "three-point" }), 0.02]])("%s gives the closed form under an impedance", (_, method, limit) => {
  const surface = { re: 3, im: 2 };
  const field = pressureField(openWater, { ...call, source: { depth: 150 }, receivers: { ranges: [600, 800], depths: [10, 30] }, method, boundary: { near: impedance(surface) } });
  expect(distanceFrom(impedancePlane({ frequency: 50, soundSpeed: 1500, sourceHeight: 150, ground: { impedance: surface } }), field)).toBeLessThan(limit);
});

test.each([["fluid", sand], ["solid", rock]])("receivers beside the surface and on both sides of a %s floor meet the wavenumber integral", (_, seabed) => {
  const sea = ocean({ depth: 100, soundSpeed: 1500, seabed });
  for (const depths of [0.7, 99, 101]) {
    const [ours, exact] = [undefined, wavenumberIntegration()].map((method) => pressureField(sea, { ...call, receivers: { ...call.receivers, depths }, method }));
    expect(distance(ours, exact), `at ${depths} m`).toBeLessThan(0.02);
  }
});

test.each([
  ...[splitStepPade(), crankNicolson(), splitStepFourier(), splitStepWavelet()].map((method) => [method.name, [[0, 100], [500, 70]], { method }]),
  ["a half-space's boundary", 100, { boundary: halfSpace() }],
])("in a lossy sea, i times the starter gives i times the field by %s", (_, depth, choice) => {
  const sea = ocean({ depth, soundSpeed: 1500, attenuation: 0.5, seabed: { ...sand, attenuation: 2 } });
  const options = { ...call, ...choice, receivers: { ranges: [333, 500], depths: [31, 99] }, estimateError: false, tolerance: 1 };
  const [plain, turned] = [[1, 0], [0, 1]].map(([re, im]) => {
    const size = (z) => Math.exp(-(((z - 50) / 15) ** 2));
    return pressureField(sea, { ...options, starter: userStarter((z) => ({ re: re * size(z), im: im * size(z) })) });
  });
  expect(distance(turned, { re: { data: plain.im.data.map((each) => -each) }, im: plain.re })).toBeLessThan(1e-11);
});

describe("over an elastic slope", () => {
  const near = { frequency: 25, source: { depth: 60 }, receivers: { ranges: { from: 300, to: 700, step: 50 }, depths: [30, 80] }, estimateError: false, tolerance: 0.03 };
  const seaTo = (depth) => ocean({ depth: depth === 150 ? 150 : [[0, 150], [700, depth]], soundSpeed: 1500, seabed: rock });

  test("too slight to matter, steep waves have the strength that the wavenumber integral gives them", () => {
    expect(distance(pressureField(seaTo(150.001), near), pressureField(seaTo(150), { ...near, method: wavenumberIntegration() }))).toBeLessThan(0.02);
  });

  test("a point source has the phase of a very short array", () => {
    const [point, array] = [undefined, lineArrayStarter({ length: 0.01, elements: 2 })].map((starter) => pressureField(seaTo(130), { ...near, starter }));
    expect(distance(array, point)).toBeLessThan(0.05);
  });
});

describe("the depth step", () => {
  const run = (sea, verticalStep, boundary) =>
    pressureField(sea, { ...call, starter: beamAt(50, 15), boundary, estimateError: false, grid: { verticalStep, rangeStep: 25, terms: 6, angle: 50, referenceSpeed: 1550, extent: 120 } });
  const shelf = ocean({ depth: 100, soundSpeed: 1500, seabed: sand });

  test.each([
    ["a gradient of sound speed", ocean({ depth: 120, soundSpeed: [1450, 1650], seabed: "pressure-release" }), undefined],
    ["an impedance", shelf, { near: impedance({ re: 1, im: 2 }) }],
    ["a half-space", ocean({ depth: 120, soundSpeed: 1500, seabed: sand }), halfSpace()],
  ])("is of fourth order with %s", (_, sea, boundary) => {
    const [a, b, c] = [4, 2, 1].map((step) => run(sea, step, boundary));
    expect(Math.log2(distance(a, b) / distance(b, c))).toBeCloseTo(4, 0);
  });

  test("may be coarse, and the matched layer still equals the transparent boundary", () => {
    expect(distance(run(shelf, 5, pml({ cells: 40 })), run(shelf, 5, transparent()))).toBeLessThan(1e-4);
  });
});

test.each([splitStepPade(), crankNicolson(), splitStepFourier()])("the grid of $name holds a beam that reaches far below the receivers", (method) => {
  const options = { frequency: 50, source: { depth: 400 }, starter: beamAt(400, 120), receivers: { ranges: [1000, 2000], depths: [350, 400] }, estimateError: false };
  // The paraxial Gaussian beam, whose squared width grows by 2ir/k.
  const exact = (range, z) => {
    const growth = (2 * range) / (k * 120 ** 2);
    const spread = ((z - 400) / 120) ** 2 / (1 + growth ** 2);
    return wave(k, range, (Math.sqrt(range) * Math.exp(-spread)) / (1 + growth ** 2) ** 0.25, spread * growth - Math.atan(growth) / 2);
  };
  expect(distanceFrom(exact, pressureField(openWater, { ...options, method }))).toBeLessThan(0.01);
});

describe("a beam that stays clear of a slope", () => {
  test("does not feel an elastic floor", () => {
    const options = { frequency: 25, source: { depth: 500 }, starter: beamAt(500, 120), receivers: { ranges: [500, 900], depths: [420, 500, 580] }, estimateError: false };
    const field = pressureField(ocean({ depth: [[0, 1100], [300, 1070], [900, 1130]], soundSpeed: 1500, seabed: rock }), options);
    expect(distance(field, pressureField(openWater, options))).toBeLessThan(0.03);
  });

  test("does not feel the ground", () => {
    const [still, heights] = [{ soundSpeed: 340, absorption: "none" }, [90, 100, 110]];
    const options = { frequency: 100, source: { height: 100 }, starter: beamAt(100, 15), estimateError: false };
    const field = pressureField(atmosphere({ ...still, terrain: [[0, 0], [60, 6], [150, -3]] }), { ...options, receivers: { ranges: 150, heights: heights.map((z) => z + 3) } });
    expect(distance(field, pressureField(atmosphere(still), { ...options, receivers: { ranges: 150, heights } }))).toBeLessThan(0.03);
  });
});

test("the terrain-following method takes a tall beam in thinning air as Padé does", () => {
  const air = atmosphere({ soundSpeed: 340, absorption: "none", density: (z) => 1.2 * Math.exp(-z / 8000), top: 40e3 });
  const options = { frequency: 0.5, source: { height: 15e3 }, starter: beamAt(15e3, 4000), receivers: { ranges: 10e3, heights: [12e3, 15e3, 18e3] }, estimateError: false };
  expect(distance(pressureField(air, { ...options, method: terrainFollowing() }), pressureField(air, options))).toBeLessThan(0.03);
});

test("the terrain-following method gives a lossy plane wave the wavenumber k₀(1 + 3X/4)/(1 + X/4)", () => {
  const [air, k0, range] = [atmosphere({ soundSpeed: 340, absorption: () => 1 }), (2 * Math.PI * 100) / 400, 20];
  const grid = { referenceSpeed: 400, extent: 200, rangeStep: 0.05 };
  const field = pressureField(air, { frequency: 100, source: { height: 5 }, starter: userStarter(() => 1), receivers: { ranges: range, heights: 5 }, method: terrainFollowing(), grid, estimateError: false });
  const index = scale(wavenumberAt(air.waveguide({ frequency: 100 }).column(0), 5), 1 / k0);
  const x = subtract(multiply(index, index), ONE);
  const { re, im } = scale(divide(add(ONE, scale(x, 0.75)), add(ONE, scale(x, 0.25))), k0);
  expect(im * range).toBeGreaterThan(0.5);
  expect(distanceFrom(() => wave(re, range, Math.sqrt(range) * Math.exp(-im * range)), field)).toBeLessThan(0.005);
});

test("the terrain-following method takes the self-starter as the point source that it is", () => {
  const [air, ground] = [{ soundSpeed: 340, absorption: "none" }, { impedance: { re: 8, im: 6 } }];
  const options = { frequency: 100, source: { height: 6 }, receivers: { ranges: 200, heights: [2, 10] }, estimateError: false };
  const field = pressureField(atmosphere({ ...air, ground }), { ...options, method: terrainFollowing(), starter: selfStarter() });
  expect(distanceFrom(impedancePlane({ frequency: 100, soundSpeed: 340, sourceHeight: 6, ground }), field)).toBeLessThan(0.03);
});

describe("a layer with a real stretch of 2 and a Robin end", () => {
  const layer = { thickness: 10, stretch: () => 1, robin: { re: 0.1, im: 0.2 } };

  test("reflects so that ∂u/∂z = au at its end", () => {
    // There u = E + R/E and ∂u/∂z = 2ig(E − R/E), with E = exp(20ig) = i.
    const [g, { re, im }] = [Math.PI / 40, pmlReflection(layer, Math.PI / 40)];
    const [u, slope] = [{ re: im, im: 1 - re }, { re: -2 * g * (1 + re), im: -2 * g * im }];
    expect(slope).toEqual({ re: expect.closeTo(0.1 * u.re - 0.2 * u.im, 12), im: expect.closeTo(0.1 * u.im + 0.2 * u.re, 12) });
  });

  test("is twice as much water over the impedance 2ik/a", () => {
    const run = (depth, boundary) => pressureField(ocean({ depth, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } }), { ...call, boundary, estimateError: false, grid: { verticalStep: 0.5, extent: depth } });
    expect(distance(run(80, stretchedPml(layer)), run(100, impedance({ re: 8 * k, im: 4 * k })))).toBeLessThan(0.01);
  });
});
