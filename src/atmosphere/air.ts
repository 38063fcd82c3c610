// From the properties that a caller gives to all that sound needs, by the gas law.
import { evenlySpaced } from "../core/axis.js";
import { finite, nonNegative, oneOf, refuse, within } from "../core/checks.js";
import { DECIBELS_PER_NEPER, type Profile } from "../core/medium.js";
import { constant } from "../profiles/basic.js";
import { mergeKnots, rememberLast } from "../profiles/blend.js";
import { type Attenuation, fixed, type Place, type Property, type Quantity, readAttenuation, readProperty } from "../profiles/quantity.js";
import { type Check, interpolate } from "../profiles/table.js";
import { GAS_CONSTANT, HEAT_RATIO, iso9613, SEA_LEVEL_PRESSURE, sutherlandBassLaw } from "./absorption.js";

/** The still air. Tables are rows of [height in m, value], and hold their end values. Give a temperature, a sound speed, or both pressure and density. */
export interface AirOptions {
  /** Temperature, K. */
  readonly temperature?: Property;
  /** Pressure, Pa. Its logarithm is interpolated. With no density either, it is 101325 at every height. */
  readonly pressure?: Property;
  /** Density, kg/m³. Its logarithm is interpolated. */
  readonly density?: Property;
  /** Sound speed, m/s; by default √(1.4P/ρ), or √(1.4·287·T). */
  readonly soundSpeed?: Property;
  /** Relative humidity for ISO 9613-1, %; by default 70. */
  readonly humidity?: Property;
  /** A law, or a loss of your own. By default Sutherland–Bass where the pressure or density is a profile and no humidity is given, and otherwise ISO 9613-1. */
  readonly absorption?: "sutherland-bass" | "iso-9613" | "none" | Attenuation;
}

export const AIR_KEYS = ["temperature", "pressure", "density", "soundSpeed", "humidity", "absorption"] as const;

/** Profiles at one range, by the height that the tables use. */
type State = Readonly<Record<"temperature" | "pressure" | "density" | "soundSpeed", Profile>>;

/** Checked air. */
export interface Air {
  /** Whether the density was left to be the same at every height. */
  readonly isDensityAssumed: boolean;
  state(place: Place): State;
  /** Absorption in dB/m, up to `place.to`, in air whose height 0 lies at an altitude (m). */
  absorption(place: Place, datum: number): Profile;
  stations(range: number): number[];
}

/** A profile that is a function of others. */
export function derived(value: (z: number) => number, ...from: readonly Profile[]): Profile {
  if (from.every(({ uniform }) => uniform)) return constant(value(0));
  const lists = new Set(from.filter(({ uniform }) => !uniform).map(({ knots = [] }) => knots));
  return Object.assign(value, { knots: [...lists].reduce((a, b) => mergeKnots(a, b)) });
}

export const readByHeight = (name: string, given: unknown, check: Check): Quantity =>
  readProperty(`atmosphere.${name}`, given, { position: { name: "height", check: finite }, value: { name, check }, follows: false });

function complete(temperature?: Profile, logPressure?: Profile, logDensity?: Profile, soundSpeed?: Profile): State {
  const exponential = (logarithm: Profile): Profile => derived((z) => Math.exp(logarithm(z)), logarithm);
  const gas = logPressure && logDensity && derived((z) => Math.sqrt(HEAT_RATIO * Math.exp(logPressure(z) - logDensity(z))), logPressure, logDensity);
  const c = soundSpeed ?? gas ?? derived((z) => Math.sqrt(HEAT_RATIO * GAS_CONSTANT * temperature!(z)), temperature!);
  const kelvin = temperature ?? derived((z) => c(z) ** 2 / (HEAT_RATIO * GAS_CONSTANT), c);
  const pressure = logPressure ? exponential(logPressure)
    : logDensity ? derived((z) => Math.exp(logDensity(z)) * GAS_CONSTANT * kelvin(z), logDensity, kelvin)
    : constant(SEA_LEVEL_PRESSURE);
  const density = logDensity ? exponential(logDensity)
    : logPressure ? derived((z) => pressure(z) / (GAS_CONSTANT * kelvin(z)), pressure, kelvin)
    : constant(SEA_LEVEL_PRESSURE / (GAS_CONSTANT * kelvin(0)));
  return { temperature: kelvin, pressure, density, soundSpeed: c };
}

/** Where a law of absorption is evaluated: at the rows of the tables, and at most 500 m apart. */
function nodesOf(profiles: readonly Profile[], from: number, to: number): number[] {
  const rows = [from, ...(derived(() => 0, ...profiles).knots ?? []).filter((z) => z > from && z < to), to];
  const widest = Math.min(500, (to - from) / 16);
  return [from, ...rows.slice(1).flatMap((z, i) => (z - rows[i] <= widest ? z : evenlySpaced(rows[i], z, 1 + Math.ceil((z - rows[i]) / widest)).slice(1)))];
}

export function readAir(options: AirOptions): Air {
  const read = (name: (typeof AIR_KEYS)[number], check: Check): Quantity | undefined => (options[name] === undefined ? undefined : readByHeight(name, options[name], check));
  const quantities = [
    read("temperature", (field, value) => within(field, value, 80, 5000, "K")),
    read("pressure", (field, value) => Math.log(within(field, value, 1e-12, 1e7, "Pa"))),
    read("density", (field, value) => Math.log(within(field, value, 1e-18, 100, "kg/m³"))),
    read("soundSpeed", (field, value) => within(field, value, 100, 3000, "m/s")),
  ];
  const [temperature, pressure, density, soundSpeed] = quantities;
  if (!temperature && !soundSpeed && !(pressure && density)) refuse("atmosphere", options, "a temperature, a soundSpeed, or both pressure and density");
  const humidity = read("humidity", (field, value) => within(field, value, 0, 100, "%")) ?? fixed(constant(70));
  const completed = rememberLast(complete);
  const state = (place: Place): State => completed(...quantities.map((each) => each?.at(place)));

  const isStratified = [options.pressure, options.density].some((each) => each !== undefined && typeof each !== "number");
  const { absorption = isStratified && options.humidity === undefined ? "sutherland-bass" : "iso-9613" } = options;
  const law = typeof absorption === "string" ? oneOf("atmosphere.absorption", absorption, ["sutherland-bass", "iso-9613", "none"] as const) : undefined;
  const speed: Quantity = { at: (place) => state(place).soundSpeed, stations: () => [] };
  const own = readAttenuation("atmosphere.absorption", law ? undefined : absorption, { position: { name: "height", check: nonNegative }, follows: false }, speed);
  const perMetre = rememberLast((loss: Profile, c: Profile, frequency: number) =>
    (loss.uniform && loss(0) === 0 ? loss : derived((z) => (loss(z) * frequency) / c(z), loss, c)));

  const upperLaws = rememberLast((air: State, from: number, to: number, datum: number) => {
    const nodes = nodesOf([air.temperature, air.pressure], from, to);
    return { nodes, laws: nodes.map((z) => sutherlandBassLaw(datum + z, air.temperature(z), air.pressure(z), air.soundSpeed(z))) };
  });
  const upper = rememberLast(({ nodes, laws }: ReturnType<typeof upperLaws>, frequency: number) =>
    interpolate(nodes, laws.map((each) => DECIBELS_PER_NEPER * each(frequency)), "monotone-cubic"));
  const humid = rememberLast((air: State, water: Profile, from: number, to: number, frequency: number) => {
    const at = (z: number): number => iso9613(frequency, { temperature: air.temperature(z), pressure: air.pressure(z), humidity: water(z) });
    const profiles = [air.temperature, air.pressure, water];
    if (profiles.every(({ uniform }) => uniform)) return constant(at(0));
    const nodes = nodesOf(profiles, from, to);
    return interpolate(nodes, nodes.map(at), "monotone-cubic");
  });

  return {
    isDensityAssumed: !pressure && !density,
    state,
    absorption(place, datum) {
      const { from, to, frequency } = place;
      if (law === "sutherland-bass") return upper(upperLaws(state(place), from, to, datum), frequency);
      return law === "iso-9613" ? humid(state(place), humidity.at(place), from, to, frequency) : perMetre(own.at(place), speed.at(place), frequency);
    },
    stations: (range) => [...quantities, humidity, own].flatMap((each) => each?.stations(range) ?? []),
  };
}
