/**
 * The solver's inner loops, in AssemblyScript. A complex number is one 128-bit vector [re, im], and every pointer is a
 * byte address. After a change, `npm run build:kernels` rewrites src/numeric/kernels-binary.ts.
 */

const COMPLEX = 4;
const REAL = 3;
const INTEGER = 2;

function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** For a factor b: a·b = a·real(b) + swapped(a)·imaginary(b). */
function real(b: v128): v128 {
  return v128.shuffle<f64>(b, b, 0, 0);
}

function imaginary(b: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(b, b, 1, 1), f64x2(-1, 1));
}

function times(a: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(a, re), f64x2.mul(swapped(a), im));
}

function product(a: v128, b: v128): v128 {
  return times(a, real(b), imaginary(b));
}

/** A complex dot product, from its sums of a·b and of swapped(a)·b taken lane by lane. */
function finish(straight: v128, crossed: v128): v128 {
  const second = f64x2.mul(v128.shuffle<f64>(straight, crossed, 1, 3), f64x2(-1, 1));
  return f64x2.add(v128.shuffle<f64>(straight, crossed, 0, 2), second);
}

function size(a: v128): f64 {
  return abs(f64x2.extract_lane(a, 0)) + abs(f64x2.extract_lane(a, 1));
}

function integerAt(list: usize, index: i32): i32 {
  return load<i32>(list + (index << INTEGER));
}

function subtractAt(at: usize, value: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), value));
}

/** Over the bytes from `from` up to `to`. A real factor, as a lossless mode that is cut off has, costs half. */
function addMultiple(target: usize, source: usize, factor: v128, from: usize, to: usize): void {
  const re = real(factor);
  if (f64x2.extract_lane(factor, 1) === 0) {
    for (let j = from; j < to; j += 16)
      v128.store(target + j, f64x2.add(v128.load(target + j), f64x2.mul(v128.load(source + j), re)));
    return;
  }
  const im = imaginary(factor);
  for (let j = from; j < to; j += 16)
    v128.store(target + j, f64x2.add(v128.load(target + j), times(v128.load(source + j), re, im)));
}

/**
 * Adds earlier[j]·decay[j + 1]⋯decay[i]·later[i] to each entry (i, j ≤ i) of a lower triangle, and overwrites `earlier`.
 * Its values decay row by row, and drop out when they are spent.
 */
export function addSemiseparable(
  matrix: usize,
  earlier: usize,
  later: usize,
  decay: usize,
  count: i32,
): void {
  let first: usize = 0;
  for (let own: usize = 0; own < usize(count << COMPLEX); own += 16, matrix += own) {
    const step = v128.load(decay + own);
    if (v128.any_true(f64x2.ne(step, f64x2(1, 0)))) {
      const re = real(step);
      const im = imaginary(step);
      for (let j = first; j < own; j += 16) v128.store(earlier + j, times(v128.load(earlier + j), re, im));
    }
    while (first < own && size(v128.load(earlier + first)) < 1e-30) first += 16;
    const factor = v128.load(later + own);
    if (size(factor) === 0) continue;
    inline.always(addMultiple(matrix, earlier, factor, first, own + 16));
  }
}

/** The product of two matrices, each by rows. */
export function multiply(left: usize, right: usize, out: usize, rows: i32, inner: i32, columns: i32): void {
  const width: usize = columns << COMPLEX;
  for (let i = 0; i < rows; i++, out += width) {
    for (let j: usize = 0; j < width; j += 16) v128.store(out + j, f64x2.splat(0));
    for (let k = 0, row = right; k < inner; k++, left += 16, row += width)
      inline.always(addMultiple(out, row, v128.load(left), 0, width));
  }
}

/** Adds a lower triangle to a skyline matrix, at the rows and columns that `places` lists. */
export function scatter(matrix: usize, places: usize, count: i32, system: usize, origins: usize): void {
  for (let i = 0; i < count; i++) {
    const row = integerAt(places, i);
    const origin = integerAt(origins, row);
    for (let j = 0; j <= i; j++, matrix += 16) {
      const column = integerAt(places, j);
      const at = system + ((column <= row ? origin + column : integerAt(origins, column) + row) << COMPLEX);
      v128.store(at, f64x2.add(v128.load(at), v128.load(matrix)));
    }
  }
}

function reduceOne(own: usize, other: usize, from: i32, to: i32, column: i32): void {
  let straight = f64x2.splat(0);
  let crossed = straight;
  for (let k = from << COMPLEX; k < to << COMPLEX; k += 16) {
    const a = v128.load(own + k);
    const b = v128.load(other + k);
    straight = f64x2.add(straight, f64x2.mul(a, b));
    crossed = f64x2.add(crossed, f64x2.mul(swapped(a), b));
  }
  subtractAt(own + (column << COMPLEX), finish(straight, crossed));
}

/** Two neighbouring columns at once, which halves the loads and hides the latency of the sums. */
function reduceTwo(own: usize, other: usize, next: usize, from: i32, column: i32): void {
  let straight = f64x2.splat(0);
  let crossed = straight;
  let nextStraight = straight;
  let nextCrossed = straight;
  const end = column << COMPLEX;
  for (let k = from << COMPLEX; k < end; k += 16) {
    const a = v128.load(own + k);
    const turned = swapped(a);
    const b = v128.load(other + k);
    const c = v128.load(next + k);
    straight = f64x2.add(straight, f64x2.mul(a, b));
    crossed = f64x2.add(crossed, f64x2.mul(turned, b));
    nextStraight = f64x2.add(nextStraight, f64x2.mul(a, c));
    nextCrossed = f64x2.add(nextCrossed, f64x2.mul(turned, c));
  }
  subtractAt(own + end, finish(straight, crossed));
  const last = product(v128.load(own + end), v128.load(next + end));
  subtractAt(own + end + 16, f64x2.add(finish(nextStraight, nextCrossed), last));
}

/** LDLᵀ of the first `count` unknowns of a skyline matrix, in place. `inverses` is room for one number a row. */
export function eliminate(
  system: usize,
  origins: usize,
  firsts: usize,
  inverses: usize,
  rows: i32,
  count: i32,
): void {
  for (let row = 0; row < rows; row++) {
    const first = integerAt(firsts, row);
    const own = system + (integerAt(origins, row) << COMPLEX);
    const end = min(row, count);
    for (let column = first + 1; column < row; column++) {
      const from = max(first, integerAt(firsts, column));
      const other = system + (integerAt(origins, column) << COMPLEX);
      if (column + 1 < end && from === max(first, integerAt(firsts, column + 1))) {
        reduceTwo(own, other, system + (integerAt(origins, column + 1) << COMPLEX), from, column);
        column++;
      } else {
        reduceOne(own, other, from, min(column, end), column);
      }
    }
    let pivot = v128.load(own + (row << COMPLEX));
    for (let k = first << COMPLEX; k < end << COMPLEX; k += 16) {
      const entry = v128.load(own + k);
      const multiplier = product(entry, v128.load(inverses + k));
      pivot = f64x2.sub(pivot, product(entry, multiplier));
      v128.store(own + k, multiplier);
    }
    v128.store(own + (row << COMPLEX), pivot);
    const squares = f64x2.mul(pivot, pivot);
    const norm = f64x2.add(squares, swapped(squares));
    const inverse = size(norm) === 0 ? f64x2(1e16, 0) : f64x2.div(f64x2.mul(pivot, f64x2(1, -1)), norm);
    v128.store(inverses + (row << COMPLEX), inverse);
  }
}

/**
 * A barycentric fit at each of some abscissae, as rows of `width` complex numbers. Each support point has a weight,
 * and then that weight times each function. `factors` is room for one number a support point.
 */
export function evaluateFit(
  support: usize,
  terms: usize,
  count: i32,
  width: i32,
  abscissae: usize,
  rows: i32,
  out: usize,
  factors: usize,
): void {
  const step: usize = (width + 1) << COMPLEX;
  for (let row = 0; row < rows; row++) {
    const x = v128.load64_splat(abscissae + (row << REAL));
    for (let j = 0; j < count; j += 2) {
      const pair = v128.load(support + (j << REAL));
      v128.store(factors + (j << REAL), f64x2.div(f64x2.splat(1), f64x2.sub(x, pair)));
    }
    let inverse = f64x2.splat(0);
    // Two columns at once, which hides the latency of the sums.
    for (let column = 0; column <= width; column += 2) {
      let first = f64x2.splat(0);
      let second = first;
      for (let j = 0, at = terms + (column << COMPLEX); j < count; j++, at += step) {
        const factor = v128.load64_splat(factors + (j << REAL));
        first = f64x2.add(first, f64x2.mul(factor, v128.load(at)));
        second = f64x2.add(second, f64x2.mul(factor, v128.load(at, 16)));
      }
      if (column === 0) {
        const squares = f64x2.mul(first, first);
        inverse = f64x2.div(f64x2.mul(first, f64x2(1, -1)), f64x2.add(squares, swapped(squares)));
      } else {
        v128.store(out, product(first, inverse));
        out += 16;
      }
      if (column === width) break;
      v128.store(out, product(second, inverse));
      out += 16;
    }
  }
}
