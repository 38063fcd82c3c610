import { add, type Complex, type ComplexArray, complex, complexArray, divide, elementAt, multiply, ONE, polar, scale, setElement, sqrt, subtract, ZERO } from "../../core/complex.js";
import type { FieldStart, PointSource, PointStart } from "../../core/parts.js";
import { type PatternStart, taper } from "../../starters/pattern.js";
import type { Layout } from "./layout.js";
import { type BoundedMirror, fieldFilter } from "./mirror.js";

/** Where a march begins. */
interface Origin {
  /** The z (m) of the source, and of node 0. */
  readonly source: number;
  readonly ground: number;
  /** The wavenumber at the source, 1/m. */
  readonly wavenumber: number;
  /** Whether the equation is of narrow angle, so that every wave spreads as a horizontal one does. */
  readonly isParaxial: boolean;
}

/** The step, in cells, over which a dipole is differenced. */
const DIPOLE_STEP = 1e-4;

/** The envelope ψ at range 0, on the nodes. Sources are cut off smoothly at the edge of the band. */
export function launch(start: PointStart | FieldStart | PatternStart, layout: Layout, mirror: BoundedMirror, origin: Origin): ComplexArray {
  const { cells, spacing, band } = layout;
  const { source, ground, wavenumber: k, isParaxial } = origin;
  const outer = Math.min(band[1], k * (1 - 1e-9));
  const inner = (band[0] / band[1]) * outer;

  /** The field of points that all have one even pattern: each wave of their deltas is weighted by √(2πi/κ). */
  const radiate = (points: readonly PointSource[], pattern: (sine: number) => Complex): ComplexArray => {
    const field = complexArray(cells + 1);
    for (const { z, strength } of points) {
      const { nodes, weights } = mirror.stencil((z - ground) / spacing);
      nodes.forEach((node, i) => setElement(field, node, add(elementAt(field, node), divide(scale(strength, weights[i] / spacing), mirror.mass(node)))));
    }
    fieldFilter(mirror, spacing, (verticalSquared) => {
      const p = sqrt(verticalSquared).re;
      if (p >= outer) return ZERO;
      const horizontal = isParaxial ? complex(k) : sqrt(subtract(complex(k * k), verticalSquared));
      return multiply(pattern(p / k), divide(polar(Math.sqrt(2 * Math.PI) * taper(p, inner, outer), Math.PI / 4), sqrt(horizontal)));
    })(field);
    return field;
  };

  if ("points" in start) return radiate(start.points, () => ONE);
  if (!("pattern" in start)) {
    const field = complexArray(cells + 1);
    for (let node = 0; node <= cells; node++) setElement(field, node, start.envelope(ground + node * spacing));
    return field;
  }
  // The odd part of a pattern is sin θ times an even one, and sin θ is the dipole (i/k)∂/∂zₛ.
  const { at } = start.pattern;
  const even = radiate([{ z: source, strength: ONE }], (sine) => scale(add(at(sine), at(-sine)), 0.5));
  const gap = DIPOLE_STEP * spacing;
  const dipole = [1, -1].map((side) => ({ z: source + side * gap, strength: complex(0, side / (2 * gap * k)) }));
  const odd = radiate(dipole, (sine) => scale(subtract(at(sine + 1e-12), at(-sine - 1e-12)), 0.5 / (sine + 1e-12)));
  return { re: even.re.map((value, j) => value + odd.re[j]), im: even.im.map((value, j) => value + odd.im[j]) };
}
