// How near each SIMD kernel comes to the processor's limit of arithmetic. WebAssembly has two doubles to a vector and no fused
// multiply-add, so the limit is the rate at which independent additions and multiplications issue. Operations are counted from the source.
import { defaultLimits, ocean } from "wavemarch";
import { fft } from "wavemarch/fft";
import { complexArray, seededRandom } from "wavemarch/numerics";
import { munk } from "wavemarch/profiles";
import { FluidCell, STRIDE } from "../dist/modes/fluid-cell.js";
import { Stack } from "../dist/modes/stack.js";
import { defineKernel } from "../dist/numerics/kernel.js";
import { plainBlocks } from "../dist/three-d/cartesian/blocks-plain.js";
import { binary as blocks } from "../dist/three-d/cartesian/kernels/blocks.wasm.js";
import { stencilKernel } from "../dist/time-domain/stencils.js";
import { bestInTurns, figure } from "./harness.js";
import { padeStep } from "./sweeps.js";

/** Some work, and its count of vector additions and multiplications. */
type Load = [operations: number, run: () => unknown];

/** Twelve chains, which hide the latency. A scalar operation issues at the rate of a vector one. */
function peak(): Load {
  const chains = (count: number, factor: number, term: number): number => {
    let a = 0.1, b = 0.2, c = 0.3, d = 0.4, e = 0.5, f = 0.6, g = 0.7, h = 0.8, i = 0.9, j = 1.1, k = 1.2, l = 1.3;
    for (let n = 0; n < count; n++) {
      a *= factor; b *= factor; c *= factor; d *= factor; e *= factor; f *= factor;
      g += term; h += term; i += term; j += term; k += term; l += term;
    }
    return a + b + c + d + e + f + g + h + i + j + k + l;
  };
  return [12e5, () => chains(1e5, 1 + 1e-9, 1e-9)];
}

/** For each row: 14 and 10 in the two sweeps of each pair of terms, and 11 for the mass matrix and the sum. */
function sweeps(rows: number): Load {
  const sum = padeStep(rows, 8);
  return [rows * (4 * 24 + 11), () => sum.apply()];
}

/** Radix 4 takes 4.25·n·log₂n real operations each way, two to a vector. */
function transforms(length: number): Load {
  const [plan, data] = [fft(length), complexArray(length)];
  data.re.set(data.re.map(seededRandom(1)));
  return [4.25 * length * Math.log2(length), () => [plan.forward(data), plan.inverse(data)]];
}

/** For each pair of cells about 190, most of them in exp, cos and sin, and 27 for each order of the series. */
function modeChain(): Load {
  const sea = ocean({ depth: 5000, soundSpeed: Array.from({ length: 101 }, (_, i) => [50 * i, munk()(50 * i)]), seabed: { soundSpeed: 1600, density: 1800 } });
  const stack = new Stack(sea.waveguide({ frequency: 300 }).column(0), { accuracy: 1e-11, limits: defaultLimits });
  const operations = stack.parts.reduce((sum, part) => sum + (part instanceof FluidCell ? (190 + (27 * part.weights.length) / STRIDE) / 2 : 0), 0);
  let re = 1.45;
  return [operations, () => stack.mismatch({ re: (re += 1e-9), im: 1e-7, sheet: 1.45 })];
}

/** Each of n sweeps takes 4 for every entry of a triangle. */
function blockInverse(rows: number): Load {
  const { heap, functions } = defineKernel(blocks, plainBlocks).workspace(8 * rows * (rows + 8));
  heap.set(new Float64Array(rows * (rows + 1)).map(seededRandom(1)));
  for (let row = 0; row < rows; row++) heap[row * (row + 3)] += rows;
  return [2 * rows ** 2 * (rows + 1), () => functions.negatedInverse(0, 8 * rows * (rows + 1), rows)];
}

/** 25 for each two nodes. */
function laplacian(side: number): Load {
  const [stride, size] = [8 * (side + 8), 8 * (side + 8) ** 2];
  const { heap, functions } = stencilKernel().workspace(2 * size + 80);
  heap.set(heap.map(seededRandom(1)));
  return [12.5 * side ** 2, () => functions.laplacian(0, size, 2 * size, 2 * size, 4 * stride + 32, side, 8 * side, stride)];
}

const loads = Object.entries({
  peak: peak(),
  "tridiagonal sweeps, 512 rows": sweeps(512),
  "tridiagonal sweeps, 4096 rows": sweeps(4096),
  "FFT, 1024 points": transforms(1024),
  "FFT, 65536 points": transforms(65536),
  "chain of 100 cells of a mode": modeChain(),
  "inverse of a block of 100 rows": blockInverse(100),
  "Laplacian of order 8, 100² nodes": laplacian(100),
  "Laplacian of order 8, 1000² nodes": laplacian(1000),
});
const repeats = loads.map(([, [operations]]) => Math.ceil(2e7 / operations));
const times = bestInTurns(loads.map(([, [, run]], i) => () => Array.from({ length: repeats[i] }).forEach(run)), 100);
const [limit, ...rates] = loads.map(([, [operations]], i) => (operations * repeats[i]) / (1e6 * times[i]));
figure("the limit: additions and multiplications", limit, "per ns");
rates.forEach((rate, i) => figure(loads[i + 1][0], (100 * rate) / limit, "% of it"));
