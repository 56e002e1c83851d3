// Work on whole rows.

/** The sums of the lanes of four vectors of f32. */
export function laneSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 1, 4, 5), v128.shuffle<f32>(ab, cd, 2, 3, 6, 7));
}

export function addTimes<T>(total: v128, a: v128, b: v128): v128 {
  return v128.add<T>(total, v128.mul<T>(a, b));
}

export function accumulate<T>(target: usize, factor: v128, value: v128): void {
  v128.store(target, v128.add<T>(v128.load(target), v128.mul<T>(factor, value)));
}

export function clear(target: usize, bytes: usize): void {
  const zero = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, zero);
}

/** The first touch of a page costs more than its zeros, so threads share large stretches. */
export function clearPart(task: i32, _scratch: usize, target: usize, bytes: usize, partBytes: usize): void {
  const start = <usize>task * partBytes;
  clear(target + start, min(partBytes, bytes - start));
}

export function copy(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
}

export function addScaled(target: usize, source: usize, factor: f64, count: i32): void {
  const both = f64x2.splat(factor);
  for (let at: usize = 0; at < <usize>count * 8; at += 16) accumulate<f64>(target + at, both, v128.load(source + at));
}

export function dot(a: usize, b: usize, count: i32): f64 {
  let pair = f64x2.splat(0);
  const even = <usize>(count & ~1) * 8;
  for (let at: usize = 0; at < even; at += 16) pair = addTimes<f64>(pair, v128.load(a + at), v128.load(b + at));
  const last = count & 1 ? load<f64>(a + even) * load<f64>(b + even) : 0;
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1) + last;
}

/** For each entry of a sparse matrix, adds its weight times a row of `from` to a row of `to`. All are f32. */
export function scatter(
  entries: i32,
  rows: usize,
  columns: usize,
  weights: usize,
  from: usize,
  fromStride: usize,
  to: usize,
  toStride: usize,
  width: i32,
): void {
  for (let e = 0; e < entries; e++) {
    const weight = load<f32>(weights + e * 4);
    if (weight === 0) continue;
    const source = from + load<i32>(columns + e * 4) * fromStride;
    const target = to + load<i32>(rows + e * 4) * toStride;
    const all = f32x4.splat(weight);
    for (let at: usize = 0; at < <usize>width * 4; at += 16) accumulate<f32>(target + at, all, v128.load(source + at));
  }
}

function addAt(target: usize, value: v128): void {
  v128.store(target, f32x4.add(v128.load(target), value));
}

/** A becomes A + Aᵀ, in f32: 16 rows up to the diagonal, and their mirror image. */
export function addTransposed(task: i32, _scratch: usize, n: i32, a: usize, stride: usize): void {
  const last = min(n, task * 16 + 16);
  for (let j = 0; j < last; j += 4) {
    for (let i = max(j, task * 16); i < last; i += 4) {
      const lower = a + i * stride + j * 4;
      const upper = a + j * stride + i * 4;
      for (let pass = 0; pass < 2; pass++) {
        // The second pass copies the sums back.
        const from = pass ? lower : upper;
        const r0 = v128.load(from);
        const r1 = v128.load(from + stride);
        const r2 = v128.load(from + 2 * stride);
        const r3 = v128.load(from + 3 * stride);
        const low01 = v128.shuffle<f32>(r0, r1, 0, 4, 1, 5);
        const low23 = v128.shuffle<f32>(r2, r3, 0, 4, 1, 5);
        const high01 = v128.shuffle<f32>(r0, r1, 2, 6, 3, 7);
        const high23 = v128.shuffle<f32>(r2, r3, 2, 6, 3, 7);
        const to = pass ? upper : lower;
        if (pass) for (let r: usize = 0; r < 4; r++) v128.store(to + r * stride, i32x4.splat(0));
        addAt(to, v128.shuffle<f32>(low01, low23, 0, 1, 4, 5));
        addAt(to + stride, v128.shuffle<f32>(low01, low23, 2, 3, 6, 7));
        addAt(to + 2 * stride, v128.shuffle<f32>(high01, high23, 0, 1, 4, 5));
        addAt(to + 3 * stride, v128.shuffle<f32>(high01, high23, 2, 3, 6, 7));
      }
    }
  }
}
