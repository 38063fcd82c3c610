import { distinctRising, locate } from "../../core/axis.js";
import { InputError } from "../../core/errors.js";
import type { Position, Section, Shot } from "../../seismic/records.js";
import { type Header, type HeaderField, TRACE } from "./fields.js";
import type { Traces } from "./traces.js";

/** Bytes 29 and 30 mark dead and dummy traces, time breaks, sweeps, signatures and a vibrator's own sensors. */
const isLive = (kind: number): boolean => !((kind >= 2 && kind <= 10) || (kind >= 18 && kind <= 22));

function placesOf(traces: Traces, index: number, header: Header, datum: number): { source: Position; receiver: Position } {
  const level = (field: HeaderField): number => traces.coordinate(index, header, field);
  const height = (field: HeaderField): number => traces.layout.unit * header.scaled(field, TRACE.elevationScalar);
  return {
    source: { x: level(TRACE.sourceX), y: level(TRACE.sourceY), depth: datum - height(TRACE.sourceElevation) + height(TRACE.sourceDepth) },
    receiver: { x: level(TRACE.receiverX), y: level(TRACE.receiverY), depth: datum - height(TRACE.receiverElevation) },
  };
}

/** Traces in a row belong to one shot while this stays the same. */
const shotKey = (header: Header): string => [header.get(TRACE.record), ...[TRACE.sourceX, TRACE.sourceY].map((field) => header.scaled(field, TRACE.coordinateScalar))].join();

/** The end of the run of traces that have one shot's key. */
export function endOfShot(traces: Traces, first: number): number {
  const key = shotKey(traces.header(first));
  let end = first + 1;
  while (end < traces.layout.traces && shotKey(traces.header(end)) === key) end++;
  return end;
}

function intervalOf({ layout: { interval } }: Traces, otherwise = ""): number {
  if (interval > 1e-9 && interval < 1e12) return interval;
  throw new InputError("bytes 3217 and 3218 (sample interval)", String(interval), `a positive number${otherwise}`);
}

/** The shots whose first traces lie from `from` up to `to`, so that the parts of a file can be read with no index of the whole. */
export function* shotsOf(traces: Traces, from: number, to: number, datum: number): Generator<Shot, void> {
  const sampleRate = 1e6 / intervalOf(traces);
  for (let first = from > 0 ? endOfShot(traces, from - 1) : 0, end; first < to; first = end) {
    end = endOfShot(traces, first);
    traces.checkRoom(end - first, `the shot from trace ${first + 1}`);
    let shot: (Shot & { receivers: Position[]; traces: Float64Array[] }) | undefined;
    for (let index = first; index < end; index++) {
      const header = traces.header(index);
      if (!isLive(header.get(TRACE.kind))) continue;
      const [{ source, receiver }, start] = [placesOf(traces, index, header, datum), traces.delay(header) / 1000];
      shot ??= { source, receivers: [], traces: [], sampleRate, start };
      if (start !== shot.start) throw new InputError(`trace ${index + 1}, bytes 109 and 110 (delay)`, `${start} s`, `${shot.start} s, as in the rest of its shot`);
      shot.receivers.push(receiver);
      shot.traces.push(traces.samples(index));
    }
    if (shot) yield shot;
  }
}

/** The traces as a grid, in whatever order the file has them. */
export function sectionOf(traces: Traces, step?: number, verticalStep?: number): Section {
  const { traces: count, samples, unit } = traces.layout;
  traces.checkRoom(count, "the section");
  const pairs = [[TRACE.ensembleX, TRACE.ensembleY], [TRACE.receiverX, TRACE.receiverY], [TRACE.sourceX, TRACE.sourceY]] as const;
  const places = pairs.map(() => [new Float64Array(count), new Float64Array(count)]);
  const top = unit * traces.delay(traces.header(0));
  for (let index = 0; index < count; index++) {
    const header = traces.header(index);
    if (step !== undefined) places[0][0][index] = index * step;
    else pairs.forEach((fields, pair) => fields.forEach((field, axis) => (places[pair][axis][index] = traces.coordinate(index, header, field))));
  }
  const [east, north] = places.find((pair) => count === 1 || pair.some((values) => values.some((value) => value !== values[0]))) ?? [];
  if (!east) throw new InputError("bytes 181 to 188 (coordinates)", "one place for all traces, as in bytes 73 to 88", "a place for each, or the option step");
  const [x, y] = [distinctRising(east), distinctRising(north)];
  const grid = "one trace at each node of a grid along x and y";
  if (x.length * y.length !== count) throw new InputError("coordinates", `${count} traces at ${x.length} values of x and ${y.length} of y`, `${grid}. The file is cut off, or its grid is turned`);
  const columns = new Array<Float64Array>(count);
  for (let index = 0; index < count; index++) {
    const node = locate(x, east[index]) * y.length + locate(y, north[index]);
    if (columns[node]) throw new InputError(`trace ${index + 1}`, `a second trace at x = ${east[index]} m, y = ${north[index]} m`, grid);
    columns[node] = traces.samples(index);
  }
  const spacing = verticalStep ?? (unit * intervalOf(traces, ", or the option verticalStep")) / 1000;
  return { x, ...(y.length > 1 && { y }), depths: new Float64Array(samples).map((_, n) => top + n * spacing), traces: columns };
}
