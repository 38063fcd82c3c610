import { ricker } from "../../broadband/pulses.js";
import { complex, multiply, polar } from "../../core/complex.js";
import { InputError } from "../../core/errors.js";
import { hankelH0 } from "../../numerics/hankel.js";
import { earth } from "../../seismic/earth.js";
import type { TimeScheme } from "../../time-domain/schemes.js";
import { type Snapshot, waveField, type WaveFieldOptions } from "../../time-domain/wave-field.js";
import type { Case } from "../case.js";

const PAPER = "Otieno, Manyonge, Owino and Ochieng (2015)";
const CELLS = [20, 40, 80];

const drum = (z: number, x: number): number => Math.sin(Math.PI * x) * Math.sin(Math.PI * z);

/** The five-point scheme on the unit square, with zero on its sides. */
function onSquare(soundSpeed: (z: number, x: number) => number, cells: number, timeStep: number, options: Partial<WaveFieldOptions>): readonly Snapshot[] {
  const model = earth({ x: [0, 1], depth: 1, soundSpeed });
  return waveField(model, { duration: 1, sides: "pressure-release", grid: { step: 1 / cells, timeStep, order: 2 }, initial: { pressure: drum }, ...options }).snapshots;
}

const largestError = (snapshots: readonly Snapshot[], exact: (z: number, x: number, time: number) => number): number =>
  Math.max(...snapshots.map(({ time, x, depths, pressure: { data } }) =>
    data.reduce((most, value, k) => Math.max(most, Math.abs(value - exact(depths[k % depths.length], x[Math.floor(k / depths.length)], time))), 0)));

const standingErrors = (scheme: TimeScheme): number[] => CELLS.map((cells) => {
  const snapshots = onSquare(() => 1, cells, 0.5 / cells, { scheme, snapshots: { from: 0, to: 1, step: 0.5 / cells } });
  return largestError(snapshots, (z, x, time) => drum(z, x) * Math.cos(Math.SQRT2 * Math.PI * time));
});

const forcedErrors = (scheme: TimeScheme): number[] => CELLS.map((cells) => {
  const exact = (z: number, x: number, time: number): number => drum(z, x) * Math.cos(3 * time);
  const forcing = (z: number, x: number, time: number): number => (9 / (1 + x / 2) ** 2 - 2 * Math.PI ** 2) * exact(z, x, time);
  return largestError(onSquare((_, x) => 1 + x / 2, cells, 0.25 / cells, { scheme, forcing, snapshots: 1 }), exact);
});

const orderError = ([coarse, middle, fine]: number[], order: number): number => Math.max(...[coarse / middle, middle / fine].map((ratio) => Math.abs(Math.log2(ratio) - order)));

/** Two cases of one study: its errors, and their order. */
function studyCases(name: string, oracle: string, order: number, errors: () => number[], size: Pick<Case, "unit" | "limit"> & { of(errors: number[]): number }): Case[] {
  let known: number[] | undefined;
  return [
    { id: `time-domain/${name}`, source: PAPER, oracle, unit: size.unit, limit: size.limit, measure: () => size.of((known ??= errors())) },
    { id: `time-domain/${name}-order`, source: PAPER, oracle, unit: `distance of the order from ${order}`, limit: 0.1, measure: () => orderError((known ??= errors()), order) },
  ];
}

const standingCases = (scheme: TimeScheme, order: number, expected: number[]): Case[] =>
  studyCases(`standing-wave-${scheme}`, "The exact mode, and the scheme's errors from a separate program", order, () => standingErrors(scheme), {
    unit: "relative departure of the largest error",
    limit: 0.05,
    of: (errors) => Math.max(...errors.map((error, i) => Math.abs(error / expected[i] - 1))),
  });

const forcedCases = (scheme: TimeScheme): Case[] =>
  studyCases(`forced-${scheme}`, "A manufactured solution with c = 1 + x/2", 2, () => forcedErrors(scheme), { unit: "largest error on 80 cells", limit: 4e-4, of: (errors) => errors[2] });

/** A unit spike after 500 explicit steps at σ = (cΔt/h)². */
function spikeAfter(sigma: number): readonly Snapshot[] {
  const timeStep = Math.sqrt(sigma) / 40;
  const initial = { pressure: (z: number, x: number): number => Number(Math.hypot(x - 0.5, z - 0.5) < 1e-6) };
  return onSquare(() => 1, 40, timeStep, { duration: 500 * timeStep, snapshots: 500 * timeStep, initial });
}

/** The same at σ = ½, as a sum of the grid's modes. Each turns by θ a step, where cos θ is the mean of the cosines of its two phases. */
function exactSpike(z: number, x: number): number {
  let sum = 0;
  for (let m = Math.PI; m < 40 * Math.PI; m += 2 * Math.PI) {
    for (let n = Math.PI; n < 40 * Math.PI; n += 2 * Math.PI) {
      sum += Math.sin(m / 2) * Math.sin(n / 2) * Math.sin(m * x) * Math.sin(n * z) * Math.cos(500 * Math.acos((Math.cos(m / 40) + Math.cos(n / 40)) / 2));
    }
  }
  return sum / 400;
}

function spikeAtTheLimit(): number {
  try {
    return largestError(spikeAfter(0.51), () => 0);
  } catch (error) {
    if (error instanceof InputError) return largestError(spikeAfter(0.5), exactSpike);
    throw error;
  }
}

/** The worst relative L2 error of traces along an absorbing top, and in the far corner, on the automatic grid. */
function lineSourceError(): number {
  const [pulse, speed, source] = [ricker({ frequency: 15 }), 2000, { x: 103, depth: 7 }];
  const receivers = { x: [311, 800], depths: [0, 400] };
  const { times, traces } = waveField(earth({ x: [0, 800], depth: 400, soundSpeed: speed }), { duration: 0.7, sources: [{ ...source, pulse }], receivers, phaseTolerance: 0.02 });
  return Math.max(...receivers.x.flatMap((x) => receivers.depths.map((z) => Math.hypot(x - source.x, z - source.depth))).map((range, row) => {
    const exact = new Float64Array(times.length);
    for (let frequency = 0.25; frequency < 60; frequency += 0.25) {
      const omega = 2 * Math.PI * frequency;
      const spectrum = multiply(multiply(complex(0, Math.PI), hankelH0(complex((omega * range) / speed))), pulse.spectrum(frequency));
      times.forEach((time, n) => (exact[n] += multiply(spectrum, polar(0.5, -omega * time)).re));
    }
    return Math.hypot(...exact.map((value, n) => value - traces.get(row, n))) / Math.hypot(...exact);
  }));
}

export const timeDomainCases = (): Case[] => [
  ...standingCases("explicit", 2, [2.2e-3, 5.51e-4, 1.38e-4]),
  ...standingCases("newmark", 2, [8.77e-3, 2.2e-3, 5.5e-4]),
  ...standingCases("first-order-implicit", 1, [8.35e-2, 4.27e-2, 2.16e-2]),
  ...forcedCases("explicit"),
  ...forcedCases("newmark"),
  { id: "time-domain/cfl-limit", source: PAPER, oracle: "The sum of the grid's modes at σ = 0.5; a step of 0.51 must be refused", unit: "largest error", limit: 1e-10, measure: spikeAtTheLimit },
  { id: "time-domain/line-source", source: "A Ricker pulse between absorbing sides", oracle: "Hankel's function", unit: "relative L2", limit: 0.02, measure: lineSourceError },
];
