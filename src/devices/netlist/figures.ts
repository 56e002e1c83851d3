import { linspace, minBy } from '../../math/arrays.js';
import { abs, decibels } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { at, type Goal, lossGoal, type Response } from '../../response/goals.js';
import { type Landmark, positiveBands } from '../../response/landmarks.js';
import type { Band } from '../../spec/fields.js';
import { formatQuantity } from '../../spec/units.js';

type Ideal = (hz: number) => ComplexMatrix;

/** How far a band's edge may move. */
const EDGE_SHARE = 0.03;
const lossDb = (s: ComplexMatrix): number => -decibels(s[1][0]);
const rounded = (hz: number): number => Number(hz.toPrecision(4));

function stretches(ideal: Ideal, { fromHz, toHz }: Band, figure: (s: ComplexMatrix) => number): Band[] {
  const frequenciesHz = linspace(fromHz, toHz, 1201);
  return positiveBands(frequenciesHz, frequenciesHz.map(ideal).map(figure));
}

/** The ideal response's 3 dB edges that have a clear pass band on one side and a clear stop band on the other. */
function edges(ideal: Ideal, band: Band): { hz: number; passSide: number }[] {
  const all = stretches(ideal, band, (s) => 3 - lossDb(s)).flatMap(({ fromHz, toHz }) => [
    { hz: fromHz, passSide: 1 },
    { hz: toHz, passSide: -1 },
  ]);
  const marks = [band.fromHz, band.toHz, ...all.map(({ hz }) => hz)];
  return all.filter(({ hz }) => marks.filter((other) => Math.abs(other / hz - 1) < 2 * EDGE_SHARE).length === 1);
}

/** A board meets the ideal netlist when its edges lie within 3 %, it is matched where that is, and it follows it elsewhere. */
export function netlistGoals(ideal: Ideal, band: Band, returnLossDb: number): Goal[] {
  const edgeGoals = edges(ideal, band).flatMap(({ hz, passSide }) =>
    [1, -1].map((inward): Goal => {
      const near = rounded(hz * (1 + inward * passSide * EDGE_SHARE));
      const figure = `loss 3 % ${inward > 0 ? 'inside' : 'outside'} the ${formatQuantity(hz, 'Hz', 3)} edge,`;
      return {
        figure,
        band: at(near),
        unit: 'dB',
        [inward > 0 ? 'max' : 'min']: 3,
        comfort: Math.max(0.2, Math.abs(lossDb(ideal(near)) - 3)),
        measure: lossDb,
      };
    }),
  );
  // The ideal match ends abruptly at an edge, so only where it has 3 dB to spare is the board held to it.
  const matched = stretches(ideal, band, (s) => -decibels(s[0][0]) - returnLossDb - 3).filter(
    ({ fromHz, toHz }) => toHz / fromHz > 1 + EDGE_SHARE,
  );
  const ranges = new Map<number, number[]>();
  const stray = (s: ComplexMatrix, _: number, hz: number): number => {
    const sizes =
      ranges.get(hz) ?? linspace(1 - EDGE_SHARE, 1 + EDGE_SHARE, 7).map((share) => abs(ideal(hz * share)[1][0]));
    ranges.set(hz, sizes);
    return 100 * Math.max(0, abs(s[1][0]) - Math.max(...sizes), Math.min(...sizes) - abs(s[1][0]));
  };
  return [
    ...edgeGoals,
    ...matched.map(({ fromHz, toHz }) =>
      lossGoal(
        'return loss',
        { fromHz: Math.max(band.fromHz, rounded(fromHz)), toHz: Math.min(band.toHz, rounded(toHz)) },
        0,
        { min: returnLossDb },
      ),
    ),
    { figure: "|S21| off the ideal netlist's", band, unit: '%', max: 20, comfort: 20, measure: stray },
  ];
}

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
