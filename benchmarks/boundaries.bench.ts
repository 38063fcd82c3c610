// The error and cost of each pair of propagator and boundary, and how the cost of a convolution grows with range.
import { ocean, pressureField } from "wavemarch";
import { transparent } from "wavemarch/boundaries";
import { crankNicolson, splitStepPade } from "wavemarch/propagators";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { bestTime, figure } from "./harness.js";
import { BOUNDARIES, isValid, PROPAGATORS, solve } from "./pairs.js";
import { medianDifference } from "./random-guides.js";

const exact = solve(wavenumberIntegration());
const unit = bestTime(() => solve(PROPAGATORS.pade), 200);
for (const [closure, boundary] of Object.entries(BOUNDARIES)) {
  const cells = Object.entries(PROPAGATORS).map(([name, method]) => {
    if (!isValid(name, closure)) return "refused";
    return `${medianDifference(solve(method, boundary), exact).toFixed(3)}, ${Number((bestTime(() => solve(method, boundary), name === "iterative" ? 5 : 30) / unit).toPrecision(2))}×`;
  });
  console.log(`  | ${[closure, ...cells].join(" | ")} |`);
}

const sea = ocean({ depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });
for (const [method, terms] of [[splitStepPade(), 4], [crankNicolson(), 2]] as const) {
  const time = (steps: number): number => bestTime(() => pressureField(sea, {
    frequency: 100, source: { depth: 36 }, receivers: { ranges: [10 * steps], depths: [46] }, method, boundary: transparent(),
    grid: { verticalStep: 1, rangeStep: 10, terms }, estimateError: false,
  }), 4);
  figure(`${method.name}, transparent: time for 20,000 steps over 2,000`, time(20000) / time(2000), "×", { most: 15 });
}
