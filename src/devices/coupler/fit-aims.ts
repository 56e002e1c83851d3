import { abs } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import type { Targets } from './circuit.js';
import { coupledDb } from './figures.js';

/** What the circuit's fit asks of one band, as residuals. */
export type FitAim = (response: (hz: number) => ComplexMatrix, hz: number, targets: Targets, cells: number) => number[];

/** How far the reflected and the isolated wave are over their limits, made stricter by `spareDb`. */
const excesses = (s: ComplexMatrix, { returnLoss, isolation }: Targets, spareDb: number): number[] =>
  [returnLoss, isolation].map((limitDb, k) => Math.max(0, abs(s[3 * k][0]) / 10 ** (-(limitDb + spareDb) / 20) - 1));

/** How far to each side a band must hold, as a share of its frequency, times the cells: more cells give narrower bands. */
const SHOULDER = 0.06;

/** The coupling peaks at the band with the asked level, and the match holds to each side: an error in frequency then costs least. */
export const ON_PEAKS: FitAim = (response, hz, targets, cells) => {
  const [below, at, above] = [-1, 0, 1].map((side) => response(hz * (1 + (side * SHOULDER) / Math.max(3, cells))));
  return [
    4 * (coupledDb(at) + targets.coupling),
    4 * (coupledDb(above) - coupledDb(below)),
    3 * (2 * coupledDb(at) - coupledDb(above) - coupledDb(below)),
    ...[below, at, above].flatMap((s) => excesses(s, targets, 2).map((excess) => 5 * excess)),
  ];
};

/** The targets at the band alone, which the ideal circuit can meet exactly, though often on a band's flank. */
export const ON_TARGET: FitAim = (response, hz, targets, cells) => {
  const s = response(hz);
  const slope = coupledDb(response(hz * (1 + 0.01 / Math.max(3, cells)))) - coupledDb(s);
  return [10 * (coupledDb(s) + targets.coupling), 3 * slope, ...excesses(s, targets, 2).map((excess) => 8 * excess)];
};
