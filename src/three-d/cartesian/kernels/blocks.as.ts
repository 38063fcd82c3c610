// AssemblyScript. Dense complex symmetric blocks, one complex number to an f64x2 vector.
// The plain twin, which documents each argument, is ../blocks-plain.ts.

/** i·a. */
function turned(a: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), f64x2(-1, 1));
}

/** b·a for the number b at an address, given a and i·a. */
function times(b: usize, a: v128, ia: v128): v128 {
  return f64x2.add(f64x2.mul(v128.load64_splat(b), a), f64x2.mul(v128.load64_splat(b, 8), ia));
}

function product(b: usize, a: v128): v128 {
  return times(b, a, turned(a));
}

function rowOf(block: usize, row: i32): usize {
  return block + <usize>(row * (row + 1)) * 8;
}

function entry(block: usize, i: i32, j: i32): v128 {
  return v128.load(i >= j ? rowOf(block, i) + <usize>j * 16 : rowOf(block, j) + <usize>i * 16);
}

export function schurComplement(out: usize, own: usize, joint: usize, before: usize, work: usize, rows: i32): void {
  memory.fill(out, 0, <usize>(rows * (rows + 1)) * 8);
  for (let i = 0; i < rows; i++) {
    const row = rowOf(out, i);
    const band = joint + <usize>i * 32;
    if (before !== 0) {
      const last = min(i + 1, rows - 1);
      for (let j = 0; j <= last; j++) {
        let sum = product(band, entry(before, i, j));
        if (i > 0) sum = f64x2.add(sum, product(band - 16, entry(before, i - 1, j)));
        if (i < last) sum = f64x2.add(sum, product(band + 16, entry(before, i + 1, j)));
        v128.store(work + <usize>j * 16, sum);
      }
      for (let j = 0; j <= i; j++) {
        const at = work + <usize>j * 16;
        const column = joint + <usize>j * 32;
        let sum = product(column, v128.load(at));
        if (j > 0) sum = f64x2.add(sum, product(column - 16, v128.load(at - 16)));
        if (j < last) sum = f64x2.add(sum, product(column + 16, v128.load(at, 16)));
        v128.store(row + <usize>j * 16, sum);
      }
    }
    const diagonal = row + <usize>i * 16;
    v128.store(diagonal, f64x2.add(v128.load(diagonal), v128.load(own + <usize>i * 32)));
    if (i > 0) v128.store(diagonal - 16, f64x2.add(v128.load(diagonal - 16), v128.load(own + <usize>i * 32 - 16)));
  }
}

export function negatedInverse(block: usize, work: usize, rows: i32): void {
  const turnedWork = work + <usize>rows * 16;
  const scaled = turnedWork + <usize>rows * 16;
  for (let k = 0; k < rows; k++) {
    const pivot = entry(block, k, k);
    const re = f64x2.extract_lane(pivot, 0);
    const im = f64x2.extract_lane(pivot, 1);
    const inverse = f64x2.div(f64x2(re, -im), f64x2.splat(re * re + im * im));
    const turnedInverse = turned(inverse);
    for (let i = 0; i < rows; i++) {
      const value = entry(block, i, k);
      const at = <usize>i * 16;
      v128.store(work + at, value);
      v128.store(turnedWork + at, turned(value));
      v128.store(scaled + at, times(work + at, inverse, turnedInverse));
    }
    for (let i = 0, at = block; i < rows; i++) {
      const factorRe = v128.load64_splat(scaled + <usize>i * 16);
      const factorIm = v128.load64_splat(scaled + <usize>i * 16, 8);
      for (let j: usize = 0; j <= <usize>i * 16; j += 16, at += 16) {
        const change = f64x2.add(f64x2.mul(factorRe, v128.load(work + j)), f64x2.mul(factorIm, v128.load(turnedWork + j)));
        v128.store(at, f64x2.sub(v128.load(at), change));
      }
    }
    for (let i = 0; i < rows; i++) {
      const at = i >= k ? rowOf(block, i) + <usize>k * 16 : rowOf(block, k) + <usize>i * 16;
      v128.store(at, i === k ? f64x2.neg(inverse) : v128.load(scaled + <usize>i * 16));
    }
  }
}

export function multiplySymmetric(block: usize, vector: usize, out: usize, work: usize, rows: i32): void {
  for (let i: usize = 0, at = block; i < <usize>rows * 16; i += 16) {
    const own = v128.load(vector + i);
    const turnedOwn = turned(own);
    v128.store(work + i, turnedOwn);
    let sum = f64x2.splat(0);
    for (let j: usize = 0; j < i; j += 16, at += 16) {
      const re = v128.load64_splat(at);
      const im = v128.load64_splat(at, 8);
      sum = f64x2.add(sum, f64x2.add(f64x2.mul(re, v128.load(vector + j)), f64x2.mul(im, v128.load(work + j))));
      v128.store(out + j, f64x2.add(v128.load(out + j), f64x2.add(f64x2.mul(re, own), f64x2.mul(im, turnedOwn))));
    }
    v128.store(out + i, f64x2.add(sum, times(at, own, turnedOwn)));
    at += 16;
  }
}
