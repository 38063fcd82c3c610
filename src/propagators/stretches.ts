import { DEGREE, distinctRising } from "../core/axis.js";
import { brief, type Warning } from "../core/errors.js";
import { type Column, type Layer, structuredExtent, type Waveguide } from "../core/medium.js";

/** A piece of the path over which the medium changes about linearly. One of zero length is an abrupt change. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The furthest that any interface moves, m. */
  readonly rise: number;
  /** The largest relative change of the materials, weighted by how much it matters to the field. */
  readonly change: number;
  /** Thickness of the fluid that carries the sound, m. */
  readonly thickness: number;
}

/** A path cut into stretches, with the extremes of its medium. */
export interface Path {
  readonly stretches: readonly Stretch[];
  /** The largest z at which the medium has any structure, m. */
  readonly extent: number;
  /** 1/m. */
  readonly largestWavenumber: number;
  readonly hasShear: boolean;
  readonly changes: boolean;
}

/** Below this, a difference between two columns is round-off. */
const NOISE = 1e-7;
const SAMPLES = 24;

/** A z in a layer; a half-space is uniform, so its first will do. */
const within = ({ from, to }: Layer, share: number): number => (to < Infinity ? from + share * (to - from) : from);

function materialChange(a: Layer, b: Layer, carriesSound: boolean): number {
  let change = 0;
  if (a.material === b.material) return change;
  for (let i = 0.5; i < SAMPLES; i++) {
    // The carrying fluid is compared at equal z, and other layers at equal shares of their thickness.
    const [za, zb] = [within(a, i / SAMPLES), within(b, i / SAMPLES)];
    const [atA, atB] = carriesSound ? [Math.min(za, zb), Math.min(za, zb)] : [za, zb];
    const speed = Math.abs(Math.log(a.material.soundSpeed(atA) / b.material.soundSpeed(atB)));
    const density = Math.abs(Math.log(a.material.density(atA) / b.material.density(atB)));
    const loss = Math.abs(a.material.attenuation(atA) - b.material.attenuation(atB)) / 50;
    change = Math.max(change, (speed + loss + 0.3 * density) * (carriesSound ? 1 : 0.2));
  }
  return change;
}

function stretch(from: number, to: number, a: Column, b: Column, rise: number): Stretch {
  let change = 0;
  if (a.layers.length !== b.layers.length) change = 1;
  else if (a !== b) {
    a.layers.forEach((layer, i) => {
      if (layer.to < Infinity) rise = Math.max(rise, Math.abs(layer.to - b.layers[i].to));
      change = Math.max(change, materialChange(layer, b.layers[i], i === 0));
    });
  }
  if (JSON.stringify([a.near, a.far]) !== JSON.stringify([b.near, b.far])) change = Math.max(change, 0.01);
  return { from, to, rise: rise > NOISE ? rise : 0, change: change > NOISE ? change : 0, thickness: Math.min(a.layers[0].to, b.layers[0].to) };
}

function slowestSpeed(layer: Layer): number {
  const { soundSpeed } = layer.material;
  let slowest = soundSpeed(layer.from);
  if (soundSpeed.uniform) return slowest;
  for (let i = 1; i <= 4 * SAMPLES; i++) slowest = Math.min(slowest, soundSpeed(within(layer, i / (4 * SAMPLES))));
  for (const knot of soundSpeed.knots ?? []) if (knot > layer.from && knot < layer.to) slowest = Math.min(slowest, soundSpeed(knot));
  return slowest;
}

/** Walks a guide from the source to `range` (m). */
export function tracePath(guide: Waveguide, range: number): Path {
  const stations = distinctRising(Float64Array.from([...guide.stations(range).filter((each) => each > 0 && each < range), range]));
  const stretches: Stretch[] = [];
  let [extent, slowest, hasShear] = [0, Infinity, false];
  let last: Column | undefined;
  const visit = (at: number): Column => {
    const column = guide.column(at);
    if (column === last) return column;
    extent = Math.max(extent, structuredExtent(column));
    column.layers.forEach((layer, i) => {
      const before = last?.layers[i];
      if (before?.material === layer.material && layer.from >= before.from && layer.to <= before.to) return;
      slowest = Math.min(slowest, slowestSpeed(layer));
      hasShear ||= layer.material.shearSpeed !== undefined;
    });
    return (last = column);
  };
  const climb = (from: number, to: number): number => (guide.terrain ? Math.abs(guide.terrain(to) - guide.terrain(from)) : 0);
  let from = 0;
  let start = visit(0);
  for (const to of stations) {
    const end = visit(to * (1 - 1e-13));
    stretches.push(stretch(from, to, start, end, climb(from, to * (1 - 1e-13))));
    if (to === range) break;
    start = visit((from = to));
    const jump = stretch(to, to, end, start, 0);
    if (jump.rise > 0 || jump.change > 0) stretches.push(jump);
  }
  const changes = stretches.some(({ rise, change }) => rise > 0 || change > 0);
  return { stretches, extent, largestWavenumber: start.angularFrequency / slowest, hasShear, changes };
}

/** Past this slope, in degrees, the sound that a one-way model leaves out is worth about a tenth of a decibel. */
export const STEEP = 5;

/** Warns of slopes that are steep for a one-way model, unless together they rise by less than a tenth of a wavelength. */
export function slopeWarnings({ stretches, largestWavenumber }: Path): Warning[] {
  const angle = ({ from, to, rise }: Stretch): number => Math.atan2(rise, to - from) / DEGREE;
  const steep = stretches.filter((each) => angle(each) > STEEP);
  if (steep.reduce((sum, { rise }) => sum + rise, 0) * largestWavenumber < 0.2 * Math.PI) return [];
  const steepest = steep.reduce((a, b) => (angle(b) > angle(a) ? b : a));
  const message =
    `The slope reaches ${brief(angle(steepest), 3)}° at range ${brief(steepest.from)} m. A one-way model leaves out the sound ` +
    `that slopes past ${STEEP}° turn back, and the estimated error does not include this.`;
  return [{ code: "steep-slope", message }];
}
