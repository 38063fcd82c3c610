import type { Profile } from "../core/medium.js";

const LEVELS = 160;

/** The greatest height (m), up to `ceiling`, from which a ray that left `base` (m) comes back down within about `range` (m). */
export function highestReturn(speed: Profile, base: number, ceiling: number, range: number): number {
  if (speed.uniform || ceiling <= base) return base;
  const heights = Array.from({ length: LEVELS + 1 }, (_, i) => base + (ceiling - base) * (i / LEVELS) ** 2);
  const speeds = heights.map((z) => speed(z));
  let [highest, fastest] = [base, speeds[0]];
  for (let turn = 1; turn <= LEVELS; turn++) {
    if (speeds[turn] <= fastest) continue;
    fastest = speeds[turn];
    // Where the gradient is constant a ray is an arc, which advances Δz·(cos θ₁ + cos θ₂)/(sin θ₁ + sin θ₂).
    const sine = (i: number): number => Math.sqrt(1 - (speeds[i] / fastest) ** 2);
    let half = 0;
    for (let i = 0; i < turn; i++) half += ((heights[i + 1] - heights[i]) * (speeds[i] + speeds[i + 1])) / (fastest * (sine(i) + sine(i + 1)));
    // A caustic lights the ground some way short of where its rays land.
    if (2 * half < 1.5 * range) highest = heights[Math.min(LEVELS, turn + 1)];
  }
  return highest;
}
