import { DEGREE } from "../core/axis.js";
import { choices, describe } from "../core/checks.js";
import { InputError } from "../core/errors.js";

export type Dimension = "distance" | "speed" | "temperature" | "pressure" | "density" | "direction";

/** The spellings of a unit, and the factor and offset that turn it into SI, or into degrees clockwise from north. */
type Unit = readonly [spellings: string, factor: number, offset?: number];

const UNITS: Readonly<Record<Dimension, readonly Unit[]>> = {
  distance: [["m,meters", 1], ["km,kilometers", 1000]],
  speed: [["m/s,mps,mpers,m per s,meters per second", 1], ["km/s,kmps,kmpers,km per s,kilometers per second", 1000]],
  temperature: [
    ["k,degk,deg k,degrees k,kelvin", 1],
    ["c,degc,deg c,degrees c,celsius,centigrade", 1, 273.15],
    ["f,degf,deg f,degrees f,fahrenheit", 5 / 9, (459.67 * 5) / 9],
  ],
  pressure: [["pa,pascal,pascals", 1], ["mbar,millibar,millibars,hpa,hectopascal,hectopascals", 100], ["atm,atmospheres", 101325]],
  density: [["kg/m3,kgpm3,kilograms per cubic meter", 1], ["g/cm3,gpcm3,grams per cubic centimeter", 1000]],
  direction: [
    ["azimuth,deg cw from n,degrees clockwise from north,deg,degrees", 1],
    ["deg ccw from e,degrees counterclockwise from east", -1, 90],
    ["rad,radians", 1 / DEGREE],
  ],
};

/** Returns the conversion from a unit, in any of ncpaprop's spellings and any letter case. */
export function conversionFrom(field: string, unit: string, dimension: Dimension): (value: number) => number {
  const name = unit.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/[°^]/g, "").trim();
  const found = UNITS[dimension].find(([spellings]) => spellings.split(",").includes(name));
  if (!found) throw new InputError(field, `the unit ${describe(unit)}`, `a unit of ${dimension}: ${choices(name, UNITS[dimension].flatMap(([spellings]) => spellings.split(",")))}`);
  const [, factor, offset = 0] = found;
  return (value) => value * factor + offset;
}
