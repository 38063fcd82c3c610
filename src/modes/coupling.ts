import { add, type Complex, complexArray, divide, elementAt, multiply, scale, sqrt } from "../core/complex.js";
import { densityAt } from "../core/medium.js";
import { boundsOf } from "./bounds.js";
import type { Modes } from "./mode-set.js";
import { quadratureOver, tailOf } from "./quadrature.js";
import { cutOffSquare } from "./spectrum.js";

/**
 * The amplitudes beyond an abrupt change, from those before it. The pressure is Σ aψ(z)/√(kr), so that |a|² is a mode's power. With
 * backscatter dropped, the mean of the conditions on pressure and on radial velocity conserves power to first order in the change
 * (Porter, Jensen and Ferla 1991).
 */
export function coupleAcross(before: Modes, after: Modes, amplitudes: readonly Complex[]): Complex[] {
  const columns = [before.stack.column, after.stack.column];
  const tail = Math.min(...[before, after].map((set, i) => tailOf(set.wavenumbers.map((k) => multiply(k, k).re), cutOffSquare(columns[i]), 12)));
  const vertical = Math.max(...columns.map((column) => boundsOf(column).fluid)) - Math.min(before.lowest, after.lowest);
  const { z, weights } = quadratureOver(columns, Math.sqrt(Math.max(vertical, 0)) / 2, tail, 1.6);
  const roots = before.wavenumbers.map(sqrt);
  const [pressures, velocities] = [amplitudes.map((a, m) => divide(a, roots[m])), amplitudes.map((a, m) => multiply(a, roots[m]))];
  const [byPressure, byVelocity] = [complexArray(after.count), complexArray(after.count)];
  z.forEach((each, j) => {
    const [readBefore, readAfter] = [before.reader(each), after.reader(each)];
    let [p, u] = [{ re: 0, im: 0 }, { re: 0, im: 0 }];
    for (let m = 0; m < before.count; m++) {
      const shape = readBefore(m);
      [p, u] = [add(p, multiply(pressures[m], shape)), add(u, multiply(velocities[m], shape))];
    }
    [p, u] = [scale(p, weights[j] / densityAt(columns[1], each)), scale(u, weights[j] / densityAt(columns[0], each))];
    for (let m = 0; m < after.count; m++) {
      const { re, im } = readAfter(m);
      byPressure.re[m] += p.re * re - p.im * im;
      byPressure.im[m] += p.re * im + p.im * re;
      byVelocity.re[m] += u.re * re - u.im * im;
      byVelocity.im[m] += u.re * im + u.im * re;
    }
  });
  return after.wavenumbers.map(sqrt).map((root, m) => scale(add(multiply(elementAt(byPressure, m), root), divide(elementAt(byVelocity, m), root)), 0.5));
}
