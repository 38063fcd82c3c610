import ndarray from "ndarray";
import transform from "ndarray-fft";
import { type ComplexArray, copyInto } from "../core/complex.js";
import { checkComplex, checkLength, type Fft } from "../fft/fft.js";

/** The `ndarray-fft` package as the `backend` of any transform or spectral propagator. */
export function ndarrayFft(length: number): Fft {
  checkLength("length", length);
  const run = (direction: 1 | -1) => (data: ComplexArray, out = data): void => {
    checkComplex("data", data, length);
    checkComplex("out", out, length);
    if (out !== data) copyInto(out, data);
    // Its sign is the opposite of ours, which exchanging the two parts undoes.
    transform(direction, ndarray(out.im), ndarray(out.re));
  };
  return { length, forward: run(1), inverse: run(-1) };
}
