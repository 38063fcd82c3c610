import type { EvenAxis } from "wavemarch";
import type { Scenario } from "wavemarch/scenario";
import { type Benchmark, changingSeas, levelSeas } from "../dist/cases/ocean/seas.js";

/** A scenario whose source and floor can be dragged. */
export interface Sea extends Scenario {
  ocean: { depth: number[][] };
  frequency: number;
  method?: string;
  source: { depth: number };
  receivers: Record<"ranges" | "depths", EvenAxis>;
}

function preset(title: string, { ocean, frequency, sourceDepth }: Benchmark, range: number, depth: number, floor?: number[][]): Sea {
  const level = [0, 0.25, 0.5, 0.75, 1].map((share) => [share * range, ocean.depth as number]);
  return {
    version: 1,
    title,
    ocean: { ...ocean, depth: floor ?? (typeof ocean.depth === "number" ? level : (ocean.depth as number[][])) },
    frequency,
    method: "pade",
    source: { depth: sourceDepth },
    receivers: { ranges: { from: range / 320, to: range, step: range / 320 }, depths: { from: 0, to: depth, step: depth / 120 } },
  };
}

export function presets(): Sea[] {
  const [level, changing] = [levelSeas(), changingSeas()];
  return [
    preset("ASA wedge", changing["asa-wedge"], 4000, 300, [[0, 200], [1000, 150], [2000, 100], [3000, 50], [4000, 0]]),
    preset("Pekeris guide", level.pekeris, 4000, 150),
    preset("Munk channel", level.munk, 100_000, 6000),
    preset("Seamount", changing.seamount, 40_000, 3600),
  ];
}
