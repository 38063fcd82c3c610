import { type Field, transmissionLoss } from "../field/result.js";

/** Numbers with a name and a unit. */
export interface Variable {
  /** A short name in lower case, such as `"range"` or `"tl"`. */
  readonly name: string;
  /** Its unit, such as `"m"` or `"dB"`; empty if it has none. */
  readonly unit: string;
  /** The values. */
  readonly values: Float64Array;
}

/** Any result on a grid, in the one form that every file writer takes. */
export interface Dataset {
  /** The coordinates along each direction. */
  readonly axes: readonly Variable[];
  /** Each has a value at every point of the grid, with the last axis changing fastest. */
  readonly variables: readonly Variable[];
}

/** A field as transmission loss and complex pressure, by range and then depth or height. */
export function fieldDataset(field: Field): Dataset {
  const loss = transmissionLoss(field).data;
  return {
    axes: [
      { name: "range", unit: "m", values: field.ranges },
      { name: field.vertical, unit: "m", values: field.z },
    ],
    variables: [
      { name: "tl", unit: "dB", values: loss },
      { name: "re", unit: "", values: field.re.data },
      { name: "im", unit: "", values: field.im.data },
    ],
  };
}
