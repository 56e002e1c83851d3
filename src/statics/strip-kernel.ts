// The potential beside a line charge, integrated across a strip.
import type { Image } from './images.js';

/** ∫ Σ weight·ln(x² + depth²) dx from 0 to x in mm. It is odd in x. */
export type StripKernel = (xMm: number) => number;

/** In ln x. A cubic between such nodes gives the integrand to about 1e-8. */
const STEP = 1 / 64;
const LEAST_LN = -20;
const NODES = 32 / STEP;

/** The integral, without its linear term, which cancels over the images; and its slope against ln x. */
function exact(images: readonly Image[], x: number): [value: number, slope: number] {
  let logs = 0;
  let angles = 0;
  for (const { weight, depthMm } of images) {
    logs += weight * x * Math.log(x * x + depthMm * depthMm);
    angles += depthMm && 2 * weight * depthMm * Math.atan(x / depthMm);
  }
  return [logs + angles, logs];
}

/** A table that fills as it is used: sizing asks one kernel for millions of values. */
function tabulated(images: readonly Image[]): StripKernel {
  const table = new Float64Array(2 * (NODES + 1)).fill(Number.NaN);
  return (xMm) => {
    const place = (Math.log(Math.abs(xMm)) - LEAST_LN) / STEP;
    if (!(place >= 0 && place < NODES)) return exact(images, xMm)[0];
    const node = Math.floor(place);
    for (let k = node; k <= node + 1; k++)
      if (Number.isNaN(table[2 * k])) table.set(exact(images, Math.exp(LEAST_LN + k * STEP)), 2 * k);
    const t = place - node;
    const rise = table[2 * node + 2] - table[2 * node];
    const before = STEP * table[2 * node + 1] - rise;
    const after = STEP * table[2 * node + 3] - rise;
    return Math.sign(xMm) * (table[2 * node] + t * (rise + (1 - t) * ((1 - t) * before - t * after)));
  };
}

const kernels = new WeakMap<readonly Image[], StripKernel>();

export function stripKernel(images: readonly Image[]): StripKernel {
  const kernel = kernels.get(images) ?? tabulated(images);
  kernels.set(images, kernel);
  return kernel;
}
