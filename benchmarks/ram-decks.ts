import type { OceanOptions, SeabedLayer } from "wavemarch";
import { type FieldCase, findFieldCase } from "wavemarch/cases";
import type { Scenario } from "wavemarch/scenario";

/** The seas on which both codes race to 0.1 dB, each with the spacing of its receivers (m). */
export const SPACINGS = { pekeris: 50, munk: 100, bucker: 100, "shallow-1500hz": 25, "asa-wedge": 20 };

export type Race = keyof typeof SPACINGS;

/** RAM's dr, dz, np, zmax and c0. */
export type RamGrid = Readonly<Record<"rangeStep" | "verticalStep" | "terms" | "extent" | "referenceSpeed", number>>;

interface Setting extends Scenario {
  ocean: OceanOptions;
  frequency: number;
  source: { depth: number };
  receivers: { ranges: Record<"from" | "to" | "step", number>; depths: number[] };
}

export const caseOf = (race: Race): FieldCase & { scenario: Setting } => findFieldCase(`ocean/${race}`) as FieldCase & { scenario: Setting };

export const floorOf = (race: Race): number => [caseOf(race).scenario.ocean.depth].flat(2).at(typeof caseOf(race).scenario.ocean.depth === "number" ? 0 : 1) as number;

/** A deck with the absorber over the lower half of the seabed, and next to no output grid. */
export function deckOf(race: Race, { rangeStep, verticalStep, terms, extent, referenceSpeed }: RamGrid): string {
  const { ocean, frequency, source, receivers } = caseOf(race).scenario;
  const floor = floorOf(race);
  const table = (rows: unknown): string => `${(typeof rows === "number" ? [[0, rows]] : (rows as number[][])).map((row) => row.join(" ")).join("\n")}\n-1 -1`;
  const seabed = (key: keyof SeabedLayer, factor = 1): number[][] =>
    ([ocean.seabed].flat() as SeabedLayer[]).flatMap((layer, i, [{ thickness = 0 }]) => {
      const [top, bottom = top] = [layer[key]].flat() as number[];
      return layer.thickness ? [[floor, factor * top], [floor + Number(thickness), factor * bottom]] : [[i > 0 ? floor + Number(thickness) : 0, factor * top]];
    });
  const loss = seabed("attenuation");
  return [
    race,
    `${frequency} ${source.depth} ${receivers.depths[0]}`,
    `${receivers.ranges.to} ${rangeStep} 1000000`,
    `${extent} ${verticalStep} 1000000 ${floor}`,
    `${referenceSpeed} ${terms} 1 0`,
    ...[ocean.depth, ocean.soundSpeed, seabed("soundSpeed"), seabed("density", 1e-3), [...loss, [(floor + extent) / 2, loss.at(-1)![1]], [extent, 10]]].map(table),
    "",
  ].join("\n");
}

/** The median |ΔTL| from the reference at the race's receivers, given the loss (dB) at a range (m). */
export function errorOf(race: Race, lossAt: (range: number) => number): number {
  const { scenario: { receivers: { ranges } }, reference } = caseOf(race);
  const { re, im } = reference();
  const errors: number[] = [];
  for (let range = ranges.from; range <= ranges.to; range += SPACINGS[race]) {
    const i = (range - ranges.from) / ranges.step;
    errors.push(Math.abs(lossAt(range) + 20 * Math.log10(Math.hypot(re[i], im[i]))));
  }
  return errors.sort((a, b) => a - b)[errors.length >> 1];
}
