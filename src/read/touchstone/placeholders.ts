import { range, sum } from '../../math/arrays.js';
import { abs, type Complex, power } from '../../math/complex.js';
import { type ComplexMatrix, matrix } from '../../math/complex-matrix.js';
import { isMeasured, NOT_MEASURED } from '../../network/network.js';
import type { Touchstone } from './touchstone.js';

/** Some programs write a fixed floor, such as −200 dB, in place of zero. */
const FLOOR = 2e-5;
/** How near to 1 the power leaving a lossless circuit is, in a file of three digits. */
const LOSSLESS = 1e-3;
/** A curve this low may round to zero. */
const FAINT = 0.01;

const isZero = ({ re, im }: Complex): boolean => re === 0 && im === 0;
const isLossless = (s: ComplexMatrix, from: number): boolean =>
  Math.abs(sum(s.map((row) => power(row[from]))) - 1) < LOSSLESS;

/** Which parameters hold one filler throughout. "0 0" in a file of decibels is one too, although it reads as 1. */
function fillers({ s, isDecibels }: Touchstone): boolean[][] {
  return s[0].map((row, i) =>
    row.map((first, j) => {
      if (s.every((each) => isZero(each[i][j]) || !isMeasured(each[i][j]))) return true;
      const isFiller = (s.length > 1 && abs(first) < FLOOR) || (isDecibels && first.re === 1 && first.im === 0);
      return isFiller && s.every((each) => each[i][j].re === first.re && each[i][j].im === first.im);
    }),
  );
}

/** The samples of one parameter that lie in a run of zeros which its curve does not fade into. */
function abruptZeros(values: readonly Complex[]): Set<number> {
  const found = new Set<number>();
  for (let start = 0, end = 0; start < values.length; start = ++end) {
    while (end < values.length && isZero(values[end])) end++;
    const fades = [values[start - 1], values[end]].every((border) => !border || abs(border) < FAINT);
    if (end - start > 1 && !fades) for (let k = start; k < end; k++) found.add(k);
  }
  return found;
}

/**
 * A file's matrices, with NOT_MEASURED where a zero only fills a place. A board is passive and reciprocal, so a zero
 * is true only if its opposite agrees, and a simulator wrote it or the other parameters account for all the power.
 */
export function withoutPlaceholders(data: Touchstone): readonly ComplexMatrix[] {
  if (data.writer === 'etchwave' || !data.isScattering) return data.s;
  // A simulator's matched and isolated pair of ports is all zeros, and no column of it is a filler.
  if (data.writer === 'simulator' && data.s.every((s) => s.flat().every(isZero))) return data.s;
  const ports = range(data.s[0].length);
  const filled = fillers(data);
  const hasNone = !filled.flat().includes(true) && data.s.every((s) => s.every((row) => !row.some(isZero)));
  if (hasNone) return data.s;
  const abrupt = ports.map((i) => ports.map((j) => abruptZeros(data.s.map((s) => s[i][j]))));
  const isSuspect = (k: number, i: number, j: number): boolean => filled[i][j] || abrupt[i][j].has(k);
  const isUndriven = (s: ComplexMatrix, k: number, j: number): boolean =>
    !isLossless(s, j) && ports.every((i) => isSuspect(k, i, j) || isZero(s[i][j]));
  const isPartial = data.s.map((s, k) =>
    ports.some(
      (j) =>
        isUndriven(s, k, j) ||
        ports.some((i) => isSuspect(k, i, j) && !isSuspect(k, j, i) && Math.abs(abs(s[i][j]) - abs(s[j][i])) > FLOOR),
    ),
  );
  const isIdeal = (s: ComplexMatrix, k: number, j: number): boolean =>
    !isPartial[k] && (data.writer === 'simulator' || isLossless(s, j));
  // A real board looks lossless at its lowest frequencies, which must not vouch for a filler.
  const isAlwaysIdeal = ports.map((j) => data.s.every((s, k) => isIdeal(s, k, j)));
  return data.s.map((s, k) =>
    matrix(ports.length, ports.length, (i, j) => {
      const isTrue = filled[i][j]
        ? isAlwaysIdeal[j]
        : abrupt[i][j].has(k)
          ? isIdeal(s, k, j)
          : !(isPartial[k] && isUndriven(s, k, j));
      return isTrue ? s[i][j] : NOT_MEASURED;
    }),
  );
}
