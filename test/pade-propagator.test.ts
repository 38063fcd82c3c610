import fc from "fast-check";
import { expect, test } from "vitest";
import { ocean, pressureField, streamField } from "wavemarch";
import { absorbingLayer, impedance, pml, pressureRelease, rigid } from "wavemarch/boundaries";
import { findFieldCase } from "wavemarch/cases";
import { splitStep } from "wavemarch/pade";
import { splitStepPade } from "wavemarch/propagators";
import { fieldCall } from "wavemarch/scenario";
import { gaussianStarter, greeneStarter, userStarter } from "wavemarch/starters";
import { distance, medianDifference, sand, warningCodes } from "./support/index.js";

const pekeris = ocean({ depth: 100, soundSpeed: 1500, seabed: sand });
const wedge = ocean({ depth: [[0, 200], [4000, 0]], soundSpeed: 1500, seabed: sand });
const call = { frequency: 100, source: { depth: 36 }, receivers: { ranges: { from: 1000, to: 5000, step: 50 }, depths: [20, 46] } };
const converged = pressureField(pekeris, { ...call, tolerance: 2e-4 });

test("the error falls as the fourth power of the depth step, across a cut interface", () => {
  const error = (verticalStep) => distance(pressureField(pekeris, { ...call, tolerance: 1e-3, estimateError: false, grid: { verticalStep, referenceSpeed: 1550 } }), converged);
  expect(Math.log2(error(3) / error(1.5))).toBeGreaterThan(3.6);
});

test("one exact mode keeps its shape, and advances with its own wavenumber", () => {
  const [k, vertical] = [(2 * Math.PI * 100) / 1500, (3 * Math.PI) / 100];
  const ideal = ocean({ depth: 100, soundSpeed: 1500, seabed: "pressure-release" });
  const field = pressureField(ideal, { ...call, tolerance: 0.001, starter: userStarter((z) => Math.sin(vertical * z)), receivers: { ranges: [2000], depths: [46] } });
  const [size, phase] = [Math.sin(vertical * 46) / Math.sqrt(2000), Math.sqrt(k ** 2 - vertical ** 2) * 2000];
  expect(Math.hypot(field.get(0, 0).re - size * Math.cos(phase), field.get(0, 0).im - size * Math.sin(phase))).toBeLessThan(1e-3 * Math.abs(size));
});

test("source and receiver can change places, in the water or the seabed", () => {
  const depth = fc.double({ min: 5, max: 130, noNaN: true });
  const density = (z) => (z > 100 ? 1500 : 1000);
  fc.assert(fc.property(depth, depth, (a, b) => {
    const from = (source, receiver) => pressureField(pekeris, { ...call, tolerance: 0.005, source: { depth: source }, receivers: { ranges: [1500], depths: [receiver] } }).get(0, 0);
    const [there, back] = [from(a, b), from(b, a)];
    const ratio = density(b) / density(a);
    expect(Math.hypot(there.re - ratio * back.re, there.im - ratio * back.im)).toBeLessThan(5e-3 * Math.hypot(there.re, there.im));
  }), { seed: 4, numRuns: 12 });
});

test("a slope is reciprocal where energy is conserved, and not where pressure is", () => {
  const loss = (depth, from, to, conserveEnergy) => {
    const options = { frequency: 25, source: { depth: from }, receivers: { ranges: [2000], depths: [to] }, tolerance: 0.03, method: splitStepPade({ conserveEnergy }) };
    const { re, im } = pressureField(ocean({ depth, soundSpeed: 1500, seabed: sand }), options).get(0, 0);
    return 10 * Math.log10(re * re + im * im);
  };
  const mismatch = (conserves) => Math.abs(loss([[0, 200], [2000, 100]], 100, 50, conserves) - loss([[0, 100], [2000, 200]], 50, 100, conserves));
  expect(mismatch(true)).toBeLessThan(0.1);
  expect(mismatch(false)).toBeGreaterThan(0.4);
});

test("the plain kernel gives the SIMD kernel's field", () => {
  const [simd, plain] = ["simd", "plain"].map((kernel) => pressureField(wedge, { ...call, frequency: 25, method: splitStepPade({ kernel }) }));
  expect([simd.report.kernel, plain.report.kernel]).toEqual(["simd", "plain"]);
  expect(distance(plain, simd)).toBeLessThan(1e-9);
});

test.each([
  ["an absorbing layer", { boundary: absorbingLayer() }, 0.1],
  ["a PML of given cells", { boundary: pml({ cells: 24 }) }, 0.1],
  ["the classical approximant", { method: splitStepPade({ approximant: splitStep }) }, 0.1],
  ["Greene's starter", { starter: greeneStarter() }, 0.15],
  ["the Gaussian starter", { starter: gaussianStarter() }, 0.4],
])("%s gives the same far field", (_, options, limit) => {
  expect(medianDifference(pressureField(pekeris, { ...call, ...options }), converged)).toBeLessThan(limit);
});

test.each([
  ["rigid", rigid(), "rigid"], ["of huge impedance", impedance(1e9), "rigid"], ["free", pressureRelease(), "pressure-release"],
])("a boundary that is %s replaces the seabed", (_, boundary, ideal) => {
  const { scenario, errorOf, limit } = findFieldCase(`ocean/ideal-${ideal}`);
  const { re, im } = pressureField(pekeris, { ...fieldCall(scenario).options, boundary });
  expect(errorOf({ re: re.data, im: im.data })).toBeLessThan(limit);
});

test("a coarse grid of the caller's is kept, measured and warned of", () => {
  const field = pressureField(pekeris, { ...call, grid: { verticalStep: 5.5 } });
  expect(field.report.grid.verticalStep).toBe(5.5);
  expect(Math.abs(Math.log(field.report.estimatedError / medianDifference(field, converged)))).toBeLessThan(Math.log(2.5));
  expect(warningCodes(field)).toContain("tolerance-not-met");
});

test("a stream gives the field of the whole call, and a signal stops a run", () => {
  const whole = pressureField(pekeris, call);
  expect(Array.from(streamField(pekeris, call), ({ re }) => [...re]).flat()).toEqual([...whole.re.data]);
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.5 && controller.abort(new Error("enough"));
  expect(() => pressureField(pekeris, { ...call, onProgress, signal: controller.signal })).toThrow("enough");
});
