import { InputError } from "../core/errors.js";
import { type Field, transmissionLoss } from "../field/result.js";

/** RAM adds 10⁻²⁰ to the modulus of p√r, so that its loss stays finite where the pressure is zero. */
const capped = (loss: number, range: number): number => Math.min(loss, 400 + 10 * Math.log10(Math.max(range, 1e-20)));

/** RAM's `tl.line`: a range (m) and a transmission loss (dB) on each line, for a field at one depth. */
export function writeTlLine(field: Field): string {
  const loss = transmissionLoss(field).data;
  if (field.z.length !== 1) throw new InputError("tl.line", `a field at ${field.z.length} depths`, "one depth");
  const cell = (value: number): string => value.toPrecision(9).padStart(17);
  return Array.from(field.ranges, (range, i) => `${cell(range)}${cell(capped(loss[i], range))}\n`).join("");
}

/**
 * RAM's `tl.grid`, in little-endian Fortran records: the number of depths, and then for each range the transmission
 * loss (dB) at every depth as 32-bit floats.
 */
export function writeTlGrid(field: Field): Uint8Array {
  const { data, shape: [rows, columns] } = transmissionLoss(field);
  const view = new DataView(new ArrayBuffer(12 + rows * 4 * (columns + 2)));
  [4, columns, 4].forEach((value, i) => view.setInt32(4 * i, value, true));
  for (let i = 0, at = 12; i < rows; i++, at += 4 * (columns + 2)) {
    view.setInt32(at, 4 * columns, true);
    const ceiling = capped(Infinity, field.ranges[i]);
    for (let j = 0; j < columns; j++) view.setFloat32(at + 4 + 4 * j, Math.min(ceiling, data[i * columns + j]), true);
    view.setInt32(at + 4 + 4 * columns, 4 * columns, true);
  }
  return new Uint8Array(view.buffer);
}
