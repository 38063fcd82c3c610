/** Converts a value to the library's unit. */
export type Conversion = (value: number) => number;

const times = (factor: number): Conversion => (value) => value * factor;

/** Spellings separated by blanks, each with its conversion. */
const units = (...groups: [spellings: string, convert: Conversion][]): ReadonlyMap<string, Conversion> =>
  new Map(groups.flatMap(([spellings, convert]) => spellings.split(" ").map((spelling) => [spelling, convert] as const)));

/** A kind of column. */
interface Quantity {
  /** Its names, in lower case with no blanks or marks. */
  readonly names: RegExp;
  /** Its units, likewise. The first is the library's own. */
  readonly units: ReadonlyMap<string, Conversion>;
  /** Whether real tables use several units, so that taking the first for granted deserves a warning. */
  readonly isDoubtful?: boolean;
  /** A value from this on, written in nines, marks a gap. */
  readonly fillsFrom: number;
}

/** The kinds of column that tables are searched for. */
export type ColumnName =
  | "range" | "depth" | "height" | "thickness" | "pressure" | "soundSpeed" | "temperature" | "salinity" | "density" | "attenuation"
  | "modifiedRefractivity" | "refractivity";

let known: Record<ColumnName, Quantity> | undefined;

export const quantities = (): Record<ColumnName, Quantity> => (known ??= listQuantities());

function listQuantities(): Record<ColumnName, Quantity> {
  const lengths = units(
    ["m meter meters metre metres", times(1)], ["km kilometer kilometers kilometre kilometres", times(1000)], ["cm", times(0.01)],
    ["ft foot feet", times(0.3048)], ["fathom fathoms fm fms fath ftm", times(1.8288)], ["yd yds yard yards", times(0.9144)], ["kyd kyds", times(914.4)],
    ["nm nmi nauticalmile nauticalmiles", times(1852)],
  );
  const length = (names: RegExp, fillsFrom: number): Quantity => ({ names, units: lengths, isDoubtful: true, fillsFrom });
  const plain = (names: RegExp, spellings: string): Quantity => ({ names, units: units([spellings, times(1)]), fillsFrom: 999 });
  return {
    range: length(/^(r|x|range|dist|distance|(alongtrack|cumulative|horizontal)(distance|range)|distancealongtrack)$/, Infinity),
    depth: length(/^(z|d|dep|deph|depth|depsm|depfm|depsf|(water|bottom|seafloor|seabed)depth|bathymetry|bathy|sounding)$/, 99999),
    height: length(/^(z|h|height|alt|altitude|elev|elevation|(ground|terrain)(height|elevation)?)$/, 99999),
    thickness: length(/^(thickness|(layer|sediment)thickness)$/, 99999),
    pressure: {
      names: /^(p|pres|press|pressure|(sea|water)pressure|pr[dms]?[me]?)$/,
      units: units(["dbar db decibar decibars", times(1)], ["bar", times(10)], ["kpa", times(0.1)], ["mpa", times(100)], ["psi", times(0.689476)]),
      isDoubtful: true,
      fillsFrom: 99999,
    },
    soundSpeed: {
      names: /^(c|cp|sv|ss|ssp|sos|svel|sv[cdw][mf]1?|speed|velocity|sound(speed|vel|velocity)|speedofsound(inseawater)?)$/,
      units: units(["m/s ms ms1 mps m/sec", times(1)], ["km/s kms", times(1000)], ["ft/s fts fps ft/sec", times(0.3048)]),
      fillsFrom: 9999,
    },
    temperature: {
      names: /^(t|temp|temperature|(sea)?watertemp(erature)?|t[v01]?2?(90|68)[cf])$/,
      units: units(["c degc degreec degreesc celsius degreescelsius its90", times(1)], ["f degf degreesf fahrenheit", (f) => (f - 32) / 1.8], ["k kelvin", (k) => k - 273.15]),
      fillsFrom: 99,
    },
    salinity: { ...plain(/^(s|sal|psal|salt|salinity|practicalsalinity|sal(00|11))$/, "psu ppt pss pss78 g/kg ‰ 1 1e3"), fillsFrom: 99 },
    density: { names: /^(rho|density)$/, units: units(["kg/m3 kgm3", times(1)], ["g/cm3 gcm3 g/cc", times(1000)]), fillsFrom: 9999 },
    attenuation: plain(/^(attn|attenuation|loss)$/, "db/λ db/wavelength db/lambda"),
    modifiedRefractivity: { ...plain(/^(m|munits|modifiedrefractivity)$/, "m munits munit"), fillsFrom: 9999 },
    refractivity: plain(/^(n|nunits|refractivity)$/, "n nunits nunit"),
  };
}

/** Lower case, without blanks and marks, but with slashes. */
export const simplify = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/[^\p{L}\d/‰]/gu, "");

/** The ways to read a heading as a name and a unit: "Depth (m)", "depth_m", "Depth, m", "depth/m", "c m/s", "Depth". */
export function readings(heading: string): [name: string, unit: string][] {
  const text = heading.slice(0, 120).normalize("NFKC").replace(/^[#%\s]+/, "");
  const bracketed = /^([^([]*)[([]([^)\]]*)/.exec(text);
  const bare = (name: string): string => simplify(name).replaceAll("/", "");
  // Sea-Bird's brackets end with the unit: [salt water, m].
  if (bracketed) return [[bare(bracketed[1]), simplify(bracketed[2].split(",").at(-1)!)]];
  const cuts = Array.from(text.matchAll(/[\s_,/]|(?<=[a-z])(?=[A-Z])/g), ({ index }) => index).reverse();
  return [[bare(text), ""], ...cuts.map((cut): [string, string] => [bare(text.slice(0, cut)), simplify(text.slice(cut).replace(/^\/|^\sin\s/, "").replace(/_per_/i, "/"))])];
}
