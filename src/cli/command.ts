import { parseArgs } from "node:util";
import { choices, positive } from "../core/checks.js";
import { InputError } from "../core/errors.js";

/** One command of the program. */
export interface Command {
  readonly help: string;
  /** Returns the exit status, if it is not 0. */
  run(words: string[]): Promise<number | void>;
}

/** An option is a switch, takes a value, or takes one each time it is given. */
type OptionKinds = Readonly<Record<string, "flag" | "value" | "list">>;

type Options<Kinds extends OptionKinds> = {
  [Name in keyof Kinds]?: Kinds[Name] extends "flag" ? boolean : Kinds[Name] extends "value" ? string : string[];
};

/** Splits a command's words into its options and its operands, whose names are given in brackets if they are optional. */
export function readWords<const Kinds extends OptionKinds>(words: string[], operands: readonly string[], kinds: Kinds): [Options<Kinds>, ...string[]] {
  const entries = Object.entries(kinds).map(([name, kind]) => [name, { type: kind === "flag" ? "boolean" : "string", multiple: kind === "list" }]);
  const { values, positionals, tokens } = parseArgs({ args: words, options: Object.fromEntries(entries), strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(kinds, name)) throw new InputError("options", rawName, choices(rawName, Object.keys(kinds).map((each) => `--${each}`)));
    if (kinds[name] === "flag" && value !== undefined) throw new InputError(rawName, JSON.stringify(value), "no value");
    if (kinds[name] !== "flag" && (value === undefined || value.startsWith("--"))) throw new InputError(rawName, value ?? "nothing", "a value");
  }
  if (positionals.length > operands.length || positionals.length < operands.filter((name) => !name.startsWith("[")).length) {
    throw new InputError("arguments", positionals.map((word) => JSON.stringify(word)).join(" ") || "none", operands.join(" ") || "none");
  }
  return [values as Options<Kinds>, ...positionals];
}

/** The value of an option that takes a positive number. */
export const positiveOption = (name: string, word: string | undefined, unit = ""): number | undefined =>
  word === undefined ? undefined : positive(`--${name}`, Number.isNaN(Number(word)) ? word : Number(word), unit);
