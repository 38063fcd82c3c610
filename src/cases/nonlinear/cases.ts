import { evenlySpaced } from "../../core/axis.js";
import { abs, type Complex, divide, multiply, polar, subtract } from "../../core/complex.js";
import { flhoward } from "../../transient/flhoward/flhoward.js";
import type { Fluid } from "../../transient/flhoward/fluid.js";
import type { FlhowardOptions } from "../../transient/flhoward/plan.js";
import { nWave, sineWave } from "../../transient/pulses.js";
import { fubiniHarmonic, mendoussePressure, pistonPressure, spherePressure } from "../../transient/solutions.js";
import type { Case } from "../case.js";
import { blastCases } from "./blast.js";
import { groundCases } from "./ground.js";
import { casesOf, harmonicOf, largest, once, realDistance } from "./support.js";

const [SPEED, TURN] = [340, 2 * Math.PI];

/** Air, and the distance ρc³/(βωP) in which it makes a shock of a sine of 1 Pa and 1 rad/s. */
const SHOCKING = { soundSpeed: SPEED, density: 1.2, nonlinearity: 1.2 };
const UNIT_DISTANCE = SPEED ** 3;

/** One period of a unit sine of 1 rad/s after σ shock-formation distances. */
export function steepenedSine(distance: number, steps: number, goldberg = Infinity, splitting?: FlhowardOptions["splitting"]): Float64Array {
  const [range, absorption] = [distance * UNIT_DISTANCE, { diffusivity: 2 / goldberg }];
  return flhoward({ ...SHOCKING, absorption }, { pulse: sineWave({ frequency: 1 / TURN }), receivers: { ranges: range }, splitting, grid: { samples: 512, rangeStep: range / steps } }).pressure;
}

function stretchedN(): { peak: number; potential: number } {
  const grid = { start: -3 + 1 / 256, duration: 8, samples: 1024, rangeStep: 0.3 * UNIT_DISTANCE };
  const { pressure, times } = flhoward(SHOCKING, { pulse: nWave({ amplitude: 1, duration: 2 }), receivers: { ranges: 3 * UNIT_DISTANCE }, grid });
  let potential = 0;
  const errors = pressure.map((value, j) => (potential += value / 128) - Math.max(0, (4 - (times[j] + 1 / 256 - 1) ** 2) / 8));
  return { peak: Math.abs(largest(pressure) - 0.5), potential: largest(errors) };
}

/** The complex pressure of a unit tone whose wavelength is 1 m, by range, offset and height, for exp(−iωt). */
export function toneField(fluid: Fluid, options: Omit<FlhowardOptions, "pulse">): Complex[] {
  const grid = { samples: 4, referenceSpeed: SPEED, ...options.grid };
  const { pressure, ranges } = flhoward({ soundSpeed: SPEED, nonlinearity: 0, ...fluid }, { ...options, pulse: sineWave({ frequency: SPEED }), grid });
  const count = pressure.length / 4;
  return Array.from({ length: count }, (_, at) => multiply(harmonicOf(pressure.subarray(4 * at, 4 * at + 4)), polar(1, TURN * (ranges[Math.floor((at * ranges.length) / count)] - 0.25))));
}

function pistonError(): number {
  const [span, ranges] = [{ from: -32, to: 32, layer: 12 }, evenlySpaced(2, 160, 159)];
  const axial = toneField({}, { source: { radius: 4 }, domain: { height: span, offset: span }, receivers: { ranges }, grid: { rangeStep: 1, verticalStep: 0.25, lateralStep: 0.25 } });
  return largest(axial.map((value, i) => abs(subtract(value, pistonPressure(ranges[i], 4)))));
}

function sphereError(): number {
  const [step, span, beyond] = [1 / 8, { from: -12, to: 12, sides: "periodic" as const }, evenlySpaced(3, 7, 33)];
  // Each step takes the slowness of the part of it that lies in the sphere, whose centre is at range 1.
  const soundSpeed = (z: number, x: number, y: number): number => {
    const half = Math.sqrt(Math.max(0, 1 - y * y - z * z));
    return SPEED / (1 - ((1 - 1 / 1.05) * Math.max(0, Math.min(half, x - 1 + step / 2) - Math.max(-half, x - 1 - step / 2))) / step);
  };
  const axial = toneField({ soundSpeed }, { domain: { height: span, offset: span }, receivers: { ranges: beyond.map((x) => x + 1) }, grid: { rangeStep: step, verticalStep: step, lateralStep: step } });
  return largest(axial.map((value, i) => abs(value) - abs(spherePressure(beyond[i], 0, { radius: 1, speedRatio: 1.05 }))));
}

/** kx/k of a plane wave with kz/k = 0.5, in a following wind of Mach 0.1. */
function windWavenumber(operator: FlhowardOptions["operator"]): number {
  const options = { source: { elevation: 30 }, domain: { height: { from: 0, to: 2, sides: "periodic" as const } }, receivers: { ranges: [0, 1] }, operator };
  const [first, second] = toneField({ wind: { x: 0.1 * SPEED } }, { ...options, grid: { rangeStep: 0.1, verticalStep: 1 / 64 } });
  const { re, im } = divide(second, first);
  return 1 + Math.atan2(im, re) / TURN;
}

function crossWind(): { centroid: number; field: number } {
  const [mach, offsets] = [0.05, evenlySpaced(-25, 35, 121)];
  const options = { source: { shape: (_: number, y: number) => Math.exp(-((y / 5) ** 2)) }, domain: { offset: { from: -64, to: 64, sides: "periodic" as const } } };
  const ours = toneField({ wind: { y: mach * SPEED } }, { ...options, receivers: { ranges: 100, offsets }, grid: { rangeStep: 0.5, lateralStep: 1 / 8 } });
  const exact = (y: number): Complex => evenlySpaced(-2, 2, 401).reduce((rest, ky) => {
    const kx = Math.sqrt((TURN - mach * ky) ** 2 - ky * ky);
    return subtract(rest, polar((-0.01 * 5 * Math.exp(-((2.5 * ky) ** 2))) / (2 * Math.sqrt(Math.PI)), ky * y + 100 * kx));
  }, polar(0, 0));
  const moment = (power: number): number => ours.reduce((sum, value, i) => sum + abs(value) ** 2 * offsets[i] ** power, 0);
  return { centroid: Math.abs(moment(1) / moment(0) / 5 - 1), field: largest(ours.map((value, i) => abs(subtract(value, exact(offsets[i]))))) };
}

/**
 * How far the lowest mode of a sheared duct strays from its shape. The mode solves Pridmore-Brown's (1958) equation,
 * p″ + 2κM′p′/(k − κM) + ((k − κM)² − κ²)p = 0 with p′ = 0 at both walls, by shooting.
 */
export function shearModeError(operator: FlhowardOptions["operator"]): number {
  const [cells, shear] = [2000, 0.02];
  const mach = (z: number): number => shear * (z - 0.5);
  const shoot = (kappa: number): { shape: number[]; slope: number } => {
    const shape = [1];
    let slope = 0;
    for (let j = 0; j < cells; j++) {
      const local = TURN - kappa * mach(j / cells);
      slope -= (((2 * kappa * shear) / local) * slope + (local ** 2 - kappa ** 2) * shape[j]) / cells / (j === 0 ? 2 : 1);
      shape.push(shape[j] + slope / cells);
    }
    return { shape, slope };
  };
  let kappa = TURN;
  for (let turn = 0; turn < 8; turn++) kappa -= (1e-6 * shoot(kappa).slope) / (shoot(kappa + 1e-6).slope - shoot(kappa).slope);
  const { shape } = shoot(kappa);
  const field = toneField({ wind: { x: (z) => SPEED * mach(z) } }, {
    source: { shape: (z) => shape[Math.round(z * cells)] },
    domain: { height: { from: 0, to: 1, sides: "rigid" } },
    receivers: { ranges: evenlySpaced(0.5, 8, 16), heights: [0, 1] },
    grid: { rangeStep: 1 / 32, verticalStep: 1 / 40 },
    operator,
  });
  return largest(field.map((value, at) => abs(value) / shape[(at % 2) * cells] - 1));
}

function densityError(): number {
  const density = (_: number, x: number): number => 1.2 * (1.1 - 0.1 * Math.cos((Math.PI * Math.min(x, 50)) / 50));
  return Math.abs(abs(toneField({ density }, { receivers: { ranges: 50 }, grid: { rangeStep: 0.5 } })[0]) / Math.sqrt(1.2) - 1);
}

export function nonlinearCases(): Case[] {
  const [stretched, blown] = [once(stretchedN), once(crossWind)];
  const each = casesOf("Luquet et al. (2019)");
  return [
    ...groundCases(),
    ...blastCases(),
    each("fubini", "a sine halfway to its shock", "Fubini's harmonics", "of the amplitude", 5e-4, () => {
      const period = steepenedSine(0.5, 10);
      return largest([1, 2, 3, 4, 5].map((n) => abs(harmonicOf(period, n)) - fubiniHarmonic(n, 0.5)));
    }),
    each("n-wave-peak", "an N wave that doubles its length", "The rule of equal areas", "of the first peak", 0.01, () => stretched().peak),
    each("n-wave-potential", "an N wave that doubles its length", "The rule of equal areas", "of the potential", 5e-4, () => stretched().potential),
    each("mendousse", "a viscous shock in 20 steps", "Mendousse's solution", "relative L2", 0.015, () =>
      realDistance(steepenedSine(3, 20, 50), Array.from({ length: 512 }, (_, j) => mendoussePressure((TURN * j) / 512, 3, 50)))),
    each("piston", "a piston of 4 wavelengths", "Its exact field on the axis", "of its pressure", 0.01, pistonError),
    each("sphere", "a sphere that is 5 % faster", "The series of spherical waves", "of the incident wave", 0.03, sphereError),
    each("wind", "an oblique wave in a following wind", "The scheme's dispersion relation, Eq. 55", "of k", 1e-5, () => Math.abs(windWavenumber("simplified") - (Math.sqrt(0.75) - 1 + 1 / 1.1))),
    each("wind-full", "the same with the full operator", "Its dispersion relation, Eq. 52", "of k", 1e-5, () => Math.abs(windWavenumber("full") - (Math.sqrt(0.75) - 1 + (1 + 0.005 * 0.75) / 1.1))),
    each("shear-full", "the full operator in a sheared duct", "Pridmore-Brown's mode", "error over the simplified operator's", 0.25, () => shearModeError("full") / shearModeError("simplified")),
    each("cross-wind-drift", "a beam in a cross wind", "A drift of M per unit of range", "relative", 0.01, () => blown().centroid),
    each("cross-wind", "a beam in a cross wind", "The convected angular spectrum", "of its first peak", 0.01, () => blown().field),
    each("density", "a slow rise of density", "Conservation of energy", "relative", 1e-4, densityError),
  ];
}
