/**
 * Sweeps of the systems (K − zⱼM)xⱼ = dⱼb. Addresses are in bytes. A complex vector is its real parts and, `span`
 * bytes on, its imaginary parts; a matrix is three such vectors (lower, diagonal, upper). Per-system data is stored
 * row by row in `pairs` groups of [re, re, im, im]. Every array has a row of zeros before and after it.
 * A sweep covers `count` rows from `first`, moving by `direction` (±1).
 */
export interface ResolventFunctions {
  /** b = Mu, and a copy of u. A floor of 1e-150 on b keeps denormal numbers, which are slow, out of the sweeps. `isReal` says that M is. */
  multiplyMass(mass: number, field: number, previous: number, load: number, rows: number, isReal: boolean, span: number): void;
  /**
   * Stores, with p the inverse pivot, dⱼp and p·(the entry behind) in `inward`, and p·(the entry ahead) in `outward`.
   * `pencil` is K followed by M, `terms` holds zⱼ and dⱼ, and `meets` marks the row where two sweeps meet.
   */
  factor(
    pencil: number, terms: number, inward: number, outward: number,
    first: number, count: number, direction: number, meets: boolean, pairs: number, span: number,
  ): void;
  /** The sweep from an end towards the meeting row. */
  eliminate(inward: number, work: number, load: number, first: number, count: number, direction: number, pairs: number, span: number): void;
  /** The sweep back, which leaves xⱼ in `work` and sets u ← d₀u + Σxⱼ. */
  substitute(
    outward: number, work: number, field: number, constantRe: number, constantIm: number,
    first: number, count: number, direction: number, pairs: number, span: number,
  ): void;
}

/** The twin of kernels/resolvent.as.ts, for hosts without WebAssembly SIMD. */
export function plainResolvent(heap: Float64Array): ResolventFunctions {
  return {
    multiplyMass(mass, field, previous, load, rows, _isReal, spanBytes) {
      const span = spanBytes >>> 3;
      for (let row = 0; row < rows; row++) {
        const u = field / 8 + row;
        let re = 1e-150;
        let im = 1e-150;
        for (let neighbour = u - 1, entry = mass / 8 + row; neighbour <= u + 1; neighbour++, entry += 2 * span) {
          re += heap[entry] * heap[neighbour] - heap[entry + span] * heap[neighbour + span];
          im += heap[entry] * heap[neighbour + span] + heap[entry + span] * heap[neighbour];
        }
        heap[load / 8 + row] = re;
        heap[load / 8 + row + span] = im;
        heap[previous / 8 + row] = heap[u];
        heap[previous / 8 + row + span] = heap[u + span];
      }
    },

    factor(pencil, terms, inward, outward, first, count, direction, meets, pairs, spanBytes) {
      const span = spanBytes >>> 3;
      const step = direction * pairs * 4;
      const shiftedRe = (entry: number, z: number): number =>
        heap[entry] - (heap[z] * heap[entry + 6 * span] - heap[z + 2] * heap[entry + 7 * span]);
      const shiftedIm = (entry: number, z: number): number =>
        heap[entry + span] - (heap[z] * heap[entry + 7 * span] + heap[z + 2] * heap[entry + 6 * span]);
      const storeProduct = (at: number, aRe: number, aIm: number, bRe: number, bIm: number): void => {
        heap[at] = aRe * bRe - aIm * bIm;
        heap[at + 2] = aRe * bIm + aIm * bRe;
      };
      for (let row = first; count > 0; count--, row += direction) {
        const diagonal = pencil / 8 + 2 * span + row;
        for (let lane = 0; lane < 2 * pairs; lane++) {
          const z = terms / 8 + (lane >> 1) * 8 + (lane & 1);
          const into = inward / 8 + (row * pairs + (lane >> 1)) * 8 + (lane & 1);
          const out = outward / 8 + (row * pairs + (lane >> 1)) * 4 + (lane & 1);
          const bRe = shiftedRe(diagonal - direction * 2 * span, z);
          const bIm = shiftedIm(diagonal - direction * 2 * span, z);
          const aRe = shiftedRe(diagonal + direction * 2 * span, z);
          const aIm = shiftedIm(diagonal + direction * 2 * span, z);
          let dRe = shiftedRe(diagonal, z) - (bRe * heap[out - step] - bIm * heap[out - step + 2]);
          let dIm = shiftedIm(diagonal, z) - (bRe * heap[out - step + 2] + bIm * heap[out - step]);
          if (meets) {
            dRe -= aRe * heap[out + step] - aIm * heap[out + step + 2];
            dIm -= aRe * heap[out + step + 2] + aIm * heap[out + step];
          }
          const norm = 1 / (dRe * dRe + dIm * dIm);
          storeProduct(into, dRe * norm, -dIm * norm, heap[z + 4], heap[z + 6]);
          storeProduct(into + 4, dRe * norm, -dIm * norm, bRe, bIm);
          storeProduct(out, dRe * norm, -dIm * norm, aRe, aIm);
        }
      }
    },

    eliminate(inward, work, load, first, count, direction, pairs, spanBytes) {
      const step = direction * pairs * 4;
      for (let row = first; count > 0; count--, row += direction) {
        const bRe = heap[load / 8 + row];
        const bIm = heap[(load + spanBytes) / 8 + row];
        const factors = inward / 8 + row * pairs * 8;
        const values = work / 8 + row * pairs * 4;
        for (let lane = 0; lane < 2 * pairs; lane++) {
          const f = factors + (lane >> 1) * 8 + (lane & 1);
          const y = values + (lane >> 1) * 4 + (lane & 1);
          const yRe = heap[y - step];
          const yIm = heap[y - step + 2];
          heap[y] = heap[f] * bRe - heap[f + 2] * bIm - (heap[f + 4] * yRe - heap[f + 6] * yIm);
          heap[y + 2] = heap[f] * bIm + heap[f + 2] * bRe - (heap[f + 4] * yIm + heap[f + 6] * yRe);
        }
      }
    },

    substitute(outward, work, field, constantRe, constantIm, first, count, direction, pairs, spanBytes) {
      const span = spanBytes >>> 3;
      const step = direction * pairs * 4;
      const toFactors = (outward - work) / 8;
      for (let row = first; count > 0; count--, row += direction) {
        const u = field / 8 + row;
        const values = work / 8 + row * pairs * 4;
        let re = constantRe * heap[u] - constantIm * heap[u + span];
        let im = constantRe * heap[u + span] + constantIm * heap[u];
        for (let lane = 0; lane < 2 * pairs; lane++) {
          const x = values + (lane >> 1) * 4 + (lane & 1);
          const f = x + toFactors;
          const nextRe = heap[x - step];
          const nextIm = heap[x - step + 2];
          re += heap[x] -= heap[f] * nextRe - heap[f + 2] * nextIm;
          im += heap[x + 2] -= heap[f] * nextIm + heap[f + 2] * nextRe;
        }
        heap[u] = re;
        heap[u + span] = im;
      }
    },
  };
}
