import { expect, test } from "vitest";
import { ocean, pressureField } from "wavemarch";
import { ambiguitySurface, replicas } from "wavemarch/matched-field";
import { expectRefusal, sand, testCases } from "./support/index.js";

testCases("matched-field/");

const search = { ranges: { from: 1500, to: 2500, step: 50 }, depths: { from: 10, to: 110, step: 10 } };
const array = [10, 25, 40, 55, 70, 85].map((depth, i) => ({ depth, x: 20 * i, y: 5 * i }));

/** What the tilted array hears, marched from the source down the slope towards it. */
function heard(frequency, range, depth) {
  const sea = ocean({ depth: [[0, 100 - range / 200], [range, 100]], soundSpeed: 1500, seabed: sand });
  const at = array.map(({ depth: z, x, y }) => pressureField(sea, { frequency, source: { depth }, receivers: { ranges: [Math.hypot(range - x, y)], depths: [z] } }).get(0, 0));
  return { re: Float64Array.from(at, ({ re }) => re), im: Float64Array.from(at, ({ im }) => im) };
}

const slope = ocean({ depth: [[0, 100], [4000, 80]], soundSpeed: 1500, seabed: sand });
const observations = [70, 110].map((frequency) => ({ replicas: replicas(slope, { frequency, array, search }), snapshots: [heard(frequency, 2000, 30)] }));

test("a replica is the field marched the other way, from a source in the seabed too", () => {
  const [direct, { re, im }] = [heard(70, 2000, 100), observations[0].replicas];
  const at = (10 * 11 + 9) * 6;
  const gap = Math.hypot(...direct.re.map((value, k) => Math.hypot(value - re[at + k], direct.im[k] - im[at + k])));
  expect(gap).toBeLessThan(0.05 * Math.hypot(...direct.re, ...direct.im));
});

test("both processors find the source from two frequencies, and minimum variance follows Sherman and Morrison's formula", () => {
  for (const processor of ["bartlett", "minimum-variance"]) expect(ambiguitySurface(observations, { processor }).peak).toMatchObject({ range: 2000, z: 30 });
  const [bartlett, capon] = ["bartlett", "minimum-variance"].map((processor) => ambiguitySurface([observations[0]], { processor }).power.data);
  const load = 0.01 / 6;
  bartlett.forEach((power, cell) => expect(capon[cell]).toBeCloseTo(load / (1 + load - power), 9));
});

test("data of the wrong length, or with a NaN, is refused", () => {
  const given = (re) => () => ambiguitySurface([{ ...observations[0], snapshots: [{ re, im: new Float64Array(6) }] }]);
  expectRefusal(given(new Float64Array(5)), /snapshots\[0\].re.length: found 5/);
  expectRefusal(given(new Float64Array(6).fill(NaN)), /snapshots\[0\]: found NaN/);
});
