import { complexNumber, isRecord, nonNegative, positive, record, refuse } from "../core/checks.js";
import { abs, add, type Complex, complex, divide, I, multiply, ONE, polar, scale, sqrt, subtract, ZERO } from "../core/complex.js";
import { faddeeva } from "../numerics/faddeeva.js";
import { isSections, readSections, sectionAt } from "../profiles/quantity.js";

/** A locally reacting ground, by its impedance. */
export interface ImpedanceGround {
  /** Z over the ρc of the air. With the time factor exp(−iωt), a porous ground has Im Z > 0. */
  readonly impedance: Complex | number;
}

/** A porous ground, by the law of Delany and Bazley. */
export interface PorousGround {
  /** Pa·s/m²: about 2e5 for grass. */
  readonly flowResistivity: number;
}

/** One kind of ground. */
export type Ground = "rigid" | ImpedanceGround | PorousGround;

/** Ground that changes along the path. Each kind holds from its range on. */
export interface GroundSections {
  /** Rising ranges, m. */
  readonly ranges: ArrayLike<number>;
  /** One ground for each range. */
  readonly profiles: readonly Ground[];
}

/** The impedance of Delany and Bazley (1970), over the ρc of air, at a frequency (Hz) and a flow resistivity (Pa·s/m²). */
export function delanyBazley(frequency: number, flowResistivity: number): Complex {
  const ratio = (1000 * positive("frequency", frequency, "Hz")) / positive("flowResistivity", flowResistivity, "Pa·s/m²");
  return complex(1 + 9.08 * ratio ** -0.75, 11.9 * ratio ** -0.73);
}

/** Returns the admittance 1/Z at a frequency (Hz). */
function readAdmittance(field: string, given: unknown): (frequency: number) => Complex {
  if (given === "rigid") return () => ZERO;
  const expected = '"rigid", { impedance } or { flowResistivity }';
  if (!isRecord(given) || Object.keys(record(field, given, ["impedance", "flowResistivity"])).length !== 1) refuse(field, given, expected);
  if ("flowResistivity" in given) {
    const resistivity = positive(`${field}.flowResistivity`, given.flowResistivity, "Pa·s/m²");
    return (frequency) => divide(ONE, delanyBazley(frequency, resistivity));
  }
  const impedance = complexNumber(`${field}.impedance`, given.impedance);
  if (impedance.re < 0 || abs(impedance) === 0) refuse(`${field}.impedance`, impedance.re, "a real part that is not negative, and a value that is not zero");
  return () => divide(ONE, impedance);
}

/** Checked ground. */
export interface GroundAlong {
  /** Where it changes, m. */
  readonly ranges: readonly number[];
  admittance(range: number, frequency: number): Complex;
}

export function readGround(field: string, given: unknown): GroundAlong {
  if (!isSections(given)) {
    const admittance = readAdmittance(field, given);
    return { ranges: [], admittance: (_, frequency) => admittance(frequency) };
  }
  const sections = readSections(field, { ...record(field, given, ["ranges", "profiles"]), between: "step" });
  const parts = given.profiles.map((each, i) => readAdmittance(`${field}.profiles[${i}]`, each));
  return { ranges: sections.ranges, admittance: (range, frequency) => parts[sectionAt(sections, range)[0]](frequency) };
}

/** The settings of {@link impedancePlane}. */
export interface ImpedancePlaneOptions {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** Sound speed, m/s. */
  readonly soundSpeed: number;
  /** Height of the source, m. */
  readonly sourceHeight: number;
  /** The ground. */
  readonly ground: Ground;
}

/**
 * The pressure at a range and a height (m) in still air over level ground: the source, and its image times the spherical-wave
 * reflection coefficient Q = R + (1 − R)(1 + i√π·d·w(d)). It is exact on rigid ground, and otherwise to terms in 1/kR of the image.
 */
export function impedancePlane(options: ImpedancePlaneOptions): (range: number, height: number) => Complex {
  const { frequency, soundSpeed, sourceHeight, ground } = record("options", options, ["frequency", "soundSpeed", "sourceHeight", "ground"]);
  const k = (2 * Math.PI * positive("frequency", frequency, "Hz")) / positive("soundSpeed", soundSpeed, "m/s");
  const admittance = readAdmittance("ground", ground)(frequency);
  nonNegative("sourceHeight", sourceHeight, "m");
  return (range, height) => {
    const [direct, image] = [-1, 1].map((side) => Math.hypot(positive("range", range, "m"), nonNegative("height", height, "m") + side * sourceHeight));
    const cosine = complex((height + sourceHeight) / image);
    const plane = abs(admittance) === 0 ? ONE : divide(subtract(cosine, admittance), add(cosine, admittance));
    const distance = multiply(sqrt(complex(0, (k * image) / 2)), add(admittance, cosine));
    const groundWave = add(ONE, multiply(scale(multiply(I, distance), Math.sqrt(Math.PI)), faddeeva(distance)));
    const spherical = add(plane, multiply(subtract(ONE, plane), groundWave));
    return add(polar(1 / direct, k * direct), multiply(spherical, polar(1 / image, k * image)));
  };
}
