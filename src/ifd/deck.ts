import { finite, integer, nonNegative, positive, refuse, within } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { ListReader, parseReal, realOf } from "../formats/fortran.js";
import { decodeText, type TextInput } from "../formats/text.js";
import type { Check } from "../profiles/table.js";
import type { RationalLinear } from "../propagators/crank-nicolson/equation.js";

/** One layer of a profile. The first is the water. */
export interface IfdLayer {
  /** ZLYR, the depth of its lower face, m. */
  readonly bottom: number;
  /** RHO, g/cm³. */
  readonly density: number;
  /** BETA, dB per wavelength. */
  readonly attenuation: number;
  /** Rows of [depth in m, sound speed in m/s]. */
  readonly soundSpeed: readonly (readonly [number, number])[];
}

/** The medium from one range on. */
export interface IfdProfile {
  /** RSVP, m. */
  readonly range: number;
  /** The layers, from the surface down. */
  readonly layers: readonly IfdLayer[];
}

/** The contents of an IFD deck (Botseas, Lee and Gilbert 1983). Each comment starts with IFD's own name; a zero asks for its default. */
export interface IfdDeck {
  /** FRQ, Hz. */
  readonly frequency: number;
  /** ZS, m. */
  readonly sourceDepth: number;
  /** C0, m/s. */
  readonly referenceSpeed: number;
  /** ZA, the depth of the grid, m. */
  readonly extent: number;
  /** N, the points in depth. */
  readonly points: number;
  /** ITYPEB: 0 is rigid, and 2 and 3 are absorbers. */
  readonly bottom: "rigid" | "absorber";
  /** RMAX, m. */
  readonly range: number;
  /** DR, m. */
  readonly rangeStep: number;
  /** WDR, the spacing in range of the output, m. */
  readonly outputRangeStep: number;
  /** WDZ, its spacing in depth, m. */
  readonly outputDepthStep: number;
  /** A, B, C and D. A deck of the 1982 version has no such card, and means Tappert's equation. */
  readonly equation: RationalLinear;
  /** Rows of [range, depth of the sea floor], m. */
  readonly bathymetry: readonly (readonly [number, number])[];
  /** The profiles, by rising range. */
  readonly profiles: readonly IfdProfile[];
}

const speed: Check = (field, value) => within(field, value, 20, 1e5, "m/s");

/** For a flag that would call a Fortran routine of the user's. */
const noRoutine = (instead: string): Check => (field, value) =>
  (value === 0 ? 0 : refuse(field, value, `0. This flag calls a routine of your own: use ${instead} in its place`));

function read(reader: ListReader, checks: Record<string, Check>): number[] {
  return reader.items(Object.keys(checks)).map((item, i) => Object.values(checks)[i](item.field, realOf(item)));
}

const atLeast = (least: number): Check => (field, value) => within(field, value, least, Infinity, "m");

function readLayer(reader: ListReader, top: number): IfdLayer {
  const [bottom, density, attenuation] = read(reader, { ZLYR: atLeast(top), RHO: (field, value) => within(field, value, 0.05, 50, "g/cm³"), BETA: nonNegative });
  const soundSpeed: [number, number][] = [];
  // The rows have no count: they end when they reach the layer's lower face.
  do {
    const [depth, value] = read(reader, { ZSVP: atLeast(soundSpeed.at(-1)?.[0] ?? 0), CSVP: speed });
    soundSpeed.push([depth, value]);
  } while (soundSpeed[soundSpeed.length - 1][0] < bottom);
  return { bottom, density, attenuation, soundSpeed };
}

function readProfile(reader: ListReader, earliest: number): IfdProfile {
  const [range] = read(reader, { RSVP: atLeast(earliest) });
  read(reader, { KSVP: noRoutine("a function for ocean.soundSpeed") });
  const [count] = read(reader, { NLYR: (field, value) => integer(field, value, 1, 1e4) });
  const layers: IfdLayer[] = [];
  while (layers.length < count) layers.push(readLayer(reader, layers.at(-1)?.bottom ?? 0));
  return { range, layers };
}

/**
 * Reads an IFD deck, of 1982 or of the wide-angle version, as Fortran reads it.
 *
 * @example
 * ```ts
 * const { field } = runScenario(ifdScenario(readIfdDeck(await readFile("norda.ifd"))));
 * ```
 */
export function readIfdDeck(input: TextInput): IfdDeck {
  const text = decodeText(input);
  const reader = new ListReader(text);
  const [frequency, sourceDepth, referenceSpeed, , , extent, points, , bottom] = read(reader, {
    FRQ: positive, ZS: nonNegative, C0: (field, value) => (value === 0 ? 0 : speed(field, value)), ISF: noRoutine("userStarter()"), RA: finite, ZA: nonNegative,
    N: (field, value) => integer(field, value, 0), IHNK: finite,
    ITYPEB: (field, value) => (value === 1 ? noRoutine("a boundary such as reflectionLaw()")(field, value) : integer(field, value, 0, 3)),
    ITYPES: noRoutine("a boundary such as roughSurface()"),
  });
  const [range, rangeStep, outputRangeStep, outputDepthStep] = read(reader, {
    RMAX: positive, DR: nonNegative, WDR: nonNegative, WDZ: nonNegative, PDR: finite, PDZ: finite, ISFLD: finite, ISVP: finite, IBOT: finite,
  });
  const next = text.split("\n").slice(reader.line).find((line) => line.trim() !== "") ?? "";
  const isWideAngle = next.trim().split(/[\s,;]+/).slice(0, 4).filter((word) => Number.isFinite(parseReal(word))).length === 4;
  const [a, b, c, d] = isWideAngle ? reader.numbers(["A", "B", "C", "D"]) : [1, 0.5, 1, 0];
  const bathymetry: [number, number][] = [];
  for (;;) {
    const [at, depth] = read(reader, { range: (field, value) => (finite(field, value) < 0 ? -1 : atLeast(bathymetry.at(-1)?.[0] ?? 0)(field, value)), depth: finite });
    if (at < 0) break;
    bathymetry.push([at, nonNegative(`line ${reader.line} (depth)`, depth, "m")]);
  }
  if (bathymetry.length === 0) throw new InputError(`line ${reader.line} (range)`, "the end of the sea floor", "at least one range and depth before it");
  const profiles = [readProfile(reader, 0)];
  while (!reader.isAtEnd) profiles.push(readProfile(reader, profiles[profiles.length - 1].range));
  return {
    frequency, sourceDepth, referenceSpeed, extent, points, bottom: bottom === 0 ? "rigid" : "absorber",
    range, rangeStep, outputRangeStep, outputDepthStep, equation: { a, b, c, d }, bathymetry, profiles,
  };
}
