import { add, type Complex, type ComplexArray, complex, complexArray, divide, exp, multiply, ONE, scale, setElement, sqrt } from "../../core/complex.js";

/** A function at the points 0 … count − 1. */
export function sampled(count: number, value: (point: number) => Complex): ComplexArray {
  const line = complexArray(count);
  for (let point = 0; point < count; point++) setElement(line, point, value(point));
  return line;
}

/** H₀⁽¹⁾(z)·exp(shift) by Hankel's expansion, to round-off for |z| above 50. The shift keeps a complex source within range. */
export function farHankel(z: Complex, shift: Complex): Complex {
  let [term, sum] = [ONE, ONE];
  for (let n = 1; n < 14; n++) sum = add(sum, (term = divide(multiply(term, complex(0, -((2 * n - 1) ** 2) / (8 * n))), z)));
  return divide(multiply(sum, exp(complex(shift.re - z.im, shift.im + z.re - Math.PI / 4))), sqrt(scale(z, Math.PI / 2)));
}
