// AssemblyScript. Sweeps of the systems (K − zⱼM)xⱼ = dⱼb, two systems to an f64x2 vector.
// A "pair" is 32 bytes: the real parts of two systems, then their imaginary parts.
// The plain twin, which documents each argument, is ../resolvent-plain.ts.

function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
}

function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.add(f64x2.mul(aRe, bIm), f64x2.mul(aIm, bRe));
}

export function multiplyMass(mass: usize, field: usize, previous: usize, loads: usize, rows: i32, isReal: bool, span: usize): void {
  const floor = f64x2.splat(1e-150);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const u = field + at;
    const m = mass + at;
    const aRe = v128.load(u - 8), aIm = v128.load(u + span - 8);
    const bRe = v128.load(u), bIm = v128.load(u + span);
    const cRe = v128.load(u, 8), cIm = v128.load(u + span, 8);
    const lRe = v128.load(m), dRe = v128.load(m + 2 * span), uRe = v128.load(m + 4 * span);
    let re = f64x2.add(f64x2.add(f64x2.mul(lRe, aRe), f64x2.mul(dRe, bRe)), f64x2.add(f64x2.mul(uRe, cRe), floor));
    let im = f64x2.add(f64x2.add(f64x2.mul(lRe, aIm), f64x2.mul(dRe, bIm)), f64x2.add(f64x2.mul(uRe, cIm), floor));
    if (!isReal) {
      const lIm = v128.load(m + span), dIm = v128.load(m + 3 * span), uIm = v128.load(m + 5 * span);
      re = f64x2.sub(re, f64x2.add(f64x2.add(f64x2.mul(lIm, aIm), f64x2.mul(dIm, bIm)), f64x2.mul(uIm, cIm)));
      im = f64x2.add(im, f64x2.add(f64x2.add(f64x2.mul(lIm, aRe), f64x2.mul(dIm, bRe)), f64x2.mul(uIm, cRe)));
    }
    v128.store(loads + at, re);
    v128.store(loads + span + at, im);
    v128.store(previous + at, bRe);
    v128.store(previous + span + at, bIm);
  }
}

// Real and imaginary parts of one entry of K − zM; `entry` points at that of K.
function shiftedRe(entry: usize, span: usize, zRe: v128, zIm: v128): v128 {
  const mass = productRe(zRe, zIm, v128.load64_splat(entry + 6 * span), v128.load64_splat(entry + 7 * span));
  return f64x2.sub(v128.load64_splat(entry), mass);
}

function shiftedIm(entry: usize, span: usize, zRe: v128, zIm: v128): v128 {
  const mass = productIm(zRe, zIm, v128.load64_splat(entry + 6 * span), v128.load64_splat(entry + 7 * span));
  return f64x2.sub(v128.load64_splat(entry + span), mass);
}

export function factor(
  pencil: usize, terms: usize, inward: usize, outward: usize,
  first: i32, count: i32, direction: i32, meets: bool, pairs: i32, span: usize,
): void {
  const step = direction * pairs * 32;
  for (let row = first; count > 0; count--, row += direction) {
    const diagonal = pencil + 2 * span + row * 8;
    const behind = diagonal - direction * 2 * <i32>span;
    const ahead = diagonal + direction * 2 * <i32>span;
    for (let pair = 0; pair < pairs; pair++) {
      const term = terms + pair * 64;
      const into = inward + (row * pairs + pair) * 64;
      const out = outward + (row * pairs + pair) * 32;
      const zRe = v128.load(term);
      const zIm = v128.load(term, 16);
      const bRe = inline.always(shiftedRe(behind, span, zRe, zIm));
      const bIm = inline.always(shiftedIm(behind, span, zRe, zIm));
      const aRe = inline.always(shiftedRe(ahead, span, zRe, zIm));
      const aIm = inline.always(shiftedIm(ahead, span, zRe, zIm));
      let rRe = v128.load(out - step);
      let rIm = v128.load(out - step, 16);
      let dRe = f64x2.sub(inline.always(shiftedRe(diagonal, span, zRe, zIm)), productRe(bRe, bIm, rRe, rIm));
      let dIm = f64x2.sub(inline.always(shiftedIm(diagonal, span, zRe, zIm)), productIm(bRe, bIm, rRe, rIm));
      if (meets) {
        rRe = v128.load(out + step);
        rIm = v128.load(out + step, 16);
        dRe = f64x2.sub(dRe, productRe(aRe, aIm, rRe, rIm));
        dIm = f64x2.sub(dIm, productIm(aRe, aIm, rRe, rIm));
      }
      const norm = f64x2.div(f64x2.splat(1), f64x2.add(f64x2.mul(dRe, dRe), f64x2.mul(dIm, dIm)));
      const pRe = f64x2.mul(dRe, norm);
      const pIm = f64x2.neg(f64x2.mul(dIm, norm));
      v128.store(into, productRe(pRe, pIm, v128.load(term, 32), v128.load(term, 48)));
      v128.store(into, productIm(pRe, pIm, v128.load(term, 32), v128.load(term, 48)), 16);
      v128.store(into, productRe(pRe, pIm, bRe, bIm), 32);
      v128.store(into, productIm(pRe, pIm, bRe, bIm), 48);
      v128.store(out, productRe(pRe, pIm, aRe, aIm));
      v128.store(out, productIm(pRe, pIm, aRe, aIm), 16);
    }
  }
}

// The two sweeps keep up to four pairs in registers from row to row, which hides the latency of each recurrence.
// `held` is a constant wherever they are inlined, so the tests on it vanish.

function eliminateHeld(
  held: i32, factors: usize, y: usize, b: usize, count: i32, direction: i32, step: i32, span: usize,
): void {
  let re0 = v128.load(y - step), im0 = v128.load(y - step, 16);
  let re1 = re0, im1 = im0, re2 = re0, im2 = im0, re3 = re0, im3 = im0;
  if (held > 1) { re1 = v128.load(y - step, 32); im1 = v128.load(y - step, 48); }
  if (held > 2) { re2 = v128.load(y - step, 64); im2 = v128.load(y - step, 80); }
  if (held > 3) { re3 = v128.load(y - step, 96); im3 = v128.load(y - step, 112); }
  for (; count > 0; count--, factors += 2 * step, y += step, b += 8 * direction) {
    const bRe = v128.load64_splat(b);
    const bIm = v128.load64_splat(b + span);
    {
      const pRe = v128.load(factors, 0), pIm = v128.load(factors, 16);
      const lRe = v128.load(factors, 32), lIm = v128.load(factors, 48);
      const re = f64x2.sub(productRe(pRe, pIm, bRe, bIm), productRe(lRe, lIm, re0, im0));
      v128.store(y, (im0 = f64x2.sub(productIm(pRe, pIm, bRe, bIm), productIm(lRe, lIm, re0, im0))), 16);
      v128.store(y, (re0 = re), 0);
    }
    if (held > 1) {
      const pRe = v128.load(factors, 64), pIm = v128.load(factors, 80);
      const lRe = v128.load(factors, 96), lIm = v128.load(factors, 112);
      const re = f64x2.sub(productRe(pRe, pIm, bRe, bIm), productRe(lRe, lIm, re1, im1));
      v128.store(y, (im1 = f64x2.sub(productIm(pRe, pIm, bRe, bIm), productIm(lRe, lIm, re1, im1))), 48);
      v128.store(y, (re1 = re), 32);
    }
    if (held > 2) {
      const pRe = v128.load(factors, 128), pIm = v128.load(factors, 144);
      const lRe = v128.load(factors, 160), lIm = v128.load(factors, 176);
      const re = f64x2.sub(productRe(pRe, pIm, bRe, bIm), productRe(lRe, lIm, re2, im2));
      v128.store(y, (im2 = f64x2.sub(productIm(pRe, pIm, bRe, bIm), productIm(lRe, lIm, re2, im2))), 80);
      v128.store(y, (re2 = re), 64);
    }
    if (held > 3) {
      const pRe = v128.load(factors, 192), pIm = v128.load(factors, 208);
      const lRe = v128.load(factors, 224), lIm = v128.load(factors, 240);
      const re = f64x2.sub(productRe(pRe, pIm, bRe, bIm), productRe(lRe, lIm, re3, im3));
      v128.store(y, (im3 = f64x2.sub(productIm(pRe, pIm, bRe, bIm), productIm(lRe, lIm, re3, im3))), 112);
      v128.store(y, (re3 = re), 96);
    }
  }
}

function substituteHeld(
  held: i32, factors: usize, x: usize, u: usize, constantRe: f64, constantIm: f64,
  count: i32, direction: i32, step: i32, span: usize,
): void {
  let re0 = v128.load(x - step), im0 = v128.load(x - step, 16);
  let re1 = re0, im1 = im0, re2 = re0, im2 = im0, re3 = re0, im3 = im0;
  if (held > 1) { re1 = v128.load(x - step, 32); im1 = v128.load(x - step, 48); }
  if (held > 2) { re2 = v128.load(x - step, 64); im2 = v128.load(x - step, 80); }
  if (held > 3) { re3 = v128.load(x - step, 96); im3 = v128.load(x - step, 112); }
  const timesRe = f64x2(constantRe, constantIm);
  const timesIm = f64x2(-constantIm, constantRe);
  for (; count > 0; count--, factors += step, x += step, u += 8 * direction) {
    let sumRe: v128, sumIm: v128;
    {
      const rRe = v128.load(factors, 0), rIm = v128.load(factors, 16);
      const re = f64x2.sub(v128.load(x, 0), productRe(rRe, rIm, re0, im0));
      v128.store(x, (im0 = f64x2.sub(v128.load(x, 16), productIm(rRe, rIm, re0, im0))), 16);
      v128.store(x, (re0 = re), 0);
      sumRe = re0;
      sumIm = im0;
    }
    if (held > 1) {
      const rRe = v128.load(factors, 32), rIm = v128.load(factors, 48);
      const re = f64x2.sub(v128.load(x, 32), productRe(rRe, rIm, re1, im1));
      v128.store(x, (im1 = f64x2.sub(v128.load(x, 48), productIm(rRe, rIm, re1, im1))), 48);
      v128.store(x, (re1 = re), 32);
      sumRe = f64x2.add(sumRe, re1);
      sumIm = f64x2.add(sumIm, im1);
    }
    if (held > 2) {
      const rRe = v128.load(factors, 64), rIm = v128.load(factors, 80);
      const re = f64x2.sub(v128.load(x, 64), productRe(rRe, rIm, re2, im2));
      v128.store(x, (im2 = f64x2.sub(v128.load(x, 80), productIm(rRe, rIm, re2, im2))), 80);
      v128.store(x, (re2 = re), 64);
      sumRe = f64x2.add(sumRe, re2);
      sumIm = f64x2.add(sumIm, im2);
    }
    if (held > 3) {
      const rRe = v128.load(factors, 96), rIm = v128.load(factors, 112);
      const re = f64x2.sub(v128.load(x, 96), productRe(rRe, rIm, re3, im3));
      v128.store(x, (im3 = f64x2.sub(v128.load(x, 112), productIm(rRe, rIm, re3, im3))), 112);
      v128.store(x, (re3 = re), 96);
      sumRe = f64x2.add(sumRe, re3);
      sumIm = f64x2.add(sumIm, im3);
    }
    const sum = f64x2.add(v128.shuffle<f64>(sumRe, sumIm, 0, 2), v128.shuffle<f64>(sumRe, sumIm, 1, 3));
    const kept = f64x2.add(f64x2.mul(timesRe, v128.load64_splat(u)), f64x2.mul(timesIm, v128.load64_splat(u + span)));
    const next = f64x2.add(kept, sum);
    v128.store64_lane(u, next, 0);
    v128.store64_lane(u + span, next, 1);
  }
}

/** How many of the remaining pairs to hold at once: at most four, and evenly shared. */
function share(remaining: i32): i32 {
  return remaining <= 4 ? remaining : min(4, (remaining + 1) >> 1);
}

export function eliminate(
  inward: usize, work: usize, loads: usize, first: i32, count: i32, direction: i32, pairs: i32, span: usize,
): void {
  const step = direction * pairs * 32;
  const b = loads + first * 8;
  for (let pair = 0; pair < pairs; ) {
    const factors = inward + (first * pairs + pair) * 64;
    const y = work + (first * pairs + pair) * 32;
    const held = share(pairs - pair);
    if (held === 4) inline.always(eliminateHeld(4, factors, y, b, count, direction, step, span));
    else if (held === 3) inline.always(eliminateHeld(3, factors, y, b, count, direction, step, span));
    else if (held === 2) inline.always(eliminateHeld(2, factors, y, b, count, direction, step, span));
    else inline.always(eliminateHeld(1, factors, y, b, count, direction, step, span));
    pair += held;
  }
}

export function substitute(
  outward: usize, work: usize, field: usize, constantRe: f64, constantIm: f64,
  first: i32, count: i32, direction: i32, pairs: i32, span: usize,
): void {
  const step = direction * pairs * 32;
  const u = field + first * 8;
  for (let pair = 0; pair < pairs; ) {
    const factors = outward + (first * pairs + pair) * 32;
    const x = work + (first * pairs + pair) * 32;
    const re = pair === 0 ? constantRe : 1;
    const im = pair === 0 ? constantIm : 0;
    const held = share(pairs - pair);
    if (held === 4) inline.always(substituteHeld(4, factors, x, u, re, im, count, direction, step, span));
    else if (held === 3) inline.always(substituteHeld(3, factors, x, u, re, im, count, direction, step, span));
    else if (held === 2) inline.always(substituteHeld(2, factors, x, u, re, im, count, direction, step, span));
    else inline.always(substituteHeld(1, factors, x, u, re, im, count, direction, step, span));
    pair += held;
  }
}
