import { linspace, minBy } from '../math/arrays.js';
import { arg, type Complex, decibels } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { degrees, radians, TWO_PI } from '../math/constants.js';
import { formatQuantity, short } from '../text/units.js';
import type { Band } from './band.js';
import { covers, interpolate, type Network, NOT_MEASURED, wrapped } from './network.js';

/** A network with what is needed to judge it. */
export interface Response {
  readonly network: Network;
  /** Names what the figures come from, wherever they are shown. */
  readonly model: string;
  /** Exact values between the samples, where the model has them. */
  readonly exact?: (hz: number) => ComplexMatrix;
  /** A measurement's values between its samples, with NOT_MEASURED where it has none. */
  readonly between?: (hz: number) => ComplexMatrix;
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
  /** For a phase beyond a plain delay: the delay that fits a response. Its lag then stands in place of the feeds'. */
  delaySeconds?(scattering: (hz: number) => ComplexMatrix): number;
  /** Where the figure is one S-parameter's level: its indices, and −1 if the figure is a loss. */
  readonly level?: readonly [to: number, from: number, sign: 1 | -1];
  /** Where the figure is the loss of a wave that must stay small, and that is no one S-parameter: that wave. */
  wave?(s: ComplexMatrix, feedLagRad: number, hz: number): Complex;
  /** Where the figure is one output's phase against another's: their indices. */
  readonly outputs?: readonly [number, number];
  /** The index of the last port that must be driven to measure it; 0 if left out. */
  readonly from?: number;
}

export const drivenPorts = (goals: readonly Goal[]): number => 1 + Math.max(0, ...goals.map(({ from = 0 }) => from));

/** The frequencies at which a verdict takes a band, given those of the sweep. */
export const judgedHz = ({ fromHz, toHz }: Band, sweptHz: readonly number[]): number[] => [
  ...new Set([fromHz, ...sweptHz.filter((hz) => hz > fromHz && hz < toHz), toHz]),
];

export interface Verdict {
  readonly target: string;
  readonly limit: string;
  readonly unit: string;
  /** The worst value over the target's band; null when the data do not decide the target. */
  readonly value: number | null;
  readonly met: boolean;
  readonly status: 'met' | 'missed' | 'not measured';
  /** Where the data cover only part of the band: the ends of that part, and the worst value in it. */
  readonly covered?: Band & { readonly value: number };
}

export const at = (hz: number): Band => ({ fromHz: hz, toHz: hz });

export const lossGoal = (
  figure: string,
  band: Band,
  to: number,
  limits: Pick<Goal, 'min' | 'max' | 'comfort'>,
  from = 0,
): Goal => ({
  figure: `${figure} (S${to + 1}${from + 1})`,
  band,
  unit: 'dB',
  ...limits,
  measure: (s) => -decibels(s[to][from]),
  level: [to, from, -1],
  from,
});

/** Whether a goal holds the loss from port 1 to another under a limit. */
export const isPassLoss = ({ level, max }: Goal): boolean =>
  !!level && level[0] > 0 && level[1] === 0 && max !== undefined;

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
  response.exact?.(hz) ?? response.between?.(hz) ?? interpolate(response.network, hz);

/** The lag that some goals are measured with. */
export function lagOf(goals: readonly Goal[], response: Response): (hz: number) => number {
  const { network, exact, feedLagRad = () => 0 } = response;
  const known = (hz: number): ComplexMatrix =>
    exact || covers(network, hz) ? sample(response, hz) : network.s[0].map((row) => row.map(() => NOT_MEASURED));
  const seconds = goals.find((goal) => goal.delaySeconds)?.delaySeconds?.(known);
  return seconds === undefined ? feedLagRad : (hz) => TWO_PI * hz * seconds;
}

export function targetName({ figure, band: { fromHz, toHz } }: Goal): string {
  const [from, to] = [fromHz, toHz].map((hz) => formatQuantity(hz, 'Hz'));
  return `${figure} ${fromHz === toHz ? `at ${from}` : `from ${from} to ${to}`}`;
}

export function limitText({ min, max }: Goal): string {
  if (min === undefined) return `≤ ${short(max as number)}`;
  return max === undefined ? `≥ ${short(min)}` : `${short(min)} to ${short(max)}`;
}

export function judge(goal: Goal, response: Response): Verdict {
  const { band, unit } = goal;
  const { fromHz, toHz } = band;
  const named = { target: targetName(goal), limit: limitText(goal), unit };
  const sweptHz = response.exact ? linspace(fromHz, toHz, 401) : response.network.frequenciesHz;
  const lagRad = lagOf([goal], response);
  const isDriven = (goal.from ?? 0) < response.network.s[0][0].length;
  const points = judgedHz(band, sweptHz).map((hz) => ({
    hz,
    value:
      isDriven && (response.exact || covers(response.network, hz))
        ? goal.measure(sample(response, hz), lagRad(hz), hz)
        : Number.NaN,
  }));
  const known = points.filter(({ value }) => !Number.isNaN(value));
  const undecided = { ...named, value: null, met: false, status: 'not measured' } as const;
  if (known.length === 0) return undecided;
  const worst = minBy(known, ({ value }) => margin(goal, value)).value;
  const [value, met] = [Number(worst.toFixed(2)) + 0, margin(goal, worst) >= 0];
  const decided = { ...named, value, met, status: met ? 'met' : 'missed' } as const;
  if (known.length === points.length) return decided;
  // Part of a band can miss a target, but cannot meet it.
  return { ...(met ? undecided : decided), covered: { fromHz: known[0].hz, toHz: known[known.length - 1].hz, value } };
}

export function verdictCells({ target, limit, unit, value, status, covered }: Verdict): string[] {
  const worst = value ?? covered?.value;
  const reached = worst === undefined ? '–' : `${unit === 'dB' && worst > 99 ? '> 99' : worst.toFixed(1)} ${unit}`;
  return [
    target,
    `${limit} ${unit}`,
    covered ? `${reached} in part of the band` : reached,
    status === 'missed' ? 'MISSED' : status,
  ];
}
