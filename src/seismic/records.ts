import { finite, isList, isRecord, positive, refuse } from "../core/checks.js";

/** A place in the earth, m. */
export interface Position {
  /** Along the line, or towards the east. */
  readonly x: number;
  /** Towards the north; by default 0. */
  readonly y?: number;
  /** Down from the top of the model. */
  readonly depth: number;
}

/** What the receivers recorded of one source. */
export interface Shot {
  /** Where the source was. */
  readonly source: Position;
  /** Where each trace was recorded. */
  readonly receivers: readonly Position[];
  /** The pressure at each receiver, all of one length. */
  readonly traces: readonly ArrayLike<number>[];
  /** Samples per second. */
  readonly sampleRate: number;
  /** The time of the first sample on the clock of the source's pulse, s; by default 0. */
  readonly start?: number;
}

/** Values against depth under each point of a line or a map: an image, or a model of sound speed. */
export interface Section {
  /** Rising positions, m. */
  readonly x: ArrayLike<number>;
  /** Rising positions, m; absent in two dimensions. */
  readonly y?: ArrayLike<number>;
  /** Rising depths, m. */
  readonly depths: ArrayLike<number>;
  /** The values at those depths, for each x and then each y. */
  readonly traces: readonly ArrayLike<number>[];
}

/** Views of the rows of an array. */
export const rowsOf = (values: Float64Array, length: number): Float64Array[] =>
  Array.from({ length: values.length / length }, (_, i) => values.subarray(i * length, (i + 1) * length));

function checkTraces(field: string, traces: Shot["traces"], count: number, length = traces?.[0]?.length): void {
  if (!Array.isArray(traces) || traces.length !== count) refuse(field, traces, `a list of ${count}, one for each position`);
  traces.forEach((trace: ArrayLike<number>, i) => {
    if (!isList(trace) || trace.length !== length || length === 0) refuse(`${field}[${i}]`, trace, `a list of ${length || "one or more"} numbers`);
    for (let j = 0; j < length; j++) if (!Number.isFinite(trace[j])) finite(`${field}[${i}][${j}]`, trace[j]);
  });
}

function checkPosition(field: string, position: Position): void {
  if (!isRecord(position)) refuse(field, position, "{ x, depth } or { x, y, depth }");
  for (const key of ["x", "y", "depth"] as const) if (key !== "y" || position.y !== undefined) finite(`${field}.${key}`, position[key], "m");
}

export function checkShot(field: string, shot: Shot): Shot {
  if (!isRecord(shot)) refuse(field, shot, "{ source, receivers, traces, sampleRate }");
  checkPosition(`${field}.source`, shot.source);
  if (!Array.isArray(shot.receivers) || shot.receivers.length === 0) refuse(`${field}.receivers`, shot.receivers, "a list of positions");
  shot.receivers.forEach((receiver, i) => checkPosition(`${field}.receivers[${i}]`, receiver));
  checkTraces(`${field}.traces`, shot.traces, shot.receivers.length);
  positive(`${field}.sampleRate`, shot.sampleRate, "Hz");
  finite(`${field}.start`, shot.start ?? 0, "s");
  return shot;
}

export function checkSection(field: string, section: Section): Section {
  for (const key of ["x", "y", "depths"] as const) {
    const values = section[key];
    if (key === "y" && values === undefined) continue;
    if (!isList(values) || values.length === 0) refuse(`${field}.${key}`, values, "a list of rising positions in m");
    for (let i = 0; i < values.length; i++) if (finite(`${field}.${key}[${i}]`, values[i], "m") <= values[i - 1]) refuse(`${field}.${key}[${i}]`, values[i], `more than ${values[i - 1]}`);
  }
  checkTraces(`${field}.traces`, section.traces, section.x.length * (section.y?.length ?? 1), section.depths.length);
  return section;
}

export function checkIterable<Item>(field: string, items: Iterable<Item>, expected: string): Iterable<Item> {
  return typeof items === "object" && typeof items?.[Symbol.iterator] === "function" ? items : refuse(field, items, expected);
}
