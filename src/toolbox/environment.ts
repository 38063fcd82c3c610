import { locate } from "../core/axis.js";
import { positive, refuse } from "../core/checks.js";
import { type Complex, complex, divide, multiply, ONE, sqrt } from "../core/complex.js";
import { InputError, type Warning } from "../core/errors.js";
import { type Column, DECIBELS_PER_LOSS_TANGENT, DECIBELS_PER_NEPER, type Environment, type Layer, type Material, type Profile } from "../core/medium.js";
import { constant, munk, withKnots } from "../profiles/basic.js";
import { decibelsPerWavelength } from "../profiles/loss.js";
import { francoisGarrison, thorp } from "../profiles/seawater.js";
import { interpolate } from "../profiles/table.js";
import type { ToolboxDeck, ToolboxMedium } from "./deck.js";
import { spline } from "./spline.js";

/** The loss that a deck adds everywhere, dB/m. */
function volumeLossAt({ volumeLoss: law }: ToolboxDeck, frequency: number, depth: number): number {
  if (law === undefined) return 0;
  if (law === "thorp") return thorp().decibelsPerMetre(frequency, depth);
  if ("pH" in law) return francoisGarrison({ temperature: law.temperature, salinity: law.salinity, pH: law.pH }).decibelsPerMetre(frequency, law.depth);
  const fish = law.filter(({ from, to }) => depth >= from && depth <= to);
  return fish.reduce((sum, { resonance, quality, loss }) => sum + loss / ((1 - (resonance / frequency) ** 2) ** 2 + 1 / quality ** 2), 0) / 1000;
}

/** The Toolbox's complex speed c(1 − iη), in this library's sign convention, where the wavenumber is ω over it. */
function complexSpeed(deck: ToolboxDeck, { powerLaw }: ToolboxMedium, frequency: number, depth: number, speed: number, loss: number): Complex {
  const { lossUnit } = deck;
  const tangentOf = (decibelsPerMetre: number): number => (decibelsPerMetre * speed) / (DECIBELS_PER_NEPER * 2 * Math.PI * frequency);
  let tangent: number;
  if (lossUnit === "quality") tangent = loss > 0 ? 1 / (2 * loss) : 0;
  else if (lossUnit === "loss-tangent") tangent = loss;
  else if (lossUnit === "power-law") {
    const { exponent = 1, corner = Infinity } = powerLaw ?? {};
    tangent = tangentOf(loss * (frequency / deck.frequency) * (Math.min(frequency, corner) / deck.frequency) ** (exponent - 1));
  } else tangent = decibelsPerWavelength(loss, lossUnit, frequency, speed) / DECIBELS_PER_LOSS_TANGENT;
  return complex(speed, -speed * (tangent + tangentOf(volumeLossAt(deck, frequency, depth))));
}

/** The speed and the loss (dB per wavelength) that give k = (ω/c)(1 + iηa) the value of ω over a complex speed. */
function speedAndLoss(z: readonly number[], speeds: readonly Complex[], interpolation: ToolboxDeck["interpolation"]): [Profile, Profile] {
  const speedOf = ({ re, im }: Complex): number => (re > 0 ? re + (im * im) / re : 0);
  const lossOf = ({ re, im }: Complex): number => (re > 0 ? Math.max(0, (-DECIBELS_PER_LOSS_TANGENT * im) / re) : 0);
  if (speeds.every(({ re, im }) => re === speeds[0].re && im === speeds[0].im)) return [constant(speedOf(speeds[0])), constant(lossOf(speeds[0]))];
  const isSquared = interpolation === "n2-linear" && speeds.every(({ re }) => re > 0);
  const values = isSquared ? speeds.map((each) => divide(ONE, multiply(each, each))) : speeds;
  const [re, im] = (["re", "im"] as const).map((key) => through(z, values.map((each) => each[key]), interpolation));
  const at = (depth: number): Complex => (isSquared ? divide(ONE, sqrt(complex(re(depth), im(depth)))) : complex(re(depth), im(depth)));
  return [withKnots((depth) => speedOf(at(depth)), z), speeds.every((each) => each.im === 0) ? constant(0) : withKnots((depth) => lossOf(at(depth)), z)];
}

function through(z: readonly number[], values: readonly number[], interpolation: ToolboxDeck["interpolation"]): Profile {
  if (values.every((each) => each === values[0])) return constant(values[0]);
  return interpolation === "spline" ? withKnots(spline(z, values), z) : interpolate(z, values, interpolation === "monotone-cubic" ? interpolation : "linear");
}

function materialOf(deck: ToolboxDeck, medium: ToolboxMedium, frequency: number, origin: number): Material {
  const { points } = medium;
  if (deck.interpolation === "munk" && points.length > 1) return { soundSpeed: munk(), density: constant(1000), attenuation: constant(0) };
  const z = points.map(({ depth }) => depth - origin);
  // Fish live in the layers, not in the half-spaces.
  const wave = (speed: "soundSpeed" | "shearSpeed", loss: "attenuation" | "shearAttenuation"): [Profile, Profile] =>
    speedAndLoss(z, points.map((each) => complexSpeed(deck, medium, frequency, points.length > 1 ? each.depth : Infinity, each[speed], each[loss])), deck.interpolation);
  const [soundSpeed, attenuation] = wave("soundSpeed", "attenuation");
  const fluid = { soundSpeed, attenuation, density: through(z, points.map(({ density }) => density), deck.interpolation) };
  if (points.every(({ shearSpeed }) => shearSpeed === 0)) return fluid;
  const [shearSpeed, shearAttenuation] = wave("shearSpeed", "shearAttenuation");
  return { ...fluid, shearSpeed, shearAttenuation };
}

/** The depth (m) of a deck's top, from which this library measures. */
export const originOf = (deck: ToolboxDeck): number => deck.media[0].points[0].depth;

function columnOf(deck: ToolboxDeck, frequency: number): Column {
  const { top, media, bottom } = deck;
  const origin = originOf(deck);
  const layerOf = (medium: ToolboxMedium, from: number, to: number): Layer => ({ from, to, material: materialOf(deck, medium, frequency, origin) });
  const layers = media.map((medium) => layerOf(medium, medium.points[0].depth - origin, medium.points[medium.points.length - 1].depth - origin));
  if (typeof bottom !== "string") layers.push(layerOf(bottom, layers[layers.length - 1].to, Infinity));
  if (typeof top !== "string") layers.unshift(layerOf(top, 0, 0));
  return { angularFrequency: 2 * Math.PI * frequency, layers, near: typeof top === "string" ? top : "open", far: typeof bottom === "string" ? bottom : "open" };
}

function warningsOf(decks: readonly ToolboxDeck[]): Warning[] {
  const warnings: Warning[] = [];
  if (decks.some(({ media }) => media.some(({ points }) => points[0].shearSpeed === 0 && points.some(({ density }) => density !== points[0].density)))) {
    warnings.push({ code: "density-gradient", message: "The density changes within a fluid medium. It is taken as written, whereas KRAKEN holds its value at the top." });
  }
  if (decks[0].hasBathymetry) warnings.push({ code: "bathymetry-ignored", message: "The deck names a .bty file for BELLHOP. It is ignored, as KRAKEN ignores it." });
  if (originOf(decks[0]) !== 0) warnings.push({ code: "shifted-origin", message: `Depths count from the top of the first medium, which the deck puts at ${originOf(decks[0])} m.` });
  if (decks.length > 1) warnings.push({ code: "stepped-profiles", message: "Each of the deck's profiles holds out to halfway to its neighbours." });
  return warnings;
}

/**
 * The medium of a deck, with the Toolbox's definition of loss converted exactly. Several decks need the rising range (m) of each.
 *
 * @example
 * ```ts
 * const deck = readEnv(await readFile("pekeris.env"));
 * normalModes(toolboxEnvironment(deck), { frequency: deck.frequency, phaseSpeeds: deck.phaseSpeeds });
 * ```
 */
export function toolboxEnvironment(given: ToolboxDeck | readonly ToolboxDeck[], ranges: readonly number[] = [0]): Environment<"depth"> {
  const decks = [given].flat();
  for (const deck of decks) if (!Array.isArray(deck?.media) || deck.media.length === 0) refuse("deck", deck, "the result of readEnv()");
  if (!Array.isArray(ranges)) refuse("ranges", ranges, "a list of ranges");
  if (ranges.length !== decks.length || ranges.some((range, i) => !(range > (ranges[i - 1] ?? -1)))) {
    throw new InputError("ranges", `${ranges.length} for ${decks.length} profiles`, "one for each, rising from 0");
  }
  const changes = ranges.slice(1).map((range, i) => (range + ranges[i]) / 2);
  return {
    vertical: "depth",
    waveguide({ frequency }) {
      const columns = decks.map((deck) => columnOf(deck, positive("frequency", frequency, "Hz")));
      return { column: (range) => columns[locate(changes, range) + 1], stations: () => changes, warnings: () => warningsOf(decks) };
    },
  };
}
