import { DEGREE, evenlySpaced } from "../../core/axis.js";
import { abs, type ComplexArray } from "../../core/complex.js";
import { pressureField } from "../../field/pressure-field.js";
import { lossOf } from "../../field/result.js";
import { readIfdDeck } from "../../ifd/deck.js";
import { ifdScenario } from "../../ifd/scenario.js";
import { evaluateRational } from "../../numerics/rational.js";
import { ocean } from "../../ocean/ocean.js";
import { errorAt } from "../../pade/approximant.js";
import { splitStep } from "../../pade/split-step.js";
import { crankNicolson, type CrankNicolsonOptions } from "../../propagators/crank-nicolson/method.js";
import { runScenario } from "../../scenario/run.js";
import { userStarter } from "../../starters/analytic.js";
import { BIAS, FAR, modeSum, MODULUS, NORDA, pekerisModes } from "../boundaries/norda.js";
import { casesFrom, firstMode } from "../boundaries/support.js";
import { type Case, fieldCase, pressureOf } from "../case.js";
import { against, tabulate } from "../ocean/cases.js";
import { pekeris } from "../ocean/scooter.data.js";
import { changingSeas, levelSeas } from "../ocean/seas.js";
import { wedge30 } from "../ocean/two-way.data.js";
import { modelCases } from "./model.js";

/** The report's own example, NORDA's case 3B, with the coefficients of a square root. */
const ifdDeck = (coefficients: string): string =>
  `250 99.5 0 0 0 250 1000 0 3 0\n10000 1 2 99.5 1000 20 0 0 0\n${coefficients}\n0 100\n10001 100\n-1, -1\n0\n0\n2\n100 1 0\n0 1500\n100 1500\n200 1.2 0.5\n100 1590\n200 1590\n`;

function ifdCases(): Case[] {
  const make = casesFrom("crank-nicolson", "Botseas, Lee and Gilbert (1983), NORDA case 3B");
  const oracle = "The sum of the exact modes";
  const run = (coefficients: string): [ComplexArray, ComplexArray] => {
    const scenario = { ...ifdScenario(readIfdDeck(ifdDeck(coefficients))), receivers: { ranges: FAR, depths: [99.5] }, estimateError: false };
    return [pressureOf(runScenario(scenario).field!), tabulate(modeSum(pekerisModes(NORDA), 99.5), FAR, 99.5)];
  };
  return [
    make("ifd-claerbout", oracle, MODULUS.unit, 0.12, () => MODULUS.error(...run("1 .75 1 .25"))),
    make("ifd-claerbout-level", oracle, BIAS.unit, 1, () => BIAS.error(...run("1 .75 1 .25"))),
    make("ifd-tappert-is-too-narrow", oracle, `0.4 over the ${MODULUS.unit}`, 1, () => 0.4 / MODULUS.error(...run("1 .5 1 0"))),
  ];
}

/** The change (dB) in the flux κ∫|ψ|²/ρ dz of the first mode, up the lossless ASA wedge to 2 km. */
function fluxChange(verticalScheme: CrankNicolsonOptions["verticalScheme"]): number {
  const [start, end] = [firstMode(200), firstMode(100)];
  const field = pressureField(ocean({ depth: [[0, 200], [4000, 0]], soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500 } }), {
    frequency: 25, source: { depth: 100 }, receivers: { ranges: [2000], depths: { from: 0.5, to: 499.5, step: 1 } }, starter: userStarter(start.shape),
    method: crankNicolson({ verticalScheme }), grid: { terms: 2, verticalStep: 0.5, rangeStep: 5, referenceSpeed: 1500 }, estimateError: false,
  });
  const before = field.z.reduce((sum, z) => sum + start.shape(z) ** 2 / (z < 200 ? 1 : 1.5), 0);
  const after = field.z.reduce((sum, z, j) => sum + (2000 * abs(field.get(0, j)) ** 2) / (z < 100 ? 1 : 1.5), 0);
  return Math.abs(10 * Math.log10((end.wavenumber * after) / (start.wavenumber * before)));
}

/** The difference (dB) between the two directions over a slope from 200 m to 100 m. */
function reciprocity(verticalScheme: CrankNicolsonOptions["verticalScheme"]): number {
  const loss = (first: number, last: number, source: number, receiver: number): number => {
    const { re, im } = pressureField(ocean({ depth: [[0, first], [2000, last]], soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } }), {
      frequency: 25, source: { depth: source }, receivers: { ranges: [2000], depths: [receiver] }, estimateError: false,
      method: crankNicolson({ verticalScheme }), grid: { terms: 2, verticalStep: 0.5, rangeStep: 5, referenceSpeed: 1500 },
    }).get(0, 0);
    return lossOf(re, im);
  };
  return Math.abs(loss(200, 100, 30, 35) - loss(100, 200, 35, 30));
}

function pecanCases(): Case[] {
  const make = casesFrom("crank-nicolson", "Brooke, Thomson and Ebbeson (2000)");
  const step = (): ReturnType<typeof splitStep> => splitStep({ terms: 4, phaseStep: 5.236 });
  const overAngles = (approximant = step()): number => Math.max(...evenlySpaced(0, 20, 41).map((angle) => errorAt(approximant, -(Math.sin(angle * DEGREE) ** 2))));
  const overEvanescent = (approximant = step()): number => Math.max(...evenlySpaced(0, 4, 400).map((power) => abs(evaluateRational(approximant, -(10 ** power)))));
  return [
    make("coefficients", "The exact step, to 20°", "largest error", 1e-8, overAngles),
    make("evanescent-damping", "Evanescent waves decay", "largest modulus", 0.99, overEvanescent),
    ...(["cut-cell", "offset"] as const).flatMap((scheme) => [
      make(`energy-${scheme}`, "The flux of energy is conserved", "dB", 0.1, () => fluxChange(scheme)),
      make(`reciprocity-${scheme}`, "Reciprocity", "dB", 1, () => reciprocity(scheme)),
    ]),
  ];
}

export function crankNicolsonCases(): Case[] {
  const oracle = "Wavenumber integration by SCOOTER (M. B. Porter)";
  return [
    ...["cut-cell", "three-point", "offset"].map((verticalScheme) =>
      fieldCase({ id: `crank-nicolson/pekeris-${verticalScheme}`, oracle, limit: 0.1, ...against(levelSeas().pekeris, pekeris, { method: { name: "crank-nicolson", verticalScheme } }) })),
    fieldCase({ id: "crank-nicolson/asa-wedge", oracle: "Two-way finite elements", limit: 0.2, ...against(changingSeas()["asa-wedge"], wedge30, { method: "crank-nicolson" }) }),
    ...ifdCases(),
    ...pecanCases(),
    ...modelCases(),
  ];
}
