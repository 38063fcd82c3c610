import type { EvenAxis } from "../core/axis.js";
import { integer, nonNegative, oneOf, positive, record, refuse, within } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { ListReader, realOf } from "../formats/fortran.js";
import type { TextInput } from "../formats/text.js";
import { MOST_TERMS } from "../pade/approximant.js";
import type { Check } from "../profiles/table.js";

/** A table of a deck: rows of [depth or range in m, value]. */
export type RamTable = readonly (readonly [number, number])[];

/** The medium from one range on. */
export interface RamProfiles {
  /** The range at which it takes over, m. */
  readonly range: number;
  /** Sound speed of the water, m/s. */
  readonly waterSpeed: RamTable;
  /** Sound speed of the seabed, m/s. */
  readonly seabedSpeed: RamTable;
  /** Density of the seabed, relative to water. */
  readonly seabedDensity: RamTable;
  /** Loss in the seabed, dB per wavelength, with the absorber's ramp. */
  readonly seabedAttenuation: RamTable;
  /** Speed of shear waves, m/s; in RAMS only. */
  readonly shearSpeed?: RamTable;
  /** Loss of shear waves, dB per wavelength; in RAMS only. */
  readonly shearAttenuation?: RamTable;
}

/** The depths of the seabed's tables start at the sea surface in RAM and in RAMS, which adds shear, and at the sea floor in RAMGeo. */
export type RamDialect = "ram" | "ramgeo" | "rams";

/** The contents of a `ram.in`. Each comment starts with RAM's own name. */
export interface RamDeck {
  /** Which program it was written for. */
  readonly dialect: RamDialect;
  /** The first line. */
  readonly title: string;
  /** freq, Hz. */
  readonly frequency: number;
  /** zs, m. */
  readonly sourceDepth: number;
  /** zr, the depth of `tl.line`, m. */
  readonly receiverDepth: number;
  /** rmax, m. */
  readonly range: number;
  /** dr, m. */
  readonly rangeStep: number;
  /** ndr, the steps between the ranges of `tl.grid`. */
  readonly rangeStride: number;
  /** zmax, m. */
  readonly extent: number;
  /** dz, m. */
  readonly verticalStep: number;
  /** ndz, the nodes between the depths of `tl.grid`. */
  readonly verticalStride: number;
  /** zmplt, the deepest output, m. */
  readonly outputDepth: number;
  /** c0, m/s. */
  readonly referenceSpeed: number;
  /** np, the Padé terms. */
  readonly terms: number;
  /** ns, the stability constraints. In RAMS, irot: whether the root is rotated. */
  readonly constraints: number;
  /** rs, the range at which the constraints end, m; never, if it is less than a step. In RAMS, theta: the rotation, degrees. */
  readonly constraintRange: number;
  /** Rows of [range, depth of the sea floor], m. */
  readonly bathymetry: RamTable;
  /** The profiles, by rising range. */
  readonly profiles: readonly RamProfiles[];
}

const speed: Check = (field, value) => within(field, value, 20, 1e5, "m/s");
const relativeDensity: Check = (field, value) => within(field, value, 1e-3, 50, "g/cm³");

/** Pairs up to one whose first number is negative. */
function readTable(reader: ListReader, names: [string, string], check: Check): RamTable {
  const rows: [number, number][] = [];
  for (;;) {
    const last = rows.at(-1);
    const items = reader.items(names);
    const [position, value] = items.map((item, i) => realOf(item, last?.[i]));
    if (position < 0) return last ? rows : refuse(items[0].field, position, "at least one row before the table's end");
    if (last && position < last[0]) throw new InputError(items[0].field, `${position} after ${last[0]}`, "rising values, or -1 -1 to end the table");
    rows.push([position, check(items[1].field, value)]);
  }
}

function readProfiles(reader: ListReader, range: number, hasShear: boolean): RamProfiles {
  return {
    range,
    waterSpeed: readTable(reader, ["z", "cw"], speed),
    seabedSpeed: readTable(reader, ["z", "cb"], speed),
    ...(hasShear && { shearSpeed: readTable(reader, ["z", "cs"], nonNegative) }),
    seabedDensity: readTable(reader, ["z", "rhob"], relativeDensity),
    seabedAttenuation: readTable(reader, ["z", "attn"], nonNegative),
    ...(hasShear && { shearAttenuation: readTable(reader, ["z", "attns"], nonNegative) }),
  };
}

/** The settings of {@link readRamDeck}. */
export interface RamDeckOptions {
  /** By default `"ram"`. The file itself never says. */
  readonly dialect?: RamDialect;
}

/**
 * Reads a `ram.in`, `ramgeo.in` or `rams.in` as Fortran reads it, and checks what RAM does not.
 *
 * @example
 * ```ts
 * const { field } = runScenario(ramScenario(readRamDeck(await readFile("ram.in"))));
 * ```
 */
export function readRamDeck(input: TextInput, options: RamDeckOptions = {}): RamDeck {
  const dialect = oneOf("dialect", record("options", options, ["dialect"]).dialect ?? "ram", ["ram", "ramgeo", "rams"]);
  const reader = new ListReader(input);
  const read = (checks: Record<string, Check>): number[] =>
    reader.items(Object.keys(checks)).map((item, i) => Object.values(checks)[i](item.field, realOf(item)));
  const whole = (least: number, most?: number): Check => (field, value) => integer(field, value, least, most);

  const title = reader.wholeLine("title").trim();
  const [frequency, sourceDepth, receiverDepth] = read({ freq: positive, zs: nonNegative, zr: nonNegative });
  const [range, rangeStep, rangeStride] = read({ rmax: positive, dr: positive, ndr: whole(1) });
  const [extent, verticalStep, verticalStride, outputDepth] = read({ zmax: positive, dz: positive, ndz: whole(1), zmplt: nonNegative });
  const least = Math.max(sourceDepth, receiverDepth, 4 * verticalStep);
  if (extent < least) refuse(`line ${reader.line} (zmax)`, extent, `at least ${least} m, to hold the source, the receiver and four cells`);
  const hasShear = dialect === "rams";
  const stability: Record<string, Check> = hasShear ? { irot: whole(0, 1), theta: nonNegative } : { ns: whole(0, 2), rs: nonNegative };
  const [referenceSpeed, terms, constraints, constraintRange] = read({ c0: speed, np: whole(1, MOST_TERMS), ...stability });
  const bathymetry = readTable(reader, ["rb", "zb"], nonNegative);
  const profiles = [readProfiles(reader, 0, hasShear)];
  while (!reader.isAtEnd) {
    const [next] = read({ rp: (field, value) => within(field, value, profiles[profiles.length - 1].range, Infinity, "m") });
    profiles.push(readProfiles(reader, next, hasShear));
  }
  return {
    dialect, title, frequency, sourceDepth, receiverDepth, range, rangeStep, rangeStride, extent, verticalStep, verticalStride,
    outputDepth, referenceSpeed, terms, constraints, constraintRange, bathymetry, profiles,
  };
}

/** Fortran's truncation, safe from round-off where the quotient is meant to be whole. */
export const truncate = (value: number): number => Math.floor(value + 1e-9);

/** Steps of dr, up to the first range at or past rmax. */
export const stepCount = ({ range, rangeStep }: RamDeck): number => Math.max(1, Math.ceil(range / rangeStep - 1e-9));

/** Which of a deck's two outputs is wanted: `tl.line`, at one depth, or `tl.grid`. */
export type RamOutput = "line" | "grid";

/** The receivers of one of a deck's outputs. */
export function receiversOf(deck: RamDeck, output: RamOutput): { ranges: EvenAxis; depths: EvenAxis | number[] } {
  const axis = (name: string, unit: number, stride: number, count: number, shift: number): EvenAxis => {
    if (count < stride) refuse(name, stride, `at most ${count}, or tl.grid is empty`);
    const at = (index: number): number => Number((index * unit).toPrecision(15));
    return { from: at(stride - shift), to: at(count - (count % stride) - shift), step: at(stride) };
  };
  const ranges = axis("ndr", deck.rangeStep, output === "line" ? 1 : deck.rangeStride, stepCount(deck), 0);
  if (output === "line") return { ranges, depths: [deck.receiverDepth] };
  const nodes = truncate(Math.min(deck.outputDepth, deck.extent) / deck.verticalStep - 0.5);
  return { ranges, depths: axis("ndz", deck.verticalStep, deck.verticalStride, nodes, 1) };
}
