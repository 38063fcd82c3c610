// AssemblyScript. What ../fluid-cell.ts does for one cell, for a chain of them, two cells to an f64x2 vector.
// ../chain.ts documents the arguments, and lays out the memory.

const VECTOR: usize = 16;
/** Bytes of a pair of cells before its weights, of its weights for one order, of a pair of matrices, and of a stored wave. */
const HEAD: usize = 12 * VECTOR, ORDER: usize = 8 * VECTOR, MATRIX: usize = 9 * VECTOR, WAVE: usize = 40;

function all(x: f64): v128 { return f64x2.splat(x); }
function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
function plusProduct(a: v128, b: v128, c: v128): v128 { return f64x2.add(a, f64x2.mul(b, c)); }
function minusProduct(a: v128, b: v128, c: v128): v128 { return f64x2.sub(a, f64x2.mul(b, c)); }
function line(a: f64, b: f64, x: v128): v128 { return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), x)); }

/** Adding this rounds to a whole number, and leaves it in the lowest bits. */
const ROUNDER: f64 = 6755399441055744.0;

/** exp(x) − `less`, which is 0 or 1. With 1 it keeps the digits of a small x. */
function exponential(given: v128, less: f64): v128 {
  const x = f64x2.pmin(f64x2.pmax(given, all(-700)), all(700));
  const rounded = line(ROUNDER, 1.4426950408889634, x), n = sub(rounded, all(ROUNDER));
  const r = minusProduct(minusProduct(x, n, all(0.6931471803691238)), n, all(1.9082149292705877e-10));
  const r2 = mul(r, r), r4 = mul(r2, r2);
  const low = plusProduct(line(0.5, 1.0 / 6, r), r2, line(1.0 / 24, 1.0 / 120, r));
  const middle = plusProduct(line(1.0 / 720, 1.0 / 5040, r), r2, line(1.0 / 40320, 1.0 / 362880, r));
  const high = plusProduct(line(1.0 / 3628800, 1.0 / 39916800, r), r2, line(1.0 / 479001600, 1.0 / 6227020800.0, r));
  const power = i64x2.add(i64x2.shl(rounded, 52), all(1));
  return plusProduct(sub(power, all(less)), power, plusProduct(r, r2, plusProduct(low, r4, plusProduct(middle, r4, high))));
}

/** ξ, η₀, …, η_top by the rising recurrence. */
function rise(eta: usize, top: i32, zRe: v128, zIm: v128, size: v128, growth: v128, phase: v128): void {
  const sinh = mul(all(-0.5), inline.always(exponential(mul(all(-2), growth), 1))), cosh = sub(all(1), sinh);
  const rounded = line(ROUNDER, 0.3183098861837907, phase), turns = sub(rounded, all(ROUNDER));
  const t = minusProduct(minusProduct(phase, turns, all(3.141592651605606)), turns, all(1.984187159361081e-9));
  const s = mul(t, t), s2 = mul(s, s), s4 = mul(s2, s2), sign = i64x2.shl(rounded, 63);
  const cosineTail = plusProduct(plusProduct(line(1.0 / 40320, -1.0 / 3628800, s), s2, line(1.0 / 479001600, -1.0 / 87178291200.0, s)),
    s4, plusProduct(line(1.0 / 20922789888000.0, -1.0 / 6402373705728000.0, s), s2, all(1.0 / 2.43290200817664e18)));
  const sineTail = plusProduct(plusProduct(line(1.0 / 362880, -1.0 / 39916800, s), s2, line(1.0 / 6227020800.0, -1.0 / 1307674368000.0, s)),
    s4, plusProduct(line(1.0 / 355687428096000.0, -1.0 / 1.21645100408832e17, s), s2, all(1.0 / 5.109094217170944e19)));
  const cos = v128.xor(sign, plusProduct(plusProduct(line(1, -0.5, s), s2, line(1.0 / 24, -1.0 / 720, s)), s4, cosineTail));
  const sin = v128.xor(sign, mul(t, plusProduct(plusProduct(line(1, -1.0 / 6, s), s2, line(1.0 / 120, -1.0 / 5040, s)), s4, sineTail)));
  const inverse = f64x2.div(all(1), size), x = mul(sinh, cos), y = mul(cosh, sin);
  const overRe = mul(mul(zRe, inverse), inverse), overIm = mul(mul(zIm, inverse), inverse);
  let beforeRe = mul(cosh, cos), beforeIm = mul(sinh, sin);
  let nowRe = mul(plusProduct(mul(x, growth), y, phase), inverse), nowIm = mul(minusProduct(mul(y, growth), x, phase), inverse);
  v128.store(eta, beforeRe);
  v128.store(eta, beforeIm, 16);
  for (let m = 0, odd = all(1); ; m++, odd = add(odd, all(2))) {
    v128.store((eta += 32), nowRe);
    v128.store(eta, nowIm, 16);
    if (m === top) return;
    const re = minusProduct(beforeRe, odd, nowRe), im = minusProduct(beforeIm, odd, nowIm);
    beforeRe = nowRe;
    beforeIm = nowIm;
    nowRe = plusProduct(mul(re, overRe), im, overIm);
    nowIm = minusProduct(mul(im, overRe), re, overIm);
  }
}

/** The same by two power series and the falling recurrence, in the lanes of `mask` alone. */
function fall(eta: usize, top: i32, zRe: v128, zIm: v128, size: v128, growth: v128, mask: v128): void {
  const masked = v128.and(size, mask);
  let factorial: f64 = 1, lowRe = all(1), lowIm = all(0), highRe = lowRe, highIm = lowIm;
  for (let m = 1; m <= top; m++) factorial *= <f64>(2 * m + 1);
  for (let q = 7 + <i32>ceil(2 * sqrt(max(f64x2.extract_lane(masked, 0), f64x2.extract_lane(masked, 1)))); q > 0; q--) {
    const factors = f64x2.div(all(1), f64x2(<f64>(2 * q * (2 * q + 2 * top + 1)), <f64>(2 * q * (2 * q + 2 * top + 3))));
    const low = all(f64x2.extract_lane(factors, 0)), high = all(f64x2.extract_lane(factors, 1));
    const re = plusProduct(all(1), low, minusProduct(mul(lowRe, zRe), lowIm, zIm));
    const nextRe = plusProduct(all(1), high, minusProduct(mul(highRe, zRe), highIm, zIm));
    lowIm = mul(low, plusProduct(mul(lowRe, zIm), lowIm, zRe));
    highIm = mul(high, plusProduct(mul(highRe, zIm), highIm, zRe));
    lowRe = re;
    highRe = nextRe;
  }
  const first = f64x2.div(exponential(f64x2.neg(growth), 0), all(factorial)), second = f64x2.div(first, all(<f64>(2 * top + 3)));
  lowRe = mul(lowRe, first);
  lowIm = mul(lowIm, first);
  highRe = mul(highRe, second);
  highIm = mul(highIm, second);
  for (let m = top; m >= -1; m--) {
    const at = eta + 32 * (m + 1), odd = all(<f64>(2 * m + 1));
    v128.store(at, v128.bitselect(lowRe, v128.load(at), mask));
    v128.store(at, v128.bitselect(lowIm, v128.load(at, 16), mask), 16);
    const re = plusProduct(minusProduct(mul(zRe, highRe), zIm, highIm), odd, lowRe);
    const im = plusProduct(plusProduct(mul(zRe, highIm), zIm, highRe), odd, lowIm);
    highRe = lowRe;
    highIm = lowIm;
    lowRe = re;
    lowIm = im;
  }
}

export function matrices(cells: usize, pairs: i32, trialRe: f64, trialIm: f64, derivative: bool, etas: usize, out: usize): void {
  // Each stage is a short loop of its own, so that the processor overlaps the long chains of several pairs.
  for (let pair = 0, cell = cells, to = out; pair < pairs; pair++, cell += HEAD + ORDER * <usize>load<f64>(cell), to += MATRIX) {
    const area = v128.load(cell, 16);
    const zRe = mul(area, sub(all(trialRe), v128.load(cell, 32))), zIm = mul(area, sub(all(trialIm), v128.load(cell, 48)));
    const size = f64x2.sqrt(plusProduct(mul(zRe, zRe), zIm, zIm));
    const larger = f64x2.sqrt(mul(all(0.5), add(size, f64x2.abs(zRe))));
    const smaller = f64x2.div(f64x2.abs(zIm), f64x2.pmax(add(larger, larger), all(1e-300)));
    const grows = f64x2.ge(zRe, all(0));
    v128.store(to, zRe);
    v128.store(to, zIm, 16);
    v128.store(to, size, 32);
    v128.store(to, v128.xor(v128.bitselect(smaller, larger, grows), v128.and(zIm, all(-0.0))), 48);
    v128.store(to, v128.bitselect(larger, smaller, grows), 128);
  }
  for (let pair = 0, cell = cells, to = out, eta = etas; pair < pairs; pair++, to += MATRIX) {
    const orders = <i32>load<f64>(cell), top = orders - 1 + <i32>derivative;
    const zRe = v128.load(to), zIm = v128.load(to, 16), size = v128.load(to, 32), growth = v128.load(to, 128);
    const isSmall = f64x2.lt(size, v128.load(cell, 64));
    if (!i64x2.all_true(isSmall)) inline.always(rise(eta, top, zRe, zIm, size, growth, v128.load(to, 48)));
    if (v128.any_true(isSmall)) fall(eta, top, zRe, zIm, size, growth, isSmall);
    cell += HEAD + ORDER * orders;
    eta += 32 * (orders + 2);
  }
  for (let pair = 0, cell = cells, to = out, next = etas; pair < pairs; pair++, to += MATRIX) {
    // The derivative in Z of ξ and of each ηₘ is half the next.
    const orders = <i32>load<f64>(cell), end = cell + HEAD + ORDER * orders, zRe = v128.load(to), zIm = v128.load(to, 16);
    let eta = next + 32 * <usize>derivative;
    let aRe = v128.load(eta), aIm = v128.load(eta, 16), bRe = all(0), bIm = bRe, dRe = aRe, dIm = aIm;
    let cRe = minusProduct(mul(zRe, v128.load(eta, 32)), zIm, v128.load(eta, 48));
    let cIm = plusProduct(mul(zRe, v128.load(eta, 48)), zIm, v128.load(eta, 32));
    if (derivative) {
      cRe = plusProduct(cRe, all(2), aRe);
      cIm = plusProduct(cIm, all(2), aIm);
    }
    const isLossy = load<f64>(cell, 8) !== 0;
    for (let w = cell + HEAD; w < end; w += ORDER) {
      const re = v128.load((eta += 32)), im = v128.load(eta, 16);
      aRe = plusProduct(aRe, v128.load(w), re);
      aIm = plusProduct(aIm, v128.load(w), im);
      cRe = plusProduct(cRe, v128.load(w, 32), re);
      cIm = plusProduct(cIm, v128.load(w, 32), im);
      bRe = plusProduct(bRe, v128.load(w, 64), re);
      bIm = plusProduct(bIm, v128.load(w, 64), im);
      dRe = plusProduct(dRe, v128.load(w, 96), re);
      dIm = plusProduct(dIm, v128.load(w, 96), im);
      if (!isLossy) continue;
      aRe = minusProduct(aRe, v128.load(w, 16), im);
      aIm = plusProduct(aIm, v128.load(w, 16), re);
      cRe = minusProduct(cRe, v128.load(w, 48), im);
      cIm = plusProduct(cIm, v128.load(w, 48), re);
      bRe = minusProduct(bRe, v128.load(w, 80), im);
      bIm = plusProduct(bIm, v128.load(w, 80), re);
      dRe = minusProduct(dRe, v128.load(w, 112), im);
      dIm = plusProduct(dIm, v128.load(w, 112), re);
    }
    // From u and ∂u/∂t to p and v.
    const entry = v128.load(cell, 80), exit = v128.load(cell, 96), unit = derivative ? mul(all(0.5), v128.load(cell, 16)) : all(1);
    const forA = mul(unit, v128.load(cell, 112)), forB = mul(unit, v128.load(cell, 128));
    const forC = mul(unit, v128.load(cell, 144)), forD = mul(unit, v128.load(cell, 160));
    aRe = minusProduct(aRe, entry, bRe);
    aIm = minusProduct(aIm, entry, bIm);
    v128.store(to, mul(forA, aRe));
    v128.store(to, mul(forA, aIm), 16);
    v128.store(to, mul(forB, bRe), 32);
    v128.store(to, mul(forB, bIm), 48);
    v128.store(to, mul(forC, plusProduct(minusProduct(cRe, entry, dRe), exit, aRe)), 64);
    v128.store(to, mul(forC, plusProduct(minusProduct(cIm, entry, dIm), exit, aIm)), 80);
    v128.store(to, mul(forD, plusProduct(dRe, exit, bRe)), 96);
    v128.store(to, mul(forD, plusProduct(dIm, exit, bIm)), 112);
    next += 32 * (orders + 2);
    cell = end;
  }
}

function matrixOf(out: usize, cell: i32): usize { return out + MATRIX * (cell >> 1) + 8 * (cell & 1); }

/** A complex number is one vector here. This is i times it. */
function turned(x: v128): v128 { return v128.xor(v128.shuffle<f64>(x, x, 1, 0), f64x2(-0.0, 0)); }
function times(entry: usize, x: v128, ix: v128): v128 { return plusProduct(mul(v128.load64_splat(entry), x), v128.load64_splat(entry + 16), ix); }
function total(x: v128): f64 { return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1); }

export function sweep(out: usize, cell: i32, count: i32, direction: i32, wave: usize): f64 {
  // Backwards the matrix is the inverse, [[d, −b], [−c, a]]: the same as [[d, b], [c, a]] on p and −v.
  const first: usize = direction > 0 ? 0 : 96, sign = all(<f64>direction);
  let p = v128.load(wave), v = mul(sign, v128.load(wave, 16)), level = load<f64>(wave, 32), rescaled: f64 = 0;
  for (; count > 0; count--, cell += direction) {
    const at = matrixOf(out, cell), ip = turned(p), iv = turned(v);
    const next = add(times(at + first, p, ip), times(at + 32, v, iv));
    v = add(times(at + 64, p, ip), times(at + 96 - first, v, iv));
    p = next;
    const magnitude = total(add(f64x2.abs(p), f64x2.abs(v)));
    if (magnitude > 1e30 || (magnitude < 1e-30 && magnitude > 1e-300)) {
      const bits = (reinterpret<i64>(magnitude) >> 52) - 1023, factor = all(reinterpret<f64>((1023 - bits) << 52));
      p = mul(p, factor);
      v = mul(v, factor);
      level += <f64>bits * 0.6931471805599453;
      rescaled += <f64>bits * 0.6931471805599453;
    }
    v128.store((wave += direction * <i32>WAVE), p);
    v128.store(wave, mul(sign, v), 16);
    store<f64>(wave, (level += load<f64>(at, 128)), 32);
  }
  return rescaled;
}

export function pairing(out: usize, cells: usize, count: i32, joint: i32, waves: usize, result: usize): f64 {
  let sum = all(0), residual: f64 = 0;
  for (let cell = 0; cell < count; cell++) {
    const exit = waves + WAVE * (cell + 1), entry = cell < joint ? exit - WAVE : exit + WAVE, at = matrixOf(out, cell);
    const level = load<f64>(exit, 32) + load<f64>(entry, 32) + load<f64>(at, 128);
    // Cells in which the mode has died away add nothing.
    if (level > -200) {
      const first: usize = cell < joint ? 0 : 96, sign = all(cell < joint ? 1 : -1);
      const p = v128.load(entry), v = mul(sign, v128.load(entry, 16)), ip = turned(p), iv = turned(v);
      const carriedP = mul(sign, add(times(at + first, p, ip), times(at + 32, v, iv))), carriedV = add(times(at + 64, p, ip), times(at + 96 - first, v, iv));
      const byP = plusProduct(mul(v128.load64_splat(exit), carriedV), v128.load64_splat(exit, 8), turned(carriedV));
      const byV = plusProduct(mul(v128.load64_splat(exit, 16), carriedP), v128.load64_splat(exit, 24), turned(carriedP));
      const share = mul(sub(byP, byV), inline.always(exponential(all(level), 0)));
      sum = add(sum, share);
      residual += load<f64>(cells + 8 * (cell & 1), 176) * sqrt(total(mul(share, share)));
    }
    if (cell & 1) cells += HEAD + ORDER * <usize>load<f64>(cells);
  }
  v128.store(result, sum);
  return residual;
}
