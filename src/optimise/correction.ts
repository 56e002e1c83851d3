import { linspace, minBy, sum } from '../math/arrays.js';
import { abs, add, arg, type Complex, conj, mul, polar, power, sub, ZERO } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { covers, interpolate, type Network } from '../network/network.js';

/** Turns the coarse model's S at `coarseHz` into the fine model's at the frequency asked. Port 1's column places it. */
export interface Correction {
  readonly coarseHz: number;
  apply(coarse: ComplexMatrix): ComplexMatrix;
}

const WINDOW = linspace(-0.03, 0.03, 7);
const SHIFTS = linspace(-0.06, 0.06, 49);

/**
 * Space mapping. Two solvers differ mostly by a small shift in frequency, so the coarse one is read where it looks
 * most like the fine one, and only its change from the present design is used.
 */
export function correctionAt(
  hz: number,
  fine: Network,
  coarse: Network,
  coarseAt: (hz: number) => ComplexMatrix,
): Correction {
  const near = WINDOW.map((share) => hz * (1 + share)).filter((f) => covers(fine, f));
  const truth = near.map((f) => interpolate(fine, f));
  const fits = SHIFTS.filter((shift) => near.every((f) => covers(coarse, f * (1 + shift)))).map((shift) => {
    const own = near.map((f) => interpolate(coarse, f * (1 + shift)));
    const overlaps = truth[0].map((row, i) =>
      row.map((_, j) => own.reduce((total: Complex, s, k) => add(total, mul(truth[k][i][j], conj(s[i][j]))), ZERO)),
    );
    const energy = sum([...own, ...truth].flatMap((s) => s.map((row) => power(row[0]))));
    // Where nothing varies with frequency, any shift would fit; the smallest is then right.
    return {
      shift,
      turns: overlaps.map((row) => row.map((overlap) => polar(1, arg(overlap)))),
      misfit: energy - 2 * sum(overlaps.map(([first]) => abs(first))) + 3 * shift * shift,
    };
  });
  const { shift, turns } = minBy(fits, (fit) => fit.misfit);
  const [coarseHz, now] = [hz * (1 + shift), interpolate(fine, hz)];
  const before = coarseAt(coarseHz);
  const apply = (s: ComplexMatrix): ComplexMatrix =>
    s.map((row, i) =>
      row.slice(0, now[i].length).map((wave, j) => add(now[i][j], mul(turns[i][j], sub(wave, before[i][j])))),
    );
  return { coarseHz, apply };
}
