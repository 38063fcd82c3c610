import { abs, type Complex, complex, subtract } from "../../core/complex.js";
import { type NormalModeOptions, normalModes } from "../../modes/normal-modes.js";
import { bisect } from "../../numerics/roots.js";
import { ocean, type OceanOptions } from "../../ocean/ocean.js";
import { type Case, fieldCase } from "../case.js";
import { against } from "../ocean/cases.js";
import { bucker } from "../ocean/scooter.data.js";
import { flatSeas } from "../wavenumber/seas.js";
import { krakenc } from "./krakenc.data.js";

/** A case that fails outright if the number of modes is not the oracle's. */
function wavenumberCase(about: Omit<Case, "unit" | "measure">, sea: OceanOptions, options: NormalModeOptions, reference: () => Complex[]): Case {
  const measure = (): number => {
    const [{ modes }, expected] = [normalModes(ocean(sea), options), reference()];
    return modes.length === expected.length ? Math.max(...modes.map(({ wavenumber }, i) => abs(subtract(wavenumber, expected[i])))) : Number.MAX_VALUE;
  };
  return { ...about, unit: "1/m, largest |Δk|", measure };
}

/** The roots of γD + atan(ρ₂γ/(ρ₁β)) = mπ for a lossless fluid bottom, with γ² = k₁² − k² and β² = k² − k₂², by bisection. */
function pekerisRoots(water: number, bottom: number, depth: number, densityRatio: number): Complex[] {
  const phase = (k: number): number => Math.sqrt(water ** 2 - k * k) * depth + Math.atan2(densityRatio * Math.sqrt(water ** 2 - k * k), Math.sqrt(k * k - bottom ** 2));
  return Array.from({ length: Math.floor(phase(bottom) / Math.PI) }, (_, m) => complex(bisect((k) => phase(k) > (m + 1) * Math.PI, bottom, water, 60)));
}

function closedForms(): Case[] {
  const [frequency, depth] = [400, 100];
  const k = (2 * Math.PI * frequency) / 1500;
  const ideal = (floor: "rigid" | "pressure-release", shift: number): Case =>
    wavenumberCase({ id: `modes/ideal-${floor}`, source: "The ideal waveguide", oracle: "Its closed form", limit: 1e-11 }, { depth, soundSpeed: 1500, seabed: floor }, { frequency }, () =>
      Array.from({ length: Math.floor((k * depth) / Math.PI + shift) }, (_, m) => complex(Math.sqrt(k * k - (((m + 1 - shift) * Math.PI) / depth) ** 2))));
  const about = { id: "modes/pekeris-lossless", source: "Pekeris (1948)", oracle: "The roots of its characteristic equation", limit: 1e-11 };
  const sea = { depth, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500 } };
  return [ideal("pressure-release", 0), ideal("rigid", 0.5), wavenumberCase(about, sea, { frequency }, () => pekerisRoots(k, (k * 1500) / 1700, depth, 1.5))];
}

export function modeCases(): Case[] {
  const seas = flatSeas();
  const tables = Object.entries(krakenc).map(([name, [key, from, to, text]]) => {
    const { source, ocean: sea, frequency } = seas[key];
    const reference = (): Complex[] => text.trim().split(/\s+/).map(Number).flatMap((re, i, all) => (i % 2 === 0 ? [complex(re, all[i + 1])] : []));
    return wavenumberCase({ id: `modes/${name}`, source, oracle: "KRAKENC (M. B. Porter)", limit: 1e-8 }, sea, { frequency, phaseSpeeds: { from, to }, leaky: true }, reference);
  });
  const leakySum = against({ ...seas.bucker, from: 1000 }, bucker, { method: { name: "modes", leaky: true } });
  return [...closedForms(), ...tables, fieldCase({ id: "modes/bucker-field", oracle: "Wavenumber integration by SCOOTER (M. B. Porter)", limit: 0.03, ...leakySum })];
}
