import { abs, add, type Complex, complex, divide, multiply, scale, subtract } from "../core/complex.js";
import { NumericalError } from "../core/errors.js";

/** A zero of an analytic function near a guess, by the secant rule with moves no longer than `reach`. */
export function secantRoot(f: (z: Complex) => Complex, guess: Complex, reach: number): Complex {
  let [a, b] = [add(guess, complex(1e-4 * reach)), guess];
  for (let i = 0; i < 200; i++) {
    const move = divide(multiply(f(b), subtract(b, a)), subtract(f(b), f(a)));
    [a, b] = [b, subtract(b, scale(move, Math.min(1, reach / abs(move))))];
    if (abs(move) < 1e-11 * reach) return b;
  }
  throw new NumericalError("The search for a mode did not settle near its first guess.");
}
