// Streams 1000 km of a deep sound channel in constant memory, and prints the loss on the axis, averaged over each 100 km.
import { ocean, streamField } from "wavemarch";
import { munk, thorp } from "wavemarch/profiles";

const sea = ocean({ depth: 5000, soundSpeed: munk(), attenuation: thorp(), seabed: { soundSpeed: 1600, density: 1800, attenuation: 0.8 } });
const stream = streamField(sea, { frequency: 50, source: { depth: 1000 }, receivers: { ranges: { from: 1000, to: 1e6, step: 1000 }, depths: [1300] } });

let intensity = 0;
for (const { range, re, im } of stream) {
  intensity += (re[0] ** 2 + im[0] ** 2) / 100;
  if (range % 1e5 !== 0) continue;
  console.log(`to ${range / 1000} km: ${(-10 * Math.log10(intensity)).toFixed(1)} dB`);
  intensity = 0;
}
console.log(`estimated error ${stream.report.estimatedError?.toFixed(3)} dB`);
