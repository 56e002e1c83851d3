// The line model of a square bend between two arms that lie side by side.
import type { Bench } from './bench.js';
import type { Wiring } from './wiring.js';

/**
 * The line that stands for it. It is shorter than the arms' spacing, since copper at right angles has no mutual
 * inductance. The factor is fitted to the built-in solver, from 2.4 to 14 GHz on 0.25 to 1.5 mm.
 */
export const bendMm = ({ process }: Bench, spacingMm: number): number =>
  spacingMm ** 2 / (spacingMm + 0.8 * process.top.heightMm);

/** `ends` are the arms' nodes at the middle of the bend's width. */
export function wireBend(wiring: Wiring, widthMm: number, spacingMm: number, ends: readonly string[]): void {
  const lineMm = bendMm(wiring.bench, spacingMm);
  wiring.strip(widthMm, lineMm, ends[0], ends[1]);
  // The rest of its copper only holds charge, which draws a resonator's second pass band down.
  const cornerMm = Math.max(0, (spacingMm + widthMm - lineMm) / 2 - wiring.bench.fringeMm(widthMm));
  for (const end of ends) wiring.charge(widthMm, cornerMm, end);
}
