import { InputError } from "../core/errors.js";

/** An error of reading, with the file's name before its place. */
export const errorInFile = (file: unknown, error: unknown): unknown =>
  error instanceof InputError && error.field !== file ? new (error.constructor as typeof InputError)(`${file}, ${error.field}`, error.found, error.expected) : error;

/** Runs a reader, and puts the name of the file into its errors. */
export function inFile<Result>(file: unknown, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw errorInFile(file, error);
  }
}
