import { evenlySpaced } from "../core/axis.js";
import { describe, integer } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { type Item, type ListReader, realOf } from "../formats/fortran.js";

/** The longest list that a file may announce. */
const LONGEST = 1e6;

export function readCount(reader: ListReader, name: string, least = 1): number {
  const [item] = reader.items([name]);
  return integer(item.field, realOf(item), least, LONGEST);
}

/** A count, and then as many values, which are sorted. `first last /` stands for equal steps, and `first /` for one value repeated. */
export function readVector(reader: ListReader, name: string, unit = 1): number[] {
  const count = readCount(reader, `number of ${name}`);
  const items = reader.items(Array.from({ length: count }, () => name));
  const first = realOf(items[0]);
  const isShort = count >= 3 && items[2].text === undefined;
  const values = isShort ? evenlySpaced(first, realOf(items[1], first), count) : items.map((item) => realOf(item, first));
  // Twelve digits drop the rounding of the steps and of the change of unit.
  return values.map((value) => Number((value * unit).toPrecision(12))).sort((a, b) => a - b);
}

/** The meaning of one letter of an option string. `refused` names the letters that the Toolbox knows and this library does not. */
export function letterOf<Meaning>(item: Item, place: number, what: string, known: Readonly<Record<string, Meaning>>, refused: Readonly<Record<string, string>> = {}): Meaning {
  const given = item.text?.[place] ?? " ";
  const letter = given in known || given in refused ? given : given.toUpperCase();
  if (letter in known) return known[letter];
  const found = letter in refused ? `${describe(given)} (${refused[letter]}), which is not supported` : describe(given);
  throw new InputError(`${item.field}, letter ${place + 1} (${what})`, found, `one of ${Object.keys(known).map((each) => (each === " " ? "a blank" : each)).join(", ")}`);
}
