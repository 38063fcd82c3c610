// The tridiagonal sweeps of one range step: WebAssembly SIMD against the plain twin, and against LAPACK in LAPACK_LIB.
import type { KernelChoice } from "wavemarch/numerics";
import { bestTime, figure, libraryTime } from "./harness.js";
import { padeStep } from "./sweeps.js";

const [ROWS, TERMS, STEPS] = [4096, 8, 200];

function nanosecondsPerPoint(kernel: KernelChoice): number {
  const sum = padeStep(ROWS, TERMS, kernel);
  const time = bestTime(() => {
    for (let step = 0; step < STEPS; step++) sum.apply();
  }, 9);
  return (1e6 * time) / (ROWS * TERMS * STEPS);
}

const [simd, plain] = [nanosecondsPerPoint("simd"), nanosecondsPerPoint("plain")];
figure("SIMD kernel, per point, term and step", simd, "ns");
figure("plain twin over SIMD kernel", plain / simd, "×", { least: 2.5 });
const lapack = libraryTime("LAPACK_LIB", "zgttrs", ROWS);
if (lapack) figure("zgttrs over SIMD kernel, eight factored systems", (1000 * lapack) / (ROWS * TERMS * simd), "×", { least: 4 });
