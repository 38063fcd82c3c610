import { oneOf } from "../core/checks.js";
import type { SeabedLayer } from "../ocean/seabed.js";
import type { Scenario } from "../scenario/scenario.js";
import { type RamDeck, type RamOutput, type RamProfiles, type RamTable, receiversOf } from "./deck.js";

/** A loss that ends by rising past this, in dB per wavelength, is an absorber and no sediment. */
const ABSORBER = 2;

function withoutAbsorber(loss: RamTable): RamTable {
  const isRamp = (i: number): boolean => loss[i][1] >= ABSORBER && loss[i][1] >= loss[i - 1][1];
  let end = loss.length;
  while (end > 1 && isRamp(end - 1)) end--;
  return loss.slice(0, end);
}

/** The depths between which a table changes. */
const changes = (table: RamTable): number[] => table.flatMap(([z, value], i) => (i > 0 && value !== table[i - 1][1] ? [table[i - 1][0], z] : []));

/** A table's value just above or just below a depth, which differ at a jump. */
function valueAt(table: RamTable, z: number, side: "above" | "below"): number {
  const next = table.findIndex(([depth]) => (side === "above" ? depth >= z : depth > z));
  if (next <= 0) return table.at(next)![1];
  const [[from, first], [to, second]] = [table[next - 1], table[next]];
  return first + ((second - first) * (z - from)) / (to - from);
}

/** Layers between the depths at which any table bends, over a half-space in place of the absorber. */
function seabedOf({ dialect, extent }: RamDeck, profiles: RamProfiles): SeabedLayer[] {
  const density: RamTable = profiles.seabedDensity.map(([z, value]) => [z, 1000 * value]);
  const { shearSpeed, shearAttenuation } = profiles;
  const shear = shearSpeed && shearAttenuation && { shearSpeed, shearAttenuation: withoutAbsorber(shearAttenuation) };
  const tables = { soundSpeed: profiles.seabedSpeed, density, attenuation: withoutAbsorber(profiles.seabedAttenuation), ...shear };
  const material = (value: (table: RamTable) => number | RamTable): SeabedLayer =>
    Object.fromEntries(Object.entries(tables).map(([key, table]) => [key, value(table)])) as unknown as SeabedLayer;
  const faces = [...new Set([0, ...Object.values(tables).flatMap(changes).map((z) => Math.min(z, extent))])].sort((a, b) => a - b);
  const layers = faces.slice(1).map((to, i) => {
    const [from, origin] = [faces[i], dialect === "ramgeo" ? faces[i] : 0];
    const across = (table: RamTable): number | RamTable => {
      const [top, bottom] = [valueAt(table, from, "below"), valueAt(table, to, "above")];
      return top === bottom ? top : [[from - origin, top], [to - origin, bottom]];
    };
    return { ...(dialect === "ramgeo" ? { thickness: to - from } : { bottom: to }), ...material(across) };
  });
  return [...layers, material((table) => valueAt(table, faces[faces.length - 1], "below"))];
}

/**
 * The physical problem that a deck describes, free of its grid: the absorber is taken off, and the seabed goes on as a
 * half-space. The receivers are those of `tl.line`, or of `tl.grid`.
 */
export function ramScenario(deck: RamDeck, output: RamOutput = "line"): Scenario {
  const along = <Value>(value: (profiles: RamProfiles) => Value): unknown =>
    deck.profiles.length === 1 ? value(deck.profiles[0]) : { ranges: deck.profiles.map(({ range }) => range), profiles: deck.profiles.map(value), between: "step" };
  return {
    version: 1,
    title: deck.title,
    ocean: { depth: deck.bathymetry, soundSpeed: along(({ waterSpeed }) => waterSpeed), seabed: along((profiles) => seabedOf(deck, profiles)) },
    frequency: deck.frequency,
    source: { depth: deck.sourceDepth },
    receivers: receiversOf(deck, oneOf("output", output, ["line", "grid"])),
  };
}
