// Matrix products in both precisions. Multiplications and additions stay apart, so every machine rounds alike.
import { accumulate, addTimes, laneSums } from './vectors';

const DEPTH_BYTES: usize = 2048;
const DEPTH = 128;

function addSums<T>(target: usize, factor: v128, a: v128, b: v128, c: v128, d: v128): void {
  if (sizeof<T>() === 4) accumulate<T>(target, factor, laneSums(a, b, c, d));
  else {
    accumulate<T>(target, factor, f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3)));
    accumulate<T>(target + 16, factor, f64x2.add(v128.shuffle<f64>(c, d, 0, 2), v128.shuffle<f64>(c, d, 1, 3)));
  }
}

/** C (m × n) += factor · A (m × k) · Bᵀ. Both A and B are read along their rows. */
export function dots<T>(
  m: i32,
  n: i32,
  k: i32,
  factor: T,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  c: usize,
  cStride: usize,
): void {
  const length = <usize>k * sizeof<T>();
  // With few rows in A the work is one pass over B, which streams best unbroken.
  const depth = m <= 8 ? length : DEPTH_BYTES;
  for (let start: usize = 0; start < length; start += depth) {
    const bytes = min(depth, length - start);
    for (let j = 0; j < n; j += 4) {
      for (let i = 0; i < m; i += 2) {
        let p = a + i * aStride + start;
        let q = b + j * bStride + start;
        const end = p + bytes;
        const twice = 2 * bStride;
        let s00 = i32x4.splat(0);
        let s01 = s00;
        let s02 = s00;
        let s03 = s00;
        let s10 = s00;
        let s11 = s00;
        let s12 = s00;
        let s13 = s00;
        for (; p < end; p += 16, q += 16) {
          const a0 = v128.load(p);
          const a1 = v128.load(p + aStride);
          let column = v128.load(q);
          s00 = addTimes<T>(s00, a0, column);
          s10 = addTimes<T>(s10, a1, column);
          column = v128.load(q + bStride);
          s01 = addTimes<T>(s01, a0, column);
          s11 = addTimes<T>(s11, a1, column);
          column = v128.load(q + twice);
          s02 = addTimes<T>(s02, a0, column);
          s12 = addTimes<T>(s12, a1, column);
          column = v128.load(q + twice + bStride);
          s03 = addTimes<T>(s03, a0, column);
          s13 = addTimes<T>(s13, a1, column);
        }
        const target = c + i * cStride + j * sizeof<T>();
        addSums<T>(target, v128.splat<T>(factor), s00, s01, s02, s03);
        addSums<T>(target + cStride, v128.splat<T>(factor), s10, s11, s12, s13);
      }
    }
  }
}

/** Two rows and four vectors of a product. */
function wideTile<T>(
  factor: T,
  a: usize,
  aStride: usize,
  aStep: usize,
  b: usize,
  bStride: usize,
  depth: i32,
  c: usize,
  cStride: usize,
): void {
  let s00 = i32x4.splat(0);
  let s01 = s00;
  let s02 = s00;
  let s03 = s00;
  let s10 = s00;
  let s11 = s00;
  let s12 = s00;
  let s13 = s00;
  for (const end = b + depth * bStride; b < end; a += aStep, b += bStride) {
    const a0 = v128.load_splat<T>(a);
    const a1 = v128.load_splat<T>(a + aStride);
    let row = v128.load(b);
    s00 = addTimes<T>(s00, a0, row);
    s10 = addTimes<T>(s10, a1, row);
    row = v128.load(b, 16);
    s01 = addTimes<T>(s01, a0, row);
    s11 = addTimes<T>(s11, a1, row);
    row = v128.load(b, 32);
    s02 = addTimes<T>(s02, a0, row);
    s12 = addTimes<T>(s12, a1, row);
    row = v128.load(b, 48);
    s03 = addTimes<T>(s03, a0, row);
    s13 = addTimes<T>(s13, a1, row);
  }
  const all = v128.splat<T>(factor);
  accumulate<T>(c, all, s00);
  accumulate<T>(c + 16, all, s01);
  accumulate<T>(c + 32, all, s02);
  accumulate<T>(c + 48, all, s03);
  accumulate<T>(c + cStride, all, s10);
  accumulate<T>(c + cStride + 16, all, s11);
  accumulate<T>(c + cStride + 32, all, s12);
  accumulate<T>(c + cStride + 48, all, s13);
}

/** Four rows and one vector. */
function narrowTile<T>(
  factor: T,
  a: usize,
  aStride: usize,
  aStep: usize,
  b: usize,
  bStride: usize,
  depth: i32,
  c: usize,
  cStride: usize,
): void {
  let s0 = i32x4.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const twice = 2 * aStride;
  for (const end = b + depth * bStride; b < end; a += aStep, b += bStride) {
    const row = v128.load(b);
    s0 = addTimes<T>(s0, v128.load_splat<T>(a), row);
    s1 = addTimes<T>(s1, v128.load_splat<T>(a + aStride), row);
    s2 = addTimes<T>(s2, v128.load_splat<T>(a + twice), row);
    s3 = addTimes<T>(s3, v128.load_splat<T>(a + twice + aStride), row);
  }
  const all = v128.splat<T>(factor);
  accumulate<T>(c, all, s0);
  accumulate<T>(c + cStride, all, s1);
  accumulate<T>(c + 2 * cStride, all, s2);
  accumulate<T>(c + 3 * cStride, all, s3);
}

/** C (m × n) += factor · A (m × k) · B. A's columns lie `aStep` apart, so it may be transposed or interleaved. */
export function product<T>(
  m: i32,
  n: i32,
  k: i32,
  factor: T,
  a: usize,
  aStride: usize,
  aStep: usize,
  b: usize,
  bStride: usize,
  c: usize,
  cStride: usize,
): void {
  const width = <usize>n * sizeof<T>();
  for (let start = 0; start < k; start += DEPTH) {
    const depth = min(DEPTH, k - start);
    const p = a + start * aStep;
    const q = b + start * bStride;
    let at: usize = 0;
    for (; at + 64 <= width; at += 64)
      for (let i = 0; i < m; i += 2)
        wideTile<T>(factor, p + i * aStride, aStride, aStep, q + at, bStride, depth, c + i * cStride + at, cStride);
    for (; at < width; at += 16)
      for (let i = 0; i < m; i += 4)
        narrowTile<T>(factor, p + i * aStride, aStride, aStep, q + at, bStride, depth, c + i * cStride + at, cStride);
  }
}

/** A task is one tile of C. Its sides are those of machine/products.ts. */
const TILE = 64;

/** `job` holds m, n and k, A's address, stride and step, and the address and stride of B and of C. */
function runTile<T>(task: i32, job: usize, factor: T, transposesB: bool): void {
  const m = load<i32>(job);
  const tiles = (m + TILE - 1) / TILE;
  const i = (task % tiles) * TILE;
  const j = (task / tiles) * TILE;
  const rows = min(TILE, m - i);
  const columns = min(TILE, load<i32>(job, 4) - j);
  const k = load<i32>(job, 8);
  const aStride = load<usize>(job, 16);
  const a = load<usize>(job, 12) + i * aStride;
  const b = load<usize>(job, 24);
  const bStride = load<usize>(job, 28);
  const cStride = load<usize>(job, 36);
  const c = load<usize>(job, 32) + i * cStride + j * sizeof<T>();
  if (transposesB) dots<T>(rows, columns, k, factor, a, aStride, b + j * bStride, bStride, c, cStride);
  else product<T>(rows, columns, k, factor, a, aStride, load<usize>(job, 20), b + j * sizeof<T>(), bStride, c, cStride);
}

export function dotsDouble(task: i32, _scratch: usize, job: usize, factor: f64): void {
  runTile<f64>(task, job, factor, true);
}

export function dotsFloat(task: i32, _scratch: usize, job: usize, factor: f32): void {
  runTile<f32>(task, job, factor, true);
}

export function productDouble(task: i32, _scratch: usize, job: usize, factor: f64): void {
  runTile<f64>(task, job, factor, false);
}

export function productFloat(task: i32, _scratch: usize, job: usize, factor: f32): void {
  runTile<f32>(task, job, factor, false);
}
