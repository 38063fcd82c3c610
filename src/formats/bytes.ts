/** A file that is read a piece at a time, so that it may be larger than memory. */
export interface ByteSource {
  /** Its size, bytes. */
  readonly size: number;
  /** `length` bytes from `offset` on, or fewer where the file ends. */
  read(offset: number, length: number): Uint8Array;
}

export const byteSourceOf = (bytes: Uint8Array): ByteSource => ({ size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) });

/** Pieces of a binary file as one array. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

export function doublesAsBytes(values: Float64Array, order: "big-endian" | "little-endian"): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, i) => view.setFloat64(8 * i, value, order === "little-endian"));
  return new Uint8Array(view.buffer);
}
