import { createHash } from "node:crypto";
import type { Variable } from "../formats/dataset.js";
import type { Result } from "../scenario/reduce.js";

// A task's file is this line, the SHA-256 of the rest in hex on a line, a line of JSON, and the arrays as little-endian doubles.
const SIGNATURE = "wavemarch task 1\n";
const BODY = SIGNATURE.length + 65;

type Heading = Omit<Variable, "values"> & { length: number };

/** `identity` ties the file to its job and its place there. */
export function encodeTask(identity: string, { dataset, report }: Result): Uint8Array[] {
  const heading = ({ values, ...about }: Variable): Heading => ({ ...about, length: values.length });
  const header = { identity, report, dataset: { ...dataset, axes: dataset.axes.map(heading), variables: dataset.variables.map(heading) } };
  const arrays = [...dataset.axes, ...dataset.variables].map(({ values }) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  const body = [Buffer.from(`${JSON.stringify(header)}\n`), ...arrays];
  const checksum = body.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest("hex");
  return [Buffer.from(`${SIGNATURE}${checksum}\n`), ...body];
}

/** The result in a file, unless the file is damaged or belongs elsewhere. */
export function decodeTask(identity: string, bytes: Buffer): Result | undefined {
  const checksum = createHash("sha256").update(bytes.subarray(BODY)).digest("hex");
  if (bytes.toString("latin1", 0, BODY) !== `${SIGNATURE}${checksum}\n`) return undefined;
  let at = bytes.indexOf("\n", BODY) + 1;
  const { identity: found, report, dataset } = JSON.parse(bytes.toString("utf8", BODY, at));
  if (found !== identity) return undefined;
  const filled = ({ length, ...about }: Heading): Variable => {
    const values = new Float64Array(length);
    at += bytes.copy(new Uint8Array(values.buffer), 0, at);
    return { ...about, values };
  };
  return { report, dataset: { ...dataset, axes: dataset.axes.map(filled), variables: dataset.variables.map(filled) } };
}
