// Finds as many roots as the count promises: first by walking down the spectrum, then by halving the boxes that still lack some.
import { abs, add, type Complex, complex, divide, multiply, ONE, scale, subtract } from "../core/complex.js";
import { brief, NumericalError } from "../core/errors.js";
import { type Root, secantRoot } from "../numerics/roots.js";
import { type Box, contains, type Counter } from "./count.js";
import type { Stack } from "./stack.js";

/** Known roots that are divided out of each search. */
const DEFLATED = 4;
/** Roots closer than this share of their size cannot be told apart by a contour. */
const RESOLUTION = 2e-13;
/** Rounding blurs a very lossy root by up to this share, so a search that may meet one twice leaves closer pairs to the count. */
const BLURRED = 1e-6;

const distance = (a: Complex, b: Complex): number => Math.abs(a.re - b.re) + Math.abs(a.im - b.im);

/** The secant method from a guess, with `known` roots divided out. `reach` is about the distance between roots. */
export function polish(stack: Stack, sheet: number, guess: Complex, reach: number, known: readonly Complex[] = []): Root | undefined {
  let level: number | undefined;
  const valueAt = (z: Complex): Complex => {
    const value = stack.mismatch({ re: z.re, im: z.im, sheet });
    const divisor = known.reduce((product, root) => multiply(product, scale(subtract(z, root), 1 / reach)), ONE);
    level ??= value.level + Math.log(abs(value) || 1);
    return divide(scale(value, Math.exp(value.level - level)), divisor);
  };
  return secantRoot(valueAt, guess, reach);
}

/** The search in one strip between branch cuts. */
export class Search {
  readonly #stack: Stack;
  readonly #sheet: number;
  readonly #counter: Counter;
  readonly #onRoot: () => void;
  /** By falling real part. */
  #roots: Root[] = [];
  #largestError = 0;

  constructor(stack: Stack, sheet: number, counter: Counter, onRoot: () => void) {
    this.#stack = stack;
    this.#sheet = sheet;
    this.#counter = counter;
    this.#onRoot = onRoot;
  }

  /** All `count` roots of a box. `seeds` are the roots of a medium that is nearly the same. */
  find(box: Box, count: number, seeds: readonly Complex[] = []): Root[] {
    for (const seed of seeds) {
      const reach = seeds.reduce((least, other) => (other === seed ? least : Math.min(least, distance(seed, other))), box.right - box.left);
      if (contains(box, seed) && this.#roots.length < count) this.#try(box, seed, reach, BLURRED);
    }
    if (seeds.length === 0) this.#walk(box, count);
    this.#probe(box, count);
    for (let known = 0; this.#roots.length > known && this.#roots.length < count; this.#fillGaps(box, count)) known = this.#roots.length;
    this.#complete(box, count);
    return this.#roots;
  }

  /** How many roots have a real part above x. */
  #countAbove(x: number): number {
    let low = 0, high = this.#roots.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#roots[middle].re > x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #near(centre: Complex, radius: number): Root[] {
    return this.#roots.slice(this.#countAbove(centre.re + radius), this.#countAbove(centre.re - 2 * radius)).filter((root) => distance(root, centre) < radius);
  }

  #add(root: Root): void {
    this.#roots.splice(this.#countAbove(root.re), 0, root);
    this.#largestError = Math.max(this.#largestError, root.error);
  }

  /** Looks for a new root in a box, and keeps it if it is `apart` from the others by that share of its size. */
  #try(box: Box, guess: Complex, reach: number, apart = RESOLUTION): Root | undefined {
    const nearby = this.#near(guess, 2.5 * reach);
    const known = nearby.sort((a, b) => distance(a, guess) - distance(b, guess)).slice(0, DEFLATED);
    let root = polish(this.#stack, this.#sheet, guess, reach, known);
    const blur = root && root.im > 1e-3 * root.re ? BLURRED : apart;
    const twinOf = (found: Root): Root | undefined =>
      this.#near(found, 2 * blur * abs(found) + 10 * (this.#largestError + found.error))
        .find((each) => distance(each, found) < blur * abs(each) + 10 * (each.error + found.error));
    // Only the count may decide that a root is double.
    if (root && (!contains(box, root) || twinOf(root))) root = undefined;
    if (root) {
      this.#add(root);
      this.#onRoot();
    }
    return root;
  }

  /** The WKB phase Σ h√(q − x) at Re k² = x, which grows by π for each mode. */
  #phase(x: number): number {
    let sum = 0;
    for (const { re, thickness } of this.#stack.slabs) if (re > x) sum += thickness * Math.sqrt(re - x);
    return sum;
  }

  /** The distance down from Re k² = x over which that phase grows by `angle`. */
  #stride(x: number, angle: number, longest: number): number {
    const target = this.#phase(x) + angle;
    let [short, long] = [0, longest];
    while (long - short > 0.02 * long && long > 1e-15 * longest) {
      const middle = short > 0 ? (short + long) / 2 : long / 8;
      if (this.#phase(x - middle) > target) long = middle;
      else short = middle;
    }
    return long;
  }

  /** Goes from the slowest mode to the fastest. In a regular stretch the last three roots foretell the next. */
  #walk(box: Box, count: number): void {
    const highest = this.#stack.slabs.reduce((most, { re }) => Math.max(most, re), box.left);
    let cursor = complex(Math.min(box.right, highest));
    let run: Complex[] = [];
    for (let tries = 0; tries < 2 * count + 4 && this.#roots.length < count && cursor.re > box.left; tries++) {
      const [a, b, c] = run.slice(-3);
      const isRegular = c && Math.abs(c.re - 2 * b.re + a.re) < 0.2 * (b.re - c.re);
      const reach = isRegular ? b.re - c.re : this.#stride(cursor.re, tries === 0 ? 2.4 : Math.PI, 1.01 * (cursor.re - box.left));
      const guess = isRegular ? complex(3 * (c.re - b.re) + a.re, Math.max(0, 3 * (c.im - b.im) + a.im)) : complex(cursor.re - reach, cursor.im);
      const root = this.#try(box, guess.re > box.left ? guess : complex(box.left + (cursor.re - box.left) / 4, cursor.im), reach);
      if (root && root.re < cursor.re && root.re > guess.re - 0.7 * reach) run.push((cursor = root));
      else [cursor, run] = [complex(guess.re, cursor.im), []];
    }
  }

  /** Two ducts interleave their modes, and the walk misses some. Where the phase between two roots is too great, one lies between. */
  #fillWideGaps(box: Box, count: number): void {
    const places = [box.right, ...this.#roots.map(({ re }) => re), box.left];
    const phases = places.map((x) => this.#phase(x));
    for (let i = 1; i < places.length && this.#roots.length < count; i++) {
      const width = places[i - 1] - places[i];
      if (phases[i] - phases[i - 1] > 1.7 * Math.PI) this.#try(box, complex(places[i] + width / 2), width / 2, BLURRED);
    }
  }

  /** Near the axis the function changes sign at every root, which shows where one is still missing. */
  #fillGaps(box: Box, count: number): void {
    for (let known = -1; this.#roots.length > known; this.#fillWideGaps(box, count)) known = this.#roots.length;
    if (this.#roots.length === count) return;
    const places = [box.right, ...this.#roots.map(({ re }) => re), box.left];
    const isNearAxis = this.#roots.map(({ im }, i) => 8 * im < Math.min(places[i] - places[i + 1], places[i + 1] - places[i + 2]));
    const middle = (i: number): number => (places[i] + places[i + 1]) / 2;
    const values: Complex[] = [];
    const valueAt = (i: number): Complex => (values[i] ??= this.#stack.mismatch({ re: middle(i), im: 0, sheet: this.#sheet }));
    for (let i = 0; i < isNearAxis.length && this.#roots.length < count; i++) {
      if (!isNearAxis[i] || divide(valueAt(i), valueAt(i + 1)).re < 0) continue;
      const root = places[i + 1];
      const sides = [middle(i), middle(i + 1)].sort((a, b) => Math.abs(b - root) - Math.abs(a - root));
      sides.some((side) => this.#try(box, complex((root + 2 * side) / 3), Math.abs(side - root), BLURRED));
    }
  }

  /** Steps along the family of a root in both directions, for as long as new roots turn up. */
  #follow(box: Box, count: number, first: Complex, spacing: number): void {
    for (const direction of [-1, 1]) {
      for (let [last, step] = [first, complex(direction * spacing)]; this.#roots.length < count; ) {
        const next = this.#try(box, add(last, step), abs(step), BLURRED);
        if (!next) break;
        [last, step] = [next, subtract(next, last)];
      }
    }
  }

  /**
   * Where a duct is much lossier than the rest, as the thermosphere is, its modes form families far above the walk.
   * Counting such tall boxes is dear, so they are first sought from a scatter of points, up to some spacings above the axis.
   */
  #probe(box: Box, count: number): void {
    if (count - this.#roots.length < 8) return;
    const loss = this.#stack.slabs.reduce((most, { im }) => Math.max(most, im), 0);
    for (let n = 1, misses = 0; this.#roots.length < count && misses < count / 2; n++) {
      // Multiples of two irrational numbers fill a square evenly. The faster modes climb higher, and are the lossier.
      const x = box.left + (box.right - box.left) * ((0.7548776662 * n) % 1) ** 3;
      const spacing = this.#stride(x + 1e-3 * (box.right - x), Math.PI, box.right - box.left);
      if (loss < spacing) return;
      const height = Math.min(loss, box.top, Math.max(8 * spacing, ...this.#roots.map(({ im }) => 1.2 * im)));
      const root = this.#try(box, complex(x, height * ((0.569840291 * n) % 1)), 2 * spacing, BLURRED);
      if (root) this.#follow(box, count, root, 2 * spacing);
      else misses++;
    }
  }

  #complete(box: Box, count: number): void {
    const { left, right, bottom, top } = box;
    let inside = this.#roots.filter((root) => contains(box, root));
    if (inside.length > count) [this.#roots, inside] = [this.#roots.filter((root) => !contains(box, root)), []];
    if (inside.length === count) return;
    const [width, height] = [right - left, top - bottom];
    const centre = complex(left + width / 2, bottom + height / 2);
    if (count <= 3) {
      // Most roots lie near the real axis.
      const starts = bottom < 0 && top > 0 ? [complex(centre.re), centre] : [centre];
      for (const start of starts) while (inside.length < count && this.#try(box, start, Math.max(width, Math.min(height, 4 * width)) / 2)) inside.length++;
      if (inside.length === count) return;
    }
    // A tall box is dear to halve, and a few starts up its middle often find what it lacks.
    for (let i = 0; count <= 16 && inside.some(({ im }) => im > width / count) && height > 2 * width && width > 100 * BLURRED * right && i < 8; i++) {
      if (this.#try(box, complex(centre.re, Math.max(0, bottom) + ((top - Math.max(0, bottom)) * (i + 0.5) ** 2) / 64), width, BLURRED)) inside.length++;
      if (inside.length === count) return;
    }
    const error = Math.max(width, height);
    if (error > RESOLUTION * abs(centre)) {
      const isUpright = width > height || (count > 3 && width > 1e-4 * height);
      for (const share of [0.5, 0.43, 0.61]) {
        const [x, y] = share === 0.5 ? [(left + right) / 2, (bottom + top) / 2] : [left + share * width, bottom + share * height];
        const halves = isUpright ? [{ ...box, right: x }, { ...box, left: x }] : [{ ...box, top: y }, { ...box, bottom: y }];
        const first = this.#counter.count(halves[0], 1);
        if (!(first >= 0 && first <= count)) continue;
        this.#complete(halves[0], first);
        return this.#complete(halves[1], count - first);
      }
      if (error > 1e3 * RESOLUTION * abs(centre)) throw new NumericalError(`${count} modes were counted near k = ${brief(Math.sqrt(abs(centre)), 8)} /m, but not found`);
    }
    // The box has shrunk to a point, which is a multiple root as far as doubles can tell.
    const found = polish(this.#stack, this.#sheet, centre, error);
    const root = this.#roots.find((each) => contains(box, each)) ?? (found && contains(box, found) ? found : centre);
    for (let i = inside.length; i < count; i++) this.#add({ re: root.re, im: root.im, error });
  }
}
