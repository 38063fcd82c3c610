import { type KernelChoice, ResolventSum, tridiagonal } from "wavemarch/numerics";
import { splitStep } from "wavemarch/pade";

/** A factored Padé step over a second difference, with a field of ones, ready to be timed. */
export function padeStep(rows: number, terms: number, kernel?: KernelChoice): ResolventSum {
  const [stiffness, mass] = [tridiagonal(rows), tridiagonal(rows)];
  stiffness.diagonal.re.fill(-2);
  stiffness.lower.re.fill(1, 1);
  stiffness.upper.re.fill(1, 0, -1);
  mass.diagonal.re.fill(1);
  const sum = new ResolventSum(rows, terms, kernel);
  sum.setPencil({ stiffness, mass });
  sum.setRational(splitStep({ terms, phaseStep: 5 }));
  sum.field.re.fill(1);
  return sum;
}
