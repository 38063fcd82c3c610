// The cost of FLHOWARD per value and step, and its growth at ten times the size, against N log N and against a bare Fourier transform.
import { fft } from "wavemarch/fft";
import { flhoward, nWave } from "wavemarch/transient";
import { bestTime, figure } from "./harness.js";

const fluid = { soundSpeed: [[0, 343], [1e4, 330]], wind: { x: -5, y: 3 }, flow: { z: 1 }, absorption: { temperature: 293, humidity: 50 } };
const pulse = nWave({ amplitude: 100, duration: 0.2 });

/** Nanoseconds for each value and step. The difference of two lengths of march leaves the set-up out. */
function cost([offsets, heights, samples]: number[]): number {
  const span = (cells: number): { from: number; to: number; sides: "periodic" } | undefined => (cells > 1 ? { from: 0, to: 4 * cells, sides: "periodic" } : undefined);
  const grid = { rangeStep: 4, verticalStep: 4, crossStep: 4, start: -0.3, duration: 1, samples };
  const values = offsets * heights * samples;
  const steps = Math.ceil(4e6 / values) + 2;
  const [short, long] = [1, 1 + steps].map((count) => bestTime(() => flhoward(fluid, { pulse, domain: { height: span(heights), offset: span(offsets) }, receivers: { ranges: 4 * count }, grid }), 3));
  return (1e6 * (long - short)) / (steps * values);
}

const [plan, data] = [fft(1024), { re: new Float64Array(1024), im: new Float64Array(1024) }];
const transform = bestTime(() => { for (let i = 0; i < 2000; i++) plan.forward(data); }) / 2.048;
figure("a Fourier transform of 1024 points", transform, "ns per value");

for (const [name, small, large] of [["2-D, in height", [1, 256, 256], [1, 2560, 256]], ["2-D, in time", [1, 256, 256], [1, 256, 2560]], ["3-D", [32, 32, 128], [80, 128, 128]]] as const) {
  const [first, second] = [cost([...small]), cost([...large])];
  const size = small[0] * small[1] * small[2];
  figure(`${name}: ${size} values`, first, "ns per value and step");
  figure("  over the transform", first / transform, "×");
  figure("  time at ten times the size", (10 * second) / first, "×");
  figure("  over what N log N gives", second / first / (Math.log(10 * size) / Math.log(size)), "×", { most: 1.25 });
}
