import { refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";

/** The contents of a text file: its bytes, or a string that was already decoded. */
export type TextInput = string | Uint8Array;

/** UTF-16 by its byte order mark or, without one, by the zero bytes of Latin text. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 256);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => i % 2 === parity && byte === 0).length / head.length);
  return odd > 0.4 && even < 0.05 ? "utf-16le" : even > 0.4 && odd < 0.05 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Text as people save it (UTF-8, UTF-16 or Windows-1252, any line ending), with no byte order mark and lines that end in LF. */
export function decodeText(input: TextInput): string {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) refuse("file", input, "text or bytes");
  const text = typeof input === "string" ? input : decodeBytes(input);
  if (text.includes("\0")) throw new InputError("file", "zero bytes, as in a binary file", "text");
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text; // The end-of-file mark of DOS.
  return body.replace(/^\uFEFF+/, "").replace(/\r+\n|\r/g, "\n");
}
