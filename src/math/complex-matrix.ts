import { range } from './arrays.js';
import { add, type Complex, div, mul, ONE, power, sub, ZERO } from './complex.js';

/** Small dense matrices, row by row. */
export type ComplexMatrix = readonly (readonly Complex[])[];

export const matrix = (rows: number, columns: number, entry: (i: number, j: number) => Complex): Complex[][] =>
  range(rows).map((i) => range(columns).map((j) => entry(i, j)));

export const identity = (size: number): ComplexMatrix => matrix(size, size, (i, j) => (i === j ? ONE : ZERO));
export const plus = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix =>
  a.map((row, i) => row.map((value, j) => add(value, b[i][j])));
export const minus = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix =>
  a.map((row, i) => row.map((value, j) => sub(value, b[i][j])));
export const transpose = (a: ComplexMatrix): ComplexMatrix => a[0].map((_, j) => a.map((row) => row[j]));
export const times = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix =>
  a.map((row) => b[0].map((_, j) => row.reduce((total, value, k) => add(total, mul(value, b[k][j])), ZERO)));

/** X with A·X = B, by Gauss–Jordan elimination with row pivoting. */
export function solveComplex(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const size = a.length;
  const rows = a.map((row, i) => [...row, ...b[i]]);
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (power(rows[i][k]) > power(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const factor = div(rows[i][k], rows[k][k]);
      for (let j = k + 1; j < rows[i].length; j++) rows[i][j] = sub(rows[i][j], mul(factor, rows[k][j]));
    }
  }
  return rows.map((row, i) => row.slice(size).map((value) => div(value, row[i])));
}

export const inverse = (a: ComplexMatrix): ComplexMatrix => solveComplex(a, identity(a.length));
