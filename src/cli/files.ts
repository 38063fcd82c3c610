import { once } from "node:events";
import { accessSync, closeSync, constants, openSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, LimitError, WavemarchError } from "../core/errors.js";

/** The contents of a file: text, bytes, or pieces of either. */
export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

const MOST_INPUT_BYTES = 2 ** 28;

const piecesOf = (contents: Contents): Iterable<string | Uint8Array> => (typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents);

/** "no such file or directory", from Node's "ENOENT: no such file or directory, open 'x'". */
const reason = (error: unknown): string => /^\w+: ([^,]+)/.exec((error as Error).message)?.[1] ?? (error as Error).message;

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

/** Reads the files that another one names, relative to it. */
export const readerBeside = (path: string) => (name: string): Uint8Array => readInput(resolve(dirname(path), name));

/** Refuses, before any work is done, an output that cannot be written or would replace the input. */
export function checkOutput(path: string, input?: string): void {
  let existing;
  try {
    accessSync(dirname(path), constants.W_OK);
    existing = statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw new InputError(path, `the error "${reason(error)}"`, "a file in a folder that can be written to");
  }
  if (existing && !existing.isFile()) throw new InputError(path, "a folder or a device", "the name of a file");
  if (existing && input && realpathSync(path) === realpathSync(input)) throw new InputError(path, "the input file", "another name for the output");
}

/** Writes every file beside its place, and only then moves them there, so that a failure leaves what was there before. */
export function writeOutputs(files: ReadonlyMap<string, Contents>): void {
  const draft = (path: string): string => `${path}.${process.pid}.part`;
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
    throw error instanceof Error && "syscall" in error ? new WavemarchError(`${current} could not be written: ${reason(error)}`) : error;
  }
}

export async function print(contents: Contents): Promise<void> {
  for (const piece of piecesOf(contents)) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}
