import { InputError, LimitError, type Warning } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import { Header, type HeaderField, TRACE, TRACE_HEADER_BYTES } from "./fields.js";
import { bytesAt, type Layout } from "./layout.js";

/** The most samples that one shot or one section may hold in memory. */
const MOST_VALUES = 2 ** 28;

/** Reads single traces, and checks each against the file's header. */
export class Traces {
  constructor(readonly source: ByteSource, readonly layout: Layout, readonly checksHeaders: boolean) {}

  #bytes(index: number, offset: number, length: number): Uint8Array {
    return bytesAt(this.source, this.layout.first + index * this.layout.traceBytes + offset, length, `trace ${index + 1}`);
  }

  header(index: number): Header {
    const header = new Header(this.#bytes(index, 0, TRACE_HEADER_BYTES), this.layout.header.isLittle);
    for (const [key, name] of [["samples", "bytes 115 and 116 (samples)"], ["interval", "bytes 117 and 118 (sample interval)"]] as const) {
      const [own, common] = [header.get(TRACE[key]), this.layout[key]];
      if (!this.checksHeaders || own === 0 || Math.abs(own - common) < 1 || common > 65535) continue;
      throw new InputError(`trace ${index + 1}, ${name}`, String(own), `${common}, as the file's header says. If that is right for every trace, set trust to "file-header"`);
    }
    return header;
  }

  samples(index: number): Float64Array {
    const { format, samples, headerBytes, header: { isLittle } } = this.layout;
    const { view } = new Header(this.#bytes(index, headerBytes, samples * format.bytes), isLittle);
    const values = new Float64Array(samples);
    for (let n = 0; n < samples; n++) {
      values[n] = format.read(view, n * format.bytes, isLittle);
      if (!Number.isFinite(values[n])) throw new InputError(`trace ${index + 1}, sample ${n + 1}`, String(values[n]), `a finite number in the format "${format.name}"`);
    }
    return values;
  }

  /** A coordinate, m. */
  coordinate(index: number, header: Header, field: HeaderField): number {
    const units = header.get(TRACE.coordinateUnits);
    if (units >= 2 && units <= 4) throw new InputError(`trace ${index + 1}, bytes 89 and 90 (coordinate units)`, `${units}, for latitude and longitude`, "1, for lengths on a map");
    return this.layout.unit * header.scaled(field, TRACE.coordinateScalar);
  }

  /** The time of the first sample in ms, or its depth in the unit of length. */
  delay(header: Header): number {
    return this.layout.revision >= 1 ? header.scaled(TRACE.delay, TRACE.timeScalar) : header.get(TRACE.delay);
  }

  checkRoom(count: number, what: string): void {
    const values = count * (this.layout.samples + 30);
    if (values > MOST_VALUES) throw new LimitError(what, `room needed for ${values} values or more`, `at most ${MOST_VALUES}`);
  }

  /** IBM's fractions begin with a hexadecimal digit that is not zero. One in sixteen of IEEE's, read as those, do not. */
  formatWarnings(): Warning[] {
    const { format, samples, traces, headerBytes, header: { isLittle } } = this.layout;
    let [odd, all] = [0, 0];
    for (let index = 0; format.name === "ibm" && index < traces; index += Math.ceil(traces / 16)) {
      const { view } = new Header(this.#bytes(index, headerBytes, 4 * Math.min(samples, 4096)), isLittle);
      for (let at = 0; at < view.byteLength; at += 4) {
        const fraction = view.getUint32(at, isLittle) & 0xffffff;
        if (fraction > 0) [odd, all] = [odd + Number(fraction < 0x100000), all + 1];
      }
    }
    const message = `The header says IBM floats, but ${odd} of ${all} samples tried are not normalised. If they are IEEE floats, set format to "ieee".`;
    return odd > 0.02 * all ? [{ code: "doubtful-format", message }] : [];
  }
}
