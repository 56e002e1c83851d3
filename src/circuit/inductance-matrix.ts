import { groupBy } from '../math/arrays.js';
import { DisjointSets } from '../math/disjoint-sets.js';
import type { Coupling } from './netlist.js';

/** Inductors that share flux, directly or through others. */
export interface CoupledGroup<C extends Coupling = Coupling> {
  readonly inductors: readonly string[];
  readonly couplings: readonly C[];
}

export function coupledGroups<C extends Coupling>(couplings: readonly C[]): CoupledGroup<C>[] {
  const sets = new DisjointSets<string>();
  for (const { inductors } of couplings) sets.join(...inductors);
  return [...groupBy(couplings, ({ inductors }) => sets.find(inductors[0])).values()].map((own) => ({
    inductors: [...new Set(own.flatMap(({ inductors }) => inductors))],
    couplings: own,
  }));
}

/** Below this, a pivot is a perfect coupling's zero and rounding. */
const LEAST_PIVOT = 1e-12;

/**
 * The inverse of a group's inductance matrix with each inductor scaled to 1 H, or undefined where no passive coils have it.
 * Gauss–Jordan without row exchanges, whose pivots are all positive just when the matrix is positive definite.
 */
export function inverseFactors({ inductors, couplings }: CoupledGroup): number[][] | undefined {
  const matrix = inductors.map((a) => inductors.map((b) => Number(a === b)));
  for (const { inductors: pair, k } of couplings) {
    const [i, j] = pair.map((name) => inductors.indexOf(name));
    matrix[i][j] += k;
    matrix[j][i] += k;
  }
  for (const [n, row] of matrix.entries()) {
    const pivot = row[n];
    if (!(pivot > LEAST_PIVOT)) return undefined;
    row[n] = 1;
    for (const j of row.keys()) row[j] /= pivot;
    for (const other of matrix.filter((each) => each !== row)) {
      const factor = other[n];
      other[n] = 0;
      for (const j of row.keys()) other[j] -= factor * row[j];
    }
  }
  return matrix;
}

/** Why `inverseFactors` has no answer for a group. */
export const impossibleText = ({ inductors }: CoupledGroup): string =>
  `no real coils have the couplings between ${inductors.join(', ')}: their inductance matrix is not positive definite; lower a factor, or check the signs`;
