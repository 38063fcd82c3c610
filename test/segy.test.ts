import { expect, test } from "vitest";
import { readSegy, writeSegy } from "wavemarch/formats";
import { seededRandom } from "wavemarch/numerics";
import { expectRefusal } from "./support/index.js";

const random = seededRandom(3);
const shotAt = (x, count = 3) => ({
  source: { x, y: 6100000.25, depth: 7.5 },
  receivers: Array.from({ length: count }, (_, i) => ({ x: x - 12.5 * i, y: 6100000, depth: 9 })),
  traces: Array.from({ length: count }, () => new Float64Array(10).map(() => (random() - 0.5) * 10 ** (20 * random() - 10))),
  sampleRate: 250,
  start: -0.0205,
});
const shots = [shotAt(450000), shotAt(450050.5)];
const TRACE = 280;

/** The file with fields changed, each as [byte from 1, kind, value]. */
function patched(...changes) {
  const bytes = writeSegy(shots);
  for (const [byte, kind, value] of changes) new DataView(bytes.buffer)[`set${kind}`](byte - 1, value);
  return bytes;
}
const inTrace = (trace, byte) => 3600 + trace * TRACE + byte;
const shotsIn = (bytes, options) => [...readSegy(bytes, options).shots()];
const clean = shotsIn(patched());

test.each([["ibm", "big-endian"], ["ibm", "little-endian"], ["ieee", "big-endian"], ["ieee", "little-endian"]])("shots come back from %s floats, %s", (format, byteOrder) => {
  const file = readSegy(writeSegy(shots, { format, byteOrder, title: "Süd <1>" }));
  expect(file).toMatchObject({ format, byteOrder, traceCount: 6, warnings: [], text: expect.stringMatching(/^C 1 S\?d <1>\n/) });
  [...file.shots()].forEach(({ traces, ...rest }, i) => {
    expect({ ...shots[i], traces: 0 }).toEqual({ ...rest, traces: 0 });
    traces.forEach((trace, r) => trace.forEach((value, n) => expect(value / shots[i].traces[r][n]).toBeCloseTo(1, 5)));
  });
});

test("IBM's own example, C276A000, is −118.625", () => {
  expect(readSegy(patched([3225, "Int16", 1], [inTrace(0, 241), "Uint32", 0xc276a000])).trace(0)[0]).toBe(-118.625);
});

test("a volume comes back, with a step that needs revision 2", () => {
  const section = { x: Float64Array.of(-12.5, 0, 12.5), y: Float64Array.of(5, 10), depths: Float64Array.of(0, 100), traces: [0, 1, 2, 3, 4, 5].map((i) => Float64Array.of(i, -i - 1)) };
  const file = readSegy(writeSegy(section));
  expect([file.revision, file.section()]).toEqual([2, section]);
});

test("the parts of a file hold each shot once, and only a shot is read at a time", () => {
  const bytes = writeSegy([5, 1, 9, 2, 2, 7].map((count, i) => shotAt(100 * i, count)));
  let longest = 0;
  const file = readSegy({ size: bytes.length, read: (at, length) => ((longest = Math.max(longest, length)), bytes.subarray(at, at + length)) });
  for (const parts of [1, 2, 5, 26, 40]) expect(Array.from({ length: parts }, (_, part) => [...file.shots({ part, parts })]).flat()).toEqual([...file.shots()]);
  expect(longest).toBe(3600);
});

test("revision 2 may have extended text, more headers to a trace, and trailers", () => {
  const bytes = patched([3501, "Uint8", 2], [3505, "Int16", -1], [3507, "Int32", 1], [3513, "BigUint64", 6n], [3529, "Int32", 1]);
  const card = (text) => Buffer.from(text.padEnd(3200));
  const traces = [0, 1, 2, 3, 4, 5].flatMap((i) => [bytes.subarray(inTrace(i, 0), inTrace(i, 240)), Buffer.alloc(240), bytes.subarray(inTrace(i, 240), inTrace(i + 1, 0))]);
  expect(shotsIn(Buffer.concat([bytes.subarray(0, 3600), card("((SEG: Data))"), card("((SEG: EndText))"), ...traces, card("the end")]))).toEqual(clean);
});

test("rubbish in the unassigned bytes of revision 0, and counts that only the traces hold, do no harm", () => {
  const bytes = patched([3501, "Uint16", 0], [3505, "Int16", 77], [3269, "Int32", 999], [3221, "Int16", 0], [3217, "Int16", 0]);
  expect(shotsIn(bytes).map(({ traces, sampleRate }) => [traces, sampleRate])).toEqual(clean.map(({ traces }) => [traces, 250]));
});

test("feet, a datum and dead traces are honoured", () => {
  const [{ source, receivers }] = readSegy(patched([3255, "Int16", 2], [inTrace(1, 29), "Int16", 2])).shots({ datum: 10 });
  expect([source.x, source.depth, receivers.length]).toEqual([450000 * 0.3048, 10 + 7.5 * 0.3048, 2]);
});

test("a doubtful file brings a warning, and options overrule its headers", () => {
  expect(readSegy(patched().subarray(0, -TRACE)).warnings).toMatchObject([{ code: "short-ensemble" }]);
  expect(readSegy(patched([3225, "Int16", 1])).warnings).toMatchObject([{ code: "doubtful-format" }]);
  expect(shotsIn(patched([3225, "Int16", 1], [inTrace(2, 115), "Int16", 99]), { format: "ieee", trust: "file-header" })).toEqual(clean);
});

test.each([
  [patched().subarray(0, 3000), /header: found the end of the file, at 3000 bytes/],
  [patched().subarray(0, -1), /trace 6: found 279 bytes, expected 280.*cut off/],
  [patched([3501, "Uint8", 2], [3513, "BigUint64", 9n]), /traces: found 6, expected 9/],
  [patched([3221, "Int16", 11]), /says 10 samples, so the file is inconsistent/],
  [patched([inTrace(4, 115), "Int16", 12]), /trace 5, bytes 115 and 116 \(samples\): found 12, expected 10/],
  [patched([inTrace(1, 117), "Int16", 2000]), /trace 2, bytes 117 and 118/],
  [patched([3225, "Int16", 4]), /sample format\): found 4/],
  [patched([inTrace(1, 245), "Float32", NaN]), /trace 2, sample 2: found NaN/],
  [patched([inTrace(0, 89), "Int16", 3]), /latitude and longitude/],
])("bad file %# is refused", (bytes, message) => expectRefusal(() => shotsIn(bytes), message));

test("what SEG-Y cannot hold is refused", () => {
  expectRefusal(() => writeSegy([shots[0], { ...shots[1], sampleRate: 500 }]), /shot 2: found 10 samples 2000 µs apart/);
  expectRefusal(() => writeSegy({ x: [0], depths: [0, 1, 3], traces: [[1, 2, 3]] }), /equally spaced/);
  expectRefusal(() => writeSegy({ x: [0], depths: [0], traces: [[1e39]] }), /trace 1, sample 1/);
});
