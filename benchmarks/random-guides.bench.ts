// Whether the automatic grid keeps its word on 100 random guides, against a run aimed at a fiftieth of the tolerance.
import { ocean, pressureField } from "wavemarch";
import { figure } from "./harness.js";
import { medianDifference, randomGuide } from "./random-guides.js";

const TOLERANCE = 0.1;
const outcomes = Array.from({ length: 100 }, (_, i) => {
  const { sea, options } = randomGuide(i + 1);
  const field = pressureField(ocean(sea), { ...options, tolerance: TOLERANCE });
  const error = medianDifference(field, pressureField(ocean(sea), { ...options, tolerance: TOLERANCE / 50, estimateError: false }));
  return { error, isWarned: field.report.warnings.some(({ code }) => code === "tolerance-not-met") };
});
figure("within the tolerance", outcomes.filter(({ error }) => error <= TOLERANCE).length, "of 100", { least: 95 });
figure("past twice the tolerance with no warning", outcomes.filter(({ error, isWarned }) => error > 2 * TOLERANCE && !isWarned).length, "of 100", { most: 0 });
figure("largest error", Math.max(...outcomes.map(({ error }) => error)), "dB");
