// Example B of Leissing et al. (2009) on its own grid of 15 mm, which took them four minutes.
import { brokenTrends, paperBlast, reflectedBlasts } from "../dist/cases/nonlinear/blast.js";
import { bestTime, figure } from "./harness.js";

for (const forchheimer of [0, 2.5]) {
  const started = process.cpuUsage();
  const time = bestTime(() => paperBlast({ flowResistivity: 1e4, thickness: 0.75, forchheimer }, 0.015), 2);
  figure(`the blast over snow, with ξ = ${forchheimer} s/m`, time / 1000, "s", { most: 10 });
  figure("  of the processor", process.cpuUsage(started).user / 2e6, "s");
}

/** The paper's peaks (Pa) and their times (ms). Its pulse is only plotted, so only their order carries over. */
const PAPER = { rigid: [749, 38.0], grass: [411, 38.2], forchheimer: [258, 38.4], snow: [213, 39.0] };
for (const model of ["printed", "consistent"] as const) {
  const blasts = reflectedBlasts(0.015, model);
  for (const [ground, [peak, time]] of Object.entries(PAPER)) {
    const ours = blasts[ground as keyof typeof PAPER];
    figure(`${model}, ${ground}: reflected peak (the paper has ${peak})`, ours.peak, "Pa");
    figure(`  its delay after the rigid ground's (the paper has ${(time - PAPER.rigid[1]).toFixed(1)})`, 1000 * (ours.peakTime - blasts.rigid.peakTime), "ms");
  }
  figure(`${model}: orderings of the paper's tables that fail, of 9`, brokenTrends(blasts), "", { most: 0 });
}
