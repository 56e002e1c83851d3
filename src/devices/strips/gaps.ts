// The gaps between resonators that lie side by side.
import { range } from '../../math/arrays.js';
import { invertMonotonic } from '../../math/roots.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import { mirrored } from './shape.js';

export const gapNames = (count: number): string[] => range(count).map((k) => `gap${mirrored(k, count)}`);

export const gapDimensions = (names: readonly string[]): Info =>
  Object.fromEntries(names.map((name) => [name, { meaning: 'That gap from each end of the row', etched: 'gap' }]));

/** The mean of two strips' electric and magnetic coupling, which is what a quarter wave of them has. */
export function couplingOf(bench: Bench, widthMm: number, gapMm: number): number {
  const { farads, henries } = bench.coupled([widthMm, gapMm, widthMm]);
  return (henries[0][1] / henries[0][0] - farads[0][1] / farads[0][0]) / 2;
}

/** The gap for a coupling, or the nearer limit. */
export function gapFor(bench: Bench, widthMm: number, coupling: number, of = couplingOf): number {
  const farthestMm = 12 * bench.process.top.heightMm;
  const at = (mm: number): number => of(bench, widthMm, mm);
  return invertMonotonic(at, coupling, bench.gapMm, farthestMm) ?? (coupling > at(1) ? bench.gapMm : farthestMm);
}
