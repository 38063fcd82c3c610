import { add, type ComplexArray, complex, complexArray, copyInto, elementAt, multiply, scale, setElement } from "../../core/complex.js";
import { brief } from "../../core/errors.js";
import { factorTridiagonal, type Tridiagonal, tridiagonal } from "../../numerics/tridiagonal.js";
import type { Layout } from "./layout.js";
import type { Setting } from "./line-method.js";
import { byLength, type Scheme } from "./line-stepper.js";
import { effectiveExcess, type SampledMedium } from "./medium.js";

const BANDS = [["lower", -1], ["diagonal", 0], ["upper", 1]] as const;

/** μ′ = k₀⁻²ρ∂z(ρ⁻¹∂z) by differences, with ρ at a node the mean of its two cells (Owens 2014, eqs. 27 and 29), less `plain` times μ. */
function curvature({ cells, spacing, referenceWavenumber: k0, near, far }: Layout, density: (cell: number) => number, plain: number): Tridiagonal {
  const matrix = tridiagonal(cells + 1);
  const unit = 1 / (k0 * spacing) ** 2;
  for (let node = 1; node < cells; node++) {
    const mean = (density(node) + density(node + 1)) / 2;
    matrix.lower.re[node] = unit * (mean / density(node) - plain);
    matrix.upper.re[node] = unit * (mean / density(node + 1) - plain);
  }
  if (near === 1) matrix.upper.re[0] = 2 * unit * (1 - plain);
  if (far === 1) matrix.lower.re[cells] = 2 * unit * (1 - plain);
  for (let node = 0; node <= cells; node++) matrix.diagonal.re[node] = -matrix.lower.re[node] - matrix.upper.re[node];
  return matrix;
}

/** εμ′ + μ′ε, in place of μ′. */
function crossWith(excess: ComplexArray, matrix: Tridiagonal): Tridiagonal {
  for (const [band, reach] of BANDS) {
    for (let node = Math.max(0, -reach); node < excess.re.length - Math.max(0, reach); node++) {
      setElement(matrix[band], node, scale(add(elementAt(excess, node), elementAt(excess, node + reach)), matrix[band].re[node]));
    }
  }
  return matrix;
}

/** ψ ← [1 + (a + ib)A]⁻¹[1 + (a − ib)A]ψ, which is a solve with the first factor and a sum with ψ itself. */
function cayley(matrix: Tridiagonal, a: number, b: number): (field: ComplexArray) => void {
  const rows = matrix.diagonal.re.length;
  const shifted = tridiagonal(rows);
  for (const [band] of BANDS) for (let node = 0; node < rows; node++) setElement(shifted[band], node, multiply(complex(a, b), elementAt(matrix[band], node)));
  for (let node = 0; node < rows; node++) shifted.diagonal.re[node] += 1;
  const [solve, solved] = [factorTridiagonal(shifted), complexArray(rows)];
  const ratio = scale(multiply(complex(a, -b), complex(a, -b)), 1 / (a * a + b * b));
  return (field) => {
    copyInto(solved, field);
    solve(solved);
    for (let node = 0; node < rows; node++) {
      const gapRe = field.re[node] - solved.re[node];
      const gapIm = field.im[node] - solved.im[node];
      field.re[node] = solved.re[node] + ratio.re * gapRe - ratio.im * gapIm;
      field.im[node] = solved.im[node] + ratio.re * gapIm + ratio.im * gapRe;
    }
  };
}

/** A march whose energy grows by more than this many dB is reported. */
const MOST_GROWTH = 0.5;

/** Follows each step with the hybrid correction for density, the cross term, or both (Owens 2014, eqs. 24, 36 and 37). */
export function withCorrections(scheme: Scheme, { layout, warn }: Setting, crossTerm: boolean): Scheme {
  const k0 = layout.referenceWavenumber;
  const isHybrid = layout.smoothing.density === "hybrid";
  let corrections: (length: number) => ((field: ComplexArray) => void)[];
  let medium: SampledMedium;
  let [least, growth] = [Infinity, MOST_GROWTH];

  function watch({ re, im }: ComplexArray, range: number): void {
    let energy = 0;
    for (let node = 0; node < re.length; node++) energy += (re[node] ** 2 + im[node] ** 2) / medium.cellDensity[node];
    least = Math.min(least, energy);
    if (!(10 * Math.log10(energy / least) > growth + 0.1)) return;
    growth = 10 * Math.log10(energy / least);
    warn({ code: "energy-grew", message: `The hybrid step gained ${brief(growth, 2)} dB of energy by range ${brief(range)} m. Use the method "pade".` });
  }

  return {
    setMedium(next) {
      scheme.setMedium((medium = next));
      const density = (cell: number): number => (isHybrid ? next.cellDensity[cell] : 1);
      const jump = isHybrid && curvature(layout, density, 1);
      const cross = crossTerm && crossWith(effectiveExcess(next), curvature(layout, density, 0));
      corrections = byLength((length) => [...(jump ? [cayley(jump, 1 / 4, (-k0 * length) / 4)] : []), ...(cross ? [cayley(cross, 0, (k0 * length) / 16)] : [])]);
    },
    step(field, from, to) {
      scheme.step(field, from, to);
      for (const correct of corrections(to - from)) correct(field);
      if (isHybrid) watch(field, to);
    },
  };
}
