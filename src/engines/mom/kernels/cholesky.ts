// The steps of machine/cholesky.ts, in f64.
import { dots, product } from './products';
import { accumulate, addScaled, addTimes, clear, dot } from './vectors';

function addPromoted(target: usize, source: usize, factor: f64, count: i32): void {
  const both = f64x2.splat(factor);
  for (let k: usize = 0; k < <usize>count; k += 4) {
    const four = v128.load(source + k * 4);
    accumulate<f64>(target + k * 8, both, f64x2.promote_low_f32x4(four));
    accumulate<f64>(target + k * 8 + 16, both, f64x2.promote_low_f32x4(v128.shuffle<f32>(four, four, 2, 3, 2, 3)));
  }
}

/**
 * Eight columns of Tᵀ·M·T, in the rows from `first` to `n`. T is sparse, by unknown. M is block diagonal and f32: for each
 * of its `width` rows, `members` holds the address, the first column, the length and a factor.
 */
export function assemble(
  task: i32,
  scratch: usize,
  out: usize,
  stride: usize,
  first: i32,
  n: i32,
  starts: usize,
  columns: usize,
  weights: usize,
  members: usize,
  width: i32,
): void {
  const bytes = <usize>width * 8;
  const interleaved = scratch + 2 * bytes;
  for (let column = task * 8; column < min(n - first, task * 8 + 8); column += 4) {
    for (let pair = 0; pair < 2; pair++) {
      clear(scratch, 2 * bytes);
      for (let half = 0; half < 2; half++) {
        const range = starts + (first + column + 2 * pair + half) * 4;
        for (let e = load<i32>(range); e < load<i32>(range, 4); e++) {
          const member = members + load<i32>(columns + e * 4) * 32;
          addPromoted(
            scratch + half * bytes + <usize>load<f64>(member, 8) * 8,
            <usize>load<f64>(member),
            load<f64>(weights + e * 8) * load<f64>(member, 24),
            <i32>load<f64>(member, 16),
          );
        }
      }
      for (let at: usize = 0; at < bytes; at += 16) {
        const a = v128.load(scratch + at);
        const b = v128.load(scratch + bytes + at);
        v128.store(interleaved + 4 * at + pair * 16, v128.shuffle<f64>(a, b, 0, 2));
        v128.store(interleaved + 4 * at + pair * 16, v128.shuffle<f64>(a, b, 1, 3), 32);
      }
    }
    let e = load<i32>(starts + first * 4);
    for (let i = first; i < n; i++) {
      let low = f64x2.splat(0);
      let high = low;
      for (const end = load<i32>(starts + i * 4, 4); e < end; e++) {
        const weight = v128.load64_splat(weights + e * 8);
        const source = interleaved + load<i32>(columns + e * 4) * 32;
        low = addTimes<f64>(low, weight, v128.load(source));
        high = addTimes<f64>(high, weight, v128.load(source, 16));
      }
      v128.store(out + (i - first) * stride + column * 8, low);
      v128.store(out + (i - first) * stride + column * 8, high, 16);
    }
  }
}

/**
 * Takes the earlier panels off one block of a panel's rows. `updates` has nine numbers for each: how many blocks from the
 * diagonal are near, and the address and stride of their rows; then the compressed rows' address and stride, the
 * transpose of those on the diagonal with its stride, their columns' norms by block, and the rank.
 */
export function updatePanel(
  task: i32,
  _scratch: usize,
  panel: usize,
  stride: usize,
  rows: i32,
  width: i32,
  block: i32,
  updates: usize,
  count: i32,
  negligible: f64,
): void {
  // Half a block a task, so that its rows stay in the cache.
  const first = (task * block) / 2;
  const own = min(block / 2, rows - first);
  const target = panel + first * stride;
  for (let update = updates; update < updates + count * 36; update += 36) {
    if (task / 2 < load<i32>(update)) {
      const near = load<usize>(update, 4);
      const nearStride = load<usize>(update, 8);
      const columns = task === 0 ? own : width;
      dots<f64>(own, columns, block, -1, near + first * nearStride, nearStride, near, nearStride, target, stride);
      continue;
    }
    let rank = load<i32>(update, 32);
    const diagonalNorms = load<usize>(update, 28);
    const norms = diagonalNorms + (task / 2) * rank * 8;
    while (rank > 0 && load<f64>(diagonalNorms + rank * 8 - 8) * load<f64>(norms + rank * 8 - 8) < negligible) rank--;
    const farStride = load<usize>(update, 16);
    const far = load<usize>(update, 12) + first * farStride;
    product<f64>(
      own,
      width,
      rank,
      -1,
      far,
      farStride,
      8,
      load<usize>(update, 20),
      load<usize>(update, 24),
      target,
      stride,
    );
  }
}

/**
 * One stretch of a panel's far rows in a solve for four vectors x. Forward, x loses `small` times their transpose.
 * Backward, the task's own four rows of `small` gain x times them.
 */
export function solveFar(
  task: i32,
  _scratch: usize,
  isForward: bool,
  stretch: i32,
  far: usize,
  rows: i32,
  rank: i32,
  x: usize,
  xStride: usize,
  small: usize,
): void {
  const first = task * stretch;
  const own = min(stretch, rows - first);
  const stride = <usize>rank * 8;
  const part = far + first * stride;
  if (isForward) dots<f64>(4, own, rank, -1, small, stride, part, stride, x + first * 8, xStride);
  else
    for (let row = 0; row < own; row += 16)
      product<f64>(
        4,
        rank,
        min(16, own - row),
        1,
        x + (first + row) * 8,
        xStride,
        8,
        part + row * stride,
        stride,
        small + 4 * task * stride,
        stride,
      );
}

/** The transpose of one earlier panel's far rows on the diagonal, where `updatePanel` takes it. */
export function transposeFar(task: i32, _scratch: usize, width: i32, updates: usize): void {
  const update = updates + task * 36;
  const far = load<usize>(update, 12);
  const farStride = load<usize>(update, 16);
  const out = load<usize>(update, 20);
  const outStride = load<usize>(update, 24);
  const rank = load<i32>(update, 32);
  for (let i = 0; i < width; i += 2)
    for (let c = 0; c < rank; c += 2) {
      const a = v128.load(far + i * farStride + c * 8);
      const b = v128.load(far + (i + 1) * farStride + c * 8);
      v128.store(out + c * outStride + i * 8, v128.shuffle<f64>(a, b, 0, 2));
      v128.store(out + (c + 1) * outStride + i * 8, v128.shuffle<f64>(a, b, 1, 3));
    }
}

/** For one block of rows and each column, the scaled norm of that column or of a later one, if larger. */
export function blockNorms(
  task: i32,
  _scratch: usize,
  a: usize,
  rows: i32,
  width: i32,
  block: i32,
  scales: usize,
  out: usize,
): void {
  const bytes = <usize>width * 8;
  const norms = out + task * bytes;
  for (let i = task * block; i < min(rows, task * block + block); i++) {
    const scale = v128.load64_splat(scales + i * 8);
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = f64x2.mul(scale, v128.load(a + i * bytes + at));
      accumulate<f64>(norms + at, value, value);
    }
  }
  let largest: f64 = 0;
  for (let c = width - 1; c >= 0; c--) {
    largest = max(largest, load<f64>(norms + c * 8));
    store<f64>(norms + c * 8, Math.sqrt(largest));
  }
}

/** Writes the inverse of a block's Cholesky factor to `inverse`, which is clear. False if it has none. */
export function factorBlock(a: usize, stride: usize, size: i32, inverse: usize, inverseStride: usize): bool {
  for (let i = 0; i < size; i++) {
    const row = a + i * stride;
    const own = inverse + i * inverseStride;
    for (let j = 0; j < i; j++) {
      const other = a + j * stride;
      store<f64>(row + j * 8, (load<f64>(row + j * 8) - dot(row, other, j)) * load<f64>(other + j * 8));
    }
    const square = load<f64>(row + i * 8) - dot(row, row, i);
    if (!(square > 0)) return false;
    const reciprocal = 1 / Math.sqrt(square);
    store<f64>(row + i * 8, reciprocal);
    store<f64>(own + i * 8, reciprocal);
    for (let j = 0; j < i; j++)
      addScaled(own, inverse + j * inverseStride, -reciprocal * load<f64>(row + j * 8), j + 1);
  }
  return true;
}

/**
 * Adds each row of A, times its scale, to four of the 128 rows of `out` with random signs. That keeps its rows' span and
 * sizes. A task has two of the four.
 */
export function sketch(
  task: i32,
  _scratch: usize,
  a: usize,
  stride: usize,
  rows: i32,
  width: i32,
  scales: usize,
  out: usize,
  outStride: usize,
): void {
  let random: u32 = 2012;
  for (let i = 0; i < rows; i++) {
    const scale = load<f64>(scales + i * 8) / 2;
    for (let quarter: u32 = 0; quarter < 4; quarter++) {
      random = random * 1664525 + 1013904223;
      const row = quarter * 32 + (random >> 27);
      if (quarter >> 1 === <u32>task)
        addScaled(out + row * outStride, a + i * stride, random & 0x4000000 ? scale : -scale, width);
    }
  }
}

/** Pivoted Gram–Schmidt: makes the first rows an orthonormal basis that leaves no row more than `tolerance`, and counts them. */
export function spanOf(a: usize, stride: usize, rows: i32, width: i32, tolerance: f64): i32 {
  const most = min(rows, width);
  for (let rank = 0; rank < most; rank++) {
    const own = a + rank * stride;
    let longest = own;
    let square: f64 = 0;
    for (let row = own; row < a + rows * stride; row += stride) {
      const candidate = dot(row, row, width);
      if (candidate <= square) continue;
      square = candidate;
      longest = row;
    }
    if (!(square > tolerance * tolerance)) return rank;
    const scale = f64x2.splat(1 / Math.sqrt(square));
    for (let at: usize = 0; at < <usize>width * 8; at += 16) {
      const pivot = v128.load(longest + at);
      v128.store(longest + at, v128.load(own + at));
      v128.store(own + at, f64x2.mul(scale, pivot));
    }
    for (let row = own + stride; row < a + rows * stride; row += stride)
      addScaled(row, own, -dot(row, own, width), width);
  }
  return most;
}
