import { range } from '../math/arrays.js';
import { decibels } from '../math/complex.js';
import { solveVector } from '../math/linear.js';
import type { Landmark } from './landmarks.js';
import { isMeasured, type Network, parameterName, shownParameters } from './network.js';

export interface Resonance {
  /** Such as "S21 peak". */
  readonly kind: string;
  readonly frequencyHz: number;
  readonly levelDb: number;
  /** How far it stands out from the curve on its shallower side. */
  readonly prominenceDb: number;
}

export const PROMINENT_DB = 3;
/** The most of a peak or dip that places it. Enough samples lie there to average a measurement's noise. */
const CREST_DB = 1;
/** A peak under this, or a dip whose sides are, is in a solver's or an analyser's noise. */
const FLOOR_DB = -60;

/** For each sample, the lowest of those before it as far back as a higher one, or a gap. One pass serves all. */
function lowestBefore(heights: readonly number[], passesEqual: boolean): number[] {
  const summits: { height: number; lowest: number }[] = [];
  return heights.map((height) => {
    let lowest = height;
    const isPassed = (other: number): boolean => other < height || (passesEqual && other === height);
    while (summits.length > 0 && isPassed(summits[summits.length - 1].height))
      lowest = Math.min(lowest, summits.splice(-1)[0].lowest);
    summits.push({ height, lowest });
    return lowest;
  });
}

/** Near a resonance, the power at a dip and its inverse at a peak are both parabolas. */
function crest(
  f: readonly number[],
  heights: readonly number[],
  k: number,
  depthDb: number,
): { hz: number; height: number } {
  const reach = (way: number): number => {
    let n = 1;
    while (heights[k + way * (n + 1)] > heights[k] - depthDb) n++;
    return n;
  };
  // As far to each side, or a shoulder would draw the fit away.
  const half = Math.min(reach(-1), reach(1));
  const [low, high] = [k - half, k + half];
  const near = range(high - low + 1).map((n) => low + n);
  const spanHz = f[high] - f[low];
  const [c, b, a] = solveVector(
    near.map((n) => [0, 1, 2].map((order) => ((f[n] - f[k]) / spanHz) ** order)),
    near.map((n) => 10 ** ((heights[k] - heights[n]) / 10)),
  );
  const [hz, least] = [f[k] - (spanHz * b) / (2 * a), c - (b * b) / (4 * a)];
  if (!(a > 0 && hz > f[low] && hz < f[high])) return { hz: f[k], height: heights[k] };
  // Samples cannot show the depth of a null that falls between them.
  return { hz, height: heights[k] - 10 * Math.log10(least > 0.25 ? least : 1) };
}

function extremes(
  f: readonly number[],
  levelsDb: readonly number[],
  sign: 1 | -1,
  kind: string,
  leastDb: number,
): Resonance[] {
  const heights = levelsDb.map((db) => sign * db);
  const before = lowestBefore(heights, false);
  const after = lowestBefore(heights.toReversed(), true).reverse();
  return heights.flatMap((height, k) => {
    if (!(height > heights[k - 1] && height >= heights[k + 1])) return [];
    const col = Math.max(before[k], after[k]);
    if (height - col < leastDb || Math.max(sign * height, sign * col) < FLOOR_DB) return [];
    const top = crest(f, heights, k, Math.min(CREST_DB, (height - col) / 10));
    return { kind, frequencyHz: top.hz, levelDb: sign * top.height, prominenceDb: height - col };
  });
}

/** The dips of the reflection at port 1, and the peaks and dips of each transmission from it. */
export const resonancesOf = (network: Network, leastDb = PROMINENT_DB): Resonance[] =>
  shownParameters(network).flatMap(([i, j]) => {
    const levelsDb = network.s.map((s) => (isMeasured(s[i][j]) ? decibels(s[i][j]) : Number.NaN));
    const find = (sign: 1 | -1, shape: string): Resonance[] =>
      extremes(network.frequenciesHz, levelsDb, sign, `${parameterName(i, j)} ${shape}`, leastDb);
    return [...(i === j ? [] : find(1, 'peak')), ...find(-1, 'dip')];
  });

/** Numbered within each kind, from the lowest frequency. */
export const landmarksOf = (resonances: readonly Resonance[]): Landmark[] =>
  resonances.map(({ kind, frequencyHz, levelDb }, k) => ({
    name: `${kind} ${resonances.slice(0, k + 1).filter((other) => other.kind === kind).length}`,
    frequencyHz,
    levelsDb: { level: levelDb },
  }));
