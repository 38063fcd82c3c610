import type { Rows } from "../profiles/table.js";
import { SEA_LEVEL_PRESSURE } from "./absorption.js";

/** The radius of the Earth in the standard, m. */
const RADIUS = 6356766;
/** g₀M₀/R*, K/m. */
const HYDROSTATIC = 0.034163195;
const [SPACING, TOP] = [250, 150e3];

/** Temperature (K) at an altitude (m). Up to 86 km it is linear in geopotential height between the layers' bases. */
function temperatureAt(altitude: number): number {
  const km = altitude / 1000;
  if (km > 120) return 1000 - 640 * Math.exp((-0.01875 * (km - 120) * (RADIUS + 120e3)) / (RADIUS + altitude));
  if (km > 110) return 240 + 12 * (km - 110);
  if (km > 91) return 263.1905 - 76.3232 * Math.sqrt(1 - ((km - 91) / 19.9429) ** 2);
  const geopotential = (km * RADIUS) / (RADIUS + altitude);
  const layers = [[0, 11, -6.5], [20, 32, 1], [32, 47, 2.8], [51, 71, -2.8], [71, 84.891, -2]];
  return layers.reduce((sum, [base, top, lapse]) => sum + lapse * Math.max(0, Math.min(top, geopotential) - base), 288.15);
}

/**
 * The U.S. Standard Atmosphere of 1976 up to 150 km, as rows of [altitude in m, value] to spread into `atmosphere()`.
 * Above 86 km the pressure keeps the molar mass of the air below, where the standard lets it fall.
 */
export function standardAtmosphere(): Readonly<Record<"temperature" | "pressure", Rows>> {
  const [temperature, pressure]: number[][][] = [[], []];
  for (let altitude = 0, level = SEA_LEVEL_PRESSURE; altitude <= TOP; altitude += SPACING) {
    temperature.push([altitude, temperatureAt(altitude)]);
    pressure.push([altitude, level]);
    const middle = altitude + SPACING / 2;
    level *= Math.exp((-HYDROSTATIC * SPACING * (RADIUS / (RADIUS + middle)) ** 2) / temperatureAt(middle));
  }
  return { temperature, pressure };
}
