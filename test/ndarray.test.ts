import ndarray from "ndarray";
import { expect, test } from "vitest";
import { ocean, pressureField, transmissionLoss } from "wavemarch";
import { gridFft } from "wavemarch/fft";
import { griddedProperty, ndarrayFft, toNdarray } from "wavemarch/ndarray";
import { complexArray, seededRandom } from "wavemarch/numerics";
import { relativeDistance } from "../dist/cases/case.js";
import { distance, expectRefusal, sand } from "./support/index.js";

const options = { frequency: 30, source: { depth: 40 }, receivers: { ranges: [500, 800, 1000], depths: [20, 70] } };

test("a result becomes an ndarray over the same memory", () => {
  const loss = transmissionLoss(pressureField(ocean({ depth: 100, soundSpeed: 1500, seabed: sand }), options));
  const view = toNdarray(loss);
  expect(view.data).toBe(loss.data);
  expect(view.transpose(1, 0).pick(1, null).get(2)).toBe(loss.get(2, 1));
});

test("a transposed ndarray gives the field of the function that it samples", () => {
  const values = ndarray(Float32Array.of(1500, 1510, 1480, 1490), [2, 2]).transpose(1, 0);
  const speeds = [griddedProperty(values, { ranges: [0, 1000], z: [0, 100] }), (z, range) => 1500 - z / 5 + range / 100];
  const [gridded, exact] = speeds.map((soundSpeed) => pressureField(ocean({ depth: 100, soundSpeed, seabed: sand }), { ...options, tolerance: 0.01 }));
  expect(distance(gridded, exact)).toBeLessThan(2e-3);
  expectRefusal(() => griddedProperty(values, { ranges: [0, 1, 2], z: [0, 100] }), /shape \[2,2\], expected \[3,2\]/);
});

test.each([[[1024]], [[1009]], [[24, 35]]])("our transform of shape %j agrees with ndarray-fft", (shape) => {
  const [ours, theirs] = [gridFft(shape), gridFft(shape, { backend: ndarrayFft })];
  const [data, a, b] = [0, 1, 2].map(() => complexArray(ours.length));
  data.re.set(data.re.map(seededRandom(1)));
  data.im.set(data.im.map(seededRandom(2)));
  for (const direction of ["forward", "inverse"]) {
    ours[direction](data, a);
    theirs[direction](data, b);
    expect(relativeDistance().error(a, b)).toBeLessThan(1e-11);
  }
});
