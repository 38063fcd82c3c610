import { integer, nonNegative, positive, refuse, within } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { type Item, ListReader, realOf } from "../formats/fortran.js";
import type { TextInput } from "../formats/text.js";
import {
  END_LETTERS, INTERPOLATION_LETTERS, type ToolboxDeck, type ToolboxMedium, type ToolboxPoint, type ToolboxPowerLaw, type ToolboxVolumeLoss, UNIT_LETTERS,
} from "./deck.js";
import { letterOf, readCount, readVector } from "./reading.js";

const TABLES = { F: "a table of reflection coefficients", P: "a table of internal reflection coefficients", W: "writing a table of reflection coefficients" };
/** A medium ends at the first point that is this near its bottom, m. */
const SAME_DEPTH = 1.2e-5;

/** Reads points, each of which takes what it leaves out from the one before. */
function pointReader(reader: ListReader): () => ToolboxPoint {
  let previous = [NaN, 1500, 0, 1, 0, 0];
  return () => {
    const items = reader.items(["depth", "sound speed", "shear speed", "density", "loss", "shear loss"]);
    previous = items.map((item, i) => realOf(item, i === 0 ? undefined : previous[i]));
    const checked = (i: number, check: typeof positive, unit = ""): number => check(items[i].field, previous[i], unit);
    if (previous[3] > 100 && previous[3] < 2e4) refuse(items[3].field, previous[3], "a density in g/cm³. This looks like kg/m³: divide it by 1000");
    if (previous[2] >= previous[1] * Math.sqrt(0.75) && previous[2] > 0) refuse(items[2].field, previous[2], "less than 0.866 of the sound speed, as in any solid");
    return {
      depth: previous[0],
      soundSpeed: checked(1, positive, "m/s"),
      shearSpeed: checked(2, nonNegative, "m/s"),
      density: 1000 * checked(3, positive, "g/cm³"),
      attenuation: checked(4, nonNegative),
      shearAttenuation: checked(5, nonNegative),
    };
  };
}

function readVolumeLoss(reader: ListReader, options: Item): ToolboxVolumeLoss | undefined {
  const kind = letterOf(options, 3, "volume loss", { " ": "none", T: "thorp", F: "francois-garrison", B: "fish" } as const);
  if (kind === "francois-garrison") {
    const [temperature, salinity, pH, depth] = reader.numbers(["temperature", "salinity", "pH", "depth"]);
    return { temperature, salinity, pH, depth };
  }
  if (kind !== "fish") return kind === "thorp" ? kind : undefined;
  return Array.from({ length: readCount(reader, "number of fish layers", 0) }, () => {
    const [from, to, resonance, quality, loss] = reader.numbers(["top of the fish", "bottom of the fish", "resonance", "quality", "loss"]);
    return { from, to, resonance, quality: positive(`line ${reader.line} (quality)`, quality), loss: nonNegative(`line ${reader.line} (loss)`, loss) };
  });
}

function readDeck(reader: ListReader): ToolboxDeck {
  const title = reader.items(["title"])[0].text ?? "";
  const [given] = reader.items(["frequency"]);
  const frequency = positive(given.field, realOf(given), "Hz");
  const count = readCount(reader, "number of media");
  const [options] = reader.items(["options"]);
  const interpolation = letterOf(options, 0, "interpolation", INTERPOLATION_LETTERS, { Q: "BELLHOP's .ssp file", H: "BELLHOP3D's .ssp file" });
  const topKind = letterOf(options, 1, "top", END_LETTERS, TABLES);
  const lossUnit = letterOf(options, 2, "unit of loss", UNIT_LETTERS);
  const volumeLoss = readVolumeLoss(reader, options);
  const readPoint = pointReader(reader);

  /** A line that holds a roughness, and ends in a power law if the unit calls for one. */
  const readHeading = (names: string[]): [Item[], ToolboxPowerLaw | undefined] => {
    const items = reader.items(lossUnit === "power-law" ? [...names, "exponent", "corner frequency"] : names);
    if (realOf(items[1], 0) !== 0) throw new InputError(items[1].field, `${items[1].text} m of interface roughness, which is not supported`, "0");
    return [items, lossUnit === "power-law" ? { exponent: realOf(items[names.length]), corner: realOf(items[names.length + 1]) } : undefined];
  };
  const top = topKind === "half-space" ? { points: [readPoint()] } : topKind;
  const media: ToolboxMedium[] = [];
  for (let above: number | undefined; media.length < count; ) {
    const [[mesh, , floor], powerLaw] = readHeading(["mesh points", "roughness", "depth of the medium's bottom"]);
    integer(mesh.field, realOf(mesh, 0), 0);
    const bottom = realOf(floor);
    if (interpolation === "munk") {
      if (count > 1 || bottom !== 5000) throw new InputError(floor.field, `the built-in profile with ${count} media down to ${bottom} m`, "one medium of 5000 m");
      media.push({ points: [0, bottom].map((depth) => ({ depth, soundSpeed: 1500, shearSpeed: 0, density: 1000, attenuation: 0, shearAttenuation: 0 })) });
      continue;
    }
    const points: ToolboxPoint[] = [];
    for (let isLast = false; !isLast; ) {
      const point = readPoint();
      const [field, before] = [`line ${reader.line} (depth)`, points.at(-1)];
      isLast = Math.abs(point.depth - bottom) < SAME_DEPTH;
      if (!before && above !== undefined && Math.abs(point.depth - above) > 1e-3) refuse(field, point.depth, `${above} m, where the medium above ends`);
      if (before ? point.depth <= before.depth : isLast) refuse(field, point.depth, before ? `more than ${before.depth} m, the depth before` : "the top of the medium");
      if (!isLast && point.depth > bottom) refuse(field, point.depth, `at most ${bottom} m, the bottom of the medium`);
      points.push({ ...point, depth: isLast ? bottom : before ? point.depth : (above ?? point.depth) });
    }
    media.push({ points, ...(powerLaw && { powerLaw }) });
    above = bottom;
  }
  const [[bottomOptions], powerLaw] = readHeading(["bottom option", "roughness"]);
  const bottomKind = letterOf(bottomOptions, 0, "bottom", END_LETTERS, { ...TABLES, G: "a grain size" });
  const hasBathymetry = letterOf(bottomOptions, 1, "bathymetry", { " ": false, _: false, "-": false, "~": true, "*": true });
  const bottom = bottomKind === "half-space" ? { points: [readPoint()], ...(powerLaw && { powerLaw }) } : bottomKind;
  const [from, to] = reader.numbers(["least phase speed", "greatest phase speed"]);
  within(`line ${reader.line} (least phase speed)`, from, 0, to * (1 - 1e-15), "m/s");
  const range = 1000 * nonNegative(`line ${reader.line + 1} (range)`, reader.numbers(["range"])[0], "km");
  const [sourceDepths, receiverDepths] = [readVector(reader, "source depths"), readVector(reader, "receiver depths")];
  const frequencies = options.text?.[5]?.toUpperCase() === "B" ? readVector(reader, "frequencies") : undefined;
  const deck = { title, frequency, interpolation, lossUnit, top, media, bottom, phaseSpeeds: { from, to }, range, sourceDepths, receiverDepths };
  return { ...deck, ...(volumeLoss && { volumeLoss }), ...(frequencies && { frequencies }), ...(hasBathymetry && { hasBathymetry }) };
}

/** Reads the first `count` environments of a `.env` file. A file holds several when the sea changes with range. */
export function readEnvProfiles(input: TextInput, count: number): ToolboxDeck[] {
  const reader = new ListReader(input);
  return Array.from({ length: integer("count", count, 1, 1e6) }, () => readDeck(reader));
}

/** Reads a `.env` file of KRAKEN, KRAKENC or SCOOTER: its first environment, if it has several. */
export const readEnv = (input: TextInput): ToolboxDeck => readEnvProfiles(input, 1)[0];
