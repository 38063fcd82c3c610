import { type ComplexArray, copyInto } from "../core/complex.js";
import type { Method } from "../core/method.js";
import type { Rational } from "../numerics/rational.js";
import { availableKernel, type Pencil, ResolventSum } from "../numerics/resolvent.js";
import { tridiagonal } from "../numerics/tridiagonal.js";
import type { Layout } from "../propagators/fourier/layout.js";
import { lineMethod, type Setting } from "../propagators/fourier/line-method.js";
import type { Scheme } from "../propagators/fourier/line-stepper.js";
import { effectiveExcess } from "../propagators/fourier/medium.js";
import { withAbsorber } from "../propagators/fourier/screens.js";
import { approximants, rationalNeeds } from "../propagators/spectral/spectral-pade.js";

/** Numerov's fourth-order differences, cell by cell. A node held at zero is cut off from its neighbour. */
function numerovPencil({ cells, spacing, referenceWavenumber: k0, near, far }: Layout, excess: ComplexArray): Pencil {
  const [stiffness, mass] = [tridiagonal(cells + 1), tridiagonal(cells + 1)];
  const unit = 1 / (k0 * spacing) ** 2;
  const isHeld = (node: number): boolean => (node === 0 && near === -1) || (node === cells && far !== 1);
  const couple = (node: number, other: number, band: "lower" | "upper"): void => {
    mass.diagonal.re[node] += 5 / 12;
    stiffness.diagonal.re[node] += (5 / 12) * excess.re[node] - unit;
    stiffness.diagonal.im[node] += (5 / 12) * excess.im[node];
    if (isHeld(node) || isHeld(other)) return;
    mass[band].re[node] = 1 / 12;
    stiffness[band].re[node] = excess.re[other] / 12 + unit;
    stiffness[band].im[node] = excess.im[other] / 12;
  };
  for (let cell = 0; cell < cells; cell++) {
    couple(cell, cell + 1, "upper");
    couple(cell + 1, cell, "lower");
  }
  if (typeof near !== "number") {
    stiffness.diagonal.re[0] += unit * spacing * near.re;
    stiffness.diagonal.im[0] += unit * spacing * near.im;
  }
  return { stiffness, mass };
}

function schemeOf({ layout, problem }: Setting): Scheme {
  const terms = rationalNeeds(problem).terms!;
  const [sum, rationals] = [new ResolventSum(layout.cells + 1, terms), approximants(layout, terms)];
  let current: Rational | undefined;
  const scheme: Scheme = {
    keepsToBand: true,
    setMedium: (medium) => sum.setPencil(numerovPencil(layout, effectiveExcess(medium))),
    step(field, from, to) {
      if (current !== rationals(to - from)) sum.setRational((current = rationals(to - from)));
      copyInto(sum.field, field);
      sum.apply();
      copyInto(field, sum.field);
    },
    release: () => sum.release(),
  };
  return withAbsorber(scheme, layout);
}

/** Split-step Padé by finite differences, on a grid that resolves a narrow beam and not the wavelength, and that follows terrain. */
export function beamPade(): Method {
  return lineMethod({ name: "pade", kernel: availableKernel(), needs: (problem) => ({ ...rationalNeeds(problem), oversampling: 2 }), scheme: schemeOf });
}
