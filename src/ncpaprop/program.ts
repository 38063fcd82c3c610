// What the four programs share: their common options, the air, and the form of their numbers.
import { type Atmosphere, atmosphere, type AtmosphereOptions } from "../atmosphere/atmosphere.js";
import { signedAxis } from "../core/axis.js";
import { InputError, type Warning } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import type { Progress } from "../core/method.js";
import type { ReportTally } from "../core/reports.js";
import { interpolate } from "../profiles/table.js";
import { ncpaAtmosphere, type PlacedProfile, readNcpaAttenuation, readNcpaSummary } from "./medium.js";
import type { OptionTable, Parameters } from "./parameters.js";
import { readNcpaProfile } from "./profile.js";

/** What a run leaves. */
export interface Output {
  /** The text of each file in pieces, by name. */
  readonly files: Map<string, Iterable<string>>;
  readonly tally: ReportTally;
}

/** One of ncpaprop's programs. */
export interface Program {
  readonly summary: string;
  readonly options: OptionTable;
  run(given: Parameters, output: Output, onProgress?: (progress: Progress) => void): void;
}

export const AIR_OPTIONS: OptionTable = {
  atmosfile: ["FILE", "The atmospheric profile"],
  atmosheaderfile: ["FILE", "Its header, if that is kept apart"],
  maxheight_km: ["KM", "Altitude of the top [150]"],
  sourceheight_km: ["KM", "Above the ground [0]"],
  receiverheight_km: ["KM", "Above the ground [0]"],
  azimuth: ["DEGREES", "Clockwise from north"],
  ground_impedence_model: ["rigid", "The only model"],
  Nz_grid: ["N", "The heights in files of modes [20000]. It does not set the grid"],
  write_atm_profile: ["", "Write the profile with its sound speeds"],
  filetag: ["TAG", 'Begin the name of each standard file with "TAG."'],
};

export const TONE_OPTIONS: OptionTable = {
  freq: ["HZ", "The frequency"],
  singleprop: ["", "Along --azimuth"],
  multiprop: ["", "Along a fan of azimuths"],
  azimuth_start: ["DEGREES", "The first of the fan"],
  azimuth_end: ["DEGREES", "Its last"],
  azimuth_step: ["DEGREES", "Its spacing"],
  write_2d_tloss: ["", "Write the field over range and height"],
};

/** The files' free field is 1 at 1 km. */
export const KILOMETRE = 1000;

export const kilometres = (given: Parameters, name: string, otherwise?: number, least = 0): number => KILOMETRE * given.number(name, least, 1e5, otherwise);
export const toleranceOf = (given: Parameters): number => given.number("tolerance", 1e-4, 10, 0.1);
export const tagged = (given: Parameters, name: string): string => (given.optional("filetag") ? `${given.text("filetag")}.${name}` : name);

export function azimuthsOf(given: Parameters): Float64Array {
  if (given.either("singleprop", "multiprop") === "singleprop") return Float64Array.of(given.number("azimuth", -720, 720));
  const single = ["write_2d_tloss", "write_modes", "write_speeds", "write_phase_speeds", "dispersion_file", "modal_starter_file", "write_starter", "atmosfile2d"].find((name) => given.has(name));
  if (single) throw new InputError(`--${single}`, "it beside --multiprop", "--singleprop, since it is for one azimuth");
  const from = given.number("azimuth_start", -720, 720);
  return signedAxis("azimuths", { from, to: given.number("azimuth_end", from, 720), step: given.number("azimuth_step", 1e-3, 360) }, defaultLimits);
}

export function profilesOf(given: Parameters): PlacedProfile[] {
  const header = given.has("atmosheaderfile") ? given.file("atmosheaderfile", (bytes) => bytes) : undefined;
  if (given.has("atmosfile2d")) return given.file("atmosfile2d", (bytes) => readNcpaSummary(bytes, given.readFile, { header }));
  return [{ range: 0, profile: given.file("atmosfile", (bytes) => readNcpaProfile(bytes, { header })) }];
}

/** The air over level ground, whose altitude and attenuation file are given by the named options. */
export function airOf(given: Parameters, profiles: readonly PlacedProfile[], names: Record<"ground" | "loss", string>, own: AtmosphereOptions): Atmosphere {
  given.choice("ground_impedence_model", ["rigid"]);
  const options = ncpaAtmosphere(profiles);
  const level = typeof options.terrain === "number" ? options.terrain : (options.terrain as number[][])[0][1];
  return atmosphere({
    ...options,
    top: kilometres(given, "maxheight_km", 150),
    terrain: kilometres(given, names.ground, level / KILOMETRE, -10),
    ...(given.has(names.loss) && { absorption: given.file(names.loss, readNcpaAttenuation) }),
    ...own,
  });
}

/** C's %.Ne. */
export const exponential = (value: number, digits: number, width = 0): string => value.toExponential(digits).replace(/e([-+])(\d)$/, "e$10$2").padStart(width);
/** C's %W.Nf. */
export const decimal = (value: number, digits = 6, width = 0): string => value.toFixed(digits).padStart(width);

/** Rows that are made only when the file is written. */
export function* rowsOf(count: number, row: (index: number) => string): Generator<string> {
  for (let first = 0; first < count; first += 4096) yield Array.from({ length: Math.min(4096, count - first) }, (_, i) => row(first + i)).join("");
}

export function* joined(parts: readonly Iterable<string>[]): Generator<string> {
  for (const part of parts) yield* part;
}

/** The profile at the source in SI, with its sound speeds, as a profile that can be read again. */
export function profileFile(air: Atmosphere, [{ profile }]: readonly PlacedProfile[], azimuth: number): string[] {
  const ground = air.terrain(0);
  const [east, north] = [profile.east, profile.north].map((values) => (values ? interpolate(profile.altitudes, values, "monotone-cubic") : () => 0));
  const columns = ["Z, m", "U, m/s", "V, m/s", "T, K", "RHO, kg/m3", "P, Pa", "C0, m/s", "CEFF, m/s"];
  const rows = profile.altitudes.filter((z) => z >= ground).map((z) => {
    const { temperature, density, pressure, soundSpeed } = air.at(z - ground);
    return `${[z, east(z), north(z), temperature, density, pressure, soundSpeed, air.effectiveSoundSpeed(z - ground, azimuth)].map((value) => exponential(value, 6)).join(" ")}\n`;
  });
  return [`#% 0, Z0, m, ${ground}\n#% 0, AZ, deg CW from N, ${azimuth}\n`, ...columns.map((column, i) => `#% ${i + 1}, ${column}\n`), rows.join("")];
}

/** Says which of the program's grid options were given to no effect. */
export function gridWarnings(given: Parameters, names: readonly string[]): Warning[] {
  const ignored = names.filter((name) => given.has(name)).map((name) => `--${name}`);
  return ignored.length === 0 ? [] : [{ code: "grid-option", message: `The grid follows from --tolerance, and not from ${ignored.join(" or ")}.` }];
}
