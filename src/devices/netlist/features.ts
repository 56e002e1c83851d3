// What an ideal circuit's response has: pass bands, edges, notches and matches, and how far each may move.
import { clamp, linspace, minBy, range } from '../../math/arrays.js';
import { abs, decibels } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import type { Band } from '../../network/band.js';
import { positiveBands } from '../../network/landmarks.js';

export type Ideal = (hz: number) => ComplexMatrix;

/** The same response, solved once for each frequency. */
export function remembered(ideal: Ideal): Ideal {
  const known = new Map<number, ComplexMatrix>();
  return (hz) => known.get(hz) ?? (known.set(hz, ideal(hz)).get(hz) as ComplexMatrix);
}

export const lossDb = (s: ComplexMatrix, to = 1, from = 0): number => -decibels(s[to][from]);

/** The share by which a wide band's edge may move. */
export const EDGE_SHARE = 0.03;
/** A narrower band, or the notch within one, may move by this part of its width. */
const PART_OF_WIDTH = 0.25;
const POINTS = 1201;
/** A path that loses this much at its best is a pad or a split, whose edges lie 3 dB under that. */
const PADDED_DB = 1.5;
/** A ripple that passes an edge's level by less is no band. */
const DISTINCT_DB = 1.5;

export const stretches = (ideal: Ideal, { fromHz, toHz }: Band, figure: (s: ComplexMatrix) => number): Band[] => {
  const frequenciesHz = linspace(fromHz, toHz, POINTS);
  return positiveBands(frequenciesHz, frequenciesHz.map(ideal).map(figure));
};

/** Where a figure is least. A sharp minimum can lie between samples, so the search closes in on it. */
function leastHz(figure: (hz: number) => number, band: Band, counts: readonly number[]): number {
  let within = band;
  let bestHz = band.fromHz;
  for (const count of counts) {
    const values = linspace(within.fromHz, within.toHz, count).map((hz) => ({ hz, value: figure(hz) }));
    bestHz = minBy(values, ({ value }) => value).hz;
    const stepHz = (within.toHz - within.fromHz) / (count - 1);
    within = { fromHz: Math.max(band.fromHz, bestHz - stepHz), toHz: Math.min(band.toHz, bestHz + stepHz) };
  }
  return bestHz;
}

/** The frequency at which least goes from one port to another, which for one port is its best match. */
export function quietestHz(ideal: Ideal, band: Band, to = 0, from = to): number {
  const hz = leastHz((own) => abs(ideal(own)[to][from]), band, [POINTS, 41, 41]);
  return clamp(Number(hz.toPrecision(6)), band.fromHz, band.toHz);
}

/** Under this return loss a port is not matched. */
const MATCHED_DB = 15;

/**
 * Where a directional coupler couples most, and to which port. It is known by ports that are all matched from DC up to there,
 * and by an output that gets nothing at DC.
 */
export function couplingPeak(ideal: Ideal, { fromHz, toHz }: Band): { hz: number; port: number } | undefined {
  const isMatched = (s: ComplexMatrix): boolean => s.every((_, k) => lossDb(s, k, k) > MATCHED_DB);
  const lowest = ideal(fromHz / 1000);
  const apart = range(lowest.length).filter((to) => to > 0 && lossDb(lowest, to) > 2 * MATCHED_DB);
  const strongest = (hz: number): number => minBy(apart, (to) => lossDb(ideal(hz), to));
  const db = (hz: number): number => lossDb(ideal(hz), strongest(hz));
  if (apart.length === 0) return undefined;
  const STEP = 1.04;
  for (let hz = fromHz / 100; hz < toHz * STEP && isMatched(ideal(hz)); hz *= STEP) {
    if (db(hz * STEP) <= db(hz)) continue;
    const peakHz = Number(leastHz(db, { fromHz: hz / STEP, toHz: hz * STEP }, [41]).toPrecision(3));
    return peakHz >= fromHz && peakHz <= toHz ? { hz: peakHz, port: strongest(peakHz) } : undefined;
  }
  return undefined;
}

export interface Edge {
  readonly hz: number;
  /** 1 where the pass band lies above it. */
  readonly passSide: number;
}

/** One transmission over a band. */
export interface Path {
  /** Its least loss, or 0 where that is slight. */
  readonly padDb: number;
  /** Where it is within 3 dB of that. */
  readonly passBands: readonly Band[];
  /** Those with a clear pass band on one side and a clear stop band on the other. */
  readonly edges: readonly Edge[];
  /** The share by which the response about a frequency may move. */
  allowance(hz: number): number;
}

export function pathOf(ideal: Ideal, band: Band, to = 1, from = 0): Path {
  const frequenciesHz = linspace(band.fromHz, band.toHz, POINTS);
  const losses = frequenciesHz.map((hz) => lossDb(ideal(hz), to, from));
  const leastDb = Math.min(...losses);
  const padDb = leastDb > PADDED_DB ? Number(leastDb.toFixed(1)) : 0;
  const passBands = positiveBands(
    frequenciesHz,
    losses.map((db) => padDb + 3 - db),
  );
  const crossings = passBands
    .flatMap(({ fromHz, toHz }) => [
      { hz: fromHz, passSide: 1 },
      { hz: toHz, passSide: -1 },
    ])
    .filter(({ hz }) => hz > band.fromHz && hz < band.toHz);
  const narrowing = crossings
    .slice(1)
    .map(({ hz }, k): Band => ({ fromHz: crossings[k].hz, toHz: hz }))
    .filter(({ fromHz, toHz }) =>
      losses.some(
        (db, k) => frequenciesHz[k] > fromHz && frequenciesHz[k] < toHz && Math.abs(padDb + 3 - db) > DISTINCT_DB,
      ),
    );
  const allowance = (hz: number): number => {
    const reaches = narrowing.map(({ fromHz, toHz }) => toHz - fromHz + Math.max(0, fromHz - hz, hz - toHz));
    return Number(Math.min(EDGE_SHARE, (PART_OF_WIDTH * Math.min(...reaches)) / hz).toPrecision(2));
  };
  const marks = [band.fromHz, band.toHz, ...crossings.map(({ hz }) => hz)];
  const edges = crossings.filter(
    ({ hz }) => marks.filter((other) => Math.abs(other / hz - 1) < 2 * allowance(hz)).length === 1,
  );
  return { padDb, passBands, edges, allowance };
}

/** A notch is this much deeper than the response 1 % to each side, or than the pass band if it is narrower. */
const NOTCH_DB = 20;
/** Deeper than this is rounding. */
const FLOOR_DB = 200;

/** The transmission zeros of a two-port within a band. */
export function notchesHz(ideal: Ideal, { fromHz, toHz }: Band): number[] {
  const frequenciesHz = linspace(fromHz, toHz, POINTS);
  const lossAt = (hz: number): number => Math.min(FLOOR_DB, lossDb(ideal(hz)));
  const losses = frequenciesHz.map(lossAt);
  return range(POINTS - 2).flatMap((before) => {
    // A repeated zero lies in the middle of its flat floor.
    if (!(losses[before + 1] > losses[before] + 1e-6)) return [];
    const after = losses.findIndex((db, k) => k > before + 1 && db !== losses[before + 1]);
    if (after < 0 || losses[after] > losses[before + 1]) return [];
    const around = { fromHz: frequenciesHz[before], toHz: frequenciesHz[after] };
    if (after > before + 2) return losses[before + 1] === FLOOR_DB ? (around.fromHz + around.toHz) / 2 : [];
    const deepestHz = (counts: readonly number[]): number => leastHz((own) => -lossAt(own), around, counts);
    // A ripple's top is hardly higher between the samples.
    if (lossAt(deepestHz([9])) < Math.min(NOTCH_DB, 1.1 * losses[before + 1])) return [];
    const hz = deepestHz([9, 11, 11, 11]);
    return lossAt(hz) > NOTCH_DB + Math.max(lossAt(0.99 * hz), lossAt(1.01 * hz)) ? hz : [];
  });
}

/** A circuit's notches count as its purpose up to this factor beyond its band. */
const NOTCH_REACH = 2;

export const notchesNear = (ideal: Ideal, { fromHz, toHz }: Band): number[] =>
  notchesHz(ideal, { fromHz: fromHz / NOTCH_REACH, toHz: toHz * NOTCH_REACH });
