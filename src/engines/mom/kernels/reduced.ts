// The reduced model at one frequency. A complex symmetric matrix is its lower triangle, in a real and an imaginary plane.
import { addTimes } from './vectors';

function subtractLanes(target: usize, both: v128): void {
  store<f64>(target, load<f64>(target) - (f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1)));
}

/**
 * Eliminates the first n rows. The rest becomes the Schur complement, and the eliminated columns stay as they were used.
 * It goes a column at a time, by dot products, which keep their sums in registers.
 */
function eliminate(re: usize, im: usize, width: i32, n: i32, scratch: usize): void {
  const stride = <usize>width * 8;
  const plane = im - re;
  // Each is a real and an imaginary row: one row of the matrix over the pivots, and the pivots' reciprocals.
  const ratios = scratch;
  const reciprocals = scratch + 2 * stride;
  for (let j = 0; j < width; j++) {
    const own = re + j * stride;
    const bytes = <usize>min(j, n) * 8;
    for (let at: usize = 0; at < bytes; at += 16) {
      const a = v128.load(own + at);
      const b = v128.load(own + plane + at);
      const c = v128.load(reciprocals + at);
      const d = v128.load(reciprocals + stride + at);
      v128.store(ratios + at, f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d)));
      v128.store(ratios + stride + at, f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c)));
    }
    if (bytes & 8) {
      store<f64>(ratios + bytes, 0);
      store<f64>(ratios + stride + bytes, 0);
    }
    // The first of a pair of rows may be above the diagonal, where nothing is read again.
    for (let row = re + (j & ~1) * stride; row < re + width * stride; row += 2 * stride) {
      let real0 = f64x2.splat(0);
      let real1 = real0;
      let imaginary0 = real0;
      let imaginary1 = real0;
      for (let at: usize = 0; at < bytes; at += 16) {
        const c = v128.load(ratios + at);
        const d = v128.load(ratios + stride + at);
        let a = v128.load(row + at);
        let b = v128.load(row + plane + at);
        real0 = f64x2.add(real0, f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d)));
        imaginary0 = f64x2.add(imaginary0, f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c)));
        a = v128.load(row + stride + at);
        b = v128.load(row + stride + plane + at);
        real1 = f64x2.add(real1, f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d)));
        imaginary1 = f64x2.add(imaginary1, f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c)));
      }
      const target = row + j * 8;
      subtractLanes(target, real0);
      subtractLanes(target + plane, imaginary0);
      subtractLanes(target + stride, real1);
      subtractLanes(target + stride + plane, imaginary1);
    }
    const pivotRe = load<f64>(own + j * 8);
    const pivotIm = load<f64>(own + plane + j * 8);
    const norm = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
    store<f64>(reciprocals + j * 8, pivotRe * norm);
    store<f64>(reciprocals + stride + j * 8, -pivotIm * norm);
  }
}

/** Sums `count` terms of `size` rows, each times a complex factor, onto a real matrix of `width` rows, and eliminates those rows. */
export function solveReduced(
  terms: usize,
  count: i32,
  size: i32,
  factors: usize,
  constant: usize,
  width: i32,
  re: usize,
  im: usize,
  scratch: usize,
): void {
  const termBytes = <usize>(size * size) * 8;
  for (let i = 0; i < width; i++) {
    const end = factors + (i < size ? count : 0) * 16;
    for (let j = 0; j <= i; j += 4) {
      const at = <usize>(i * width + j) * 8;
      let re0 = v128.load(constant + at);
      let re1 = v128.load(constant + at, 16);
      let im0 = f64x2.splat(0);
      let im1 = im0;
      for (let factor = factors, term = terms + (i * size + j) * 8; factor < end; factor += 16, term += termBytes) {
        const low = v128.load(term);
        const high = v128.load(term, 16);
        const real = v128.load64_splat(factor);
        const imaginary = v128.load64_splat(factor, 8);
        re0 = addTimes<f64>(re0, real, low);
        re1 = addTimes<f64>(re1, real, high);
        im0 = addTimes<f64>(im0, imaginary, low);
        im1 = addTimes<f64>(im1, imaginary, high);
      }
      v128.store(re + at, re0);
      v128.store(re + at, re1, 16);
      v128.store(im + at, im0);
      v128.store(im + at, im1, 16);
    }
  }
  eliminate(re, im, width, size, scratch);
}

/**
 * Writes the two rows of f32 whose dot products with a packed matrix Z are the real and the imaginary part of aᵀ·Z·b.
 * Each vector is `size` real parts in f32, and then as many imaginary ones.
 */
export function packOuter(a: usize, b: usize, size: i32, out: usize, stride: usize): void {
  const half = <usize>size * 4;
  let row = out;
  for (let own: usize = 0; own < half; own += 4) {
    const aRe = v128.load32_splat(a + own);
    const aIm = v128.load32_splat(a + half + own);
    const bRe = v128.load32_splat(b + own);
    const bIm = v128.load32_splat(b + half + own);
    // The last four may run into the next row, which is written later.
    for (let at: usize = 0; at <= own; at += 16) {
      const cRe = v128.load(a + at);
      const cIm = v128.load(a + half + at);
      const dRe = v128.load(b + at);
      const dIm = v128.load(b + half + at);
      const real = f32x4.sub(
        addTimes<f32>(f32x4.mul(aRe, dRe), bRe, cRe),
        addTimes<f32>(f32x4.mul(aIm, dIm), bIm, cIm),
      );
      const imaginary = f32x4.add(
        addTimes<f32>(f32x4.mul(aRe, dIm), aIm, dRe),
        addTimes<f32>(f32x4.mul(bIm, cRe), bRe, cIm),
      );
      v128.store(row + at, real);
      v128.store(row + stride + at, imaginary);
    }
    store<f32>(row + own, load<f32>(row + own) / 2);
    store<f32>(row + stride + own, load<f32>(row + stride + own) / 2);
    row += own + 4;
  }
}
