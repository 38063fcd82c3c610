// Examples A to C of Plevritis (2023): sound over hills, in still air and downwind. Logarithmic winds stand in for those of its flow solver.
import { mkdirSync, writeFileSync } from "node:fs";
import { atmosphere, type Ground, pressureField, type PressureField } from "wavemarch";
import { logarithmicWind, relativeLevel } from "wavemarch/atmosphere";
import { plotCurves, plotField } from "wavemarch/plot";
import { terrainFollowing } from "wavemarch/propagators";

/** Three circular arcs that rise to a height (m) over a width (m), from a range (m) on. */
const arcHill = (height: number, width: number, start: number) => (range: number): number => {
  const [radius, offset] = [height / 4 + width ** 2 / (16 * height), Math.min(width / 2, Math.abs(range - start - width / 2))];
  const sag = (distance: number): number => radius - Math.sqrt(radius ** 2 - distance ** 2);
  return offset < width / 4 ? height - sag(offset) : sag(width / 2 - offset);
};

interface Example {
  readonly frequency: number;
  readonly ground: Ground;
  readonly terrain: (range: number) => number;
  /** Heights and ranges are in m, and the wind in m/s at 10 m. */
  readonly source: number;
  readonly range: number;
  readonly wind: number;
  readonly roughness?: number;
}

const EXAMPLES: Record<string, Example> = {
  a: { frequency: 50, ground: "rigid", terrain: (x) => (Math.abs(x - 1000) < 500 ? 200 * Math.cos((Math.PI * (x - 1000)) / 1000) ** 2 : 0), source: 2, range: 2600, wind: 10 },
  b: { frequency: 300, ground: { flowResistivity: 2e5 }, terrain: arcHill(10, 250, 50), source: 2, range: 1000, wind: 4.6 },
  // The paper gives neither the hill nor the wind of this one.
  c: { frequency: 250, ground: { flowResistivity: 3.6e5 }, terrain: arcHill(10, 250, 50), source: 5, range: 500, wind: 5, roughness: 0.03 },
};

mkdirSync("output", { recursive: true });
for (const [name, { frequency, ground, terrain, source, range, wind, roughness }] of Object.entries(EXAMPLES)) {
  const title = `Example ${name.toUpperCase()}, ${frequency} Hz`;
  const curves = [0, wind].map((speed) => {
    const air = atmosphere({ temperature: 293.15, humidity: 70, ground, terrain, wind: { along: logarithmicWind({ speed, roughness }) } });
    const ranges = { from: range / 200, to: range, step: range / 200 };
    // The paper's method on the paper's grid, of a tenth of a wavelength.
    const grid = { verticalStep: 34.3 / frequency, rangeStep: 34.3 / frequency };
    const solve = (heights: number | typeof ranges): PressureField<"height"> =>
      pressureField(air, { frequency, source: { height: source }, receivers: { ranges, heights }, method: terrainFollowing(), grid, estimateError: false });
    const field = solve(2);
    const levels = relativeLevel(field, { atmosphere: air }).data;
    console.log(`${title}, wind ${speed} m/s: ${levels[199].toFixed(1)} dB re free field at ${range} m`, field.report.warnings.map(({ code }) => code));
    if (name === "c" && speed > 0) writeFileSync("output/outdoor-c-field.svg", plotField(solve({ from: 0, to: 50, step: 0.25 }), { title }));
    return { label: `wind ${speed} m/s`, x: { name: "range", unit: "m", values: field.ranges }, y: { name: "relative_level", unit: "dB", values: levels } };
  });
  writeFileSync(`output/outdoor-${name}.svg`, plotCurves(curves, { title }));
}
