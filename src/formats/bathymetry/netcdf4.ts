import type * as Hdf5 from "h5wasm";
import { InputError, WavemarchError } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import type { NetcdfVariable } from "./netcdf-grid.js";

/** The part of Emscripten's file in memory that is replaced, so that HDF5 reads from a source instead. */
interface MemoryFile {
  usedBytes: number;
  stream_ops: object;
}

let library: typeof Hdf5 | undefined;

/** Loads the 4 MB of HDF5 that NetCDF-4 files need. Await it once before reading one, by a call or a scenario. */
export async function loadNetcdf4(): Promise<void> {
  const loaded = await import("h5wasm");
  (await loaded.ready).activate_throwing_error_handler();
  library = loaded;
}

export const isHdf5 = (source: ByteSource): boolean => String.fromCharCode(...source.read(0, 4)) === "\x89HDF";

/** Whether a global heap starts here whose objects do not fill it. No checksum guards one, and HDF5 would walk it for ever. */
function isDamagedHeap(source: ByteSource, position: number): boolean {
  const viewAt = (offset: number): DataView => new DataView(Uint8Array.from({ ...source.read(position + offset, 16), length: 16 }).buffer);
  if (viewAt(0).getUint32(0) !== 0x47434f4c /* GCOL */) return false;
  const size = Number(viewAt(0).getBigUint64(8, true));
  if (position + size > source.size) return true;
  // Each object has 16 bytes of heading and is padded to 8. Object 0 is the free space, whose size counts its heading.
  for (let offset = 16; offset + 16 <= size; ) {
    const object = viewAt(offset);
    const length = Number(object.getBigUint64(8, true));
    if (object.getUint16(0) === 0) return offset + length !== size;
    if ((offset += 16 + 8 * Math.ceil(length / 8)) > size) return true;
  }
  return false;
}

function variableOf(name: string, dataset: Hdf5.Dataset): NetcdfVariable {
  const shape = dataset.shape ?? [];
  const { attrs } = dataset;
  // A coordinate is its own dimension. Other variables name theirs by the scales that are attached.
  const dimensions = shape.map((_, axis) => ("DIMENSION_LIST" in attrs ? dataset.get_attached_scales(axis)[0]?.replace(/^\//, "") : name));
  return { name, shape, dimensions, attribute: (key) => attrs[key]?.value, read: (spans) => dataset.slice([...spans]) as ArrayLike<number> };
}

/** Opens a NetCDF-4 file for as long as `use` runs. Only the chunks that are asked for are read. */
export function withNetcdf4<Result>(source: ByteSource, use: (variables: NetcdfVariable[]) => Result): Result {
  if (!library) throw new InputError("file", "NetCDF-4, before its reader was loaded", '`await loadNetcdf4()` from "wavemarch/formats" first');
  const [files, path] = [library.FS!, "/bathymetry.nc"];
  files.writeFile(path, "");
  const node = files.lookupPath(path, {}).node as unknown as MemoryFile;
  const read = (_: unknown, heap: Int8Array, at: number, length: number, position: number): number => {
    // Zeros make HDF5 fail by its own path, which frees what it holds.
    const bytes = isDamagedHeap(source, position) ? new Uint8Array(length) : source.read(position, length);
    heap.set(bytes, at);
    return bytes.length;
  };
  Object.assign(node, { usedBytes: source.size, stream_ops: { ...node.stream_ops, read } });
  let file: Hdf5.File | undefined;
  try {
    const opened = (file = new library.File(path, "r"));
    const entries = opened.keys().map((name) => [name, opened.get(name)] as const);
    return use(entries.flatMap(([name, entry]) => (entry instanceof library!.Dataset ? [variableOf(name, entry)] : [])));
  } catch (error) {
    if (error instanceof WavemarchError) throw error;
    throw new InputError("file", `NetCDF-4 of ${source.size} bytes that is cut off or damaged`, "a whole file: download it again");
  } finally {
    file?.close();
    files.unlink(path);
  }
}
