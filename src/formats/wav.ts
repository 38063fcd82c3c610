import { checkSignal, type Signal } from "../broadband/pulses.js";
import { integer, refuse } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];

/** Readers of one sample, by format and bytes. Integers are scaled to ±1. */
const SAMPLE_READERS: Readonly<Record<string, (view: DataView, at: number) => number>> = {
  [`${PCM}/1`]: (view, at) => view.getUint8(at) / 128 - 1,
  [`${PCM}/2`]: (view, at) => view.getInt16(at, true) / 2 ** 15,
  [`${PCM}/3`]: (view, at) => (view.getUint16(at, true) + 65536 * view.getInt8(at + 2)) / 2 ** 23,
  [`${PCM}/4`]: (view, at) => view.getInt32(at, true) / 2 ** 31,
  [`${FLOAT}/4`]: (view, at) => view.getFloat32(at, true),
  [`${FLOAT}/8`]: (view, at) => view.getFloat64(at, true),
};

/** The channels of a WAV file of 8- to 32-bit integers, which are scaled to ±1, or of floats. */
export function readWav(bytes: Uint8Array): Signal[] {
  if (!(bytes instanceof Uint8Array)) refuse("WAV file", bytes, "bytes");
  const tag = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (tag(0) !== "RIFF" || tag(8) !== "WAVE") refuse("WAV file", `${tag(0)}…${tag(8)}`, 'a start of "RIFF…WAVE"');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, DataView>();
  for (let at = 12; at + 8 <= bytes.length && !(chunks.has("data") && chunks.has("fmt ")); ) {
    const [stated, left] = [view.getUint32(at + 4, true), bytes.length - at - 8];
    const size = stated >= 0x7ffff000 ? left : stated; // What a recorder writes when it cannot know the length.
    if (size > left) throw new InputError(`WAV chunk ${JSON.stringify(tag(at))}`, `${left} bytes`, `${size}. The file seems to be cut off`);
    chunks.set(tag(at), new DataView(bytes.buffer, bytes.byteOffset + at + 8, size));
    at += 8 + size + (size % 2);
  }
  const [format, data] = [chunks.get("fmt "), chunks.get("data")];
  if (!format || !data || format.byteLength < 16) throw new InputError("WAV file", "no format or no data", "both. The file seems to be cut off");
  const kind = format.getUint16(format.getUint16(0, true) === EXTENSIBLE && format.byteLength >= 26 ? 24 : 0, true);
  const channels = integer("WAV channels", format.getUint16(2, true), 1);
  const sampleRate = integer("WAV sample rate", format.getUint32(4, true), 1);
  const frame = format.getUint16(12, true);
  const read = SAMPLE_READERS[`${kind}/${frame / channels}`];
  if (!read) throw new InputError("WAV format", `encoding ${kind} with ${brief((8 * frame) / channels)} bits`, "uncompressed integers or floats");
  return Array.from({ length: channels }, (_, channel) => {
    const samples = new Float64Array(Math.floor(data.byteLength / frame)).map((_, i) => read(data, i * frame + (channel * frame) / channels));
    return { samples: checkSignal({ samples, sampleRate }), sampleRate };
  });
}

/** A WAV file of 32-bit floats, with a channel for each signal. The values stay in Pa: a player needs them normalised. */
export function writeWav(signals: readonly Signal[]): Uint8Array {
  if (!Array.isArray(signals)) refuse("signals", signals, "a list of signals");
  const count = integer("WAV channels", signals.length, 1, 16383);
  const channels = signals.map(checkSignal);
  const [{ length }, rate] = [channels[0], Math.round(signals[0].sampleRate)];
  signals.forEach(({ sampleRate }, i) => {
    if (Math.abs(sampleRate / rate - 1) > 1e-9) refuse("sampleRate", sampleRate, "one whole number of Hz, which is all that WAV stores. Choose a window that holds whole samples");
    integer(`signals[${i}].samples.length`, channels[i].length, length, length);
  });
  const size = integer("WAV data in bytes", 4 * count * length, 1, 2 ** 31 - 4097);
  const bytes = new Uint8Array(58 + size);
  const view = new DataView(bytes.buffer);
  for (const [at, tag] of [[0, "RIFF"], [8, "WAVEfmt "], [38, "fact"], [50, "data"]] as const) bytes.set(new TextEncoder().encode(tag), at);
  for (const [at, value] of [[4, 50 + size], [16, 18], [24, rate], [28, 4 * count * rate], [42, 4], [46, length], [54, size]]) view.setUint32(at, value, true);
  for (const [at, value] of [[20, FLOAT], [22, count], [32, 4 * count], [34, 32]]) view.setUint16(at, value, true);
  channels.forEach((samples, channel) => samples.forEach((value, i) => view.setFloat32(58 + 4 * (i * count + channel), value, true)));
  return bytes;
}
