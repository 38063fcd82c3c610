// What ncpaprop's text files share: comments after "#", directives after "#%", and rows of numbers.
import { describe } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { looksNumeric, tidy } from "../formats/tables/cells.js";
import { decodeText, type TextInput } from "../formats/text.js";

/** A line that is not blank. */
export interface Line {
  readonly text: string;
  /** Its place in messages, such as "line 4". */
  readonly field: string;
}

/** A file's directives, without their mark, and its other lines, without their comments. */
export function splitLines(input: TextInput): { directives: Line[]; lines: Line[] } {
  const [directives, lines]: Line[][] = [[], []];
  decodeText(input).split("\n").forEach((raw, index) => {
    const [whole, field] = [raw.replace(/["\p{Cf}]/gu, "").trim(), `line ${index + 1}`];
    const text = whole.replace(/(^|\s)#.*/, "");
    if (whole.startsWith("#%")) directives.push({ text: whole.slice(2).trim(), field });
    else if (/[^\s,;]/.test(text)) lines.push({ text, field });
  });
  return { directives, lines };
}

export function numberOf(cell: string, field: string): number {
  const value = looksNumeric(cell) ? Number(cell.replace(",", ".").replace(/d/i, "e")) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(field, describe(cell), "a number");
}

/** Commas part cells, unless blanks or semicolons alone give the right count: then they are decimal marks. */
function cellsOf(text: string, count?: number): string[] {
  const wide = text.split(/[\s;]+/).filter((cell) => cell !== "").map((cell) => tidy(cell));
  return !text.includes(",") || (wide.length === count && wide.every((cell) => looksNumeric(cell) && !cell.endsWith(","))) ? wide : wide.flatMap((cell) => cell.split(",")).filter((cell) => cell !== "");
}

/** The numbers of a line, and its place. */
interface Row {
  readonly values: number[];
  readonly field: string;
}

/** Rows of numbers, after any titles. With names for the columns, each row must have them all. */
export function readRowsOf(lines: readonly Line[], columns?: readonly string[]): Row[] {
  const first = lines.findIndex(({ text }) => looksNumeric(cellsOf(text, columns?.length)[0] ?? ""));
  if (first < 0) throw new InputError(lines[0]?.field ?? "file", lines.length > 0 ? describe(lines[0].text) : "no rows", `rows of ${columns?.join(", ") ?? "numbers"}`);
  return lines.slice(first).map(({ text, field }) => {
    const cells = cellsOf(text, columns?.length);
    if (columns && cells.length !== columns.length) throw new InputError(field, `${cells.length} columns`, `${columns.length}: ${columns.join(", ")}`);
    return { values: cells.map((cell, i) => numberOf(cell, `${field}, column ${i + 1}`)), field };
  });
}

/** Refuses rows whose first column does not rise. */
export function checkRising(rows: readonly Row[], name: string): void {
  const fall = rows.findIndex(({ values }, i) => i > 0 && values[0] <= rows[i - 1].values[0]);
  if (fall > 0) throw new InputError(rows[fall].field, `${name} ${rows[fall].values[0]} after ${rows[fall - 1].values[0]}`, `${name}s in rising order`);
}

/** A plain table whose first column rises. */
export function readTable(input: TextInput, columns: readonly string[]): number[][] {
  const rows = readRowsOf(splitLines(input).lines, columns);
  checkRising(rows, columns[0].replace(/ in .*/, ""));
  return rows.map(({ values }) => values);
}
