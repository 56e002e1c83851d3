import { Matrix, solve } from 'ml-matrix';
import { range } from './arrays.js';

/** X with A·X = B; the least-squares X when A has more rows than columns. */
export const solveLinear = (a: number[][], b: number[][]): number[][] =>
  solve(new Matrix(a), new Matrix(b)).to2DArray();

export const solveVector = (a: number[][], b: readonly number[]): number[] =>
  solveLinear(
    a,
    b.map((value) => [value]),
  ).flat();

export const invert = (a: number[][]): number[][] =>
  solveLinear(
    a,
    a.map((_, i) => range(a.length).map((j) => Number(i === j))),
  );

/** X with A·X = B, by Gauss's elimination, for systems on which ml-matrix's accessors cost too much. It overwrites both. */
export function solveSquare(a: Float64Array[], b: number[][]): number[][] {
  const n = a.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[pivot][k])) pivot = i;
    [a[k], a[pivot], b[k], b[pivot]] = [a[pivot], a[k], b[pivot], b[k]];
    const above = a[k];
    for (let i = k + 1; i < n; i++) {
      const row = a[i];
      const factor = row[k] / above[k];
      for (let j = k + 1; j < n; j++) row[j] -= factor * above[j];
      for (let j = 0; j < b[k].length; j++) b[i][j] -= factor * b[k][j];
    }
  }
  for (let k = n - 1; k >= 0; k--)
    for (let j = 0; j < b[k].length; j++) {
      let rest = b[k][j];
      for (let i = k + 1; i < n; i++) rest -= a[k][i] * b[i][j];
      b[k][j] = rest / a[k][k];
    }
  return b;
}
