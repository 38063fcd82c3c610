// The layout of SEG-Y, revisions 0 to 2.1. Bytes are counted from 1, as the standard counts them.
export const [TEXT_BYTES, HEADER_BYTES, TRACE_HEADER_BYTES] = [3200, 3600, 240];

type Kind = "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float64" | "BigUint64";
export type HeaderField = readonly [byte: number, kind: Kind];

export const FILE = {
  tracesPerEnsemble: [3213, "Uint16"],
  interval: [3217, "Uint16"],
  samples: [3221, "Uint16"],
  format: [3225, "Int16"],
  sorting: [3229, "Int16"],
  measurementSystem: [3255, "Int16"],
  extendedSamples: [3269, "Uint32"],
  extendedInterval: [3273, "Float64"],
  byteOrder: [3297, "Uint32"],
  major: [3501, "Uint8"],
  minor: [3502, "Uint8"],
  fixedLength: [3503, "Int16"],
  extendedTexts: [3505, "Int16"],
  // Revision 2.1 gives half of this field to the type of survey.
  extraHeaders: [3507, "Uint32"],
  shortExtraHeaders: [3507, "Uint16"],
  traces: [3513, "BigUint64"],
  firstTrace: [3521, "BigUint64"],
  trailers: [3529, "Int32"],
} as const;

export const TRACE = {
  inLine: [1, "Int32"],
  inFile: [5, "Int32"],
  record: [9, "Int32"],
  channel: [13, "Int32"],
  ensemble: [21, "Int32"],
  kind: [29, "Int16"],
  offset: [37, "Int32"],
  receiverElevation: [41, "Int32"],
  sourceElevation: [45, "Int32"],
  sourceDepth: [49, "Int32"],
  elevationScalar: [69, "Int16"],
  coordinateScalar: [71, "Int16"],
  sourceX: [73, "Int32"],
  sourceY: [77, "Int32"],
  receiverX: [81, "Int32"],
  receiverY: [85, "Int32"],
  coordinateUnits: [89, "Int16"],
  delay: [109, "Int16"],
  samples: [115, "Uint16"],
  interval: [117, "Uint16"],
  ensembleX: [181, "Int32"],
  ensembleY: [185, "Int32"],
  inline: [189, "Int32"],
  crossline: [193, "Int32"],
  timeScalar: [215, "Int16"],
} as const;

/** What bytes 3297 to 3300 of revision 2 hold, in the file's own order. */
export const ORDER_MARK = 0x01020304;

/** Reads and writes the fields of a header. */
export class Header {
  readonly view: DataView;

  constructor(readonly bytes: Uint8Array, readonly isLittle: boolean) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get([byte, kind]: HeaderField): number {
    return Number(this.view[`get${kind}`](byte - 1, this.isLittle));
  }

  /** A value times its scalar, which divides if it is negative, and counts as 1 if it is zero. */
  scaled(field: HeaderField, scalarField: HeaderField): number {
    const scalar = this.get(scalarField);
    return scalar < 0 ? this.get(field) / -scalar : this.get(field) * (scalar || 1);
  }

  set([byte, kind]: HeaderField, value: number): void {
    if (kind === "BigUint64") this.view.setBigUint64(byte - 1, BigInt(value), this.isLittle);
    else this.view[`set${kind}`](byte - 1, value, this.isLittle);
  }
}

/** IBM's float is a sign, a power of 16 in excess 64, and a fraction of 24 bits. */
const fromIbm = (bits: number): number => (bits >>> 31 ? -1 : 1) * (bits & 0xffffff) * 2 ** (4 * ((bits >>> 24) & 127) - 280);

export function toIbm(value: number): number {
  if (Math.abs(value) < 16 ** -65) return 0;
  let power = Math.floor(Math.log2(Math.abs(value)) / 4) + 1;
  if (Math.round(Math.abs(value) * 2 ** (24 - 4 * power)) >= 2 ** 24) power++;
  return (value < 0 ? 2 ** 31 : 0) + (power + 64) * 2 ** 24 + Math.round(Math.abs(value) * 2 ** (24 - 4 * power));
}

export interface SampleFormat {
  readonly name: string;
  readonly bytes: number;
  read(view: DataView, at: number, isLittle: boolean): number;
}

const threeBytes = (view: DataView, at: number, isLittle: boolean): number => view.getUint8(at + (isLittle ? 2 : 0)) * 65536 + view.getUint16(at + (isLittle ? 0 : 1), isLittle);

/** By the code in bytes 3225 and 3226. Code 4, fixed point with gain, is obsolete. */
export const SAMPLE_FORMATS: Readonly<Record<number, SampleFormat | undefined>> = {
  1: { name: "ibm", bytes: 4, read: (view, at, isLittle) => fromIbm(view.getUint32(at, isLittle)) },
  2: { name: "int32", bytes: 4, read: (view, at, isLittle) => view.getInt32(at, isLittle) },
  3: { name: "int16", bytes: 2, read: (view, at, isLittle) => view.getInt16(at, isLittle) },
  5: { name: "ieee", bytes: 4, read: (view, at, isLittle) => view.getFloat32(at, isLittle) },
  6: { name: "float64", bytes: 8, read: (view, at, isLittle) => view.getFloat64(at, isLittle) },
  7: { name: "int24", bytes: 3, read: (view, at, isLittle) => (threeBytes(view, at, isLittle) << 8) >> 8 },
  8: { name: "int8", bytes: 1, read: (view, at) => view.getInt8(at) },
  9: { name: "int64", bytes: 8, read: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)) },
  10: { name: "uint32", bytes: 4, read: (view, at, isLittle) => view.getUint32(at, isLittle) },
  11: { name: "uint16", bytes: 2, read: (view, at, isLittle) => view.getUint16(at, isLittle) },
  12: { name: "uint64", bytes: 8, read: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)) },
  15: { name: "uint24", bytes: 3, read: threeBytes },
  16: { name: "uint8", bytes: 1, read: (view, at) => view.getUint8(at) },
};

/** The runs of EBCDIC that all its code pages share, by the code of each one's first letter. */
const RUNS: readonly [number, string][] = [
  [0x40, " "], [0x4b, ".<(+"], [0x50, "&"], [0x5b, "$*);"], [0x60, "-/"], [0x6b, ",%_>?"], [0x7a, ":#@'=\""], [0x81, "abcdefghi"], [0x91, "jklmnopqr"],
  [0xa2, "stuvwxyz"], [0xc1, "ABCDEFGHI"], [0xd1, "JKLMNOPQR"], [0xe2, "STUVWXYZ"], [0xf0, "0123456789"],
];

/** The letter of each code, or a null. */
const ebcdic = (): string => RUNS.reduce((table, [code, letters]) => table.padEnd(code, "\0") + letters, "").padEnd(256, "\0");

/** A block of text in EBCDIC or ASCII, whichever makes more words of it, as lines of 80 letters. */
export function decodeCards(bytes: Uint8Array): string {
  const table = ebcdic();
  const readings = [Array.from(bytes, (code) => table[code]).join(""), String.fromCharCode(...bytes)];
  const [first, second] = readings.map((each) => each.replace(/[^A-Za-z\d ]/g, "").length);
  return readings[first >= second ? 0 : 1].replace(/[^ -~]/g, " ").replace(/.{80}/g, (line) => `${line.trimEnd()}\n`).trimEnd();
}

export function encodeCards(lines: readonly string[]): Uint8Array {
  const table = ebcdic();
  const cards = lines.map((line, i) => `C${String(i + 1).padStart(2)} ${line.replace(/[^ -~]/gu, "?")}`.padEnd(80).slice(0, 80));
  return Uint8Array.from(cards.join(""), (letter) => table.indexOf(table.includes(letter) ? letter : "?"));
}
