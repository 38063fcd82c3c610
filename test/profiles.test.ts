import { expect, test } from "vitest";
import { ocean } from "wavemarch";
import { decibelsPerWavelength, francoisGarrison, munk, seawaterSoundSpeed, table, thorp } from "wavemarch/profiles";
import { sand } from "./support/index.js";

test("Munk's profile has its published values", () => {
  expect([0, 1300, 5000].map(munk())).toEqual([1548.52, 1500, 1551.91].map((c) => expect.closeTo(c, 2)));
});

test("tables are linear, linear in n², or cubic without overshoot", () => {
  const rows = [[0, 1500], [10, 1600], [11, 1601], [100, 1601]];
  expect(table(rows)(5)).toBe(1550);
  expect(table(rows, "n2-linear")(5) ** -2).toBeCloseTo((1500 ** -2 + 1600 ** -2) / 2, 18);
  const cubic = Array.from({ length: 200 }, (_, i) => table(rows, "monotone-cubic")(i / 2));
  expect(cubic.every((c, i) => c <= 1601 && c >= (cubic[i - 1] ?? 1500))).toBe(true);
});

test("the speed of seawater agrees with Mackenzie's check value", () => {
  expect(Math.abs(seawaterSoundSpeed({ temperature: 25, salinity: 35, depth: 1000 }) - 1550.744)).toBeLessThan(0.3);
});

test("the two laws of absorption agree where Thorp measured, at about 1 dB/km for 10 kHz", () => {
  const [first, second] = [thorp(), francoisGarrison({ temperature: 4 })].map((law) => 1000 * law.decibelsPerMetre(1e4, 1000));
  expect(Math.abs(first - 1.1)).toBeLessThan(0.15);
  expect(Math.abs(second / first - 1)).toBeLessThan(0.25);
});

test("units of loss convert to dB per wavelength", () => {
  const converted = ["dB/m", "dB/(m·kHz)", "Np/m"].map((unit) => decibelsPerWavelength(0.1, unit, 100, 1500));
  expect(converted).toEqual([1.5, 0.15, 13.029].map((loss) => expect.closeTo(loss, 3)));
});

test("between two casts, a duct fades, holds, or moves in depth", () => {
  const profiles = [[[0, 1520], [20, 1490], [100, 1520]], [[0, 1520], [60, 1490], [100, 1520]]];
  const speedAt40 = (between) =>
    ocean({ depth: 100, soundSpeed: { ranges: [0, 1000], profiles, between }, seabed: sand }).waveguide({ frequency: 50 }).column(500).layers[0].material.soundSpeed(40);
  expect(["linear", "step", "features"].map(speedAt40)).toEqual([1498.75, 1497.5, 1490]);
});

test("a layer with a thickness follows the floor, and one with a bottom is cut by it", () => {
  const faces = (layer) => ocean({ depth: [[0, 100], [1000, 200]], soundSpeed: 1500, seabed: [{ ...sand, ...layer }, sand] }).waveguide({ frequency: 50 }).column(500).layers.map(({ to }) => to);
  expect([faces({ thickness: 20 }), faces({ bottom: 120 })]).toEqual([[150, 170, Infinity], [150, 150, Infinity]]);
});
