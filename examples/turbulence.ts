// Examples D to F of Plevritis (2023): a turbulent field, the dips that it fills, and the shadow that it lights. The ensembles are smaller than the paper's.
import { mkdirSync, writeFileSync } from "node:fs";
import { atmosphere, type AtmosphereOptions, ensembleMean, type FieldOptions, pressureField } from "wavemarch";
import { relativeLevel, turbulentField } from "wavemarch/atmosphere";
import { type Curve, plotCurves, plotImage } from "wavemarch/plot";

mkdirSync("output", { recursive: true });
const steps = (count: number, first: number, step: number): Float64Array => Float64Array.from({ length: count }, (_, i) => first + i * step);

const [{ at }, side] = [turbulentField({ spectrum: "gaussian", scale: 1, variance: 1e-6, modes: 100 }), steps(101, 0, 0.1)];
writeFileSync("output/turbulence-d.svg", plotImage({
  axes: [{ name: "range", unit: "m", values: side }, { name: "height", unit: "m", values: side }],
  variables: [{ name: "fluctuation", unit: "ppm", values: Float64Array.from({ length: 101 * 101 }, (_, n) => 1e6 * at(side[Math.floor(n / 101)], side[n % 101])) }],
}, { title: "Example D: the refractive index" }));

/** Levels re the free field (dB), in calm air and as the mean over turbulence of a variance. */
function levels(options: AtmosphereOptions, variance: number, call: FieldOptions<"height">, realisations: number): Float64Array[] {
  const stirred = atmosphere({ ...options, turbulence: { spectrum: "gaussian", scale: 1.1, variance } });
  const { field } = ensembleMean((seed) => pressureField(stirred.withSeed(seed), { ...call, estimateError: false }), { realisations });
  return [pressureField(atmosphere(options), call), field].map((each) => relativeLevel(each).data);
}

const curves = (x: Curve["x"], pair: readonly Float64Array[]): Curve[] =>
  pair.map((values, i) => ({ label: ["calm", "turbulent"][i], x, y: { name: "relative_level", unit: "dB", values } }));

const frequencies = steps(14, 100, 100);
const spectrum = Array.from(frequencies, (frequency) => levels({ soundSpeed: 343.2 }, 7.7e-6, { frequency, source: { height: 1.2 }, receivers: { ranges: 15, heights: 1.2 } }, 8));
const byFrequency = [0, 1].map((i) => Float64Array.from(spectrum, (pair) => pair[i][0]));
writeFileSync("output/turbulence-e.svg", plotCurves(curves({ name: "frequency", unit: "Hz", values: frequencies }, byFrequency), { title: "Example E: rigid ground, at 15 m" }));
console.log(`Example E, the dip at 900 Hz: ${byFrequency[0][8].toFixed(0)} dB in calm air, ${byFrequency[1][8].toFixed(0)} dB in turbulence`);

const ranges = steps(50, 8, 8);
const upwind = { soundSpeed: (z: number) => 340 - 2 * Math.log(Math.max(z, 0.01) / 0.006), ground: { flowResistivity: 3e5 } };
const shadow = levels(upwind, 2e-6, { frequency: 424, source: { height: 3.7 }, receivers: { ranges, heights: 1.5 } }, 4);
writeFileSync("output/turbulence-f.svg", plotCurves(curves({ name: "range", unit: "m", values: ranges }, shadow), { title: "Example F: upwind, at 424 Hz" }));
console.log(`Example F, at 400 m: ${shadow[0][49].toFixed(0)} dB in calm air, ${shadow[1][49].toFixed(0)} dB in turbulence`);
