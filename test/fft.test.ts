import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chirpZ, cosineTransform, fastLength, fft, gridFft, randomField, realFft, sineTransform } from "wavemarch/fft";
import { complexArray, seededRandom } from "wavemarch/numerics";
import { relativeDistance } from "../dist/cases/case.js";
import { expectRefusal } from "./support/index.js";

const { error } = relativeDistance();
const energy = ({ re, im }) => re.reduce((sum, value, i) => sum + value ** 2 + im[i] ** 2, 0);

function noise(length, seed = length) {
  const random = seededRandom(seed);
  return { re: new Float64Array(length).map(() => random() - 0.5), im: new Float64Array(length).map(() => random() - 0.5) };
}

/** Σ xⱼ·weight(j, k), term by term. */
function directSum({ re, im }, count, weight) {
  const out = complexArray(count);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < re.length; j++) {
      const w = weight(j, k);
      out.re[k] += re[j] * w[0] - im[j] * w[1];
      out.im[k] += re[j] * w[1] + im[j] * w[0];
    }
  }
  return out;
}

const turn = (turns) => [Math.cos(2 * Math.PI * turns), -Math.sin(2 * Math.PI * turns)];

function directTransform(data) {
  const roots = Array.from(data.re, (_, j) => turn(j / data.re.length));
  return directSum(data, roots.length, (j, k) => roots[(j * k) % roots.length]);
}

describe.each(["simd", "plain"])("the %s kernel", (kernel) => {
  test("matches the direct sum to 1e-13", () => {
    for (const length of [...Array.from({ length: 130 }, (_, i) => i + 1), 1000, 1009, 4096]) {
      const [data, out] = [noise(length), complexArray(length)];
      fft(length, { kernel }).forward(data, out);
      expect(error(out, directTransform(data)), `length ${length}`).toBeLessThan(1e-13);
    }
  });

  test("keeps energy and comes back, at any length", () => {
    const property = fc.property(fc.integer({ min: 1, max: 20000 }), fc.boolean(), (size, isFast) => {
      const length = isFast ? fastLength(size) : size;
      const [plan, data] = [fft(length, { kernel }), noise(length)];
      plan.forward(data);
      expect(energy(data) / length / energy(noise(length))).toBeCloseTo(1, 12);
      plan.inverse(data);
      expect(error(data, noise(length))).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

test("a transform too long to share memory finds a tone", () => {
  const length = 3 * 2 ** 19;
  const data = complexArray(length);
  data.re[77] = 1;
  fft(length).forward(data);
  for (const k of [1, 12345, length - 2]) expect(data.im[k]).toBeCloseTo(turn(((77 * k) % length) / length)[1], 13);
});

test.each([[[0]], [[1]], [[0, 1]]])("a grid is transformed along the axes %j", (axes) => {
  const [rows, columns] = [6, 11];
  const data = noise(rows * columns);
  const exact = directSum(data, rows * columns, (j, k) => {
    const places = [[Math.floor(j / columns), Math.floor(k / columns), rows], [j % columns, k % columns, columns]];
    if (places.some(([from, to], axis) => !axes.includes(axis) && from !== to)) return [0, 0];
    return turn(axes.reduce((sum, axis) => sum + (places[axis][0] * places[axis][1]) / places[axis][2], 0));
  });
  const plan = gridFft([rows, columns], { axes });
  plan.forward(data);
  expect(error(data, exact)).toBeLessThan(1e-13);
  plan.inverse(data);
  expect(error(data, noise(rows * columns))).toBeLessThan(1e-13);
});

test.each([2, 3, 7, 12, 67, 134])("real, sine, cosine and chirp-z transforms of %i points match their sums", (n) => {
  const data = noise(n);
  const real = realFft(n);
  const [spectrum, samples] = [complexArray(real.bins), new Float64Array(n)];
  real.forward(data.re, spectrum);
  expect(error(spectrum, directSum({ re: data.re, im: samples }, real.bins, (j, k) => turn((j * k) / n)))).toBeLessThan(1e-13);
  real.inverse(spectrum, samples);
  expect(error({ re: samples, im: data.im }, data)).toBeLessThan(1e-13);

  const sine = (j, k) => [2 * Math.sin((Math.PI * (j + 1) * (k + 1)) / (n + 1)), 0];
  const cosine = (j, k) => [(j % (n - 1) === 0 ? 1 : 2) * Math.cos((Math.PI * j * k) / (n - 1)), 0];
  for (const [plan, weight] of [[sineTransform(n), sine], [cosineTransform(n), cosine]]) {
    const out = complexArray(n);
    plan.forward(data, out);
    expect(error(out, directSum(data, n, weight))).toBeLessThan(1e-13);
    plan.inverse(out);
    expect(error(out, data)).toBeLessThan(1e-13);
  }

  const zoomed = complexArray(20);
  chirpZ(n, { from: 0.1, step: 0.003, count: 20 })(data, zoomed);
  expect(error(zoomed, directSum(data, 20, (j, k) => turn(j * (0.1 + 0.003 * k))))).toBeLessThan(1e-12);
});

test("a random field has the covariance of its spectrum", () => {
  // The spectrum of the covariance 4·exp(−x²/9 − y²/4).
  const spectrum = (kx, ky) => (6 / Math.PI) * Math.exp(-(9 * kx ** 2 + 4 * ky ** 2) / 4);
  const options = { shape: [512, 256], spacing: [1, 2 / 3], spectrum, seed: 3 };
  const field = randomField(options);
  const covariance = (lag) => field.reduce((sum, value, i) => sum + value * field[(i + lag) % field.length], 0) / field.length;
  expect(covariance(0) / 4).toBeCloseTo(1, 1);
  for (const lag of [3, 3 * 256]) expect(covariance(lag) / 4).toBeCloseTo(Math.exp(-1), 1);
  expect(randomField(options)[99]).toBe(field[99]);
});

test("bad input is named", () => {
  expectRefusal(() => fft(2.5), /length: found 2.5/);
  expectRefusal(() => fft(1e9), /at most/);
  expectRefusal(() => fft(8).forward(complexArray(4)), /data.re: found a list of 4, expected a Float64Array of 8/);
  expectRefusal(() => gridFft([4, 4], { axes: [2] }), /axes\[0\]/);
});
