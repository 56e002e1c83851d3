// The reduced model at one frequency. A complex symmetric matrix is its lower triangle, in a real and an imaginary plane.
import { addTimes } from './vectors';

/** Eliminates the first n rows. The rest becomes the Schur complement, and the eliminated columns stay as they were used. */
function eliminate(re: usize, im: usize, width: i32, n: i32, scratch: usize): void {
  const stride = <usize>width * 8;
  const columnRe = scratch;
  const columnIm = scratch + stride;
  for (let k = 0; k < n; k++) {
    store<f64>(columnRe + k * 8, 0);
    store<f64>(columnIm + k * 8, 0);
    for (let i = k + 1; i < width; i++) {
      store<f64>(columnRe + i * 8, load<f64>(re + i * stride + k * 8));
      store<f64>(columnIm + i * 8, load<f64>(im + i * stride + k * 8));
    }
    const pivotRe = load<f64>(re + k * stride + k * 8);
    const pivotIm = load<f64>(im + k * stride + k * 8);
    const norm = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
    for (let i = k + 1; i < width; i++) {
      const ownRe = load<f64>(columnRe + i * 8);
      const ownIm = load<f64>(columnIm + i * 8);
      const factorRe = f64x2.splat((ownRe * pivotRe + ownIm * pivotIm) * norm);
      const factorIm = f64x2.splat((ownIm * pivotRe - ownRe * pivotIm) * norm);
      for (let at = <usize>((k + 1) & ~1) * 8; at <= <usize>i * 8; at += 16) {
        const a = v128.load(columnRe + at);
        const b = v128.load(columnIm + at);
        const target = i * stride + at;
        v128.store(
          re + target,
          f64x2.sub(v128.load(re + target), f64x2.sub(f64x2.mul(factorRe, a), f64x2.mul(factorIm, b))),
        );
        v128.store(
          im + target,
          f64x2.sub(v128.load(im + target), f64x2.add(f64x2.mul(factorRe, b), f64x2.mul(factorIm, a))),
        );
      }
    }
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
