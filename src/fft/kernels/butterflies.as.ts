// AssemblyScript. Decimation in time of two transforms at once, one in each lane of an f64x2 vector.
// A "pair" is 32 bytes: the real parts of the two, then their imaginary parts.
// The plain twin, which documents each argument, is ../butterflies.ts.

function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

// The pair at `at` times the twiddle factor at `twiddle`.
function turnedRe(at: usize, twiddle: usize): v128 {
  return minus(times(v128.load(at), v128.load64_splat(twiddle)), times(v128.load(at, 16), v128.load64_splat(twiddle, 8)));
}

function turnedIm(at: usize, twiddle: usize): v128 {
  return plus(times(v128.load(at), v128.load64_splat(twiddle, 8)), times(v128.load(at, 16), v128.load64_splat(twiddle)));
}

function gather2(re: usize, im: usize, stride: usize, to: usize): void {
  const aRe = v128.load(re), aIm = v128.load(im), bRe = v128.load(re + stride), bIm = v128.load(im + stride);
  put(to, plus(aRe, bRe), plus(aIm, bIm));
  put(to + 32, minus(aRe, bRe), minus(aIm, bIm));
}

function gather4(re: usize, im: usize, stride: usize, to: usize): void {
  const aRe = v128.load(re), cRe = v128.load(re + 2 * stride), aIm = v128.load(im), cIm = v128.load(im + 2 * stride);
  const sumRe = plus(aRe, cRe), sumIm = plus(aIm, cIm), gapRe = minus(aRe, cRe), gapIm = minus(aIm, cIm);
  const bRe = v128.load(re + stride), dRe = v128.load(re + 3 * stride), bIm = v128.load(im + stride), dIm = v128.load(im + 3 * stride);
  const oddSumRe = plus(bRe, dRe), oddSumIm = plus(bIm, dIm), oddGapRe = minus(bRe, dRe), oddGapIm = minus(bIm, dIm);
  put(to, plus(sumRe, oddSumRe), plus(sumIm, oddSumIm));
  put(to + 32, plus(gapRe, oddGapIm), minus(gapIm, oddGapRe));
  put(to + 64, minus(sumRe, oddSumRe), minus(sumIm, oddSumIm));
  put(to + 96, minus(gapRe, oddGapIm), plus(gapIm, oddGapRe));
}

// Adds (re, im) to the pair at `at`, and writes the difference four pairs on.
function join(at: usize, re: v128, im: v128): void {
  const evenRe = v128.load(at), evenIm = v128.load(at, 16);
  put(at, plus(evenRe, re), plus(evenIm, im));
  put(at + 128, minus(evenRe, re), minus(evenIm, im));
}

function gather8(re: usize, im: usize, stride: usize, to: usize, rootHalf: v128): void {
  gather4(re, im, 2 * stride, to);
  const aRe = v128.load(re + stride), cRe = v128.load(re + 5 * stride), aIm = v128.load(im + stride), cIm = v128.load(im + 5 * stride);
  const sumRe = plus(aRe, cRe), sumIm = plus(aIm, cIm), gapRe = minus(aRe, cRe), gapIm = minus(aIm, cIm);
  const bRe = v128.load(re + 3 * stride), dRe = v128.load(re + 7 * stride), bIm = v128.load(im + 3 * stride), dIm = v128.load(im + 7 * stride);
  const oddSumRe = plus(bRe, dRe), oddSumIm = plus(bIm, dIm), oddGapRe = minus(bRe, dRe), oddGapIm = minus(bIm, dIm);
  join(to, plus(sumRe, oddSumRe), plus(sumIm, oddSumIm));
  join(to + 64, minus(sumIm, oddSumIm), minus(oddSumRe, sumRe));
  const firstRe = plus(gapRe, oddGapIm), firstIm = minus(gapIm, oddGapRe);
  join(to + 32, times(plus(firstRe, firstIm), rootHalf), times(minus(firstIm, firstRe), rootHalf));
  const negatedRe = minus(oddGapIm, gapRe), thirdIm = plus(gapIm, oddGapRe);
  join(to + 96, times(plus(thirdIm, negatedRe), rootHalf), times(minus(negatedRe, thirdIm), rootHalf));
}

export function gather(re: usize, im: usize, pairs: usize, places: usize, radix: i32, blocks: i32): void {
  const stride = <usize>blocks * 16;
  const rootHalf = f64x2.splat(Math.SQRT1_2);
  for (let at: usize = 0; at < stride; at += 16) {
    const to = pairs + <usize>load<u32>(places + (at >> 2));
    if (radix === 8) inline.always(gather8(re + at, im + at, stride, to, rootHalf));
    else if (radix === 4) inline.always(gather4(re + at, im + at, stride, to));
    else if (radix === 2) gather2(re + at, im + at, stride, to);
    else put(to, v128.load(re + at), v128.load(im + at));
  }
}

function pass4(first: usize, end: usize, span: usize, twiddles: usize): void {
  for (let block = first; block < end; block += 4 * span) {
    for (let a = block, w = twiddles, last = block + span; a < last; a += 32, w += 48) {
      const b = a + span, c = b + span, d = c + span;
      const bRe = turnedRe(b, w), bIm = turnedIm(b, w), dRe = turnedRe(d, w + 32), dIm = turnedIm(d, w + 32);
      const oddSumRe = plus(bRe, dRe), oddSumIm = plus(bIm, dIm), oddGapRe = minus(bRe, dRe), oddGapIm = minus(bIm, dIm);
      const cRe = turnedRe(c, w + 16), cIm = turnedIm(c, w + 16), aRe = v128.load(a), aIm = v128.load(a, 16);
      const sumRe = plus(aRe, cRe), sumIm = plus(aIm, cIm), gapRe = minus(aRe, cRe), gapIm = minus(aIm, cIm);
      put(a, plus(sumRe, oddSumRe), plus(sumIm, oddSumIm));
      put(c, minus(sumRe, oddSumRe), minus(sumIm, oddSumIm));
      put(b, plus(gapRe, oddGapIm), minus(gapIm, oddGapRe));
      put(d, minus(gapRe, oddGapIm), plus(gapIm, oddGapRe));
    }
  }
}

// Writes even ∓ i·odd to two outputs that mirror each other.
function mirror(low: usize, high: usize, evenRe: v128, evenIm: v128, oddRe: v128, oddIm: v128): void {
  put(low, plus(evenRe, oddIm), minus(evenIm, oddRe));
  put(high, minus(evenRe, oddIm), plus(evenIm, oddRe));
}

function pass3(first: usize, end: usize, span: usize, twiddles: usize): void {
  const half = f64x2.splat(0.5), sine = f64x2.splat(0.8660254037844386);
  for (let block = first; block < end; block += 3 * span) {
    for (let a = block, w = twiddles, last = block + span; a < last; a += 32, w += 32) {
      const b = a + span, c = b + span;
      const bRe = turnedRe(b, w), bIm = turnedIm(b, w), cRe = turnedRe(c, w + 16), cIm = turnedIm(c, w + 16);
      const sumRe = plus(bRe, cRe), sumIm = plus(bIm, cIm), aRe = v128.load(a), aIm = v128.load(a, 16);
      put(a, plus(aRe, sumRe), plus(aIm, sumIm));
      inline.always(mirror(b, c, minus(aRe, times(sumRe, half)), minus(aIm, times(sumIm, half)), times(minus(bRe, cRe), sine), times(minus(bIm, cIm), sine)));
    }
  }
}

// Any odd radix. The sums and differences of mirrored inputs wait in `scratch`.
function passOdd(first: usize, end: usize, span: usize, twiddles: usize, radix: usize, roots: usize, scratch: usize): void {
  for (let block = first; block < end; block += radix * span) {
    for (let a = block, w = twiddles, last = block + span; a < last; a += 32, w += 16 * (radix - 1)) {
      const aRe = v128.load(a), aIm = v128.load(a, 16);
      let totalRe = aRe, totalIm = aIm;
      for (let j: usize = 1; j + j < radix; j++) {
        const low = a + j * span, high = a + (radix - j) * span, wLow = w + 16 * (j - 1), wHigh = w + 16 * (radix - j - 1);
        const lowRe = turnedRe(low, wLow), lowIm = turnedIm(low, wLow), highRe = turnedRe(high, wHigh), highIm = turnedIm(high, wHigh);
        put(scratch + 64 * j, plus(lowRe, highRe), plus(lowIm, highIm));
        put(scratch + 64 * j + 32, minus(highRe, lowRe), minus(highIm, lowIm));
        totalRe = plus(totalRe, plus(lowRe, highRe));
        totalIm = plus(totalIm, plus(lowIm, highIm));
      }
      put(a, totalRe, totalIm);
      for (let k: usize = 1; k + k < radix; k++) {
        let evenRe = aRe, evenIm = aIm, oddRe = f64x2.splat(0), oddIm = oddRe;
        for (let j: usize = 1, power = k; j + j < radix; j++, power += power + k < radix ? k : k - radix) {
          const cosine = v128.load64_splat(roots + 16 * power), sine = v128.load64_splat(roots + 16 * power, 8), held = scratch + 64 * j;
          evenRe = plus(evenRe, times(v128.load(held), cosine));
          evenIm = plus(evenIm, times(v128.load(held, 16), cosine));
          oddRe = plus(oddRe, times(v128.load(held, 32), sine));
          oddIm = plus(oddIm, times(v128.load(held, 48), sine));
        }
        inline.always(mirror(a + k * span, a + (radix - k) * span, evenRe, evenIm, oddRe, oddIm));
      }
    }
  }
}

export function pass(first: usize, end: usize, span: usize, radix: i32, table: usize, scratch: usize): void {
  const twiddles = table + 16 * <usize>radix;
  if (radix === 4) pass4(first, end, span, twiddles);
  else if (radix === 3) pass3(first, end, span, twiddles);
  else passOdd(first, end, span, twiddles, <usize>radix, table, scratch);
}

function lowLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function highLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function combine(pairs: usize, re: usize, im: usize, twiddles: usize, count: i32, scale: f64): void {
  const half = <usize>count * 8;
  const factor = f64x2.splat(scale);
  // Downwards, so that with an odd count the spare lane is overwritten.
  for (let k = (count - 1) & ~1; k >= 0; k -= 2) {
    const at = <usize>k * 8, from = pairs + 4 * at;
    const firstRe = v128.load(from), firstIm = v128.load(from, 16), nextRe = v128.load(from, 32), nextIm = v128.load(from, 48);
    const wRe = v128.load(twiddles + 2 * at), wIm = v128.load(twiddles + 2 * at, 16);
    const oddRe = highLanes(firstRe, nextRe), oddIm = highLanes(firstIm, nextIm);
    const evenRe = lowLanes(firstRe, nextRe), evenIm = lowLanes(firstIm, nextIm);
    const termRe = minus(times(oddRe, wRe), times(oddIm, wIm)), termIm = plus(times(oddRe, wIm), times(oddIm, wRe));
    v128.store(re + at, times(plus(evenRe, termRe), factor));
    v128.store(im + at, times(plus(evenIm, termIm), factor));
    v128.store(re + half + at, times(minus(evenRe, termRe), factor));
    v128.store(im + half + at, times(minus(evenIm, termIm), factor));
  }
}
