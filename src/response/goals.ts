import { linspace, minBy } from '../math/arrays.js';
import { arg, decibels } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { degrees, radians } from '../math/constants.js';
import type { Band } from '../spec/fields.js';
import { formatQuantity, short } from '../spec/units.js';
import { covers, interpolate, type Network, wrapped } from './network.js';

/** A network with what is needed to judge it. */
export interface Response {
  readonly network: Network;
  /** Names what the figures come from, wherever they are shown. */
  readonly model: string;
  /** Exact values between the samples, where the model has them. */
  readonly exact?: (hz: number) => ComplexMatrix;
  /** The phase in radians that the feeds add to S21. Phase targets are for the cells alone. */
  readonly feedLagRad?: (hz: number) => number;
}

/** One limit on one figure, at a frequency or over a band. */
export interface Goal {
  readonly figure: string;
  readonly band: Band;
  readonly unit: 'dB' | '°' | '%';
  readonly min?: number;
  readonly max?: number;
  /** How far inside a one-sided limit the tuner aims; 1 if left out. */
  readonly comfort?: number;
  /** For a goal at one frequency: the share of it, to each side, over which the tuner weighs the goal too. */
  readonly drift?: number;
  measure(s: ComplexMatrix, feedLagRad: number, hz: number): number;
  /** Where the figure is one S-parameter's level: its indices, and −1 if the figure is a loss. */
  readonly level?: readonly [to: number, from: number, sign: 1 | -1];
}

export interface Verdict {
  readonly target: string;
  readonly limit: string;
  readonly unit: string;
  /** The worst value over the target's band; null when the data do not cover it. */
  readonly value: number | null;
  readonly met: boolean;
}

export const at = (hz: number): Band => ({ fromHz: hz, toHz: hz });

export const lossGoal = (figure: string, band: Band, to: number, limits: Pick<Goal, 'min' | 'max'>): Goal => ({
  figure: `${figure} (S${to + 1}1)`,
  band,
  unit: 'dB',
  ...limits,
  measure: (s) => -decibels(s[to][0]),
  level: [to, 0, -1],
});

/** S21 without the feeds, in degrees, on the turn nearest to `nearDeg`. */
export const cellPhaseDeg = (s: ComplexMatrix, feedLagRad: number, nearDeg: number): number =>
  nearDeg + degrees(wrapped(arg(s[1][0]) + feedLagRad - radians(nearDeg)));

export const phaseGoal = (hz: number, phaseDeg: number, toleranceDeg: number): Goal => ({
  figure: 'phase of S21 without feeds',
  band: at(hz),
  unit: '°',
  min: phaseDeg - toleranceDeg,
  max: phaseDeg + toleranceDeg,
  measure: (s, feedLagRad) => cellPhaseDeg(s, feedLagRad, phaseDeg),
});

/** How far inside its limits a value is; negative outside. */
export const margin = ({ min = -Infinity, max = Infinity }: Goal, value: number): number =>
  Math.min(value - min, max - value);

export const sample = (response: Response, hz: number): ComplexMatrix =>
  response.exact?.(hz) ?? interpolate(response.network, hz);

export function judge(goal: Goal, response: Response): Verdict {
  const { figure, band, unit, min, max } = goal;
  const { fromHz, toHz } = band;
  const place =
    fromHz === toHz
      ? `at ${formatQuantity(fromHz, 'Hz')}`
      : `from ${formatQuantity(fromHz, 'Hz')} to ${formatQuantity(toHz, 'Hz')}`;
  const limit =
    min === undefined
      ? `≤ ${short(max as number)}`
      : max === undefined
        ? `≥ ${short(min)}`
        : `${short(min)} to ${short(max)}`;
  const named = { target: `${figure} ${place}`, limit, unit };
  if (!response.exact && !(covers(response.network, fromHz) && covers(response.network, toHz)))
    return { ...named, value: null, met: false };
  const between = response.exact
    ? linspace(fromHz, toHz, fromHz === toHz ? 0 : 401)
    : response.network.frequenciesHz.filter((hz) => hz > fromHz && hz < toHz);
  const values = [fromHz, ...between, toHz].map((hz) =>
    goal.measure(sample(response, hz), response.feedLagRad?.(hz) ?? 0, hz),
  );
  const worst = minBy(values, (value) => margin(goal, value));
  return { ...named, value: Number(worst.toFixed(2)) + 0, met: margin(goal, worst) >= 0 };
}

export const verdictCells = ({ target, limit, unit, value, met }: Verdict): string[] => [
  target,
  `${limit} ${unit}`,
  value === null ? 'outside the data' : `${unit === 'dB' && value > 99 ? '> 99' : value.toFixed(1)} ${unit}`,
  met ? 'met' : value === null ? 'unknown' : 'MISSED',
];
