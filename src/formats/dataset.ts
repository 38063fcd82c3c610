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

/** A variable's name with its unit, as in `range_m`. */
export const headingOf = ({ name, unit }: Variable): string => (unit ? `${name}_${unit.toLowerCase().replaceAll("/", "_per_")}` : name);

export const pointsOf = ({ axes }: Dataset): number => axes.reduce((count, { values }) => count * values.length, 1);

/** Writes the coordinates of a point of the grid, and then each variable there. */
export function rowAt({ axes, variables }: Dataset, point: number, row: number[]): number[] {
  for (let axis = axes.length - 1, rest = point; axis >= 0; axis--) {
    const { values } = axes[axis];
    row[axis] = values[rest % values.length];
    rest = Math.floor(rest / values.length);
  }
  for (let i = 0; i < variables.length; i++) row[axes.length + i] = variables[i].values[point];
  return row;
}
