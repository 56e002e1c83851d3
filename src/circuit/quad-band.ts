import { geometricMean, linspace } from '../math/arrays.js';
import { radians, TWO_PI } from '../math/constants.js';
import { leastSquares } from '../math/least-squares.js';
import { CELL_ELEMENTS, type Cell, seriesReactance, shuntSusceptance, tankSusceptance } from './elements.js';

export type ShuntBranch = Pick<Cell, 'C_VP' | 'L_VP' | 'L_VS' | 'C_VS'>;

/**
 * The branch Y of Eq. (1) whose susceptance is −A, +A, −A, +A at four rising frequencies.
 * Eqs. (5)–(7), with the three corrections listed in docs/synthesis.md.
 */
export function quadBandBranch(frequenciesHz: readonly number[], aSiemens: number): ShuntBranch {
  const [w1, w2, w3, w4] = frequenciesHz.map((f) => TWO_PI * f);
  const c0 = w1 * w2 * w3 * w4;
  const c1 = w4 - w3 + (w2 - w1);
  const c3 = w3 * w4 * (w2 - w1) + w1 * w2 * (w4 - w3);
  // C2 − C0·C1/C3 − C3/C1, factored so that close frequencies lose no digits.
  const omega2VPVS = ((w2 - w1) * (w4 - w3) * (w3 - w2) * (w4 - w1) * (w1 + w3) * (w2 + w4)) / (c1 * c3);
  const C_VP = aSiemens / c1;
  const L_VS = 1 / (omega2VPVS * C_VP);
  return { C_VP, L_VP: c3 / (c0 * c1 * C_VP), L_VS, C_VS: c1 / (c3 * L_VS) };
}

/** The T-cell of Eq. (1) with the given phase and exact Bloch impedance at four rising frequencies. */
export function teeCell(frequenciesHz: readonly number[], phaseDeg: number, impedanceOhm: number): Cell {
  const half = radians(phaseDeg) / 2;
  const q = impedanceOhm / Math.cos(half);
  const { C_VP, L_VP, L_VS, C_VS } = quadBandBranch(frequenciesHz, (2 * Math.sin(half)) / q);
  const q2 = q * q;
  return { C_HS: L_VP / q2, L_HS: q2 * C_VP, C_HP: (4 * L_VS) / q2, L_HP: (q2 * C_VS) / 4, C_VS, L_VS, C_VP, L_VP };
}

/** The modified π-cell that a T-cell becomes when its phase is small. */
export const piFromSmallTee = (tee: Cell): Cell => ({
  C_HS: 2 * tee.C_HS,
  L_HS: tee.L_HS,
  C_HP: tee.C_HP / 4,
  L_HP: 4 * tee.L_HP,
  C_VS: tee.C_VS / 2,
  L_VS: 2 * tee.L_VS,
  C_VP: tee.C_VP / 2,
  L_VP: 2 * tee.L_VP,
});

/**
 * The modified π-cell with the same two-port as a T-cell at four frequencies, or undefined if there is none.
 * Both are symmetric, so their halves must agree when open and when shorted. The two cells coincide as the
 * branches shrink, and the solution is followed from there.
 */
export function modifiedPiCell(tee: Cell, frequenciesHz: readonly number[]): Cell | undefined {
  const start = piFromSmallTee(tee);
  const q = geometricMean([tee.L_HS, 1 / tee.C_VP]);
  const cellAt = (x: readonly number[]): Cell =>
    Object.fromEntries(CELL_ELEMENTS.map((name, k) => [name, start[name] * Math.exp(x[k])])) as Cell;
  const mismatch = (pi: Cell, size: number): number[] =>
    frequenciesHz.flatMap((f) => {
      const omega = TWO_PI * f;
      const teeShort =
        (seriesReactance(omega, tee.L_HS, tee.C_HS) - 4 / tankSusceptance(omega, tee.L_HP, tee.C_HP)) / 2;
      const teeShunt = shuntSusceptance(omega, tee) / 2;
      const arm = seriesReactance(omega, pi.L_HS / 2, pi.C_HS);
      const shunt = shuntSusceptance(omega, pi);
      const piShort = arm - 1 / (size * shunt + 2 * tankSusceptance(omega, pi.L_HP, pi.C_HP));
      return [(piShort - teeShort) / q, (shunt - teeShunt / (1 - size * teeShunt * (teeShort - arm))) * q];
    });
  let fit = { x: CELL_ELEMENTS.map(() => 0) as readonly number[], cost: 0 };
  for (const size of linspace(0, 1, 21).slice(1)) {
    fit = leastSquares((x) => mismatch(cellAt(x), size), fit.x, { iterations: 200 });
    if (!(fit.cost < 1e-22)) return undefined;
  }
  return cellAt(fit.x);
}
