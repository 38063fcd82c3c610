import { evenlySpaced } from "../../core/axis.js";
import { pressureRelease } from "../../boundaries/local.js";
import { pressureField } from "../../field/pressure-field.js";
import { type Ocean, ocean } from "../../ocean/ocean.js";
import { splitStepFourier, type SplitStepFourierOptions } from "../../propagators/fourier/fourier.js";
import type { OperatorPair } from "../../propagators/fourier/operators.js";
import { userStarter } from "../../starters/analytic.js";
import type { Case } from "../case.js";
import { MANUAL } from "./surface.js";

/** A mode to march between two free surfaces, with no filters. */
interface Trial {
  readonly sea: Ocean;
  readonly frequency: number;
  readonly mode: (z: number) => number;
  /** 1/ρ, under which the modes are orthogonal. */
  readonly weight?: (z: number) => number;
  readonly grid: Readonly<Record<"extent" | "verticalStep" | "rangeStep" | "referenceSpeed", number>>;
  readonly range: number;
}

/** The rate κ (1/m) at which the phase of the mode's envelope turns, by least squares over the march. */
function phaseRate({ sea, frequency, mode, weight = () => 1, grid, range }: Trial, options: SplitStepFourierOptions): number {
  const k0 = (2 * Math.PI * frequency) / grid.referenceSpeed;
  const ranges = evenlySpaced(range / 40, range, 40);
  const field = pressureField(sea, {
    frequency,
    source: { depth: 1 },
    receivers: { ranges, depths: { from: 0, to: grid.extent, step: grid.verticalStep } },
    starter: userStarter(mode),
    boundary: pressureRelease(),
    method: splitStepFourier({ ...options, filters: { wavenumber: 0 } }),
    grid,
    estimateError: false,
  });
  const middle = (ranges[0] + range) / 2;
  let [phase, moment, spread] = [0, 0, 0];
  ranges.forEach((at, i) => {
    const [re, im] = [field.re, field.im].map((part) => field.z.reduce((sum, z, j) => sum + part.get(i, j) * mode(z) * weight(z), 0));
    const turn = Math.atan2(im, re) - k0 * at + Math.atan(0.25 / (k0 * at)) / 2 - phase;
    phase += turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
    [moment, spread] = [moment + phase * (at - middle), spread + (at - middle) ** 2];
  });
  return moment / spread;
}

/** The horizontal wavenumber (1/m) that a march gives to the second mode of a Pekeris guide, whose own is `exact`. */
function pekerisWavenumber(density: number, exact: number, options: SplitStepFourierOptions, referenceSpeed = 1500): number {
  const omega = 2 * Math.PI * 25;
  const [vertical, decay] = [Math.sqrt((omega / 1500) ** 2 - exact ** 2), Math.sqrt(exact ** 2 - (omega / 1700) ** 2)];
  const trial: Trial = {
    sea: ocean({ depth: 200, soundSpeed: 1500, seabed: { soundSpeed: 1700, density } }),
    frequency: 25,
    mode: (z) => Math.sin(vertical * Math.min(z, 200)) * Math.exp(-decay * Math.max(0, z - 200)),
    weight: (z) => (z <= 200 ? 1 : 1000 / density),
    grid: { extent: 1600, verticalStep: 3.125, rangeStep: 2, referenceSpeed },
    range: 4000,
  };
  const [k0, rate] = [omega / referenceSpeed, phaseRate(trial, options)];
  return options.operator === "standard" ? Math.sqrt(k0 * k0 + 2 * k0 * rate) : k0 + rate;
}

const slab = (frequency: number, referenceSpeed: number, rangeStep: number, range: number, order = 1): Trial => ({
  sea: ocean({ depth: 100, soundSpeed: 1500, seabed: "pressure-release" }),
  frequency,
  mode: (z) => Math.sin((order * Math.PI * z) / 100),
  grid: { extent: 100, verticalStep: 0.5, rangeStep, referenceSpeed },
  range,
});

/** One standing wave in a uniform medium must turn at exactly −k₀(T + U). */
function operatorError(): number {
  const [k0, n] = [(2 * Math.PI * 50) / 1450, 1450 / 1500];
  const x = (3 * Math.PI) / 100 / k0;
  const rates: Record<OperatorPair, number> = {
    standard: x ** 2 / 2 + (1 - n ** 2) / 2,
    "standard-variant": x ** 2 / 2 + 1 - n,
    "wide-angle-variant": 1 - Math.sqrt(1 - x ** 2) + (1 - n ** 2) / 2,
    "wide-angle": 2 - Math.sqrt(1 - x ** 2) - n,
    logarithmic: -Math.log(n * Math.cos(x)),
  };
  return Math.max(...Object.entries(rates).map(([operator, rate]) => Math.abs(phaseRate(slab(50, 1450, 10, 400, 3), { operator: operator as OperatorPair }) + k0 * rate)));
}

/** How far the shift of the first mode, over the exact one, is from the middle of 0.93 to 1. */
function smoothedSurfaceError(): number {
  const k0 = (2 * Math.PI * 1000) / 1500;
  const rate = phaseRate(slab(1000, 1500, 0.25, 2000), { operator: "standard", surface: { displacement: 0.05, smoothing: 1 } });
  const level = (Math.PI / 100) ** 2;
  return Math.abs((-2 * k0 * rate - level) / ((Math.PI / 99.95) ** 2 - level) - 0.965);
}

export function modalCases(): Case[] {
  const [jump, smoothed, even] = [0.1010523, 0.1010036, 0.100809];
  const modal = (name: string, limit: number, measure: () => number, oracle = "The second mode of the Pekeris guide"): Case =>
    ({ id: `fourier/${name}`, source: "Owens (2014)", oracle, unit: "error of the wavenumber, 1/m", limit, measure });
  const against = (exact: number, options: SplitStepFourierOptions) => (): number => Math.abs(pekerisWavenumber(1500, jump, options) - exact);
  const crossTermError = (speed: number): number => Math.abs(pekerisWavenumber(1000, even, { crossTerm: true, order: 1 }, speed) - even);
  return [
    modal("density-smooth", 1e-5, against(smoothed, { operator: "standard" }), "The second mode of the smoothed density"),
    modal("density-tappert", 6e-5, against(jump, { operator: "standard", density: "tappert" })),
    modal("hybrid", 5e-5, against(jump, { density: "hybrid", order: 1 })),
    modal("hybrid-cross-term", 5e-5, against(jump, { density: "hybrid", order: 1, crossTerm: true })),
    modal("cross-term", 2e-5, () => Math.max(...[1480, 1500, 1550].map(crossTermError))),
    { ...modal("operators", 1e-12, operatorError, "The dispersion relation of each of the five pairs"), source: `${MANUAL}, chapter 1` },
    { ...modal("surface-smoothed", 0.035, smoothedSurfaceError, "The first mode of the thinner slab"), source: `${MANUAL}, eq. 4.20`, unit: "ratio of shifts, less 0.965" },
  ];
}
