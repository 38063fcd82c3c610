import { DEGREE } from "../../core/axis.js";
import { type ComplexArray, complexArray, polar } from "../../core/complex.js";
import { fftWavenumbers } from "../../fft/fft.js";
import { gridFft } from "../../fft/grid.js";
import { imageLevel, type Pair } from "../../imaging/conditions.js";
import { Extrapolator, omegaOf } from "../../imaging/extrapolator.js";
import { addMultiple } from "../../numerics/krylov.js";
import { sampled } from "./two-d.js";

const [SIDE, STEP, SPEED] = [96, 15, 2000];
const [SIZE, MIDDLE] = [SIDE * SIDE, SIDE / 2];
const COMB = { first: 2, spacing: 2, count: 20 };

const placeOf = (k: number): [number, number] => [STEP * (Math.floor(k / SIDE) - MIDDLE), STEP * ((k % SIDE) - MIDDLE)];
const nodeAt = (x: number, y: number): number => (MIDDLE + x / STEP) * SIDE + MIDDLE + y / STEP;
const weightOf = (f: number): number => (omegaOf(COMB, f) / (30 * Math.PI)) ** 2 * Math.exp(-((omegaOf(COMB, f) / (30 * Math.PI)) ** 2));
const spot = (f: number, phase: number): ComplexArray => sampled(SIZE, (k) => polar(weightOf(f) * Math.exp(-((Math.hypot(...placeOf(k)) / 30) ** 2)), phase));
const eachFrequency = <Value>(make: (f: number) => Value): Value[] => Array.from({ length: COMB.count }, (_, f) => make(f));

/** What `look` sees at depth 0 and after each step of 10 m through the uniform medium. */
function descend<Seen>(referenceSpeed: number, fields: readonly (readonly ComplexArray[])[], steps: number, look: () => Seen): Seen[] {
  const taper = new Float64Array(SIZE).map((_, k) => placeOf(k).reduce((product, x) => product * Math.exp(-((Math.max(0, Math.abs(x) - 500) / 220) ** 2) / 2), 1));
  const options = { method: "fourier-finite-difference", coefficients: "zhang-zhang", referenceSpeed } as const;
  const extrapolator = new Extrapolator({ columns: SIDE, rows: SIDE, step: STEP, verticalStep: 10 }, COMB, options, taper);
  const slowness = taper.map(() => 1 / SPEED);
  return Array.from({ length: steps + 1 }, (_, n) => (n > 0 && extrapolator.advance(slowness, fields), look()));
}

/** The sum over frequency, level by level, of an impulse recorded at 0.2 s. Its real part is the image, and its modulus the envelope. */
export function impulseResponse(referenceSpeed: number): ComplexArray[] {
  const fields = eachFrequency((f) => [spot(f, -0.2 * omegaOf(COMB, f))]);
  return descend(referenceSpeed, fields, 50, () => fields.reduce((sum, [field]) => (addMultiple(sum, { re: 1, im: 0 }, field), sum), complexArray(SIZE)));
}

/** The depth (m) of the largest of values 10 m apart, from a parabola through it and its neighbours. */
function peakDepth(values: number[]): number {
  const n = values.indexOf(Math.max(...values));
  return 10 * (n + (values[n + 1] - values[n - 1]) / (2 * (2 * values[n] - values[n + 1] - values[n - 1])));
}

/** How far the envelope lies from the hemisphere of 400 m: under the impulse, along x, and along the diagonal. */
export const hemisphereError = (levels: readonly ComplexArray[]): number => Math.max(...[[0, 0], [210, 0], [150, 150]].map(([x, y]) =>
  Math.abs(peakDepth(levels.map(({ re, im }) => Math.hypot(re[nodeAt(x, y)], im[nodeAt(x, y)]))) - Math.sqrt(400 ** 2 - x * x - y * y))));

/** The relative L2 distance of two images, below 200 m and within 35° of the vertical. */
export function coneDistance(levels: readonly ComplexArray[], reference: readonly ComplexArray[]): number {
  let [difference, size] = [0, 0];
  for (let n = 20; n < levels.length; n++) {
    for (let k = 0; k < SIZE; k++) {
      if (Math.hypot(...placeOf(k)) > 10 * n * Math.tan(35 * DEGREE)) continue;
      difference += (levels[n].re[k] - reference[n].re[k]) ** 2;
      size += reference[n].re[k] ** 2;
    }
  }
  return Math.sqrt(difference / size);
}

/** The conjugate of 0.2 times the spot's field 600 m away, by its exact angular spectrum on a wide grid. */
function echoes(): ComplexArray[] {
  const wide = 512;
  const [plan, k, field] = [gridFft([wide, wide]), fftWavenumbers(wide, STEP), complexArray(wide * wide)];
  return eachFrequency((f) => {
    const wavenumber = omegaOf(COMB, f) / SPEED;
    for (let m = 0; m < wide * wide; m++) {
      const level = k[m >> 9] ** 2 + k[m % wide] ** 2;
      const size = level < wavenumber ** 2 ? 0.2 * weightOf(f) * Math.PI * (30 / STEP) ** 2 * Math.exp(-225 * level) : 0;
      const phase = size && 600 * Math.sqrt(wavenumber ** 2 - level);
      field.re[m] = size && size * Math.cos(phase);
      field.im[m] = size && size * Math.sin(phase);
    }
    plan.inverse(field);
    return sampled(SIZE, (node) => {
      const [i, j] = placeOf(node).map((x) => (x / STEP + wide) % wide);
      return { re: field.re[i * wide + j], im: -field.im[i * wide + j] };
    });
  });
}

/** Under a shot over a reflector of 0.2 at 300 m, for each reference speed: the level at which the correlation peaks (m), and the deconvolved value at 300 m. */
export function flatReflector(referenceSpeeds: readonly number[]): { depth: number; reflectivity: number }[] {
  const [recorded, level] = [echoes(), new Float64Array(SIZE)];
  return referenceSpeeds.map((referenceSpeed) => {
    const pairs = eachFrequency((f): Pair => [spot(f, 0), { re: recorded[f].re.slice(), im: recorded[f].im.slice() }]);
    const columns = descend(referenceSpeed, pairs, 36, () => (["cross-correlation", "deconvolution"] as const).map((condition) => (imageLevel(pairs, COMB, condition, 1e-12, level), level[nodeAt(0, 0)])));
    const correlations = columns.map(([value]) => value);
    return { depth: 10 * correlations.indexOf(Math.max(...correlations)), reflectivity: columns[30][1] };
  });
}
