import { describe } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { decodeText, type TextInput } from "./text.js";

/** One item of a read. Its text is missing where the file leaves the variable as it was. */
export interface Item {
  readonly text?: string;
  /** The line and the variable, for messages. */
  readonly field: string;
}

/** A Fortran real, such as `1.5D2`, `2.q0` or `1.5+2`; NaN if the text is none. */
export function parseReal(text: string): number {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d+))?$/i.exec(text);
  return match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
}

/** The number in an item, or `previous` where the file skips it. */
export function realOf({ text, field }: Item, previous?: number): number {
  const value = text === undefined ? (previous ?? NaN) : parseReal(text);
  if (Number.isFinite(value)) return value;
  throw new InputError(field, describe(text), "a number");
}

const TOKEN = /\s*(?:([,;/])|(?:(\d+)\*)?(?:'((?:[^']|'')*)'|"((?:[^"]|"")*)"|([^\s,;/]*)))/y;

/**
 * Fortran's list-directed input. Each read starts on a new line, runs on over further lines until it has its values
 * or meets a slash, and drops the rest of its last line, which is the only reason that trailing comments work.
 */
export class ListReader {
  readonly #lines: string[];
  #next = 0;

  constructor(input: TextInput) {
    this.#lines = decodeText(input).trimEnd().split("\n");
  }

  /** The number, from 1, of the line that was read last. */
  get line(): number {
    return this.#next;
  }

  /** Whether nothing but blank lines is left. */
  get isAtEnd(): boolean {
    return this.#next >= this.#lines.length;
  }

  /** The whole of the next line. */
  wholeLine(name: string): string {
    if (this.isAtEnd) throw new InputError(`line ${this.#next + 1} (${name})`, "the end of the file", `${name}. The file seems to be cut off`);
    return this.#lines[this.#next++];
  }

  /** One read, of a variable for each name. */
  items(names: readonly string[]): Item[] {
    const items: Item[] = [];
    const push = (text: string | undefined, count: number): void => {
      for (; count > 0 && items.length < names.length; count--) items.push({ text, field: `line ${this.#next} (${names[items.length]})` });
    };
    let followsValue = false;
    while (items.length < names.length) {
      const line = this.wholeLine(names[items.length]).trimEnd();
      TOKEN.lastIndex = 0;
      while (TOKEN.lastIndex < line.length && items.length < names.length) {
        const [, mark, repeat, single, double, bare] = TOKEN.exec(line)!;
        if (mark === "/") push(undefined, Infinity);
        else if (mark) push(undefined, followsValue ? 0 : 1);
        else push(single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? (bare || undefined), Number(repeat ?? 1));
        followsValue = !mark;
      }
      this.#refuseDecimalCommas(line, TOKEN.lastIndex);
    }
    return items;
  }

  /** Fortran reads `0,5` as two numbers. Among blank-separated values, with numbers left over, that is surely a slip. */
  #refuseDecimalCommas(line: string, end: number): void {
    const numbers = /^[-+\d\s.,;]*/.exec(line)![0];
    if (/\d,\d/.test(numbers) && /\d[\s;]+-?\d/.test(numbers) && /\d/.test(numbers.slice(end))) {
      throw new InputError(`line ${this.#next}`, `what seem to be decimal commas in ${describe(numbers.trim())}`, "decimal points");
    }
  }

  /** One read of numbers. Those that the file skips keep their `previous` values. */
  numbers(names: readonly string[], previous: readonly number[] = []): number[] {
    return this.items(names).map((item, i) => realOf(item, previous[i]));
  }
}
