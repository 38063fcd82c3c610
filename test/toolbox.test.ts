import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { normalModes, ocean } from "wavemarch";
import { readBty, readEnv, readMod, readShd, readSsp, toolboxDeck, toolboxEnvironment, writeEnv, writeMod } from "wavemarch/toolbox";
import { expectRefusal, folderWith, sand, wavemarch } from "./support/index.js";

const deckWith = (options = "CVW", loss = 0.5) =>
  `'A guide'\n100\n1\n'${options}'\n0 0.0 100\n0 1500 0 1 0 0\n100 1500 /\n'A' 0.0\n100 1700 0 1.5 ${loss} 0\n1400 1699.9\n1000\n1\n36 /\n1\n46 /\n`;
const flp = "/\n'RA'\n9999\n1\n0 /\n4\n0 3 /\n1\n36 /\n2\n20 46 /\n2\n0 /\n";
const rowsOf = (text) => text.trim().split("\n").slice(1).map((line) => line.split(",").map(Number));
const wavenumbersOf = (medium) => normalModes(medium, { frequency: 100 }).modes.flatMap(({ wavenumber }) => [wavenumber.re, wavenumber.im]);
const expectClose = (a, b, digits) => expect(a).toEqual(b.map((each) => expect.closeTo(each, digits)));

const reference = join(process.env.WAVEMARCH_REFERENCE_DIR ?? "", "ocean");
const decks = existsSync(reference) ? readdirSync(reference, { recursive: true }).filter((name) => /kraken[.\w]*\.env$/.test(name)) : [];

test.skipIf(decks.length === 0).each(decks.length > 0 ? decks : ["the reference decks"])("%s gives KRAKENC's modes and FIELD's sum", (name) => {
  const [path, read] = [join(reference, name), (file) => rowsOf(readFileSync(join(reference, dirname(name), file), "utf8"))];
  const [ours, theirs] = [rowsOf(wavemarch(".", "modes", path).stdout), read(name.includes("leaky") ? "modes.leaky.csv" : "modes.csv")];
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(...ours.map(([, re, im], m) => Math.hypot(re - theirs[m][1], im - theirs[m][2])))).toBeLessThan(1e-8);
  if (!existsSync(path.replace(/env$/, "flp"))) return;
  const loss = read("tl.modes.csv");
  expect(Float64Array.from(rowsOf(wavemarch(".", "run", path).stdout), (row, i) => Math.abs(row[2] - loss[i][1])).sort()[500]).toBeLessThan(0.01);
});

test("every unit of loss gives the same modes", () => {
  const tangent = 0.5 / (40 * Math.PI * Math.LOG10E);
  const losses = { F: 0.5 / 1.7, M: 50 / 1700, N: (tangent * 200 * Math.PI) / 1700, Q: 1 / (2 * tangent), L: tangent };
  const expected = wavenumbersOf(toolboxEnvironment(readEnv(deckWith())));
  for (const [unit, loss] of Object.entries(losses)) expectClose(wavenumbersOf(toolboxEnvironment(readEnv(deckWith(`CV${unit}`, loss)))), expected, 13);
});

test("a spline through a cubic is that cubic", () => {
  const cubic = (z) => 1500 + 1e-4 * z * (z - 30) * (z - 80);
  const text = deckWith("SVW").replace("100 1500 /", [10, 35, 50, 90, 100].map((z) => `${z} ${cubic(z)} /`).join("\n"));
  const { soundSpeed } = toolboxEnvironment(readEnv(text)).waveguide({ frequency: 100 }).column(0).layers[0].material;
  for (const z of [3, 42, 97]) expect(soundSpeed(z)).toBeCloseTo(cubic(z), 9);
});

test("a sea survives the round trip through .env, and its modes that through .mod", () => {
  const sea = ocean({ depth: 100, soundSpeed: [1510, 1490], seabed: [{ ...sand, thickness: 10 }, { ...sand, soundSpeed: 3000, shearSpeed: 1650, shearAttenuation: 0.4 }] });
  const deck = toolboxDeck(sea, { frequency: 100, sourceDepths: [36], receiverDepths: [46], title: "it's" });
  expect(readEnv(writeEnv(deck))).toEqual(deck);
  expectClose(wavenumbersOf(toolboxEnvironment(deck)), wavenumbersOf(sea), 12);
  const result = normalModes(sea, { frequency: 100 });
  const [{ wavenumbers, shapes }] = readMod(writeMod(result, [36, 46]));
  expectClose(wavenumbers.flatMap(({ re, im }) => [re, im]), wavenumbersOf(sea), 7);
  expectClose(Array.from(shapes.im), Array.from(result.shapes([36, 46]).im.data), 6);
});

test("a deck runs with the ranges of its .flp file, and .shd holds the pressure", () => {
  const folder = folderWith({ "a.env": `\uFEFF${deckWith().replaceAll("\n", "\r\n")}`, "a.flp": flp, "b.env": deckWith() });
  expect(wavemarch(folder, "run", "a.env", "--out", "a.shd", "--out", "a.csv").stderr).toMatch(/Range 0 is left out/);
  const [shade, rows] = [readShd(readFileSync(join(folder, "a.shd"))), rowsOf(readFileSync(join(folder, "a.csv"), "utf8"))];
  expect(Array.from(shade.ranges)).toEqual([1000, 2000, 3000]);
  expectClose(Array.from(shade.pressure.im), rows.map((row) => row[4]), 8);
  expect(wavemarch(folder, "run", "b.env")).toMatchObject({ status: 2, stderr: expect.stringContaining("b.flp") });
  expectRefusal(() => readShd(readFileSync(join(folder, "a.shd")).subarray(0, 1700)), /cut off/);
});

test(".bty and .ssp files describe a sea", () => {
  const sea = ocean({ depth: readBty("'L'\n2\n0 100\n2 60\n").depth, soundSpeed: readSsp("2\n0 2\n1500 1510\n1490 1500\n", [0, 100]), seabed: sand });
  const [water] = sea.waveguide({ frequency: 1 }).column(1000).layers;
  expect([water.to, water.material.soundSpeed(50)]).toEqual([80, 1500]);
});

test("what is not supported is refused by name", () => {
  expectRefusal(() => readEnv(deckWith("CFW")), /line 4.*reflection coefficients/);
  expectRefusal(() => readEnv(deckWith().replace("0 0.0 100", "0 0.5 100")), /line 5.*roughness/);
  expectRefusal(() => readEnv(deckWith().slice(0, 60)), /cut off/);
});
