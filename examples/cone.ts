// The conical seamount of Lin, Duda and Newhall (2012), at a fifth of their frequency.
import { mkdirSync, writeFileSync } from "node:fs";
import * as plane from "wavemarch";
import { plotMap } from "wavemarch/plot";
import { cylindricalPade, ocean, pressureField, transmissionLoss } from "wavemarch/three-d";

const cone = ocean({ depth: (x, y) => 200 + Math.min(2500, Math.hypot(x, y)) / 8, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });
const frequency = 20;

// From above the summit the sea is the same all round, so the Cartesian march must give what two dimensions do.
const ranges = { from: 500, to: 3000, step: 20 };
const above = pressureField(cone, { frequency, source: { depth: 100 }, receivers: { azimuths: 90, ranges, depths: 100 } });
const flat = plane.transmissionLoss(plane.pressureField(cone.section({ azimuth: 90 }), { frequency, source: { depth: 100 }, receivers: { ranges, depths: 100 } })).data;
const differences = transmissionLoss(above).data.map((loss, i) => Math.abs(loss - flat[i])).sort();
console.log(`from the summit: ${differences[differences.length >> 1].toFixed(2)} dB from two dimensions (median), estimated ${above.report.estimatedError?.toFixed(2)} dB`);

const sides = { x: { from: -3000, to: 3000, step: 30 }, y: { from: -2000, to: 2500, step: 30 } };
const map = pressureField(cone, { frequency, source: { x: -2000, y: 850, depth: 250 }, receivers: { ...sides, depths: 180 }, method: cylindricalPade(), estimateError: false });
mkdirSync("output", { recursive: true });
const dataset = { axes: map.axes, variables: [{ name: "tl", unit: "dB", values: transmissionLoss(map).data }] };
writeFileSync("output/cone.svg", plotMap(dataset, { title: "Beside a cone, 20 Hz, at 180 m", limits: [45, 85] }));
console.log("picture: output/cone.svg");
