// The error and cost of each pair of propagator and boundary, and how the cost of a convolution grows with range.
import { ocean, pressureField } from "wavemarch";
import { transparent } from "wavemarch/boundaries";
import { crankNicolson, splitStepPade } from "wavemarch/propagators";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { bestTime, figure } from "./harness.js";
import { BOUNDARIES, isValid, PROPAGATORS, solve } from "./pairs.js";
import { medianDifference } from "./random-guides.js";

/** The least time of each run, with the runs taken in turn, so that all meet the same load and the same compiled code. */
function bestTimes(runs: readonly (() => unknown)[], rounds: number): number[] {
  const best = runs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) runs.forEach((run, i) => (best[i] = Math.min(best[i], bestTime(run, 2))));
  return best;
}

const exact = solve(wavenumberIntegration());
const pairs = Object.keys(BOUNDARIES).flatMap((closure) => Object.keys(PROPAGATORS).map((name) => ({ closure, name })));
const runs = pairs.map(({ closure, name }) => () => (isValid(name, closure) ? solve(PROPAGATORS[name], BOUNDARIES[closure]) : undefined));
const times = bestTimes(runs, 6);
const cells = runs.map((run, i) => {
  const field = run();
  return field ? `${medianDifference(field, exact).toFixed(3)}, ${Number((times[i] / times[0]).toPrecision(2))}×` : "refused";
});
for (const closure of Object.keys(BOUNDARIES)) console.log(`  | ${[closure, ...cells.filter((_, i) => pairs[i].closure === closure)].join(" | ")} |`);

const sea = ocean({ depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });
for (const [method, terms] of [[splitStepPade(), 4], [crankNicolson(), 2]] as const) {
  const marchOf = (steps: number) => (): unknown => pressureField(sea, {
    frequency: 100, source: { depth: 36 }, receivers: { ranges: [10 * steps], depths: [46] }, method, boundary: transparent(),
    grid: { verticalStep: 1, rangeStep: 10, terms }, estimateError: false,
  });
  const [short, long] = bestTimes([marchOf(2000), marchOf(20000)], 4);
  figure(`${method.name}, transparent: time for 20,000 steps over 2,000`, long / short, "×", { most: 15 });
}
