import { defineKernel, type Kernel } from "../numerics/kernel.js";
import { binary } from "./kernels/stencils.wasm.js";

/** A block of nodes: the offset of its first within a field, the number of columns, their length, and their stride. All but the number are in bytes. */
export type Block = [first: number, columns: number, length: number, stride: number];

/**
 * The loops of a march in time. Fields are byte offsets. An axis's `weights` are five of the second derivative and then four of the first,
 * and `apart` is the bytes between neighbours along it.
 */
export interface StencilFunctions {
  laplacian(u: number, out: number, acrossWeights: number, downWeights: number, ...block: Block): void;
  /** ψ = keep·ψ + gain·u′. */
  convolveSlope(u: number, psi: number, keep: number, gain: number, weights: number, apart: number, ...block: Block): void;
  /** ζ = keep·ζ + gain·(u″ + ψ′), and out += ψ′ + ζ. */
  convolveCurvature(u: number, out: number, zeta: number, psi: number, keep: number, gain: number, weights: number, apart: number, ...block: Block): void;
  /** next = share·(2·present − last + gains·rightSide), with the denormal numbers ahead of a front, which are slow, flushed to zero. */
  leapfrog(last: number, present: number, next: number, gains: number, rightSide: number, share: number, size: number): void;
}

function plainStencils(heap: Float64Array): StencilFunctions {
  const each = ([first, columns, length, stride]: Block, visit: (offset: number) => void): void => {
    for (let top = first; top < first + columns * stride; top += stride) for (let k = top; k < top + length; k += 8) visit(k);
  };
  const at = (address: number): number => heap[address / 8];
  const curvature = (address: number, weights: number, apart: number): number => {
    let sum = at(weights) * at(address);
    for (let m = 1; m <= 4; m++) sum += at(weights + 8 * m) * (at(address + m * apart) + at(address - m * apart));
    return sum;
  };
  const slope = (address: number, weights: number, apart: number): number => {
    let sum = 0;
    for (let m = 1; m <= 4; m++) sum += at(weights + 32 + 8 * m) * (at(address + m * apart) - at(address - m * apart));
    return sum;
  };
  return {
    laplacian: (u, out, across, down, ...block) => each(block, (k) => (heap[(out + k) / 8] = curvature(u + k, across, block[3]) + curvature(u + k, down, 8))),
    convolveSlope: (u, psi, keep, gain, weights, apart, ...block) => each(block, (k) => (heap[(psi + k) / 8] = at(keep + k) * at(psi + k) + at(gain + k) * slope(u + k, weights, apart))),
    convolveCurvature: (u, out, zeta, psi, keep, gain, weights, apart, ...block) => each(block, (k) => {
      const change = slope(psi + k, weights, apart);
      heap[(zeta + k) / 8] = at(keep + k) * at(zeta + k) + at(gain + k) * (curvature(u + k, weights, apart) + change);
      heap[(out + k) / 8] += change + at(zeta + k);
    }),
    leapfrog: (last, present, next, gains, rightSide, share, size) =>
      each([0, 1, size, size], (k) => (heap[(next + k) / 8] = share * (2 * at(present + k) - at(last + k) + at(gains + k) * at(rightSide + k)) + 1e-200 - 1e-200)),
  };
}

let kernel: Kernel<StencilFunctions> | undefined;

export const stencilKernel = (): Kernel<StencilFunctions> => (kernel ??= defineKernel(binary, plainStencils));
