import { type ComplexArray, complex, complexArray, divide, elementAt, exp, multiply, ONE, scale, setElement, sqrt, subarray } from "../core/complex.js";
import { besselJ0 } from "../numerics/hankel.js";
import type { Contour } from "./contour.js";
import type { Green } from "./green.js";

/** Samples that are held at a time, so that memory does not grow with range or frequency. */
const BLOCK = 256;
/** From this kr on, four terms of Hankel's expansion give J₀ to 10 digits. */
const FAR = 200;

/** Samples of the contour: k, the weight k·dk, and what the expansion needs, which is 1/k and k·dk/√(2πk). */
interface Block {
  readonly wavenumber: ComplexArray;
  readonly weight: ComplexArray;
  readonly inverse: ComplexArray;
  readonly farWeight: ComplexArray;
}

/** Writes k·dk·J₀(kr) for the samples from `start` to `end`, which are equally spaced, so that exp(±ikr) is a running product. */
function fillFarKernel({ wavenumber, inverse, farWeight }: Block, start: number, end: number, step: number, range: number, kernel: ComplexArray): void {
  const phase = wavenumber.re[start] * range - Math.PI / 4;
  const growth = Math.exp(-wavenumber.im[start] * range);
  const [cosh, sinh] = [(growth + 1 / growth) / Math.sqrt(range), (growth - 1 / growth) / Math.sqrt(range)];
  const turn = exp(complex(0, step * range));
  let [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  for (let n = start; n < end; n++) {
    // J₀ ∝ P·cos χ + Q·sin χ with x = 1/(kr), P = 1 − 9x²/128 and Q = x/8 − 75x³/1024.
    const xRe = inverse.re[n] / range, xIm = inverse.im[n] / range;
    const squareRe = xRe * xRe - xIm * xIm, squareIm = 2 * xRe * xIm;
    const pRe = 1 - (9 / 128) * squareRe, pIm = -(9 / 128) * squareIm;
    const factorRe = 1 / 8 - (75 / 1024) * squareRe, factorIm = -(75 / 1024) * squareIm;
    const qRe = xRe * factorRe - xIm * factorIm, qIm = xRe * factorIm + xIm * factorRe;
    const re = cosh * (pRe * cos + qRe * sin) - sinh * (pIm * sin - qIm * cos);
    const im = cosh * (pIm * cos + qIm * sin) + sinh * (pRe * sin - qRe * cos);
    kernel.re[n] = re * farWeight.re[n] - im * farWeight.im[n];
    kernel.im[n] = re * farWeight.im[n] + im * farWeight.re[n];
    const next = cos * turn.re - sin * turn.im;
    sin = cos * turn.im + sin * turn.re;
    cos = next;
  }
}

/** Adds Σ kernel·values to the pressure at each z. */
function accumulate(kernel: ComplexArray, count: number, values: ComplexArray, pressure: ComplexArray): void {
  const width = pressure.re.length;
  for (let j = 0; j < width; j++) {
    let [re, im] = [0, 0];
    for (let n = 0, at = j; n < count; n++, at += width) {
      re += kernel.re[n] * values.re[at] - kernel.im[n] * values.im[at];
      im += kernel.re[n] * values.im[at] + kernel.im[n] * values.re[at];
    }
    pressure.re[j] += re;
    pressure.im[j] += im;
  }
}

/** Adds p(r, z) = ∫ G(k, z) J₀(kr) k dk along a contour to `pressure`, by range and then z. */
export function hankelTransform(green: Green, contour: Contour, ranges: Float64Array, pressure: ComplexArray, advance: (samples: number) => void): void {
  const width = pressure.re.length / ranges.length;
  const block: Block = { wavenumber: complexArray(BLOCK), weight: complexArray(BLOCK), inverse: complexArray(BLOCK), farWeight: complexArray(BLOCK) };
  const [values, kernel] = [complexArray(BLOCK * width), complexArray(BLOCK)];
  for (let first = 0; first < contour.count; first += BLOCK) {
    const count = Math.min(BLOCK, contour.count - first);
    for (let n = 0; n < count; n++) {
      const [k, step] = contour.sample(first + n);
      const weight = multiply(k, step);
      setElement(block.wavenumber, n, k);
      setElement(block.weight, n, weight);
      setElement(block.inverse, n, divide(ONE, k));
      setElement(block.farWeight, n, divide(weight, sqrt(scale(k, 2 * Math.PI))));
      green.evaluate(k, values, n * width);
    }
    ranges.forEach((range, i) => {
      let n = 0;
      for (; n < count && (first + n < contour.straightFrom || block.wavenumber.re[n] * range < FAR); n++) {
        setElement(kernel, n, multiply(elementAt(block.weight, n), besselJ0(scale(elementAt(block.wavenumber, n), range))));
      }
      if (n < count) fillFarKernel(block, n, count, contour.step, range, kernel);
      accumulate(kernel, count, values, subarray(pressure, i * width, (i + 1) * width));
    });
    advance(count);
  }
}
