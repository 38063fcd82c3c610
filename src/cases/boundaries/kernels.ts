import { convolutionWeights, halfSpaceKernel, windowedKernel } from "../../boundaries/kernels.js";
import type { Kernel } from "../../boundaries/non-local.js";
import { abs, add, type Complex, complex, divide, elementAt, exp, multiply, ONE, polar, scale, sqrt, subtract } from "../../core/complex.js";
import { integrate } from "../../numerics/quadrature.js";
import { square } from "../../numerics/trigonometry.js";
import type { Case } from "../case.js";
import { casesFrom } from "./support.js";

const GUIDES = {
  norda: { k0: Math.PI / 3, refraction: scale(complex(1, 0.5 / 54.575), 1500 / 1590), range: 10000 },
  bucker: { k0: (2 * Math.PI) / 15, refraction: complex(1500 / 1505), range: 20000 },
};

/** The largest error, over the kernel's envelope, of the windowed transform of 1/γ from a range (m) on. */
function windowError(name: keyof typeof GUIDES, from: number, oracle: "window" | "whole"): number {
  const { k0, refraction, range } = GUIDES[name];
  const b = scale(subtract(square(refraction), ONE), k0 / 2);
  const ranges = { from, to: range, step: range / 40 };
  const phaseSpeeds = [1450 / 1500, 1850 / 1500] as const;
  const kernel = windowedKernel((s) => divide(ONE, sqrt(scale(subtract(b, s), 2 * k0))), { referenceWavenumber: k0, phaseSpeeds, ranges, cells: 2048 });
  const [high, low] = phaseSpeeds.map((speed) => (k0 * (speed ** -2 - 1)) / 2);
  const shift = (3 * Math.LN10 * (high - low)) / (2 * Math.PI * 2047);
  const errors = Array.from(kernel.re, (_, i) => {
    const x = from + i * ranges.step;
    const envelope = Math.sqrt((2 * Math.PI) / (k0 * x));
    const wave = (s: Complex): Complex => exp(multiply(complex(0, x), s));
    const integrand = (s: Complex): Complex => divide(wave(s), sqrt(scale(subtract(b, s), 2 * k0)));
    const exact = oracle === "whole"
      ? multiply(wave(b), polar(envelope, -Math.PI / 4))
      : scale(integrate((share) => integrand(complex(low + share * (high - low), -shift)), 3000), high - low);
    return abs(subtract(elementAt(kernel, i), exact)) / envelope;
  });
  return Math.max(...errors);
}

/** 1/iγ at the Laplace point s. */
function impedanceOf(kernel: Kernel, s: Complex): Complex {
  const { k0, refraction } = GUIDES.norda;
  const rate = kernel === "claerbout" ? divide(scale(s, 4 * k0 * k0), subtract(s, complex(0, 2 * k0))) : multiply(s, add(complex(0, 2 * k0), scale(s, kernel === "exact" ? 1 : 0)));
  return divide(complex(0, -1), sqrt(add(scale(subtract(square(refraction), ONE), k0 * k0), rate)));
}

/** The Laplace transform of a closed-form kernel, by quadrature in √t, against 1/iγ. */
function laplaceError(kernel: Kernel): number {
  const { k0, refraction } = GUIDES.norda;
  const [at, s] = [halfSpaceKernel({ kernel, referenceWavenumber: k0, refraction }), complex(0.5, 0.1)];
  const smooth = integrate((share) => {
    const root = Math.max(1e-9, 8 * share);
    return scale(multiply(at(root ** 2), exp(scale(s, -(root ** 2)))), 16 * root);
  }, 160);
  const impulse = kernel === "claerbout" ? divide(complex(0, -1 / k0), sqrt(add(square(refraction), complex(3)))) : complex(0);
  return abs(subtract(add(smooth, impulse), impedanceOf(kernel, s)));
}

/** The mean of two neighbouring weights is the step times the kernel between them. */
function weightsError(): number {
  const { k0, refraction } = GUIDES.norda;
  const weights = convolutionWeights((s) => impedanceOf("tappert", s), 0.1, 1002);
  const exact = halfSpaceKernel({ kernel: "tappert", referenceWavenumber: k0, refraction })(100);
  const smoothed = add(scale(elementAt(weights, 1000), 2), add(elementAt(weights, 999), elementAt(weights, 1001)));
  return abs(subtract(scale(smoothed, 1 / 0.4), exact)) / abs(exact);
}

export function kernelCases(): Case[] {
  const make = casesFrom("boundaries", "Mayfield (1994)");
  const unit = "largest error over the envelope";
  return [
    make("window-norda", "Fine quadrature of the same window", unit, 1e-5, () => windowError("norda", 50, "window")),
    make("window-bucker", "Fine quadrature of the same window", unit, 1.5e-2, () => windowError("bucker", 50, "window")),
    ...(["norda", "bucker"] as const).map((name) => make(`window-${name}-whole`, "The kernel in closed form", unit, 0.12, () => windowError(name, 1000, "whole"))),
    make("march-weights", "The kernel in closed form", "relative error", 1e-3, weightsError),
    casesFrom("boundaries", "Brooke and Thomson (2000)")("closed-form-kernels", "Their Laplace transforms", "m", 1e-8, () =>
      Math.max(...(["tappert", "claerbout", "exact"] as const).map(laplaceError))),
  ];
}
