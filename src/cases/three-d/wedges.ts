import { DEGREE } from "../../core/axis.js";
import { finite, nonNegative, oneOf, positive, record, refuse, within } from "../../core/checks.js";
import { add, type Complex, complex, complexArray, divide, multiply, polar, scale, setElement, sqrt, subtract, ZERO } from "../../core/complex.js";
import { brief, InputError } from "../../core/errors.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../../core/medium.js";
import { taper } from "../../three-d/interpolation.js";

/** A wedge of uniform water under a free surface. The source is at x = y = 0; x runs along the apex, and y down the slope. */
export interface WedgeOptions {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Sound speed of the water, m/s; by default 1500. */
  readonly soundSpeed?: number;
  /** The angle of the floor, degrees. */
  readonly angle: number;
  /** Depth of the floor under the source, m. */
  readonly depth: number;
  /** Depth of the source, m. */
  readonly sourceDepth: number;
}

/** The settings of {@link idealWedge}, whose angle must be 180°/N. */
export interface IdealWedgeOptions extends WedgeOptions {
  /** By default `"pressure-release"`. A rigid floor needs an even N. */
  readonly seabed?: "pressure-release" | "rigid";
}

/** The settings of {@link penetrableWedge}. */
export interface PenetrableWedgeOptions extends WedgeOptions {
  /** The fluid half-space, which is faster than the water and no lighter: m/s, kg/m³ under water of 1000, and dB per wavelength. */
  readonly seabed: Readonly<Record<"soundSpeed" | "density" | "attenuation", number>>;
}

/** The pressure at a point (m) in the water. */
export type WedgeField = (x: number, y: number, z: number) => Complex;

type Vector = readonly [number, number, number];

/** A wedge in polar coordinates about its apex, with angles from the surface. */
function geometryOf(options: WedgeOptions): { k: number; opening: number; apex: number; source: number; fromImage: (angle: number, point: Vector) => Vector } {
  const { frequency, soundSpeed = 1500, angle, depth, sourceDepth } = record("options", options, ["frequency", "soundSpeed", "angle", "depth", "sourceDepth", "seabed"]);
  const opening = within("angle", angle, 0.05, 89, "degrees") * DEGREE;
  const apex = positive("depth", depth, "m") / Math.tan(opening);
  const radius = Math.hypot(apex, within("sourceDepth", sourceDepth, 0, depth, "m"));
  return {
    k: (2 * Math.PI * positive("frequency", frequency, "Hz")) / positive("soundSpeed", soundSpeed, "m/s"),
    opening,
    apex,
    source: Math.atan2(sourceDepth, apex),
    fromImage: (turn, [x, y, z]) => [finite("x", x, "m"), finite("y", y, "m") + apex - radius * Math.cos(turn), finite("z", z, "m") - radius * Math.sin(turn)],
  };
}

const sphericalWave = (k: number, distance: number): Complex => polar(1 / distance, k * distance);

/** The exact field of a wedge with perfectly reflecting faces, by its 2N images. It is zero outside the water. */
export function idealWedge(options: IdealWedgeOptions): WedgeField {
  const { k, opening, apex, source, fromImage } = geometryOf(options);
  const isRigid = oneOf("seabed", options.seabed ?? "pressure-release", ["pressure-release", "rigid"]) === "rigid";
  const count = Math.round(Math.PI / opening);
  if (Math.abs(count * opening - Math.PI) > 1e-9 || (isRigid && count % 2 === 1)) refuse("angle", options.angle, `180°/N for ${isRigid ? "an even" : "a whole"} N`);
  return (x, y, z) => {
    let sum = ZERO;
    if (z < 0 || Math.atan2(z, y + apex) > opening * (1 + 1e-12)) return sum;
    for (let j = 0; j < count; j++) {
      const [direct, mirrored] = [source, -source].map((offset) => sphericalWave(k, Math.hypot(...fromImage(2 * j * opening + offset, [x, y, z]))));
      sum = add(sum, scale(subtract(direct, mirrored), isRigid && j % 2 === 1 ? -1 : 1));
    }
    return sum;
  };
}

const TABLE = 16384;

/** Writes the product of Rayleigh's coefficients for a plane wave of some direction in y and z, over faces with the given normals. */
type Reflector = (normals: Float64Array, y: number, z: number, product: Float64Array) => void;

function reflectorOf({ soundSpeed = 1500, seabed }: PenetrableWedgeOptions): Reflector {
  record("seabed", seabed, ["soundSpeed", "density", "attenuation"]);
  const ratio = positive("seabed.density", seabed.density, "kg/m³") / 1000;
  const index = scale(complex(1, nonNegative("seabed.attenuation", seabed.attenuation) / DECIBELS_PER_LOSS_TANGENT), soundSpeed / positive("seabed.soundSpeed", seabed.soundSpeed, "m/s"));
  // A seabed with an angle of intromission gives the coefficient a real pole, which the cones of plane waves would cross.
  if (seabed.soundSpeed <= soundSpeed) refuse("seabed.soundSpeed", seabed.soundSpeed, `more than the water's ${soundSpeed} m/s`);
  if (ratio < 1) refuse("seabed.density", seabed.density, "at least the water's 1000 kg/m³");
  const table = complexArray(TABLE + 2);
  for (let i = 0; i < TABLE + 2; i++) {
    // The sine of the grazing angle, never quite zero. Negative ones continue the coefficient to waves that leave the face.
    const sine = (2 * i - 1) / TABLE - 1;
    const inside = sqrt(add(multiply(index, index), complex(sine * sine - 1)));
    setElement(table, i, divide(subtract(complex(ratio * sine), inside), add(complex(ratio * sine), inside)));
  }
  const { re: tableRe, im: tableIm } = table;
  return (normals, y, z, product) => {
    let re = 1;
    let im = 0;
    for (let face = 0; face < normals.length; face += 2) {
      const position = ((normals[face] * y + normals[face + 1] * z + 1) * TABLE + 1) / 2;
      const i = position | 0;
      const factorRe = tableRe[i] + (position - i) * (tableRe[i + 1] - tableRe[i]);
      const factorIm = tableIm[i] + (position - i) * (tableIm[i + 1] - tableIm[i]);
      const next = re * factorRe - im * factorIm;
      im = re * factorIm + im * factorRe;
      re = next;
    }
    product[0] = re;
    product[1] = im;
  };
}

/** The mean reflection over so many plane waves on a cone of some angle about a unit vector, and the largest. */
function onCone(reflector: Reflector, normals: Float64Array, [x, y, z]: readonly number[], angle: number, points: number): { mean: Complex; largest: number } {
  const [aside, product, cosine] = [Math.hypot(y, z), new Float64Array(2), Math.cos(angle)];
  const [turnRe, turnIm] = [Math.cos((2 * Math.PI) / points), Math.sin((2 * Math.PI) / points)];
  let re = 0, im = 0, largest = 0, outward = Math.sin(angle) / aside, sideways = 0;
  for (let i = 0; i < points; i++) {
    const inward = cosine - outward * x;
    reflector(normals, inward * y - sideways * z, inward * z + sideways * y, product);
    re += product[0];
    im += product[1];
    largest = Math.max(largest, Math.abs(product[0]) + Math.abs(product[1]));
    const turned = outward * turnRe - sideways * turnIm;
    sideways = outward * turnIm + sideways * turnRe;
    outward = turned;
  }
  return { mean: complex(re / points, im / points), largest };
}

/**
 * ik∫F(μ)·exp(ikRμ) dμ, where F is the mean reflection on the cone whose cosine about the line from image to receiver is μ.
 * The end μ = 1 gives the ray, and the critical angle the lateral waves. The other end is faded out once those have decayed.
 */
function reflectedWave(k: number, path: Vector, reflector: Reflector, normals: Float64Array): Complex {
  const distance = Math.hypot(...path);
  const direction = path.map((part) => part / distance);
  const widest = Math.min(0.8, Math.max(Math.sqrt(160 / (k * distance)), 400 / (k * distance)));
  if (onCone(reflector, normals, direction, Math.min(widest, Math.sqrt(20 / (k * distance))), 12).largest < 1e-4) return ZERO;
  const centre = onCone(reflector, normals, direction, 0, 1).mean;

  // Simpson's rule in the cone's angle. The ray is taken out, so that what is left vanishes at the start.
  const rings = 2 * Math.ceil(Math.max(k * distance * widest * widest * 0.8, widest / 0.02, 16));
  let sum = ZERO;
  for (let ring = 1; ring < rings; ring++) {
    const angle = (widest * ring) / rings;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const { mean } = onCone(reflector, normals, direction, angle, 12 + Math.ceil(angle / 0.004));
    const share = (1 - cosine) / (1 - Math.cos(widest));
    const fade = 1 / (1 + Math.exp(2 / (1 - share) - 2 / share));
    sum = add(sum, multiply(subtract(mean, centre), polar((fade * sine * (ring % 2 === 1 ? 4 : 2) * widest) / (3 * rings), k * distance * cosine)));
  }
  return add(multiply(centre, sphericalWave(k, distance)), multiply(complex(0, k), sum));
}

/**
 * The field of a wedge over a fluid half-space (Deane and Buckingham 1993): each image is a sum of plane waves, each of which
 * takes the reflection coefficient of every floor that it crosses. Diffraction by the apex is left out. Receivers must be in
 * the water, and ten wavelengths or more from the source.
 */
export function penetrableWedge(options: PenetrableWedgeOptions): WedgeField {
  const { k, opening, apex, source, fromImage } = geometryOf(options);
  const reflector = reflectorOf(options);
  // An image half a turn away is about to pass behind the apex. To drop it at once would leave a jump that only diffraction
  // mends, so it fades. The weights on the two sides add up to 1, which keeps the wedges of 180°/N exact.
  const fade = Math.min(0.3, 6 * opening);
  const most = Math.ceil((Math.PI + fade) / (2 * opening)) + 1;
  return (x, y, z) => {
    const receiver = Math.atan2(z, y + apex);
    const [direct, least] = [Math.hypot(...fromImage(source, [x, y, z])), (20 * Math.PI) / k];
    if (z < 0 || receiver > opening * (1 + 1e-12) || direct < least) {
      throw new InputError("receiver", `one at ${brief(x)}, ${brief(y)}, ${brief(z)} m`, `one in the water, and ${brief(least)} m or more from the source`);
    }
    let sum = ZERO;
    for (let j = -most; j <= most; j++) {
      for (const sign of [1, -1]) {
        const image = 2 * j * opening + sign * source;
        if (Math.abs(image - receiver) >= Math.PI + fade) continue;
        const weight = taper(Math.abs(image - receiver), Math.PI - fade, Math.PI + fade);
        // The floor's images lie at odd multiples of the opening, and face the receiver's side.
        const [normals, side] = [[] as number[], Math.sign(image)];
        for (let face = side * opening; Math.abs(face) < Math.abs(image); face += 2 * side * opening) normals.push(side * Math.sin(face), -side * Math.cos(face));
        const surfaces = Math.floor(Math.abs(image) / (2 * opening)) + (side < 0 ? 1 : 0);
        const path = fromImage(image, [x, y, z]);
        const wave = normals.length === 0 ? sphericalWave(k, Math.hypot(...path)) : reflectedWave(k, path, reflector, Float64Array.from(normals));
        sum = add(sum, scale(wave, surfaces % 2 === 1 ? -weight : weight));
      }
    }
    return sum;
  };
}
