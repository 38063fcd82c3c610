// AssemblyScript. Two neighbours in depth to an f64x2 vector, so a column of odd length runs one node over.
// The plain twin, which documents each argument, is ../stencils.ts.

function evenPair(weight: v128, at: usize, apart: usize): v128 {
  return f64x2.mul(weight, f64x2.add(v128.load(at + apart), v128.load(at - apart)));
}

function oddPair(weight: v128, at: usize, apart: usize): v128 {
  return f64x2.mul(weight, f64x2.sub(v128.load(at + apart), v128.load(at - apart)));
}

function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}

function weightAt(weights: usize, index: usize): v128 {
  return v128.load64_splat(weights + 8 * index);
}

export function laplacian(u: usize, out: usize, across: usize, down: usize, first: usize, columns: usize, length: usize, s: usize): void {
  const x1 = weightAt(across, 1), x2 = weightAt(across, 2), x3 = weightAt(across, 3), x4 = weightAt(across, 4);
  const z1 = weightAt(down, 1), z2 = weightAt(down, 2), z3 = weightAt(down, 3), z4 = weightAt(down, 4);
  const centre = f64x2.add(weightAt(across, 0), weightAt(down, 0));
  const isWide = load<f64>(across, 16) !== 0;
  for (let top = first; top < first + columns * s; top += s) {
    for (let k = top; k < top + length; k += 16) {
      const at = u + k;
      let total = f64x2.add(f64x2.mul(centre, v128.load(at)), f64x2.add(evenPair(z1, at, 8), evenPair(x1, at, s)));
      if (isWide) total = sum(total, evenPair(z2, at, 16), evenPair(x2, at, 2 * s), sum(evenPair(z3, at, 24), evenPair(z4, at, 32), evenPair(x3, at, 3 * s), evenPair(x4, at, 4 * s)));
      v128.store(out + k, total);
    }
  }
}

export function convolveSlope(u: usize, psi: usize, keep: usize, gain: usize, weights: usize, s: usize, first: usize, columns: usize, length: usize, stride: usize): void {
  const d1 = weightAt(weights, 5), d2 = weightAt(weights, 6), d3 = weightAt(weights, 7), d4 = weightAt(weights, 8);
  for (let top = first; top < first + columns * stride; top += stride) {
    for (let k = top; k < top + length; k += 16) {
      const slope = sum(oddPair(d1, u + k, s), oddPair(d2, u + k, 2 * s), oddPair(d3, u + k, 3 * s), oddPair(d4, u + k, 4 * s));
      v128.store(psi + k, f64x2.add(f64x2.mul(v128.load(keep + k), v128.load(psi + k)), f64x2.mul(v128.load(gain + k), slope)));
    }
  }
}

export function convolveCurvature(
  u: usize, out: usize, zeta: usize, psi: usize, keep: usize, gain: usize, weights: usize, s: usize, first: usize, columns: usize, length: usize, stride: usize,
): void {
  const c0 = weightAt(weights, 0), c1 = weightAt(weights, 1), c2 = weightAt(weights, 2), c3 = weightAt(weights, 3), c4 = weightAt(weights, 4);
  const d1 = weightAt(weights, 5), d2 = weightAt(weights, 6), d3 = weightAt(weights, 7), d4 = weightAt(weights, 8);
  for (let top = first; top < first + columns * stride; top += stride) {
    for (let k = top; k < top + length; k += 16) {
      const slope = sum(oddPair(d1, psi + k, s), oddPair(d2, psi + k, 2 * s), oddPair(d3, psi + k, 3 * s), oddPair(d4, psi + k, 4 * s));
      const curvature = f64x2.add(f64x2.mul(c0, v128.load(u + k)), sum(evenPair(c1, u + k, s), evenPair(c2, u + k, 2 * s), evenPair(c3, u + k, 3 * s), evenPair(c4, u + k, 4 * s)));
      const memory = f64x2.add(f64x2.mul(v128.load(keep + k), v128.load(zeta + k)), f64x2.mul(v128.load(gain + k), f64x2.add(curvature, slope)));
      v128.store(zeta + k, memory);
      v128.store(out + k, f64x2.add(v128.load(out + k), f64x2.add(slope, memory)));
    }
  }
}

export function leapfrog(last: usize, present: usize, next: usize, gains: usize, rightSide: usize, share: f64, size: usize): void {
  const factor = f64x2.splat(share), tiny = f64x2.splat(1e-200);
  for (let k: usize = 0; k < size; k += 16) {
    const now = v128.load(present + k);
    const value = f64x2.add(f64x2.sub(f64x2.add(now, now), v128.load(last + k)), f64x2.mul(v128.load(gains + k), v128.load(rightSide + k)));
    v128.store(next + k, f64x2.sub(f64x2.add(f64x2.mul(factor, value), tiny), tiny));
  }
}
