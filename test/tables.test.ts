import { expect, test } from "vitest";
import { LimitError } from "wavemarch";
import { readCast, readDepthTrack, readRefractivity, readTerrain } from "wavemarch/formats";
import { seawaterSoundSpeed } from "wavemarch/profiles";
import { runScenario } from "wavemarch/scenario";
import { expectRefusal, sand, warningCodes } from "./support/index.js";

const rows = [[0, 1520.5], [30.5, 1495], [100, 1490.25]];
const clean = "depth_m,sound_speed_m_per_s\n0,1520.5\n30.5,1495\n100,1490.25\n";
const near = (table) => table.map((row) => row.map((value) => expect.closeTo(value, 3)));

test.each([
  ["clean", clean],
  ["a BOM and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\uFEFF${clean.replaceAll(",", "\t")}`, "utf16le")],
  ["Windows-1252, semicolons and decimal commas", Buffer.from("Station Süd;;\n;;\nT (°C);SOUND SPEED (m/s);Depth (m)\n9;1520,5;0\n;;\n8;1.495;30,5\n7;1.490,25;100\n", "latin1")],
  ["a title that names the columns, and a row of units", "Depth, sound speed\nDepth,Sound velocity\nm,m/s\n0,1520.5\n\n30.5,1495\n100,1490.25"],
  ["quotes and thousands", 'sep=,\n"Depth, m","c [m/s]"\n"0","1,520.5"\n"30.5","1,495"\n"100","1,490.25"\n'],
  ["blanks and comments", "# cast 7\n# Depth (m)   Sound Speed (m/s)\n 0  1520.5\n# thermocline\n30.5 1495\n100   1490.25\n"],
  ["single blanks", "z/m c/(m/s)\n0 1520.5\n30.5 1495\n100 1490.25\n"],
])("a cast with %s gives the same rows, and no warning", (_, file) => expect(readCast(file)).toEqual({ rows, warnings: [] }));

test.each([
  ["an up-cast", "100,1490.25\n30.5,1495\n0,1520.5", ["rows-sorted"]],
  ["a cast down and back", "0,1520.5\n30.5,1495\n100,1490.25\n80,1400\n50,1400\n30,1400\n15,1400\n10,1400\n0,1400", ["cast-turns"]],
  ["repeated depths", "0,1520\n0,1521\n30.5,1495\n100,1490.25", ["rows-merged"]],
  ["fill values", "0,1520.5\n10,-999\n20,NaN\n25,\n26,9999\n30.5,1495\n100,1490.25", ["rows-skipped"]],
  ["elevations", "0,1520.5\n-30.5,1495\n-100,1490.25", ["sign-changed"]],
])("%s is handled and reported", (_, body, codes) => {
  const table = readCast(`Depth (m),Speed\n${body}`);
  expect([table.rows, table.warnings.map(({ code }) => code)]).toEqual([rows, codes]);
});

test("a Sea-Bird file gives UNESCO's check value for depth, at its own latitude", () => {
  const cnv = "* Sea-Bird SBE 9 Data File:\n* NMEA Latitude = 30 00.00 N\n# name 0 = prDM: Pressure, Digiquartz [db]\n# name 1 = t090C: Temperature [ITS-90, deg C]\n" +
    "# name 2 = t190C: Temperature, 2 [ITS-90, deg C]\n# name 3 = sal00: Salinity, Practical [PSU]\n# bad_flag = -9.990e-29\n*END*\n" +
    "      0.000    20.0000    21.0000    35.0000\n      5.000 -9.990e-29-9.9900e-29    35.0000\n  10000.000     2.0000     3.0000    34.7000\n";
  const speed = (temperature, salinity, depth) => [depth, seawaterSoundSpeed({ temperature, salinity, depth, latitude: 30 })];
  expect(readCast(cnv).rows).toEqual(near([speed(20, 35, 0), speed(2, 34.7, 9712.653)]));
});

test("tracks take their units from the header, and may run from either end", () => {
  expect(readDepthTrack("Depth (fathoms),Distance (NM)\n10,0\n20,1\n").rows).toEqual(near([[0, 18.288], [1852, 36.576]]));
  expect(readDepthTrack("range km;elevation ft\n2,5;10\n0;-100\n").rows).toEqual(near([[0, 30.48], [2500, 0]]));
  expect(readTerrain("x_km,Elevation (m)\n0,-5\n1,40").rows).toEqual([[0, -5], [1000, 40]]);
  expect(readRefractivity("Height (m),N\n0,315\n1000,275").rows).toEqual([[0, 315], [1000, 432]]);
});

test.each([
  ["0,1500\n10,1490", /none above the numbers.*option columns/, { columns: { depth: 0, soundSpeed: 1 } }],
  ["Tiefe,Schall\n0,1500\n10,1490", /Tiefe.*option columns/, { columns: { depth: "tiefe", soundSpeed: "Schall" } }],
  ["depth,c,speed\n0,1,1500\n10,1,1490", /"c" and "speed".*option columns/, { columns: { soundSpeed: "speed" } }],
  ["depth;c\n0;1,500\n10;1,490", /1,500.*option decimal/, { decimal: "." }],
  ["depth (cubits),c\n0,1500\n10,1490", /cubits.*option units/, { units: { depth: "m" } }],
])("an ambiguous table %# names the option that settles it", (file, message, options) => {
  expectRefusal(() => readCast(file), message);
  expect(readCast(file, options).rows).toEqual([[0, 1500], [10, 1490]]);
});

test("faults are named by line", () => {
  expectRefusal(() => readCast("depth,c\n0,1500,5\n"), /line 2: found 3 cells.*Decimal commas/);
  expectRefusal(() => readCast("depth,c\n0,1500\n5,15O0"), /line 3 \(soundSpeed\): found "15O0"/);
  expectRefusal(() => readCast("depth,temp\n0,15"), /option salinity/);
  expectRefusal(() => readDepthTrack("r,depth\n0,5\n9,5\n4,5\n20,5"), /line 4 \(range\)/);
  expect(() => readCast(clean, { mostRows: 2 })).toThrow(LimitError);
});

test("a scenario takes files wherever it takes tables, and passes on their warnings", () => {
  const files = { "cast.csv": clean, "track.csv": "range,depth\n0,100\n2000,80\n", "bad.csv": "depth,c\n0,x\n1,1500\n2,y" };
  const run = (depth, profile) => runScenario({
    version: 1, ocean: { depth, soundSpeed: { ranges: [0], profiles: [profile] }, seabed: sand }, frequency: 50, source: { depth: 30 }, receivers: { ranges: [2000], depths: [40] },
  }, { readFile: (name) => Buffer.from(files[name]) });
  const fromFiles = run({ file: "track.csv" }, { file: "cast.csv" });
  expect(fromFiles.dataset).toEqual(run([[0, 100], [2000, 80]], rows).dataset);
  expect(warningCodes(fromFiles)).toEqual(["unit-assumed", "unit-assumed"]);
  expectRefusal(() => run(100, { file: "bad.csv" }), /^bad.csv, line 2/);
});
