import { isRecord, oneOf, record, refuse, text, within } from "../../core/checks.js";
import { InputError } from "../../core/errors.js";
import { checkIterable, checkSection, checkShot, type Section, type Shot } from "../../seismic/records.js";
import { joinBytes } from "../bytes.js";
import { encodeCards, FILE, Header, HEADER_BYTES, type HeaderField, ORDER_MARK, toIbm, TRACE, TRACE_HEADER_BYTES } from "./fields.js";

/** How to write SEG-Y. */
export interface SegyWriteOptions {
  /** The first line of its text. */
  readonly title?: string;
  /** The kind of four-byte float; by default `"ieee"`. */
  readonly format?: "ibm" | "ieee";
  /** By default `"big-endian"`. */
  readonly byteOrder?: "big-endian" | "little-endian";
}

type Values = readonly (readonly [HeaderField, number])[];

/** What all traces of a file share. The interval is in µs or mm. */
interface Shape {
  readonly samples: number;
  readonly interval: number;
  readonly tracesPerEnsemble: number;
  readonly sorting: number;
  readonly about: readonly string[];
}

/** Values as whole numbers up to `most`, with the coarsest scalar that loses nothing, or else the finest that fits. */
function withScalar(name: string, scalar: HeaderField, values: Values, most = 2 ** 31 - 1): Values {
  for (const [, value] of values) within(name, value, -most, most);
  const fitting = [1, 10, 100, 1000, 10000].filter((factor) => values.every(([, value]) => Math.abs(value * factor) <= most));
  const factor = fitting.find((each) => values.every(([, value]) => Math.abs(value * each - Math.round(value * each)) < 1e-6)) ?? fitting[fitting.length - 1];
  return [[scalar, factor === 1 ? 1 : -factor], ...values.map(([field, value]) => [field, Math.round(value * factor)] as const)];
}

/** The older fields hold whole numbers that some readers take as signed. */
const short = (value: number): number => (value <= 32767 ? Math.round(value) : 0);

class Writer {
  #count = 0;

  constructor(readonly shape: Shape, readonly options: Required<SegyWriteOptions>) {}

  #filled(length: number, values: Values): Header {
    const header = new Header(new Uint8Array(length), this.options.byteOrder === "little-endian");
    for (const [field, value] of values) header.set(field, value);
    return header;
  }

  /** Revision 1, unless something needs revision 2. */
  fileHeader(): Uint8Array {
    const [{ samples, interval, tracesPerEnsemble, sorting, about }, { title, format, byteOrder }] = [this.shape, this.options];
    const isNewer = byteOrder === "little-endian" || short(samples) !== samples || Math.abs(short(interval) - interval) > 1e-9 * interval;
    const newer: Values = isNewer ? [[FILE.extendedSamples, samples], [FILE.extendedInterval, interval], [FILE.byteOrder, ORDER_MARK]] : [];
    const { bytes } = this.#filled(HEADER_BYTES, [
      [FILE.tracesPerEnsemble, short(tracesPerEnsemble)], [FILE.interval, short(interval)], [FILE.samples, short(samples)], [FILE.format, format === "ibm" ? 1 : 5],
      [FILE.sorting, sorting], [FILE.measurementSystem, 1], [FILE.major, isNewer ? 2 : 1], [FILE.fixedLength, 1], ...newer,
    ]);
    const lines = [title, "Written by wavemarch. Lengths are in metres.", ...about];
    bytes.set(encodeCards([...lines, ...Array<string>(38 - lines.length).fill(""), isNewer ? "SEG-Y_REV2.0" : "SEG Y REV1", "END TEXTUAL HEADER"]));
    return bytes;
  }

  trace(samples: ArrayLike<number>, values: Values): Uint8Array {
    const number = ++this.#count;
    const { bytes, view, isLittle } = this.#filled(TRACE_HEADER_BYTES + 4 * samples.length, [
      [TRACE.inLine, number], [TRACE.inFile, number], [TRACE.kind, 1], [TRACE.coordinateUnits, 1], [TRACE.samples, short(samples.length)], [TRACE.interval, short(this.shape.interval)], ...values,
    ]);
    for (let n = 0; n < samples.length; n++) {
      if (Math.abs(samples[n]) > 3.4e38) refuse(`trace ${number}, sample ${n + 1}`, samples[n], "at most 3.4e38 in size, which four bytes hold");
      if (this.options.format === "ibm") view.setUint32(TRACE_HEADER_BYTES + 4 * n, toIbm(samples[n]), isLittle);
      else view.setFloat32(TRACE_HEADER_BYTES + 4 * n, samples[n], isLittle);
    }
    return bytes;
  }
}

function* shotChunks(shots: Iterable<Shot>, options: Required<SegyWriteOptions>): Generator<Uint8Array, void> {
  let [writer, number]: [Writer | undefined, number] = [undefined, 0];
  for (const shot of shots) {
    const name = `shot ${++number}`;
    const { source, receivers, traces, sampleRate, start = 0 } = checkShot(name, shot);
    const about = ["Shot records. Field record: bytes 9-12. Source: 73-80, depth 49-52.", "Receiver: bytes 81-88, elevation 41-44."];
    const shape = { samples: traces[0].length, interval: 1e6 / sampleRate, tracesPerEnsemble: traces.length, sorting: 1, about };
    if (!writer) yield (writer = new Writer(shape, options)).fileHeader();
    const [found, expected] = [shape, writer.shape].map(({ samples, interval }) => `${samples} samples ${interval} µs apart`);
    if (found !== expected) throw new InputError(name, found, `${expected}, as in the first`);
    const chunks: Uint8Array[] = [];
    for (const [i, { x, y = 0, depth }] of receivers.entries()) {
      chunks.push(writer.trace(traces[i], [
        [TRACE.record, number], [TRACE.channel, i + 1], [TRACE.offset, Math.round((x < source.x ? -1 : 1) * Math.hypot(x - source.x, y - (source.y ?? 0)))],
        ...withScalar(`${name}, coordinates`, TRACE.coordinateScalar, [[TRACE.sourceX, source.x], [TRACE.sourceY, source.y ?? 0], [TRACE.receiverX, x], [TRACE.receiverY, y]]),
        ...withScalar(`${name}, depths`, TRACE.elevationScalar, [[TRACE.sourceDepth, source.depth], [TRACE.receiverElevation, -depth]]),
        ...withScalar(`${name}, start in ms`, TRACE.timeScalar, [[TRACE.delay, 1000 * start]], 32767),
      ]));
    }
    yield joinBytes(chunks);
  }
  if (!writer) throw new InputError("shots", "none", "one or more");
}

function* sectionChunks(section: Section, options: Required<SegyWriteOptions>): Generator<Uint8Array, void> {
  const { x, y = [0], depths, traces } = checkSection("section", section);
  const step = depths.length > 1 ? (depths[depths.length - 1] - depths[0]) / (depths.length - 1) : 1;
  for (let n = 0; n < depths.length; n++) if (Math.abs(depths[n] - depths[0] - n * step) > 1e-6 * step) refuse(`section.depths[${n}]`, depths[n], "equally spaced depths");
  const about = ["Section in depth. The sample interval is in mm, and the delay in m.", "Coordinates: bytes 181-188. Inline (y): 189-192. Crossline (x): 193-196."];
  const writer = new Writer({ samples: depths.length, interval: 1000 * step, tracesPerEnsemble: 1, sorting: 4, about }, options);
  yield writer.fileHeader();
  for (let j = 0; j < y.length; j++) {
    yield joinBytes(Array.from(x, (east, i) => writer.trace(traces[i * y.length + j], [
      [TRACE.ensemble, j * x.length + i + 1], [TRACE.inline, j + 1], [TRACE.crossline, i + 1],
      ...withScalar("section, coordinates", TRACE.coordinateScalar, [[TRACE.ensembleX, east], [TRACE.ensembleY, y[j]]]),
      ...withScalar("section.depths[0]", TRACE.timeScalar, [[TRACE.delay, depths[0]]], 32767),
    ])));
  }
}

/** As {@link writeSegy}, a shot or a line at a time, for a file of any size. */
export function segyChunks(contents: Iterable<Shot> | Section, options: SegyWriteOptions = {}): Generator<Uint8Array, void> {
  const { title = "", format = "ieee", byteOrder = "big-endian" } = record("options", options, ["title", "format", "byteOrder"]);
  const checked = { title: text("title", title), format: oneOf("format", format, ["ibm", "ieee"]), byteOrder: oneOf("byteOrder", byteOrder, ["big-endian", "little-endian"]) };
  if (isRecord(contents) && "depths" in contents) return sectionChunks(contents as unknown as Section, checked);
  return shotChunks(checkIterable("contents", contents as Iterable<Shot>, "a list of shots, or an image"), checked);
}

/** Shot records, an image or a model as SEG-Y. It is revision 1, or 2 where the order of bytes or the samples' number or interval needs that. */
export const writeSegy = (contents: Iterable<Shot> | Section, options?: SegyWriteOptions): Uint8Array => joinBytes([...segyChunks(contents, options)]);
