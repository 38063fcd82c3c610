import type { Profile } from "../core/medium.js";
import { constant, withKnots } from "./basic.js";
import { interpolate } from "./table.js";

/** A function that gives the same object again while its arguments stay the same, so that solvers can skip work. */
export function rememberLast<Args extends unknown[], Result>(compute: (...args: Args) => Result): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    let same = 0;
    while (last && same < args.length && args[same] === last.args[same]) same++;
    if (!last || same < args.length) last = { args, result: compute(...args) };
    return last.result;
  };
}

/** The knots of two profiles together. */
export function mergeKnots(a: readonly number[] = [], b: readonly number[] = []): readonly number[] {
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const knot = j >= b.length || a[i] < b[j] ? a[i++] : b[j++];
    if (knot !== merged.at(-1)) merged.push(knot);
  }
  return merged;
}

/** The profile a share t of the way from a to b, at each z. */
export function blendValues(a: Profile, b: Profile, t: number): Profile {
  if (a === b) return a;
  if (a.uniform && b.uniform) return a(0) === b(0) ? a : constant(a(0) + t * (b(0) - a(0)));
  return Object.assign((z: number) => (1 - t) * a(z) + t * b(z), { knots: mergeKnots(a.knots, b.knots) });
}

/** The ends of a table and its lowest value, which is the axis of a sound channel. */
function landmarks(profile: Profile, knots: readonly number[]): number[] {
  const axis = knots.reduce((best, knot) => (profile(knot) < profile(best) ? knot : best));
  return [knots[0], axis, knots[knots.length - 1]];
}

/**
 * The profile a share t of the way from a to b, with like points moving in z (Brooke, Thomson and Ebbeson 2001,
 * equations 23 to 26). Tables of one length are matched row by row, and others by their landmarks.
 */
export function blendFeatures(a: Profile, b: Profile, t: number): Profile {
  const [knotsA = [], knotsB = []] = [a.knots, b.knots];
  if (a.uniform || b.uniform || knotsA.length < 2 || knotsB.length < 2) return blendValues(a, b, t);
  const [inA, inB] = knotsA.length === knotsB.length ? [knotsA, knotsB] : [landmarks(a, knotsA), landmarks(b, knotsB)];
  const moved = inA.map((z, i) => z + t * (inB[i] - z));
  const [toA, toB] = [interpolate(moved, inA), interpolate(moved, inB)];
  const knots = mergeKnots(knotsA.map(interpolate(inA, moved)), knotsB.map(interpolate(inB, moved)));
  return withKnots((z) => (1 - t) * a(toA(z)) + t * b(toB(z)), mergeKnots(knots, moved));
}
