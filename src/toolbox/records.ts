import { refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { defaultLimits, enforce } from "../core/limits.js";

const SIZES = { Int32: 4, Float32: 4, Float64: 8 } as const;

/** A Fortran file of fixed-length records, little-endian, whose first number is their length in words of 4 bytes. */
export class Records {
  readonly bytes: Uint8Array;
  /** The length of a record, in words. */
  readonly words: number;
  readonly #view: DataView;
  #at = 0;

  private constructor(bytes: Uint8Array, words: number) {
    this.bytes = bytes;
    this.words = words;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  static blank(words: number, count: number): Records {
    enforce(defaultLimits, "outputs", (words * count) / 2, "values in the file");
    return new Records(new Uint8Array(4 * words * count), words).put("Int32", [words]);
  }

  static of(bytes: Uint8Array, ending: string): Records {
    if (!(bytes instanceof Uint8Array)) refuse("input", bytes, `the bytes of a ${ending} file`);
    const words = bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, true);
    if (words < 25 || 4 * words > bytes.length) throw new InputError("record 1 (length)", `${words} words in a file of ${bytes.length} bytes`, `a little-endian ${ending} file`);
    return new Records(bytes, words).seek(0, 4);
  }

  /** Moves to a byte of a record, counted from 0. */
  seek(record: number, byte = 0): this {
    this.#at = 4 * this.words * record + byte;
    return this;
  }

  /** Refuses a file that ends before this many more bytes. */
  expect(length: number): void {
    if (length >= 0 && this.#at + length <= this.bytes.length) return;
    throw new InputError(`record ${Math.floor(this.#at / (4 * this.words)) + 1}`, "the end of the file", `${length} more bytes. The file seems to be cut off, or of another kind`);
  }

  take(type: keyof typeof SIZES, count: number): Float64Array {
    this.expect(SIZES[type] * count);
    return Float64Array.from({ length: count }, () => this.#view[`get${type}`]((this.#at += SIZES[type]) - SIZES[type], true));
  }

  put(type: keyof typeof SIZES, values: Iterable<number>): this {
    for (const value of values) this.#view[`set${type}`]((this.#at += SIZES[type]) - SIZES[type], value, true);
    return this;
  }

  takeText(length: number): string {
    this.expect(length);
    return String.fromCharCode(...this.bytes.subarray(this.#at, (this.#at += length))).replaceAll("\0", "").trim();
  }

  putText(text: string, length: number): this {
    for (const letter of text.replace(/[^ -~]/g, "?").slice(0, length).padEnd(length)) this.bytes[this.#at++] = letter.charCodeAt(0);
    return this;
  }
}
