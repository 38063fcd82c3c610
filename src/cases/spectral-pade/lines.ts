import { type Complex, type ComplexArray, complexArray, setElement } from "../../core/complex.js";

/** A function at the points 0 … count − 1. */
export function sampled(count: number, value: (point: number) => Complex): ComplexArray {
  const line = complexArray(count);
  for (let point = 0; point < count; point++) setElement(line, point, value(point));
  return line;
}
