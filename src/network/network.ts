import { clamp, range } from '../math/arrays.js';
import { add, arg, type Complex, complex, div, mul, ONE, power, scale, sqrt, sub, ZERO } from '../math/complex.js';
import { type ComplexMatrix, inverse, matrix, times } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';

/** S-parameters at rising frequencies. A solve that drove port 1 alone has only the first column. */
export interface Network {
  readonly frequenciesHz: readonly number[];
  readonly s: readonly ComplexMatrix[];
  readonly impedancesOhm: readonly number[];
}

/** Stands for what the data do not say. It spreads through any sum, so a figure that needs it comes out NaN. */
export const NOT_MEASURED = complex(Number.NaN, Number.NaN);
export const isMeasured = ({ re, im }: Complex): boolean => !Number.isNaN(re + im);

export const parameterName = (to: number, from: number): string => `S${to + 1}${from + 1}`;

/** The parameters worth showing: those from port 1 that were measured, and if S11 was not, the other reflections. */
export function shownParameters({ s, impedancesOhm }: Network): [to: number, from: number][] {
  const has = ([i, j]: readonly number[]): boolean => s.some((each) => isMeasured(each[i][j]));
  const ports = range(impedancesOhm.length);
  const others = has([0, 0]) ? [] : ports.slice(1).map((i): [number, number] => [i, i]);
  return [...ports.map((i): [number, number] => [i, 0]), ...others].filter(has);
}

/** The same network seen from other port impedances. It needs no Z-matrix, so opens and throughs are safe. */
export function renormalise(s: ComplexMatrix, from: readonly Complex[], toOhm: readonly number[]): ComplexMatrix {
  if (from.every((z, i) => z.re === toOhm[i] && z.im === 0)) return s;
  const waves = (sign: number): ComplexMatrix =>
    matrix(s.length, s.length, (i, j) => {
      const incident = i === j ? ONE : ZERO;
      const ratio = sqrt(scale(from[i], 1 / toOhm[i]));
      return add(mul(add(incident, s[i][j]), ratio), scale(div(sub(incident, s[i][j]), ratio), sign));
    });
  return times(waves(-1), inverse(waves(1)));
}

export const withImpedances = (network: Network, impedancesOhm: readonly number[]): Network => ({
  ...network,
  s: network.s.map((s) =>
    renormalise(
      s,
      network.impedancesOhm.map((ohm) => complex(ohm)),
      impedancesOhm,
    ),
  ),
  impedancesOhm,
});

export const covers = ({ frequenciesHz: f }: Network, hz: number): boolean =>
  hz >= f[0] * (1 - 1e-9) && hz <= f[f.length - 1] * (1 + 1e-9);

/** The sample that starts the step in which a frequency lies, or the first or last step for one outside them. */
export function stepAt(frequenciesHz: readonly number[], hz: number): number {
  let low = 0;
  let high = frequenciesHz.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (frequenciesHz[middle] <= hz) low = middle;
    else high = middle;
  }
  return low;
}

/** The S-matrix between samples, by a cubic through the four nearest. */
export function interpolate({ frequenciesHz: f, s }: Network, hz: number): ComplexMatrix {
  const low = stepAt(f, hz);
  const count = Math.min(4, f.length);
  const near = range(count).map((k) => clamp(low - 1, 0, f.length - count) + k);
  const weights = near.map((k) =>
    near.reduce((product, m) => (m === k ? product : (product * (hz - f[m])) / (f[k] - f[m])), 1),
  );
  return matrix(s[0].length, s[0][0].length, (i, j) =>
    near.reduce((total, k, n) => add(total, scale(s[k][i][j], weights[n])), ZERO),
  );
}

export const wrapped = (angleRad: number): number => angleRad - TWO_PI * Math.round(angleRad / TWO_PI);

export function unwrappedPhaseRad(values: readonly Complex[]): number[] {
  const phases: number[] = [];
  for (const value of values) {
    const last = phases.at(-1) ?? 0;
    phases.push(last + wrapped(arg(value) - last));
  }
  return phases;
}

export const trace = (network: Network, to: number, from: number): Complex[] => network.s.map((s) => s[to][from]);

export function groupDelaySeconds(network: Network, to: number, from: number): number[] {
  const f = network.frequenciesHz;
  const phase = unwrappedPhaseRad(trace(network, to, from));
  return f.map((_, k) => {
    const [a, b] = [Math.max(0, k - 1), Math.min(f.length - 1, k + 1)];
    return a === b ? 0 : (phase[a] - phase[b]) / (TWO_PI * (f[b] - f[a]));
  });
}

/** Eq. (12): the power fed to port 1 that leaves by no port. */
export const insertionLossDb = (s: ComplexMatrix): number =>
  -10 * Math.log10(s.reduce((total, row) => total + power(row[0]), 1e-30));
