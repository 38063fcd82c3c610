// The tridiagonal sweeps of one range step: WebAssembly SIMD against the plain twin, and against LAPACK in LAPACK_LIB.
import { type KernelChoice, ResolventSum, tridiagonal } from "wavemarch/numerics";
import { splitStep } from "wavemarch/pade";
import { bestTime, figure, libraryTime } from "./harness.js";

const [ROWS, TERMS, STEPS] = [4096, 8, 200];

function nanosecondsPerPoint(kernel: KernelChoice): number {
  const [stiffness, mass] = [tridiagonal(ROWS), tridiagonal(ROWS)];
  stiffness.diagonal.re.fill(-2);
  stiffness.lower.re.fill(1, 1);
  stiffness.upper.re.fill(1, 0, -1);
  mass.diagonal.re.fill(1);
  const sum = new ResolventSum(ROWS, TERMS, kernel);
  sum.setPencil({ stiffness, mass });
  sum.setRational(splitStep({ terms: TERMS, phaseStep: 5 }));
  sum.field.re.fill(1);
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
