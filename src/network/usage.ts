import { scale } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import type { Goal } from './goals.js';

/** A vector whose length is 1 at a goal's limit, and less within it. */
export function usage(goal: Goal, s: ComplexMatrix, feedLagRad: number, hz: number): number[] {
  const { min, max, level } = goal;
  const wave = level && max === undefined ? s[level[0]][level[1]] : goal.wave?.(s, feedLagRad, hz);
  if (wave) {
    // A wave that must stay small keeps its phase: its size alone has a corner at zero that stalls the search.
    const { re, im } = scale(wave, 10 ** ((min as number) / 20));
    return [re, im];
  }
  const value = goal.measure(s, feedLagRad, hz);
  if (min !== undefined && max !== undefined) return [(2 * value - min - max) / (max - min)];
  return [Math.max(0, 1 + (max === undefined ? (min as number) - value : value - max) / (goal.comfort ?? 1))];
}

export const lengthOf = ([a, b = 0]: readonly number[]): number => Math.sqrt(a * a + b * b);
