import { nonNegative, part, positive, record } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { DECIBELS_PER_LOSS_TANGENT, type End, type Environment, type Layer, type Material } from "../core/medium.js";
import { cutOffSquare } from "../modes/spectrum.js";
import { END_LETTERS, INTERPOLATION_LETTERS, type ToolboxDeck, type ToolboxMedium, type ToolboxPoint, UNIT_LETTERS } from "./deck.js";

const letterFor = (letters: Readonly<Record<string, string>>, meaning: string): string => Object.keys(letters).find((key) => letters[key] === meaning)!;

/** The text of a `.env` file, on the Toolbox's automatic mesh. */
export function writeEnv(deck: ToolboxDeck): string {
  const { top, media, bottom, volumeLoss: loss, frequencies } = deck;
  const endLetter = (end: ToolboxDeck["top"]): string => letterFor(END_LETTERS, typeof end === "string" ? end : "half-space");
  const pointLines = (end: ToolboxDeck["top"]): string[] => (typeof end === "string" ? [] : end.points).map((each) =>
    `${[each.depth, each.soundSpeed, each.shearSpeed, each.density / 1000, each.attenuation, each.shearAttenuation].join(" ")} /`);
  const lawOf = (medium: ToolboxDeck["top"]): string => {
    const { exponent = 1, corner = 1e20 } = (typeof medium === "string" ? undefined : medium.powerLaw) ?? {};
    return deck.lossUnit === "power-law" ? ` ${exponent} ${corner}` : "";
  };
  const vector = (values: readonly number[]): string[] => [`${values.length}`, `${values.join(" ")} /`];
  const lossLetter = loss === undefined ? " " : loss === "thorp" ? "T" : "pH" in loss ? "F" : "B";
  const lossLines = loss === undefined || loss === "thorp" ? [] : "pH" in loss
    ? [`${loss.temperature} ${loss.salinity} ${loss.pH} ${loss.depth}`]
    : [`${loss.length}`, ...loss.map((fish) => `${fish.from} ${fish.to} ${fish.resonance} ${fish.quality} ${fish.loss}`)];
  // The full stop has KRAKENC restart its search, without which it misses modes.
  const options = `${letterFor(INTERPOLATION_LETTERS, deck.interpolation)}${endLetter(top)}${letterFor(UNIT_LETTERS, deck.lossUnit)}${lossLetter}.${frequencies ? "B" : ""}`;
  return [
    `'${deck.title.replace(/\s+/g, " ").replaceAll("'", "''")}'`, deck.frequency, media.length, `'${options}'`, ...lossLines, ...pointLines(top),
    ...media.flatMap((medium) => [`0 0 ${medium.points[medium.points.length - 1].depth}${lawOf(medium)}`, ...(deck.interpolation === "munk" ? [] : pointLines(medium))]),
    `'${endLetter(bottom)}${deck.hasBathymetry ? "~" : ""}' 0${lawOf(bottom)}`, ...pointLines(bottom),
    `${deck.phaseSpeeds.from} ${deck.phaseSpeeds.to}`, deck.range / 1000,
    ...vector(deck.sourceDepths), ...vector(deck.receiverDepths), ...(frequencies ? vector(frequencies) : []), "",
  ].join("\n");
}

/** The point at which the Toolbox's (ω/c)/(1 − iηa) equals this library's (ω/c)(1 + iηa). */
export function pointOf(material: Material, depth: number, at = depth): ToolboxPoint {
  const [attenuation, shearAttenuation] = [material.attenuation(at), material.shearAttenuation?.(at) ?? 0];
  const converted = (speed: number, loss: number): number => speed / (1 + (loss / DECIBELS_PER_LOSS_TANGENT) ** 2);
  const [soundSpeed, shearSpeed] = [converted(material.soundSpeed(at), attenuation), converted(material.shearSpeed?.(at) ?? 0, shearAttenuation)];
  return { depth, soundSpeed, shearSpeed, density: material.density(at), attenuation, shearAttenuation };
}

/** Points between which straight lines follow a layer's speeds and density to a part in a million. */
function mediumOf({ from, to, material }: Layer): ToolboxMedium {
  const profiles = [material.soundSpeed, material.density, material.shearSpeed ?? material.density];
  const knots = Object.values(material).flatMap((profile) => Array.from<number>(profile?.knots ?? []));
  const faces = [from, ...new Set(knots.filter((z) => z > from && z < to).sort((a, b) => a - b)), to];
  const fill = (a: number, b: number): number[] => {
    const isStraight = profiles.every((f) => [0.25, 0.5, 0.75].every((t) => Math.abs(f(a + t * (b - a)) - (1 - t) * f(a) - t * f(b)) <= 1e-6 * f(a)));
    return isStraight || b - a < 1e-3 ? [b] : [...fill(a, (a + b) / 2), ...fill((a + b) / 2, b)];
  };
  return { points: [from, ...faces.slice(1).flatMap((z, i) => fill(faces[i], z))].map((z) => pointOf(material, z)) };
}

/** The settings of {@link toolboxDeck}. By default the window holds the trapped modes, and the mesh is refined for 1000 km. */
export interface ToolboxDeckOptions extends Pick<ToolboxDeck, "frequency" | "sourceDepths" | "receiverDepths">, Partial<Pick<ToolboxDeck, "title" | "phaseSpeeds">> {
  /** The range (m) whose medium is meant; by default 0. */
  readonly range?: number;
}

/** The deck for a medium at one range, to be written by {@link writeEnv}. */
export function toolboxDeck(environment: Environment, options: ToolboxDeckOptions): ToolboxDeck {
  const { frequency, sourceDepths, receiverDepths, title = "wavemarch", range = 0 } = record("options", options, ["frequency", "sourceDepths", "receiverDepths", "title", "phaseSpeeds", "range"]);
  const guide = part("environment", environment, "waveguide", "the result of ocean()").waveguide({ frequency: positive("frequency", frequency, "Hz") });
  const column = guide.column(nonNegative("range", range, "m"));
  const media = column.layers.filter(({ from, to }) => to > from && to < Infinity).map(mediumOf);
  if (media.length === 0) throw new InputError("environment", "no layer of finite thickness", "at least one");
  const endOf = (end: End, { material }: Layer, depth: number): ToolboxDeck["top"] => {
    if (typeof end !== "string") throw new InputError("environment", "an impedance, which a deck cannot hold", "another kind of end");
    return end === "open" ? { points: [pointOf(material, depth)] } : end;
  };
  const [top, bottom] = [endOf(column.near, column.layers[0], 0), endOf(column.far, column.layers.at(-1)!, media.at(-1)!.points.at(-1)!.depth)];
  const phaseSpeeds = options.phaseSpeeds ?? { from: 0, to: Math.min(1e9, column.angularFrequency / Math.sqrt(cutOffSquare(column))) };
  return { title, frequency, interpolation: "linear", lossUnit: "dB/λ", top, media, bottom, phaseSpeeds, range: 1e6, sourceDepths, receiverDepths };
}
