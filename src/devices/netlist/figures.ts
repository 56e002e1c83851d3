import { clamp, linspace, minBy } from '../../math/arrays.js';
import { abs, decibels } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import type { Band } from '../../network/band.js';
import { at, type Goal, lossGoal, type Response } from '../../network/goals.js';
import { type Landmark, positiveBands } from '../../network/landmarks.js';
import { parameterName } from '../../network/network.js';
import { formatQuantity, short } from '../../text/units.js';
import { stopGoals } from '../stop-bands.js';
import type { Targets } from './targets.js';

export type Ideal = (hz: number) => ComplexMatrix;

/** How far a band's edge may move. */
export const EDGE_SHARE = 0.03;
const lossDb = (s: ComplexMatrix, to = 1): number => -decibels(s[to][0]);
const returnLossOf = (s: ComplexMatrix, port = 0): number => -decibels(s[port][port]);
/** The ideal match ends abruptly at an edge, so only where it has this much to spare is the board held to it. */
export const SPARE_DB = 3;
export const rounded = (hz: number): number => Number(hz.toPrecision(4));

function stretches(ideal: Ideal, { fromHz, toHz }: Band, figure: (s: ComplexMatrix) => number): Band[] {
  const frequenciesHz = linspace(fromHz, toHz, 1201);
  return positiveBands(frequenciesHz, frequenciesHz.map(ideal).map(figure));
}

/** The ideal response's 3 dB edges that have a clear pass band on one side and a clear stop band on the other. */
function edges(ideal: Ideal, band: Band, to = 1): { hz: number; passSide: number }[] {
  const all = stretches(ideal, band, (s) => 3 - lossDb(s, to)).flatMap(({ fromHz, toHz }) => [
    { hz: fromHz, passSide: 1 },
    { hz: toHz, passSide: -1 },
  ]);
  const marks = [band.fromHz, band.toHz, ...all.map(({ hz }) => hz)];
  return all.filter(({ hz }) => marks.filter((other) => Math.abs(other / hz - 1) < 2 * EDGE_SHARE).length === 1);
}

/** The frequency of the best return loss. A sharp match can lie between samples, so the search closes in on it. */
export function bestMatchHz(ideal: Ideal, band: Band, port = 0): number {
  let [{ fromHz, toHz }, best] = [band, band.fromHz];
  for (const count of [1201, 41, 41]) {
    best = minBy(linspace(fromHz, toHz, count), (hz) => abs(ideal(hz)[port][port]));
    const step = (toHz - fromHz) / (count - 1);
    [fromHz, toHz] = [Math.max(band.fromHz, best - step), Math.min(band.toHz, best + step)];
  }
  return clamp(Number(best.toPrecision(6)), band.fromHz, band.toHz);
}

/** Where the return-loss target holds: over each wide match, or with none, at the best frequency of each narrow one. */
function matchedBands(ideal: Ideal, band: Band, returnLossDb: number, port = 0): Band[] {
  const spareDb = (s: ComplexMatrix): number => returnLossOf(s, port) - returnLossDb - SPARE_DB;
  const all = stretches(ideal, band, spareDb);
  const wide = all.filter(({ fromHz, toHz }) => toHz / fromHz > 1 + EDGE_SHARE);
  if (wide.length > 0)
    return wide.map(({ fromHz, toHz }) => ({
      fromHz: Math.max(band.fromHz, rounded(fromHz)),
      toHz: Math.min(band.toHz, rounded(toHz)),
    }));
  return (all.length > 0 ? all : [band])
    .map((narrow) => bestMatchHz(ideal, narrow, port))
    .filter((hz) => spareDb(ideal(hz)) >= 0)
    .map(at);
}

/** Says so if the return-loss target applies nowhere in the band; else empty. */
export function unmatchedWarnings(ideal: Ideal, band: Band, returnLossDb: number): string[] {
  if (matchedBands(ideal, band, returnLossDb).length > 0) return [];
  const hz = bestMatchHz(ideal, band);
  const bestDb = Math.max(0, returnLossOf(ideal(hz)));
  const reachDb = Math.floor(bestDb - SPARE_DB);
  return [
    `the return-loss target of ${short(returnLossDb)} dB applies nowhere: it holds where the ideal circuit has ${SPARE_DB} dB more, ` +
      `and from ${formatQuantity(band.fromHz, 'Hz')} to ${formatQuantity(band.toHz, 'Hz')} its best is ${bestDb.toFixed(1)} dB, at ${formatQuantity(hz, 'Hz')}. ` +
      `Check the ports' impedances and targets.band${reachDb >= 1 ? `, or set targets.returnLoss to ${reachDb} dB or less` : ''}.`,
  ];
}

/** Each 3 dB edge on the way from port 1 to another lies within 3 %. `named` follows the figure's name. */
export const edgeGoals = (ideal: Ideal, band: Band, to = 1, named = ''): Goal[] =>
  edges(ideal, band, to).flatMap(({ hz, passSide }) =>
    [1, -1].map((inward): Goal => {
      const near = rounded(hz * (1 + inward * passSide * EDGE_SHARE));
      const figure = `loss${named} 3 % ${inward > 0 ? 'inside' : 'outside'} the ${formatQuantity(hz, 'Hz', 3)} edge,`;
      return {
        figure,
        band: at(near),
        unit: 'dB',
        [inward > 0 ? 'max' : 'min']: 3,
        comfort: Math.max(0.2, Math.abs(lossDb(ideal(near), to) - 3)),
        measure: (s) => lossDb(s, to),
      };
    }),
  );

/** A port is matched where the ideal netlist is. */
export const matchGoals = (ideal: Ideal, { band, returnLoss }: Targets, port = 0): Goal[] =>
  matchedBands(ideal, band, returnLoss, port).map((own) =>
    lossGoal('return loss', own, port, { min: returnLoss }, port),
  );

/** A transmission follows the ideal netlist's, give or take 3 % in frequency. */
export function followGoal(ideal: Ideal, band: Band, to = 1, from = 0): Goal {
  const ranges = new Map<number, number[]>();
  const stray = (s: ComplexMatrix, _: number, hz: number): number => {
    const sizes =
      ranges.get(hz) ?? linspace(1 - EDGE_SHARE, 1 + EDGE_SHARE, 7).map((share) => abs(ideal(hz * share)[to][from]));
    ranges.set(hz, sizes);
    return 100 * Math.max(0, abs(s[to][from]) - Math.max(...sizes), Math.min(...sizes) - abs(s[to][from]));
  };
  const figure = `|${parameterName(to, from)}| off the ideal netlist's`;
  return { figure, band, unit: '%', max: 20, comfort: 20, measure: stray, from };
}

/** For a two-port. */
export const netlistGoals = (ideal: Ideal, targets: Targets): Goal[] => [
  ...edgeGoals(ideal, targets.band),
  ...matchGoals(ideal, targets),
  followGoal(ideal, targets.band),
  ...stopGoals(targets.stop ?? []),
];

/** Says so where the ideal netlist itself does not stop what is asked; else empty. */
export const unstoppedWarnings = (ideal: Ideal, { stop = [] }: Targets): string[] =>
  stop.flatMap(({ fromHz, toHz, lossDb: askedDb }) => {
    const hz = minBy(linspace(fromHz, toHz, 101), (own) => lossDb(ideal(own)));
    return lossDb(ideal(hz)) < askedDb
      ? `targets.stop asks for ${short(askedDb)} dB, but the ideal circuit has only ${lossDb(ideal(hz)).toFixed(1)} dB at ${formatQuantity(hz, 'Hz')}, so the board may not get there`
      : [];
  });

export function netlistLandmarks(ideal: Ideal, band: Band, { network }: Response): Landmark[] {
  const passed = positiveBands(
    network.frequenciesHz,
    network.s.map((s) => 3 - lossDb(s)),
  );
  return edges(ideal, band).map(({ hz, passSide }) => {
    const near = passed
      .map((own) => (passSide > 0 ? own.fromHz : own.toHz))
      .filter((found) => Math.abs(Math.log(found / hz)) < 0.3);
    return {
      name: `3 dB edge, ideally at ${formatQuantity(hz, 'Hz')}`,
      frequencyHz: near.length > 0 ? minBy(near, (found) => Math.abs(found - hz)) : undefined,
    };
  });
}
