// The entries of the impedance matrix, in f32. greens/gaussians.ts explains the method, and has the same numbers.
import { product } from './products';
import { addTimes, clear, laneSums } from './vectors';

/** Gaussians come in five quads. An entry of a table of means has 16 bytes for each quad and variant. */
const QUADS = 5;
const WEIGHT_BYTES: usize = QUADS * 16;
const BIN_BYTES: usize = QUADS * 128;
const BINS = 21 * 32;
const OFFSET: f64 = 1 / 512;
const FIRST_BIN: i64 = (1023 - 9) * 32;

// What a fill gives for each two rectangles, and the variants of the means that it needs.
/** The mean of one kernel. */
const MEAN = 0;
/** Those of four kernels. */
const FOUR_KERNELS = 1;
/** For each axis: mean to mean, mean to slope, slope to mean and slope to slope. */
const SLOPES = 2;
/** The mean's derivatives in the row's four sides; and the mean. */
const SHIFTS = 3;

function quadBytes(kind: i32): usize {
  return kind === SLOPES ? 64 : kind === SHIFTS ? 48 : 16;
}

/** A distance's bin is read off its exponent and first five bits. */
function binOf(distance: f64): i64 {
  return min((reinterpret<i64>(abs(distance) + OFFSET) >> 47) - FIRST_BIN, <i64>BINS - 1);
}

function within(distance: f64): v128 {
  return f64x2.splat(abs(distance) + OFFSET - reinterpret<f64>((binOf(distance) + FIRST_BIN) << 47));
}

function cubicsAt(table: usize, distance: f64): usize {
  return table + <usize>binOf(distance) * BIN_BYTES;
}

/** Two Gaussians' second integrals. */
function cubic(at: usize, u: v128): v128 {
  const inner = f64x2.add(v128.load(at, 32), f64x2.mul(u, v128.load(at, 48)));
  return f64x2.add(v128.load(at), f64x2.mul(u, f64x2.add(v128.load(at, 16), f64x2.mul(u, inner))));
}

/** Their first integrals. */
function cubicSlope(at: usize, u: v128, sign: v128): v128 {
  const third = f64x2.mul(u, v128.load(at, 48));
  const inner = f64x2.add(v128.load(at, 32), third);
  return f64x2.mul(sign, f64x2.add(v128.load(at, 16), f64x2.mul(u, f64x2.add(f64x2.add(inner, inner), third))));
}

/** What is under 1e-12 is rounding. Left in, its products would be subnormal, which is slow. */
function put(out: usize, value: v128, snap: v128): void {
  v128.store64_lane(out, f32x4.demote_f64x2_zero(f64x2.sub(f64x2.add(value, snap), snap)), 0);
}

function secondDifference(low: v128, middle: v128, high: v128): v128 {
  return f64x2.sub(f64x2.add(low, high), f64x2.add(middle, middle));
}

function slopeMeans(out: usize, quads: i32, table: usize, a0: f64, a1: f64, b0: f64, b1: f64, spare: usize): void {
  const bytes = <usize>quads * 32;
  for (let end = 0; end < 3; end++) {
    const a = a0 + ((a1 - a0) * <f64>end) / 2;
    const middle = a - (b0 + b1) / 2;
    const atLow = cubicsAt(table, a - b0);
    const atMiddle = cubicsAt(table, middle);
    const atHigh = cubicsAt(table, a - b1);
    const uLow = within(a - b0);
    const uMiddle = within(middle);
    const uHigh = within(a - b1);
    for (let at: usize = 0; at < bytes; at += 16) {
      const low = cubic(atLow + 4 * at, uLow);
      const high = cubic(atHigh + 4 * at, uHigh);
      const target = spare + 6 * at + end * 32;
      v128.store(target, f64x2.sub(low, high));
      v128.store(target, f64x2.neg(secondDifference(low, cubic(atMiddle + 4 * at, uMiddle), high)), 16);
    }
  }
  const scale = f64x2.splat(1 / ((a1 - a0) * (b1 - b0)));
  const snap = f64x2.splat(4096);
  for (let pair: usize = 0; pair < 2 * <usize>quads; pair++) {
    for (let variant: usize = 0; variant < 2; variant++) {
      const from = spare + pair * 96 + variant * 16;
      const target = out + (pair >> 1) * 64 + (pair & 1) * 8 + variant * 16;
      const low = v128.load(from);
      const high = v128.load(from, 64);
      put(target, f64x2.mul(scale, f64x2.sub(high, low)), snap);
      put(target + 32, f64x2.mul(scale, secondDifference(low, v128.load(from, 32), high)), snap);
    }
  }
}

function plainMeans(out: usize, quads: i32, table: usize, a0: f64, a1: f64, b0: f64, b1: f64, shifts: bool): void {
  const at00 = cubicsAt(table, a0 - b0);
  const at01 = cubicsAt(table, a0 - b1);
  const at10 = cubicsAt(table, a1 - b0);
  const at11 = cubicsAt(table, a1 - b1);
  const u00 = within(a0 - b0);
  const u01 = within(a0 - b1);
  const u10 = within(a1 - b0);
  const u11 = within(a1 - b1);
  const scale = f64x2.splat(1 / ((a1 - a0) * (b1 - b0)));
  const snap = f64x2.splat(4096);
  for (let pair: usize = 0; pair < 2 * <usize>quads; pair++) {
    const at = pair * 64;
    const high = f64x2.sub(cubic(at10 + at, u10), cubic(at11 + at, u11));
    const mean = f64x2.mul(scale, f64x2.sub(high, f64x2.sub(cubic(at00 + at, u00), cubic(at01 + at, u01))));
    const target = out + (pair >> 1) * (shifts ? 48 : 16) + (pair & 1) * 8;
    put(target, mean, snap);
    if (!shifts) continue;
    const spread = f64x2.mul(mean, f64x2.splat(1 / (a1 - a0)));
    const atLow = f64x2.sub(
      cubicSlope(at00 + at, u00, f64x2.splat(a0 < b0 ? -1 : 1)),
      cubicSlope(at01 + at, u01, f64x2.splat(a0 < b1 ? -1 : 1)),
    );
    const atHigh = f64x2.sub(
      cubicSlope(at10 + at, u10, f64x2.splat(a1 < b0 ? -1 : 1)),
      cubicSlope(at11 + at, u11, f64x2.splat(a1 < b1 ? -1 : 1)),
    );
    put(target + 16, f64x2.sub(spread, f64x2.mul(scale, atLow)), snap);
    put(target + 32, f64x2.sub(f64x2.mul(scale, atHigh), spread), snap);
  }
}

/**
 * The means of the Gaussians between the interval at `own` and each of the first `count`. `reaches` gets how many quads
 * span each gap; where it is 0, the rest are cleared instead.
 */
function means(
  out: usize,
  reaches: usize,
  kind: i32,
  own: usize,
  intervals: usize,
  count: i32,
  table: usize,
  spare: usize,
): void {
  const a0 = load<f64>(own);
  const a1 = load<f64>(own, 8);
  const bytes = quadBytes(kind);
  for (let n = 0; n < count; n++) {
    const b0 = load<f64>(intervals + n * 16);
    const b1 = load<f64>(intervals + n * 16, 8);
    const gap = a0 > b0 ? a0 - b1 : b0 - a1;
    // Four widths of each quad's widest Gaussian.
    const quads = i32(gap < 200) + i32(gap < 22.2) + i32(gap < 2.46) + i32(gap < 0.272) + i32(gap < 0.0302);
    const entry = out + n * QUADS * bytes;
    if (kind === SLOPES) slopeMeans(entry, quads, table, a0, a1, b0, b1, spare);
    else plainMeans(entry, quads, table, a0, a1, b0, b1, kind === SHIFTS);
    if (reaches) store<i32>(reaches + n * 4, quads);
    else clear(entry + quads * bytes, (QUADS - quads) * bytes);
  }
}

const SPARE_BYTES: usize = 1024;

export function meansTable(
  task: i32,
  scratch: usize,
  kind: i32,
  out: usize,
  intervals: usize,
  count: i32,
  table: usize,
): void {
  const row = out + <usize>(task * count) * QUADS * quadBytes(kind);
  means(row, 0, kind, intervals + task * 16, intervals, count, table, scratch);
}

/** Four sums over the Gaussians, of each variant at `four` times `a` and `b`. Each steps by its own size. */
function fourSums(quads: i32, four: usize, a: usize, aStep: usize, b: usize): v128 {
  let s0 = i32x4.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (const end = b + quads * 16; b < end; four += 64, a += aStep, b += 16) {
    const common = f32x4.mul(v128.load(a), v128.load(b));
    s0 = addTimes<f32>(s0, common, v128.load(four));
    s1 = addTimes<f32>(s1, common, v128.load(four, 16));
    s2 = addTimes<f32>(s2, common, v128.load(four, 32));
    s3 = addTimes<f32>(s3, common, v128.load(four, 48));
  }
  return laneSums(s0, s1, s2, s3);
}

function total(four: v128): f32 {
  const two = f32x4.add(four, v128.shuffle<f32>(four, four, 2, 3, 2, 3));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}

/** One row. A rectangle is three integers: its interval on the main axis and on the other, and its foil. */
function fillRow(
  kind: i32,
  first: usize,
  second: usize,
  count: i32,
  rectangles: usize,
  main: usize,
  reaches: usize,
  cross: usize,
  weights: usize,
): void {
  const entryBytes = QUADS * quadBytes(kind);
  const weightBytes = kind === FOUR_KERNELS ? 4 * WEIGHT_BYTES : WEIGHT_BYTES;
  for (let c: usize = 0; c < <usize>count; c++) {
    const interval = load<usize>(rectangles + c * 12);
    const quads = load<i32>(reaches + interval * 4);
    let x = main + interval * entryBytes;
    let y = cross + load<usize>(rectangles + c * 12, 4) * entryBytes;
    let w = weights + load<usize>(rectangles + c * 12, 8) * weightBytes;
    let mean = i32x4.splat(0);
    let s0 = mean;
    let s1 = mean;
    let s2 = mean;
    let s3 = mean;
    if (kind === MEAN) {
      for (const end = w + quads * 16; w < end; x += 16, y += 16, w += 16)
        mean = addTimes<f32>(mean, f32x4.mul(v128.load(x), v128.load(y)), v128.load(w));
      store<f32>(first + c * 4, total(mean));
    } else if (kind === FOUR_KERNELS) v128.store(first + c * 16, fourSums(quads, w, x, 16, y));
    else if (kind === SLOPES) {
      let t1 = mean;
      let t2 = mean;
      let t3 = mean;
      for (const end = w + quads * 16; w < end; x += 64, y += 64, w += 16) {
        const withX = f32x4.mul(v128.load(w), v128.load(x));
        const withY = f32x4.mul(v128.load(w), v128.load(y));
        s0 = addTimes<f32>(s0, withY, v128.load(x));
        s1 = addTimes<f32>(s1, withY, v128.load(x, 16));
        s2 = addTimes<f32>(s2, withY, v128.load(x, 32));
        s3 = addTimes<f32>(s3, withY, v128.load(x, 48));
        t1 = addTimes<f32>(t1, withX, v128.load(y, 16));
        t2 = addTimes<f32>(t2, withX, v128.load(y, 32));
        t3 = addTimes<f32>(t3, withX, v128.load(y, 48));
      }
      v128.store(first + c * 16, laneSums(s0, s1, s2, s3));
      v128.store(second + c * 16, laneSums(s0, t1, t2, t3));
    } else {
      for (const end = w + quads * 16; w < end; x += 48, y += 48, w += 16) {
        const withX = f32x4.mul(v128.load(w), v128.load(x));
        const withY = f32x4.mul(v128.load(w), v128.load(y));
        mean = addTimes<f32>(mean, withY, v128.load(x));
        s0 = addTimes<f32>(s0, withY, v128.load(x, 16));
        s1 = addTimes<f32>(s1, withY, v128.load(x, 32));
        s2 = addTimes<f32>(s2, withX, v128.load(y, 16));
        s3 = addTimes<f32>(s3, withX, v128.load(y, 32));
      }
      v128.store(first + c * 16, laneSums(s0, s1, s2, s3));
      store<f32>(second + c * 4, total(mean));
    }
  }
}

/** Halves a row's diagonal entry, and clears the rest up to `columns`. */
function endAtDiagonal(row: usize, lanes: i32, diagonal: i32, columns: i32): void {
  for (let k = diagonal * lanes; k < columns * lanes; k++)
    store<f32>(row + k * 4, k < (diagonal + 1) * lanes ? load<f32>(row + k * 4) / 2 : 0);
}

/**
 * 32 rows of a panel that starts at row `start` and has `columns`. Only SHIFTS gives whole rows: the rest are symmetric, and give
 * the half that with its transpose makes the whole. impedance/static-fill.ts lays out `job`.
 */
export function fillRows(
  task: i32,
  scratch: usize,
  job: usize,
  start: i32,
  columns: i32,
  first: usize,
  firstStride: usize,
  second: usize,
  secondStride: usize,
): void {
  const kind = load<i32>(job);
  const count = load<i32>(job, 4);
  const table = load<usize>(job, 8);
  const rectangles = load<usize>(job, 12);
  const mainIntervals = load<usize>(job, 24);
  const crossIntervals = load<usize>(job, 28);
  const crossCount = load<i32>(job, 32);
  const crossMeans = load<usize>(job, 36);
  const entryBytes = QUADS * quadBytes(kind);
  const lowest = start + task * 32;
  const last = min(count, lowest + 32) - 1;
  const mainCount = load<i32>(load<usize>(job, 20) + (kind === SHIFTS ? count - 1 : last) * 4);
  const main = scratch + SPARE_BYTES;
  const ownCross = main + mainCount * entryBytes;
  const reaches = ownCross + (crossMeans ? 0 : crossCount) * entryBytes;
  let known = -1;
  for (let k = lowest; k <= last; k++) {
    const r = load<i32>(load<usize>(job, 16) + k * 4);
    const own = rectangles + r * 12;
    if (load<i32>(own) !== known) {
      known = load<i32>(own);
      means(main, reaches, kind, mainIntervals + known * 16, mainIntervals, mainCount, table, scratch);
    }
    if (!crossMeans)
      means(ownCross, 0, kind, crossIntervals + load<i32>(own, 4) * 16, crossIntervals, crossCount, table, scratch);
    const cross = crossMeans ? crossMeans + load<usize>(own, 4) * crossCount * entryBytes : ownCross;
    const weights = load<usize>(job, 40) + load<usize>(own, 8) * load<usize>(job, 44);
    const firstRow = first + (r - start) * firstStride;
    const secondRow = second + (r - start) * secondStride;
    fillRow(kind, firstRow, secondRow, kind === SHIFTS ? count : r + 1, rectangles, main, reaches, cross, weights);
    if (kind !== SHIFTS) endAtDiagonal(firstRow, kind === MEAN ? 1 : 4, r, columns);
    if (kind === SLOPES) endAtDiagonal(secondRow, 4, r, columns);
  }
}

/** What a rooftop's two cells give it, from a row of SLOPES. Cells from `limit` on read the zeros there. */
function linked(row: usize, cells: usize, shapes: usize, limit: i32): v128 {
  const low = f32x4.mul(v128.load(row + min(load<i32>(cells), limit) * 16), v128.load64_splat(shapes));
  return addTimes<f32>(low, v128.load(row + min(load<i32>(cells, 4), limit) * 16), v128.load64_splat(shapes, 8));
}

/**
 * Adds a panel of SLOPES to 256 columns of the rooftops' matrix. For each end of a rooftop, `cells` has its cell and
 * `shapes` its moment and slope there. `ends` lists them by cell, and `reached` counts the rooftops that start up to each cell.
 */
export function addRooftops(
  task: i32,
  scratch: usize,
  panel: usize,
  panelStride: usize,
  start: i32,
  stop: i32,
  cells: usize,
  shapes: usize,
  starts: usize,
  ends: usize,
  reached: usize,
  out: usize,
  stride: usize,
): void {
  const first = task * 256;
  for (let r = start; r < stop; r++) {
    const row = panel + (r - start) * panelStride;
    const count = min(256, load<i32>(reached + r * 4) - first);
    for (let q = 0; q < count; q += 4) {
      const own = cells + (first + q) * 8;
      const shape = shapes + (first + q) * 16;
      const a = linked(row, own, shape, r + 1);
      const b = linked(row, own + 8, shape + 16, r + 1);
      const c = linked(row, own + 16, shape + 32, r + 1);
      const d = linked(row, own + 24, shape + 48, r + 1);
      const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 2, 6), v128.shuffle<f32>(a, b, 1, 5, 3, 7));
      const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 2, 6), v128.shuffle<f32>(c, d, 1, 5, 3, 7));
      v128.store(scratch + q * 8, v128.shuffle<f32>(ab, cd, 0, 1, 4, 5));
      v128.store(scratch + q * 8, v128.shuffle<f32>(ab, cd, 2, 3, 6, 7), 16);
    }
    for (let k = load<i32>(starts + r * 4); k < load<i32>(starts + r * 4, 4); k++) {
      const end = load<usize>(ends + k * 4);
      const moment = v128.load32_splat(shapes + end * 8);
      const slope = v128.load32_splat(shapes + end * 8, 4);
      const target = out + (end >> 1) * stride + first * 4;
      for (let q = 0; q < count; q += 4) {
        const both = addTimes<f32>(
          f32x4.mul(moment, v128.load(scratch + q * 8)),
          slope,
          v128.load(scratch + q * 8, 16),
        );
        v128.store(target + q * 4, f32x4.add(v128.load(target + q * 4), both));
      }
    }
  }
}

/**
 * The fields at four points, through `count` smooth kernels, of `parts` sets of sources that stand one below another in X. Without
 * `whole` it takes the lower triangle, with the diagonal halved. A point is x, y, its spread and its kind. A table runs over
 * the fourth root of the squared distance, for each pair of kinds, and `tableStep` bytes hold all the kernels at one sample.
 */
export function applySmooth(
  task: i32,
  scratch: usize,
  n: i32,
  whole: bool,
  points: usize,
  kinds: i32,
  tables: usize,
  tableStep: usize,
  count: i32,
  samples: i32,
  perRoot: f64,
  parts: i32,
  m: i32,
  x: usize,
  xStride: usize,
  out: usize,
  outStride: usize,
): void {
  const bytes = <usize>count * 4;
  for (let r = n - 4 - task * 4; r < n - task * 4; r++) {
    const own = points + r * 32;
    const width = whole ? n : r + 1;
    for (let c = 0; c < width; c++) {
      const other = points + c * 32;
      const dx = load<f64>(own) - load<f64>(other);
      const dy = load<f64>(own, 8) - load<f64>(other, 8);
      const root = Math.sqrt(Math.sqrt(dx * dx + dy * dy + load<f64>(own, 16) + load<f64>(other, 16))) * perRoot;
      const step = min(<i32>root, samples - 2);
      const share: f64 = whole || c < r ? 1 : 0.5;
      const beyond = root < <f64>samples - 1 ? root - <f64>step : 1;
      const lower = f32x4.splat(<f32>(share * (1 - beyond)));
      const upper = f32x4.splat(<f32>(share * beyond));
      const table =
        tables + ((<i32>load<f64>(own, 24) * kinds + <i32>load<f64>(other, 24)) * samples + step) * tableStep;
      for (let at: usize = 0; at < bytes; at += 16)
        v128.store(
          scratch + c * bytes + at,
          addTimes<f32>(f32x4.mul(lower, v128.load(table + at)), upper, v128.load(table + tableStep + at)),
        );
    }
    for (let part = 0; part < parts; part++) {
      const target = out + (part * n + r) * outStride;
      product<f32>(count, m, width, 1, scratch, 4, bytes, x + part * n * xStride, xStride, target, m * 4);
    }
  }
}
