import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { loadNetcdf4, readBathymetry } from "wavemarch/formats";
import { runJob } from "wavemarch/jobs";
import { prepareScenario, runScenario } from "wavemarch/scenario";
import { ocean, pressureField, transect } from "wavemarch/three-d";
import { course, destination } from "../dist/three-d/geography.js";
import { expectRefusal, folderWith, sand, wavemarch } from "./support/index.js";

// Both files were written by the NetCDF library from this plane. The second is packed, compressed and transposed,
// with falling latitudes, longitudes from 0 to 360, and no value in its north-west corner.
const shelf = (longitude, latitude) => 200 + (longitude + 70.5) * 100 - (latitude - 40) * 600;
const [classic, netcdf4] = ["classic", "netcdf4"].map((kind) => new Uint8Array(readFileSync(`test/data/shelf-${kind}.nc`)));
const axis = (from) => Array.from({ length: 21 }, (_, i) => Number((from + 0.05 * i).toFixed(2)));
const rows = axis(39.5).toReversed().map((latitude) => axis(-71).map((longitude) => [longitude, latitude, -Math.round(shelf(longitude, latitude))]));
const esri = `NCOLS 21\nnrows 21\nxllcorner -71.025\nyllcorner 39.475\ncellsize 0.05\nNODATA_value -32767\n${rows.map((row) => row.map((point) => point[2]).join(" ")).join("\r\n")}\n`;
const xyz = rows.flat().map((point) => point.join(" ")).join("\n");
const spreadsheet = `\uFEFFMy survey\r\nDepth (m);Latitude;Longitude\r\n${rows.flat().map(([x, y, z]) => [-z, y, x + 360].join(";").replaceAll(".", ",")).join("\r\n")}`;

beforeAll(loadNetcdf4);

test.each(Object.entries({ classic, netcdf4, esri, xyz, spreadsheet }))("a window of %s holds the same shelf in either convention of longitude", (_, file) => {
  for (const turn of [0, 360]) {
    const { longitudes, latitudes, values } = readBathymetry(file, { window: { west: turn - 70.62, east: turn - 70.38, south: 39.88, north: 40.02 } });
    expect([longitudes.length, latitudes.length]).toEqual([7, 5]);
    values.forEach((depth, at) => expect(depth).toBeCloseTo(shelf(longitudes[at % 7] - turn, latitudes[Math.floor(at / 7)]), 6));
  }
});

test("a mark between thousands is not taken for a decimal one", () => {
  const { values } = readBathymetry('lon,lat,elevation\n1,5,"-1,200.5"\n2,5,"-1,300"\n1,6,-7.5\n2,6,-8\n');
  expect([...values]).toEqual([1200.5, 1300, 7.5, 8]);
});

test("only the window is read from a large file", () => {
  const size = 2 ** 30;
  let bytes = 0;
  const read = (offset, length) => ((bytes += length), classic.subarray(offset, offset + length));
  readBathymetry({ size, read }, { window: { west: -70.6, east: -70.5, south: 40, north: 40.1 } });
  expect(bytes).toBeLessThan(2 ** 22 + 500);
});

test("a window may cross the end of the longitudes", () => {
  const globe = [10, 20].flatMap((latitude) => Array.from({ length: 37 }, (_, i) => `${10 * i - 180} ${latitude} ${-100 - (i % 36)}`)).join("\n");
  const { longitudes, values } = readBathymetry(globe, { window: { west: 175, east: -175, south: 12, north: 18 } });
  expect([...longitudes, ...values.slice(0, 3)]).toEqual([170, 180, 190, 135, 100, 101]);
});

test("a missing cell is refused where it is needed, unless it is given a depth", () => {
  const path = { from: { latitude: 40.4, longitude: -70.9 }, to: { latitude: 40.49, longitude: -70.99 } };
  expectRefusal(() => transect(readBathymetry(netcdf4), path), /a missing value at longitude 289\.0/);
  expect(transect(readBathymetry(netcdf4, { missing: 0 }), path).at(-1)[1]).toBe(0);
});

test("files that cannot serve say why", () => {
  for (const file of [classic, netcdf4, esri, xyz]) expectRefusal(() => readBathymetry(file.slice(0, file.length - 60)), /cut off/);
  expectRefusal(() => readBathymetry(classic.slice(0, 60)), /cut off/);
  const heap = Buffer.from(netcdf4).indexOf("GCOL");
  expectRefusal(() => readBathymetry(netcdf4.slice().fill(0, heap + 16, heap + 32)), /damaged/);
  const renamed = Buffer.from(Buffer.from(classic).toString("latin1").replace("elevation", "salinity_"), "latin1");
  expectRefusal(() => readBathymetry(renamed), /no depth variable among its variables \(lon, lat, salinity_\)/);
  expectRefusal(() => readBathymetry(classic, { window: { west: 10, east: 11, south: 39, north: 40 } }), /does not cover/);
  expectRefusal(() => readBathymetry("0 0 5\n1 0 5\n0 1 5\n1 1 5"), /option positive/);
  expectRefusal(() => readBathymetry("5e5 4e6 -5\n6e5 4e6 -5\n5e5 5e6 -5\n6e5 5e6 -5"), /coordinates: "metres"/);
});

test("a source on land, and a track off the grid, are refused", () => {
  const sea = ocean({ depth: readBathymetry(classic), soundSpeed: 1500, seabed: sand });
  const run = (latitude, ranges) => () => pressureField(sea, { frequency: 10, source: { latitude, longitude: -70.5, depth: 20 }, receivers: { azimuths: 180, ranges, depths: 20 } });
  expectRefusal(run(40.45, 1000), /source: found a position on land/);
  expectRefusal(run(40, 80000), /does not cover the track/);
  expectRefusal(run(41, 1000), /does not cover the source/);
});

test("great circles: a known one, and a round trip", () => {
  const { range, azimuth } = course({ latitude: 0, longitude: 170 }, { latitude: 45, longitude: -100 });
  expect([range / 6371008.8, azimuth]).toEqual([expect.closeTo(Math.PI / 2, 12), expect.closeTo(45, 10)]);
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(fc.property(real(-85, 85), real(-180, 360), real(1, 359), real(10, 1e7), (latitude, longitude, bearing, length) => {
    const back = course({ latitude, longitude }, destination({ latitude, longitude }, bearing, length));
    expect([back.range, back.azimuth]).toEqual([expect.closeTo(length, 4), expect.closeTo(bearing, 5)]);
  }), { seed: 3 });
  const [range0, depth] = transect(readBathymetry(classic), { from: { latitude: 40, longitude: -70.5 }, to: { latitude: 39.6, longitude: 289.5 } }).at(-1);
  expect([range0, depth]).toEqual([expect.closeTo(44478, 0), expect.closeTo(440, 6)]);
});

const scenario = {
  version: 1 as const,
  ocean3d: { depth: { file: "shelf.nc" }, soundSpeed: 1500, seabed: sand },
  frequency: 20,
  source: { latitude: 40, longitude: -70.5, depth: 50 },
  receivers: { azimuths: [0, 90, -135], ranges: [2000, 4000], depths: [30, 100] },
  method: { name: "n-by-2d", method: "modes" },
};

test("N×2D over a NetCDF-4 file gives the same from a call, a job and the command line", async () => {
  const folder = folderWith({ "shelf.nc": netcdf4, "run.json": JSON.stringify(scenario) });
  const context = { readFile: (name) => readFileSync(join(folder, name)) };
  await prepareScenario(scenario, context);
  const [whole, job] = [runScenario(scenario, context), await runJob({ version: 1, scenario }, { directory: folder, workers: 1 })];
  expect(job.report.grid).toEqual({ tasks: 3 });
  expect(job.dataset.axes).toEqual(whole.dataset.axes);
  job.dataset.variables[0].values.forEach((loss, i) => expect(loss).toBeCloseTo(whole.dataset.variables[0].values[i], 9));
  const [heading, first] = wavemarch(folder, "run", "run.json").stdout.split("\n");
  expect(heading).toBe("azimuth_deg,range_m,depth_m,tl_db,re,im");
  expect(Number(first.split(",")[3])).toBeCloseTo(whole.dataset.variables[0].values[0], 2);
}, 60000);
