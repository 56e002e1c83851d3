// What a board must keep of its netlist's response.
import { clamp, linspace, logspace, minBy } from '../../math/arrays.js';
import { abs } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import type { Band } from '../../network/band.js';
import { at, type Goal, lossGoal, type Response } from '../../network/goals.js';
import { type Landmark, positiveBands } from '../../network/landmarks.js';
import { parameterName } from '../../network/network.js';
import { formatQuantity, short } from '../../text/units.js';
import { type StopBand, stopGoals } from '../stop-bands.js';
import { EDGE_SHARE, type Ideal, lossDb, notchesHz, type Path, pathOf, quietestHz, stretches } from './features.js';
import { phaseGoals } from './phase-goals.js';
import { LOSS_DB, PHASE_DEG, portOhms, type Targets } from './targets.js';

/** The ideal match ends abruptly at an edge, so only where it has this much to spare is the board held to it. */
export const SPARE_DB = 3;

/** To four digits, or to more where `share` of it must still show. */
export const rounded = (hz: number, share = EDGE_SHARE): number => Number(hz.toPrecision(share < 0.01 ? 6 : 4));

const within = (band: Band, { fromHz, toHz }: Band, share?: number): Band => ({
  fromHz: Math.max(band.fromHz, rounded(fromHz, share)),
  toHz: Math.min(band.toHz, rounded(toHz, share)),
});

/** Where the ideal circuit has a loss to spare: each wide stretch, or with none, the best frequency of each narrow one. */
export function bandsWithSpare(ideal: Ideal, band: Band, leastDb: number, to: number, from = to): Band[] {
  const { allowance } = pathOf(ideal, band);
  const spareDb = (s: ComplexMatrix): number => lossDb(s, to, from) - leastDb - SPARE_DB;
  const all = stretches(ideal, band, spareDb);
  const wide = all.filter(({ fromHz, toHz }) => toHz / fromHz > 1 + allowance(fromHz));
  if (wide.length > 0) return wide.map((own) => within(band, own, allowance(own.fromHz)));
  return (all.length > 0 ? all : [band])
    .map((narrow) => quietestHz(ideal, narrow, to, from))
    .filter((hz) => spareDb(ideal(hz)) >= 0)
    .map(at);
}

/** A port is matched where the ideal netlist is. The input always has a target: failing that, at its best match. */
export function matchGoals(ideal: Ideal, { band, returnLoss }: Targets, port = 0): Goal[] {
  const bands = bandsWithSpare(ideal, band, returnLoss, port);
  const judged = bands.length > 0 || port > 0 ? bands : [at(quietestHz(ideal, band))];
  return judged.map((own) => lossGoal('return loss', own, port, { min: returnLoss }, port));
}

/** Where loss is a target of its own, the other targets leave room for it: if the spec states it, or in a narrow band. */
const lossRoomDb = ({ loss }: Targets, allowance: number): number => loss ?? (allowance < EDGE_SHARE ? LOSS_DB : 0);

/** Each 3 dB edge on the way from port 1 to another lies within its allowance. `named` follows the figure's name. */
export function edgeGoals(ideal: Ideal, targets: Targets, to = 1, named = ''): Goal[] {
  const { edges, padDb, allowance } = pathOf(ideal, targets.band, to);
  return edges.flatMap(({ hz, passSide }) =>
    [true, false].map((isInside): Goal => {
      const share = allowance(hz);
      const near = rounded(hz * (1 + (isInside ? 1 : -1) * passSide * share), share);
      const edge = formatQuantity(hz, 'Hz', share < 0.01 ? 4 : 3);
      const limitDb = padDb + 3 + (isInside ? lossRoomDb(targets, share) : 0);
      return {
        figure: `loss${named} ${short(100 * share)} % ${isInside ? 'inside' : 'outside'} the ${edge} edge,`,
        band: at(near),
        unit: 'dB',
        [isInside ? 'max' : 'min']: limitDb,
        comfort: Math.max(0.2, Math.abs(lossDb(ideal(near), to) - limitDb)),
        ...(share < EDGE_SHARE && { drift: share / 6 }),
        measure: (s) => lossDb(s, to),
      };
    }),
  );
}

/** A pass band is flat from the first to the last frequency that is within this of its best. */
const FLAT_DB = 0.5;

/** The flat part of each pass band, less the allowance at each edge. */
export function flatBands(ideal: Ideal, band: Band, { passBands, allowance }: Path, to = 1): Band[] {
  return passBands.flatMap((pass) => {
    const samples = linspace(pass.fromHz, pass.toHz, 201).map((hz) => ({ hz, db: lossDb(ideal(hz), to) }));
    const best = minBy(samples, ({ db }) => db);
    const flat = samples.filter(({ db }) => db <= best.db + FLAT_DB).map(({ hz }) => hz);
    const [first, last] = [flat[0], flat[flat.length - 1]];
    const fromHz = first > band.fromHz ? first * (1 + allowance(first)) : first;
    const toHz = last < band.toHz ? last * (1 - allowance(last)) : last;
    const own = fromHz < toHz ? { fromHz, toHz } : at(best.hz);
    // A pass band that the band only grazes has its own targets at its edge.
    const isGrazed = fromHz >= toHz && passBands.length > 1 && [band.fromHz, band.toHz].includes(best.hz);
    return isGrazed ? [] : within(band, own, allowance(best.hz));
  });
}

/** In each pass band, the loss over the ideal netlist's own. A pad must keep its loss too. */
export function lossGoals(ideal: Ideal, { band, loss = LOSS_DB }: Targets, to = 1): Goal[] {
  const path = pathOf(ideal, band, to);
  return flatBands(ideal, band, path, to).map((own) => {
    const worstDb = Math.max(...linspace(own.fromHz, own.toHz, 101).map((hz) => lossDb(ideal(hz), to)));
    const max = Number((loss + Math.max(path.padDb, worstDb - FLAT_DB)).toFixed(1));
    return lossGoal('loss', own, to, path.padDb > 0 ? { min: path.padDb - 1, max } : { max, comfort: loss / 2 });
  });
}

/** A transmission follows the ideal netlist's, give or take its allowance in frequency. */
export function followGoal(ideal: Ideal, targets: Targets, to = 1, from = 0): Goal {
  const MOST_OFF = 0.2;
  const { allowance } = pathOf(ideal, targets.band, to, from);
  const ranges = new Map<number, { least: number; most: number }>();
  const rangeAt = (hz: number): { least: number; most: number } => {
    const share = allowance(hz);
    const sizes = linspace(1 - share, 1 + share, 7).map((by) => abs(ideal(hz * by)[to][from]));
    const least = Math.min(...sizes);
    return {
      least: Math.min(least, least * 10 ** (-lossRoomDb(targets, share) / 20) + MOST_OFF),
      most: Math.max(...sizes),
    };
  };
  const stray = (s: ComplexMatrix, _: number, hz: number): number => {
    const range = ranges.get(hz) ?? rangeAt(hz);
    ranges.set(hz, range);
    return 100 * Math.max(0, abs(s[to][from]) - range.most, range.least - abs(s[to][from]));
  };
  const figure = `|${parameterName(to, from)}| off the ideal netlist's`;
  return { figure, band: targets.band, unit: '%', max: 100 * MOST_OFF, comfort: 100 * MOST_OFF, measure: stray, from };
}

/** A band may be written with only four digits. */
export const isAmong = (bands: readonly Band[], hz: number): boolean =>
  bands.some(({ fromHz, toHz }) => fromHz <= 1.001 * hz && hz <= 1.001 * toHz);

/** Shallower is no notch, and deeper is hidden by what leaks round an open board. */
const NOTCH_DB = { least: 10, most: 35 };

/** What a board must have at a notch: the ideal netlist's loss at the ends of its allowance, less the spare. */
export function notchAt(ideal: Ideal, { allowance, padDb }: Path, hz: number): StopBand {
  const share = allowance(hz);
  const besideDb = Math.min(...[1 - share, 1 + share].map((by) => lossDb(ideal(hz * by))));
  const askedDb = clamp(besideDb - SPARE_DB, padDb + NOTCH_DB.least, padDb + NOTCH_DB.most);
  return { ...at(rounded(hz, share)), lossDb: Math.round(askedDb) };
}

/** A stop band overrules a notch within it. */
function notchGoals(ideal: Ideal, { band, stop = [] }: Targets): Goal[] {
  const path = pathOf(ideal, band);
  return notchesHz(ideal, band)
    .filter((hz) => !isAmong(stop, hz))
    .map((hz) => {
      const { lossDb: min, ...place } = notchAt(ideal, path, hz);
      return { ...lossGoal('notch', place, 1, { min }), drift: path.allowance(hz) / 6 };
    });
}

/** Whether a plain line between the ports would follow the netlist over the band, and stop all that is asked. */
function isLikePlainLine(ideal: Ideal, { band, stop, impedance }: Targets): boolean {
  const [first, second] = portOhms({ impedance });
  const isMatch = Math.abs(Math.log(first / second)) > 0.2;
  return !stop && !isMatch && linspace(band.fromHz, band.toHz, 201).every((hz) => lossDb(ideal(hz)) < 2.5);
}

/** A filter is sought up to this factor beyond its band. */
const REACH = 2.5;

/** Where a band holds only what its filter passes: the nearest frequency beyond it at which the filter shows. */
export function contrastGoals(ideal: Ideal, targets: Targets): Goal[] {
  if (!isLikePlainLine(ideal, targets)) return [];
  const { fromHz, toHz } = targets.band;
  const stopped = logspace(1, REACH, 101)
    .flatMap((by) => [toHz * by, fromHz / by])
    .map((hz) => Number(hz.toPrecision(3)))
    .find((hz) => lossDb(ideal(hz)) >= 10);
  return stopped ? [lossGoal('loss beyond the band', at(stopped), 1, { min: 6 })] : [];
}

/** For a two-port. Phase is the purpose of one that passes everything. */
export function netlistGoals(ideal: Ideal, targets: Targets): Goal[] {
  const { band, phaseLimitDeg, stop = [] } = targets;
  const contrast = contrastGoals(ideal, targets);
  const isAllPass = contrast.length === 0 && isLikePlainLine(ideal, targets);
  const limitDeg = phaseLimitDeg ?? (isAllPass ? PHASE_DEG : undefined);
  return [
    ...edgeGoals(ideal, targets),
    ...matchGoals(ideal, targets),
    ...lossGoals(ideal, targets),
    followGoal(ideal, targets),
    ...notchGoals(ideal, targets),
    ...(limitDeg ? phaseGoals(ideal, flatBands(ideal, band, pathOf(ideal, band)), limitDeg) : []),
    ...contrast,
    ...stopGoals(stop),
  ];
}

/** A board that passes this much less than its circuit has no pass band to speak of. */
const DEAD_DB = 20;

/** Each edge lies 3 dB under the best that the response itself has in that pass band. */
export function netlistLandmarks(ideal: Ideal, band: Band, { network: { frequenciesHz, s } }: Response): Landmark[] {
  const { edges, padDb, passBands } = pathOf(ideal, band);
  const losses = s.map((own) => lossDb(own));
  const isNear = (hz: number, toHz: number): boolean => Math.abs(Math.log(hz / toHz)) < 0.3;
  return edges.map(({ hz, passSide }) => {
    const isInside = (foundHz: number): boolean =>
      passBands.some(
        ({ fromHz, toHz }) => (passSide > 0 ? fromHz : toHz) === hz && foundHz >= fromHz && foundHz <= toHz,
      );
    const leastDb = losses.reduce(
      (least, db, k) => (db < least && (isInside(frequenciesHz[k]) || isNear(frequenciesHz[k], hz)) ? db : least),
      padDb + DEAD_DB,
    );
    const near = positiveBands(
      frequenciesHz,
      losses.map((db) => leastDb + 3 - db),
    )
      .map((own) => (passSide > 0 ? own.fromHz : own.toHz))
      .filter((found) => leastDb < padDb + DEAD_DB && isNear(found, hz));
    return {
      name: `3 dB edge, ideally at ${formatQuantity(hz, 'Hz')}`,
      frequencyHz: near.length > 0 ? minBy(near, (found) => Math.abs(found - hz)) : undefined,
    };
  });
}
