import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LimitError, normalModes, NumericalError } from "wavemarch";
import { idealWedge, penetrableWedge } from "wavemarch/cases";
import { alternatingPade, cartesianPade, cylindricalPade, depthAveragedLoss, fourier3d, fourierErrorBound, modeEquation, nBy2d, ocean, planField, pressureField, transmissionLoss } from "wavemarch/three-d";
import { relativeDistance } from "../dist/cases/case.js";
import { distanceFrom } from "../dist/cases/three-d/support.js";
import { expectRefusal, sand, testCases, warningCodes } from "./support/index.js";

testCases("three-d/");

const distance = relativeDistance().error;
const wedge = ocean({ depth: (_, y) => 200 + y / 20, soundSpeed: 1500, seabed: sand });
const short = { frequency: 15, source: { depth: 100 }, receivers: { x: { from: 800, to: 1600, step: 200 }, y: [-100, 150], depths: [30, 90] }, estimateError: false, tolerance: 2 };
const asa = { frequency: 25, angle: (Math.atan(0.05) * 180) / Math.PI, depth: 200, sourceDepth: 100, seabed: sand };

test.skipIf(!process.env.WAVEMARCH_REFERENCE_DIR)("the penetrable wedge matches the published one", () => {
  const rows = readFileSync(`${process.env.WAVEMARCH_REFERENCE_DIR}/wedge-3d/cross_wedge_ASA.TL`, "utf8").trim().split("\n");
  const exact = penetrableWedge(asa);
  const errors = Array.from({ length: 16 }, (_, i) => {
    const { re, im } = exact((25000 * (20 + 31 * i)) / 499, 0, 30);
    return Math.abs(10 * Math.log10(re * re + im * im) - Number(rows[20 + 31 * i].split("\t")[1]));
  });
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(0.2);
});

test("the ideal wedge meets its boundary conditions, and a very dense floor is a rigid one", () => {
  const shape = { frequency: 25, angle: 10, depth: 100, sourceDepth: 50 };
  const [soft, rigid, floor] = [idealWedge(shape), idealWedge({ ...shape, seabed: "rigid" }), 100 + 200 * Math.tan(Math.PI / 18)];
  for (const z of [0, floor]) expect(Math.hypot(...Object.values(soft(900, 200, z)))).toBeLessThan(1e-15);
  const dense = penetrableWedge({ ...shape, seabed: { soundSpeed: 1700, density: 1e15, attenuation: 0 } })(900, 200, 70);
  expect([dense.re, dense.im]).toEqual(Object.values(rigid(900, 200, 70)).map((part) => expect.closeTo(part, 7)));
});

test("the penetrable wedge has no jump where an image passes behind the apex", () => {
  const exact = penetrableWedge(asa);
  // Every mode has turned back long before these points, between which an image is half a turn away.
  for (const y of [-2540, -2340]) expect(25000 * Math.hypot(...Object.values(exact(25000, y, 30)))).toBeLessThan(0.01);
});

test("a section's azimuth turns from north to east", () => {
  const sea = ocean({ depth: (x, y) => 200 + x / 100 + y / 20, soundSpeed: 1500, seabed: sand });
  const floorAt = (azimuth) => sea.section({ x: 100, y: 200, azimuth }).waveguide({ frequency: 25 }).column(1000).layers[0].to;
  expect([0, 90, 180].map(floorAt)).toEqual([261, 221, 161].map((depth) => expect.closeTo(depth, 9)));
});

test("between two radials N×2D blends their intensities, and get() finds each receiver", () => {
  const run = (azimuths, grid) => pressureField(wedge, { ...short, receivers: { ranges: [800, 1000], azimuths, depths: [30, 90] }, method: nBy2d(), grid });
  const [radials, between] = [run([0, 45]), run([15], { azimuths: 8 })];
  const intensity = (field, ...at) => field.get(...at).re ** 2 + field.get(...at).im ** 2;
  expect(intensity(between, 0, 1, 1) / ((2 * intensity(radials, 0, 1, 1) + intensity(radials, 1, 1, 1)) / 3)).toBeCloseTo(1, 9);
  expect(-10 * Math.log10(intensity(radials, 1, 1, 1))).toBeCloseTo(transmissionLoss(radials, 1).get(1, 1), 9);
});

test("the default is of fourth order across and in depth", () => {
  const [k, q, vertical] = [Math.PI / 30, 0.04, Math.PI / 100];
  const ahead = Math.sqrt(k * k - q * q - vertical * vertical);
  const pressure = (x, y, z) => {
    const size = Math.sin(vertical * z) * Math.exp(-((y / 1500) ** 12));
    return { re: size * Math.cos(ahead * x + q * y), im: size * Math.sin(ahead * x + q * y) };
  };
  const slab = ocean({ depth: 100, soundSpeed: 1500, seabed: "pressure-release" });
  const [coarse, fine] = [1, 2].map((refinement) => distanceFrom(pressure, pressureField(slab, {
    frequency: 25, source: { depth: 50 }, receivers: { x: 600, y: 0, depths: 50 }, starter: { range: 100, pressure }, method: cartesianPade({ heading: 90 }),
    grid: { crossStep: 24 / refinement, verticalStep: 100 / 6 / refinement, margin: 2000 }, estimateError: false, tolerance: 0.001,
  })));
  expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
});

test.each([
  ["fourier, of order 1", fourier3d({ heading: 90, order: 1 }), 1],
  ["fourier, of order 2", fourier3d({ heading: 90 }), 2],
  ["adi", alternatingPade({ heading: 90, crossTerms: false }), 2],
  ["cylindrical", cylindricalPade({ equation: "claerbout", growing: false }), 2],
])("%s converges at its order in the range step", (_, method, order) => {
  const sea = ocean({ depth: 100, soundSpeed: (z, _x, y) => 1500 + 30 * Math.cos((Math.PI * z) / 100) * Math.cos(y / 100), seabed: "pressure-release" });
  const pressure = (_x, y, z) => ({ re: Math.sin((Math.PI * z) / 100) * Math.exp(-((y / 200) ** 2)), im: 0 });
  const options = { frequency: 25, source: { depth: 50 }, receivers: { x: 1320, y: 0, depths: [25, 50, 75] }, starter: { range: 1000, pressure }, method, estimateError: false };
  // Six terms keep the approximant's own error under that of the splitting.
  const [coarse, middle, fine] = [20, 10, 5].map((rangeStep) => pressureField(sea, { ...options, grid: { rangeStep, verticalStep: 12.5, crossStep: 25, margin: 600, terms: 6 } }));
  expect(Math.log2(distance(coarse, middle) / distance(middle, fine))).toBeCloseTo(order, 0);
});

test("the Fourier equation's bound is the error of its split root's square", () => {
  const [index, cosine] = [0.9, Math.cos(Math.PI / 9)];
  expect(fourierErrorBound(index, 20)).toBeCloseTo(Math.abs((index + cosine - 1) ** 2 - (index ** 2 + cosine ** 2 - 1)), 14);
});

test("the plain kernel and the iterative solver give what block elimination does", () => {
  const solve = (options) => pressureField(wedge, { ...short, tolerance: 0.1, grid: { rangeStep: 100, terms: 4, margin: 500, verticalStep: 25, crossStep: 40 }, method: cartesianPade(options) });
  const direct = solve({ solver: "direct" });
  expect(distance(solve({ kernel: "plain" }), direct)).toBeLessThan(1e-9);
  expect(distance(solve({ solver: "iterative" }), direct)).toBeLessThan(0.01);
});

test("the iterative solver converges over a seamount in deep water", () => {
  const sea = ocean({ depth: (x, y) => 3000 - 1800 * Math.exp(-((x - 2000) ** 2 + (y - 1000) ** 2) / 3000 ** 2), soundSpeed: [[0, 1530], [1000, 1485], [3000, 1510]], seabed: sand });
  const options = { frequency: 5, source: { depth: 800 }, receivers: { x: 1200, y: 0, depths: [500, 700, 900] }, grid: { rangeStep: 300, terms: 4 }, estimateError: false };
  const [iterative, direct] = ["iterative", "direct"].map((solver) => pressureField(sea, { ...options, method: cartesianPade({ solver }) }));
  expect(distance(iterative, direct)).toBeLessThan(0.03);
  expect(warningCodes(iterative)).toContain("steep-slope");
});

test("modes from a lattice of columns are those from a table of floors", () => {
  const layered = ocean({ depth: (x, y) => 200 + y / 20 + x / 50, soundSpeed: 1500, seabed: [{ ...sand, thickness: 20 }, sand] });
  const plain = ocean({ depth: (x, y) => 200 + y / 20 + x / 50, soundSpeed: 1500, seabed: sand });
  const [a, b] = [layered, plain].map((sea) => pressureField(sea, { ...short, tolerance: 0.1, method: modeEquation() }));
  expect(distance(a, b)).toBeLessThan(0.01);
});

test("source and receiver may change places over a hill", () => {
  fc.assert(fc.property(fc.integer({ min: -400, max: 400 }), fc.integer({ min: 20, max: 110 }), (aside, depth) => {
    const sea = ocean({ depth: (x, y) => 200 - 70 * Math.exp(-((x - 600) ** 2 + (y - aside) ** 2) / 500 ** 2), soundSpeed: (z, x) => 1500 + z / 20 + x / 500, seabed: sand });
    const between = (from, to) => pressureField(sea, { frequency: 12, source: from, receivers: { x: to.x, y: 0, depths: to.depth }, estimateError: false, tolerance: 0.2 });
    const [near, far] = [{ x: 0, depth }, { x: 1500, depth: 70 }];
    expect(distance(between(near, far), between(far, near))).toBeLessThan(0.05);
  }), { seed: 8, numRuns: 2 });
});

test("a map all round the source is cut into sectors that agree with the exact field", () => {
  const water = ocean({ depth: 150, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } });
  const wave = (distance) => [Math.cos((Math.PI * distance) / 50) / distance, Math.sin((Math.PI * distance) / 50) / distance];
  const mirror = (x, y, z) => {
    const [direct, image] = [z - 100, z + 100].map((height) => wave(Math.hypot(x - 50, y + 20, height)));
    return { re: direct[0] - image[0], im: direct[1] - image[1] };
  };
  const sides = [-1400, -700, 700, 1400];
  for (const method of [cartesianPade(), cylindricalPade(), fourier3d(), fourier3d({ coordinates: "growing-azimuths" })]) {
    const field = pressureField(water, { frequency: 15, source: { x: 50, y: -20, depth: 100 }, receivers: { x: sides, y: sides, depths: 120 }, method, estimateError: false });
    expect(distanceFrom(mirror, field), method.name).toBeLessThan(0.06);
  }
});

test("grids and functions describe the same sea", () => {
  const [x, y] = [[-5000, 5000], [-3000, 3000]];
  const gridded = ocean({ depth: { x, y, values: [50, 50, 350, 350] }, soundSpeed: { x, y, depths: [0, 400], values: [1490, 1510, 1490, 1510, 1498, 1518, 1498, 1518] }, seabed: () => sand });
  const smooth = ocean({ depth: (_, north) => 200 + north / 20, soundSpeed: (z, east) => 1500 + z / 50 + east / 500, seabed: sand });
  const [a, b] = [gridded, smooth].map((sea) => pressureField(sea, { ...short, method: nBy2d(), tolerance: 0.02 }));
  expect(distance(a, b)).toBeLessThan(0.005);
});

test("a level over depth is the mean intensity of the receivers in the water", () => {
  const field = pressureField(wedge, { ...short, receivers: { azimuths: 180, ranges: [1000, 3000, 4500], depths: [20, 100] }, method: nBy2d() });
  const [average, shallow, deep] = [depthAveragedLoss(field), transmissionLoss(field, 0), transmissionLoss(field, 1)].map(({ data }) => data);
  expect(10 ** (-average[0] / 10) / (10 ** (-shallow[0] / 10) + 10 ** (-deep[0] / 10))).toBeCloseTo(0.5, 12);
  expect([average[1], average[2]]).toEqual([expect.closeTo(shallow[1], 10), Infinity]);
});

test("N×2D warns where the sea bends sound sideways, and only there", () => {
  const along = (azimuths) => warningCodes(pressureField(wedge, { ...short, frequency: 25, receivers: { azimuths, ranges: 12000, depths: 30 }, method: nBy2d() }));
  expect(along(90)).toContain("horizontal-refraction");
  expect(along(0)).not.toContain("horizontal-refraction");
});

test("the slope casts the shadows of modes 3 and 2 near the 11 and 18 km of Sturm and Fawcett", () => {
  const receivers = { x: { from: 2000, to: 21000, step: 200 }, y: 0, depths: { from: 0, to: 300, step: 5 } };
  const field = pressureField(wedge, { ...short, frequency: 25, source: { depth: 90 }, receivers, grid: { margin: 2000 } });
  const [{ project }, ranges] = [normalModes(wedge.section({ azimuth: 90 }), { frequency: 25 }), field.axes[0].values];
  const powers = Array.from(ranges, (range, i) => project((z) => field.get(i, 0, Math.round(z / 5)), 300).map(({ re, im }) => range * (re * re + im * im)));
  const [first, second, third] = [0, 1, 2].map((mode) => ranges[powers.findLastIndex((power) => power[mode] > powers[0][mode] / 10)]);
  // Their narrow-angle equations bend steep modes too little, so the true shadows begin somewhat sooner.
  expect([first, second > 16000 && second < 18000, third > 9000 && third < 11000]).toEqual([21000, true, true]);
});

test("a series of cross terms that diverges is an error", () => {
  expect(() => pressureField(wedge, { ...short, method: alternatingPade({ filter: false }), grid: { rangeStep: 800, crossStep: 10 } })).toThrow(NumericalError);
});

test("memory is known beforehand, and a run past the limit is refused", () => {
  const huge = { ...short, frequency: 2000, receivers: { x: 50000, y: 0, depths: 30 } };
  expect(planField(wedge, huge).size.bytes).toBeGreaterThan(2 ** 31);
  expect(() => pressureField(wedge, huge)).toThrow(LimitError);
  expect(planField(wedge, short).size).toEqual(pressureField(wedge, short).report.size);
});

test("a run reports its progress, and stops when it is cancelled", () => {
  for (const method of [cartesianPade(), nBy2d(), modeEquation()]) {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.3 && controller.abort(new Error("enough"));
    expect(() => pressureField(wedge, { ...short, method, onProgress, signal: controller.signal })).toThrow("enough");
  }
});

test("bad input is named", () => {
  expectRefusal(() => pressureField(wedge, { ...short, source: { y: -4100, depth: 5 } }), /on land/);
  expectRefusal(() => pressureField(wedge, { ...short, source: { latitude: 1, longitude: 2, depth: 5 } }), /no origin/);
  expectRefusal(() => pressureField(wedge, { ...short, method: cartesianPade({ heading: 270 }) }), /behind its start/);
  expectRefusal(() => pressureField(wedge, { ...short, receivers: { ranges: 100, depths: 5 } }), /receivers.azimuths/);
  expectRefusal(() => pressureField(wedge, { ...short, method: fourier3d(), grid: { extent: 250 } }), /lowest quarter absorbs/);
  expectRefusal(() => penetrableWedge({ ...asa, seabed: { ...sand, soundSpeed: 1470 } }), /seabed.soundSpeed/);
  expectRefusal(() => ocean({ depth: () => NaN, soundSpeed: 1500, seabed: sand }).depth(1, 2), /ocean.depth at x 1 m, y 2 m/);
  expectRefusal(() => ocean({ depth: 100, soundSpeed: { ranges: [0, 9], profiles: [1500, 1490] }, seabed: sand }), /changes with range/);
});
