import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NumericalError, ocean, pressureField } from "wavemarch";
import { readIfdDeck } from "wavemarch/ifd";
import { ResolventSum, seededRandom } from "wavemarch/numerics";
import { crankNicolson, marchModelEquation, weightedNorms } from "wavemarch/propagators";
import { userStarter } from "wavemarch/starters";
import { assembleChain, lumpedLink } from "../dist/operators/chain.js";
import { crankNicolsonStep, readEquation } from "../dist/propagators/crank-nicolson/equation.js";
import { distance, expectRefusal, folderWith, sand, testCases, warningCodes, wavemarch } from "./support/index.js";

testCases("crank-nicolson/");

const sea = ocean({ depth: 100, soundSpeed: 1500, seabed: sand });
const call = { frequency: 50, source: { depth: 40 }, receivers: { ranges: { from: 1000, to: 3000, step: 200 }, depths: [30, 70] } };
const beam = userStarter((z) => Math.exp(-(((z - 50) / 15) ** 2)));
const fixed = (grid, options = {}, medium = sea) =>
  pressureField(medium, { ...call, starter: beam, method: crankNicolson(options), estimateError: false, grid: { referenceSpeed: 1550, ...grid } });
const missOfOrder2 = (run) => Math.abs(Math.log2(distance(run(4), run(2)) / distance(run(2), run(1))) - 2);

test.each([["claerbout"], ["tappert"], [{ terms: 3, damped: true }]])("the equation %j is of second order in range", (equation) => {
  expect(missOfOrder2((factor) => fixed({ verticalStep: 2, rangeStep: 0.5 * factor }, { equation }))).toBeLessThan(0.1);
});

test("it stays of second order where the sound speed changes with range", () => {
  const warming = ocean({ depth: 100, soundSpeed: { ranges: [0, 3000], profiles: [1500, [[0, 1540], [100, 1490]]] }, seabed: sand });
  expect(missOfOrder2((factor) => fixed({ verticalStep: 2, rangeStep: 0.5 * factor, terms: 2 }, {}, warming))).toBeLessThan(0.1);
});

test.each([["three-point"], ["offset"]])("the %s grid is of second order in depth", (verticalScheme) => {
  expect(missOfOrder2((factor) => fixed({ verticalStep: 0.25 * factor, rangeStep: 5, terms: 2 }, { verticalScheme }))).toBeLessThan(0.1);
});

test("uneven nodes of the caller's own give the same field", () => {
  const nodes = [...Array.from({ length: 201 }, (_, i) => 100 * Math.sin((Math.PI * i) / 400)), 101, 103, 110];
  expect(distance(fixed({ rangeStep: 2, terms: 2, verticalStep: 0.5 }, { verticalScheme: nodes }), fixed({ rangeStep: 2, terms: 2 }))).toBeLessThan(0.01);
});

test("a real Padé product keeps Σ|ψ|²/ρ in a closed guide, whatever the step", () => {
  const random = seededRandom(4);
  for (let terms = 1; terms <= 6; terms++) {
    const links = Array.from({ length: 60 }, () => lumpedLink(5 * random(), [random(), random()], [{ re: random() - 0.5, im: 0 }, { re: random() - 0.5, im: 0 }]));
    const [pencil, solver] = [assembleChain(links, -1, 60), new ResolventSum(60, terms)];
    const energy = () => pencil.mass.diagonal.re.reduce((sum, mass, j) => sum + mass * (solver.field.re[j] ** 2 + solver.field.im[j] ** 2), 0);
    solver.setPencil(pencil);
    solver.setRational(crankNicolsonStep(readEquation("equation", { terms }), 0.1 + 20 * random()));
    solver.field.re.set(new Float64Array(60).map(random));
    const before = energy();
    for (let step = 0; step < 200; step++) solver.apply();
    expect(energy() / before).toBeCloseTo(1, 10);
  }
});

test("an equation that is too narrow says so, and one that is wide enough does not", () => {
  expect(warningCodes(pressureField(sea, { ...call, method: crankNicolson({ equation: "tappert" }) }))).toContain("narrow-angle");
  expect(warningCodes(pressureField(sea, { ...call, method: crankNicolson() }))).not.toContain("narrow-angle");
});

test("the grid of a report, given back, repeats the run", () => {
  const method = crankNicolson({ equation: "claerbout" });
  const first = pressureField(sea, { ...call, method });
  expect(distance(pressureField(sea, { ...call, method, grid: first.report.grid, estimateError: false }), first)).toBeLessThan(1e-3);
});

test("bad settings are refused by name", () => {
  expectRefusal(() => crankNicolson({ equation: "clearbout" }), /method.equation.*Did you mean "claerbout"/);
  expectRefusal(() => crankNicolson({ equation: { a: 1, b: 0.25, c: 1, d: 0.75 } }), /method.equation.*rises/);
  expectRefusal(() => crankNicolson({ verticalScheme: [0, 2, 1] }), /verticalScheme\[2\]/);
  expectRefusal(() => fixed({ terms: 2 }, { equation: "greene" }), /grid.terms/);
});

test("the weighted norms tend to their integrals", () => {
  const nodes = Array.from({ length: 401 }, (_, i) => (i / 400) ** 1.5);
  const values = { re: Float64Array.from(nodes, (z) => Math.sin((Math.PI * z) / 2)), im: new Float64Array(401) };
  const norms = weightedNorms({ nodes, diffusion: 1, potential: () => 0, weight: () => 2 }, values);
  for (const [name, exact] of Object.entries({ l2: 1, h1: Math.PI / 2, hMinus1: 2 / Math.PI, max: 1 })) expect(norms[name]).toBeCloseTo(exact, 4);
});

test("forward Euler stops with an error that names it", () => {
  const ranges = Array.from({ length: 200 }, (_, i) => i);
  const run = () => marchModelEquation({ nodes: [0, 1, 2, 3], diffusion: 1, potential: () => 0 }, { denominator: 0, rates: [0, 1], stepping: "forward-euler" }, ranges, () => 1);
  expect(run).toThrow(NumericalError);
  expect(run).toThrow(/forward Euler/);
});

const deck = readFileSync("examples/norda.ifd", "utf8");

test("an IFD deck runs from the command line", () => {
  const { stdout, status } = wavemarch(folderWith({ "case.in": deck }), "run", "case.in");
  const row = stdout.split("\n").find((line) => line.startsWith("5000,50,"));
  expect(status).toBe(0);
  // The sum of the exact modes gives 64.06 dB.
  expect(Math.abs(Number(row.split(",")[2]) - 64.06)).toBeLessThan(0.5);
});

test("a deck of 1982 means Tappert's equation, and flags that call routines are refused", () => {
  expect(readIfdDeck(deck.replace("1 .75 1 .25\n", "")).equation).toEqual({ a: 1, b: 0.5, c: 1, d: 0 });
  expect(readIfdDeck(`\uFEFF${deck.replaceAll("\n", "\r\n")}`)).toEqual(readIfdDeck(deck));
  expectRefusal(() => readIfdDeck(deck.replace("250 50 0 0", "250 50 0 1")), /line 1 \(ISF\).*userStarter/);
  expectRefusal(() => readIfdDeck(deck.slice(0, -9)), /cut off/);
});
