import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, sum } from '../math/arrays.js';
import { lengthOf, usage } from '../network/usage.js';
import type { Draw } from '../process/causes.js';
import type { LinearModel } from './linear-model.js';
import { along, type Sample, thinned } from './objective.js';

/** A direction whose weight is under this share of the first one's is left out. */
const SLIGHT = 0.04;
const MOST_DIRECTIONS = 3;

/**
 * A dozen errors move a response in only a few ways. These are unit vectors along them, the most harmful first: the
 * principal components of the goals' slopes, each weighed by how few deviations it has to spare.
 */
export function harmfulDirections(model: LinearModel, samples: readonly Sample[]): Promise<Draw[]> {
  const names = model.causeNames;
  if (names.length === 0) return Promise.resolve([]);
  return model.explore(names, ({ parametric, feedLagRad }) => {
    const own = thinned(
      samples.filter(({ beside }) => !beside),
      (hz) => parametric.scattering(hz),
    );
    const sloped = parametric.sloped(
      own.map(({ hz }) => hz),
      names.length,
    );
    const rows = own.flatMap(({ hz, weight, goals }, k) =>
      goals.flatMap((goal) => {
        const at = (draw: Draw): number[] => usage(goal, along(sloped[k], draw), feedLagRad(hz, draw), hz);
        const [now, moved] = [at([]), names.map((_, e) => at(names.map((__, other) => Number(other === e))))];
        const slopes = now.map((value, part) => moved.map((used) => used[part] - value));
        const spread = Math.hypot(...slopes.flat());
        const spare = Math.max(0, 1 - lengthOf(now)) / (spread + 1e-9);
        return slopes.map((row) => row.map((slope) => (weight * slope) / (spread + 1e-9) / (1 + (spare / 2) ** 2)));
      }),
    );
    const gram = names.map((_, a) => names.map((__, b) => sum(rows.map((row) => row[a] * row[b]))));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(gram), {
      assumeSymmetric: true,
    });
    return range(names.length)
      .reverse()
      .filter((k, rank) => rank < MOST_DIRECTIONS && realEigenvalues[k] >= SLIGHT * realEigenvalues[names.length - 1])
      .map((k) => eigenvectorMatrix.getColumn(k));
  });
}

/** Both ends of each direction, at `radius` deviations. */
export const cornersAlong = (directions: readonly Draw[], radius: number): Draw[] =>
  directions.flatMap((direction) => [radius, -radius].map((by) => direction.map((value) => by * value)));
