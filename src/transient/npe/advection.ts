import type { Layout } from "./diffraction.js";

/** The flux through a face, from the two cells upwind of it and the one downwind. */
function fluxOf(further: number, upwind: number, downwind: number, linear: number, bend: number, courant: number): number {
  const size = Math.abs(courant);
  const across = downwind - upwind;
  const before = upwind - further;
  let correction = (1 - size) * ((2 - size) * across + (1 + size) * before) * (1 / 6);
  if (bend > 0) {
    if (across * before <= 0) correction = 0;
    else {
      if (Math.abs(correction) > Math.abs(across)) correction = across;
      if (size * Math.abs(correction) > (1 - size) * Math.abs(before)) correction = ((1 - size) / size) * before;
    }
  }
  return upwind * (linear + 0.5 * bend * upwind) + courant * correction;
}

/**
 * Advances ∂ₜR + c₀∂ₓ(drift·R + steepening·R²/2) = 0 in the rows from `first` up to `last`, by a share of the step Δx/c₀.
 * The fluxes are Leonard's (1991) of third order, which for linear sound is cubic interpolation. With steepening they are
 * limited, so that a shock neither rings nor loses its area. Both ends of the window let waves out.
 *
 * @param drifts - (c − c₀)/c₀ of each row, for each column.
 * @param steepenings - That of each column.
 */
export function advect(field: Float64Array, { columns, rows }: Layout, [first, last]: readonly number[], drifts: readonly Float64Array[], steepenings: Float64Array, share: number): void {
  const start = (column: number): number => Math.max(0, Math.min(columns - 1, column)) * rows;
  // Columns are overwritten from the front, so the old values of the two ahead of a face are kept here.
  const [twoAhead, oneAhead, entering] = [field.slice(0, rows), field.slice(0, rows), new Float64Array(rows)];
  for (let face = 0; face <= columns; face++) {
    const [written, behind, twoBehind] = [start(face - 1), start(face), start(face + 1)];
    const drift = drifts[Math.min(face, columns - 1)];
    const bend = share * steepenings[Math.min(face, columns - 1)];
    const update = face > 0 ? 1 : 0;
    for (let j = first; j < last; j++) {
      const front = oneAhead[j];
      const back = field[behind + j];
      const linear = share * drift[j];
      const courant = linear + 0.5 * bend * (front + back);
      const flux = courant > 0 ? fluxOf(field[twoBehind + j], back, front, linear, bend, courant) : fluxOf(twoAhead[j], front, back, linear, bend, courant);
      field[written + j] += update * (flux - entering[j]);
      entering[j] = flux;
      twoAhead[j] = front;
      oneAhead[j] = back;
    }
  }
}
