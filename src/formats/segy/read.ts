import { finite, integer, isRecord, oneOf, positive, record, refuse } from "../../core/checks.js";
import { InputError, type Warning } from "../../core/errors.js";
import { summarised } from "../../core/summary.js";
import type { Section, Shot } from "../../seismic/records.js";
import { type ByteSource, byteSourceOf } from "../bytes.js";
import { decodeCards, SAMPLE_FORMATS, TEXT_BYTES } from "./fields.js";
import { sectionOf, shotsOf } from "./gathers.js";
import { readLayout } from "./layout.js";
import { Traces } from "./traces.js";

/** What to believe of a file whose headers are wrong. */
export interface SegyOptions {
  /** The kind of four-byte float, where the header names the other. */
  readonly format?: "ibm" | "ieee";
  /** `"file-header"` takes the number and interval of samples from there, whatever each trace's header says. By default they must agree. */
  readonly trust?: "file-header";
}

/** Which shots to read, and how to place them. */
export interface SegyShotOptions {
  /** The elevation of depth 0, m; by default 0. */
  readonly datum?: number;
  /** The number of parts, of about equal size, into which the file is divided between shots; by default 1. */
  readonly parts?: number;
  /** The part to read, from 0; by default all. */
  readonly part?: number;
}

/** The spacings of a section whose headers lack them. */
export interface SegySectionOptions {
  /** Between the traces of a line that starts at x = 0, m. By default each has the coordinates of its ensemble, its receiver or its source, whichever vary. */
  readonly step?: number;
  /** Between samples, m. By default the sample interval is read as thousandths of the file's unit of length. */
  readonly verticalStep?: number;
}

/** A SEG-Y file, of which only the header has been read. Lengths come out in metres. */
export interface SegyFile {
  /** Its 40 lines of text. */
  readonly text: string;
  /** 0, 1, 2 or 2.1. */
  readonly revision: number;
  /** The order of its bytes. */
  readonly byteOrder: "big-endian" | "little-endian";
  /** Its kind of sample: `"ibm"`, `"ieee"`, `"float64"`, or a whole number such as `"int16"`. */
  readonly format: string;
  /** The number of traces. */
  readonly traceCount: number;
  /** The number of samples in each. */
  readonly sampleCount: number;
  /** What is doubtful about it. */
  readonly warnings: readonly Warning[];
  /** The samples of a trace, counted from 0. */
  trace(index: number): Float64Array;
  /** Runs of traces with one field record and one source, read one at a time whenever they are iterated over. Dead and auxiliary traces are left out. */
  shots(options?: SegyShotOptions): Iterable<Shot>;
  /** All traces as a grid in depth: an image, or a model of sound speed. */
  section(options?: SegySectionOptions): Section;
}

export function openTraces(input: Uint8Array | ByteSource, options: SegyOptions): Traces {
  const { format, trust } = record("options", options, ["format", "trust"]);
  const source = input instanceof Uint8Array ? byteSourceOf(input) : isRecord(input) && typeof input.read === "function" ? input : refuse("input", input, "bytes, or { size, read }");
  let layout = readLayout(source);
  if (format !== undefined) {
    if (layout.format.bytes !== 4) throw new InputError("format", `a file of ${layout.format.name}`, "one with four bytes to a sample");
    layout = { ...layout, format: SAMPLE_FORMATS[oneOf("format", format, ["ibm", "ieee"]) === "ibm" ? 1 : 5]! };
  }
  const traces = new Traces(source, layout, trust === undefined || !oneOf("trust", trust, ["file-header"]));
  for (const index of [0, layout.traces - 1]) traces.header(index);
  return traces;
}

/**
 * Opens a SEG-Y file of revision 0, 1 or 2, in either order of bytes, whose traces all have one length.
 *
 * @example
 * ```ts
 * for (const { source, receivers, traces } of readSegy(bytes).shots()) console.log(source, receivers.length, traces[0]);
 * ```
 */
export function readSegy(input: Uint8Array | ByteSource, options: SegyOptions = {}): SegyFile {
  const traces = openTraces(input, options);
  const { header, revision, format, traces: traceCount, samples: sampleCount } = traces.layout;
  const file: SegyFile = {
    text: decodeCards(header.bytes.subarray(0, TEXT_BYTES)),
    revision, traceCount, sampleCount,
    byteOrder: header.isLittle ? "little-endian" : "big-endian",
    format: format.name,
    warnings: [...traces.layout.warnings, ...(options.format ? [] : traces.formatWarnings())],
    trace: (index) => (traces.header(integer("index", index, 0, traceCount - 1)), traces.samples(index)),
    shots(given = {}) {
      const { datum = 0, parts = 1, part } = record("options", given, ["datum", "parts", "part"]);
      finite("datum", datum, "m");
      integer("parts", parts, 1);
      const [from, to] = (part === undefined ? [0, parts] : [integer("part", part, 0, parts - 1), part + 1]).map((each) => Math.floor((each * traceCount) / parts));
      return { [Symbol.iterator]: () => shotsOf(traces, from, to, datum) };
    },
    section(given = {}) {
      record("options", given, ["step", "verticalStep"]);
      return sectionOf(traces, ...(["step", "verticalStep"] as const).map((key) => (given[key] === undefined ? undefined : positive(key, given[key], "m"))));
    },
  };
  const about = `SEG-Y revision ${revision}, ${file.byteOrder}: ${traceCount} traces of ${sampleCount} samples (${format.name})`;
  return summarised(file, () => [about, ...file.warnings.map(({ message }) => `warning: ${message}`)]);
}
