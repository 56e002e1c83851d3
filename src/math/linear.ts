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
