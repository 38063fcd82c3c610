// Tones in moving fluids, by FLHOWARD. Lengths are in wavelengths.
import { evenlySpaced } from "../../core/axis.js";
import { abs, type Complex, divide, polar, subtract } from "../../core/complex.js";
import { lambOseenVortex } from "../../transient/flhoward/flows.js";
import type { FlhowardOptions } from "../../transient/flhoward/plan.js";
import type { Case } from "../case.js";
import { casesOf, largest, once } from "./support.js";
import { SPEED, toneField, TURN } from "./tone.js";

type Operator = FlhowardOptions["operator"];

/** kx/k of a plane wave with ky/k or kz/k = 0.5, in a wind of these Mach numbers along x and y. */
function windWavenumber(operator: Operator, across: "height" | "offset", along: number, sideways = 0): number {
  const options = { source: { delay: (z: number, y: number) => (z + y) / (2 * SPEED) }, domain: { [across]: { from: 0, to: 2, sides: "periodic" } }, receivers: { ranges: [0, 1] }, operator };
  const [first, second] = toneField({ wind: { x: along * SPEED, y: sideways * SPEED } }, { ...options, grid: { rangeStep: 0.1, verticalStep: 1 / 64, crossStep: 1 / 256 } });
  const { re, im } = divide(second, first);
  return 1 + Math.atan2(im, re) / TURN;
}

/**
 * Eqs. 23 and 24 for that wave, whose ky/k is q, in an oblique wind. With ∂ₓ → iΔk, the terms of H give
 * Δ(1 + Mx − q·MxMy) = −Mx + Mx²/2 − q·My + q·MxMy + q²(My² − Mx²)/2. The split step divides H₁ by 1 + Mx alone.
 */
function obliqueWindError(): number {
  const [along, sideways, q] = [0.1, 0.08, 0.5];
  const first = (along ** 2 / 2 - along) / (1 + along);
  const second = (q * sideways * (along - 1) + (q * q * (sideways ** 2 - along ** 2)) / 2) / (1 + along - q * along * sideways);
  return Math.abs(windWavenumber("full", "offset", along, sideways) - (Math.sqrt(1 - q * q) + first + second));
}

function crossWind(): { centroid: number; field: number } {
  const [mach, offsets] = [0.05, evenlySpaced(-25, 35, 121)];
  const options = { source: { shape: (_: number, y: number) => Math.exp(-((y / 5) ** 2)) }, domain: { offset: { from: -64, to: 64, sides: "periodic" as const } } };
  const ours = toneField({ wind: { y: mach * SPEED } }, { ...options, receivers: { ranges: 100, offsets }, grid: { rangeStep: 0.5, crossStep: 1 / 8 } });
  const exact = (y: number): Complex => evenlySpaced(-2, 2, 401).reduce((rest, ky) => {
    const kx = Math.sqrt((TURN - mach * ky) ** 2 - ky * ky);
    return subtract(rest, polar((-0.01 * 5 * Math.exp(-((2.5 * ky) ** 2))) / (2 * Math.sqrt(Math.PI)), ky * y + 100 * kx));
  }, polar(0, 0));
  const moment = (power: number): number => ours.reduce((sum, value, i) => sum + abs(value) ** 2 * offsets[i] ** power, 0);
  return { centroid: Math.abs(moment(1) / moment(0) / 5 - 1), field: largest(ours.map((value, i) => abs(subtract(value, exact(offsets[i]))))) };
}

/**
 * The shear term 2qM′p′/(k − qM) of Pridmore-Brown's (1958) equation, with q the wavenumber along the wind, is what the full
 * operator adds. It is removed by writing p = (k − qM)ψ, so a beam that rises by Δz gains the factor 1 − qM′Δz/k from it.
 */
function shearError(direction: "x" | "y"): number {
  const [shear, range, rise, sideways] = [0.002, 40, 0.2, direction === "y" ? 0.25 : 0];
  const options = {
    source: { shape: (z: number) => Math.exp(-((z / 4) ** 2)), delay: (z: number, y: number) => (rise * z + sideways * y) / SPEED },
    domain: { height: { from: -24, to: 40 }, ...(sideways > 0 && { offset: { from: 0, to: 1 / sideways, sides: "periodic" as const } }) },
    receivers: { ranges: range, heights: evenlySpaced(-12, 28, 81) },
    grid: { rangeStep: 0.5, verticalStep: 1 / 8, crossStep: 0.25 },
  };
  const [full, simplified] = (["full", "simplified"] as const).map((operator) => toneField({ wind: { [direction]: (z: number) => SPEED * shear * z } }, { ...options, operator }).map(abs));
  const total = (field: number[], power: number): number => field.reduce((sum, value, i) => sum + value ** 2 * options.receivers.heights[i] ** power, 0);
  const gain = Math.log(total(full, 0) / total(simplified, 0)) / 2;
  return Math.abs(gain / ((-(sideways || 1) * shear * total(simplified, 1)) / total(simplified, 0)) - 1);
}

/** Behind a thin vortex the two halves of a plane wave meet with the phases ±πα, where α = Γ/(λc). */
function vortexError(): number {
  const strength = 0.25;
  const flow = lambOseenVortex({ circulation: strength * SPEED, radius: 0.5, range: 50 });
  // The wave has come from far upstream, through the outskirts of the vortex.
  const source = { delay: (z: number) => (strength * Math.atan(z / 50)) / (TURN * SPEED) };
  const [behind] = toneField({ flow }, { source, domain: { height: { from: -128, to: 128 } }, receivers: { ranges: 200 }, grid: { rangeStep: 0.25, verticalStep: 0.25 } });
  return Math.abs(abs(behind) - Math.cos(Math.PI * strength));
}

export function flowCases(): Case[] {
  const [blown, each, exact] = [once(crossWind), casesOf("Luquet et al. (2019)"), Math.sqrt(0.75) - 1];
  return [
    each("wind", "an oblique wave in a following wind", "The scheme's dispersion relation, Eq. 55", "of k", 1e-5, () => Math.abs(windWavenumber("simplified", "height", 0.1) - (exact + 1 / 1.1))),
    each("cross-wind-drift", "a beam in a cross wind", "A drift of M per unit of range", "relative", 0.01, () => blown().centroid),
    each("cross-wind", "a beam in a cross wind", "The convected angular spectrum", "of its first peak", 0.01, () => blown().field),
    each("vortex", "a plane wave behind a Lamb–Oseen vortex", "The Aharonov–Bohm wave", "of the incident wave", 0.03, vortexError),
    each("full-wind", "the full operator in a following wind", "Its dispersion relation, Eq. 52", "of k", 1e-5, () => Math.abs(windWavenumber("full", "height", 0.1) - (exact + (1 + 0.005 * 0.75) / 1.1))),
    each("full-oblique-wind", "the full operator in an oblique wind", "The dispersion relation of Eqs. 23 and 24", "of k", 1e-5, obliqueWindError),
    ...(["x", "y"] as const).map((direction) =>
      each(`full-shear-${direction}`, `the full operator, for a beam that rises through a sheared wind along ${direction}`, "Pridmore-Brown's equation", "of the gain that its shear term gives", 0.1, () => shearError(direction))),
  ];
}
