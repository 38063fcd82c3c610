import fc from "fast-check";
import { expect, test } from "vitest";
import {
  complexSquareRoot, evaluateRational, fittedSplitStep, productForm, realSquareRoot, rotatedSquareRoot, splitStep, starterOperator, sumForm, validAngle,
} from "wavemarch/pade";
import { expectRefusal } from "./support/index.js";

const modulus = ({ re, im }) => Math.hypot(re, im);
const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const step = (sigma, x, size = 1) => ({ re: size * Math.cos(sigma * (Math.sqrt(1 + x) - 1)), im: size * Math.sin(sigma * (Math.sqrt(1 + x) - 1)) });

test("one term of the square root is Claerbout's (1 + 3X/4)/(1 + X/4)", () => {
  const { a, b } = productForm(realSquareRoot(1));
  expect([a[0].re, b[0].re, sumForm(realSquareRoot(1)).a[0].re]).toEqual([0.75, 0.25, 0.5].map((x) => expect.closeTo(x, 12)));
});

test.each([1, 2, 3])("the step of %i terms converges at order 2n + 1 in X, less one for a constraint", (terms) => {
  for (const constraints of [0, 1]) {
    const error = (x) => gap(evaluateRational(splitStep({ terms, phaseStep: 2, constraints }), x), step(2, x));
    expect(Math.log2(error(0.04) / error(0.02))).toBeCloseTo(2 * terms + 1 - constraints, 0);
  }
});

test("with one constraint no wave grows, and with none every one keeps its size", () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 14 }), fc.double({ min: 0.05, max: 300, noNaN: true }), (terms, phaseStep) => {
    const [damped, unitary] = [1, 0].map((constraints) => splitStep({ terms, phaseStep, constraints }));
    for (let x = -6; x < 1; x += 0.113) {
      expect(modulus(evaluateRational(damped, x))).toBeLessThan(1 + 1e-7);
      expect(modulus(evaluateRational(unitary, x))).toBeCloseTo(1, 6);
    }
  }), { seed: 3, numRuns: 25 });
});

test("twelve terms are accurate to round-off, in the step and in the starter", () => {
  const options = { terms: 12, phaseStep: 20 };
  expect(gap(evaluateRational(splitStep(options), -0.2), step(20, -0.2))).toBeLessThan(1e-9);
  expect(gap(evaluateRational(starterOperator(options), -0.2), step(20, -0.2, 1.2 ** 2 / 0.8 ** 0.25))).toBeLessThan(1e-9);
});

test("complex and rotated roots damp evanescent waves, and stay exact near the horizontal", () => {
  for (const root of [complexSquareRoot(6), rotatedSquareRoot(8, 60)]) {
    expect(gap(evaluateRational(root, -0.19), { re: 0.9, im: 0 })).toBeLessThan(1e-6);
    for (const x of [-1.5, -3, -20]) expect(evaluateRational(root, x).im).toBeGreaterThan(0);
  }
});

test("the valid angle is where the error reaches the bound", () => {
  const x = -(Math.sin((validAngle(realSquareRoot(1), 1e-3) * Math.PI) / 180) ** 2);
  expect(Math.abs((1 + 0.75 * x) / (1 + 0.25 * x) - Math.sqrt(1 + x))).toBeCloseTo(1e-3, 5);
});

test("a fit over a band beats the step matched at X = 0, and damps what lies outside", () => {
  const fit = fittedSplitStep({ terms: 8, phaseStep: 100, band: { low: 0.85, high: 1 } });
  const worst = (rational) => Math.max(...[0.85, 0.9, 0.97, 1].map((root) => gap(evaluateRational(rational, root ** 2 - 1), step(100, root ** 2 - 1))));
  expect(worst(fit)).toBeLessThan(1e-3 * worst(splitStep({ terms: 8, phaseStep: 100 })));
  for (const x of [-5, -1, -0.6, 0.3]) expect(modulus(evaluateRational(fit, x))).toBeLessThan(1);
  expectRefusal(() => splitStep({ terms: 2.5, phaseStep: 1 }), /terms: found 2.5/);
});
