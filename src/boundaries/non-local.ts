// Boundaries that stand for a reflection that depends on the angle.
import { DEGREE } from "../core/axis.js";
import { complexNumber, nonNegative, oneOf, positive, record, refuse } from "../core/checks.js";
import { abs, add, type Complex, complex, divide, I, multiply, ONE, scale, sqrt, subtract } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import { DECIBELS_PER_LOSS_TANGENT, densityAt, layerAt, wavenumberAt } from "../core/medium.js";
import type { Boundary } from "../core/parts.js";
import { type EdgeTerm, edgeOf, type NonLocalMarch, type Side } from "../operators/exterior.js";
import { pressureRelease } from "./local.js";
import { nonLocalBoundary } from "./transparent.js";

/** The equation from which a boundary takes a wave's vertical wavenumber (Brooke and Thomson 2000, equations 20 to 22). */
export type Kernel = "exact" | "claerbout" | "tappert";

export const KERNELS: readonly Kernel[] = ["exact", "claerbout", "tappert"];

/** The X that a kernel infers from the wave's rate of phase in range, q = √(1 + X) − 1. */
function inferred(kernel: Kernel, x: Complex, { root = (at) => sqrt(add(ONE, at)) }: NonLocalMarch): Complex {
  if (kernel === "exact") return x;
  const q = subtract(root(x), ONE);
  return kernel === "tappert" ? scale(q, 2) : divide(scale(q, 4), subtract(complex(2), q));
}

/** The term for the condition ∂u/∂n = slope(γ)·u, where γ is the vertical wavenumber in the medium at the edge. */
function robinTerm(march: NonLocalMarch, side: Side, kernel: Kernel, slope: (vertical: Complex, wavenumber: Complex) => Complex): EdgeTerm {
  const { mesh, column, excess } = march.operator;
  const [z, squared] = [edgeOf(mesh, side), mesh.referenceWavenumber ** 2];
  const [k, density] = [wavenumberAt(column, z), densityAt(column, z)];
  return (x) => {
    const root = sqrt(subtract(multiply(k, k), scale(add(ONE, inferred(kernel, x, march)), squared)));
    return multiply(scale(add(ONE, scale(x, excess)), 1 / (density * squared)), slope(root.im < 0 && root.re < -root.im ? scale(root, -1) : root, k));
  };
}

/** The settings of {@link halfSpace}. */
export interface HalfSpaceOptions {
  /** By default `"exact"`, which is right at every angle. The other two are right to about 40° and 15°. */
  readonly kernel?: Kernel;
}

/** The non-local condition of a uniform fluid half-space, ∂u/∂n = iγu (Brooke and Thomson 2000, equations 38 to 40). */
export function halfSpace(options: HalfSpaceOptions = {}): Boundary {
  const kernel = oneOf("halfSpace.kernel", record("halfSpace", options, ["kernel"]).kernel ?? "exact", KERNELS);
  return nonLocalBoundary("half-space", true, { term: (march, side) => robinTerm(march, side, kernel, (vertical) => multiply(I, vertical)) });
}

/** The settings of {@link roughSurface}. */
export interface RoughSurfaceOptions extends HalfSpaceOptions {
  /** The root-mean-square height σ of the surface, m. */
  readonly rmsHeight: number;
}

/**
 * The coherent field under a rough free surface (Brooke and Thomson 2000, equation 32). It reflects
 * −(1 − σ²γ²)/(1 + σ²γ²), which is Kirchhoff's −exp(−2σ²γ²) for as long as σγ is well under 1.
 */
export function roughSurface(options: RoughSurfaceOptions): Boundary {
  const { rmsHeight, kernel = "exact" } = record("roughSurface", options, ["rmsHeight", "kernel"]);
  oneOf("roughSurface.kernel", kernel, KERNELS);
  if (nonNegative("roughSurface.rmsHeight", rmsHeight, "m") === 0) return pressureRelease();
  return nonLocalBoundary("rough-surface", false, {
    term(march, side) {
      if (side === "far") throw new InputError("boundary", "a rough surface at the far end", "{ near: roughSurface(…) }");
      return robinTerm(march, side, kernel, (vertical) => divide(complex(0, rmsHeight ** -2), vertical));
    },
  });
}

/** A plane wave at a boundary. */
export interface Incidence {
  /** γ = k·sin(grazing angle), 1/m. It is complex, and the law must be the analytic continuation of its values at real angles. */
  readonly verticalWavenumber: Complex;
  /** k in the adjoining fluid, 1/m. */
  readonly wavenumber: Complex;
}

/** A surface or a seabed given by its plane-wave reflection coefficient of pressure. At the far end it replaces the half-space. */
export function reflectionLaw(reflection: (wave: Incidence) => Complex | number): Boundary {
  if (typeof reflection !== "function") refuse("reflectionLaw", reflection, "a function of { verticalWavenumber, wavenumber }");
  const at = (verticalWavenumber: Complex, wavenumber: Complex): Complex => complexNumber("reflectionLaw", reflection({ verticalWavenumber, wavenumber }));
  const slope = (vertical: Complex, k: Complex): Complex => {
    const coefficient = at(vertical, k);
    const sum = add(ONE, coefficient);
    return divide(multiply(multiply(I, vertical), subtract(ONE, coefficient)), abs(sum) < 1e-12 ? complex(1e-12) : sum);
  };
  return nonLocalBoundary("reflection-law", false, {
    replacesSeabed: true,
    term(march, side) {
      const k = complex(wavenumberAt(march.operator.column, edgeOf(march.operator.mesh, side)).re);
      for (let angle = 1; angle <= 90; angle++) {
        const size = abs(at(scale(k, Math.sin(angle * DEGREE)), k));
        if (size > 1 + 1e-9) throw new InputError("reflectionLaw", `a modulus of ${brief(size)} at a grazing angle of ${angle}°`, "at most 1, or the march would grow");
      }
      return robinTerm(march, side, "exact", slope);
    },
  });
}

/** The settings of {@link complexDensitySeabed}. */
export interface ComplexDensityOptions {
  /** The horizontal phase speed at which the fluid reflects exactly as the solid does, m/s; by default the reference speed. */
  readonly phaseSpeed?: number;
}

/**
 * A level half-space with slow shear as a fluid of complex density (Zhang and Tindle 1995), from its top:
 * ρ′ = ρ[(1 − 2κ²/kₛ²)² + 4iκ²√(κ² − kₚ²)√(kₛ² − κ²)/kₛ⁴]. It has no interface wave, and lets any fluid method run.
 */
export function complexDensitySeabed(options: ComplexDensityOptions = {}): Boundary {
  const { phaseSpeed } = record("complexDensitySeabed", options, ["phaseSpeed"]);
  if (phaseSpeed !== undefined) positive("complexDensitySeabed.phaseSpeed", phaseSpeed, "m/s");
  return nonLocalBoundary("complex-density", true, {
    caveat: { code: "shear-approximated", message: "A complex density stands for shear exactly at one phase speed only. The estimate leaves out its error at others." },
    replacesSeabed: true,
    term(march, side) {
      const { column, mesh } = march.operator;
      const z = edgeOf(mesh, side);
      const { material, to } = layerAt(column, z);
      const above = wavenumberAt(column, z * (1 - 1e-9)).re;
      const shearSpeed = material.shearSpeed?.(z) ?? 0;
      if (to < Infinity || column.layers.slice(0, -1).some((layer) => layer.material.shearSpeed) || shearSpeed > (0.7 * column.angularFrequency) / above) {
        throw new InputError(`boundary.${side}`, '"complex-density" on this seabed', "fluid over a half-space whose shear speed is under 0.7 of the fluid's sound speed");
      }
      const compression = wavenumberAt(column, z);
      const squared = complex((phaseSpeed ? column.angularFrequency / phaseSpeed : mesh.referenceWavenumber) ** 2);
      const slowness = scale(complex(1, (material.shearAttenuation?.(z) ?? 0) / DECIBELS_PER_LOSS_TANGENT), column.angularFrequency / Math.max(1e-3, shearSpeed));
      const shear = multiply(slowness, slowness);
      const ratio = divide(squared, shear);
      const bracket = subtract(ONE, scale(ratio, 2));
      const verticals = multiply(sqrt(subtract(multiply(compression, compression), squared)), sqrt(subtract(shear, squared)));
      const relativeDensity = add(multiply(bracket, bracket), scale(multiply(ratio, divide(verticals, shear)), 4));
      return robinTerm(march, side, "exact", (vertical) => divide(multiply(I, vertical), relativeDensity));
    },
  });
}
