// The ASA wedge: solves it, compares it with the two-way solution, and draws the field. This is `npm start`.
import { mkdirSync, writeFileSync } from "node:fs";
import { ocean, pressureField } from "wavemarch";
import { findFieldCase } from "wavemarch/cases";
import { plotField } from "wavemarch/plot";

const wedge = ocean({
  depth: [[0, 200], [4000, 0]],
  soundSpeed: 1500,
  seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 },
});
const sound = { frequency: 25, source: { depth: 100 } };

const started = performance.now();
const line = pressureField(wedge, { ...sound, receivers: { ranges: { from: 200, to: 4000, step: 10 }, depths: [30] } });
const elapsed = performance.now() - started;
const { grid, size, kernel, estimatedError, warnings } = line.report;
const distance = findFieldCase("ocean/asa-wedge").errorOf({ re: line.re.data, im: line.im.data });

console.log(`ASA wedge at 25 Hz, receiver at 30 m
grid             ${size.points} points ${grid.verticalStep?.toFixed(2)} m apart, ${size.steps} steps of up to ${grid.rangeStep?.toFixed(1)} m, ${grid.terms} Padé terms
time             ${elapsed.toFixed(0)} ms on the ${kernel} kernel, first call, error estimate included
estimated error  ${estimatedError?.toFixed(3)} dB
two-way solution ${distance.toFixed(3)} dB away (median)`);
for (const { message } of warnings) console.log(`warning          ${message}`);

const field = pressureField(wedge, { ...sound, receivers: { ranges: { from: 5, to: 4000, step: 5 }, depths: { from: 0, to: 400, step: 1 } } });
mkdirSync("output", { recursive: true });
writeFileSync("output/wedge.svg", plotField(field, { environment: wedge, title: "ASA wedge, 25 Hz" }));
console.log("picture          output/wedge.svg");
