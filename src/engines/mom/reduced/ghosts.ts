import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, sum } from '../../../math/arrays.js';

/** The patterns that the search found last. */
const NEWEST = 8;

/**
 * Rounding feeds loop currents into the search. Mixed with a high resonance, one looks for a few steps like a resonance
 * within the band. The static ports do not see it, but losses and radiation would. Such a ghost is known by lying in
 * the newest patterns, where a true resonance has long settled. Returns each as a unit vector.
 */
export function ghostsOf(elastance: Float64Array, ports: readonly Float64Array[], topWavenumber: number): number[][] {
  const size = Math.sqrt(elastance.length);
  const symmetric = range(size).map((i) =>
    range(size).map((j) => (elastance[i * size + j] + elastance[j * size + i]) / 2),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(symmetric), {
    assumeSymmetric: true,
  });
  return realEigenvalues.flatMap((square, k) => {
    const mode = eigenvectorMatrix.getColumn(k);
    const newness = sum(mode.slice(-NEWEST).map((value) => value ** 2));
    const coupling = sum(ports.map((port) => sum(mode.map((value, r) => value * port[r])) ** 2)) / topWavenumber;
    return square < (1.3 * topWavenumber) ** 2 && newness > 0.02 && coupling < 1e-3 ? [mode] : [];
  });
}
