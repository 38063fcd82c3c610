import { abs, type ComplexArray, elementAt, multiply, scale } from "../core/complex.js";
import { brief, type Warning } from "../core/errors.js";
import { densityAt } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import type { Modes } from "./mode-set.js";
import { spreading, type Summation } from "./sum.js";

/**
 * Warns where a shadow lies under the floor of a sum. The modes cancel there, so a sum that stops short is left with
 * a remainder about as large as its last terms.
 */
export function shadowWarning({ ranges, z, source }: Problem, set: Modes, summation: Summation, pressure: ComplexArray): Warning[] {
  if (summation.coherent === false || set.count < 8) return [];
  const last = [1, 2, 3].map((back) => set.count - back);
  const [atSource, density] = [set.reader(source), densityAt(set.stack.column, source)];
  let [count, furthest] = [0, 0];
  const products = Array.from(z, (height) => last.map((m) => abs(multiply(atSource(m), set.reader(height)(m))) / density));
  ranges.forEach((range, i) => {
    const sizes = last.map((m) => abs(spreading(summation, set.wavenumbers[m], set.wavenumbers[m], scale(set.wavenumbers[m], range), range)));
    products.forEach((each, j) => {
      if (abs(elementAt(pressure, i * z.length + j)) < 2 * Math.max(...each.map((product, m) => product * sizes[m]))) [count, furthest] = [count + 1, range];
    });
  });
  if (count < Math.max(1, 0.01 * pressure.re.length)) return [];
  const message =
    `At ${count} of ${pressure.re.length} receivers, out to range ${brief(furthest)} m, the field is no larger than the last modes of the sum. ` +
    "They lie in a shadow, whose true level may be far lower. Use the parabolic equation there.";
  return [{ code: "shadow-floor", message }];
}
