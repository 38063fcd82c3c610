import { expect, test } from "vitest";
import { splitStepPade, splitStepWavelet } from "wavemarch/propagators";
import { beamPade, evaporationDuct, radioField, trilinearDuct } from "wavemarch/radio";
import { distance, expectRefusal, folderWith, medianDifference, testCases, warningCodes, wavemarch } from "./support/index.js";

testCases("radio/");

const link = { frequency: 300e6, antenna: { height: 30, beamwidth: 5 }, receivers: { ranges: { from: 4000, to: 8000, step: 500 }, heights: [10, 30, 100] } };

test("in free space the factor is 0 dB and the loss is Friis's", () => {
  const field = radioField({ frequency: 3e9, antenna: { height: 500, beamwidth: 1 }, modifiedRefractivity: 0, receivers: { ranges: 2000, heights: 500 } });
  expect(field.propagationFactor.get(0, 0)).toBeCloseTo(0, 1);
  expect(field.pathLoss.get(0, 0)).toBeCloseTo(32.45 + 20 * Math.log10(3000 * 2), 1);
});

test("short tables of M and of N go on as the standard atmosphere does", () => {
  const standard = radioField(link);
  for (const air of [{ modifiedRefractivity: [[0, 315], [10, 316.18]] }, { refractivity: [[0, 315], [10, 314.61]] }]) {
    expect(medianDifference(radioField({ ...link, ...air }), standard)).toBeLessThan(0.01);
  }
});

test("M is least at the height of an evaporation duct, and falls by the deficit across a trapping layer", () => {
  const [evaporation, trilinear] = [evaporationDuct({ height: 20 }), trilinearDuct({ base: 60, thickness: 40, deficit: 20 })];
  for (const height of [19, 21]) expect(evaporation(height)).toBeGreaterThan(evaporation(20));
  expect([[0, 60], [60, 100], [100, 200]].map(([low, high]) => trilinear(high) - trilinear(low))).toEqual([7.08, -20, 11.8].map((change) => expect.closeTo(change, 9)));
});

test("the propagators agree in an evaporation duct", () => {
  const receivers = { ranges: { from: 10e3, to: 30e3, step: 1e3 }, heights: [5, 10, 30] };
  const duct = { frequency: 10e9, antenna: { height: 15, beamwidth: 2 }, ground: { permittivity: 55, conductivity: 18 }, modifiedRefractivity: evaporationDuct({ height: 20 }), receivers };
  for (const method of [beamPade(), splitStepWavelet()]) expect(medianDifference(radioField({ ...duct, method }), radioField(duct))).toBeLessThan(0.1);
});

test("the wavelets' Fresnel image meets the mixed transform over land, in horizontal polarisation", () => {
  const land = { ...link, ground: { permittivity: 20, conductivity: 0.02 }, modifiedRefractivity: 0, receivers: { ranges: [2000, 3000], heights: [10, 30, 60] } };
  expect(distance(radioField({ ...land, method: splitStepWavelet({ image: "fresnel" }) }), radioField(land))).toBeLessThan(0.008);
});

test("a staircase up an even slope gives the two rays of the tilted plane", () => {
  const [slope, range, heights] = [0.01, 4000, [10, 20, 50]];
  const k = (2 * Math.PI * link.frequency) / 299792458;
  for (const method of [undefined, beamPade()]) {
    const field = radioField({ ...link, method, antenna: { height: 30, beamwidth: 40 }, modifiedRefractivity: 0, terrain: [[0, 0], [range, slope * range]], receivers: { ranges: range, heights } });
    heights.forEach((height, j) => expect(Math.abs(field.propagationFactor.get(0, j) - 20 * Math.log10(2 * Math.abs(Math.sin((k * 30 * height) / range))))).toBeLessThan(0.3));
  }
});

test("a beam that stays clear of a hill feels neither the stairs up nor those down", () => {
  const beam = { ...link, antenna: { height: 200, beamwidth: 2 }, modifiedRefractivity: 0, heightsAbove: "datum", receivers: { ranges: 1500, heights: [180, 200, 220] }, estimateError: false };
  const [level, hill] = [0, [[0, 0], [700, 30], [1400, 0]]].map((terrain) => radioField({ ...beam, terrain }));
  for (let j = 0; j < 3; j++) expect(hill.pathLoss.get(0, j)).toBeCloseTo(level.pathLoss.get(0, j), 1);
});

test("a knife edge on a plateau casts the shadow that it does at sea level", () => {
  const [low, high] = [0, 40].map((terrain) => radioField({ ...link, terrain, modifiedRefractivity: 0, knifeEdges: [{ range: 2000, height: 50 }], estimateError: false }));
  for (let j = 0; j < 3; j++) expect(Math.abs(high.pathLoss.get(0, j) - low.pathLoss.get(0, j))).toBeLessThan(0.2);
});

test("heights may count from the datum, and the ground holds no field", () => {
  const [above, absolute] = [{ receivers: { ranges: 5000, heights: [25] } }, { heightsAbove: "datum", receivers: { ranges: 5000, heights: [65, 10] } }].map((rest) => radioField({ ...link, terrain: 40, ...rest }));
  expect(absolute.pathLoss.get(0, 0)).toBeCloseTo(above.pathLoss.get(0, 0), 6);
  expect(absolute.pathLoss.get(0, 1)).toBe(Infinity);
});

test("the command line runs a radio scenario", () => {
  const { antenna, ...rest } = link;
  const folder = folderWith({ "link.json": JSON.stringify({ version: 1, radio: { antenna, modifiedRefractivity: "standard" }, ...rest }) });
  const [heading, first] = wavemarch(folder, "run", "link.json").stdout.split("\n");
  expect(heading).toBe("range_m,height_m,path_loss_db,propagation_factor_db,re,im");
  expect(Number(first.split(",")[2])).toBeCloseTo(radioField(link).pathLoss.get(0, 0), 2);
});

test("what cannot be done is refused, and what is approximate is reported", () => {
  expectRefusal(() => radioField({ ...link, frequency: 300 }), /frequency.*not MHz/);
  expectRefusal(() => radioField({ ...link, ground: "sea" }), /ground: found "sea"/);
  expectRefusal(() => radioField({ ...link, terrain: 5, method: splitStepPade() }), /needs level ground/);
  expect(warningCodes(radioField({ ...link, polarisation: "vertical", terrain: [[0, 0], [8000, 10]], estimateError: false }))).toContain("staircase");
});
