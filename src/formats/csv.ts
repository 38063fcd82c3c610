import { type Dataset, headingOf, pointsOf, rowAt } from "./dataset.js";

/** A cell of text, quoted where it must be, and marked so that no spreadsheet takes it for a formula. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The text of {@link writeCsv} in pieces of about 64 kB, for results too large for one string. */
export function* csvChunks(dataset: Dataset): Generator<string, void> {
  let chunk = `${[...dataset.axes, ...dataset.variables].map((each) => textCell(headingOf(each))).join(",")}\n`;
  for (let point = 0, points = pointsOf(dataset); point < points; point++) {
    chunk += `${rowAt(dataset, point, []).join(",")}\n`;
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
