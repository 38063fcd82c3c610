import type { Dataset, Variable } from "./dataset.js";

/** A cell of text, quoted where it must be, and marked so that no spreadsheet takes it for a formula. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const heading = ({ name, unit }: Variable): string => textCell(unit ? `${name}_${unit.toLowerCase().replaceAll("/", "_per_")}` : name);

/** The text of {@link writeCsv} in pieces of about 64 kB, for results too large for one string. */
export function* csvChunks({ axes, variables }: Dataset): Generator<string, void> {
  const rows = axes.reduce((count, { values }) => count * values.length, 1);
  let chunk = `${[...axes, ...variables].map(heading).join(",")}\n`;
  for (let row = 0; row < rows; row++) {
    const cells: number[] = [];
    for (let axis = axes.length - 1, rest = row; axis >= 0; axis--) {
      const { values } = axes[axis];
      cells[axis] = values[rest % values.length];
      rest = Math.floor(rest / values.length);
    }
    for (const { values } of variables) cells.push(values[row]);
    chunk += `${cells.join(",")}\n`;
    if (chunk.length < 65536) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** CSV with a row for each point of the grid, in digits that read back exactly: for a field, `range_m,depth_m,tl_db,re,im`. */
export function writeCsv(dataset: Dataset): string {
  return [...csvChunks(dataset)].join("");
}
