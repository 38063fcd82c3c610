/**
 * Plans the step of the inviscid Burgers equation on a periodic signal, by the potential φ = ∫p dτ (Hayes et al. 1969; Luquet
 * et al. 2019, Eq. 33). The point θ moves to τ = θ − m·p and carries φ − m·p²/2; where the wave has overturned, the largest
 * branch holds, which is the rule of equal areas. Here p is taken as a limited straight line in each cell. Straight lines stay
 * straight, so they are moved exactly, and short steps add none of the diffusion that interpolating φ linearly does.
 *
 * The function that it returns works in place, and takes m = βΔx/(ρc³) in samples per pascal.
 */
export function burgersStep(length: number): (pressure: Float64Array, shift: number) => void {
  const potential = new Float64Array(length);
  return (pressure, shift) => {
    let total = 0;
    for (let j = 0; j < length; j++) total += pressure[j];
    potential.fill(-Infinity);
    /** Lays a piece on the edges of cells that it covers after its move. */
    const lay = (from: number, to: number, first: number, last: number, level: number): void => {
      const start = from - shift * first;
      const end = to - shift * last;
      for (let edge = Math.ceil(start); edge < end; edge++) {
        const along = edge - start;
        const turns = edge >= 0 && edge < length ? 0 : Math.floor(edge / length);
        const value = level - (shift * first * first) / 2 + along * (first + ((last - first) * along) / (2 * (end - start))) - turns * total;
        if (value > potential[edge - turns * length]) potential[edge - turns * length] = value;
      }
    };
    // The first cell is laid again at the end, so that round-off leaves no edge between the two ends of the period.
    for (let j = 0, level = 0, previous = 0; j <= length; j++) {
      const here = pressure[j < length ? j : 0];
      const before = here - pressure[j > 0 ? j - 1 : length - 1];
      const after = pressure[j + 1 < length ? j + 1 : j + 1 - length] - here;
      const half = before * after > 0 ? Math.sign(before) * Math.min(Math.abs(before), Math.abs(after), Math.abs(before + after) / 4) : 0;
      if (j > 0) lay(j, j, previous, here - half, level);
      lay(j, j + 1, here - half, (previous = here + half), level);
      level += here;
    }
    for (let j = 0; j < length; j++) pressure[j] = (j + 1 < length ? potential[j + 1] : potential[0] + total) - potential[j];
  };
}
