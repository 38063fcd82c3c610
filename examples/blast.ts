// A blast over four grounds, after example B of Leissing et al. (2009): the signals 12 m away, and the wave as it leaves the snow.
import { mkdirSync, writeFileSync } from "node:fs";
import { plotCurves, plotImage } from "wavemarch/plot";
import { type BlastMedium, progressiveWave, sineWave, waveformFigures } from "wavemarch/transient";

const snow = { flowResistivity: 1e4, thickness: 0.75 };
const grounds: Record<string, BlastMedium["ground"]> = {
  rigid: "rigid",
  grass: { flowResistivity: 1e5, thickness: 0.75 },
  snow,
  "snow, Forchheimer": { ...snow, forchheimer: 2.5 },
};

const blasts = Object.entries(grounds).map(([label, ground]) => ({
  label,
  wave: progressiveWave({ ground }, {
    source: { height: 3, radius: 3, shape: "line" },
    pulse: sineWave({ amplitude: 4000 * Math.sqrt(3), frequency: 343 / 1.5, cycles: 1 }), // 1.5 m long, and 4 kPa at 3 m.
    receivers: { ranges: 12, heights: 3 },
    snapshots: [0.033],
    grid: { rangeStep: 0.025, groundStep: 0.015, window: 4.5 },
  }),
}));

console.log("reflected wave      peak, Pa   at, ms   positive phase, ms");
const curves = blasts.map(({ label, wave }) => {
  const { samples, sampleRate, start } = wave.trace(0);
  const first = Math.round((0.0387 - start) * sampleRate); // The trough of the direct wave.
  const { peak, peakTime, positiveDuration } = waveformFigures({ samples: samples.subarray(first), sampleRate, start: start + first / sampleRate });
  console.log(label.padEnd(18), peak.toFixed(0).padStart(9), (1000 * peakTime).toFixed(2).padStart(8), (1000 * positiveDuration).toFixed(2).padStart(20));
  for (const { message } of wave.report.warnings) console.log(`warning: ${message}`);
  return { label, x: { name: "time", unit: "ms", values: samples.map((_, i) => 1000 * (start + i / sampleRate)) }, y: { name: "pressure", unit: "Pa", values: samples } };
});

const [{ ranges, heights, pressure }] = blasts[2].wave.snapshots;
const axes = [{ name: "range", unit: "m", values: ranges }, { name: "height", unit: "m", values: heights }];
mkdirSync("output", { recursive: true });
writeFileSync("output/blast-signals.svg", plotCurves(curves, { title: "A blast 12 m away, 3 m above the ground" }));
writeFileSync("output/blast-snow.svg", plotImage({ axes, variables: [{ name: "pressure", unit: "Pa", values: pressure.data }] }, { title: "Over snow, at 33 ms", width: 520, height: 720 }));
console.log("pictures: output/blast-signals.svg, output/blast-snow.svg");
