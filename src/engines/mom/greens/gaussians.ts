// 1/r is a sum of Gaussians, and a Gaussian is a product of one in x and one in y. So the exact mean of a static
// kernel over two rectangles is a short dot product of two tables' entries, near or far and whatever their shapes.
// Lengths here are in units of about the copper's height. The numbers are those of kernels/fill.ts.
import { range } from '../../../math/arrays.js';

export const GAUSSIANS = 20;
export const LOG_STEP = 0.55;
/** Each Gaussian is e^(−(rate · r)²). */
export const RATES = range(GAUSSIANS).map((g) => 0.02 * Math.exp(LOG_STEP * g));

const OCTAVES = 21;
const BINS_PER_OCTAVE = 32;
const OFFSET = 1 / 512;

/**
 * Each Gaussian's second integral from 0, as a cubic in each bin of the distance. Bins grow with the distance plus OFFSET.
 * Values and slopes run on from bin to bin, so that second differences over tiny intervals stay sound.
 */
function cubics(): Float64Array {
  const table = new Float64Array(OCTAVES * BINS_PER_OCTAVE * GAUSSIANS * 4);
  for (let g = 0; g < GAUSSIANS; g++) {
    let value = 0;
    let slope = 0;
    let from = 0;
    let lower = 1;
    for (let bin = 0; bin < OCTAVES * BINS_PER_OCTAVE; bin++) {
      const width = (OFFSET * (1 << Math.floor(bin / BINS_PER_OCTAVE))) / BINS_PER_OCTAVE;
      const isSpent = lower < 1e-15;
      const middle = isSpent ? 0 : Math.exp(-((RATES[g] * (from + width / 2)) ** 2));
      const upper = isSpent ? 0 : Math.exp(-((RATES[g] * (from + width)) ** 2));
      // The straight line that has the Gaussian's area and first moment in the bin.
      const rise = isSpent ? 0 : upper - lower;
      const mean = isSpent ? 0 : (lower + 4 * middle + upper) / 6;
      const square = (mean - rise / 2) / 2;
      const cube = rise / (6 * width);
      const at = 4 * bin * GAUSSIANS + 8 * (g >> 1) + (g & 1);
      table[at] = value;
      table[at + 2] = slope;
      table[at + 4] = square;
      table[at + 6] = cube;
      value += width * (slope + width * (square + width * cube));
      slope += width * mean;
      from += width;
      lower = upper;
    }
  }
  return table;
}

export const CUBICS = cubics();
