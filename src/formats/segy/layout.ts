import { InputError, LimitError, type Warning } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import { decodeCards, FILE, Header, HEADER_BYTES, ORDER_MARK, SAMPLE_FORMATS, type SampleFormat, TEXT_BYTES, TRACE, TRACE_HEADER_BYTES } from "./fields.js";

/** Where a file's traces are, and how to read them. */
export interface Layout {
  readonly header: Header;
  readonly revision: number;
  readonly format: SampleFormat;
  readonly samples: number;
  /** In µs, or in thousandths of the unit of length. */
  readonly interval: number;
  /** Metres in the unit of length. */
  readonly unit: number;
  /** The offset of the first trace, the size of each one's headers, and of each whole trace, bytes. */
  readonly first: number;
  readonly headerBytes: number;
  readonly traceBytes: number;
  readonly traces: number;
  readonly warnings: Warning[];
}

const MOST_SAMPLES = 2 ** 24;
/** Extended text of no stated length is searched for its end through this many blocks. */
const MOST_TEXTS = 10_000;

export function bytesAt(source: ByteSource, offset: number, length: number, what: string): Uint8Array {
  const bytes = offset + length <= source.size ? source.read(offset, length) : undefined;
  if (bytes?.length === length) return bytes;
  throw new InputError(what, `the end of the file, at ${source.size} bytes`, `${offset + length} bytes or more. The file is cut off, or is not SEG-Y`);
}

/** The binary header in the order of bytes that makes its code of format a known one. */
function binaryHeader(source: ByteSource): [Header, SampleFormat] {
  const bytes = bytesAt(source, 0, HEADER_BYTES, "the file's header");
  const [big, little] = [new Header(bytes, false), new Header(bytes, true)];
  if (big.get(FILE.byteOrder) === 0x02010403) throw new InputError("bytes 3297 to 3300 (byte order)", "bytes swapped in pairs", "big-endian or little-endian order");
  const header = little.get(FILE.byteOrder) === ORDER_MARK || SAMPLE_FORMATS[little.get(FILE.format)] ? little : big;
  const format = SAMPLE_FORMATS[header.get(FILE.format)];
  if (format) return [header, format];
  const cause = bytes[0] === 0x1f && bytes[1] === 0x8b ? "The file is compressed: unpack it" : "Is it SEG-Y, with its 3600 bytes of headers?";
  throw new InputError("bytes 3225 and 3226 (sample format)", String(header.get(FILE.format)), `one of ${Object.keys(SAMPLE_FORMATS).join(", ")}. ${cause}`);
}

/** The major and minor revision. Revision 0 may have anything there, and some writers swap the two bytes with all the others. */
function revisionOf(header: Header): [number, number] {
  const [major, minor] = [header.get(FILE.major), header.get(FILE.minor)];
  if (header.isLittle && major === 0 && minor <= 2) return [minor, 0];
  return major === 1 || (major === 2 && minor < 10) ? [major, major === 2 ? minor : 0] : [0, 0];
}

const textAt = (source: ByteSource, block: number): string => decodeCards(bytesAt(source, HEADER_BYTES + block * TEXT_BYTES, TEXT_BYTES, `extended text ${block + 1}`));

function extendedTexts(source: ByteSource, header: Header, major: number): number {
  const stated = header.get(FILE.extendedTexts);
  if (major === 0) {
    // The field had no meaning yet, but writers that leave the revision unset do use it. Then the traces fill the rest of the file.
    const traceBytes = TRACE_HEADER_BYTES + header.get(FILE.samples) * SAMPLE_FORMATS[header.get(FILE.format)]!.bytes;
    const rest = source.size - HEADER_BYTES - stated * TEXT_BYTES;
    return stated > 0 && rest > 0 && rest % traceBytes === 0 ? stated : 0;
  }
  if (stated >= 0) return stated;
  for (let block = 0; stated === -1 && block < MOST_TEXTS; block++) if (/\(\(SEG:\s*EndText\)\)/i.test(textAt(source, block))) return block + 1;
  throw new InputError("bytes 3505 and 3506 (extended texts)", String(stated), "their number, or -1 and a last one with ((SEG: EndText))");
}

export function readLayout(source: ByteSource): Layout {
  const [header, format] = binaryHeader(source);
  const [major, minor] = revisionOf(header);
  const newer = (field: keyof typeof FILE): number => (major === 2 ? header.get(FILE[field]) : 0);
  const first = newer("firstTrace") || HEADER_BYTES + TEXT_BYTES * extendedTexts(source, header, major);
  if (first < HEADER_BYTES) throw new InputError("bytes 3521 to 3528 (offset of the first trace)", String(first), `${HEADER_BYTES} or more`);
  const leading = new Header(bytesAt(source, first, TRACE_HEADER_BYTES, "trace 1"), header.isLittle);
  const samples = newer("extendedSamples") || header.get(FILE.samples) || leading.get(TRACE.samples);
  const interval = newer("extendedInterval") || header.get(FILE.interval) || leading.get(TRACE.interval);
  if (samples === 0) throw new InputError("bytes 3221 and 3222 (samples in a trace)", "0, as in the first trace's header", "1 or more");
  if (samples > MOST_SAMPLES) throw new LimitError("bytes 3269 to 3272 (samples in a trace)", String(samples), `at most ${MOST_SAMPLES}`);

  const headerBytes = TRACE_HEADER_BYTES * (1 + newer(minor > 0 ? "shortExtraHeaders" : "extraHeaders"));
  const traceBytes = headerBytes + samples * format.bytes;
  const [stated, trailers] = [newer("traces"), newer("trailers")];
  if (trailers < 0 && stated === 0) throw new InputError("bytes 3529 to 3532 (trailers)", "an unknown number of them, and of traces", "one of the two numbers");
  const room = source.size - first - TEXT_BYTES * Math.max(0, trailers);
  const traces = trailers < 0 ? Math.min(stated, Math.floor(room / traceBytes)) : Math.floor(room / traceBytes);
  if (traces < 1 || (trailers >= 0 && room % traceBytes !== 0)) {
    const own = leading.get(TRACE.samples);
    const cause = own > 0 && own !== samples ? `The first trace's header says ${own} samples, so the file is inconsistent` : "The file is cut off, or its traces differ in length";
    throw new InputError(`trace ${Math.max(0, traces) + 1}`, `${Math.max(0, room) % traceBytes} bytes`, `${traceBytes}, for ${samples} samples of ${format.bytes} bytes. ${cause}`);
  }
  if (stated > 0 && stated !== traces) throw new InputError("traces", String(traces), `${stated}, as bytes 3513 to 3520 say. The file is cut off, or inconsistent`);

  const ensemble = header.get(FILE.tracesPerEnsemble);
  const message = `The file's ${traces} traces are no whole number of the ensembles of ${ensemble} that its header states. It may be cut off.`;
  const warnings = ensemble > 0 && traces % ensemble !== 0 && traces % 65536 !== ensemble ? [{ code: "short-ensemble", message }] : [];
  const unit = header.get(FILE.measurementSystem) === 2 ? 0.3048 : 1;
  return { header, revision: major + minor / 10, format, samples, interval, unit, first, headerBytes, traceBytes, traces, warnings };
}
