import { closeSync, openSync, readFileSync, readSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { isRecord } from "../core/checks.js";
import { InputError, LimitError, WavemarchError } from "../core/errors.js";
import type { ByteSource } from "../formats/bytes.js";
import type { ScenarioContext } from "../scenario/scenario.js";

/** The contents of a file: text, bytes, or pieces of either. */
export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

const MOST_INPUT_BYTES = 2 ** 28;

export const piecesOf = (contents: Contents): Iterable<string | Uint8Array> => (typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents);

/** "no such file or directory", from Node's "ENOENT: no such file or directory, open 'x'". */
export const reason = (error: unknown): string => /^\w+: ([^,]+)/.exec((error as Error).message)?.[1] ?? (error as Error).message;

/** A file that could not be written, as on a full disk. */
export class StorageError extends WavemarchError {
  /** The name of the error's class. */
  override name = "StorageError";
}

/** The system's own errors in the library's form. */
export const storageError = (path: string, error: unknown): unknown =>
  error instanceof Error && "syscall" in error ? new StorageError(`${path} could not be written: ${reason(error)}`) : error;

export function readInput(path: string): Uint8Array {
  let size: number;
  try {
    size = statSync(path).size;
    if (size <= MOST_INPUT_BYTES) return readFileSync(path);
  } catch (error) {
    throw new InputError(path, `the error "${reason(error)}"`, "a file that can be read");
  }
  throw new LimitError(path, `${size} bytes`, `at most ${MOST_INPUT_BYTES}`);
}

/** A file of any size. Each read opens it anew, so there is nothing to close. */
function openInput(path: string): ByteSource {
  const attempt = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw new InputError(path, `the error "${reason(error)}"`, "a file that can be read");
    }
  };
  const { size } = attempt(() => statSync(path));
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    const descriptor = openSync(path, "r");
    try {
      let filled = 0;
      for (let count = 1; count > 0 && filled < bytes.length; filled += count) count = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
      return bytes.subarray(0, filled);
    } finally {
      closeSync(descriptor);
    }
  };
  return { size, read: (offset, length) => attempt(() => read(offset, length)) };
}

/** The values of keys that end in `file`, which is how scenarios and sweeps name files. */
export function filesNamed(value: unknown, key = ""): string[] {
  if (typeof value === "string") return /(^|\.)file$/.test(key) ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((each) => filesNamed(each, key));
  return isRecord(value) ? Object.entries(value).flatMap(([name, each]) => filesNamed(each, name)) : [];
}

/** Gives a scenario the files that it names, relative to a folder. */
export const filesIn = (folder: string): ScenarioContext => ({
  readFile: (name) => readInput(resolve(folder, name)),
  openFile: (name) => openInput(resolve(folder, name)),
});

/** Writes every file beside its place, and only then moves them there, so that a failure leaves what was there before. */
export function writeOutputs(files: ReadonlyMap<string, Contents>): void {
  const mark = Math.random().toString(36).slice(2); // Process ids repeat across threads and machines.
  const draft = (path: string): string => `${path}.${mark}.part`;
  let current = "";
  try {
    for (const [path, contents] of files) {
      const descriptor = openSync(draft((current = path)), "w");
      try {
        for (const piece of piecesOf(contents)) writeFileSync(descriptor, piece);
      } finally {
        closeSync(descriptor);
      }
    }
    for (const path of files.keys()) renameSync(draft((current = path)), path);
  } catch (error) {
    for (const path of files.keys()) rmSync(draft(path), { force: true });
    throw storageError(current, error);
  }
}
