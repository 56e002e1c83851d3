// What a board with three or four ports must keep of its netlist's S-matrix.

import { clamp, linspace, minBy, range } from '../../math/arrays.js';
import { arg, conj, decibels, mul } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { degrees, radians } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import { at, type Goal, lossGoal } from '../../network/goals.js';
import { fallingZerosHz } from '../../network/landmarks.js';
import { parameterName, wrapped } from '../../network/network.js';
import { couplingPeak, EDGE_SHARE, type Ideal, lossDb, pathOf, quietestHz } from './features.js';
import { bandsWithSpare, edgeGoals, flatBands, followGoal, lossGoals, matchGoals, rounded, SPARE_DB } from './goals.js';
import { phaseGoals } from './phase-goals.js';
import { ISOLATION_DB, LOSS_DB, type Targets } from './targets.js';

/** How near a divider's outputs stay to the netlist's. */
const OUTPUT = { db: 0.5, deg: 5 };
/** A port that gets at least this much at some frequency is a channel, and a circuit with two of them a multiplexer. */
const CHANNEL_DB = -1.5;

/** Two channels that cross above this level hand over there. */
const CROSSING_DB = -4;

const hundredths = (value: number): number => Number(value.toFixed(2)) + 0;

/** Two outputs that are within this of antiphase where they cross are a balun's. */
const ANTIPHASE_DEG = 20;
const BALANCE_DB = 1;

type Pair = readonly [to: number, from: number];

const turnRad = (s: ComplexMatrix, to: number, against: number, from = 0): number =>
  arg(mul(s[to][from], conj(s[against][from])));

function turnGoal(
  ideal: Ideal,
  { phaseLimitDeg = OUTPUT.deg }: Targets,
  hz: number,
  to: number,
  against: number,
  from = 0,
): Goal {
  const deg = hundredths(degrees(turnRad(ideal(hz), to, against, from)));
  return {
    figure: `phase of ${parameterName(to, from)} against ${parameterName(against, from)}`,
    band: at(hz),
    unit: '°',
    outputs: [to, against],
    min: deg - phaseLimitDeg,
    max: deg + phaseLimitDeg,
    measure: (s) => deg + degrees(wrapped(turnRad(s, to, against, from) - radians(deg))),
    ...(from > 0 && { from }),
  };
}

/** Each output's level, and its phase against the strongest. */
function splitGoals(ideal: Ideal, targets: Targets, hz: number, outputs: readonly number[], from = 0): Goal[] {
  const { loss = OUTPUT.db } = targets;
  const db = (to: number): number => lossDb(ideal(hz), to, from);
  const first = outputs.length > 0 ? minBy(outputs, (to) => Math.round(db(to))) : 0;
  return [
    ...outputs.map((to) =>
      lossGoal('loss', at(hz), to, { min: hundredths(db(to) - OUTPUT.db), max: hundredths(db(to) + loss) }, from),
    ),
    ...outputs.filter((to) => to !== first).map((to) => turnGoal(ideal, targets, hz, to, first, from)),
  ];
}

/** A divider whose outputs are isolated over more than this ratio has several sections, and is meant for all of that band. */
const WIDE_RATIO = 1.8;

/** At port 1's best match: its split, and every isolation. */
function dividerGoals(ideal: Ideal, targets: Targets, pairs: readonly Pair[]): Goal[] {
  const { band, isolation = ISOLATION_DB } = targets;
  const hz = Number(quietestHz(ideal, band).toPrecision(3));
  const s = ideal(hz);
  const isIsolated = ([to, from]: Pair): boolean => lossDb(s, to, from) >= isolation + SPARE_DB;
  const others = range(s.length).slice(1);
  const outputs = others.filter((to) => !isIsolated([to, 0]));
  const isolated = pairs.filter(isIsolated);
  const wide = isolated
    .flatMap((pair) => (outputs.length === others.length ? bandsWithSpare(ideal, band, isolation, ...pair) : []))
    .filter(({ fromHz, toHz }) => fromHz <= hz && hz <= toHz);
  const shared = {
    fromHz: Math.max(...wide.map(({ fromHz }) => fromHz)),
    toHz: Math.min(...wide.map(({ toHz }) => toHz)),
  };
  const isWide = wide.length > 0 && shared.toHz > WIDE_RATIO * shared.fromHz;
  // A rat race is for its sum and its difference, where a quadrature hybrid's second input only mirrors its first.
  const isSumAndDifference = outputs.length === 2 && Math.abs(Math.cos(turnRad(s, outputs[0], outputs[1]))) > 0.9;
  const inputs = [0, ...(isSumAndDifference ? others.filter((port) => !outputs.includes(port)) : [])];
  return [
    ...(isWide ? [shared.fromHz, shared.toHz] : [hz]).flatMap((own) =>
      inputs.flatMap((from) => splitGoals(ideal, targets, own, outputs, from)),
    ),
    ...isolated.map(([to, from]) => lossGoal('isolation', isWide ? shared : at(hz), to, { min: isolation }, from)),
  ];
}

/** A microstrip coupler's modes differ in speed, which leaves it little directivity. */
const LEAST_DIRECTIVITY_DB = 3;
/** Its coupling is held this far to each side too, or tuning would trade its flatness for a shorter, tighter section. */
const FLANK = 0.25;

/** Where a directional coupler couples most: its two outputs, and each isolation that its circuit has to spare. */
function couplerGoals(ideal: Ideal, targets: Targets, pairs: readonly Pair[], hz: number, coupled: number): Goal[] {
  const s = ideal(hz);
  const couplingDb = lossDb(s, coupled);
  const { isolation = Math.max(ISOLATION_DB, Math.round(couplingDb) + LEAST_DIRECTIVITY_DB) } = targets;
  const others = range(s.length).filter((to) => to > 0 && to !== coupled);
  const through = minBy(others, (to) => lossDb(s, to));
  const flanksHz = [1 - FLANK, 1 + FLANK].map((share) =>
    clamp(rounded(share * hz), targets.band.fromHz, targets.band.toHz),
  );
  return [
    ...splitGoals(ideal, targets, hz, [through, coupled]),
    ...flanksHz.flatMap((own) => (own === hz ? [] : splitGoals(ideal, targets, own, [coupled]))),
    ...pairs
      .filter(([to, from]) => lossDb(s, to, from) >= Math.max(isolation, couplingDb) + SPARE_DB)
      .map(([to, from]) => lossGoal('isolation', at(hz), to, { min: isolation }, from)),
  ];
}

/** Where two outputs cross in antiphase: their balance, their phase and the loss of each. */
function balunGoals(ideal: Ideal, targets: Targets, crossingHz: number, outputs: readonly number[]): Goal[] {
  const hz = rounded(crossingHz);
  const [first, second] = outputs.toSorted((a, b) => a - b);
  const { loss = LOSS_DB } = targets;
  return [
    {
      figure: `balance of S${second + 1}1 against S${first + 1}1`,
      band: at(hz),
      unit: 'dB',
      min: -BALANCE_DB,
      max: BALANCE_DB,
      measure: (s) => lossDb(s, first) - lossDb(s, second),
    },
    turnGoal(ideal, targets, hz, second, first),
    ...[first, second].map((to) =>
      lossGoal('loss', at(hz), to, { max: hundredths(lossDb(ideal(hz), to) + loss), comfort: loss / 2 }),
    ),
  ];
}

/** An isolation that the spec asks for is always judged: where the netlist has it to spare, or else at its best. */
function askedIsolationGoals(ideal: Ideal, { band, isolation }: Targets, pairs: readonly Pair[]): Goal[] {
  if (isolation === undefined) return [];
  const between = pairs.filter(([, from]) => from > 0);
  const goal = ([to, from]: Pair, own: Band): Goal => lossGoal('isolation', own, to, { min: isolation }, from);
  const held = between.flatMap((pair) => bandsWithSpare(ideal, band, isolation, ...pair).map((own) => goal(pair, own)));
  if (held.length > 0) return held;
  const best = between.map((pair) => ({ pair, hz: quietestHz(ideal, band, ...pair) }));
  const { pair, hz } = minBy(best, (own) => -lossDb(ideal(own.hz), ...own.pair));
  return [goal(pair, at(hz))];
}

/** Where two channels hand over, loss lowers both edges together, so it is the crossing that must lie within 3 %. */
function channelGoals(ideal: Ideal, targets: Targets, channels: readonly number[]): Goal[] {
  const { band, phaseLimitDeg } = targets;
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
  const goalsAt = ({ hz, low, high, over }: (typeof crossings)[number]): Goal[] => {
    if (Math.abs(degrees(turnRad(ideal(hz), high, low))) > 180 - ANTIPHASE_DEG)
      return balunGoals(ideal, targets, hz, [low, high]);
    const sides = [-1, 1].map((side): Goal => {
      const near = rounded(hz * (1 + side * EDGE_SHARE));
      return {
        figure: `S${low + 1}1 over S${high + 1}1, 3 % ${side < 0 ? 'below' : 'above'} their crossing,`,
        band: at(near),
        unit: 'dB',
        [side < 0 ? 'min' : 'max']: 0,
        comfort: Math.abs(over(ideal(near))),
        measure: over,
      };
    });
    return phaseLimitDeg ? [...sides, turnGoal(ideal, targets, rounded(hz), high, low)] : sides;
  };
  return [
    ...crossings.flatMap(goalsAt),
    ...channels.flatMap((to) => edgeGoals(ideal, targets, to, ` (S${to + 1}1)`).filter(isApart)),
    ...channels.flatMap((to) => lossGoals(ideal, targets, to)),
    // A phase that the spec asks for is always judged.
    ...(phaseLimitDeg && crossings.length === 0
      ? phaseGoals(ideal, flatBands(ideal, band, pathOf(ideal, band)), phaseLimitDeg)
      : []),
  ];
}

export function portGoals(ideal: Ideal, targets: Targets): Goal[] {
  const { band } = targets;
  const sampled = linspace(band.fromHz, band.toHz, 101).map(ideal);
  const ports = range(sampled[0].length);
  const pairs = ports.flatMap((from) => ports.slice(from + 1).map((to): Pair => [to, from]));
  const channels = ports.filter((to) => to > 0 && sampled.some((s) => decibels(s[to][0]) > CHANNEL_DB));
  const peak = channels.length > 1 ? undefined : couplingPeak(ideal, band);
  const own = peak
    ? couplerGoals(ideal, targets, pairs, peak.hz, peak.port)
    : channels.length > 1
      ? channelGoals(ideal, targets, channels)
      : dividerGoals(ideal, targets, pairs);
  const hasIsolation = own.some(({ figure }) => figure.startsWith('isolation'));
  return [
    ...own,
    ...(hasIsolation ? [] : askedIsolationGoals(ideal, targets, pairs)),
    ...ports.flatMap((port) => matchGoals(ideal, targets, port)),
    ...pairs.map(([to, from]) => followGoal(ideal, targets, to, from)),
  ];
}
