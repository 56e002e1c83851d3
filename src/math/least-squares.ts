import { sum } from './arrays.js';
import { solveVector } from './linear.js';

export interface Fit {
  readonly x: readonly number[];
  /** Sum of the squared residuals. */
  readonly cost: number;
}

const STEP = 1e-7;
const dot = (a: readonly number[], b: readonly number[]): number => sum(a.map((value, i) => value * b[i]));

/** Levenberg–Marquardt with finite differences. The unknowns should be of order one, such as logarithms. */
export function leastSquares(
  residuals: (x: readonly number[]) => number[],
  start: readonly number[],
  { iterations = 60, stall = 1e-6 } = {},
): Fit {
  let x = start;
  let r = residuals(x);
  let cost = dot(r, r);
  let damping = 1e-3;
  for (let i = 0; i < iterations && cost > 1e-28 && Number.isFinite(cost); i++) {
    const columns = x.map((value, k) => residuals(x.with(k, value + STEP)).map((moved, j) => (moved - r[j]) / STEP));
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    const downhill = columns.map((column) => -dot(column, r));
    const size = Math.max(...normal.map((row, k) => row[k]));
    if (!(size > 0 && Number.isFinite(size))) break;
    const before = cost;
    while (cost === before && damping < 1e4) {
      const step = solveVector(
        normal.map((row, k) => row.with(k, row[k] + damping * size)),
        downhill,
      );
      const trial = x.map((value, k) => value + step[k]);
      const trialResiduals = residuals(trial);
      const trialCost = dot(trialResiduals, trialResiduals);
      if (trialCost < cost) [x, r, cost, damping] = [trial, trialResiduals, trialCost, Math.max(damping / 8, 1e-15)];
      else damping *= 5;
    }
    if (before - cost <= stall * before) break;
  }
  return { x, cost };
}
