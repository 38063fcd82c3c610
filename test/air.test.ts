import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { atmosphere, ensembleMean, normalModes, pressureField, transmissionLoss } from "wavemarch";
import { azimuthFan, faddeeva, griddedWind, impedancePlane, logarithmicWind, relativeLevel, standardAtmosphere, turbulenceSpectrum, turbulentField } from "wavemarch/atmosphere";
import { pulseResponse, ricker } from "wavemarch/broadband";
import { modeStarter, modeSum } from "wavemarch/modes";
import { plotOutcome } from "wavemarch/plot";
import { crankNicolson, splitStepFourier, terrainFollowing } from "wavemarch/propagators";
import { runScenario } from "wavemarch/scenario";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { beamOverHill, turbulentDip } from "../dist/cases/outdoor/cases.js";
import { distance, expectRefusal, medianDifference, testCases, warningCodes } from "./support/index.js";

describe("infrasound", () => testCases("infrasound/"));
describe("outdoors", () => testCases("outdoor/"));

const still = { soundSpeed: 343.2, absorption: "none" };
const grass = { flowResistivity: 2e5 };
const jet = (z) => 60 * Math.exp(-(((z - 55e3) / 12e3) ** 2));
const upperAir = (own = {}) => atmosphere({ ...standardAtmosphere(), wind: { east: jet }, top: 130e3, ...own });
const distant = { frequency: 0.05, azimuth: 90, source: { height: 0 }, receivers: { ranges: { from: 200e3, to: 600e3, step: 5e3 }, heights: [0] } };

test("the standard atmosphere has the published state at 11, 32 and 71 km of geopotential height", () => {
  const air = atmosphere(standardAtmosphere());
  for (const [potential, temperature, pressure] of [[11e3, 216.65, 22632], [32e3, 228.65, 868.02], [71e3, 214.65, 3.9564]]) {
    const state = air.at(potential / (1 - potential / 6356766));
    expect(state.temperature).toBeCloseTo(temperature, 0);
    expect(state.pressure / pressure).toBeCloseTo(1, 2);
  }
});

test("a wind from the west adds to the sound speed eastwards, and not northwards", () => {
  for (const wind of [{ east: 10 }, { speed: 10, from: 270 }]) {
    const air = atmosphere({ ...still, wind });
    expect([90, 0, 270].map((azimuth) => air.effectiveSoundSpeed(5, azimuth) - 343.2)).toEqual([10, 0, -10].map((each) => expect.closeTo(each, 9)));
  }
  const gridded = griddedWind({ ranges: [0, 100], heights: [0, 10], values: [[0, 4], [0, 8]] });
  expect(atmosphere({ ...still, wind: { along: gridded } }).effectiveSoundSpeed(5, undefined, 50)).toBeCloseTo(346.2, 9);
  expect(logarithmicWind({ speed: 10 })(10)).toBeCloseTo(10, 12);
});

test("Faddeeva's function is exp(y²)erfc(y) on the imaginary axis, and has Dawson's integral on the real one", () => {
  expect(faddeeva({ re: 0, im: 1 }).re).toBeCloseTo(Math.E * 0.157299207050285, 12);
  expect(faddeeva({ re: 1, im: 0 })).toEqual({ re: expect.closeTo(1 / Math.E, 12), im: expect.closeTo((2 * 0.538079506912768) / Math.sqrt(Math.PI), 12) });
});

test.each([[true], [false]])("the march, the modes and the wavenumber integral agree under a jet (density terms: %s)", (densityTerms) => {
  const [march, modes, exact] = [undefined, modeSum({ leaky: true }), wavenumberIntegration()].map((method) => pressureField(upperAir({ densityTerms }), { ...distant, method }));
  expect(medianDifference(march, exact)).toBeLessThan(0.1);
  expect(medianDifference(modes, exact)).toBeLessThan(0.02);
  expect(distance(march, exact)).toBeLessThan(0.03);
});

test("a march from the modal starter gives the sum of the same modes", () => {
  const [marched, summed] = [{ starter: modeStarter() }, { method: modeSum() }].map((own) => pressureField(upperAir(), { ...distant, ...own }));
  expect(medianDifference(marched, summed)).toBeLessThan(0.1);
});

test("the WKB cut drops modes and leaves the field on the ground", () => {
  const [cut, whole] = [true, false].map((wkbCut) => pressureField(upperAir(), { ...distant, frequency: 0.1, method: modeSum({ wkbCut, absorption: "first-order" }) }));
  expect(cut.report.size.modes).toBeLessThan(whole.report.size.modes);
  expect(distance(cut, whole)).toBeLessThan(1e-4);
});

test("a mode sum warns of a shadow zone under its floor", () => {
  const receivers = { ranges: { from: 50e3, to: 300e3, step: 10e3 }, heights: 0 };
  expect(warningCodes(pressureField(upperAir(), { ...distant, frequency: 0.1, receivers, method: modeSum() }))).toContain("shadow-floor");
});

test("wide-angle modes are those of the effective sound speed in a faint wind, and not in a jet", () => {
  const gap = (east) => {
    const [narrow, wide] = [false, true].map((wideAngle) => normalModes(upperAir({ wind: { east } }), { frequency: 0.02, azimuth: 90, wideAngle }).modes[6].wavenumber.re);
    return Math.abs(wide / narrow - 1);
  };
  expect(gap((z) => jet(z) / 1000)).toBeLessThan(1e-5);
  expect(gap(jet)).toBeGreaterThan(1e-4);
});

test("each azimuth of a fan is its own field, as a call and as a scenario", () => {
  const { azimuth, ...call } = distant;
  const { fields } = azimuthFan(upperAir(), { ...call, azimuths: [-90, azimuth] });
  expect(fields[1].re.data).toEqual(pressureField(upperAir(), distant).re.data);
  expect(medianDifference(fields[0], fields[1])).toBeGreaterThan(3);
  const { dataset } = runScenario({ version: 1, atmosphere: { standard: true, top: 130e3, wind: { east: jet } }, ...call, azimuths: [-90, azimuth] });
  expect(dataset.variables[0].values.slice(81)).toEqual(transmissionLoss(fields[1]).data);
});

test("a field in a wind can be drawn", () => {
  const outcome = runScenario({ version: 1, atmosphere: { ...still, wind: { east: (z) => z / 10 } }, frequency: 50, azimuth: 90, source: { height: 2 }, receivers: { ranges: [50, 100], heights: { from: 0, to: 20, step: 1 } } });
  expect(plotOutcome(outcome)).toContain("<image");
});

test("the field over ground is reciprocal, in any wind profile", () => {
  fc.assert(fc.property(fc.double({ min: 0.5, max: 6, noNaN: true }), fc.double({ min: -2, max: 5, noNaN: true }), (height, speed) => {
    const air = atmosphere({ ...still, ground: grass, wind: { along: logarithmicWind({ speed }) } });
    const [there, back] = [[height, 2], [2, height]].map(([from, to]) =>
      pressureField(air, { frequency: 200, source: { height: from }, receivers: { ranges: { from: 50, to: 150, step: 5 }, heights: to } }));
    expect(medianDifference(there, back)).toBeLessThan(0.1);
  }), { seed: 6, numRuns: 5 });
});

test("where the ground changes, the default method and the terrain-following one agree", () => {
  const air = atmosphere({ ...still, ground: { ranges: [0, 40], profiles: ["rigid", grass] }, terrain: (range) => 1.5 * (1 - Math.cos(range / 25)) });
  const call = { frequency: 250, source: { height: 2 }, receivers: { ranges: { from: 30, to: 150, step: 4 }, heights: 2 } };
  expect(medianDifference(pressureField(air, call), pressureField(air, { ...call, method: terrainFollowing() }))).toBeLessThan(0.25);
});

test("the terrain-following equation converges at second order, and its narrow form is further off", () => {
  const errors = [0.4, 0.2].map((share) => beamOverHill(share));
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0);
  expect(beamOverHill(0.2, 1)).toBeGreaterThan(2 * errors[1]);
});

test("the absorption of humid air is taken along the path", () => {
  const call = { frequency: 4000, source: { height: 2 }, receivers: { ranges: { from: 90, to: 100, step: 1 }, heights: 2 } };
  const [lossy, lossless] = [undefined, "none"].map((absorption) => transmissionLoss(pressureField(atmosphere({ temperature: 293.15, absorption }), call)).get(10, 0));
  expect(lossy - lossless).toBeCloseTo(2.309, 1);
});

test("the level relative to the free field on rigid ground is 6 dB", () => {
  const field = pressureField(atmosphere(still), { frequency: 100, source: { height: 0 }, receivers: { ranges: [100, 300], heights: 0 } });
  expect([...relativeLevel(field).data]).toEqual([expect.closeTo(6.02, 1), expect.closeTo(6.02, 1)]);
  const { re, im } = impedancePlane({ frequency: 100, soundSpeed: 343.2, sourceHeight: 0, ground: "rigid" })(100, 0);
  expect(Math.hypot(re, im)).toBeCloseTo(0.02, 12);
});

test("a pulse over rigid ground is the source and its image", () => {
  const air = atmosphere({ ...still, soundSpeed: 340 });
  const { samples, start, sampleRate } = pulseResponse(air, { pulse: ricker({ frequency: 40 }), sampleRate: 4000, source: { height: 0 }, receivers: { ranges: 340, heights: 0 } }).trace(0, 0);
  const peak = Math.max(...samples);
  expect(peak * 340).toBeCloseTo(2, 1);
  expect(Math.abs(start + samples.indexOf(peak) / sampleRate - 1)).toBeLessThan(0.06);
});

describe("turbulence", () => {
  const gaussian = { spectrum: "gaussian", scale: 1.1, variance: 7.7e-6 };

  test.each(["gaussian", "von-karman"])("the %s spectrum integrates to the variance", (spectrum) => {
    const density = turbulenceSpectrum({ ...gaussian, spectrum });
    let sum = 0;
    for (let k = 1e-4; k < 1e9; k *= Math.exp(0.05)) sum += 2 * Math.PI * k * k * 0.05 * density(k, 0);
    expect(sum / gaussian.variance).toBeCloseTo(1, 3);
  });

  test("Kolmogorov's spectrum has the structure function C²r^(2/3)", () => {
    const density = turbulenceSpectrum({ spectrum: "kolmogorov", scale: 1, structure: 1 });
    // Along one axis the spectrum integrates to Ak^(−5/3), and 4∫(1 − cos kr)Ak^(−5/3) dk = 3Γ(1/3)A·r^(2/3).
    let across = 0;
    for (let k = 1e-6; k < 1e6; k *= Math.exp(0.05)) across += 2 * k * 0.05 * density(1, k);
    expect(3 * 2.678938534707748 * across).toBeCloseTo(1, 3);
  });

  test("a seed gives one field, and another seed another", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => turbulentField({ ...gaussian, seed }).at(3, 1));
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  test("every marching method crosses the same frozen field", () => {
    const call = { frequency: 400, source: { height: 1.2 }, receivers: { ranges: { from: 15, to: 30, step: 1 }, heights: [0.5, 1.2] } };
    const air = atmosphere({ ...still, turbulence: { ...gaussian, variance: 1e-4 } });
    const field = pressureField(air, call);
    expect(distance(pressureField(atmosphere(still), call), field)).toBeGreaterThan(0.2);
    for (const method of [terrainFollowing(), crankNicolson(), splitStepFourier()]) expect(distance(pressureField(air, { ...call, method }), field), method.name).toBeLessThan(0.05);
  });

  test("the default method fills the dip of Daigle's experiment too", () => {
    expect(Math.abs(turbulentDip(40, { estimateError: false }))).toBeLessThan(2);
  });

  test("an ensemble's mean and standard error are those of its fields", () => {
    const air = atmosphere({ ...still, turbulence: gaussian });
    const call = { frequency: 300, source: { height: 1 }, receivers: { ranges: 10, heights: 1 }, estimateError: false };
    const intensities = [4, 5].map((seed) => 10 ** (-transmissionLoss(pressureField(air.withSeed(seed), call)).get(0, 0) / 10));
    const { field, standardError } = ensembleMean((seed) => pressureField(air.withSeed(seed), call), { realisations: 2, seed: 4 });
    const mean = (intensities[0] + intensities[1]) / 2;
    expect(field.get(0, 0).re ** 2 / mean).toBeCloseTo(1, 12);
    expect(standardError.get(0, 0)).toBeCloseTo((10 * Math.LOG10E * Math.abs(intensities[0] - mean)) / mean, 9);
    const { dataset } = runScenario({ version: 1, atmosphere: { ...still, turbulence: gaussian }, ...call, ensemble: { realisations: 2, seed: 4 } });
    expect(dataset.variables.at(-1).values).toEqual(standardError.data);
  });
});

test("short profiles and steep slopes are warned of", () => {
  const call = { frequency: 50, source: { height: 2 }, receivers: { ranges: 100, heights: 2 }, estimateError: false };
  expect(warningCodes(pressureField(atmosphere({ temperature: [[0, 290], [20, 289]], top: 100 }), call))).toContain("profile-extended");
  const steep = atmosphere({ ...still, terrain: (range) => 25 * (1 - Math.cos(range / 30)) });
  for (const method of [undefined, terrainFollowing()]) expect(warningCodes(pressureField(steep, { ...call, method }))).toContain("steep-slope");
  const gentle = atmosphere({ ...still, terrain: [[0, 0], [100, 2]] });
  expect(warningCodes(pressureField(gentle, { ...call, method: splitStepFourier() }))).toContain("slopes-ignored");
});

test("bad air is refused by name", () => {
  const call = { frequency: 50, source: { height: 2 }, receivers: { ranges: 100, heights: 2 } };
  expectRefusal(() => atmosphere({ temperature: 20 }), /atmosphere.temperature.*20.*K/);
  expectRefusal(() => atmosphere({ wind: { east: 5 } }), /a temperature, a soundSpeed/);
  expectRefusal(() => atmosphere({ ...still, ground: { impedance: { re: -1, im: 0 } } }), /ground.impedance/);
  expectRefusal(() => pressureField(atmosphere({ ...still, wind: { east: 5 } }), call), /azimuth/);
  expectRefusal(() => pressureField(atmosphere({ ...still, wind: { along: 400 } }), call), /wind.*400 m\/s.*less than the sound speed/);
  expectRefusal(() => pressureField(atmosphere({ ...still, turbulence: { spectrum: "gaussian", scale: 1, variance: 1e-6 } }), { ...call, method: modeSum() }), /turbulence/);
});
