import { DEGREE, median } from "../core/axis.js";
import { brief, InputError, type Warning } from "../core/errors.js";
import { extremes } from "../core/summary.js";
import { fastLength } from "../fft/fft.js";
import { checkInside, liesIn } from "../seismic/earth.js";
import type { Position, Shot } from "../seismic/records.js";
import type { ImagePlan } from "./plan.js";

/** The nodes along x or y on which a shot is migrated: `count` of the image's from `first` on, with `before` of padding ahead of them and the rest behind. */
export interface Window {
  readonly first: number;
  readonly count: number;
  readonly before: number;
  readonly length: number;
  /** The position of its node 0, m. */
  readonly origin: number;
}

/** The least padding on each side, in nodes. */
const PADDING = 20;
/** The greatest rate of damping times the padding's width. A wave at θ from the vertical loses 8/tan θ Np on its way round. */
const DAMPING = 12;

export function windowOf(axis: Float64Array, positions: number[], { aperture, grid: { step } }: ImagePlan): Window {
  const [least, most] = extremes(positions);
  const first = Math.min(axis.length - 1, Math.max(0, Math.floor((least - aperture - axis[0]) / step)));
  const count = Math.min(axis.length - 1, Math.ceil((most + aperture - axis[0]) / step)) - first + 1;
  const length = fastLength(count + 2 * PADDING);
  const before = (length - count) >> 1;
  return { first, count, before, length, origin: axis[first] - before * step };
}

/** The one row of a two-dimensional migration. */
export const ONE_ROW: Window = { first: 0, count: 1, before: 0, length: 1, origin: 0 };

/** What each step multiplies a node of a window by. */
export function taperAt({ count, before }: Window, node: number, { step, verticalStep }: ImagePlan["grid"]): number {
  const beyond = Math.max(before - node, node - before - count + 1);
  return beyond > 0 ? Math.exp((-DAMPING * verticalStep * (beyond / before) ** 2) / (before * step)) : 1;
}

/** The usual distance from a receiver to its nearest neighbour, and to the nearest line beside that pair's, m. Zero where there is none. */
function spacingsOf(places: readonly (readonly number[])[]): [number, number] {
  const [along, beside]: number[][] = [[], []];
  for (let i = 0; i < places.length; i += Math.ceil(places.length / 64)) {
    const others = places.map(([x, y]) => [x - places[i][0], y - places[i][1], Math.hypot(x - places[i][0], y - places[i][1])]).filter(([, , distance]) => distance > 0);
    if (others.length === 0) continue;
    const nearest = (list: number[][]): number[] => list.reduce((best, each) => (each[2] < best[2] ? each : best));
    const [east, north, distance] = nearest(others);
    const aside = ([x, y]: number[]): number => Math.abs(x * north - y * east) / distance;
    const across = others.filter((each) => aside(each) > 0.7 * each[2]);
    along.push(distance);
    if (across.length > 0) beside.push(aside(nearest(across)));
  }
  return [along.length > 0 ? median(along) : 0, beside.length > 0 ? median(beside) : 0];
}

/** A shot's traces that lie in the model, the cells of the grid that each stands for, and what is doubtful about them. */
export function studySpread({ model, grid: { step }, highest }: ImagePlan, { source, receivers }: Shot, name: string): { kept: number[]; cells: number; warnings: Warning[] } {
  const box = { x: model.x, ...(model.y && { y: model.y }), depth: [0, model.depth] as const };
  const keys = Object.keys(box) as (keyof Position)[];
  for (const key of keys) checkInside(`${name}, source.${key}`, source[key] ?? 0, box[key]!);
  const isInside = (place: Position): boolean => keys.every((key) => liesIn(place[key] ?? 0, box[key]!));
  const kept = Array.from(receivers.keys()).filter((i) => isInside(receivers[i]));
  if (kept.length === 0) for (const key of keys) checkInside(`${name}, receivers[0].${key} (none is in the model)`, receivers[0][key] ?? 0, box[key]!);
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  if (kept.length < receivers.length) warn("receivers-outside", `${receivers.length - kept.length} of ${receivers.length} receivers lie outside the model, and are left out.`);

  const [along, beside] = spacingsOf(kept.map((i) => [receivers[i].x, model.y ? (receivers[i].y ?? 0) : 0]));
  if (along === 0 && kept.length > 1) {
    throw new InputError(`${name}, receivers`, `all ${kept.length} at x = ${receivers[kept[0]].x} m`, "receivers spread over the surface. In SEG-Y their places are in bytes 81 to 88 of each trace");
  }
  if (kept.length === 1) warn("single-trace", "The shot has one trace, which smears into an arc. Are the traces sorted by shot?");
  else if (model.y && beside === 0) warn("single-line", "The receivers lie on one line, which cannot tell its two sides apart.");
  const [[south, north], [west, east]] = (["y", "x"] as const).map((key) => extremes([source, ...kept.map((i) => receivers[i])].map((place) => place[key] ?? 0)));
  if (!model.y && north - south > 0.1 * (east - west)) warn("off-the-line", `The shot spans ${brief(north - south)} m in y, which a two-dimensional model ignores.`);
  const spacing = Math.max(along, beside);
  const speed = extremes(kept.map((i) => model.soundSpeed(receivers[i].depth, receivers[i].x, receivers[i].y)))[0];
  const sine = speed / (2 * highest * spacing);
  if (sine < 1) {
    const waves = `waves more than ${brief(Math.asin(sine) / DEGREE, 2)}° from the vertical at ${brief(highest, 3)} Hz`;
    warn("receiver-aliasing", `Receivers ${brief(spacing)} m apart alias ${waves}. Interpolate the traces, or end the band at ${brief(sine * highest, 3)} Hz.`);
  }
  return { kept, cells: (along / step || 1) * (beside / step || 1), warnings };
}
