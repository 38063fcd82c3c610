import fc from "fast-check";
import { expect, test } from "vitest";
import { complexArray, ResolventSum, seededRandom, solveTridiagonal, tridiagonal } from "wavemarch/numerics";
import { solveDense } from "../dist/numerics/dense.js";

const noise = (length, random) => ({ re: Float64Array.from({ length }, () => random() - 0.5), im: Float64Array.from({ length }, () => random() - 0.5) });
const largestGap = (a, b) => Math.max(...a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i])));

function randomMatrix(rows, random, diagonal = 0) {
  const matrix = { lower: noise(rows, random), diagonal: noise(rows, random), upper: noise(rows, random) };
  matrix.lower.re[0] = matrix.lower.im[0] = matrix.upper.re[rows - 1] = matrix.upper.im[rows - 1] = 0;
  matrix.diagonal.re = matrix.diagonal.re.map((x) => x + diagonal);
  return matrix;
}

/** Σ factor·matrix, stored densely. */
function dense(rows, ...terms) {
  const sum = complexArray(rows * rows);
  for (const [factor, matrix] of terms) {
    [matrix.lower, matrix.diagonal, matrix.upper].forEach(({ re, im }, band) => {
      for (let i = band === 0 ? 1 : 0; i < (band === 2 ? rows - 1 : rows); i++) {
        sum.re[i * rows + i + band - 1] += factor.re * re[i] - factor.im * im[i];
        sum.im[i * rows + i + band - 1] += factor.re * im[i] + factor.im * re[i];
      }
    });
  }
  return sum;
}

function times(matrix, vector) {
  const rows = vector.re.length;
  const product = complexArray(rows);
  matrix.re.forEach((re, at) => {
    const [i, j] = [Math.floor(at / rows), at % rows];
    product.re[i] += re * vector.re[j] - matrix.im[at] * vector.im[j];
    product.im[i] += re * vector.im[j] + matrix.im[at] * vector.re[j];
  });
  return product;
}

const ONE = { re: 1, im: 0 };

function denseSum({ stiffness, mass }, { constant, poles, residues }, vector) {
  const rows = vector.re.length;
  const identity = tridiagonal(rows);
  identity.diagonal.re.fill(1);
  const sum = times(dense(rows, [constant, identity]), vector);
  poles.forEach((pole, j) => {
    const term = times(dense(rows, [residues[j], mass]), vector);
    solveDense(dense(rows, [ONE, stiffness], [{ re: -pole.re, im: -pole.im }, mass]), term);
    for (const part of ["re", "im"]) term[part].forEach((value, i) => (sum[part][i] += value));
  });
  return sum;
}

test("the tridiagonal solver pivots: its solution gives back the right side, even with a zero diagonal", () => {
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 20 }), (seed, half) => {
    const random = seededRandom(seed);
    const [matrix, right] = [randomMatrix(2 * half, random), noise(2 * half, random)];
    matrix.diagonal.re[0] = matrix.diagonal.im[0] = 0;
    expect(largestGap(times(dense(2 * half, [ONE, matrix]), solveTridiagonal(matrix, right)), right)).toBeLessThan(1e-10);
  }), { seed: 1 });
});

test("a singular matrix is an error", () => {
  expect(() => solveTridiagonal(tridiagonal(3), complexArray(3))).toThrow(/singular/);
});

test.each(["simd", "plain"])("the %s kernel equals a dense solve, also after some rows change", (kernel) => {
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 33 }), fc.integer({ min: 1, max: 17 }), (seed, rows, terms) => {
    const random = seededRandom(seed);
    const pencil = { stiffness: randomMatrix(rows, random), mass: randomMatrix(rows, random, 4) };
    const draw = (shift) => Array.from({ length: terms }, () => ({ re: random(), im: shift - random() }));
    const rational = { constant: { re: 0.3, im: -0.2 }, poles: draw(-2), residues: draw(0) };
    const sum = new ResolventSum(rows, terms, kernel);
    expect(sum.kernel).toBe(kernel);
    sum.setPencil(pencil);
    sum.setRational(rational);
    for (let step = 0; step < 3; step++) {
      const vector = noise(rows, random);
      sum.field.re.set(vector.re);
      sum.field.im.set(vector.im);
      sum.apply();
      expect(largestGap(sum.field, denseSum(pencil, rational, vector))).toBeLessThan(1e-12);
      const row = Math.floor(random() * rows);
      pencil.stiffness.diagonal.im[row] += 1;
      sum.setPencil(pencil, row, row);
    }
    sum.release();
  }), { seed: 2, numRuns: 40 });
});
