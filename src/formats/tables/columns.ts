import { choices, describe, finite, integer, oneOf, record, text as checkText } from "../../core/checks.js";
import { InputError, LimitError, type Warning } from "../../core/errors.js";
import { decodeText, type TextInput } from "../text.js";
import { decimalMark, DELIMITERS, eachRow, isComment, isGap, looksNumeric, numberIn, tidy } from "./cells.js";
import { type ColumnName, type Conversion, quantities, readings, simplify } from "./quantities.js";
import { readSeaBirdHeader } from "./sea-bird.js";

/** What settles a table that cannot be read for certain. Most need none of these. */
export interface TableOptions {
  /** The heading of a column, or its position from 0, where its name is not a usual one or there is no header. */
  readonly columns?: Partial<Readonly<Record<ColumnName, string | number>>>;
  /** The unit of a column, such as `"ft"`, in place of what the header says. */
  readonly units?: Partial<Readonly<Record<ColumnName, string>>>;
  /** The decimal mark. */
  readonly decimal?: "." | ",";
  /** A value that marks a gap, beside the usual ones: nothing, NaN, N/A, −999 and the like. */
  readonly fill?: number;
  /** The most lines to accept; by default 4 million. */
  readonly mostRows?: number;
}

export const TABLE_KEYS = ["columns", "units", "decimal", "fill", "mostRows"];

/** The columns that were found, in SI, with the rows that have no gap. */
export interface Columns {
  readonly values: Partial<Record<ColumnName, number[]>>;
  /** The line of each row, from 1. */
  readonly lines: number[];
  readonly warnings: Warning[];
  readonly latitude?: number;
}

/** A header is sought this far into a file. */
const MOST_TITLE_LINES = 200;

interface Found {
  readonly name: ColumnName;
  readonly index: number;
  /** As the heading spells it, simplified. */
  readonly unit: string;
}

/** The columns of a row of headings that could be the named one. A column that the caller names is the only one. */
function candidates(name: ColumnName, headings: readonly string[], { columns }: TableOptions): Found[] {
  const { names, units } = quantities()[name];
  const chosen = columns?.[name];
  return headings.flatMap((heading, index) => {
    const all = readings(heading);
    const isChosen = typeof chosen === "number" ? chosen === index : chosen !== undefined && [simplify(heading), all[0][0]].includes(simplify(chosen));
    if (chosen !== undefined && !isChosen) return [];
    const isBracketed = all.length === 1;
    const reading = all.find(([word, unit]) => names.test(word) && (isBracketed || unit === "" || units.has(unit) || /^(mi|miles?|in)$/.test(unit)));
    if (!isChosen && !reading) return [];
    return { name, index, unit: (reading ?? all.find(([, unit]) => isBracketed || units.has(unit)))?.[1] ?? "" };
  });
}

/** The first of the wanted sets of columns that a row of headings has. */
function match(wanted: readonly ColumnName[][], headings: readonly string[], options: TableOptions): Found[][] | undefined {
  if (headings.length > 500) return undefined;
  for (const set of wanted) {
    const found = set.map((name) => candidates(name, headings, options));
    if (found.every((each) => each.length > 0) && new Set(found.map(([{ index }]) => index)).size === set.length) return found;
  }
  return undefined;
}

interface Layout {
  readonly delimiter: string;
  /** The index of the last line before the data. */
  readonly line: number;
  readonly headings: readonly string[];
  readonly found: Found[][];
}

function findLayout(text: string, wanted: readonly ColumnName[][], options: TableOptions): Layout {
  const head = text.slice(0, 2 ** 17).split("\n", MOST_TITLE_LINES);
  const split = (line: string, delimiter: string): string[] => {
    let row: string[] = [];
    eachRow(line.replace(/^\s*[#%]+\s*/, ""), delimiter, (cells) => (row = cells.map((cell) => cell.trim())));
    return row;
  };
  const isData = (cells: readonly string[]): boolean => cells.filter((cell) => looksNumeric(tidy(cell))).length >= 2;
  let best: Layout | undefined;
  for (const [line, content] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = split(content, delimiter);
      const found = headings.length > 1 ? match(wanted, headings, options) : undefined;
      if (!found) continue;
      // A title may mention the columns too, so the last header before the numbers is the one.
      if (isData(headings) && !isComment(content)) return best?.delimiter === delimiter ? best : { delimiter, line: line - 1, headings: headings.map(() => ""), found };
      best = { delimiter, line, headings, found };
      break;
    }
    if (best && best.line < line && !isComment(content) && isData(split(content, best.delimiter))) break;
  }
  if (best) return best;
  const first = head.findIndex((line) => DELIMITERS.some((delimiter) => isData(split(line, delimiter))));
  const above = head.slice(0, Math.max(0, first)).findLast((line) => /\p{L}/u.test(line));
  const example = `{ ${wanted[0].map((name, i) => `"${name}": ${i}`).join(", ")} }`;
  throw new InputError(
    "header",
    first < 0 ? "no rows of numbers" : above === undefined ? "none above the numbers" : `${describe(above)}, which lacks a usual name`,
    `columns named ${wanted.map((set) => set.join(" and ")).join("; or ")}. The option columns takes other headings, or positions: ${example}`,
  );
}

function conversionOf({ name, unit }: Found, below: string, options: TableOptions, warnings: Warning[]): Conversion {
  const { units, isDoubtful } = quantities()[name];
  const given = options.units?.[name];
  const spelling = given === undefined ? unit || simplify(below) : simplify(checkText(`units.${name}`, given));
  const [own] = units.keys();
  if (spelling === "" && isDoubtful) warnings.push({ code: "unit-assumed", message: `The header gives no unit of ${name}, so it is taken to be ${own}. The option units sets it.` });
  const convert = units.get(spelling || own);
  if (convert) return convert;
  throw new InputError(`unit of ${name}`, describe(spelling), `${choices(spelling, [...units.keys()])} The option units sets it`.replace(/" The/, '". The'));
}

function checkOptions(text: string, options: TableOptions): void {
  const names = Object.keys(quantities());
  for (const [name, column] of Object.entries(record("columns", options.columns ?? {}, names))) if (typeof column !== "string") integer(`columns.${name}`, column, 0);
  record("units", options.units ?? {}, names);
  oneOf("decimal", options.decimal ?? ".", [".", ","]);
  finite("fill", options.fill ?? 0);
  const most = integer("mostRows", options.mostRows ?? 4e6, 1);
  for (let at = text.indexOf("\n"), count = 0; at >= 0; at = text.indexOf("\n", at + 1)) {
    if (++count > most) throw new LimitError("mostRows", `more than ${most} lines`, "fewer. Thin the table, or raise this limit");
  }
}

/** −999, 9999 and their like, NetCDF's 9.97e36, and the caller's own. */
function isFill(value: number, fillsFrom: number, own?: number): boolean {
  if (Number.isNaN(value) || value === own || Math.abs(value) >= 1e30) return true;
  return (value <= -99 || value >= fillsFrom) && /^(-32768|-?99+(\.9+)?)$/.test(String(value)) && (value > 0 || fillsFrom < 99999 || value <= -999);
}

/** Reads the first of the wanted sets of columns that a table has, whatever its delimiter, order, units and decoration. */
export function readColumns(input: TextInput, sets: readonly ColumnName[][], options: TableOptions): Columns {
  const text = decodeText(input);
  checkOptions(text, options);
  const chosen = sets.filter((set) => Object.keys(options.columns ?? {}).every((name) => set.includes(name as ColumnName)));
  const wanted = chosen.length > 0 ? chosen : sets;
  const seaBird = readSeaBirdHeader(text);
  const { delimiter, line: headerLine, headings, found: all } = seaBird
    ? { ...seaBird, delimiter: " ", found: match(wanted, seaBird.headings, options) ?? findLayout(`${seaBird.headings.join("\t")}\n0\t0`, wanted, options).found }
    : findLayout(text, wanted, options);
  const twice = all.find((each) => each.length > 1);
  if (twice && !seaBird) {
    throw new InputError("header", `${twice.map(({ index }) => describe(headings[index])).join(" and ")} for ${twice[0].name}`, "one. The option columns chooses");
  }
  const found = all.map(([first]) => first);

  const [cells, lines]: [string[][], number[]] = [found.map(() => []), []];
  let unitRow: string[] = [];
  // Sea-Bird's fields are 11 wide, and a negative number may fill one.
  const body = text.split("\n", headerLine + 1).reduce((at, line) => at + line.length + 1, 0);
  const data = seaBird ? text.slice(body).replace(/(?<=\d)-/g, " -") : text.slice(body);
  eachRow(data, delimiter === "  " ? " " : delimiter, (row, index) => {
    const line = headerLine + index + 2;
    const own = found.map((column) => tidy(row[column.index]));
    if (!own.some(looksNumeric)) {
      if (row.every((cell) => cell.trim() === "") || isComment(row[0]) || own.every((cell, i) => cell === tidy(headings[found[i].index]))) return;
      if (lines.length === 0 && unitRow.length === 0 && !own.every(isGap)) return void (unitRow = own);
    } else if (isComment(row[0])) return;
    if (row.length > headings.length && row.slice(headings.length).some((cell) => cell.trim() !== "")) {
      const hint = delimiter === "," ? ". Decimal commas need quotes, or semicolons between the cells" : "";
      throw new InputError(`line ${line}`, `${row.length} cells`, `${headings.length}, as in the header${hint}`);
    }
    if (delimiter.startsWith(" ") && row.length < headings.length) throw new InputError(`line ${line}`, `${row.length} cells`, `${headings.length}. Blanks cannot show which is missing`);
    own.forEach((cell, i) => cells[i].push(cell));
    lines.push(line);
  });

  const warnings: Warning[] = [];
  const decimal = options.decimal ?? decimalMark(cells.flat(), delimiter);
  const numbers = found.map((column, i) => {
    const [convert, { fillsFrom }] = [conversionOf(column, unitRow[i] ?? "", options, warnings), quantities()[column.name]];
    return cells[i].map((cell, row) => {
      const value = numberIn(cell, decimal, () => `line ${lines[row]} (${column.name})`);
      return isFill(value, fillsFrom, options.fill ?? seaBird?.fill) ? NaN : convert(value);
    });
  });
  const isWhole = (_: number, row: number): boolean => numbers.every((column) => !Number.isNaN(column[row]));
  const kept = lines.filter(isWhole);
  if (kept.length === 0) throw new InputError("table", `${lines.length} rows, none of them complete`, `rows of ${found.map(({ name }) => name).join(" and ")}`);
  if (kept.length < lines.length) {
    const message = `${lines.length - kept.length} rows with a gap or a fill value were left out, the first on line ${lines.find((line, row) => !isWhole(line, row))}.`;
    warnings.push({ code: "rows-skipped", message });
  }
  return { values: Object.fromEntries(found.map(({ name }, i) => [name, numbers[i].filter(isWhole)])), lines: kept, warnings, latitude: seaBird?.latitude };
}
