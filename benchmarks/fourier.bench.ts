// What the Fourier propagator's estimate leaves out: its converged field against that of Padé, whose equation is exact.
import { ocean, pressureField } from "wavemarch";
import { munk } from "wavemarch/profiles";
import { splitStepFourier } from "wavemarch/propagators";
import { figure } from "./harness.js";
import { medianDifference } from "./random-guides.js";

const seas = [
  {
    name: "Munk's channel to 50 km",
    sea: ocean({ depth: 5000, soundSpeed: munk(), seabed: { soundSpeed: munk()(5000), density: 1000, attenuation: 0.5 } }),
    call: { frequency: 25, source: { depth: 1000 }, receivers: { ranges: { from: 5000, to: 50000, step: 500 }, depths: [800] } },
  },
  {
    name: "the ASA wedge",
    sea: ocean({ depth: [[0, 200], [4000, 0]], soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } }),
    call: { frequency: 25, source: { depth: 100 }, receivers: { ranges: { from: 50, to: 4000, step: 50 }, depths: [30] } },
  },
];

for (const { name, sea, call } of seas) {
  const [fourier, pade] = [pressureField(sea, { ...call, method: splitStepFourier() }), pressureField(sea, { ...call, tolerance: 0.01 })];
  figure(`${name}: median difference from Padé`, medianDifference(fourier, pade), "dB");
  console.log(`    warnings: ${fourier.report.warnings.map(({ code }) => code).join(", ")}`);
}
