import { add, type Complex, scale, ZERO } from "../core/complex.js";

const ORDER = 12;

/** Gauss and Legendre's points on [0, 1] and their weights, by Newton's method. */
export function gaussRule(): [number, number][] {
  return Array.from({ length: ORDER }, (_, i) => {
    let [x, slope] = [Math.cos((Math.PI * (i + 0.75)) / (ORDER + 0.5)), 1];
    for (let iteration = 0; iteration < 6; iteration++) {
      let [value, lower] = [x, 1];
      for (let n = 2; n <= ORDER; n++) [value, lower] = [((2 * n - 1) * x * value - (n - 1) * lower) / n, value];
      slope = (ORDER * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 - x) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

/** ∫f over [0, 1], by that rule on equal panels. */
export function integrate(f: (share: number) => Complex, panels = 32): Complex {
  const rule = gaussRule();
  let sum = ZERO;
  for (let i = 0; i < panels; i++) for (const [point, weight] of rule) sum = add(sum, scale(f((i + point) / panels), weight / panels));
  return sum;
}
