// How time and working memory grow with range and with the points in depth, on a fixed grid.
import { ocean, streamField } from "wavemarch";
import { bestTime, figure } from "./harness.js";

const sea = ocean({ depth: 1000, soundSpeed: [[0, 1520], [1000, 1490]], seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });

/** Marches, and calls back at the last receiver. */
function march(range: number, verticalStep: number, atEnd = (): void => undefined): void {
  const receivers = { ranges: { from: range / 10, to: range, step: range / 10 }, depths: [50] };
  const grid = { verticalStep, rangeStep: 50, terms: 8, angle: 40 };
  for (const column of streamField(sea, { frequency: 100, source: { depth: 50 }, receivers, grid, estimateError: false })) if (column.range === range) atEnd();
}

/** The bytes outside the garbage-collected heap, which hold every array of a march. */
function workingMemory(range: number, verticalStep: number): number {
  let bytes = 0;
  march(range, verticalStep, () => {
    globalThis.gc?.();
    globalThis.gc?.();
    bytes = process.memoryUsage().external;
  });
  return bytes;
}

const idle = process.memoryUsage().external;
const [base, longer, finer] = [workingMemory(1e5, 0.5), workingMemory(1e6, 0.5), workingMemory(1e5, 0.05)].map((bytes) => bytes - idle);
figure("memory at ten times the range", longer / base, "×", { most: 1.2 });
figure("memory at ten times the points", finer / base, "×", { most: 12 });
const time = bestTime(() => march(1e5, 0.5));
figure("time at ten times the range", bestTime(() => march(1e6, 0.5), 3) / time, "×", { most: 12 });
figure("time at ten times the points", bestTime(() => march(1e5, 0.05), 3) / time, "×", { most: 12 });
