// The ASA wedge seen from above. The slope turns each mode back down it, and so casts a shadow where that mode cannot go.
// With --narrow the shadows are found by the narrow-angle equation of Sturm and Fawcett (1998), on their floor, which levels off.
import { mkdirSync, writeFileSync } from "node:fs";
import { normalModes } from "wavemarch";
import { plotMap } from "wavemarch/plot";
import { cartesianPade, cylindricalPade, ocean, pressureField, transmissionLoss } from "wavemarch/three-d";

const depth = (_x: number, y: number): number => Math.max(20, Math.min(380, 200 + y / 20));
const wedge = ocean({ depth, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });
const sound = { frequency: 25, source: { depth: 90 }, method: cartesianPade({ heading: 90 }), tolerance: 2, estimateError: false, grid: { margin: 2000 } };
const x = { from: 1000, to: 25000, step: 100 };

const map = pressureField(wedge, { ...sound, tolerance: 1, receivers: { x: { ...x, from: 4000 }, y: { from: -3000, to: 3000, step: 50 }, depths: 36 } });
mkdirSync("output", { recursive: true });
const dataset = { axes: map.axes, variables: [{ name: "tl", unit: "dB", values: transmissionLoss(map).data }] };
writeFileSync("output/wedge-3d.svg", plotMap(dataset, { title: "ASA wedge, 25 Hz, at 36 m", limits: [55, 100], height: 320 }));

// Across the slope the depth stays 200 m, so the field there can be split into the modes of the source.
const narrow = { method: cylindricalPade({ equation: "narrow-angle", coupling: "narrow-fft" }), tolerance: 0.5, grid: { azimuths: 2048, referenceSpeed: 1500 } };
const line = pressureField(wedge, { ...sound, ...(process.argv.includes("--narrow") && narrow), receivers: { x, y: 0, depths: { from: 0, to: 300, step: 2 } } });
const { project } = normalModes(wedge.section({ azimuth: 90 }), { frequency: 25 });
const ranges = line.axes[0].values;
const levels = Array.from(ranges, (range, i) => project((z) => line.get(i, 0, Math.round(z / 2)), 300).map(({ re, im }) => 10 * Math.log10(range * (re * re + im * im))));
for (const [mode, published] of [[3, "from 11 km"], [2, "from 18 km"], [1, "none; fringes from 18 to 20 km"]] as const) {
  const last = levels.findLastIndex((level) => level[mode - 1] > levels[10][mode - 1] - 10);
  const shadow = last === ranges.length - 1 ? "no shadow by 25 km" : `10 dB down from ${(ranges[last] / 1000).toFixed(1)} km`;
  console.log(`mode ${mode}: ${shadow} (Sturm and Fawcett 1998: ${published})`);
}
console.log("picture: output/wedge-3d.svg");
