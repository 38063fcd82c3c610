import { once } from "node:events";
import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { type Contents, filesNamed, piecesOf, reason } from "../jobs/files.js";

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

/** Refuses an output that would replace a file which a scenario or a job reads, such as its shot records. */
export function checkSpared(outputs: readonly string[], reader: unknown, directory: string): void {
  const inputs = filesNamed(reader).map((name) => resolve(directory, name)).filter((path) => existsSync(path));
  for (const output of outputs) for (const input of inputs) checkOutput(output, input);
}

export async function print(contents: Contents): Promise<void> {
  for (const piece of piecesOf(contents)) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}
