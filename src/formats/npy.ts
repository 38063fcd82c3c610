import { joinBytes } from "./bytes.js";
import { type Dataset, headingOf, pointsOf, rowAt } from "./dataset.js";

/** A NumPy `.npy` file: an array of the grid's shape, whose records have the columns of the CSV, such as `range_m` and `tl_db`. */
export function writeNpy(dataset: Dataset): Uint8Array {
  const fields = [...dataset.axes, ...dataset.variables].map((each) => `('${headingOf(each).replace(/\W/g, "_")}', '<f8')`);
  const shape = dataset.axes.map(({ values }) => `${values.length},`).join(" ");
  const about = `{'descr': [${fields.join(", ")}], 'fortran_order': False, 'shape': (${shape}), }`;
  const header = `${about.padEnd(64 * Math.ceil((about.length + 11) / 64) - 11)}\n`;
  const data = new DataView(new ArrayBuffer(8 * fields.length * pointsOf(dataset)));
  for (let point = 0, at = 0, row: number[] = []; at < data.byteLength; point++) {
    for (const value of rowAt(dataset, point, row)) data.setFloat64((at += 8) - 8, value, true);
  }
  const text = new TextEncoder();
  return joinBytes([Uint8Array.of(0x93), text.encode("NUMPY"), Uint8Array.of(1, 0, header.length % 256, header.length >> 8), text.encode(header), new Uint8Array(data.buffer)]);
}
