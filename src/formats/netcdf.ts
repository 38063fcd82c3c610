import { NetCDFReader } from "netcdfjs";
import { InputError, LimitError } from "../core/errors.js";
import { doublesAsBytes, joinBytes } from "./bytes.js";
import type { Dataset, Variable } from "./dataset.js";

/** Tags and types of the classic format. */
const [CHARACTER, DOUBLE, DIMENSIONS, VARIABLES, ATTRIBUTES] = [2, 6, 10, 11, 12];

/** Our spellings of units that UDUNITS, which NetCDF tools go by, spells otherwise. */
const UDUNITS: readonly [string, string][] = [["deg", "degree"], ["", "1"]];

const words = (...values: number[]): Uint8Array => Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));

function counted(text: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(text);
  return [words(bytes.length), bytes, new Uint8Array(-bytes.length & 3)];
}

const list = (tag: number, items: Uint8Array[][]): Uint8Array[] => [words(items.length > 0 ? tag : 0, items.length), ...items.flat()];

const attributeList = (attributes: Readonly<Record<string, string>>): Uint8Array[] =>
  list(ATTRIBUTES, Object.entries(attributes).map(([name, value]) => [...counted(name), words(CHARACTER), ...counted(value)]));

/** A NetCDF file in the classic format with 64-bit offsets. Each axis is a dimension with its coordinate variable. */
export function encodeNetcdf({ axes, variables }: Dataset, attributes: Readonly<Record<string, string>>): Uint8Array {
  const all = [...axes, ...variables];
  if (all.some(({ values }) => values.length >= 2 ** 29)) throw new LimitError("NetCDF", "a variable of 4 GiB or more", "less");
  const header = (start: number): Uint8Array => {
    const entries = all.map(({ name, unit, values }, i) => {
      const dimensions = i < axes.length ? [i] : [...axes.keys()];
      const positive = name === "depth" ? { positive: "down" } : name === "height" ? { positive: "up" } : undefined;
      const place = words(DOUBLE, 8 * values.length, Math.floor(start / 2 ** 32), start % 2 ** 32);
      start += 8 * values.length;
      return [...counted(name), words(dimensions.length, ...dimensions), ...attributeList({ units: new Map(UDUNITS).get(unit) ?? unit, ...positive }), place];
    });
    const dimensions = list(DIMENSIONS, axes.map(({ name, values }) => [...counted(name), words(values.length)]));
    return joinBytes([Uint8Array.of(67, 68, 70, 2), words(0), ...dimensions, ...attributeList(attributes), ...list(VARIABLES, entries)]);
  };
  return joinBytes([header(header(0).length), ...all.map(({ values }) => doublesAsBytes(values, "big-endian"))]);
}

/** The format's text is UTF-8, which the library reads a byte to a letter. */
const fromUtf8 = (text: string): string => new TextDecoder().decode(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));

/** Reads back what {@link encodeNetcdf} wrote. */
export function decodeNetcdf(bytes: Uint8Array): { dataset: Dataset; attribute(name: string): unknown } {
  try {
    const reader = new NetCDFReader(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const all = reader.variables.map(({ name, attributes, offset, size, type }): Variable => {
      if (type !== "double" || offset + size > bytes.length) throw new Error(`${name} is incomplete, or not of doubles`);
      const units = fromUtf8(String((attributes as { name: string; value: unknown }[]).find((each) => each.name === "units")?.value ?? ""));
      const values = new Float64Array(size / 8).map((_, i) => view.getFloat64(offset + 8 * i));
      return { name: fromUtf8(name), unit: UDUNITS.find(([, theirs]) => theirs === units)?.[0] ?? units, values };
    });
    const axes = reader.dimensions.map(({ name }) => all.find((each) => each.name === fromUtf8(name))!);
    return { dataset: { axes, variables: all.filter((each) => !axes.includes(each)) }, attribute: (name) => reader.getAttribute(name) };
  } catch (error) {
    throw new InputError("NetCDF file", `a fault (${(error as Error).message})`, "a whole file in the classic format. It may be cut off");
  }
}
