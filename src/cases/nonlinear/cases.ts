import { iso9613 } from "../../atmosphere/absorption.js";
import { evenlySpaced } from "../../core/axis.js";
import { abs, subtract } from "../../core/complex.js";
import { DECIBELS_PER_NEPER } from "../../core/medium.js";
import { flhoward } from "../../transient/flhoward/flhoward.js";
import { nWave, sineWave } from "../../transient/pulses.js";
import { fubiniHarmonic, mendoussePressure, pistonPressure, spherePressure } from "../../transient/solutions.js";
import type { Case } from "../case.js";
import { blastCases } from "./blast.js";
import { flowCases } from "./flows.js";
import { groundCases } from "./ground.js";
import { casesOf, harmonicOf, largest, once, realDistance } from "./support.js";
import { SPEED, toneField, TURN } from "./tone.js";

/** Air, and the distance ρc³/(βωP) in which it makes a shock of a sine of 1 Pa and 1 rad/s. */
const SHOCKING = { soundSpeed: SPEED, density: 1.2, nonlinearity: 1.2 };
const UNIT_DISTANCE = SPEED ** 3;

/** One period of a unit sine of 1 rad/s after σ shock-formation distances. */
function steepenedSine(distance: number, steps: number, goldberg = Infinity): Float64Array {
  const [range, absorption] = [distance * UNIT_DISTANCE, { diffusivity: 2 / goldberg }];
  return flhoward({ ...SHOCKING, absorption }, { pulse: sineWave({ frequency: 1 / TURN }), receivers: { ranges: range }, grid: { samples: 512, rangeStep: range / steps } }).pressure;
}

function stretchedN(): { peak: number; potential: number } {
  const grid = { start: -3 + 1 / 256, duration: 8, samples: 1024, rangeStep: 0.3 * UNIT_DISTANCE };
  const { pressure, times } = flhoward(SHOCKING, { pulse: nWave({ amplitude: 1, duration: 2 }), receivers: { ranges: 3 * UNIT_DISTANCE }, grid });
  let potential = 0;
  const errors = pressure.map((value, j) => (potential += value / 128) - Math.max(0, (4 - (times[j] + 1 / 256 - 1) ** 2) / 8));
  return { peak: Math.abs(largest(pressure) - 0.5), potential: largest(errors) };
}

function pistonError(): number {
  const [span, ranges] = [{ from: -32, to: 32, layer: 12 }, evenlySpaced(2, 160, 159)];
  const axial = toneField({}, { source: { radius: 4 }, domain: { height: span, offset: span }, receivers: { ranges }, grid: { rangeStep: 1, verticalStep: 0.25, crossStep: 0.25 } });
  return largest(axial.map((value, i) => abs(subtract(value, pistonPressure(ranges[i], 4)))));
}

function sphereError(): number {
  const [step, span, beyond] = [1 / 8, { from: -12, to: 12, sides: "periodic" as const }, evenlySpaced(3, 7, 33)];
  // Each step takes the slowness of the part of it that lies in the sphere, whose centre is at range 1.
  const soundSpeed = (z: number, x: number, y: number): number => {
    const half = Math.sqrt(Math.max(0, 1 - y * y - z * z));
    return SPEED / (1 - ((1 - 1 / 1.05) * Math.max(0, Math.min(half, x - 1 + step / 2) - Math.max(-half, x - 1 - step / 2))) / step);
  };
  const axial = toneField({ soundSpeed }, { domain: { height: span, offset: span }, receivers: { ranges: beyond.map((x) => x + 1) }, grid: { rangeStep: step, verticalStep: step, crossStep: step } });
  return largest(axial.map((value, i) => abs(value) - abs(spherePressure(beyond[i], 0, { radius: 1, speedRatio: 1.05 }))));
}

/** The decay of tones from 30 Hz to 10 kHz, each over one neper. */
function relaxationError(): number {
  const air = { temperature: 283.15, humidity: 40 };
  return largest([30, 300, 3000, 10000].map((frequency) => {
    const range = DECIBELS_PER_NEPER / iso9613(frequency, air);
    return Math.log(abs(harmonicOf(flhoward({ nonlinearity: 0, absorption: air }, { pulse: sineWave({ frequency }), receivers: { ranges: range } }).pressure))) + 1;
  }));
}

/** As the density falls by exp(−x/H), the wave weakens as its root, and the distance that steepens it is 2H(exp(x/2H) − 1). */
function thinningError(): number {
  const [scale, range] = [0.2 * UNIT_DISTANCE, 0.4 * UNIT_DISTANCE];
  const fluid = { ...SHOCKING, density: (_: number, x: number) => 1.2 * Math.exp(-x / scale) };
  const { pressure } = flhoward(fluid, { pulse: sineWave({ frequency: 1 / TURN }), receivers: { ranges: range }, grid: { rangeStep: range / 50 } });
  return largest([1, 2, 3].map((n) => Math.E * abs(harmonicOf(pressure, n)) - fubiniHarmonic(n, 0.4 * (Math.E - 1))));
}

function densityError(): number {
  const density = (_: number, x: number): number => 1.2 * (1.1 - 0.1 * Math.cos((Math.PI * Math.min(x, 50)) / 50));
  return Math.abs(abs(toneField({ density }, { receivers: { ranges: 50 }, grid: { rangeStep: 0.5 } })[0]) / Math.sqrt(1.2) - 1);
}

export function nonlinearCases(): Case[] {
  const stretched = once(stretchedN);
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
    each("relaxation", "tones in humid air", "ISO 9613-1", "of the decay", 1e-3, relaxationError),
    each("thinning-air", "a sine that steepens as the air thins", "Fubini's harmonics at the stretched distance", "of the amplitude", 5e-4, thinningError),
    each("density", "a slow rise of density", "Conservation of energy", "relative", 1e-4, densityError),
    ...flowCases(),
  ];
}
