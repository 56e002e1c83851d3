import { range } from '../../math/arrays.js';
import { abs, type Complex, sub, ZERO } from '../../math/complex.js';
import { type ComplexMatrix, matrix } from '../../math/complex-matrix.js';
import { isMeasured, type Network, NOT_MEASURED, parameterName, renormalise } from '../../network/network.js';

/** For each port, the port that it changes places with. */
type Mirror = readonly number[];

export const isSameOhm = (a: Complex, b: Complex): boolean => abs(sub(a, b)) < 1e-6 * abs(a);

function pairings(ports: readonly number[]): [number, number][][] {
  if (ports.length === 0) return [[]];
  const [first, ...rest] = ports;
  return ports.flatMap((other) =>
    pairings(rest.filter((port) => port !== other)).map((pairs): [number, number][] => [
      [first, other],
      [other, first],
      ...pairs,
    ]),
  );
}

/** The exchanges of ports that leave a circuit as it is. Ports of unlike impedance have unlike feeds, so are never exchanged. */
export function mirrorsOf({ s, impedancesOhm }: Network): Mirror[] {
  const ports = range(impedancesOhm.length);
  return pairings(ports)
    .map((pairs) => ports.map((port) => new Map(pairs).get(port) as number))
    .filter((to) => ports.some((i) => to[i] !== i) && ports.every((i) => impedancesOhm[to[i]] === impedancesOhm[i]))
    .filter((to) => s.every((m) => ports.every((i) => ports.every((j) => abs(sub(m[i][j], m[to[i]][to[j]])) < 1e-6))));
}

export interface Completed {
  readonly s: ComplexMatrix;
  /** Equations such as "S12 = S21", by what justifies them. */
  readonly reciprocal: readonly string[];
  readonly mirrored: readonly string[];
  /** What the change of impedance needed and did not have. */
  readonly lacking: readonly string[];
}

/**
 * A partly measured matrix at other port impedances. A mirror image serves only the change of impedance: it is never
 * given out as a result, since a fault in the board need not be symmetric.
 */
export function complete(
  measured: ComplexMatrix,
  from: readonly Complex[],
  toOhm: readonly number[],
  mirrors: readonly Mirror[],
): Completed {
  const size = measured.length;
  const changed = range(size).filter((p) => !isSameOhm(from[p], { re: toOhm[p], im: 0 }));
  const [reciprocal, mirrored, lacking] = [[] as string[], [] as string[], new Set<string>()];
  if (changed.length === 0 && measured.every((row) => isMeasured(row[0])))
    return { s: measured, reciprocal, mirrored, lacking: [] };
  // With no change of impedance, only the waves from port 1 are wanted.
  const known = matrix(size, size, (i, j) => {
    if (isMeasured(measured[i][j]) || !isMeasured(measured[j][i]) || (changed.length === 0 && j > 0))
      return measured[i][j];
    reciprocal.push(`${parameterName(i, j)} = ${parameterName(j, i)}`);
    return measured[j][i];
  });
  if (changed.length === 0) return { s: known, reciprocal, mirrored, lacking: [] };

  const usable = mirrors.filter((to) => to.every((other, p) => isSameOhm(from[p], from[other])));
  const whole = matrix(size, size, (i, j) => {
    const to = isMeasured(known[i][j]) ? undefined : usable.find((each) => isMeasured(known[each[i]][each[j]]));
    if (!to) return known[i][j];
    if (i >= j) mirrored.push(`${parameterName(i, j)} = ${parameterName(to[i], to[j])}`);
    return known[to[i]][to[j]];
  });
  const moved = renormalise(
    whole.map((row) => row.map((value) => (isMeasured(value) ? value : ZERO))),
    from,
    toOhm,
  );
  // A new S_ij depends on the rows of i and the changed ports, in the columns of j and the changed ports.
  const s = matrix(size, size, (i, j) => {
    if (!isMeasured(known[i][j])) return NOT_MEASURED;
    const missing = [i, ...changed].flatMap((m) =>
      [j, ...changed].flatMap((n) => (isMeasured(whole[m][n]) ? [] : parameterName(Math.max(m, n), Math.min(m, n)))),
    );
    for (const name of missing) lacking.add(name);
    return missing.length > 0 ? NOT_MEASURED : moved[i][j];
  });
  const isUsed = s.some((row) => row.some(isMeasured));
  return { s, reciprocal: isUsed ? reciprocal : [], mirrored: isUsed ? mirrored : [], lacking: [...lacking] };
}
