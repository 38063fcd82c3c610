import { atmosphere } from "../../atmosphere/atmosphere.js";
import { standardAtmosphere } from "../../atmosphere/standard.js";
import { rigid } from "../../boundaries/local.js";
import { evenlySpaced } from "../../core/axis.js";
import { abs, add, type Complex, complex, divide, I, multiply, polar, scale, sqrt } from "../../core/complex.js";
import { pressureField } from "../../field/pressure-field.js";
import { normalModes } from "../../modes/normal-modes.js";
import { faddeeva } from "../../numerics/faddeeva.js";
import type { LossWithUnit } from "../../profiles/quantity.js";
import { userStarter } from "../../starters/analytic.js";
import { type Case, fieldCase, MEDIAN_LEVEL, pressureOf, relativeDistance } from "../case.js";
import { tabulate } from "../ocean/cases.js";

const [SPEED, SCALE_HEIGHT] = [340, 8000];
const isothermal = { soundSpeed: SPEED, density: [[0, 1.2], [300e3, 1.2 * Math.exp(-300e3 / SCALE_HEIGHT)]], top: 300e3, absorption: "none" } as const;

/** A pressure that is the same at every height meets the ground condition, and travels at the sound speed whatever the density. */
function lambError(): number {
  const [frequency, ranges, heights] = [0.05, evenlySpaced(100e3, 1000e3, 10), [0, 10e3, 30e3]];
  const field = pressureField(atmosphere({ ...isothermal, top: 60e3 }), {
    frequency, source: { height: 0 }, receivers: { ranges, heights }, starter: userStarter(() => 1), boundary: rigid(), tolerance: 0.01,
  });
  return relativeDistance().error(pressureOf(field), tabulate((range) => polar(1 / Math.sqrt(range), (2 * Math.PI * frequency * range) / SPEED), ranges, heights));
}

/** On the ground p/√ρ is the field of uniform air, of k² = (ω/c)² − 1/4H², over a surface with ∂ψ/∂z = ψ/2H, whose admittance is i/2kH. */
function isothermalCase(): Case {
  const [frequency, ranges] = [0.2, evenlySpaced(20e3, 300e3, 57)];
  const k = Math.sqrt(((2 * Math.PI * frequency) / SPEED) ** 2 - 1 / (2 * SCALE_HEIGHT) ** 2);
  const exact = (range: number): Complex => {
    const distance = divide(multiply(sqrt(complex(0, (k * range) / 2)), I), complex(2 * k * SCALE_HEIGHT));
    return multiply(polar(2 / range, k * range), add(complex(1), multiply(scale(multiply(I, distance), Math.sqrt(Math.PI)), faddeeva(distance))));
  };
  return fieldCase({
    id: "infrasound/isothermal",
    source: "An isothermal atmosphere on rigid ground",
    oracle: "The ground wave of the equivalent impedance plane",
    limit: 0.1,
    scenario: { version: 1, atmosphere: isothermal, frequency, source: { height: 0 }, receivers: { ranges, heights: [0] } },
    reference: () => tabulate(exact, ranges, [0]),
  });
}

/** The zeros of Ai′. */
const AIRY_ZEROS = [1.018792971647471, 3.248197582179837, 4.820099211178736, 6.163307355639487, 7.37217725504777];

/** With k² = k₀²(1 − z/L) over rigid ground, the modes are Airy functions. */
function ductError(): number {
  const [k0, length] = [(2 * Math.PI) / SPEED, 40e3];
  const air = atmosphere({ soundSpeed: (z) => SPEED / Math.sqrt(1 - Math.min(z, 10e3) / length), top: 10e3, absorption: "none" });
  const { modes } = normalModes(air, { frequency: 1 });
  return Math.max(...AIRY_ZEROS.map((zero, m) => Math.abs(modes[m].wavenumber.re / Math.sqrt(k0 * k0 - zero * (k0 * k0 / length) ** (2 / 3)) - 1)));
}

/** In a uniform wind a surface wave that decays upwards at the rate γ has k² − (ω − ku)²/c² = γ². */
function windError(): number {
  const [frequency, wind] = [0.1, 100];
  const duct = { soundSpeed: SPEED, top: 30e3, absorption: "none", ground: { impedance: complex(0, 3) } } as const;
  const [{ wavenumber }] = normalModes(atmosphere({ ...duct, wind: { along: wind } }), { frequency, wideAngle: true }).modes;
  // This ground makes γ = ω/(3(c + u)).
  const [omega, mach] = [2 * Math.PI * frequency, wind / SPEED];
  const [a, b, c] = [1 - mach * mach, (mach * omega) / SPEED, (omega / SPEED) ** 2 + (omega / (3 * (SPEED + wind))) ** 2];
  return abs(add(divide(wavenumber, complex((Math.sqrt(b * b + a * c) - b) / a)), complex(-1)));
}

const jet = (z: number): number => 60 * Math.exp(-(((z - 55e3) / 12e3) ** 2));

/** The difference (dB) from swapping the ends of a path over a hill, in still air of the jet's effective sound speed. */
function hillError(): number {
  const [length, hill] = [400e3, (range: number): number => 1500 * Math.exp(-(((range - 240e3) / 40e3) ** 2))];
  const levels = [hill, (range: number): number => hill(length - range)].map((terrain) => {
    const air = atmosphere({ ...standardAtmosphere(), wind: { along: jet }, top: 120e3, terrain });
    return pressureOf(pressureField(air, { frequency: 0.1, source: { height: 0 }, receivers: { ranges: length, heights: 0 }, estimateError: false }));
  });
  return MEDIAN_LEVEL.error(levels[0], levels[1]);
}

/** Ground at 1500 m, which rises by a hair so that it is marched as terrain, against tables that begin at that height. */
function plateauError(): number {
  const { temperature, pressure } = standardAtmosphere();
  const lowered = (rows: typeof pressure): number[][] => Array.from(rows, (row) => [row[0] - 1500, row[1]]).filter(([z]) => z >= 0);
  const absorption = (base: number): LossWithUnit => ({ value: [[base + 80e3, 0], [base + 120e3, 1e-4]], unit: "Np/m" as const });
  const call = { frequency: 0.1, source: { height: 0 }, receivers: { ranges: evenlySpaced(150e3, 500e3, 71), heights: 0 }, tolerance: 0.03 };
  const raised = atmosphere({ temperature, pressure, wind: { along: jet }, absorption: absorption(1500), top: 131.5e3, terrain: [[0, 1500], [500e3, 1500.01]] });
  const level = atmosphere({ temperature: lowered(temperature), pressure: lowered(pressure), wind: { along: (z) => jet(z + 1500) }, absorption: absorption(0), top: 130e3 });
  return MEDIAN_LEVEL.error(pressureOf(pressureField(raised, call)), pressureOf(pressureField(level, call)));
}

export function infrasoundCases(): Case[] {
  const wavenumber = { unit: "relative error of k" };
  return [
    { id: "infrasound/lamb-wave", source: "Isothermal air between rigid ground and a lid", oracle: "The Lamb wave", unit: "relative L2", limit: 5e-3, measure: lambError },
    isothermalCase(),
    { id: "infrasound/airy-duct", source: "A duct whose k² is linear in height", oracle: "The zeros of Ai′", ...wavenumber, limit: 1e-9, measure: ductError },
    { id: "infrasound/wide-angle", source: "A surface wave in a wind of 100 m/s", oracle: "The root of its quadratic", ...wavenumber, limit: 1e-6, measure: windError },
    { id: "infrasound/plateau", source: "Level ground at 1500 m, marched as terrain", oracle: "The same air with no terrain", unit: MEDIAN_LEVEL.unit, limit: 0.1, measure: plateauError },
    { id: "infrasound/hill", source: "A hill of 1500 m under a stratospheric jet", oracle: "Reciprocity", unit: "dB", limit: 0.5, measure: hillError },
  ];
}
