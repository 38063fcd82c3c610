import { expect, test } from "vitest";
import { findFieldCase } from "wavemarch/cases";
import { ramScenario, readRamDeck, runAsRam, writeTlGrid } from "wavemarch/ram";
import { runScenario } from "wavemarch/scenario";
import { deck } from "../dist/cases/ocean/ram.data.js";
import { ListReader } from "../dist/formats/fortran.js";
import { distance, expectRefusal, medianDifference } from "./support/index.js";

test("list-directed input follows Fortran's rules", () => {
  const reader = new ListReader("1.5D2,2d-1 ! dropped\n\n2*7\n 1.5+2 more\n1,,3\n4 / 5\n'it''s' x");
  expect(reader.numbers(["a", "b"])).toEqual([150, 0.2]);
  expect(reader.numbers(["a", "b", "c"])).toEqual([7, 7, 150]);
  expect(reader.numbers(["a", "b", "c"], [0, 9, 0])).toEqual([1, 9, 3]);
  expect(reader.numbers(["a", "b"], [0, 8])).toEqual([4, 8]);
  expect(reader.items(["title"])[0].text).toBe("it's");
});

test("a deck reads the same however it was saved", () => {
  const saved = [`\uFEFF${deck.replaceAll("\n", "\r\n")}\r\n\r\n`, Buffer.from(`\uFEFF${deck}`, "utf16le"), Buffer.from(deck, "utf16le").swap16()];
  for (const input of saved) expect(readRamDeck(input)).toEqual(readRamDeck(deck));
});

test.each([
  [deck.slice(0, 300), /line \d+ .*cut off/],
  [deck.replace("0 1.5", "0 1500"), /line 15 \(rhob\): found 1500/],
  [deck.replace("0 1.5", "0 1,5"), /line 15: .*decimal commas/],
  [deck.replace("50 50 50", "50 50"), /line 2 \(zr\): found "freq"/],
  [deck.replace("400 1530", "40 1530"), /line 11 \(z\): found 40 after 100/],
])("bad deck %# is refused by line", (text, message) => expectRefusal(() => readRamDeck(text), message));

test("solved to the tolerance, the example deck meets the two-way solution", () => {
  const { re, im } = runScenario(ramScenario(readRamDeck(deck))).field;
  expect(findFieldCase("ocean/ram-example").errorOf({ re: re.data, im: im.data })).toBeLessThan(0.1);
});

test("layers lie level in RAM and follow the floor in RAMGeo, by either route", () => {
  const layered = "t\n30 50 40\n3000 10 1\n1200 0.25 1 100\n1500 6 1 0\n0 100\n3000 140\n-1 -1\n0 1500\n-1 -1\n" +
    "0 1550\n30 1560\n30 1800\n-1 -1\n0 1.3\n30 1.3\n30 1.9\n-1 -1\n0 0.3\n700 0.3\n1200 10\n-1 -1\n";
  const [level, following] = ["ram", "ramgeo"].map((dialect) => {
    const read = readRamDeck(layered, { dialect });
    const { field } = runScenario(ramScenario(read));
    const { line } = runAsRam(read);
    expect(medianDifference(line, field)).toBeLessThan(0.15);
    // RAM rounds the floor to a node, which moves the phase a little.
    expect(distance(line, field)).toBeLessThan(0.3);
    return field;
  });
  expect(medianDifference(level, following)).toBeGreaterThan(1);
});

test("tl.grid has RAM's records, and agrees with tl.line at the receiver", () => {
  const { line, grid } = runAsRam(readRamDeck(deck), { grid: true });
  const { buffer } = writeTlGrid(grid);
  expect([...new Int32Array(buffer, 0, 4), buffer.byteLength]).toEqual([4, 249, 4, 996, 12 + 100 * 1004]);
  expect(new Float32Array(buffer, 16)[25]).toBeCloseTo(-20 * Math.log10(Math.hypot(line.get(0, 0).re, line.get(0, 0).im)), 4);
});
