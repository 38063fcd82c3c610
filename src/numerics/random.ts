import { integer } from "../core/checks.js";

/** A seeded source of numbers uniform on [0, 1): the small fast counter generator (sfc32) of Doty-Humphrey. */
export function seededRandom(seed: number): () => number {
  integer("seed", seed, 0, Number.MAX_SAFE_INTEGER);
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32), 1];
  const next = (): number => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 15; i++) next(); // Mixes the seed through the state.
  return next;
}
