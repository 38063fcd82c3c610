// The corrugated bottom of Sturm and Fawcett (1998), whose troughs channel the sound that runs along them.
import { mkdirSync, writeFileSync } from "node:fs";
import { plotMap } from "wavemarch/plot";
import { cartesianPade, cylindricalPade, type Method3d, nBy2d, ocean, pressureField, transmissionLoss } from "wavemarch/three-d";

const sea = ocean({
  depth: (_x, y) => 50 * (3 - Math.sin((2 * Math.PI * y) / 6000)),
  soundSpeed: 1500,
  seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 },
});
const sound = { frequency: 25, source: { depth: 25 }, estimateError: false };

for (const [azimuths, name, method] of [[0, "across the ridges", cylindricalPade()], [90, "along them", cartesianPade()]] as const) {
  const lossBy = (each: Method3d): Float64Array =>
    transmissionLoss(pressureField(sea, { ...sound, receivers: { azimuths, ranges: { from: 4000, to: 8000, step: 50 }, depths: 30 }, method: each })).data;
  const radial = lossBy(nBy2d());
  const differences = lossBy(method).map((loss, i) => Math.abs(loss - radial[i])).sort();
  console.log(`${name}: N×2D is ${differences[differences.length >> 1].toFixed(1)} dB from three dimensions (median, 4 to 8 km)`);
}

const receivers = { x: { from: 3000, to: 12000, step: 50 }, y: { from: -3500, to: 1500, step: 50 }, depths: 30 };
const map = pressureField(sea, { ...sound, receivers, method: cartesianPade({ heading: 90 }), tolerance: 2 });
mkdirSync("output", { recursive: true });
const dataset = { axes: map.axes, variables: [{ name: "tl", unit: "dB", values: transmissionLoss(map).data }] };
writeFileSync("output/corrugated-bottom.svg", plotMap(dataset, { title: "Corrugated bottom, 25 Hz, at 30 m", limits: [55, 95] }));
console.log("picture: output/corrugated-bottom.svg");
