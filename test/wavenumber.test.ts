import { expect, test } from "vitest";
import { ocean, pressureField } from "wavemarch";
import { reflectionCoefficients, wavenumberIntegration } from "wavemarch/wavenumber";
import { distance, expectRefusal, sand, testCases } from "./support/index.js";

testCases("wavenumber/");

const rock = { soundSpeed: 3400, shearSpeed: 1800, density: 2200 };
const field = (sea, source, depth, tolerance = 1e-3) =>
  pressureField(ocean(sea), { frequency: 60, source: { depth: source }, receivers: { ranges: [5, 200, 1500], depths: [depth] }, method: wavenumberIntegration(), tolerance });

test("the field is reciprocal across a solid, from inside the half-space", () => {
  const sea = { depth: 80, soundSpeed: [1510, 1490], seabed: [{ ...rock, thickness: 6, shearAttenuation: 0.5 }, { ...sand, density: 1000 }] };
  expect(distance(field(sea, 30, 110), field(sea, 110, 30))).toBeLessThan(1e-6);
});

test("a solid layer like the half-space under it changes nothing", () => {
  const water = { depth: 80, soundSpeed: 1500 };
  for (const depth of [50, 95]) expect(distance(field({ ...water, seabed: [{ ...rock, thickness: 40 }, rock] }, 30, depth), field({ ...water, seabed: rock }, 30, depth))).toBeLessThan(1e-6);
});

test("the error falls with the tolerance, and stays under its estimate", () => {
  const sea = { depth: 80, soundSpeed: [1510, 1490], seabed: sand };
  const [coarse, fine, finest] = [1, 1e-2, 1e-6].map((tolerance) => field(sea, 30, 50, tolerance));
  expect(distance(fine, finest)).toBeLessThan(distance(coarse, finest) / 10);
  expect(8.686 * distance(coarse, finest)).toBeLessThan(coarse.report.estimatedError);
});

test("reflection is Rayleigh's for a fluid, and Brekhovskikh's for a solid", () => {
  const reflect = (seabed, angle) => reflectionCoefficients(ocean({ depth: 50, soundSpeed: 1500, seabed }), { frequency: 100, angles: [angle] })[0];
  const cosine = (speed) => (Math.cos((70 * Math.PI) / 180) * speed) / 1500;
  const impedance = (density, speed) => (density * speed) / Math.sqrt(1 - cosine(speed) ** 2);
  const coefficient = (z) => (z - impedance(1000, 1500)) / (z + impedance(1000, 1500));
  const share = (1 - 2 * cosine(1800) ** 2) ** 2;
  expect(reflect({ ...sand, attenuation: 0 }, 70).re).toBeCloseTo(coefficient(impedance(1500, 1700)), 12);
  expect(reflect(rock, 70).re).toBeCloseTo(coefficient(share * impedance(2200, 3400) + (1 - share) * impedance(2200, 1800)), 12);
  const { re, im } = reflect([{ ...sand, attenuation: 0, thickness: 9 }, rock], 20);
  expect(Math.hypot(re, im)).toBeCloseTo(1, 12);
});

test("a changing sea, and a receiver on the source, are refused", () => {
  expectRefusal(() => field({ depth: [[0, 80], [900, 60]], soundSpeed: 1500, seabed: sand }, 30, 50), /level medium/);
  const options = { frequency: 60, source: { depth: 30 }, receivers: { ranges: [0], depths: [30] }, method: wavenumberIntegration() };
  expectRefusal(() => pressureField(ocean({ depth: 80, soundSpeed: 1500, seabed: sand }), options), /source itself/);
});
