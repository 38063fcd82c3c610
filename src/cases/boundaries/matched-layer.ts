import { absorbingLayer, pml } from "../../boundaries/absorbers.js";
import { type PmlMode, pmlMode } from "../../boundaries/pml-modes.js";
import { type StretchedLayer, stretchedPml } from "../../boundaries/stretched.js";
import { abs, add, type Complex, type ComplexArray, complex, scale, sqrt, subtract } from "../../core/complex.js";
import type { Boundary } from "../../core/parts.js";
import { pressureField } from "../../field/pressure-field.js";
import { ocean } from "../../ocean/ocean.js";
import { crankNicolson } from "../../propagators/crank-nicolson/method.js";
import { greeneStarter, userStarter } from "../../starters/analytic.js";
import { type Case, pressureOf, relativeDistance } from "../case.js";
import { tabulate } from "../ocean/cases.js";
import { casesFrom, distance } from "./support.js";

const ramp = (share: number): number => share ** 3 / (1 + share ** 2);
const FREQUENCY = 480 / (2 * Math.PI);
const layerWith = (robin?: number): StretchedLayer => ({ thickness: 10, stretch: (share) => complex(0, 10 * ramp(share)), robin });
const modeOf = (index: number, robin?: number): PmlMode =>
  pmlMode({ frequency: FREQUENCY, depth: 50, soundSpeeds: [1500, 5000 / 3], densityRatio: 1.7, top: 70, layer: layerWith(robin) }, index);

/** Table 1 of the paper: each mode's open, exact and estimated eigenvalue, as real and imaginary parts. */
const TABLE = [
  [9.9794e-2, 0, 9.9795e-2, -4.8227e-7, 9.9795e-2, -4.8235e-7],
  [9.1597e-2, 0, 9.1607e-2, 3.0579e-6, 9.1607e-2, 3.1054e-6],
  [7.8e-2, 1.727e-3, 7.8435e-2, 1.2133e-3, 7.8802e-2, 1.3989e-3],
  [5.4287e-2, 4.3156e-3, 5.4385e-2, 4.2507e-3, 5.4389e-2, 4.2539e-3],
];

function tableError(): number {
  return Math.max(...TABLE.flatMap((row, i) => {
    const { open, exact, estimate } = modeOf(i + 1);
    return [open, exact, estimate].flatMap(({ re, im }) => [re, im]).map((value, j) => (row[j] === 0 ? Math.abs(value) : Math.abs(value / row[j] - 1)));
  }));
}

/** Im κ of a trapped mode in a march, from its change of level between 20 and 30 km. A narrow-angle step would misjudge it, so k₀ is κ. */
function marchedDecay(index: number, boundary: Boundary, verticalStep?: number, extent?: number): number {
  const mode = modeOf(index);
  const kappa = Math.sqrt(mode.open.re);
  const tail = Math.sqrt(mode.open.re - (480 / (5000 / 3)) ** 2);
  const field = pressureField(ocean({ depth: 50, soundSpeed: 1500, seabed: { soundSpeed: 5000 / 3, density: 1700 } }), {
    frequency: FREQUENCY, source: { depth: 25 }, receivers: { ranges: [20000, 30000], depths: { from: 0.25, to: 49.75, step: 0.5 } }, boundary, estimateError: false,
    method: crankNicolson({ equation: { terms: 2, damped: true } }), grid: { verticalStep, extent, rangeStep: 5, referenceSpeed: 480 / kappa },
    starter: userStarter((z) => (extent ? add(mode.shape(z), mode.exactCorrection(z)) : scale(mode.shape(Math.min(z, 50)), Math.exp(-tail * Math.max(0, z - 50))))),
  });
  // Projected on a function that is orthogonal, over the water, to the other trapped mode.
  const [own, other] = [mode, modeOf(3 - index)].map(({ shape, exactCorrection }) => Array.from(field.z, (z) => shape(z).re + (extent ? exactCorrection(z).re : 0)));
  const overlap = own.reduce((sum, value, j) => sum + value * other[j], 0) / other.reduce((sum, value) => sum + value ** 2, 0);
  const level = (i: number): number => Math.hypot(...[field.re, field.im].map((part) => own.reduce((sum, value, j) =>
    sum + (value - overlap * other[j]) * part.get(i, j), 0)));
  return Math.log(level(0) / (level(1) * Math.sqrt(1.5))) / 10000;
}

/** Along one depth of the ASA wedge, a layer 15 m thick against an absorber that ends at 4000 m. */
function wedgeError(attenuation: number, depth: number): number {
  const run = (extent: number, boundary: Boundary): ComplexArray =>
    pressureOf(pressureField(ocean({ depth: [[0, 200], [4000, 0]], soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation } }), {
      frequency: 25, source: { depth: 100 }, receivers: { ranges: { from: 5, to: 4000, step: 5 }, depths: [depth] }, boundary, estimateError: false, starter: greeneStarter(),
      method: crankNicolson({ equation: "claerbout", conserveEnergy: false }), grid: { verticalStep: 1, rangeStep: 5, referenceSpeed: 1500, extent },
    }));
  const layer = stretchedPml({ thickness: 15, stretch: (share) => complex(100 * ramp(share), 200 * ramp(share)) });
  return relativeDistance((i) => i + 1).error(run(200, layer), run(1500, absorbingLayer({ thickness: 2500, attenuation: 2 - attenuation, power: 1 })));
}

export function matchedLayerCases(): Case[] {
  const make = casesFrom("boundaries", "Lu and Zhu (2004)");
  const overTrapped = (error: (index: number) => number): number => Math.max(error(1), error(2));
  const sampled = (shape: (z: number) => Complex): ComplexArray => tabulate((_, z) => shape(z), 0, { from: 0, to: 70, step: 1 });
  const absorber = "An absorber 2500 m thick";
  return [
    make("pml-eigenvalues", "The paper's table 1", "largest relative error", 1e-4, tableError),
    make("pml-marched-growth", "The exact modes with the layer", "relative error of Im κ", 1e-3, () =>
      overTrapped((index) => Math.abs(marchedDecay(index, stretchedPml(layerWith()), 0.1, 70) / sqrt(modeOf(index).exact).im - 1))),
    make("pml-automatic-growth", "The open guide, whose trapped modes keep their level", "relative change in 10 km, where 0.001 is a tenth of the default tolerance", 1e-3, () =>
      overTrapped((index) => 10000 * Math.abs(marchedDecay(index, pml())))),
    make("pml-robin-shift", "The exact modes with the layer", "share of the shift", 2e-2, () => overTrapped((index) => {
      const { open, exact, estimate } = modeOf(index, 0.3);
      return abs(subtract(estimate, exact)) / abs(subtract(exact, open));
    })),
    make("pml-eigenfunction", "The exact modes with the layer", "relative L2", 2e-2, () =>
      overTrapped((index) => distance(sampled(modeOf(index).estimatedCorrection), sampled(modeOf(index).exactCorrection)))),
    make("pml-wedge-lossy", absorber, "relative L2", 7e-4, () => Math.max(wedgeError(0.5, 30), wedgeError(0.5, 150))),
    make("pml-wedge-lossless", absorber, "relative L2", 4e-3, () => wedgeError(0, 150)),
  ];
}
