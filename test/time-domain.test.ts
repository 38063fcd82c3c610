import { inspect } from "node:util";
import { expect, test } from "vitest";
import { LimitError } from "wavemarch";
import { ricker } from "wavemarch/broadband";
import { seededRandom } from "wavemarch/numerics";
import { amplification, earth, shotRecords, stability, waveField } from "wavemarch/time-domain";
import { expectRefusal, testCases, warningCodes } from "./support/index.js";

testCases("time-domain/");

const pulse = ricker({ frequency: 15 });
const box = { x: [0, 400], depth: 300, soundSpeed: 2000 };
const [uniform, lumpy] = [earth(box), earth({ ...box, bodies: [{ outline: [[100, 80], [330, 120], [200, 260]], soundSpeed: 3500 }] })];
const shot = { duration: 0.3, sources: [{ x: 100, depth: 50, pulse }], receivers: { x: [300], depths: [40] } };
const difference = (a, b) => Math.hypot(...a.map((value, i) => value - b[i])) / Math.hypot(...b);
const traceOf = (model, options) => waveField(model, { ...shot, ...options }).traces.data;

test.each(["explicit", "newmark"])("%s: source and receiver may change places, whatever the sides", (scheme) => {
  const random = seededRandom(5);
  const [a, b] = [{ x: 30 * random(), depth: 300 * random() }, { x: 400 * random(), depth: 20 * random() }];
  const options = { scheme, sides: { left: "rigid", top: "pressure-release", right: "rigid", bottom: "rigid" }, grid: { step: 20, timeStep: 0.002 } };
  const [there, back] = [[a, b], [b, a]].map(([from, to]) => traceOf(lumpy, { ...options, sources: [{ ...from, pulse }], receivers: { x: to.x, depths: to.depth } }));
  expect(difference(there, back)).toBeLessThan(1e-6);
});

test.each([["pressure-release", -1], ["rigid", 1]])("a %s top is the mirror image of the source", (top, sign) => {
  const sources = [307, 293].map((depth, i) => ({ x: 100, depth, pulse: ricker({ frequency: 15, amplitude: i ? sign : 1 }) }));
  const mirrored = traceOf(earth({ ...box, depth: 600 }), { sources, receivers: { x: 300, depths: 340 }, grid: { step: 10 } });
  expect(difference(traceOf(uniform, { sides: { top }, sources: [{ x: 100, depth: 7, pulse }], grid: { step: 10 } }), mirrored)).toBeLessThan(1e-4);
});

test("the damping sides of an implicit march let the wave out", () => {
  const options = { duration: 0.7, sources: [{ x: 200, depth: 150, pulse }], receivers: { x: 300, depths: 100 }, grid: { step: 20, timeStep: 0.001 } };
  expect(difference(traceOf(uniform, { ...options, scheme: "newmark" }), traceOf(uniform, options))).toBeLessThan(0.03);
});

test("matched layers stay quiet long after the wave has left, at the CFL limit too", () => {
  const options = { ...shot, duration: 30, sides: { top: "rigid" }, grid: { step: 25 } };
  const trace = traceOf(lumpy, { ...options, grid: { step: 25, timeStep: stability(lumpy, options).stableStep } }).map(Math.abs);
  expect(Math.max(...trace.subarray(-200))).toBeLessThan(1e-6 * Math.max(...trace));
});

test("the plain kernel gives what the SIMD one does", () => {
  const [simd, plain] = ["simd", "plain"].map((kernel) => waveField(lumpy, { ...shot, kernel, grid: { step: 21, timeStep: 0.0025 } }));
  expect([simd.report.kernel, plain.report.kernel]).toEqual(["simd", "plain"]);
  expect(difference(plain.traces.data, simd.traces.data)).toBeLessThan(1e-12);
});

const square = earth({ x: [0, 1], depth: 1, soundSpeed: 1 });

test.each(["explicit", "newmark"])("%s: a plane wave enters by the sides' data and its initial rate, at second order", (scheme) => {
  const exact = (z, x, time) => Math.sin(3 * x + 4 * z - 5 * time);
  const errors = [16, 32].map((cells) => {
    const initial = { pressure: (z, x) => exact(z, x, 0), rate: (z, x) => -5 * Math.cos(3 * x + 4 * z) };
    const { traces, times } = waveField(square, { scheme, duration: 1, sides: exact, initial, sampleRate: 17, receivers: { x: 0.43, depths: 0.61 }, grid: { step: 1 / cells, timeStep: 0.4 / cells, order: 2 } });
    return difference(traces.data, times.map((time) => exact(0.61, 0.43, time)));
  });
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0);
  expect(errors[1]).toBeLessThan(0.01);
});

test.each([4, 8])("differences of order %i converge at that order", (order) => {
  const errors = [12, 18].map((cells) => {
    const initial = { pressure: (z, x) => Math.cos(3 * Math.PI * x) * Math.cos(4 * Math.PI * z) };
    const { snapshots } = waveField(square, { duration: 0.1, sides: "rigid", initial, snapshots: 0.1, grid: { step: 1 / cells, timeStep: 5e-5, order } });
    return Math.abs(snapshots[0].pressure.get(0, 0));
  });
  expect(Math.abs(Math.log(errors[0] / errors[1]) / Math.log(1.5) - order)).toBeLessThan(0.5);
});

test("von Neumann's factors are those of the closed forms", () => {
  const wave = { order: 2, courant: 1.5, phases: [1, 2] };
  const s = Math.sin(0.5) ** 2 + Math.sin(1) ** 2;
  expect(amplification({ ...wave, scheme: "first-order-implicit" }) ** 2).toBeCloseTo(1 / (1 + 4.5 * s), 12);
  expect(amplification({ ...wave, scheme: "newmark" })).toBeCloseTo(1, 12);
  expect(amplification({ order: 2, courant: 0.707 })).toBeCloseTo(1, 12);
  expect(amplification({ order: 2, courant: Math.sqrt(0.51) })).toBeCloseTo(1.04 + Math.sqrt(1.04 ** 2 - 1), 12);
});

test("the matrix's critical step is that of the grid's highest mode", () => {
  const options = { duration: 1, sides: "pressure-release", grid: { step: 1 / 40, timeStep: Math.sqrt(0.51) / 40, order: 2 } };
  const { criticalStep, stableStep, growth } = stability(square, options);
  expect(stableStep * 40).toBeCloseTo(Math.SQRT1_2, 12);
  expect(criticalStep * 40).toBeCloseTo(Math.SQRT1_2 / Math.cos(Math.PI / 80), 8);
  expect(growth).toBeGreaterThan(1.3);
  expect(stability(square, { ...options, scheme: "newmark" }).growth).toBeCloseTo(1, 12);
});

test("each shot of a line is the field of its source alone, and can be cancelled", () => {
  const line = { duration: 0.3, pulse, sources: { x: [50, 100], depth: 50 }, receivers: { offsets: [200], depths: [40] } };
  const [, second] = shotRecords(lumpy, line);
  expect(second.receivers).toEqual([{ x: 300, depth: 40 }]);
  expect(second.traces[0]).toEqual(traceOf(lumpy, {}));
  expect(inspect(shotRecords(lumpy, line))).toMatch(/^Records of 2 shots/);
  const control = new AbortController();
  expect(() => [...shotRecords(lumpy, { ...line, signal: control.signal, onProgress: ({ pass }) => pass === 2 && control.abort(new Error("enough")) })]).toThrow("enough");
});

test.each([[{}, []], [{ grid: { step: 50 } }, ["dispersion"]], [{ sampleRate: 50 }, ["aliasing"]], [{ scheme: "first-order-implicit", grid: { timeStep: 0.004 } }, ["first-order", "dispersion"]]])(
  "%j warns of %j", (options, codes) => expect(warningCodes({ report: stability(uniform, { ...shot, ...options }) })).toEqual(codes));

test.each([
  [{ grid: { step: 10, timeStep: 0.003 } }, /grid.timeStep: found 0.003 s, a Courant number of 0.6, expected at most 0.00277\d* s, the CFL limit/],
  [{ sources: [{ x: 500, depth: 0, pulse }] }, /sources\[0\].x: found 500, expected a place in the model/],
  [{ sources: [] }, /sources: found an empty list/],
  [{ initial: { pressure: () => 1 } }, /before the initial field/],
  [{ forcing: () => NaN }, /forcing at depth .*found NaN/],
  [{ snapshots: [1] }, /snapshots: found 1/],
  [{ sides: { top: "free" } }, /sides.top/],
  [{ scheme: "crank-nicolson" }, /first-order-implicit/],
])("%j is refused", (options, message) => expectRefusal(() => traceOf(uniform, options), message));

test("a slip of unit is refused before allocating", () => {
  for (const options of [{ grid: { step: 1e-3 } }, { grid: { timeStep: 1e-12 } }, { sampleRate: 1e12, grid: { timeStep: 1e-3 } }]) expect(() => traceOf(uniform, options)).toThrow(LimitError);
});
