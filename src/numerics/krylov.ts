import { abs, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, multiply, ONE, scale, subtract, add, ZERO } from "../core/complex.js";
import { brief, NumericalError } from "../core/errors.js";

/** A system Ax = b that is known only by its products. */
interface LinearSystem {
  /** Writes Ax. */
  multiply(x: ComplexArray, out: ComplexArray): void;
  /** Applies an approximate inverse of A, in place. */
  precondition(x: ComplexArray): void;
}

/** Writes the x whose residual is at most `tolerance` times |b|, and returns the number of iterations. It throws if `most` do not suffice. */
type Solver = (system: LinearSystem, b: ComplexArray, x: ComplexArray, tolerance: number, most: number) => number;

/** Σ conj(aⱼ)bⱼ. */
function dot(a: ComplexArray, b: ComplexArray): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0; j < a.re.length; j++) {
    re += a.re[j] * b.re[j] + a.im[j] * b.im[j];
    im += a.re[j] * b.im[j] - a.im[j] * b.re[j];
  }
  return complex(re, im);
}

export const norm = (a: ComplexArray): number => Math.sqrt(dot(a, a).re);

/** y ← y + ax. With y = x it scales by 1 + a. */
export function addMultiple(y: ComplexArray, { re, im }: Complex, x: ComplexArray): void {
  for (let j = 0; j < y.re.length; j++) {
    const real = re * x.re[j] - im * x.im[j];
    y.im[j] += re * x.im[j] + im * x.re[j];
    y.re[j] += real;
  }
}

export function clear({ re, im }: ComplexArray): void {
  re.fill(0);
  im.fill(0);
}

const negative = (z: Complex): Complex => scale(z, -1);

export function notConverged(name: string, residual: number, tolerance: number, iterations: number): NumericalError {
  const left = Number.isFinite(residual) ? `a relative residual of ${brief(residual, 2)}` : "a breakdown";
  return new NumericalError(`${name} did not converge: ${iterations} iterations ended in ${left}, and ${brief(tolerance, 2)} was needed. Try a shorter range step or another solver.`);
}

/** The stabilised biconjugate gradient method (van der Vorst 1992), preconditioned on the right, for vectors of one size. */
export function biCgStab(size: number): Solver {
  const [residual, direction, image, trial, product] = Array.from({ length: 5 }, () => complexArray(size));
  return (system, b, x, tolerance, most) => {
    const length = norm(b);
    const move = (along: ComplexArray, into: ComplexArray, stride: () => Complex): Complex => {
      copyInto(trial, along);
      system.precondition(trial);
      system.multiply(trial, into);
      const step = stride();
      addMultiple(x, step, trial);
      addMultiple(residual, negative(step), into);
      return step;
    };
    clear(x);
    copyInto(residual, b);
    copyInto(direction, b);
    let [rho, left] = [dot(b, b), length];
    let iteration = 0;
    while (left > tolerance * length && iteration < most) {
      iteration++;
      const alpha = move(direction, image, () => divide(rho, dot(b, image)));
      if ((left = norm(residual)) <= tolerance * length) break;
      const omega = move(residual, product, () => divide(dot(product, residual), dot(product, product)));
      const next = dot(b, residual);
      addMultiple(direction, negative(omega), image);
      addMultiple(direction, subtract(multiply(divide(next, rho), divide(alpha, omega)), ONE), direction);
      addMultiple(direction, ONE, residual);
      [rho, left] = [next, norm(residual)];
    }
    if (!(left <= tolerance * length)) throw notConverged("BiCGStab", left / length, tolerance, iteration);
    return iteration;
  };
}

/** The generalised minimal residual method (Saad and Schultz 1986), preconditioned on the right and restarted. */
export function gmres(size: number, restart = 60): Solver {
  const basis = [complexArray(size)];
  const trial = complexArray(size);
  const normalise = (vector: ComplexArray, length: number): void => {
    for (let j = 0; j < size; j++) [vector.re[j], vector.im[j]] = [vector.re[j] / length, vector.im[j] / length];
  };

  /** Arnoldi's process from the residual in the first vector, with Givens rotations. It adds its correction to x. */
  function cycle(system: LinearSystem, x: ComplexArray, start: number, goal: number, most: number): number {
    const [columns, rotations, right]: [Complex[][], [Complex, number][], Complex[]] = [[], [], [complex(start)]];
    const rotate = (values: Complex[], i: number): void => {
      const [[cosine, sine], upper, under] = [rotations[i], values[i], values[i + 1] ?? ZERO];
      values[i] = add(multiply(complex(cosine.re, -cosine.im), upper), scale(under, sine));
      values[i + 1] = subtract(multiply(cosine, under), scale(upper, sine));
    };
    normalise(basis[0], start);
    for (let k = 0; k < most && abs(right[k]) > goal; k++) {
      const next = (basis[k + 1] ??= complexArray(size));
      copyInto(trial, basis[k]);
      system.precondition(trial);
      system.multiply(trial, next);
      const column: Complex[] = [];
      for (let i = 0; i <= k; i++) addMultiple(next, negative((column[i] = dot(basis[i], next))), basis[i]);
      const length = norm(next);
      if (length > 0) normalise(next, length);
      for (let i = 0; i < k; i++) rotate(column, i);
      const pivot = Math.hypot(abs(column[k]), length);
      rotations.push([scale(column[k], 1 / pivot), length / pivot]);
      column[k] = complex(pivot);
      rotate(right, k);
      columns.push(column);
    }
    clear(trial);
    for (let k = columns.length - 1; k >= 0; k--) {
      const weight = divide(right[k], columns[k][k]);
      for (let i = 0; i < k; i++) right[i] = subtract(right[i], multiply(weight, columns[k][i]));
      addMultiple(trial, weight, basis[k]);
    }
    system.precondition(trial);
    addMultiple(x, ONE, trial);
    return Math.max(1, columns.length);
  }

  return (system, b, x, tolerance, most) => {
    const length = norm(b);
    clear(x);
    copyInto(basis[0], b);
    let [left, iterations] = [length, 0];
    while (left > tolerance * length && iterations < most) {
      iterations += cycle(system, x, left, 0.9 * tolerance * length, Math.min(restart, most - iterations));
      system.multiply(x, trial);
      copyInto(basis[0], b);
      addMultiple(basis[0], negative(ONE), trial);
      left = norm(basis[0]);
    }
    if (!(left <= tolerance * length)) throw notConverged("GMRES", left / length, tolerance, iterations);
    return iterations;
  };
}
