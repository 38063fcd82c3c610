import { complexNumber, integer, positive, record, refuse, within } from "../core/checks.js";
import { abs, add, type Complex, complex, divide, exp, I, multiply, ONE, scale, subtract } from "../core/complex.js";
import type { Boundary } from "../core/parts.js";
import { integrate } from "../numerics/quadrature.js";

/** A perfectly matched layer with a continuous stretch η = 1 + γ + iσ of its coordinate (Lu and Zhu 2004). */
export interface StretchedLayer {
  /** Thickness, m. */
  readonly thickness: number;
  /** γ + iσ, from the share of the way into the layer. σ absorbs travelling waves, and γ hastens the decay of evanescent ones. */
  readonly stretch: (share: number) => Complex;
  /** a (1/m) in the end condition ∂u/∂z = au. By default the end is held at zero. */
  readonly robin?: Complex | number;
}

/** Checks a layer, and returns its η as a function of the share. */
function stretchOf(layer: StretchedLayer): (share: number) => Complex {
  const { thickness, stretch, robin } = record("layer", layer, ["thickness", "stretch", "robin"]);
  positive("layer.thickness", thickness, "m");
  if (typeof stretch !== "function") refuse("layer.stretch", stretch, "a function of the share of the way into the layer");
  if (robin !== undefined) complexNumber("layer.robin", robin);
  return (share) => {
    const value = complexNumber("layer.stretch", stretch(share));
    return value.im >= 0 && value.re > -1 ? add(ONE, value) : refuse("layer.stretch", `${value.re} + ${value.im}i`, "γ over −1 and σ not negative, or the layer amplifies");
  };
}

/** The layer as a boundary, in cells of half the grid's spacing, since they are only of second order. `pml()` does better with far fewer. */
export function stretchedPml(layer: StretchedLayer): Boundary {
  const eta = stretchOf(layer);
  const robin = layer.robin === undefined ? undefined : complexNumber("layer.robin", layer.robin);
  return {
    name: "stretched-pml",
    open: true,
    close({ verticalStep, wavenumber }) {
      const count = integer("layer.thickness in cells", Math.ceil((2 * layer.thickness) / verticalStep - 1e-9), 1, 1e7);
      const cells = Array.from({ length: count }, (_, i) => ({ thickness: scale(eta((i + 0.5) / count), layer.thickness / count) }));
      return { cells, end: !robin ? "pressure-release" : abs(robin) === 0 ? "rigid" : { impedance: divide(multiply(multiply(I, wavenumber), eta(1)), robin) } };
    },
  };
}

/** The reflection coefficient −r·exp(2ig∫η dz) as a function of the vertical wavenumber g (Lu and Zhu 2004, equations 28 and 29). */
export function reflectionOf(layer: StretchedLayer): (vertical: Complex) => Complex {
  const eta = stretchOf(layer);
  const depth = multiply(complex(0, 2 * layer.thickness), integrate(eta));
  const robin = layer.robin === undefined ? undefined : complexNumber("layer.robin", layer.robin);
  return (vertical) => {
    const slope = multiply(multiply(I, vertical), eta(1));
    return multiply(robin ? divide(subtract(slope, robin), add(robin, slope)) : complex(-1), exp(multiply(vertical, depth)));
  };
}

/**
 * What a layer reflects of a wave with a vertical wavenumber (1/m): real for a travelling wave, whose modulus is then
 * exp(−2g∫σ), and i|g| for an evanescent one, whose modulus is exp(−2|g|∫(1 + γ)).
 */
export function pmlReflection(layer: StretchedLayer, verticalWavenumber: Complex | number): Complex {
  return reflectionOf(layer)(complexNumber("verticalWavenumber", verticalWavenumber));
}

/** The sizing rule: the least thickness (m) at which a stretch reflects no more than `reflection` of a wave, with its end held at zero. */
export function pmlThickness(stretch: StretchedLayer["stretch"], verticalWavenumber: Complex | number, reflection: number): number {
  const perMetre = multiply(complexNumber("verticalWavenumber", verticalWavenumber), integrate(stretchOf({ thickness: 1, stretch }))).im;
  if (!(perMetre > 0)) refuse("verticalWavenumber", verticalWavenumber, "a wave that this stretch damps");
  return -Math.log(within("reflection", reflection, 1e-300, 1)) / (2 * perMetre);
}
