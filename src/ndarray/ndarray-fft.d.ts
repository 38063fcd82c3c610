declare module "ndarray-fft" {
  import type { NdArray } from "ndarray";

  /** In place. Direction 1 sums with exp(+2πijk/n); −1 is its inverse. */
  export default function transform(direction: 1 | -1, re: NdArray, im: NdArray): void;
}
