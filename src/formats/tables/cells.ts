import Papa from "papaparse";
import { describe } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";

/** `" "` stands for any run of blanks, and `"  "` for two or more, which lets headings hold single ones. */
export const DELIMITERS = ["\t", ";", ",", "|", "  ", " "] as const;

export const isComment = (line: string): boolean => /^\s*(#|%|\/\/|\*)/.test(line);

/** Calls back with the cells of each line and its number from 0. */
export function eachRow(text: string, delimiter: string, visit: (cells: string[], line: number) => void): void {
  let line = 0;
  if (delimiter.startsWith(" ")) {
    const gap = delimiter === " " ? /\s(?![([])/ : /\s\s(?![([])/;
    for (const row of text.split("\n")) visit(row.split(gap).filter((cell) => cell.trim() !== ""), line++);
    return;
  }
  const step = ({ data }: Papa.ParseStepResult<string[]>): void => {
    visit(data, line++);
    for (const cell of data) for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) line++;
  };
  Papa.parse<string[]>(text, { delimiter, newline: "\n", step });
}

export const isGap = (cell: string): boolean => /^(|-+|—|–|\?|nan|#?n\/?a|null|none|missing)$/i.test(cell);

/** A cell without the blanks, apostrophes and typographic signs of a spreadsheet. */
export const tidy = (cell = ""): string => (/^[-\d.,]+$/.test(cell) ? cell : cell.normalize("NFKC").trim().replace(/^'|\p{Cf}|(?<=\d)[ '’](?=\d{3})/gu, "").replace("−", "-"));

export const looksNumeric = (cell: string): boolean => /^[-+]?[.,]?\d[\d.,]*([ed][-+]?\d+)?$/i.test(cell);

/** The decimal mark that cells show, where a mark cannot be one between thousands. */
export function decimalMark(cells: Iterable<string>, delimiter: string): "." | "," {
  let doubtful: string | undefined;
  for (const cell of cells) {
    const last = Math.max(cell.lastIndexOf("."), cell.lastIndexOf(","));
    if (last < 0 || !looksNumeric(cell)) continue;
    if (!/^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(cell)) return cell[last] as "." | ",";
    if (cell[last] === "," || delimiter === ";") doubtful ??= cell;
  }
  if (doubtful === undefined) return ".";
  throw new InputError("decimal", `only numbers like ${doubtful}, whose mark may be a decimal one or stand between thousands`, 'the option decimal, as "," or "."');
}

/** The number in a cell, or NaN for a gap. */
export function numberIn(cell: string, decimal: "." | ",", field: () => string): number {
  if (decimal === "." && /^-?\d+(\.\d+)?$/.test(cell)) return Number(cell);
  if (isGap(cell)) return NaN;
  const grouped = decimal === "." ? /^[-+]?\d{1,3}(,\d{3})+(\.\d*)?$/ : /^[-+]?\d{1,3}(\.\d{3})+(,\d*)?$/;
  const digits = grouped.test(cell) ? cell.replaceAll(decimal === "." ? "," : ".", "") : cell;
  const value = looksNumeric(digits) && (decimal === "." || !digits.includes(".")) ? Number(digits.replace(decimal, ".").replace(/d/i, "e")) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(field(), describe(cell), `a number with "${decimal}" as its decimal mark, like the others (the option decimal sets it)`);
}
