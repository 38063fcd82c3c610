// A sonic boom at the edge of its carpet, after section 7 of Luquet et al. (2019), in one vertical plane.
// A headwind on a sunny day bends it upwards. That leaves a shadow under a caustic, and eddies scatter sound back down.
import { mkdirSync, writeFileSync } from "node:fs";
import { plotCurves, plotImage } from "wavemarch/plot";
import { flhoward, piecewisePulse, waveformFigures } from "wavemarch/transient";

// Monin–Obukhov profiles for a friction velocity of 0.7 m/s and a heat flux of 200 W/m².
const [friction, heating, roughness] = [0.7, 200 / (1.2 * 1005), 0.01];
const obukhov = (friction ** 3 * 293) / (0.4 * 9.81 * heating);
const profile = (z: number, mixing: number): number => (Math.log1p(z / roughness) - 3 * Math.log((1 + Math.sqrt(1 + mixing * (z / obukhov) ** (2 / 3))) / 2)) / 0.4;
const temperature = (z: number): number => 293 - 0.0098 * z - (heating / friction) * profile(z, 7.9);
const heights = Array.from({ length: 121 }, (_, i) => 2800 * (i / 120) ** 3);
const air = {
  soundSpeed: heights.map((z) => [z, 20.05 * Math.sqrt(temperature(z))]),
  wind: { x: (z: number) => -friction * profile(z, 3.6) },
  absorption: { temperature: 293, humidity: 50 },
};

// Shocks from the nose, the wing and the tail.
const pulse = piecewisePulse([[0, 0], [0, 60], [0.1, 35], [0.1, 60], [0.4, -60], [0.4, 0]]);

mkdirSync("output", { recursive: true });
const curves = Object.entries({ calm: undefined, turbulent: { deviation: 2.4, scale: 100, seed: 1 } }).flatMap(([name, turbulence]) => {
  const boom = flhoward({ ...air, turbulence }, {
    pulse,
    // The layer cuts the plane wave off, so it lies too high for the echo of that edge to reach the window.
    domain: { height: { from: 0, to: 2800, sides: ["rigid", "absorbing"], layer: 400 } },
    receivers: { ranges: { from: 0, to: 4000, step: 40 }, heights: { from: 0, to: 800, step: 10 } },
    grid: { rangeStep: 20, verticalStep: 5.6 },
  });
  for (const { message } of boom.report.warnings) console.log(`warning: ${message}`);
  const count = boom.heights.length;
  const peaks = new Float64Array(boom.ranges.length * count).map((_, at) => waveformFigures(boom.trace(Math.floor(at / count), at % count)).peak);
  const axes = [{ name: "range", unit: "m", values: boom.ranges }, { name: "height", unit: "m", values: boom.heights }];
  writeFileSync(`output/boom-${name}.svg`, plotImage({ axes, variables: [{ name: "peak", unit: "Pa", values: peaks }] }, { title: `Peak pressure in ${name} air`, limits: [0, 120] }));

  const column = peaks.subarray(50 * count, 51 * count);
  const loudest = column.indexOf(Math.max(...column));
  console.log(`${name}, 2 km in: ${column[0].toFixed(1)} Pa on the ground, and ${column[loudest].toFixed(1)} Pa at ${boom.heights[loudest]} m`);
  return [0, 25].map((j) => ({
    label: `${name}, ${boom.heights[j]} m`,
    x: { name: "reduced time", unit: "s", values: boom.times },
    y: { name: "pressure", unit: "Pa", values: boom.trace(50, j).samples },
  }));
});
writeFileSync("output/boom-signals.svg", plotCurves(curves, { title: "2 km in: in the shadow, and near the caustic" }));
console.log("pictures: output/boom-calm.svg, output/boom-turbulent.svg, output/boom-signals.svg");
