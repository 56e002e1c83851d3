// What the drill's errors do to resonators that end on vias.
import { centreHz, type Filter, shareOf } from '../../circuit/filter.js';
import { sum } from '../../math/arrays.js';
import type { Bench } from './bench.js';
import type { Shape } from './shape.js';

/**
 * The reflection in the middle of a band-pass when every hole is off by two standard deviations. Neighbours are shorted at
 * opposite ends, so one grows as the next shrinks, and through the inverters their susceptances of 2 g δ / share all add.
 */
export function viaReflection(bench: Bench, { edges, prototype }: Filter, { nets }: Shape): number {
  if (edges.type !== 'band-pass' || nets.grounded.length === 0) return 0;
  const detuning = bench.holeOffMm / bench.lengthFor(bench.feedMm, Math.PI / 2, centreHz(edges));
  return (detuning * sum(prototype.g)) / shareOf(edges);
}

/** That reflection, over the half of what a return loss allows that a tuned ripple leaves. Over 1, it costs yield. */
export const viaShare = (reflection: number, returnLossDb: number): number =>
  2 * reflection * 10 ** (returnLossDb / 20);
