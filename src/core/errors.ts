/** The base of every error that the library throws on purpose. */
export class WavemarchError extends Error {
  /** The name of the error's class. */
  override name = "WavemarchError";
}

/** Input that cannot be used. The message names the place, what was found and what was expected. */
export class InputError extends WavemarchError {
  /** The name of the error's class. */
  override name = "InputError";
  /** The field (`ocean.seabed.density`) or the line of a file (`line 4 (dz)`). */
  readonly field: string;
  /** What was there, in words. */
  readonly found: string;
  /** What would have been accepted, in words. */
  readonly expected: string;

  /** Builds the message from its three parts. */
  constructor(field: string, found: string, expected: string) {
    super(`${field}: found ${found}, expected ${expected}`);
    this.field = field;
    this.found = found;
    this.expected = expected;
  }
}

/** A problem past one of the limits, refused before its memory is allocated. */
export class LimitError extends InputError {
  /** The name of the error's class. */
  override name = "LimitError";
}

/** A computation that failed on valid input: a singular system, or a march that grew without bound. */
export class NumericalError extends WavemarchError {
  /** The name of the error's class. */
  override name = "NumericalError";
}

/** Something that the error estimate leaves out, or that was assumed on the caller's behalf. */
export interface Warning {
  /** A stable name to test for, such as `"steep-slope"`. */
  readonly code: string;
  /** The same for a reader, with figures. */
  readonly message: string;
}

/** A number for a message: four significant digits, with no trailing zeros. */
export const brief = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));
