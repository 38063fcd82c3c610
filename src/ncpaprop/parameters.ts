// ncpaprop's options, from the command line and from a parameter file.
import { choices, describe, integer, oneOf, within } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { inFile } from "../formats/in-file.js";
import { numberOf, splitLines } from "./lines.js";

/** Fetches a file that an option names. */
type ReadFile = (name: string) => Uint8Array;

/** Each option: what it takes (nothing, if it is a flag), and its help. */
export type OptionTable = Readonly<Record<string, readonly [value: string, help: string]>>;

/** Options of the programs that have no counterpart here. */
const UNSUPPORTED = /^(turbulence.*|n_turbulence|linesourcefile|write_source|disable_top_layer|broadband)$/;

const SHARED: OptionTable = {
  paramfile: ["FILE", 'Options as lines of "name: value", or flags alone. The command line wins'],
  printparams: ["", "Print the options that were given"],
  tolerance: ["DB", "The median error allowed [0.1]. The grid follows from it"],
};

export const helpOf = (table: OptionTable): string =>
  Object.entries({ ...table, ...SHARED }).map(([name, [value, help]]) => `  ${`--${name} ${value}`.padEnd(32)}${help}\n`).join("");

/** The options of one run. Each is checked when it is read. */
export class Parameters {
  readonly readFile: ReadFile;
  /** What a file that is to be added to holds already. */
  readonly earlier: ReadFile;
  /** The files that were read, which no output may replace. */
  readonly inputs: string[] = [];
  readonly #table: OptionTable;
  readonly #given = new Map<string, { text: string; field: string }>();

  constructor(words: readonly string[], table: OptionTable, readFile: ReadFile, exists: (name: string) => boolean) {
    this.#table = { ...table, ...SHARED };
    this.readFile = (name) => {
      this.inputs.push(name);
      return readFile(name);
    };
    this.earlier = (name) => (exists(name) ? readFile(name) : new Uint8Array());
    for (let i = 0; i < words.length; i++) {
      const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(words[i]) ?? [];
      if (name === undefined) throw new InputError("options", describe(words[i]), 'an option that begins with "--"');
      const value = attached ?? (this.#takesValue("options", name) && !words[i + 1]?.startsWith("--") ? words[++i] : undefined);
      this.#set(`--${name}`, name, value);
    }
    const own = new Map(this.#given);
    const path = this.optional("paramfile");
    for (const { text, field } of path === undefined ? [] : inFile(path, () => splitLines(this.readFile(path)).lines)) {
      const [, name, value] = /^(?:--)?([^\s:=]*)[\s:=]*(.*)$/s.exec(text.trim())!;
      this.#set(`${path}, ${field} (${name})`, name, value || undefined);
    }
    for (const [name, value] of own) this.#given.set(name, value);
  }

  #takesValue(field: string, name: string): boolean {
    if (Object.hasOwn(this.#table, name)) return this.#table[name][0] !== "";
    if (UNSUPPORTED.test(name)) throw new InputError(field, `--${name}, which is not supported`, "a run without it");
    throw new InputError(field, `--${name}`, choices(`--${name}`, Object.keys(this.#table).map((each) => `--${each}`)));
  }

  #set(field: string, name: string, value?: string): void {
    const takesValue = this.#takesValue(field, name);
    if (takesValue !== (value !== undefined)) throw new InputError(field, describe(value), takesValue ? "a value" : "no value");
    this.#given.set(name, { text: value ?? "", field });
  }

  has(name: string): boolean {
    return this.#given.has(name);
  }

  optional(name: string): string | undefined {
    return this.#given.get(name)?.text;
  }

  text(name: string): string {
    const value = this.optional(name);
    if (value === undefined) throw new InputError(`--${name}`, "nothing", `a value. ${this.#table[name][1]}`);
    return value;
  }

  /** A number between two bounds. Without a default it is required. */
  number(name: string, least: number, most: number, otherwise?: number): number {
    if (!this.has(name) && otherwise !== undefined) return otherwise;
    const field = this.#given.get(name)?.field ?? name;
    return within(field, numberOf(this.text(name), field), least, most);
  }

  count(name: string, least: number, otherwise: number): number {
    return integer(`--${name}`, this.number(name, least, 1e8, otherwise), least);
  }

  choice<Name extends string>(name: string, known: readonly Name[]): Name {
    return oneOf(`--${name}`, this.optional(name) ?? known[0], known);
  }

  /** Which of two options was given. There must be exactly one. */
  either<Name extends string>(first: Name, second: Name): Name {
    if (this.has(first) !== this.has(second)) return this.has(first) ? first : second;
    throw new InputError("options", this.has(first) ? "both" : "neither", `one of --${first} and --${second}`);
  }

  /** Reads the file that an option names. */
  file<Result>(name: string, read: (bytes: Uint8Array) => Result): Result {
    const path = this.text(name);
    return inFile(path, () => read(this.readFile(path)));
  }

  toString(): string {
    return Array.from(this.#given, ([name, { text }]) => (text === "" ? `${name}\n` : `${name}: ${text}\n`)).join("");
  }
}
