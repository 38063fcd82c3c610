import { type Atmosphere, atmosphere, ATMOSPHERE_KEYS, type AtmosphereOptions } from "../atmosphere/atmosphere.js";
import { standardAtmosphere } from "../atmosphere/standard.js";
import { griddedWind, logarithmicWind } from "../atmosphere/wind.js";
import { flag, isRecord, record, refuse } from "../core/checks.js";
import { inFile } from "../formats/in-file.js";
import { ncpaAtmosphere, readNcpaSummary, readNcpaTopography } from "../ncpaprop/medium.js";
import { readNcpaProfile } from "../ncpaprop/profile.js";
import { readNamed } from "./parts.js";
import { fileOf, type ScenarioContext } from "./scenario.js";

/** A file beside the scenario. */
interface NamedFile {
  /** Its name. */
  readonly file: string;
}

/** The key `atmosphere` of a scenario. Its own options override those of a file or of the standard atmosphere. */
export interface AtmosphereInput extends AtmosphereOptions {
  /** A profile of ncpaprop. */
  readonly file?: string;
  /** The header of that profile, if it is kept apart. */
  readonly header?: NamedFile;
  /** ncpaprop's list of profiles along the path. */
  readonly summary?: NamedFile;
  /** ncpaprop's topography file. */
  readonly topography?: NamedFile;
  /** True for the U.S. Standard Atmosphere. */
  readonly standard?: boolean;
}

export function readAtmosphere(given: unknown, context: ScenarioContext): Atmosphere {
  const { file, header, summary, topography, standard = false, ...own } =
    record("atmosphere", given as AtmosphereInput, [...ATMOSPHERE_KEYS, "file", "header", "summary", "topography", "standard"]);
  if ([file, summary, flag("atmosphere.standard", standard) || undefined].filter((each) => each !== undefined).length > 1) refuse("atmosphere", given, "only one of file, summary and standard");
  const read = <Result>(field: string, named: NamedFile, reader: (bytes: Uint8Array) => Result): Result => {
    const bytes = fileOf(`${field}.file`, record(field, named, ["file"]).file, context);
    return inFile(named.file, () => reader(bytes));
  };
  const heading = header && read("atmosphere.header", header, (bytes) => bytes);
  const profiles = file !== undefined ? read("atmosphere", { file }, (bytes) => readNcpaProfile(bytes, { header: heading }))
    : summary && read("atmosphere.summary", summary, (bytes) => readNcpaSummary(bytes, (name) => fileOf("atmosphere.summary", name, context), { header: heading }));
  const options = { ...(profiles ? ncpaAtmosphere(profiles) : standard ? standardAtmosphere() : {}), ...own };
  if (topography) options.terrain = read("atmosphere.topography", topography, readNcpaTopography);
  if (!isRecord(own.wind)) return atmosphere(options);
  const winds = Object.entries(own.wind).map(([key, value]) =>
    [key, isRecord(value) && "name" in value ? readNamed<unknown>(`atmosphere.wind.${key}`, value, { logarithmic: logarithmicWind, gridded: griddedWind }) : value]);
  return atmosphere({ ...options, wind: Object.fromEntries(winds) });
}
