import { NetCDFReader } from "netcdfjs";
import { describe } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import type { NetcdfVariable } from "./netcdf-grid.js";

const MOST_HEADER_BYTES = 2 ** 22;

const TYPES: Readonly<Record<string, [bytes: number, get: "getInt8" | "getInt16" | "getInt32" | "getFloat32" | "getFloat64"]>> = {
  byte: [1, "getInt8"], char: [1, "getInt8"], short: [2, "getInt16"], int: [4, "getInt32"], float: [4, "getFloat32"], double: [8, "getFloat64"],
};

function headerOf(source: ByteSource): NetCDFReader {
  if (source.read(3, 1)[0] === 5) throw new InputError("file", "NetCDF with 64-bit data (CDF-5)", "classic NetCDF or NetCDF-4, as nccopy writes them");
  try {
    // The library reads the whole buffer under a view, so it gets a copy.
    return new NetCDFReader(Uint8Array.from(source.read(0, MOST_HEADER_BYTES)));
  } catch (error) {
    throw new InputError("file", `a NetCDF header that is cut off or damaged (${(error as Error).message})`, "a whole file: download it again");
  }
}

/** The variables of a classic NetCDF file. Only its header is read until one of them is. */
export function classicVariables(source: ByteSource): NetcdfVariable[] {
  const { variables, dimensions, recordDimension } = headerOf(source);
  return variables.map((variable) => {
    if (!(variable.type in TYPES) || !variable.dimensions.every((id) => dimensions?.[id]) || !(variable.offset >= 0)) {
      throw new InputError("file", `a NetCDF header that is damaged at the variable ${describe(variable.name)}`, "a whole file: download it again");
    }
    const [bytes, get] = TYPES[variable.type];
    const shape = variable.dimensions.map((id, axis) => (variable.record && axis === 0 ? recordDimension.length : dimensions[id].size));
    const inner = shape.slice(1).reduce((a, b) => a * b, 1);
    const stride = variable.record && variables.filter(({ record }) => record).length > 1 ? recordDimension.recordStep! : inner * bytes;
    const end = variable.offset + (shape.length > 0 && shape[0] > 0 ? (shape[0] - 1) * stride + inner * bytes : 0);
    if (end > source.size) throw new InputError("file", `one that is cut off after ${source.size} bytes, where ${variable.name} needs ${end}`, "a whole file: download it again");
    return {
      name: variable.name,
      dimensions: variable.dimensions.map((id) => dimensions[id].name),
      shape,
      signedBits: get.startsWith("getInt") ? 8 * bytes : undefined,
      attribute: (name) => (variable.attributes as { name: string; value: unknown }[]).find((each) => each.name === name)?.value,
      read([[firstRow, lastRow], [from, to] = [0, 1]]) {
        const values = new Float64Array((lastRow - firstRow) * (to - from));
        const rowsAtOnce = to - from === inner ? Math.ceil(2 ** 20 / stride) : 1;
        for (let row = firstRow, at = 0; row < lastRow; row += rowsAtOnce) {
          const rows = Math.min(rowsAtOnce, lastRow - row);
          const { buffer, byteOffset, byteLength } = source.read(variable.offset + row * stride + from * bytes, (rows - 1) * stride + (to - from) * bytes);
          const view = new DataView(buffer, byteOffset, byteLength);
          for (let j = 0; j < rows; j++) for (let i = 0; i < to - from; i++) values[at++] = view[get](j * stride + i * bytes);
        }
        return values;
      },
    };
  });
}
