// What a board with three or four ports must keep of its netlist's S-matrix.
import { linspace, minBy, range } from '../../math/arrays.js';
import { arg, conj, decibels, mul } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { degrees, radians } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import { at, type Goal, lossGoal } from '../../network/goals.js';
import { fallingZerosHz } from '../../network/landmarks.js';
import { wrapped } from '../../network/network.js';
import {
  bestMatchHz,
  EDGE_SHARE,
  edgeGoals,
  followGoal,
  type Ideal,
  matchGoals,
  rounded,
  SPARE_DB,
} from './figures.js';
import { ISOLATION_DB, type Targets } from './targets.js';

/** How near a divider's outputs stay to the netlist's. */
const OUTPUT = { db: 0.5, deg: 5 };
/** A port that gets at least this much at some frequency is a channel, and a circuit with two of them a multiplexer. */
const CHANNEL_DB = -1.5;

/** Two channels that cross above this level hand over there. */
const CROSSING_DB = -4;

const hundredths = (value: number): number => Number(value.toFixed(2)) + 0;

/** At port 1's best match: each output's level and its phase against the strongest, and every isolation. */
function dividerGoals(ideal: Ideal, { band, isolation = ISOLATION_DB }: Targets, pairs: readonly number[][]): Goal[] {
  const hz = Number(bestMatchHz(ideal, band).toPrecision(3));
  const s = ideal(hz);
  const lossDb = (to: number, from = 0): number => -decibels(s[to][from]);
  const isIsolated = ([to, from]: readonly number[]): boolean => lossDb(to, from) >= isolation + SPARE_DB;
  const outputs = range(s.length).filter((to) => to > 0 && !isIsolated([to, 0]));
  const first = outputs.length > 0 ? minBy(outputs, (to) => Math.round(lossDb(to))) : 0;
  const turnRad = (own: ComplexMatrix, to: number): number => arg(mul(own[to][0], conj(own[first][0])));
  return [
    ...outputs.map((to) =>
      lossGoal('loss', at(hz), to, {
        min: hundredths(lossDb(to) - OUTPUT.db),
        max: hundredths(lossDb(to) + OUTPUT.db),
      }),
    ),
    ...outputs
      .filter((to) => to !== first)
      .map((to): Goal => {
        const deg = hundredths(degrees(turnRad(s, to)));
        return {
          figure: `phase of S${to + 1}1 against S${first + 1}1`,
          band: at(hz),
          unit: '°',
          min: deg - OUTPUT.deg,
          max: deg + OUTPUT.deg,
          measure: (own) => deg + degrees(wrapped(turnRad(own, to) - radians(deg))),
        };
      }),
    ...pairs.filter(isIsolated).map(([to, from]) => lossGoal('isolation', at(hz), to, { min: isolation }, from)),
  ];
}

/** Where two channels hand over, loss lowers both edges together, so it is the crossing that must lie within 3 %. */
function channelGoals(ideal: Ideal, band: Band, channels: readonly number[]): Goal[] {
  const frequenciesHz = linspace(band.fromHz, band.toHz, 601);
  const sampled = frequenciesHz.map(ideal);
  const crossings = channels.flatMap((low) =>
    channels.flatMap((high) => {
      const over = (s: ComplexMatrix): number => decibels(s[low][0]) - decibels(s[high][0]);
      const found = low === high ? [] : fallingZerosHz(frequenciesHz, sampled.map(over));
      return found.flatMap((hz) => (decibels(ideal(hz)[low][0]) > CROSSING_DB ? { hz, low, high, over } : []));
    }),
  );
  const isApart = ({ band: { fromHz } }: Goal): boolean =>
    crossings.every(({ hz }) => Math.abs(fromHz / hz - 1) > 3 * EDGE_SHARE);
  return [
    ...crossings.flatMap(({ hz, low, high, over }) =>
      [-1, 1].map((side): Goal => {
        const near = rounded(hz * (1 + side * EDGE_SHARE));
        return {
          figure: `S${low + 1}1 over S${high + 1}1, 3 % ${side < 0 ? 'below' : 'above'} their crossing,`,
          band: at(near),
          unit: 'dB',
          [side < 0 ? 'min' : 'max']: 0,
          comfort: Math.abs(over(ideal(near))),
          measure: over,
        };
      }),
    ),
    ...channels.flatMap((to) => edgeGoals(ideal, band, to, ` (S${to + 1}1)`).filter(isApart)),
  ];
}

export function portGoals(ideal: Ideal, targets: Targets): Goal[] {
  const { band } = targets;
  const sampled = linspace(band.fromHz, band.toHz, 101).map(ideal);
  const ports = range(sampled[0].length);
  const pairs = ports.flatMap((from) => ports.slice(from + 1).map((to) => [to, from]));
  const channels = ports.filter((to) => to > 0 && sampled.some((s) => decibels(s[to][0]) > CHANNEL_DB));
  return [
    ...(channels.length > 1 ? channelGoals(ideal, band, channels) : dividerGoals(ideal, targets, pairs)),
    ...ports.flatMap((port) => matchGoals(ideal, targets, port)),
    ...pairs.map(([to, from]) => followGoal(ideal, band, to, from)),
  ];
}
