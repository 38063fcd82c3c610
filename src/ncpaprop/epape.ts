import type { Atmosphere, AtmosphereOptions } from "../atmosphere/atmosphere.js";
import { abs, type Complex, complex, multiply, polar, scale } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import type { Starter } from "../core/parts.js";
import { pressureField } from "../field/pressure-field.js";
import type { Field } from "../field/result.js";
import { interpolate } from "../profiles/table.js";
import { gaussianStarter, userStarter } from "../starters/analytic.js";
import { ncpaAtmosphere, type PlacedProfile, readNcpaStarter, readNcpaTopography } from "./medium.js";
import type { Parameters } from "./parameters.js";
import { AIR_OPTIONS, airOf, azimuthsOf, gridWarnings, joined, KILOMETRE, kilometres, profileFile, profilesOf, type Program, rowsOf, tagged, toleranceOf, TONE_OPTIONS } from "./program.js";

function airFor(given: Parameters, profiles: readonly PlacedProfile[]): Atmosphere {
  const names = { ground: "groundheight_km", loss: "attnfile" };
  if (given.has("topofile") && !given.has("topo")) throw new InputError("--topofile", "it without --topo", "both");
  const own: AtmosphereOptions = {
    ...(given.has("lossless") && { absorption: "none" }),
    ...(given.has("topo") && { terrain: given.has("topofile") ? given.file("topofile", readNcpaTopography) : ncpaAtmosphere(profiles).terrain }),
  };
  const air = airOf(given, profiles, names, own);
  // The program's impedance is in Pa·s/m, and zero stands for rigid ground.
  const impedance = complex(given.number("ground_impedence_real", 0, 1e30, 0), given.number("ground_impedence_imag", -1e30, 1e30, 0));
  const { density, soundSpeed } = air.at(0);
  return abs(impedance) === 0 ? air : airOf(given, profiles, names, { ...own, ground: { impedance: scale(impedance, 1 / (density * soundSpeed)) } });
}

/** The program's envelope times √(2/πk₀r)·exp(ik₀r − iπ/4) is its output. This is that envelope over ours, at the source's density. */
const envelopeScale = (k0: number): number => KILOMETRE * Math.sqrt((Math.PI * k0) / 2);

function starterOf(given: Parameters, air: Atmosphere, source: number, k0: number): Starter | undefined {
  const kind = given.choice("starter", ["self", "gaussian", "user"]);
  if (kind !== "user") return kind === "gaussian" ? gaussianStarter() : undefined;
  const rows = given.file("starterfile", readNcpaStarter);
  const heights = rows.map(([z]) => z);
  const [re, im] = [1, 2].map((part) => interpolate(heights, rows.map((row) => row[part]), "monotone-cubic"));
  const atSource = air.at(source).density;
  return userStarter((z) => (z < heights[0] || z > heights[heights.length - 1] ? 0 : scale(complex(re(z), im(z)), Math.sqrt(air.at(z).density / atSource) / envelopeScale(k0))));
}

/** The program's value at range i and height j: p·√(ρₛ/ρ), 1 at 1 km, and 45° behind. */
function scaled(air: Atmosphere, field: Field): (i: number, j: number) => Complex {
  const atSource = air.at(field.source).density;
  return (i, j) => multiply(field.get(i, j), polar(KILOMETRE * Math.sqrt(atSource / air.at(field.z[j], field.ranges[i]).density), -Math.PI / 4));
}

const row = (...values: number[]): string => `${values.map((value) => brief(value, 6)).join(" ")}\n`;

export const epape = (): Program => ({
  summary: "The split-step Padé parabolic equation, as ncpaprop's ePape",
  options: {
    ...AIR_OPTIONS, ...TONE_OPTIONS,
    atmosfile2d: ["FILE", "A summary of profiles along the path, in place of --atmosfile"],
    maxrange_km: ["KM", "The length of the path"],
    Nrng_steps: ["N", "Write the field at every 1/N of it [every 340/freq m]"],
    groundheight_km: ["KM", "Altitude of the ground [Z0]"],
    starter: ["NAME", "self, gaussian or user [self]"],
    starterfile: ["FILE", "The user's starter: rows of km, re and im"],
    ground_impedence_real: ["Z", "Pa·s/m [rigid]"],
    ground_impedence_imag: ["Z", "Its imaginary part"],
    attnfile: ["FILE", "Rows of km and Np/m, in place of Sutherland–Bass"],
    lossless: ["", "No absorption"],
    topo: ["", "Follow the terrain: that of --topofile, or the profiles' Z0"],
    topofile: ["FILE", "Rows of km and m"],
    dz_m: ["M", "The heights in the starter's file, and a tenth of those in the plane's"],
    npade: ["N", "Accepted, and not used"],
    top_layer_thickness_m: ["M", "Accepted, and not used"],
    write_starter: ["", "Write the field one step from the source"],
    write_topography: ["", "Write the terrain"],
  },
  run(given, { files, tally }, onProgress) {
    given.either("atmosfile", "atmosfile2d");
    const [frequency, azimuths, range] = [given.number("freq", 1e-5, 1e4), azimuthsOf(given), kilometres(given, "maxrange_km", undefined, 1e-6)];
    const [source, receiver] = [kilometres(given, "sourceheight_km", 0), kilometres(given, "receiverheight_km", 0)];
    const steps = given.count("Nrng_steps", 0, 0);
    const step = steps > 0 ? range / steps : 340 / frequency;
    const ranges = { from: step, to: step * Math.max(1, Math.ceil(range / step - 1e-9) - 1), step };
    const profiles = profilesOf(given);
    const air = airFor(given, profiles);
    const thickness = kilometres(given, "maxheight_km", 150) - air.terrain(0);
    // A twentieth of a wavelength, cut down to one digit.
    const twentieth = air.at(0).soundSpeed / (20 * frequency);
    const decade = 10 ** Math.floor(Math.log10(twentieth));
    const spacing = given.number("dz_m", 1e-4, 1e5, decade * Math.floor(twentieth / decade));
    const [lines, terrains]: Iterable<string>[][] = [[], []];
    for (const azimuth of azimuths) {
      const k0 = (2 * Math.PI * frequency) / air.effectiveSoundSpeed(0, azimuth);
      const call = { frequency, azimuth, source: { height: source }, starter: starterOf(given, air, source, k0), tolerance: toleranceOf(given), onProgress };
      const line = pressureField(air, { ...call, receivers: { ranges, heights: receiver } });
      const [count, valueAt] = [line.ranges.length, scaled(air, line)];
      tally.add({ ...line.report, warnings: [...gridWarnings(given, ["npade", "dz_m", "Nz_grid", "top_layer_thickness_m"]), ...line.report.warnings] }, `azimuth ${brief(azimuth)}°`);
      lines.push(rowsOf(count, (i) => row(line.ranges[i] / KILOMETRE, azimuth, valueAt(i, 0).re, valueAt(i, 0).im)), ["\n"]);
      terrains.push(rowsOf(Math.floor(range / KILOMETRE) + 1, (km) => row(azimuth, km, air.terrain(KILOMETRE * km))), given.has("multiprop") ? ["\n"] : []);
      if (given.has("write_2d_tloss")) {
        const plane = pressureField(air, { ...call, receivers: { ranges, heights: { from: 0, to: thickness, step: 10 * spacing } } });
        const [width, inPlane] = [plane.z.length, scaled(air, plane)];
        tally.add(plane.report, "the plane");
        files.set(tagged(given, "tloss_2d.pe"), rowsOf(count * width, (at) => {
          const [i, j] = [Math.floor(at / width), at % width];
          const { re, im } = inPlane(i, j);
          const altitude = plane.z[j] + (given.has("topo") ? air.terrain(plane.ranges[i]) : 0);
          return row(plane.ranges[i] / KILOMETRE, altitude / KILOMETRE, re, im) + (j === width - 1 ? "\n" : "");
        }));
      }
      if (given.has("write_starter")) {
        const start = pressureField(air, { ...call, receivers: { ranges: step, heights: { from: 0, to: thickness, step: spacing } }, estimateError: false });
        const [atStart, unspread] = [scaled(air, start), polar(Math.sqrt((Math.PI * k0 * step) / 2), Math.PI / 4 - k0 * step)];
        files.set(tagged(given, "starter.pe"), rowsOf(start.z.length, (j) => {
          const { re, im } = multiply(atStart(0, j), unspread);
          return row(start.z[j], re, im);
        }));
      }
    }
    files.set(tagged(given, given.has("multiprop") ? "tloss_multiprop.pe" : "tloss_1d.pe"), joined(given.has("multiprop") ? lines : lines.slice(0, 1)));
    if (given.has("write_topography")) files.set(tagged(given, "topography.pe"), joined(terrains));
    if (given.has("write_atm_profile")) files.set(tagged(given, "atm_profile.pe"), profileFile(air, profiles, azimuths[0]));
  },
});
