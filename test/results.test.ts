import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { normalModes, transmissionLoss } from "wavemarch";
import { writeCsv } from "wavemarch/formats";
import { plotDataset, plotField, plotLoss, plotMap, plotModes, plotProfile } from "wavemarch/plot";
import { loadResult, runScenario, saveResult } from "wavemarch/scenario";
import { expectRefusal, folderWith, sand, wavemarch } from "./support/index.js";

const title = '=1+1 <script>"Süd"</script>';
const outcome = runScenario({
  version: 1, title, ocean: { depth: 100, soundSpeed: 1500, seabed: sand }, frequency: 50, source: { depth: 30 },
  receivers: { ranges: { from: 100, to: 3000, step: 100 }, depths: { from: 0, to: 300, step: 10 } },
});
const { field, environment } = outcome;
const variable = (name, unit, values) => ({ name, unit, values: Float64Array.from(values) });
const rasterOf = (svg) => decode(Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64"));
const tickHeight = (svg, text) => Number(new RegExp(`y="([\\d.]+)" text-anchor="end">${text}<`).exec(svg)[1]);

test.each(["json", "netcdf"])("a result saved as %s loads whole, infinities included, and a cut-off one is refused", (format) => {
  const bytes = saveResult(outcome, format);
  const loaded = loadResult(bytes);
  expect([loaded.scenario, loaded.report, loaded.dataset.axes]).toEqual([outcome.scenario, outcome.report, outcome.dataset.axes]);
  expect(transmissionLoss(loaded.field).data).toEqual(transmissionLoss(field).data);
  expectRefusal(() => loadResult(bytes.subarray(0, -9)), /cut off|complete JSON/);
});

test("the field's picture is bright in the water, with depth downwards, and loss grows downwards on a curve", () => {
  const svg = plotField(field, { environment });
  const { data, width, height } = rasterOf(svg);
  const brightness = (share) => data[width * Math.round(share * height) + (width >> 1)];
  expect(brightness(0.15)).toBeGreaterThan(brightness(0.9) + 50);
  expect(tickHeight(svg, "200")).toBeGreaterThan(tickHeight(svg, "100"));
  const curves = plotLoss(field);
  expect(tickHeight(curves, "80")).toBeGreaterThan(tickHeight(curves, "60"));
  for (const each of [svg, curves, plotProfile(environment), plotModes(normalModes(environment, { frequency: 50 }))]) expect(each).not.toMatch(/NaN|Infinity/);
});

test("a map has north up and bearings clockwise", () => {
  const axes = [variable("azimuth", "deg", [0, 90, 180, 270]), variable("range", "m", [500, 1000])];
  const { data, width, height } = rasterOf(plotMap({ axes, variables: [variable("tl", "dB", [60, 60, 40, 40, 80, 80, 80, 80])] }, { limits: [40, 80] }));
  const at = (east, north) => data[width * ((height >> 1) - north) + (width >> 1) + east];
  expect([at(0, 100), at(100, 0), at(-100, 0), at(300, 0)]).toEqual([127, 254, 0, 255]);
});

test("a dataset is sliced where it is asked to be, and three free axes are refused", () => {
  const cube = { axes: ["frequency", "range", "depth"].map((name) => variable(name, "m", [1, 2])), variables: [variable("tl", "dB", [1, 2, 3, 4, 5, 6, 7, 8])] };
  const plane = { axes: [cube.axes[0], cube.axes[2]], variables: [variable("tl", "dB", [3, 4, 7, 8])] };
  expect(plotDataset(cube, { at: { range: 2.2 } })).toBe(plotDataset(plane, { title: "range 2 m" }));
  expectRefusal(() => plotDataset(cube), /3 free axes/);
});

test("titles and names stay text in SVG and CSV", () => {
  expect(plotLoss({ [title]: field }, { title })).not.toContain("<script");
  expect(writeCsv({ axes: [variable(title, "", [1])], variables: [] })).toMatch(/^"'=1\+1 <script>""Süd/);
});

test("media, fields, modes and results print as a few lines with units", () => {
  for (const value of [environment, field, transmissionLoss(field), outcome, normalModes(environment, { frequency: 500 })]) expect(inspect(value).split("\n").length).toBeLessThan(14);
  expect(inspect(field)).toMatch(/Field at 50 Hz[^]*ranges: 100 to 3000 m \(30 values\)[^]*estimated error/);
});

test("from a cast and a track to a picture: init, run, and plot of the saved result", () => {
  const folder = folderWith({ "cast.csv": "Depth (m);Temp (°C);Salinity\n1;18,5;35\n40;10;35\n90;9;35\n", "track.csv": "Distance (km),Depth (m)\n0,80\n3,60\n" });
  expect(wavemarch(folder, "init", "--cast", "cast.csv", "--track", "track.csv").status).toBe(0);
  expect(wavemarch(folder, "init").stderr).toMatch(/there already/);
  expect(wavemarch(folder, "run", "scenario.json", "--out", "field.nc", "--out", "field.svg", "--out", "field.png").status).toBe(0);
  expect(wavemarch(folder, "plot", "field.nc").stdout).toBe(readFileSync(join(folder, "field.svg"), "utf8"));
  expect(decode(readFileSync(join(folder, "field.png"))).width).toBe(1800);
});
