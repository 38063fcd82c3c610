import { iso9613 } from "../../atmosphere/absorption.js";
import { atmosphere } from "../../atmosphere/atmosphere.js";
import { relativeLevel } from "../../atmosphere/fields.js";
import { delanyBazley, impedancePlane } from "../../atmosphere/ground.js";
import { turbulentField } from "../../atmosphere/turbulence.js";
import { DEGREE, evenlySpaced } from "../../core/axis.js";
import { abs, add, type Complex, complex, multiply, polar, scale, ZERO } from "../../core/complex.js";
import type { Grid, Method } from "../../core/method.js";
import { ensembleMean } from "../../field/ensemble.js";
import { pressureField } from "../../field/pressure-field.js";
import { lossOf } from "../../field/result.js";
import { hankelH0 } from "../../numerics/hankel.js";
import { splitStepPade } from "../../propagators/pade.js";
import { terrainFollowing } from "../../propagators/terrain/method.js";
import { salomonsStarter } from "../../starters/analytic.js";
import { type Case, fieldCase, type Measure, pressureOf, relativeDistance } from "../case.js";
import { tabulate } from "../ocean/cases.js";

const SPEED = 343.2;
const STILL = { soundSpeed: SPEED, absorption: "none" } as const;
const PAPER = "Plevritis (2023)";

const LARGEST_LEVEL: Measure = {
  unit: "dB, largest |ΔTL|",
  error: (a, b) => Math.max(...a.re.map((re, i) => Math.abs(lossOf(re, a.im[i]) - lossOf(b.re[i], b.im[i])))),
};

/** The paper's grid, of a tenth of a wavelength, with the absorbing layer from a height (m). */
const paperGrid = (frequency: number, extent: number): { grid: Grid; estimateError: false } =>
  ({ grid: { verticalStep: SPEED / frequency / 10, rangeStep: SPEED / frequency / 10, extent }, estimateError: false });

function grassCase(id: string, settings: object): Case {
  const [ground, ranges] = [{ flowResistivity: 2e5 }, evenlySpaced(25, 200, 36)];
  return fieldCase({
    id,
    source: `${PAPER}, section 4.1.2, on level grass at 500 Hz`,
    oracle: "The spherical-wave reflection coefficient",
    limit: 0.1,
    scenario: { version: 1, atmosphere: { ...STILL, ground }, frequency: 500, source: { height: 2 }, receivers: { ranges, heights: [2] }, ...settings },
    reference: () => tabulate(impedancePlane({ frequency: 500, soundSpeed: SPEED, sourceHeight: 2, ground }), ranges, [2]),
  }, LARGEST_LEVEL);
}

function tiltedPlane(id: string, degrees: number, settings: { method: Method }): Case {
  const [k, angle, ranges] = [(2 * Math.PI * 100) / SPEED, degrees * DEGREE, evenlySpaced(50, 200, 31)];
  // The image of the source, which is 5 m above the plane, is mirrored along the normal.
  const sources = [[0, 5], [5 * Math.sin(2 * angle), -5 * Math.cos(2 * angle)]];
  const exact = (range: number, height: number): Complex => scale(
    sources.reduce((sum, [x, z]) => add(sum, hankelH0(complex(k * Math.hypot(range - x, range * Math.tan(angle) + height - z)))), ZERO), Math.sqrt((Math.PI * k) / (2 * range)));
  return {
    id, source: `A rigid plane at ${degrees}°`, oracle: "The source and its image", unit: LARGEST_LEVEL.unit, limit: 0.25,
    measure() {
      const air = atmosphere({ ...STILL, terrain: (range) => range * Math.tan(angle) });
      const starter = { name: "no image", start: (launch) => salomonsStarter().start({ ...launch, near: "open" }) } satisfies ReturnType<typeof salomonsStarter>;
      const field = pressureField(air, { frequency: 100, source: { height: 5 }, receivers: { ranges, heights: 2 }, starter, ...settings });
      return LARGEST_LEVEL.error(pressureOf(field), tabulate(exact, ranges, [2]));
    },
  };
}

/** The relative error of a Gaussian beam that passes far above a hill, with steps of a share of the wavelength. */
export function beamOverHill(share: number, order: 1 | 2 = 2): number {
  const [k, range, width, step] = [(2 * Math.PI * 100) / SPEED, 150, 15, (share * SPEED) / 100];
  const terrain = (x: number): number => 5 * (1 - Math.cos((2 * Math.PI * x) / 200));
  const heights = evenlySpaced(40, 150, 111);
  const exact = (_: number, height: number): Complex => evenlySpaced(-0.8, 0.8, 401).reduce((sum, q) => add(sum, multiply(
    complex((0.004 * width * Math.exp(-((q * width) ** 2) / 4)) / (2 * Math.sqrt(Math.PI * range))),
    polar(1, q * (height + terrain(range) - 100) + range * Math.sqrt(k * k - q * q)))), ZERO);
  const field = pressureField(atmosphere({ ...STILL, terrain }), {
    frequency: 100, source: { height: 100 }, receivers: { ranges: range, heights }, method: terrainFollowing({ order }), estimateError: false,
    starter: { name: "beam", start: () => ({ envelope: (z) => complex(Math.exp(-(((z - 100) / width) ** 2))) }) },
    grid: { verticalStep: step, rangeStep: step, extent: 200 },
  });
  return relativeDistance().error(pressureOf(field), tabulate(exact, [range], heights));
}

function materialsError(): number {
  const [low, high] = [delanyBazley(300, 2e5), delanyBazley(500, 2e5)];
  const loss = (frequency: number, temperature: number, humidity: number): number => 1000 * iso9613(frequency, { temperature, humidity });
  const pairs = [[low.re, 7.699], [low.im, 8.851], [high.re, 5.567], [high.im, 6.096], [loss(1000, 293.15, 70), 4.978], [loss(4000, 293.15, 70), 23.09], [loss(1000, 273.15, 30), 12.68]];
  return Math.max(...pairs.map(([found, expected]) => Math.abs(found / expected - 1)));
}

function correlationError(): number {
  let sum = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const field = turbulentField({ spectrum: "gaussian", scale: 1, variance: 1, seed });
    sum += field.at(0, 0) * field.at(0.6, 0.8);
  }
  return Math.abs(sum / 4000 - 1 / Math.E);
}

/** The first dip of the interference over rigid ground, as turbulence fills it, less the level of Daigle (1979), dB. */
export function turbulentDip(realisations: number, settings: object = { method: terrainFollowing({ layerAttenuation: 0.9 }), ...paperGrid(899.43, 5) }): number {
  const [frequency, range, height, turbulence] = [899.43, 15, 1.2, { spectrum: "gaussian", scale: 1.1, variance: 7.7e-6 } as const];
  const [air, call] = [atmosphere({ ...STILL, turbulence }), { frequency, source: { height }, receivers: { ranges: range, heights: height }, ...settings }];
  const { field } = ensembleMean((seed) => pressureField(air.withSeed(seed), call), { realisations });
  // The mean of exp(−t²) for t up to h/a is the correlation of the two paths.
  const overlap = evenlySpaced(0.0005, 0.9995, 1000).reduce((sum, t) => sum + Math.exp(-(((t * height) / turbulence.scale) ** 2)), 0) / 1000;
  const coherence = Math.exp(-Math.sqrt(Math.PI) * turbulence.variance * ((2 * Math.PI * frequency) / SPEED) ** 2 * range * turbulence.scale * (1 - overlap));
  const ratio = range / abs(complex(range, 2 * height));
  return relativeLevel(field).get(0, 0) - 10 * Math.log10(1 + ratio ** 2 - 2 * ratio * coherence);
}

export function outdoorCases(): Case[] {
  const variance = (): number => turbulentField({ spectrum: "gaussian", scale: 1, variance: 1 }).amplitudes.reduce((sum, each) => sum + (each * each) / 2, 0);
  return [
    grassCase("outdoor/impedance-plane", {}),
    grassCase("outdoor/impedance-plane-terrain-following", { method: "terrain-following", ...paperGrid(500, 30) }),
    tiltedPlane("outdoor/tilted-plane", 10, { method: terrainFollowing({ layerAttenuation: 0.35 }), ...paperGrid(100, 100) }),
    tiltedPlane("outdoor/tilted-plane-pade", 5, { method: splitStepPade() }),
    { id: "outdoor/beam-over-hill", source: "A Gaussian beam 100 m above a hill of 10 m", oracle: "Its angular spectrum in free space", unit: "relative L2", limit: 5e-4, measure: () => beamOverHill(0.1) },
    { id: "outdoor/materials", source: "Delany and Bazley (1970); ISO 9613-1", oracle: "Their formulas, evaluated apart", unit: "relative", limit: 1e-3, measure: materialsError },
    { id: "outdoor/turbulence-variance", source: `${PAPER}, equation 2.61`, oracle: "The integral of the spectrum", unit: "relative", limit: 1e-3, measure: () => Math.abs(variance() - 1) },
    { id: "outdoor/turbulence-correlation", source: "4000 Gaussian fields", oracle: "1/e at one correlation length", unit: "absolute", limit: 0.06, measure: correlationError },
    { id: "outdoor/turbulent-dip", source: `${PAPER}, after Daigle's experiment`, oracle: "The coherence of the two paths", unit: "dB", limit: 1, measure: () => Math.abs(turbulentDip(200)) },
  ];
}
