// What kind of filter a two-port is, from its response alone.
import { chebyshev, lossDbAt } from '../../circuit/characteristic.js';
import { centreHz, type Edges, type Filter, normalised, shareOf } from '../../circuit/filter.js';
import { prototypeOf } from '../../circuit/prototype.js';
import { linspace, range, sum } from '../../math/arrays.js';
import { decibels } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import { positiveBands } from '../../network/landmarks.js';
import type { Ideal } from './features.js';

const lossesDb = (ideal: Ideal, frequenciesHz: readonly number[]): number[] =>
  frequenciesHz.map((hz) => -decibels(ideal(hz)[1][0]));

/** Less than this in the whole band is a match or an equaliser, and no filter. */
const STOPS_DB = 10;

/** Its type and its 3 dB edges within a band; undefined if it is none of the four types there. */
export function edgesOf(ideal: Ideal, band: Band): Edges | undefined {
  const frequenciesHz = linspace(band.fromHz, band.toHz, 601);
  const losses = lossesDb(ideal, frequenciesHz);
  const [first, second, third] = positiveBands(
    frequenciesHz,
    losses.map((db) => 3 - db),
  );
  if (!first || third || Math.max(...losses) < STOPS_DB) return undefined;
  const [passesLow, passesHigh] = [losses[0] < 3, losses[losses.length - 1] < 3];
  if (second)
    return passesLow && passesHigh ? { type: 'band-stop', fromHz: first.toHz, toHz: second.fromHz } : undefined;
  if (passesLow) return { type: 'low-pass', fromHz: first.toHz, toHz: first.toHz };
  return passesHigh ? { type: 'high-pass', fromHz: first.fromHz, toHz: first.fromHz } : { type: 'band-pass', ...first };
}

/** Its edges even where the band holds only what it passes. */
export const edgesNear = (ideal: Ideal, band: Band): Edges | undefined =>
  edgesOf(ideal, band) ?? edgesOf(ideal, { fromHz: band.fromHz / 2.5, toHz: 2.5 * band.toHz });

/** The same edges, where the prototype's Ω is this much smaller. */
function drawnIn(edges: Edges, by: number): Edges {
  const [{ type }, hz] = [edges, centreHz(edges)];
  if (type === 'low-pass' || type === 'high-pass') {
    const edgeHz = type === 'low-pass' ? hz / by : hz * by;
    return { type, fromHz: edgeHz, toHz: edgeHz };
  }
  const half = (shareOf(edges) * (type === 'band-pass' ? 1 / by : by)) / 2;
  return { type, fromHz: hz * (Math.hypot(1, half) - half), toHz: hz * (Math.hypot(1, half) + half) };
}

/** An angle that shows a change in |S21| and in |S11| alike. */
export const angleOf = (lossDb: number): number => Math.asin(Math.min(1, 10 ** (-lossDb / 20)));

const RIPPLES = [0.003, 0.01, 0.03, 0.06, 0.1, 0.15, 0.22, 0.33, 0.5, 0.7];

/** For each order, the Chebyshev filter with the same 3 dB edges that is most like it. The nearest comes first. */
export function nearestFilters(
  ideal: Ideal,
  band: Band,
  halfPower: Edges,
  portOhm: number,
  mostOrder: number,
): Filter[] {
  const frequenciesHz = [...linspace(band.fromHz, band.toHz, 101), ...linspace(halfPower.fromHz, halfPower.toHz, 21)];
  const angles = lossesDb(ideal, frequenciesHz).map(angleOf);
  const options = range(mostOrder).flatMap((k) =>
    RIPPLES.map((ripple) => {
      const [own, edges] = [chebyshev(k + 1, ripple), drawnIn(halfPower, Math.cosh(Math.acosh(1 / ripple) / (k + 1)))];
      const misfit = sum(
        frequenciesHz.map((hz, n) => (angleOf(lossDbAt(own, normalised(edges, hz))) - angles[n]) ** 2),
      );
      return { order: k + 1, own, edges, misfit };
    }),
  );
  return options
    .sort((a, b) => a.misfit - b.misfit)
    .filter(({ order }, k, all) => all.findIndex((other) => other.order === order) === k)
    .slice(0, 3)
    .map(({ own, edges }) => ({ edges, prototype: prototypeOf(own), portOhm }));
}
