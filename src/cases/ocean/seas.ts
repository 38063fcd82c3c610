import { DECIBELS_PER_LOSS_TANGENT } from "../../core/medium.js";
import type { OceanOptions } from "../../ocean/ocean.js";
import type { SeabedLayer } from "../../ocean/seabed.js";
import { munk } from "../../profiles/basic.js";

/** A benchmark sea, with its source and its one receiver depth. */
export interface Benchmark {
  readonly source: string;
  readonly ocean: OceanOptions;
  readonly frequency: number;
  readonly sourceDepth: number;
  readonly receiverDepth: number;
  /** The range (m) from which results are compared. */
  readonly from: number;
}

/** The speed that gives our k = (ω/c)(1 + iηa) the value of the Acoustics Toolbox's (ω/c)/(1 − iηa). */
export const toolboxSpeed = (speed: number, attenuation: number): number => speed * (1 + (attenuation / DECIBELS_PER_LOSS_TANGENT) ** 2);

const halfSpace = (speed: number, density: number, attenuation: number): SeabedLayer => ({ soundSpeed: toolboxSpeed(speed, attenuation), density, attenuation });

/** The level seas, whose references come from the Acoustics Toolbox. */
export function levelSeas(): Record<"pekeris" | "munk" | "bucker" | "shallow-1500hz", Benchmark> {
  const channel = munk();
  const sampled = Array.from({ length: 101 }, (_, i) => [50 * i, Math.round(1000 * channel(50 * i)) / 1000]);
  const sediment = { thickness: 6, soundSpeed: [toolboxSpeed(1580, 0.3), toolboxSpeed(1620, 0.3)], density: 1700, attenuation: 0.3 };
  return {
    pekeris: {
      source: "Pekeris (1948)",
      ocean: { depth: 100, soundSpeed: 1500, seabed: halfSpace(1700, 1500, 0.5) },
      frequency: 100, sourceDepth: 36, receiverDepth: 46, from: 500,
    },
    munk: {
      source: "Munk (1974)",
      ocean: { depth: 5000, soundSpeed: sampled, seabed: halfSpace(1600, 1800, 0.8) },
      frequency: 50, sourceDepth: 1000, receiverDepth: 800, from: 5000,
    },
    bucker: {
      source: "Bucker's waveguide, with its commonly quoted parameters",
      ocean: { depth: 240, soundSpeed: [[0, 1500], [120, 1498], [240, 1500]], seabed: halfSpace(1505, 2100, 0) },
      frequency: 100, sourceDepth: 30, receiverDepth: 90, from: 1000,
    },
    "shallow-1500hz": {
      source: "This project: a summer thermocline over a sediment layer",
      ocean: { depth: 60, soundSpeed: [[0, 1525], [12, 1525], [18, 1510], [28, 1492], [60, 1488]], seabed: [sediment, halfSpace(1800, 2000, 0.6)] },
      frequency: 1500, sourceDepth: 30, receiverDepth: 45, from: 500,
    },
  };
}

/** The seas that change with range. */
export function changingSeas(): Record<"asa-wedge" | "asa-wedge-150m" | "ram-example" | "seamount", Benchmark> {
  const sand = { soundSpeed: 1700, density: 1500, attenuation: 0.5 };
  const wedge = {
    source: "Jensen and Ferla (1990), the ASA benchmark",
    ocean: { depth: [[0, 200], [4000, 0]], soundSpeed: 1500, seabed: sand },
    frequency: 25, sourceDepth: 100, from: 200,
  };
  const depths = [0, 100, 300, 600, 1000, 1500, 2000, 3000];
  const casts = [
    [1530, 1526, 1514, 1498, 1488, 1491, 1497, 1513],
    [1524, 1519, 1506, 1492, 1486, 1490, 1497, 1513],
    [1515, 1508, 1495, 1486, 1485, 1490, 1497, 1513],
    [1505, 1497, 1486, 1482, 1484, 1490, 1497, 1513],
  ].map((speeds) => speeds.map((speed, i) => [depths[i], speed]));
  return {
    "asa-wedge": { ...wedge, receiverDepth: 30 },
    "asa-wedge-150m": { ...wedge, receiverDepth: 150 },
    "ram-example": {
      source: "Collins, the example that comes with RAM",
      ocean: {
        depth: [[0, 200], [40000, 400]],
        soundSpeed: { ranges: [0, 25000], profiles: [[[0, 1480], [100, 1520], [400, 1530]], 1530], between: "step" },
        seabed: sand,
      },
      frequency: 50, sourceDepth: 50, receiverDepth: 50, from: 500,
    },
    seamount: {
      source: "This project: a seamount with flanks of 16°",
      ocean: {
        depth: [[0, 3000], [12000, 3000], [19000, 1000], [21000, 1000], [28000, 3000]],
        soundSpeed: { ranges: [0, 8000, 16000, 30000], profiles: casts, between: "step" },
        seabed: { soundSpeed: 1750, density: 1800, attenuation: 0.5 },
      },
      frequency: 30, sourceDepth: 300, receiverDepth: 500, from: 1000,
    },
  };
}
