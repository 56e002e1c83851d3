// Copper that was solved with a port at each gap, and the parts that are then put in those gaps.
import { range } from '../math/arrays.js';
import { type Complex, complex, div, mul, scale } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';

/** The impedance of a gap's port. The result does not depend on it. */
export const GAP_OHM = 50;

/** Gauss and Jordan's elimination, on complex rows that hold the matrix and then its right sides. */
function eliminate(rows: Float64Array[]): void {
  const width = rows[0].length;
  for (let p = 0; p < rows.length; p++) {
    let best = p;
    const sizeAt = (r: number): number => Math.abs(rows[r][2 * p]) + Math.abs(rows[r][2 * p + 1]);
    for (let r = p + 1; r < rows.length; r++) if (sizeAt(r) > sizeAt(best)) best = r;
    const pivot = rows[best];
    rows[best] = rows[p];
    rows[p] = pivot;
    const norm = pivot[2 * p] ** 2 + pivot[2 * p + 1] ** 2;
    const inverseRe = pivot[2 * p] / norm;
    const inverseIm = -pivot[2 * p + 1] / norm;
    for (let c = 2 * p; c < width; c += 2) {
      const re = pivot[c];
      pivot[c] = re * inverseRe - pivot[c + 1] * inverseIm;
      pivot[c + 1] = re * inverseIm + pivot[c + 1] * inverseRe;
    }
    for (const row of rows) {
      const re = row[2 * p];
      const im = row[2 * p + 1];
      for (let c = row === pivot ? width : 2 * p; c < width; c += 2) {
        row[c] -= re * pivot[c] - im * pivot[c + 1];
        row[c + 1] -= re * pivot[c + 1] + im * pivot[c];
      }
    }
  }
}

export interface Joined {
  readonly s: ComplexMatrix;
  /** By gap and port. A change dZ in a gap changes S by dZ times the product of two of these. */
  readonly currents: ComplexMatrix;
}

/** The gaps are the last ports of `copper`, in the order of `impedances`. */
export function joined(copper: ComplexMatrix, impedances: readonly Complex[]): Joined {
  const gaps = impedances.length;
  const ports = copper.length - gaps;
  if (gaps === 0) return { s: copper, currents: [] };
  const sums = impedances.map(({ re, im }) => complex(re + GAP_OHM, im));
  const reflections = impedances.map(({ re, im }, k) => div(complex(re - GAP_OHM, im), sums[k]));
  const rows = reflections.map((_, i) => {
    const row = new Float64Array(2 * copper.length);
    for (let j = 0; j < gaps; j++) {
      const { re, im } = copper[ports + i][ports + j];
      row[2 * j] = Number(i === j) - re * reflections[j].re + im * reflections[j].im;
      row[2 * j + 1] = -re * reflections[j].im - im * reflections[j].re;
    }
    for (let p = 0; p < ports; p++) {
      row[2 * (gaps + p)] = copper[ports + i][p].re;
      row[2 * (gaps + p) + 1] = copper[ports + i][p].im;
    }
    return row;
  });
  eliminate(rows);
  const all = range(ports);
  const arriving = rows.map((row) => all.map((p) => complex(row[2 * (gaps + p)], row[2 * (gaps + p) + 1])));
  const entry = (to: number, from: number): Complex => {
    let { re, im } = copper[to][from];
    for (let k = 0; k < gaps; k++) {
      const wave = mul(copper[to][ports + k], mul(reflections[k], arriving[k][from]));
      re += wave.re;
      im += wave.im;
    }
    return complex(re, im);
  };
  return {
    s: all.map((to) => all.map((from) => entry(to, from))),
    currents: arriving.map((row, k) => row.map((wave) => scale(div(wave, sums[k]), Math.sqrt(2 * GAP_OHM)))),
  };
}
