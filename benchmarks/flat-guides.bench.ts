// Whether the automatic grid keeps its word on 100 level random guides, judged by wavenumber integration.
import { ocean, pressureField } from "wavemarch";
import { wavenumberIntegration } from "wavemarch/wavenumber";
import { figure } from "./harness.js";
import { medianDifference, randomGuide } from "./random-guides.js";

const TOLERANCE = 0.1;
const first = Number(process.env.FIRST_SEED ?? 1);
const outcomes = Array.from({ length: 100 }, (_, i) => {
  const { sea, options } = randomGuide(first + i, { flat: true });
  const field = pressureField(ocean(sea), { ...options, tolerance: TOLERANCE });
  const error = medianDifference(field, pressureField(ocean(sea), { ...options, method: wavenumberIntegration(), tolerance: TOLERANCE / 100 }));
  const codes = field.report.warnings.map(({ code }) => code);
  if (error > TOLERANCE) console.log(`  seed ${first + i}: ${error.toFixed(3)} dB, estimated ${field.report.estimatedError?.toFixed(3)} ${codes.join(" ")}`);
  return { error, isWarned: codes.length > 0 };
});
figure("within the tolerance", outcomes.filter(({ error }) => error <= TOLERANCE).length, "of 100", { least: 95 });
figure("past twice the tolerance with no warning", outcomes.filter(({ error, isWarned }) => error > 2 * TOLERANCE && !isWarned).length, "of 100", { most: 0 });
figure("largest error", Math.max(...outcomes.map(({ error }) => error)), "dB");
